"""A manoeuvring model from main dimensions alone, corrected for the depth of water."""

import math
from typing import NamedTuple

import numpy as np

from manoeuvre.motion.equations import Inertia, Model
from manoeuvre.motion.mmg import HullDerivatives, Mmg, Propeller, Rudder, revolutions_for
from manoeuvre.vessel import Vessel

_SHALLOWEST = 1.2  # depth over draught, down to which the corrections were fitted
_VISCOSITY = 1.19e-6  # m²/s

# Hoerner's drag coefficient of a section in deep water, against B/2d.
_SECTION_DRAG = {
    0.18: 1.97, 0.35: 1.90, 0.45: 1.79, 0.49: 1.25, 0.56: 1.08, 0.65: 1.00, 0.83: 0.88, 0.99: 0.83,
    1.31: 0.76, 1.64: 0.69, 1.86: 0.66, 2.31: 0.63, 2.60: 0.60, 3.01: 0.59, 4.00: 0.56,
}  # fmt: skip


class Gear(NamedTuple):
    """What is usual at the stern of a kind of vessel."""

    shafts: int
    diameter: float  # of a propeller, in draughts
    thrust_curve: tuple[float, float, float]
    rudder_area: float  # of all rudders, as a share of L·d
    rudder_aspect: float
    max_rudder: float  # degrees
    rudder_rate: float  # degrees a second


def gear_of(vessel: Vessel) -> Gear:
    if vessel.type in ("inland", "push tow"):  # after a twin-screw motor vessel of 110 m
        gear = Gear(2, 0.51, (0.332, -0.339, -0.119), 0.0195, 1.0, 45.0, 4.0)
    else:  # the thrust curve of KVLCC2, and the class rule of thumb for rudder area
        area = (1 + 25 * (vessel.breadth / vessel.length) ** 2) / 100
        gear = Gear(1, 0.6, (0.2931, -0.2753, -0.1385), area, 1.8, 35.0, 65 / 28)
    if vessel.rudder_area is not None:
        gear = gear._replace(rudder_area=vessel.rudder_area / (vessel.length * vessel.draught))
    return gear._replace(
        max_rudder=vessel.max_rudder or gear.max_rudder,
        rudder_rate=vessel.rudder_rate or gear.rudder_rate,
    )


def estimated_model(vessel: Vessel, speed: float, depth: float) -> Model:
    """Hull and interaction coefficients by Yoshimura and Masumoto (2012), at a service speed."""
    inertia = _deep_inertia(vessel)
    mmg = _deep_forces(vessel, inertia, speed)
    section = vessel.breadth / (2 * vessel.draught)
    drag = float(np.interp(section, list(_SECTION_DRAG), list(_SECTION_DRAG.values())))
    deep = Model(inertia, mmg, drag, 0.0)
    shallow = in_shallow_water(deep, vessel.breadth, depth)
    resistance = shallow.forces.hull.r0 * (1 + 0.388 * (vessel.draught / depth) ** 2)
    mmg = shallow.forces._replace(hull=shallow.forces.hull._replace(r0=resistance))
    return shallow._replace(forces=mmg, revolutions=revolutions_for(mmg, speed))


def estimate_warnings(vessel: Vessel, depth: float) -> list[str]:
    ranges = (
        ("L/B", vessel.length / vessel.breadth, 2.6, 7.1),
        ("d/B", vessel.draught / vessel.breadth, 0.25, 0.46),
        ("CB", vessel.block_coefficient, 0.51, 0.65),
    )
    outside = [
        f"{name} {value:.2f}, not {low} to {high}"
        for name, value, low, high in ranges
        if not low <= value <= high
    ]
    beyond = f", outside the regression's range ({'; '.join(outside)})" if outside else ""
    warnings = [f"her manoeuvring coefficients are estimates{beyond}."]
    if depth < _SHALLOWEST * vessel.draught:
        warnings.append(
            f"depth/draught is {depth / vessel.draught:.2f}; the shallow-water correction ends at "
            f"{_SHALLOWEST} and is held there, so her path width may be too small."
        )
    return warnings


