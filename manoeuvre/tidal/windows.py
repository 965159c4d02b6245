"""Tidal windows from water level, depth, squat and cross-current.

Each rule holds in known periods at its own place. Shifted back by the time that she takes to get
there, these are periods of start times, and the windows are what they all share. No time step is
involved, so the edges are exact for the series as interpolated.
"""

import math
from collections.abc import Mapping, Sequence
from datetime import datetime
from functools import reduce

import numpy as np

from calcsheet.checks import Check, at_least
from calcsheet.errors import InputError, located, quoted, require_positive, require_unique
from calcsheet.formula import Worksheet
from hydro.series import Interval, Series, seconds_of, time_of
from hydro.squat import DOUBTFUL_FROUDE, SOURCE, bow_squat, depth_froude
from hydro.water import GRAVITY
from manoeuvre.tidal.clearance import SPREADS, least_water, level_for_clearance
from manoeuvre.tidal.inputs import CrossCurrent, Forecast, Segment
from manoeuvre.tidal.result import Leg, TidalWindowResult, Window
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
    legs = _passage_plan(vessel, route, min_clearance, water_level.spread)
    levels, transit = water_level.series, 60 * legs[-1].leave_minutes

    covered = _starts(levels.within(), 0.0, transit)
    rules = {
        f"clearance in {leg.segment.name}": _starts(
            levels.within(low=leg.level_needed), 60 * leg.enter_minutes, 60 * leg.leave_minutes
        )
        for leg in legs
    }
    sources, warnings = {"water level": levels}, _squat_warnings(vessel, legs)
    checks: list[Check] = []
    if cross_current is not None:
        passing = _passing_time(legs, cross_current.at)
        if cross_current.limit_speed:
            checks.append(_speed_check(legs, passing, cross_current.limit_speed))
        if 0 < cross_current.at < vessel.length:
            warnings.append(
                f"The cross-current is checked only {cross_current.at:g} m along the route. "
                'If that is kilometres, give the unit, as "23 km".'
            )
        currents = sources["cross-current"] = cross_current.forecast.series
        margin, (low, high) = SPREADS * cross_current.forecast.spread, cross_current.limits
        covered = _shared(covered, _starts(currents.within(), passing, passing))
        rules["cross-current"] = _starts(
            currents.within(low + margin, high - margin), passing, passing
        )

        if low == high:  # a limit of zero says that she does not fit even in still water
            rules["cross-current"] = []

    bounds = {_PERIOD: [period], _DATA: covered} | rules
    windows = [w for span in reduce(_shared, bounds.values()) if (w := _window(span, bounds))]
    closing = [name for name, safe in bounds.items() if not _shared(safe, [period])]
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


def _passage_plan(
    vessel: Vessel, route: Sequence[Segment], min_clearance: float, spread: float
) -> list[Leg]:
    if not route:
        raise InputError("the route is empty. Describe it with [[tidal_window.segment]].")
    require_unique("segment", (segment.name for segment in route))
    legs, minutes = [], 0.0
    for segment in route:
        clearance = min_clearance if segment.min_clearance is None else segment.min_clearance
        with located(f"segment {quoted(segment.name)}"):
            if not clearance >= 0:
                raise InputError(f"min_clearance = {clearance:g} is below the bed. Give 0 or more.")
            water = least_water(vessel, segment, clearance)
        sheet = Worksheet()
        froude = sheet(depth_froude, segment.speed, GRAVITY, water)
        squat = sheet(bow_squat, vessel.volume, vessel.length, froude)
        level = sheet(
            level_for_clearance, clearance, vessel.draught, squat, segment.depth, SPREADS, spread
        )
        enter, minutes = minutes, minutes + segment.length / segment.speed / 60
        legs.append(Leg(segment, enter, minutes, clearance, squat, level, sheet.steps))
    return legs


def _passing_time(legs: Sequence[Leg], distance: float) -> float:
    """Seconds after the start at which she is a distance along the route."""
    ends = np.cumsum([0.0, *(leg.segment.length for leg in legs)])
    if not 0 <= distance <= ends[-1] * (1 + 1e-12):
        raise InputError(
            f"cross_current: at = {distance:g} m is not on the route. Give 0 to {ends[-1]:g} m."
        )
    return 60 * float(np.interp(distance, ends, [0.0, *(leg.leave_minutes for leg in legs)]))


def _starts(periods: Sequence[Interval], enter: float, leave: float) -> list[Interval]:
    """The start times at which her whole stay, `enter` to `leave` later, falls in one period."""
    return [(a - enter, b - leave) for a, b in periods if a - enter < b - leave]


def _shared(one: Sequence[Interval], other: Sequence[Interval]) -> list[Interval]:
    shared, i, j = [], 0, 0
    while i < len(one) and j < len(other):
        start, end = max(one[i][0], other[j][0]), min(one[i][1], other[j][1])
        if start < end:
            shared.append((start, end))
        i, j = (i + 1, j) if one[i][1] < other[j][1] else (i, j + 1)
    return shared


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


def _squat_warnings(vessel: Vessel, legs: Sequence[Leg]) -> list[str]:
    return [
        f"{leg.segment.name}: the depth Froude number reaches {froude:.2f}; the squat formula is "
        f"doubtful above {DOUBTFUL_FROUDE}."
        for leg in legs
        for water in [vessel.draught + leg.squat + leg.min_clearance]
        if (froude := depth_froude(leg.segment.speed, GRAVITY, water)) > DOUBTFUL_FROUDE
    ]


def _speed_check(legs: Sequence[Leg], passing: float, limit_speed: float) -> Check:
    """A slower ship crabs more, so a limit holds only down to the speed that it was found for."""
    there = [
        leg for leg in legs if leg.enter_minutes - 1e-9 <= passing / 60 <= leg.leave_minutes + 1e-9
    ]
    return at_least(
        "Speed in the cross-current",
        min(leg.segment.speed for leg in there),
        0.98 * limit_speed,
        clause="her speed in the fairway, less 2 %",
        unit="m/s",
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
    edges = [period[0], *(edge for span in _shared(covered, [period]) for edge in span), period[1]]
    if gaps := [(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if a < b]:
        first, last = (f"{time_of(edge):%Y-%m-%d %H:%M}" for edge in gaps[0])
        more = f" and in {len(gaps) - 1} more periods" if len(gaps) > 1 else ""
        warnings.append(
            f"The data do not cover a transit that starts from {first} to {last} UTC{more}. "
            "Those start times count as unsafe."
        )
    return warnings
