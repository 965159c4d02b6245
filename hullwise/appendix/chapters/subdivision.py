"""The subdivision index."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from hullwise.appendix.document import (
    Block,
    Chapter,
    Checks,
    Heading,
    Paragraph,
    Picture,
    Points,
    Table,
    Workings,
    particulars,
)
from hullwise.figures import fixed, span
from hullwise.plots.stability import gz_curves, survival_by_zone
from stability.gz import curve_of, flooded_body
from stability.rules import rules_named
from stability.subdivision import Case, SubdivisionResult
from stability.subdivision.flooding import MOST_SINGLE_TANKS
from stability.subdivision.workings import case_curve, case_steps

_COSTLIEST = 10
_PLOTTED_HEELS = np.arange(61.0)
_METHOD = (
    "Zones, penetrations and decks follow from the compartments. Each side is calculated, and the "
    "partial index is their mean.",
    "Flooding is by lost buoyancy with free trim, at the final stage. A ship that balances within "
    "1° of upright is heeled both ways, and the worse counts. One that finds no balance within 45° "
    "of trim plunges.",
    "For each upper limit, s is the least over every lower limit below the waterline. Each damaged "
    f"tank for liquids counts at 0.95 or at 0, whichever is worse; more than {MOST_SINGLE_TANKS} "
    "are tried in three groups: port, centre and starboard.",
    "An opening under water at rest gives s = 0, and an unprotected one ends the range. An opening "
    "into a damaged compartment is ignored. Pipes, ducts and cross-flooding are not modelled.",
    "Where the ship is narrower than B, a damage may pass the centre plane. That reading of the "
    "explanatory notes, and free trim, are not confirmed against their published text.",
)


def chapter(result: SubdivisionResult) -> Chapter:
    blocks = [*_overview(result), *_worked_case(result), *_all_cases(result)]
    return Chapter(f"Subdivision index, {result.rules}", blocks)


def _overview(result: SubdivisionResult) -> Iterator[Block]:
    yield Checks(result.checks)
    yield Heading("Basis")
    yield Points(_METHOD)
    yield particulars(
        "Dimensions for the index",
        [
            ("Subdivision length Ls", fixed(result.subdivision_length, 3), "m"),
            ("Aft terminal, x", fixed(result.zone_limits[0], 3), "m"),
            ("Breadth B", fixed(result.breadth, 3), "m"),
            ("Zones", str(len(result.zone_limits) - 1), ""),
            ("Flooded states solved", str(result.flooded_states), ""),
            ("Sum of p·r·v over the cases of one side", fixed(result.probability_sum, 9), ""),
        ],
    )
    yield Table(
        "Loading conditions and their partial indices",
        (
            *("Condition", "Draught [m]", "Trim [m]", "Displacement [t]", "LCG [m]", "KG [m]"),
            *("GM [m]", "Starboard", "Port", "Mean"),
        ),
        "lrrrrrrrrr",
        [
            (
                name,
                *(fixed(value, 3) for value in (at.draught, at.trim)),
                fixed(at.displacement, 1),
                *(fixed(value, 3) for value in (at.cog[0], at.cog[2], at.gm)),
                *(fixed(side[name], 4) for side in result.side_indices.values()),
                fixed(result.partial_indices[name], 4),
            )
            for name, at in result.conditions.items()
        ],
    )
    yield _permeabilities(result)
    intact = {
        f"{name} draught": curve_of(flooded_body(result.ship.hull, at, {}), at, _PLOTTED_HEELS)
        for name, at in result.conditions.items()
    }
    yield Picture("Intact righting levers, without regard to openings.", gz_curves(intact))
    yield Heading("Required and attained index")
    yield Workings(result.steps)
    yield Picture(
        "Chance of survival for each zone (on the base) and each group of adjacent zones (above).",
        survival_by_zone(result),
    )
    lost = sorted((case for case in result.cases if case.loss > 0), key=lambda case: -case.loss)
    if lost:
        yield Table(
            "The cases that cost the most index",
            ("Case", "Draught", "Flooded", "p·r·v", "s", "Lost", "Limit"),
            "rllrrrl",
            [
                (
                    *(case.name, case.draught, ", ".join(case.flooded), fixed(case.probability, 5)),
                    *(fixed(case.s, 3), fixed(case.loss, 5), _limit(case)),
                )
                for case in lost[:_COSTLIEST]
            ],
        )


def _permeabilities(result: SubdivisionResult) -> Table:
    rules, rows = rules_named(result.rules), {}
    for space in result.ship.compartments:
        either = "0 or " if space.use == "liquid" and not space.permeability else ""
        name = f"{space.name}, as given" if space.permeability else space.use
        rows[name] = (name, *(either + fixed(share, 2) for share in rules.permeability(space)))
    return Table("Permeabilities", ("Space", *result.conditions), "lrrr", list(rows.values()))


def _limit(case: Case) -> str:
    limit, opening = case.residual.limit, case.residual.opening
    return "" if limit == "none" else limit + (f": {opening}" if opening else "")


def _worked_case(result: SubdivisionResult) -> Iterator[Block]:
    """A case that shows the most of the rule, then each formula that it did not need."""

    def telling(case: Case) -> tuple[bool, bool, bool, float]:
        one_or_two = case.zones[1] - case.zones[0] < 2
        return 0 < case.s < 1, case.residual.range > 0, one_or_two, round(case.probability, 9)

    case = max(result.cases, key=telling)
    rest, steps = case.residual, tuple(dict.fromkeys(case_steps(result, case)))
    full = f" Full, at permeability 0: {', '.join(case.full_tanks)}." if case.full_tanks else ""
    yield Heading("One case in full")
    yield Paragraph(
        f"Case {case.name} at the {case.draught} draught lies within x = "
        f"{span(case.aft, case.fore)} m and ends {span(*case.penetration)} m inside the "
        f"{case.side} shell. It reaches from z = {fixed(case.lower, 2)} m up to between "
        f"{fixed(case.upper[0], 2)} and {fixed(case.upper[1], 2)} m, and floods "
        f"{', '.join(case.flooded) or 'nothing'}.{full} In the formulas x is measured from the aft "
        "terminal; r is 0 at the shell and 1 at b = B/2, and v is 1 at the top of the hull."
    )
    side = -1.0 if rest.towards == "port" else 1.0
    heel = side * (rest.heel or 0.0)
    curve = case_curve(result, case, side * _PLOTTED_HEELS)
    yield Picture(
        f"Righting levers in case {case.name}{f' ({_limit(case)})' if _limit(case) else ''}.",
        gz_curves({f"case {case.name}": curve}, side=side, span=(heel, heel + rest.range)),
    )
    yield Workings(steps)
    yield Paragraph(
        f"So p·r = {case.p * case.r:.5g}, v = {case.v:.5g} and s = {case.s:.5g}: the case adds "
        f"{case.contribution:.5g} to the index of its side and draught."
    )

    shown, others = {step.formula for step in steps}, []
    for other in result.cases:
        for step in case_steps(result, other):
            if step.formula not in shown:
                shown.add(step.formula)
                others.append(step.replace(remark=f"case {other.name}, {other.draught}"))
    if others:
        yield Heading("Formulas that other cases use")
        yield Workings(others)


def _all_cases(result: SubdivisionResult) -> Iterator[Block]:
    yield Heading("All cases")
    yield Paragraph(
        "A name such as S 3-4.1.2 reads: starboard, zones 3 to 4, first penetration, second "
        "height. Compartments go by their numbers, in brackets for a tank that is worse when full. "
        "Lower is the limit of the worst lesser extent. "
        "Range and lever are marked ≥ where the search stopped because s could no longer change."
    )
    numbers = {space.name: str(n) for n, space in enumerate(result.ship.compartments, 1)}
    for draught in result.conditions:
        for side in result.side_indices:
            cases = [c for c in result.cases if (c.draught, c.side) == (draught, side)]
            yield _case_table(f"{draught.capitalize()} draught, {side}", cases, numbers)


def _case_table(caption: str, cases: Sequence[Case], numbers: dict[str, str]) -> Table:
    def row(case: Case) -> tuple[str, ...]:
        rest = case.residual
        bound = "≥ " if rest.limit == "none" else ""
        places = (case.aft, case.fore, case.penetration[1], case.lower, case.upper[1])
        return (
            case.name,
            *(fixed(place, 2) for place in places),
            fixed(case.probability, 5),
            fixed(rest.heel, 1),
            bound + fixed(math.floor(rest.range * 10) / 10 if bound else rest.range, 1),
            bound + fixed(math.floor(rest.gz_max * 1e3) / 1e3 if bound else rest.gz_max, 3),
            fixed(case.s, 3),
            fixed(case.contribution, 5),
            " ".join(
                f"({numbers[n]})" if n in case.full_tanks else numbers[n] for n in case.flooded
            ),
            _limit(case),
        )

    chance, index = (
        math.fsum(v) for v in zip(*((c.probability, c.contribution) for c in cases), strict=True)
    )
    total = ("Total", *[""] * 5, fixed(chance, 5), *[""] * 4, fixed(index, 5), "", "")
    headers = (
        *("Case", "Aft [m]", "Fore [m]", "Inside b [m]", "Lower [m]", "Upper [m]", "p·r·v"),
        *("Heel [°]", "Range [°]", "GZ max [m]", "s", "a", "Flooded", "Limit"),
    )
    return Table(caption, headers, "r" * 12 + "ll", [*map(row, cases), total])
