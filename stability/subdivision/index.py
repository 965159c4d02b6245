"""The attained subdivision index: cases from the geometry, weighted by their probability."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from calcsheet.errors import InputError, located, require_positive
from calcsheet.formula import SCRATCH, Worksheet
from calcsheet.progress import Progress, silent
from geometry.hull import Hull
from geometry.ship import Ship
from geometry.solid import Span
from hydro.water import SEA_WATER
from stability.condition import DraughtCondition, Loading, condition_at
from stability.rules import Rules, rules_named
from stability.subdivision.damages import Height, Layer, groups, heights, layers
from stability.subdivision.flooding import Flooding, State, Survival
from stability.subdivision.penetration import Barriers
from stability.subdivision.result import Case, SubdivisionResult
from stability.subdivision.zoning import OUTWARD, Zoning, terminals_of, zoning_of

_DRAUGHT_ROUNDING = 0.01  # m, by which a stated partial draught may miss the rule's


class _Damage(NamedTuple):
    """A case that still lacks its s."""

    layer: Layer
    p: float
    pr: float
    condition: DraughtCondition
    number: int
    height: Height


def subdivision_index(
    ship: Ship,
    *,
    deepest: Loading,
    partial: Loading,
    light: Loading,
    rules: str = "SOLAS 2020",
    density: float = SEA_WATER,
    terminals: Span | None = None,
    zones: Sequence[float] | None = None,
    max_zones: int | None = None,
    threads: int | None = None,
    progress: Progress = silent,
) -> SubdivisionResult:
    """The attained and the required index, with every case to both sides at three draughts.

    `terminals` are by default the ends of the hull and `zones` the transverse bulkheads. Damages
    of more than `max_zones` adjacent zones are not solved and add nothing.
    """
    code = rules_named(rules)
    if not ship.compartments:
        raise InputError("the ship has no compartments. Describe them with [[compartment]].")
    if max_zones is not None:
        require_positive(max_zones=max_zones)
    sheet = Worksheet()
    conditions = _conditions(ship.hull, code, deepest, partial, light, density, sheet)
    ends, warnings = terminals_of(ship.hull.solid, conditions["deepest"].draught, terminals)
    zoning = zoning_of(ship, ends, zones)
    warnings += code.scope_warnings(ship, zoning.length) + _input_warnings(ship, conditions)
    breadth = ship.hull.breadth_at(conditions["deepest"].draught)

    damages = list(_damages(ship, code, zoning, breadth, conditions, max_zones))
    flooding = Flooding(ship, code, conditions)
    states = [[State(d.condition.name, spaces) for spaces in d.height.extents] for d in damages]
    cases = tuple(
        _case(ship, code, zoning, damage, *worst)
        for damage, worst in zip(damages, flooding.worst(states, progress, threads), strict=True)
    )

    rows = {
        (side, draught): [case for case in cases if (case.side, case.draught) == (side, draught)]
        for side in OUTWARD
        for draught in conditions
    }
    by_side = {
        side: {d: math.fsum(case.contribution for case in rows[side, d]) for d in conditions}
        for side in OUTWARD
    }
    indices = {d: (by_side["starboard"][d] + by_side["port"][d]) / 2 for d in conditions}
    sums = [math.fsum(case.probability for case in row) for row in rows.values()]
    probability_sum = max(sums, key=lambda total: abs(total - 1))
    if probability_sum < 1 - 1e-9:
        warnings.append(
            f"With max_zones = {max_zones}, damages with a probability of "
            f"{1 - probability_sum:.4f} are not solved and count as lost."
        )
    required, attained = (
        code.required_index(zoning.length, sheet),
        code.attained_index(indices, sheet),
    )
    checks = code.checks(attained, required, indices, sheet)
    return SubdivisionResult(
        rules=code.NAME,
        attained_index=attained,
        required_index=required,
        partial_indices=indices,
        side_indices=by_side,
        probability_sum=probability_sum,
        subdivision_length=zoning.length,
        breadth=breadth,
        zone_limits=zoning.limits,
        conditions=conditions,
        unassigned_volume=ship.unassigned_volume,
        flooded_states=flooding.states_solved,
        checks=tuple(checks),
        warnings=tuple(warnings),
        cases=cases,
        ship=ship,
        steps=sheet.steps,
    )


def _conditions(
    hull: Hull,
    code: Rules,
    deepest: Loading,
    partial: Loading,
    light: Loading,
    density: float,
    sheet: Worksheet,
) -> dict[str, DraughtCondition]:
    def condition(name: str, loading: Loading) -> DraughtCondition:
        with located(name):
            return condition_at(hull, name, loading, density)

    full, empty = condition("deepest", deepest), condition("light", light)
    if empty.draught > full.draught:
        raise InputError(
            f"light: draught = {empty.draught:g} is more than the deepest, {full.draught:g}. "
            "Give the lightest service draught."
        )
    between = code.partial_draught(full.draught, empty.draught, sheet)
    if partial.draught is not None and abs(partial.draught - between) > _DRAUGHT_ROUNDING:
        raise InputError(
            f"partial: draught = {partial.draught:g} is not the {between:.3f} that the rules "
            "derive from the other two. Leave it out."
        )
    middle = condition("partial", partial.replace(draught=between))
    return {"deepest": full, "partial": middle, "light": empty}


def _input_warnings(ship: Ship, conditions: Mapping[str, DraughtCondition]) -> list[str]:
    warnings = [
        f"At the {name} draught the intact GM is {condition.gm:.3f} m: she is unstable upright."
        for name, condition in conditions.items()
        if condition.gm <= 0
    ]
    if (share := ship.unassigned_volume / ship.hull.solid.volume) > 1e-6:
        warnings.append(
            f"{ship.unassigned_volume:.4g} m³ of the hull ({100 * share:.3g} %) is in no "
            "compartment and never floods, which flatters the index. Add compartments there."
        )
    if not ship.openings:
        warnings.append("The ship has no openings, so the index takes her as wholly watertight.")
    return warnings


def _damages(
    ship: Ship,
    code: Rules,
    zoning: Zoning,
    breadth: float,
    conditions: Mapping[str, DraughtCondition],
    max_zones: int | None,
) -> Iterator[_Damage]:
    hull = ship.hull
    for side in OUTWARD:
        barriers = Barriers(ship, zoning, side, conditions["deepest"].draught)
        for zones in groups(zoning, code.longest_damage(zoning.length), max_zones):
            limits = zoning.limits[zones.start : zones.stop + 1]
            from_aft = [x - zoning.limits[0] for x in limits]
            p = code.group_probability(from_aft, zoning.length, (0, breadth / 2), breadth, SCRATCH)
            for layer in layers(zoning, barriers, side, zones, breadth):
                pr = code.group_probability(
                    from_aft, zoning.length, layer.penetrations, breadth, SCRATCH
                )
                for at in conditions.values():
                    rise = max(at.trim * (x - hull.midships) / hull.lpp for x in limits)
                    decks = heights(layer, zoning.levels, at.draught, at.draught + rise)
                    for number, height in enumerate(decks, 1):
                        # A difference of four terms may round to just below zero.
                        yield _Damage(layer, max(p, 0.0), max(pr, 0.0), at, number, height)


def _case(
    ship: Ship, code: Rules, zoning: Zoning, damage: _Damage, worst: State, survival: Survival
) -> Case:
    layer, height, draught = damage.layer, damage.height, damage.condition.draught
    s, residual = survival
    lower_deck = draught if height.lower is None else height.lower
    v = 1.0 if height.upper is None else code.vertical_factor(height.upper, draught, SCRATCH)
    v -= code.vertical_factor(lower_deck, draught, SCRATCH)
    first, last = layer.zones.start + 1, layer.zones.stop
    zones = f"{first}" if first == last else f"{first}-{last}"
    return Case(
        name=f"{layer.side[0].upper()} {zones}.{layer.number}.{damage.number}",
        draught=damage.condition.name,
        side=layer.side,
        zones=(first, last),
        aft=zoning.limits[first - 1],
        fore=zoning.limits[last],
        penetration=layer.penetrations,
        lower=height.extents[worst.damaged],
        upper=(lower_deck, zoning.levels[-1] if height.upper is None else height.upper),
        reaches_top=height.upper is None,
        p=damage.p,
        r=min(damage.pr / damage.p, 1.0) if damage.p else 0.0,
        v=v,
        probability=damage.pr * v,
        s=s,
        contribution=damage.pr * v * s,
        flooded=tuple(ship.compartments[number].name for number in sorted(worst.damaged)),
        full_tanks=tuple(ship.compartments[number].name for number in sorted(worst.full)),
        residual=residual,
    )
