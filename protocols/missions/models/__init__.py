from .flights import Flight, Stage
from .missions import Mission, Patient
from .units import FullUnit, Rotation

__all__ = ["Flight", "FullUnit", "Mission", "Patient", "Rotation", "Stage"]
