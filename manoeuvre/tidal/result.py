"""Tidal windows, and what each part of the route asks of the tide."""

from dataclasses import dataclass, field
from datetime import datetime

from calcsheet.checks import Check
from calcsheet.formula import Step
from calcsheet.records import WORKING, Record
from hydro.series import Interval
from manoeuvre.tidal.inputs import CrossCurrent, Forecast, Segment
from manoeuvre.vessel import Vessel


@dataclass(frozen=True)
class Window(Record):
    """An unbroken set of safe start times, with the rule that sets each edge.

    An edge that is `cut_off` is that of the period or of the data; the tide may allow more.
    """

    open: datetime
    close: datetime
    minutes: float
    advised_start: datetime
    opened_by: str
    closed_by: str
    cut_off: bool


@dataclass(frozen=True)
class Leg(Record):
    """A segment in the passage plan. `squat` is at the least level that gives her the clearance."""

    segment: Segment
    enter_minutes: float
    leave_minutes: float
    min_clearance: float
    squat: float
    level_needed: float
    steps: tuple[Step, ...] = field(repr=False, metadata=WORKING)


@dataclass(frozen=True, eq=False)
class TidalWindowResult(Record):
    windows: tuple[Window, ...]
    first_start: datetime
    last_start: datetime
    transit_minutes: float
    legs: tuple[Leg, ...]
    cross_current_limits: tuple[float, float] | None
    vessel: Vessel
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    water_level: Forecast = field(repr=False, metadata=WORKING)
    cross_current: CrossCurrent | None = field(repr=False, metadata=WORKING)
    safe_starts: dict[str, list[Interval]] = field(repr=False, metadata=WORKING)  # by rule
