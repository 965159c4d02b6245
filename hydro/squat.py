"""How far a ship under way sinks in shallow water."""

from calcsheet.algebra import Value, sqrt
from calcsheet.formula import formula

SOURCE = "Tijpoortregeling IJgeul"

#: The slender-body theory behind the formula holds well below the critical speed only.
DOUBTFUL_FROUDE = 0.7
REFUSED_FROUDE = 0.9


@formula(SOURCE, symbol="F_h", symbols={"speed": "V", "depth": "h"})
def depth_froude(speed: Value, g: Value, depth: Value) -> Value:
    """Depth Froude number."""
    return speed / sqrt(g * depth)


@formula(SOURCE, symbol="S", unit="m", symbols={"volume": "∇", "length": "L", "froude": "F_h"})
def bow_squat(volume: Value, length: Value, froude: Value) -> Value:
    """Squat at the bow, in open water."""
    return 1.75 * (volume / length**2) * (froude**2 / sqrt(1 - froude**2))
