"""Hull, propeller and rudder forces by the MMG standard method (Yasukawa and Yoshimura, 2015).

Forces and masses are per unit of the water's density, which drops out of the motion.
"""

import math
from typing import NamedTuple

from hydro.compiled import kernel

#: The drift angle, in degrees, up to which such polynomials are fitted.
FITTED_DRIFT = 20


class HullDerivatives(NamedTuple):
    """Made non-dimensional with ½ L d U², and a further L for the moment."""

    r0: float
    x_vv: float
    x_vr: float
    x_rr: float
    x_vvvv: float
    y_v: float
    y_r: float
    y_vvv: float
    y_vvr: float
    y_vrr: float
    y_rrr: float
    n_v: float
    n_r: float
    n_vvv: float
    n_vvr: float
    n_vrr: float
    n_rrr: float


class Propeller(NamedTuple):
    diameter: float
    k0: float
    k1: float
    k2: float
    thrust_deduction: float
    wake: float  # straight ahead
    position: float  # x/L
    c1: float = 0.0  # of the standard wake law; 0 chooses the exponential one
    c2_positive: float = 0.0
    c2_negative: float = 0.0


class Rudder(NamedTuple):
    area: float
    height: float
    lift_slope: float
    drag_deduction: float  # tR
    hull_share: float  # aH
    hull_position: float  # xH/L
    position: float  # xR/L
    inflow_position: float  # lR/L
    straightening_positive: float  # γR
    straightening_negative: float
    wake_ratio: float  # ε
    slipstream: float  # κ


class Mmg(NamedTuple):
    length: float
    draught: float
    shafts: float  # each with a propeller and a rudder, all taken on the centreline
    hull: HullDerivatives
    propeller: Propeller
    rudder: Rudder


@kernel
def forces(
    model: Mmg, u: float, v: float, r: float, rudder: float, revolutions: float
) -> tuple[float, float, float]:
    """X, Y and N about midships, for speeds through the water. Ahead motion only."""
    h, p, rd, length = model.hull, model.propeller, model.rudder, model.length
    speed = max(math.hypot(u, v), 1e-9)
    drift, vp, rp = math.atan2(-v, u), v / speed, r * length / speed
    vv, vr, rr = vp * vp, vp * rp, rp * rp
    scale = 0.5 * length * model.draught * speed * speed
    x = scale * (-h.r0 + h.x_vv * vv + h.x_vr * vr + h.x_rr * rr + h.x_vvvv * vv * vv)
    y = vp * (h.y_v + h.y_vvv * vv + h.y_vrr * rr) + rp * (h.y_r + h.y_vvr * vv + h.y_rrr * rr)
    n = vp * (h.n_v + h.n_vvv * vv + h.n_vrr * rr) + rp * (h.n_r + h.n_vvr * vv + h.n_rrr * rr)

    at_propeller = drift - p.position * rp
    if p.c1 == 0:
        inflow = u * (1 - p.wake * math.exp(-4 * at_propeller**2))
    else:
        c2 = p.c2_positive if at_propeller > 0 else p.c2_negative
        inflow = u * (1 - p.wake) * (1 + (1 - math.exp(-p.c1 * abs(at_propeller))) * (c2 - 1))
    tip = revolutions * p.diameter
    loading = p.k0 * tip * tip + p.k1 * tip * inflow + p.k2 * inflow * inflow  # KT n² D²
    thrust = (1 - p.thrust_deduction) * p.diameter**2 * loading

    covered = min(p.diameter / rd.height, 1.0)
    jet = inflow + rd.slipstream * (math.sqrt(max(inflow**2 + 8 * loading / math.pi, 0)) - inflow)
    u_rudder = rd.wake_ratio * math.sqrt(covered * jet**2 + (1 - covered) * inflow**2)
    at_rudder = drift - rd.inflow_position * rp
    straightening = rd.straightening_positive if at_rudder > 0 else rd.straightening_negative
    v_rudder = speed * straightening * at_rudder
    attack = rudder - math.atan2(v_rudder, u_rudder)
    normal = 0.5 * rd.area * (u_rudder**2 + v_rudder**2) * rd.lift_slope * math.sin(attack)
    side = model.shafts * normal * math.cos(rudder)
    return (
        x + model.shafts * (thrust - (1 - rd.drag_deduction) * normal * math.sin(rudder)),
        scale * y - (1 + rd.hull_share) * side,
        length * (scale * n - (rd.position + rd.hull_share * rd.hull_position) * side),
    )


def revolutions_for(model: Mmg, speed: float) -> float:
    """Revolutions a second that hold a speed straight ahead."""
    p = model.propeller
    resistance = 0.5 * model.length * model.draught * speed**2 * model.hull.r0
    loading = resistance / (model.shafts * (1 - p.thrust_deduction) * p.diameter**2)
    inflow = speed * (1 - p.wake)
    b, c = p.k1 * inflow, p.k2 * inflow**2 - loading
    return (-b + math.sqrt(b * b - 4 * p.k0 * c)) / (2 * p.k0 * p.diameter)
