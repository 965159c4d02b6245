"""One case in full: its formulas step by step, and its GZ curve."""

from numpy.typing import ArrayLike

from calcsheet.formula import Step, Worksheet
from stability.gz import GZCurve, curve_of, flooded_body
from stability.rules import rules_named
from stability.subdivision.result import Case, SubdivisionResult


def case_steps(result: SubdivisionResult, case: Case) -> tuple[Step, ...]:
    """The steps to p·r, v and s, through the same functions that gave the index."""
    code, sheet = rules_named(result.rules), Worksheet()
    first, last = case.zones
    limits = [x - result.zone_limits[0] for x in result.zone_limits[first - 1 : last + 1]]
    code.group_probability(
        limits, result.subdivision_length, case.penetration, result.breadth, sheet
    )
    for deck in case.upper[: 1 if case.reaches_top else 2]:
        code.vertical_factor(deck, result.conditions[case.draught].draught, sheet)
    code.survival(case.residual, sheet)
    return sheet.steps


def case_curve(result: SubdivisionResult, case: Case, heel: ArrayLike) -> GZCurve:
    code, ship, condition = rules_named(result.rules), result.ship, result.conditions[case.draught]
    flooded = {
        space: getattr(code.permeability(space), case.draught)
        for space in ship.compartments
        if space.name in case.flooded and space.name not in case.full_tanks
    }
    return curve_of(flooded_body(ship.hull, condition, flooded), condition, heel)
