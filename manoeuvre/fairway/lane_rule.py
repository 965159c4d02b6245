"""The formulas of the lane rule, from J.W. Koeman's study of the Volkerak (1983)."""

import math

from calcsheet.algebra import Value, arccos, maximum, minimum
from calcsheet.formula import formula

LANE_CLAUSE = "Koeman 1983, eq. 34 and 35"

_SYMBOLS = {
    "available": "W", "bottom": "W_bottom", "slope": "m", "depth": "h", "draught": "T",
    "breadth": "B", "breadth1": "B_1", "breadth2": "B_2", "simulated": "w_sim", "current": "V_c",
    "limit": "V_max", "peak": "V_peak", "period": "T_tide", "pi": "π",
} | {f"{name}{ship}": f"{name}_{ship}" for name in "abcdw" for ship in "12"}  # fmt: skip


@formula("Koeman 1983, with eq. 38", symbol="W", unit="m", symbols=_SYMBOLS)
def width_at_keel(bottom: Value, slope: Value, depth: Value, draught: Value) -> Value:
    """Width available at the keel of the deepest vessel."""
    return bottom + 2 * slope * (depth - draught)


@formula("Koeman 1983, eq. 37", symbol="w_sim", unit="m", symbols=_SYMBOLS)
def width_on_line(c: Value, d: Value, current: Value) -> Value:
    """Path width in a cross-current."""
    return c + d * current


@formula("Koeman 1983, eq. 19–21 and 28–33", symbol="w", unit="m", symbols=_SYMBOLS)
def width_in_service(a: Value, b: Value, simulated: Value) -> Value:
    """Path width with a helmsman."""
    return a + b * simulated


@formula("Koeman 1983, eq. 34", symbol="W_needed", unit="m", symbols=_SYMBOLS)
def one_lane(w: Value, breadth: Value) -> Value:
    """Width for one lane."""
    return w + 2 * breadth


@formula("Koeman 1983, eq. 35", symbol="W_needed", unit="m", symbols=_SYMBOLS)
def two_lanes(w1: Value, w2: Value, breadth1: Value, breadth2: Value) -> Value:
    """Width for a meeting; ship 1 is the broader."""
    return w1 + w2 + 2 * breadth1 + breadth2


@formula("Koeman 1983, eq. 38", symbol="V_max", unit="m/s", symbols=_SYMBOLS)
def limit_alone(available: Value, a: Value, b: Value, c: Value, d: Value, breadth: Value) -> Value:
    """Largest cross-current for one lane."""
    return maximum((available - a - b * c - 2 * breadth) / (b * d), 0)


@formula("Koeman 1983, eq. 38", symbol="V_max", unit="m/s", symbols=_SYMBOLS)
def limit_meeting(
    available: Value,
    a1: Value, b1: Value, c1: Value, d1: Value, breadth1: Value,
    a2: Value, b2: Value, c2: Value, d2: Value, breadth2: Value,
) -> Value:  # fmt: skip
    """Largest cross-current for a meeting; ship 1 is the broader."""
    spare = available - a1 - a2 - b1 * c1 - b2 * c2 - 2 * breadth1 - breadth2
    return maximum(spare / (b1 * d1 + b2 * d2), 0)


@formula(
    "a crab angle of 30°",
    symbol="V_max",
    unit="m/s",
    symbols={"sine": "sin 30°", "speed": "U", "share": "k_ref"},
)
def limit_by_crab(sine: Value, speed: Value, share: Value) -> Value:
    """Ceiling on the limit; k is the reference point's share of the strongest cross-current."""
    return sine * speed * share


@formula("half sine wave", symbol="t_closed", unit="h", symbols=_SYMBOLS)
def time_above(period: Value, limit: Value, peak: Value, pi: Value = math.pi) -> Value:
    """Time for which one phase of the tide runs faster than the limit."""
    return period / pi * arccos(minimum(limit / peak, 1))
