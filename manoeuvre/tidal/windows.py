"""Tidal windows from water level, depth, squat and cross-current.

Each rule holds in known periods at its own place. Shifted back by the time that she takes to get
there, these are periods of start times, and the windows are what they all share. No time step is
involved, so the edges are exact for the series as interpolated.
"""

import math
from collections.abc import Mapping, Sequence
from datetime import datetime
from functools import reduce

from calcsheet.checks import Check, at_least
from calcsheet.errors import InputError, require_positive
from hydro.series import Interval, Series, seconds_of, time_of
from hydro.squat import SOURCE
from manoeuvre.tidal.clearance import SPREADS
from manoeuvre.tidal.inputs import CrossCurrent, Forecast, Segment
from manoeuvre.tidal.periods import shared, starts
from manoeuvre.tidal.plan import passage_plan, passing_time, speed_check, squat_warnings
from manoeuvre.tidal.result import TidalWindowResult, Window
from manoeuvre.vessel import Vessel

_PERIOD, _DATA = "the period", "the data"
_ADVISED_DELAY = 15 * 60.0
_COARSE_STEP = 3600.0  # beyond this a straight line misses a tide by centimetres and more


def tidal_windows(
    vessel: Vessel,
    route: Sequence[Segment],
    *,
    water_level: Forecast,
    first_start: datetime,
    last_start: datetime,
    cross_current: CrossCurrent | None = None,
    min_clearance: float = 1.0,
    min_duration: float = 60.0,
) -> TidalWindowResult:
    """The windows in calm water, and the check that one lasts `min_duration` seconds at least."""
    period = seconds_of(first_start), seconds_of(last_start)
    if period[1] <= period[0]:
        raise InputError(
            f"until = {last_start.isoformat()} is not after from = {first_start.isoformat()}. "
            "Give the first start time, then the last."
        )
    require_positive(min_duration=min_duration)
    legs = passage_plan(vessel, route, min_clearance, water_level.spread)
    levels, transit = water_level.series, 60 * legs[-1].leave_minutes

    covered = starts(levels.within(), 0.0, transit)
    rules = {
        f"clearance in {leg.segment.name}": starts(
            levels.within(low=leg.level_needed), 60 * leg.enter_minutes, 60 * leg.leave_minutes
        )
        for leg in legs
    }
    sources, warnings = {"water level": levels}, squat_warnings(vessel, legs)
    checks: list[Check] = []
    if cross_current is not None:
        passing = passing_time(legs, cross_current.at)
        if cross_current.limit_speed:
            checks.append(speed_check(legs, passing, cross_current.limit_speed))
        if 0 < cross_current.at < vessel.length:
            warnings.append(
                f"The cross-current is checked only {cross_current.at:g} m along the route. "
                'If that is kilometres, give the unit, as "23 km".'
            )
        currents = sources["cross-current"] = cross_current.forecast.series
        covered = shared(covered, starts(currents.within(), passing, passing))
        rules["cross-current"] = starts(_weak_enough(cross_current), passing, passing)

    bounds = {_PERIOD: [period], _DATA: covered} | rules
    windows = [w for span in reduce(shared, bounds.values()) if (w := _window(span, bounds))]
    closing = [name for name, safe in bounds.items() if not shared(safe, [period])]
    note = f"no start time satisfies {closing[0]}" if closing else "the rules never hold together"
    longest = max((window.minutes for window in windows), default=0.0)
    check = at_least(
        "Longest tidal window",
        longest,
        min_duration / 60,
        clause=SOURCE,
        unit="min",
        note="" if windows else note,
    )
    return TidalWindowResult(
        windows=tuple(windows),
        first_start=time_of(period[0]),
        last_start=time_of(period[1]),
        transit_minutes=transit / 60,
        legs=tuple(legs),
        cross_current_limits=cross_current.limits if cross_current else None,
        vessel=vessel,
        checks=(check, *checks),
        warnings=tuple(warnings + _data_warnings(period, covered, sources)),
        water_level=water_level,
        cross_current=cross_current,
        safe_starts=rules,
    )


def _weak_enough(cross_current: CrossCurrent) -> list[Interval]:
    margin, (low, high) = SPREADS * cross_current.forecast.spread, cross_current.limits
    if low == high:  # a limit of zero says that she does not fit even in still water
        return []
    return cross_current.forecast.series.within(low + margin, high - margin)


def _window(span: Interval, bounds: Mapping[str, Sequence[Interval]]) -> Window | None:
    opens, closes = math.ceil(span[0]), math.floor(span[1])  # whole seconds, on the safe side
    if closes <= opens:
        return None
    opened_by, closed_by = (
        next(name for name, safe in bounds.items() if any(s[edge] == span[edge] for s in safe))
        for edge in (0, 1)
    )
    return Window(
        open=time_of(opens),
        close=time_of(closes),
        minutes=(closes - opens) / 60,
        advised_start=time_of(opens + min(_ADVISED_DELAY, (closes - opens) // 2)),
        opened_by=opened_by,
        closed_by=closed_by,
        cut_off=bool({opened_by, closed_by} & {_PERIOD, _DATA}),
    )


def _data_warnings(
    period: Interval, covered: Sequence[Interval], sources: Mapping[str, Series]
) -> list[str]:
    warnings = [
        f"The {name} has a value only every {series.step / 3600:.3g} h; straight lines between "
        "them can miss the tide by much."
        for name, series in sources.items()
        if series.step > _COARSE_STEP
    ]
    edges = [period[0], *(edge for span in shared(covered, [period]) for edge in span), period[1]]
    if gaps := [(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if a < b]:
        first, last = (f"{time_of(edge):%Y-%m-%d %H:%M}" for edge in gaps[0])
        more = f" and in {len(gaps) - 1} more periods" if len(gaps) > 1 else ""
        warnings.append(
            f"The data do not cover a transit that starts from {first} to {last} UTC{more}. "
            "Those start times count as unsafe."
        )
    return warnings
