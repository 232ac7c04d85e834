from .alerts import Alert, AlertQuerySet
from .census import Census
from .choices import CallList, UnusedKind
from .follow_up import Decision, Justification

__all__ = ["Alert", "AlertQuerySet", "CallList", "Census", "Decision", "Justification", "UnusedKind"]
