"""The protocol engine. It is pure: facts and a library go in, and a plan comes out.

library = load_library(files)                      # {file name: YAML}; raises LibraryError
planned = plan(library, facts, center)             # Plan
steps = reconcile(library, finished, planned)      # the unfinished steps that should now exist
alarms = deadlines(library, facts, planned, opened)  # opened: {key of an open step: since when}
"""

from protocols.engine.center import Aircraft, Arrival, Center, Facility, Jurisdiction, WeatherRefusal
from protocols.engine.facts import Decline, Facts, Flight, Patient, Scene
from protocols.engine.results import Candidate, Deadline, Departure, FlightPlan, Launch, Plan, Suggestion
from protocols.engine.steps import PHASES, Change, Choice, Finished, Question, Step

__all__ = [
    "PHASES",
    "Aircraft",
    "Arrival",
    "Candidate",
    "Center",
    "Change",
    "Choice",
    "Deadline",
    "Decline",
    "Departure",
    "Facility",
    "Facts",
    "Finished",
    "Flight",
    "FlightPlan",
    "Jurisdiction",
    "Launch",
    "Patient",
    "Plan",
    "Question",
    "Scene",
    "Step",
    "Suggestion",
    "WeatherRefusal",
]
