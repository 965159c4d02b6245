"""From a fairway and its traffic to path widths, current limits and the hours closed."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from calcsheet.checks import Check, at_most
from calcsheet.errors import InputError, located, quoted, require_unique, suggestion
from calcsheet.formula import SCRATCH, Worksheet
from calcsheet.progress import Progress, silent
from calcsheet.threads import map_on_threads
from manoeuvre.fairway import lane_rule
from manoeuvre.fairway.inputs import DIRECTIONS, Fairway, Phase, Tide, Traffic
from manoeuvre.fairway.lanes import Lanes, Method
from manoeuvre.fairway.reference import reference_of
from manoeuvre.fairway.result import FairwayResult, RunSummary, Situation, VesselWidths
from manoeuvre.fairway.widths import KnownWidths, SimulatedWidths, Widths
from manoeuvre.motion.mmg import FITTED_DRIFT
from manoeuvre.run import SteeredVessel
from manoeuvre.vessel import require_afloat


def assess_fairway(
    fairway: Fairway,
    traffic: Sequence[Traffic],
    *,
    meetings: Sequence[tuple[str, str]] = (),
    max_hours_closed: float | None = None,
    threads: int | None = None,
    progress: Progress = silent,
) -> FairwayResult:
    """A situation for each meeting (inbound, outbound), then one for each vessel alone."""
    _require_consistent(fairway, traffic, meetings, max_hours_closed)
    point, strengths = reference_of(fairway)
    phases = _phases(fairway, traffic, strengths)
    widths: dict[str, Widths] = {}
    for vessel in traffic:
        with located(f"vessel {quoted(vessel.name)}"):
            widths[vessel.name] = (
                SimulatedWidths(vessel, vessel.widths, fairway, strengths, progress, threads)
                if isinstance(vessel.widths, SteeredVessel)
                else KnownWidths(vessel, vessel.widths, phases)
            )
    situations = map_on_threads(
        lambda names: _situation([widths[name] for name in names], fairway, phases, strengths),
        [*meetings, *((vessel.name,) for vessel in traffic)],
        task="Current limits",
        progress=progress,
        threads=threads,
    )
    peaks = fairway.tide.peaks if fairway.tide else {}
    vessels = [_vessel_widths(w, strengths or peaks) for w in widths.values()]
    return FairwayResult(
        reference_point=point,
        cross_current=strengths,
        vessels=tuple(vessels),
        situations=tuple(situations),
        checks=tuple(_checks(fairway, vessels, situations, max_hours_closed)),
        warnings=tuple(warning for w in widths.values() for warning in _warnings(w)),
        fairway=fairway,
    )


def _require_consistent(
    fairway: Fairway,
    traffic: Sequence[Traffic],
    meetings: Sequence[tuple[str, str]],
    max_hours_closed: float | None,
) -> None:
    names = [vessel.name for vessel in traffic]
    if not names:
        raise InputError("there is no vessel. Describe one with [[fairway.vessel]].")
    require_unique("vessel", names)
    for name in (name for meeting in meetings for name in meeting):
        if name not in names:
            raise InputError(
                f"meetings: there is no vessel {quoted(name)}. {suggestion(name, names)}"
            )
    if max_hours_closed is not None and fairway.tide is None:
        raise InputError("max_hours_closed is given without a tide. Give the tide.")
    for vessel in traffic:
        with located(f"vessel {quoted(vessel.name)}"):
            if vessel.draught is not None and fairway.depth is not None:
                require_afloat(vessel.draught, fairway.depth)
            elif fairway.bank_slope:
                raise InputError("bank_slope needs her draught and the depth. Give both.")


def _phases(
    fairway: Fairway, traffic: Sequence[Traffic], strengths: Mapping[Phase, float]
) -> list[Phase]:
    """The phases of the current that the study covers, which must include those of the tide."""
    lines = [v.widths for v in traffic if not isinstance(v.widths, SteeredVessel)]
    simulated = len(lines) < len(traffic)
    for phase in fairway.tide.peaks if fairway.tide and simulated else ():
        if phase not in strengths:
            raise InputError(
                f"tide has a peak for the {phase}, but there is no such current. "
                f"Give current = {{ {phase} = … }}."
            )
        if not strengths[phase]:
            raise InputError(
                f"the {phase} current does not cross the track at the reference point, so the "
                "tide cannot scale it. Move reference_point into the cross-current."
            )
    if simulated:
        return list(strengths) or ["steady"]
    peaks = fairway.tide.peaks if fairway.tide else {}
    return list(
        dict.fromkeys([*(strengths or (phase for known in lines for phase in known)), *peaks])
    )


def _situation(
    vessels: Sequence[Widths],
    fairway: Fairway,
    phases: Sequence[Phase],
    strengths: Mapping[Phase, float],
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

    currents = {phase: 0.0 if fairway.tide else strengths.get(phase, 0.0) for phase in phases}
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
        if strengths.get(phase) or all(isinstance(widths, KnownWidths) for widths in vessels):
            tightest = min(ways, key=lambda lanes: lanes.limit(phase, SCRATCH)[0])
            limits[phase], methods[phase] = tightest.limit(phase, sheet)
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


def _vessel_widths(widths: Widths, currents: Mapping[Phase, float]) -> VesselWidths:
    traffic, steered, runs = widths.traffic, None, []
    if isinstance(widths, SimulatedWidths):
        steered = widths.ship
        for (phase, direction), run in widths.runs.items():
            rudder, drift = (float(np.abs(a).max(initial=0)) for a in (run.rudder, run.drift))
            runs.append(
                RunSummary(phase, direction, run.path_width, rudder, drift, run.failure, run)
            )
        found = [run.path_width for run in runs]
    else:
        found = [
            widths.at(p, way, currents.get(p, 0.0)) for p in widths.lines for way in DIRECTIONS
        ]
    widest = None if None in found else max(width or 0.0 for width in found)
    in_service = widest
    if widest is not None and (relation := traffic.in_service):
        in_service = float(lane_rule.width_in_service(relation.offset, relation.factor, widest))
    return VesselWidths(
        name=traffic.name,
        breadth=traffic.breadth,
        path_width=widest,
        width_in_service=in_service,
        in_service=traffic.in_service,
        lines=widths.lines,
        runs=tuple(runs),
        autopilot=steered.autopilot if steered else None,
        steered=steered,
    )


def _checks(
    fairway: Fairway,
    vessels: Sequence[VesselWidths],
    situations: Sequence[Situation],
    max_hours_closed: float | None,
) -> list[Check]:
    checks = []
    for vessel, alone in zip(vessels, situations[-len(vessels) :], strict=True):
        if vessel.runs:
            failures = [f"{r.direction}, {r.phase}: {r.failure}" for r in vessel.runs if r.failure]
            checks.append(
                at_most(
                    f"{vessel.name}: path width",
                    vessel.path_width,
                    alone.width_available,
                    clause="the fairway's width",
                    unit="m",
                    note=failures[0] if failures else "",
                )
            )
    for situation in situations:
        checks.append(
            at_most(
                f"{situation.name}: width {'at slack water' if fairway.tide else 'needed'}",
                situation.width_needed,
                situation.width_available,
                clause=lane_rule.LANE_CLAUSE,
                unit="m",
                note="a run fails" if situation.width_needed is None else "",
            )
        )
        if max_hours_closed is not None:
            title, clause = f"{situation.name}: closed per tide", "the study's max_hours_closed"
            checks.append(
                at_most(title, situation.hours_closed, max_hours_closed, clause=clause, unit="h")
            )
    return checks


def _warnings(widths: Widths) -> list[str]:
    vessel, warnings = widths.traffic, []
    if isinstance(widths, SimulatedWidths):
        warnings += widths.ship.warnings
        if widths.greatest_drift > FITTED_DRIFT:
            warnings.append(
                f"she drifts up to {widths.greatest_drift:.0f}° through the water, and the force "
                f"model was fitted up to {FITTED_DRIFT}°."
            )
    if vessel.in_service is None:
        warnings.append("in_service is not given, so her lane allows nothing for a human helmsman.")
    return [f"{vessel.name}: {warning}" for warning in warnings]
