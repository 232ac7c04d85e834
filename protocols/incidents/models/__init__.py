from .incidents import Incident, Poll
from .transport import Departure, Patient, Unit

__all__ = ["Departure", "Incident", "Patient", "Poll", "Unit"]
