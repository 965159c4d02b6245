"""A meeting or a single vessel: the width needed, the current limits and the hours closed."""

import math
from collections.abc import Mapping, Sequence

from calcsheet.formula import SCRATCH, Worksheet
from manoeuvre.fairway import lane_rule
from manoeuvre.fairway.inputs import DIRECTIONS, Fairway, Phase, Tide
from manoeuvre.fairway.lanes import Lanes, Method
from manoeuvre.fairway.reference import Strength
from manoeuvre.fairway.result import Situation
from manoeuvre.fairway.widths import KnownWidths, Widths


def situation_of(
    vessels: Sequence[Widths],
    fairway: Fairway,
    phases: Sequence[Phase],
    strengths: Mapping[Phase, Strength],
) -> Situation:
    names, sheet = tuple(widths.traffic.name for widths in vessels), Worksheet()
    available = fairway.width
    if fairway.bank_slope and fairway.depth:
        deepest = max(widths.traffic.draught or fairway.depth for widths in vessels)
        available = sheet(
            lane_rule.width_at_keel, available, fairway.bank_slope, fairway.depth, deepest
        )
    if len(vessels) == 1:
        ways = [Lanes([(vessels[0], direction)], available) for direction in DIRECTIONS]
    else:
        ways = [Lanes(list(zip(vessels, DIRECTIONS, strict=True)), available)]

    given = {phase: strength.reference for phase, strength in strengths.items()}
    currents = {phase: 0.0 if fairway.tide else given.get(phase, 0.0) for phase in phases}
    widest, worst = max(
        ((lanes, phase) for lanes in ways for phase in phases),
        key=lambda way: way[0].width_needed(way[1], currents[way[1]]),
    )
    when = "at slack water" if fairway.tide else "in the current as given"
    needed = widest.width_needed(worst, currents[worst], sheet, when)

    limits: dict[Phase, float] = {}
    methods: dict[Phase, Method] = {}
    for phase in phases:
        # Without a cross-current at the reference point there is nothing to scale.
        if given.get(phase) or all(isinstance(widths, KnownWidths) for widths in vessels):
            strength = strengths.get(phase)
            tightest = min(ways, key=lambda lanes: lanes.limit(phase, strength, SCRATCH)[0])
            limits[phase], methods[phase] = tightest.limit(phase, strength, sheet)
    closed = None
    if fairway.tide:
        closed = _hours_closed(fairway.tide, limits, needed <= available, sheet)
    return Situation(
        name=f"{names[0]} alone" if len(names) == 1 else f"{names[0]} in, {names[1]} out",
        vessels=names,
        width_available=available,
        width_needed=needed if math.isfinite(needed) else None,
        limit=limits,
        limit_from=methods,
        hours_closed=closed,
        steps=sheet.steps,
    )


def _hours_closed(
    tide: Tide, limits: Mapping[Phase, float], open_at_slack: bool, sheet: Worksheet
) -> float:
    period = tide.period / 3600
    if not open_at_slack:
        return period
    return sum(
        sheet(lane_rule.time_above, period, limits[phase], peak, math.pi, remark=phase)
        for phase, peak in tide.peaks.items()
    )
