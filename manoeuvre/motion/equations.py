"""The three equations of motion in a current that varies along the hull, and their integrator.

The rigid body takes speeds over the ground; added masses and forces take speeds through the water.
The state holds the momenta of ship and added mass together. Their rates contain no time derivative
of the current, so a sharp edge in the field needs no special care.
"""

import math
from typing import NamedTuple

from calcsheet.records import Floats
from hydro.compiled import kernel
from hydro.currents import Grid, sample
from manoeuvre.motion.mmg import Mmg, forces


class Inertia(NamedTuple):
    """About midships, per unit of the water's density."""

    mass: float
    centre: float  # xG, forward of midships
    yaw: float
    added_surge: float
    added_sway: float
    added_yaw: float


class Model(NamedTuple):
    """All that the equations know of a vessel."""

    inertia: Inertia
    forces: Mmg
    cross_flow_drag: float  # coefficient of a section
    revolutions: float


class Water(NamedTuple):
    current: Grid
    stations: Floats  # evenly spaced mid-points of strips, forward of midships
    cross_flow: Floats  # room for one value per station


class State(NamedTuple):
    """Midships in chart axes, the compass heading, and the three momenta."""

    x: float
    y: float
    heading: float
    surge: float
    sway: float
    yaw: float


class Flow(NamedTuple):
    """A vector field along the hull in ship axes: its means, and their slopes along the length."""

    along: float
    across: float
    along_slope: float
    across_slope: float


@kernel
def flow_along_hull(water: Water, x: float, y: float, heading: float) -> tuple[Flow, Flow]:
    """The least-squares lines through the current and through the water's acceleration."""
    s, c = math.sin(heading), math.cos(heading)
    uc = vc = vc_moment = ax = ay = ax_moment = ay_moment = squares = 0.0
    for i in range(len(water.stations)):
        at = water.stations[i]
        east, north, a_east, a_north = sample(water.current, x + at * s, y + at * c)
        across, a_along, a_across = (
            east * c - north * s,
            a_east * s + a_north * c,
            a_east * c - a_north * s,
        )
        water.cross_flow[i] = across
        uc, vc, vc_moment = uc + east * s + north * c, vc + across, vc_moment + at * across
        ax, ay = ax + a_along, ay + a_across
        ax_moment, ay_moment = ax_moment + at * a_along, ay_moment + at * a_across
        squares += at * at
    count = len(water.stations)
    return (
        Flow(uc / count, vc / count, 0.0, vc_moment / squares),
        Flow(ax / count, ay / count, ax_moment / squares, ay_moment / squares),
    )


@kernel
def ground_speeds(inertia: Inertia, state: State, current: Flow) -> tuple[float, float, float]:
    m, xg, izz, mx, my, jz = inertia
    sway, yaw = state.sway + my * current.across, state.yaw + jz * current.across_slope
    determinant = (m + my) * (izz + jz) - (m * xg) ** 2
    return (
        (state.surge + mx * current.along) / (m + mx),
        ((izz + jz) * sway - m * xg * yaw) / determinant,
        ((m + my) * yaw - m * xg * sway) / determinant,
    )


def state_of(
    model: Model, water: Water, x: float, y: float, heading: float, u: float, v: float, r: float
) -> State:
    """The state with speeds u and v through the water, and a yaw rate r over the ground."""
    m, xg, izz, mx, my, jz = model.inertia
    current, _ = flow_along_hull(water, x, y, heading)
    ug, vg = u + current.along, v + current.across
    yaw = izz * r + m * xg * vg + jz * (r - current.across_slope)
    return State(x, y, heading, m * ug + mx * u, m * (vg + xg * r) + my * v, yaw)


@kernel
def rates(model: Model, water: Water, state: State, rudder: float) -> State:
    m, xg, izz, mx, my, _ = model.inertia
    current, push = flow_along_hull(water, state.x, state.y, state.heading)
    ug, vg, r = ground_speeds(model.inertia, state, current)
    u, v, turn = ug - current.along, vg - current.across, r - current.across_slope
    x, y, n = forces(model.forces, u, v, turn, rudder, model.revolutions)

    # The hull's derivatives hold the drag of the fitted cross-flow; add that of what is left.
    strip = (
        0.5
        * model.forces.draught
        * model.cross_flow_drag
        * model.forces.length
        / len(water.stations)
    )
    for i in range(len(water.stations)):
        at = water.stations[i]
        actual, fitted = vg + at * r - water.cross_flow[i], v + at * turn
        drag = strip * (actual * abs(actual) - fitted * abs(fitted))
        y, n = y - drag, n - at * drag

    # The pressure gradient that accelerates the water acts on the ship that displaces it.
    x += m * (push.along + xg * push.along_slope)
    y += m * (push.across + xg * push.across_slope)
    n += m * xg * push.across + izz * push.across_slope

    s, c = math.sin(state.heading), math.cos(state.heading)
    return State(
        ug * s + vg * c,
        ug * c - vg * s,
        r,
        x + m * r * (vg + xg * r) + my * v * r,
        y - m * ug * r - mx * u * r,
        n - m * xg * ug * r,
    )


@kernel
def _moved(state: State, rate: State, time: float) -> State:
    return State(
        state.x + time * rate.x,
        state.y + time * rate.y,
        state.heading + time * rate.heading,
        state.surge + time * rate.surge,
        state.sway + time * rate.sway,
        state.yaw + time * rate.yaw,
    )


@kernel
def advance(
    model: Model, water: Water, state: State, rudder: float, next_rudder: float, step: float
) -> State:
    """One classical Runge–Kutta step, over which the rudder moves evenly."""
    midway = (rudder + next_rudder) / 2
    k1 = rates(model, water, state, rudder)
    k2 = rates(model, water, _moved(state, k1, step / 2), midway)
    k3 = rates(model, water, _moved(state, k2, step / 2), midway)
    k4 = rates(model, water, _moved(state, k3, step), next_rudder)
    return _moved(
        _moved(_moved(_moved(state, k1, step / 6), k2, step / 3), k3, step / 3), k4, step / 6
    )
