"""The route of a transit, and the water along it."""

from dataclasses import dataclass

from calcsheet.errors import InputError, located, quoted, require_finite, require_positive
from calcsheet.records import Record
from hydro.series import Series


@dataclass(frozen=True)
class Segment(Record):
    """A stretch of guaranteed `depth` below the water level's datum, at a speed over the ground."""

    name: str
    length: float
    depth: float
    speed: float
    heading: float | None = None
    min_clearance: float | None = None  # where it differs from the route's

    def __post_init__(self) -> None:
        with located(f"segment {quoted(self.name)}"):
            require_positive(length=self.length, speed=self.speed)
            require_finite(depth=self.depth)


@dataclass(frozen=True, eq=False)
class Forecast(Record):
    """A series with the standard deviation of its normal error."""

    series: Series
    spread: float = 0.0

    def __post_init__(self) -> None:
        if not self.spread >= 0:
            raise InputError(f"spread = {self.spread:g} is negative. Give a standard deviation.")


@dataclass(frozen=True, eq=False)
class CrossCurrent(Record):
    """The cross-current `at` a distance along the route, and the limits on its signed value."""

    forecast: Forecast
    at: float
    limits: tuple[float, float]  # the strongest negative and the strongest positive current
    limit_source: str = "the study"
    limit_speed: float | None = None  # her speed in the runs that gave the limits
