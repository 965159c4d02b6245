"""SOLAS chapter II-1, part B-1, as amended by MSC.421(98), for cargo ships."""

import math
from collections.abc import Mapping

from calcsheet.algebra import Value, minimum, sqrt
from calcsheet.checks import Check, at_least
from calcsheet.errors import InputError, quoted
from calcsheet.formula import Worksheet, formula
from geometry.compartments import Compartment, Permeability, Use
from geometry.ship import Ship
from stability.residual import Residual
from stability.residual_search import Reach
from stability.rules.damage_extents import group_probability as group_probability
from stability.rules.damage_extents import longest_damage as longest_damage

NAME = "SOLAS 2020"

# Regulation 7-2.3, in degrees and metres.
HARMLESS_HEEL = 25
FATAL_HEEL = {"cargo": 30, "passenger": 15}
FULL_RANGE = 16
FULL_LEVER = 0.12
REACH = Reach(math.radians(FATAL_HEEL["cargo"]), math.radians(FULL_RANGE), FULL_LEVER)

# Regulation 7-3. A tank for liquids is also tried at 0, as if it were full.
_PERMEABILITY: dict[Use, Permeability] = {
    "stores": Permeability(0.60, 0.60, 0.60),
    "accommodation": Permeability(0.95, 0.95, 0.95),
    "machinery": Permeability(0.85, 0.85, 0.85),
    "void": Permeability(0.95, 0.95, 0.95),
    "liquid": Permeability(0.95, 0.95, 0.95),
    "dry cargo": Permeability(0.70, 0.80, 0.95),
    "containers": Permeability(0.70, 0.80, 0.95),
    "ro-ro": Permeability(0.90, 0.90, 0.95),
    "cargo liquid": Permeability(0.70, 0.80, 0.95),
}

_SYMBOLS = {
    "ls": "L_s", "r0": "R_0", "required": "R", "ds": "d_s", "dl": "d_l", "height": "H",
    "deepest": "A_s", "partial": "A_p", "light": "A_l",
    "heel": "θ_e", "k": "K", "gz_max": "GZ_max", "range_": "Range",
}  # fmt: skip


@formula("SOLAS II-1/2.12", symbol="d_p", unit="m", symbols=_SYMBOLS)
def draught_between(ds: Value, dl: Value) -> Value:
    """Partial subdivision draught."""
    return dl + 0.6 * (ds - dl)


@formula("SOLAS II-1/6.2.1", symbol="R", symbols=_SYMBOLS)
def required_for_long(ls: Value) -> Value:
    """Required index of a cargo ship longer than 100 m."""
    return 1 - 128 / (ls + 152)


@formula("SOLAS II-1/6.2.2", symbol="R", symbols=_SYMBOLS)
def required_for_short(ls: Value, r0: Value) -> Value:
    """Required index of a cargo ship of 80 to 100 m."""
    return 1 - 1 / (1 + ls / 100 * (r0 / (1 - r0)))


@formula("SOLAS II-1/6.1", symbol="A_min", symbols=_SYMBOLS)
def least_partial_index(required: Value) -> Value:
    """Least partial index of a cargo ship."""
    return 0.5 * required


@formula("SOLAS II-1/7.1", symbol="A", symbols=_SYMBOLS)
def weighted_index(deepest: Value, partial: Value, light: Value) -> Value:
    """Attained subdivision index."""
    return 0.4 * deepest + 0.4 * partial + 0.2 * light


@formula("SOLAS II-1/7-2.3", symbol="K", symbols=_SYMBOLS)
def heel_factor(heel: Value) -> Value:
    """Factor for a heel at rest between 25° and 30°; it is 1 below and 0 above."""
    return sqrt((FATAL_HEEL["cargo"] - heel) / (FATAL_HEEL["cargo"] - HARMLESS_HEEL))


@formula("SOLAS II-1/7-2.3", symbol="s_final", symbols=_SYMBOLS)
def final_survival(k: Value, gz_max: Value, range_: Value) -> Value:
    """Chance of surviving at the final stage of flooding."""
    lever = minimum(gz_max, FULL_LEVER) / FULL_LEVER
    return k * (lever * (minimum(range_, FULL_RANGE) / FULL_RANGE)) ** 0.25


@formula("SOLAS II-1/7-2.6.1.1", symbol="v", symbols=_SYMBOLS)
def below_low_deck(height: Value, d: Value) -> Value:
    """Chance that a damage stays below a deck up to 7.8 m above the waterline."""
    return 0.8 * (height - d) / 7.8


@formula("SOLAS II-1/7-2.6.1.1", symbol="v", symbols=_SYMBOLS)
def below_high_deck(height: Value, d: Value) -> Value:
    """Chance that a damage stays below a higher deck."""
    return minimum(0.8 + 0.2 * ((height - d - 7.8) / 4.7), 1)


def scope_warnings(ship: Ship, length: float) -> list[str]:
    if ship.type == "passenger":
        raise InputError(
            'the index is calculated for cargo ships only, and the ship has type = "passenger". '
            "Leave [subdivision] out for this ship."
        )
    warnings = []
    if min(length, ship.hull.lpp) < 80:
        warnings.append(
            f"{NAME} covers cargo ships of 80 m and more; this one is "
            f"{min(length, ship.hull.lpp):.1f} m long. Its index is outside the rule's scope."
        )
    if ship.type in ("tanker", "inland", "push tow"):
        warnings.append(
            f"A ship of type {quoted(ship.type)} usually falls under another damage standard "
            f"than the index of {NAME}."
        )
    return warnings


def permeability(space: Compartment) -> Permeability:
    return space.permeability or _PERMEABILITY[space.use]


def partial_draught(deepest: float, light: float, sheet: Worksheet) -> float:
    return sheet(draught_between, deepest, light)


def vertical_factor(height: float, draught: float, sheet: Worksheet) -> float:
    if height <= draught:
        return 0.0
    return sheet(below_low_deck if height - draught <= 7.8 else below_high_deck, height, draught)


def survival(residual: Residual, sheet: Worksheet) -> float:
    if residual.heel is None or residual.range <= 0:
        return 0.0
    heel = min(abs(residual.heel), FATAL_HEEL["cargo"])
    k = 1.0 if heel <= HARMLESS_HEEL else sheet(heel_factor, heel)
    return sheet(final_survival, k, residual.gz_max, residual.range)


def required_index(length: float, sheet: Worksheet) -> float:
    if length > 100:
        return sheet(required_for_long, length)
    return sheet(required_for_short, length, sheet(required_for_long, length, remark="R0"))


def attained_index(partial: Mapping[str, float], sheet: Worksheet) -> float:
    return sheet(weighted_index, partial["deepest"], partial["partial"], partial["light"])


def checks(
    attained: float, required: float, partial: Mapping[str, float], sheet: Worksheet
) -> list[Check]:
    least, clause = sheet(least_partial_index, required), least_partial_index.clause
    return [
        at_least("Attained index A", attained, required, clause=clause),
        *(
            at_least(f"Partial index, {draught} draught", index, least, clause=clause)
            for draught, index in partial.items()
        ),
    ]
