"""The passage plan: when she is where, and what level each segment needs."""

from collections.abc import Sequence

import numpy as np

from calcsheet.checks import Check, at_least
from calcsheet.errors import InputError, located, quoted, require_unique
from calcsheet.formula import Worksheet
from hydro.squat import DOUBTFUL_FROUDE, bow_squat, depth_froude
from hydro.water import GRAVITY
from manoeuvre.tidal.clearance import SPREADS, least_water, level_for_clearance
from manoeuvre.tidal.inputs import Segment
from manoeuvre.tidal.result import Leg
from manoeuvre.vessel import Vessel


def passage_plan(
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


def passing_time(legs: Sequence[Leg], distance: float) -> float:
    """Seconds after the start at which she is a distance along the route."""
    ends = np.cumsum([0.0, *(leg.segment.length for leg in legs)])
    if not 0 <= distance <= ends[-1] * (1 + 1e-12):
        raise InputError(
            f"cross_current: at = {distance:g} m is not on the route. Give 0 to {ends[-1]:g} m."
        )
    return 60 * float(np.interp(distance, ends, [0.0, *(leg.leave_minutes for leg in legs)]))


def squat_warnings(vessel: Vessel, legs: Sequence[Leg]) -> list[str]:
    return [
        f"{leg.segment.name}: the depth Froude number reaches {froude:.2f}; the squat formula is "
        f"doubtful above {DOUBTFUL_FROUDE}."
        for leg in legs
        for water in [vessel.draught + leg.squat + leg.min_clearance]
        if (froude := depth_froude(leg.segment.speed, GRAVITY, water)) > DOUBTFUL_FROUDE
    ]


def speed_check(legs: Sequence[Leg], passing: float, limit_speed: float) -> Check:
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
