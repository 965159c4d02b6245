"""The water level that gives a ship her clearance under the keel."""

import math
from statistics import NormalDist

from calcsheet.algebra import Value
from calcsheet.errors import InputError
from calcsheet.formula import formula
from hydro.squat import REFUSED_FROUDE, SOURCE, bow_squat, depth_froude
from hydro.water import GRAVITY
from manoeuvre.tidal.inputs import Segment
from manoeuvre.vessel import Vessel

#: Each rule must hold at the 2.5th or the 97.5th percentile: this many spreads from the forecast.
SPREADS = NormalDist().inv_cdf(0.975)

_SYMBOLS = {"clearance": "c_min", "draught": "T", "squat": "S", "depth": "D", "spread": "σ"}


@formula(SOURCE, symbol="ζ_needed", unit="m", symbols=_SYMBOLS)
def level_for_clearance(
    clearance: Value, draught: Value, squat: Value, depth: Value, z: Value, spread: Value
) -> Value:
    """Least forecast level that leaves the clearance, at the 2.5th percentile."""
    return clearance + draught + squat - depth + z * spread


def least_water(vessel: Vessel, segment: Segment, clearance: float) -> float:
    """The depth of water that holds draught, squat and clearance; in any deeper she has more."""
    from scipy.optimize import brentq

    def spare(water: float) -> float:
        froude = depth_froude(segment.speed, GRAVITY, water)
        squat = bow_squat(vessel.volume, vessel.length, froude)
        return float(water - vessel.draught - squat - clearance)

    shallowest = (segment.speed / REFUSED_FROUDE) ** 2 / GRAVITY
    if shallowest >= vessel.draught + clearance:
        critical = math.sqrt(GRAVITY * (vessel.draught + clearance))
        raise InputError(
            f"speed = {segment.speed:.3g} m/s is near or above the critical speed there, "
            f'{critical:.3g} m/s, where squat is unknown. Give a lower one, or its unit, as "8 kn".'
        )
    most_squat = bow_squat(vessel.volume, vessel.length, REFUSED_FROUDE)
    return float(brentq(spare, shallowest, vessel.draught + clearance + most_squat, xtol=1e-12))
