"""[tidal_window]: when the transit may start."""

from datetime import datetime
from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import BeforeValidator, Field, StrictBool, model_validator

from calcsheet.errors import InputError, located
from calcsheet.progress import Progress
from hullwise.figures import period, to_the_minute
from hullwise.readers.times import in_zone
from hullwise.readers.water import series_from
from hullwise.study.fields import (
    NOT_NEGATIVE,
    POSITIVE,
    Angle,
    Calculation,
    DecimalMark,
    Duration,
    File,
    Length,
    Name,
    Size,
    Speed,
    Table,
    Time,
    Zone,
    exactly,
    keyword,
    shorthand,
)
from hullwise.study.particulars import own_vessel
from manoeuvre.fairway import FairwayResult
from manoeuvre.tidal import CrossCurrent, Forecast, Segment, TidalWindowResult, tidal_windows

if TYPE_CHECKING:
    from hullwise.study.study import Study

_WINDOWS_SHOWN = 4
Sign = Literal["positive", "negative"]
Clearance = Annotated[Length, NOT_NEGATIVE]


class SeriesTable(Table):
    file: File
    time_zone: Zone | None = None
    day_first: StrictBool | None = None
    decimal: DecimalMark | None = None
    max_gap: Duration | None = None
    spread: Annotated[Length, NOT_NEGATIVE] | None = None

    def forecast(
        self, study: "Study", quantity: Literal["level", "cross current"]
    ) -> tuple[Forecast, list[str]]:
        with study.inputs.reading(self.file) as source:
            series, warnings = series_from(
                source,
                quantity,
                zone=self.time_zone or study.tables.time_zone,
                day_first=self.day_first,
                decimal=self.decimal,
                max_gap=self.max_gap,
            )
        if self.spread is None:
            warnings.append(f"The {quantity} has no spread, so its forecast is taken as exact.")
        return Forecast(series, self.spread or 0.0), warnings


def _limit_table(given: object) -> object:
    if isinstance(given, str) and given.strip().casefold() == "fairway":
        return {}
    return given if isinstance(given, dict) else {"speed": given}


class LimitTable(Table):
    """A speed, or a situation of the study's fairway: by default the ship alone."""

    speed: Speed | None = None
    vessel: Name | None = None
    meeting: Annotated[tuple[Name, Name], exactly(2, '["inbound", "outbound"]')] | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if len(self.model_fields_set) > 1:
            raise ValueError("is unclear. Give one of speed, vessel and meeting.")
        return self


class CrossCurrentTable(SeriesTable):
    spread: Speed | None = None
    at: Length
    limit: Annotated[LimitTable, BeforeValidator(_limit_table)] = LimitTable(speed=0.5)
    flood: Annotated[Sign, keyword(Sign)] | None = None

    def build(self, study: "Study", progress: Progress) -> tuple[CrossCurrent, list[str]]:
        with located("tidal_window.cross_current"):
            forecast, warnings = self.forecast(study, "cross current")
            if self.limit.speed is not None:
                limits = -self.limit.speed, self.limit.speed
                return CrossCurrent(forecast, self.at, limits), warnings
            if study.tables.fairway is None:
                raise InputError("limit is the fairway's, but there is no [fairway]. Give a speed.")
        fairway: FairwayResult = study.result("fairway", progress)
        with located("tidal_window.cross_current: limit"):
            own = _own_vessels(study)
            situation = fairway.situation(*self._vessels(own))
            limits = situation.signed_limits(self.flood)
        if len(situation.limit) == 1:
            warnings.append(
                f"The fairway has a limit for the {next(iter(situation.limit))} current only; the "
                "tidal window uses it for a cross-current from either side."
            )
        names = set(own).intersection(situation.vessels) or situation.vessels[:1]
        speed = max(
            (v.steered.speed for v in fairway.vessels if v.steered and v.name in names),
            default=None,
        )
        source = f"the fairway: {situation.name}"
        return CrossCurrent(forecast, self.at, limits, source, speed), warnings

    def _vessels(self, own: list[str]) -> tuple[str, ...]:
        if self.limit.meeting or self.limit.vessel:
            return self.limit.meeting or (str(self.limit.vessel),)
        if len(own) != 1:
            raise InputError(
                "it is unclear which vessel of the fairway is the ship. Give one from_ship = true, "
                'or name her: limit = { vessel = "…" }.'
            )
        return (own[0],)


def _own_vessels(study: "Study") -> list[str]:
    fairway, ship = study.tables.fairway, study.tables.ship
    vessels = fairway.vessel if fairway else []
    return [v.name for v in vessels if v.from_ship or (ship and v.name == ship.name)]


class SegmentTable(Table):
    name: Name
    length: Size
    depth: Length
    speed: Annotated[Speed, POSITIVE]
    heading: Angle | None = None
    min_clearance: Clearance | None = None


class TidalWindowTable(Calculation):
    first_start: Time = Field(alias="from")
    until: Time
    water_level: Annotated[SeriesTable, shorthand("file")]
    cross_current: CrossCurrentTable | None = None
    min_clearance: Clearance = 1.0
    min_duration: Duration = 60.0
    segment: list[SegmentTable]

    def run(self, study: "Study", progress: Progress) -> TidalWindowResult:
        vessel = own_vessel(study)
        if study.has_hull:  # a dome or a skeg below the baseline touches first
            below_baseline = max(-study.hull.solid.bounds[2][0], 0.0)
            vessel = vessel.replace(draught=vessel.draught + below_baseline)
        cross_current, warnings = None, list[str]()
        if self.cross_current:
            cross_current, warnings = self.cross_current.build(study, progress)
        with located("tidal_window.water_level"):
            level, level_warnings = self.water_level.forecast(study, "level")
        with located("tidal_window"):
            result = tidal_windows(
                vessel,
                [Segment(**dict(segment)) for segment in self.segment],
                water_level=level,
                first_start=_in_utc("from", self.first_start, study),
                last_start=_in_utc("until", self.until, study),
                cross_current=cross_current,
                min_clearance=self.min_clearance,
                min_duration=self.min_duration,
            )
        return result.replace(warnings=(*level_warnings, *warnings, *result.warnings))

    def summary(self, result: TidalWindowResult) -> list[str]:
        lines = [
            f"Start between {period(window.open, window.close)} UTC; "
            f"advised {to_the_minute(window.advised_start):%H:%M}"
            + (" (cut off)" if window.cut_off else "")
            for window in result.windows[:_WINDOWS_SHOWN]
        ]
        if (more := len(result.windows) - _WINDOWS_SHOWN) > 0:
            lines.append(f"… and {more} more windows, in the JSON and the appendix")
        return lines


def _in_utc(key: str, time: datetime, study: "Study") -> datetime:
    try:
        return in_zone(time, study.tables.time_zone)
    except ValueError as error:
        raise InputError(f"{key} = {time.isoformat()} {error}") from None
