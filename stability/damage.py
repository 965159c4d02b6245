"""One named damage: where she comes to rest, and her GZ curve."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from calcsheet.checks import Check, at_least, at_most
from calcsheet.errors import InputError, require_positive, require_unique
from calcsheet.records import WORKING, Floats, Record
from geometry.ship import Ship, Side
from stability.condition import Condition
from stability.gz import DEFAULT_HEELS, GZCurve, curve_of, flooded_body
from stability.residual import Limit, Residual, residual_stability
from stability.rules import solas2020


@dataclass(frozen=True, eq=False)
class DamageResult(Record):
    """The fields from `limit` to `opening` are those of `Residual`; `gz` is at `gz_heel`."""

    name: str
    condition: Condition
    flooded: dict[str, float]  # permeability by compartment
    limit: Limit
    towards: Side
    heel: float | None
    draught: float | None
    trim: float | None
    range: float
    gz_max: float
    opening: str | None
    gz_heel: Floats
    gz: Floats
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    curve: GZCurve = field(repr=False, metadata=WORKING)  # at every degree, for plots
    intact_curve: GZCurve = field(repr=False, metadata=WORKING)


def damage_case(
    ship: Ship,
    condition: Condition,
    compartments: Sequence[str],
    *,
    name: str = "Damage",
    heel: ArrayLike | None = None,
    max_heel: float | None = None,
) -> DamageResult:
    """Open some compartments to the sea, and check that she rests upright enough and stays dry.

    A permeability that depends on the draught takes its greatest value. `max_heel` is by default
    the heel at which SOLAS gives her type no chance of survival.
    """
    if not compartments:
        raise InputError("compartments is empty. Name the compartments that flood.")
    require_unique("compartment", compartments)
    spaces = [ship.compartments[ship.index_of(space)] for space in compartments]
    flooded = {space: max(solas2020.permeability(space)) for space in spaces}
    body = flooded_body(ship.hull, condition, flooded)
    sides = residual_stability(ship, body, compartments)
    worse = min(sides, key=lambda side: (side.heel is not None, round(side.range, 4)))

    towards = 1.0 if worse.towards == "starboard" else -1.0
    curve = curve_of(
        body, condition, towards * np.array(DEFAULT_HEELS) + 0.0 if heel is None else heel
    )
    every_degree = towards * np.arange(max(61, math.ceil(np.abs(curve.heel).max(initial=0)) + 1))
    return DamageResult(
        name=name,
        condition=condition,
        flooded={space.name: permeability for space, permeability in flooded.items()},
        limit=worse.limit,
        towards=worse.towards,
        heel=worse.heel,
        draught=worse.draught,
        trim=worse.trim,
        range=worse.range,
        gz_max=worse.gz_max,
        opening=worse.opening,
        gz_heel=curve.heel,
        gz=curve.gz,
        checks=_checks(name, ship, sides, max_heel),
        warnings=tuple(f"{name}: {warning}" for warning in curve.warnings),
        curve=curve_of(body, condition, every_degree),
        intact_curve=curve_of(flooded_body(ship.hull, condition, {}), condition, every_degree),
    )


def _checks(
    name: str, ship: Ship, sides: Sequence[Residual], max_heel: float | None
) -> tuple[Check, ...]:
    clause = "the study's max_heel"
    if max_heel is None:
        clause = "SOLAS II-1/7-2.3"
        max_heel = solas2020.FATAL_HEEL["passenger" if ship.type == "passenger" else "cargo"]
    require_positive(max_heel=max_heel)
    title = f"{name}: heel at rest"
    if lost := [side.limit for side in sides if side.heel is None]:
        return (at_most(title, None, max_heel, clause=clause, unit="°", note=f"she {lost[0]}"),)
    heel = max(abs(side.heel or 0.0) for side in sides)
    checks = [at_most(title, heel, max_heel, clause=clause, unit="°")]
    if heights := [s.opening_freeboard for s in sides if s.opening_freeboard is not None]:
        title = f"{name}: lowest opening above water"
        checks.append(at_least(title, min(heights), 0, clause="SOLAS II-1/7-2.5.2", unit="m"))
    return tuple(checks)