def in_shallow_water(model: Model, breadth: float, depth: float) -> Model:
    """Sheng's factors as fitted by Clarke, on the added masses and the linear derivatives."""
    draught, hull, inertia = model.forces.draught, model.forces.hull, model.inertia
    f, b = max(depth / draught, _SHALLOWEST) - 1, breadth / draught
    k0 = 1 + 0.0775 / f**2 - 0.0110 / f**3
    k1 = -0.0643 / f + 0.0724 / f**2 - 0.0113 / f**3
    k2 = 0.0342 / f if b <= 4 else 0.137 / (b * f)

    def factor(p: float, q: float) -> float:
        return k0 + p * k1 * b + q * k2 * b**2

    sway, coupled = factor(1, 1), factor(2 / 3, 8 / 15)
    hull = hull._replace(
        y_v=hull.y_v * sway,
        y_r=hull.y_r * coupled,
        n_v=hull.n_v * coupled,
        n_r=hull.n_r * factor(1 / 2, 1 / 3),
    )
    inertia = inertia._replace(
        added_sway=inertia.added_sway * coupled,
        added_yaw=inertia.added_yaw * factor(2 / 5, 24 / 105),
    )
    return Model(
        inertia, model.forces._replace(hull=hull), model.cross_flow_drag * sway, model.revolutions
    )


def _deep_inertia(vessel: Vessel) -> Inertia:
    """Added masses by Zhou's fit of Motora's charts."""
    m, length, cb = vessel.volume, vessel.length, vessel.block_coefficient
    slender, t = length / vessel.breadth, vessel.draught / vessel.breadth
    sway = (
        0.882
        - 0.54 * cb * (1 - 1.6 * t)
        - 0.156 * slender * (1 - 0.673 * cb)
        + 0.826 * t * slender * (1 - 0.678 * t)
        - 0.638 * cb * t * slender * (1 - 0.669 * t)
    )
    # The fit turns negative for flat, slender hulls; half of a flat plate's value is the floor.
    plate = 0.5 * (math.pi / 2) * vessel.draught**2 * length / m
    gyration = (33 - 76.85 * cb * (1 - 0.784 * cb) + 3.43 * slender * (1 - 0.63 * cb)) / 100
    return Inertia(
        m,
        0.0,
        m * (0.25 * length) ** 2,
        0.05 * m,
        max(sway, plate) * m,
        m * (gyration * length) ** 2,
    )


def _deep_forces(vessel: Vessel, inertia: Inertia, speed: float) -> Mmg:
    length, draught, cb = float(vessel.length), float(vessel.draught), vessel.block_coefficient
    slender, k = length / vessel.breadth, 2 * draught / length
    c = cb / slender
    mx, my = (
        mass / (0.5 * length**2 * draught) for mass in (inertia.added_surge, inertia.added_sway)
    )
    hull = HullDerivatives(
        r0=_resistance(vessel, speed),
        x_vv=1.15 * c - 0.18,
        x_vr=1.91 * c - 0.08 - my,
        x_rr=0.008 - 0.085 * c,
        x_vvvv=1.10 - 6.68 * c,
        y_v=-(math.pi * k / 2 + 1.4 * c),
        y_r=mx + 0.5 * c,
        y_vvv=-(0.185 * slender + 0.48),
        y_vvr=-0.75,
        y_vrr=-(0.26 * (1 - cb) * slender + 0.11),
        y_rrr=-0.051,
        n_v=-k,
        n_r=k**2 - 0.54 * k,
        n_vvv=0.69 * cb - 0.66,
        n_vvr=1.55 * c - 0.76,
        n_vrr=0.098 - 0.075 * (1 - cb) * slender,
        n_rrr=0.25 * c - 0.056,
    )
    gear, wake = gear_of(vessel), 0.5 * cb - 0.05
    area = gear.rudder_area * length * draught / gear.shafts
    wake_ratio, straightening = 2.26 - 1.82 * (1 - wake), 2.06 * c + 0.14
    rudder = Rudder(
        area=area,
        height=math.sqrt(area * gear.rudder_aspect),
        lift_slope=6.13 * gear.rudder_aspect / (gear.rudder_aspect + 2.25),
        drag_deduction=0.39,
        hull_share=3.6 * c,
        hull_position=-0.4,
        position=-0.5,
        inflow_position=-0.9,
        straightening_positive=straightening,
        straightening_negative=straightening,
        wake_ratio=wake_ratio,
        slipstream=0.55 / wake_ratio,
    )
    propeller = Propeller(gear.diameter * draught, *gear.thrust_curve, 0.2, wake, -0.48)
    return Mmg(length, draught, float(gear.shafts), hull, propeller, rudder)


def _resistance(vessel: Vessel, speed: float) -> float:
    """The ITTC 1957 friction line with a form factor and an allowance, on Mumford's wetted area."""
    friction = 0.075 / (math.log10(speed * vessel.length / _VISCOSITY) - 2) ** 2
    lateral = vessel.length * vessel.draught
    return (1.3 * friction + 0.001) * (1.7 * lateral + vessel.volume / vessel.draught) / lateral
