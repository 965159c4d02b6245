"""The compiled loop that sails a track under the autopilot."""

import math
from typing import NamedTuple

from calcsheet.records import Floats
from hydro.compiled import kernel
from hydro.currents import interval_of, sample
from manoeuvre.motion.equations import (
    Model,
    State,
    Water,
    advance,
    flow_along_hull,
    ground_speeds,
)

ARRIVED, LOST_TRACK, LEFT_FIELD, OUT_OF_TIME = range(4)
LOG_COLUMNS = ("x", "y", "heading", "rudder", "drift", "distance", "offset", "port", "starboard")

_OUTLINE_POINTS = 9  # along each side; in a bend the inner side is widest between its corners


class Route(NamedTuple):
    points: Floats
    tangents: Floats
    chainage: Floats


class Helm(NamedTuple):
    """An `Autopilot` and the steering gear's limits, in radians."""

    look_ahead: float
    lag: float
    course: float
    yaw_rate: float
    offset: float
    current: float
    speed: float  # through the water, for which the gains hold
    max_rudder: float
    rudder_rate: float


@kernel
def _locate(route: Route, x: float, y: float, near: float, reach: float) -> tuple[float, float]:
    """Distance along the track and offset to starboard, from the nearest leg around `near`."""
    points, tangents, chainage = route
    least, distance, side = math.inf, 0.0, 0.0
    for leg in range(interval_of(chainage, near - reach), interval_of(chainage, near + reach) + 1):
        dx, dy = x - points[leg, 0], y - points[leg, 1]
        along = dx * tangents[leg, 0] + dy * tangents[leg, 1]
        across = dx * tangents[leg, 1] - dy * tangents[leg, 0]
        on_leg = along if leg == 0 else max(along, 0.0)
        if leg < len(tangents) - 1:
            on_leg = min(on_leg, chainage[leg + 1] - chainage[leg])
        squared = (along - on_leg) ** 2 + across**2
        if squared < least:
            least, distance, side = squared, chainage[leg] + on_leg, across
    return distance, math.copysign(math.sqrt(least), side)


@kernel
def _order(
    helm: Helm,
    route: Route,
    water: Water,
    state: State,
    distance: float,
    motion: tuple[float, float, float],
) -> float:
    points, tangents, chainage = route
    ug, vg, r = motion
    course = state.heading + math.atan2(vg, ug)
    ahead = min(distance + helm.look_ahead, chainage[-1])
    leg, here = interval_of(chainage, ahead), interval_of(chainage, distance)
    east, north = tangents[leg, 0], tangents[leg, 1]
    x = points[leg, 0] + (ahead - chainage[leg]) * east
    y = points[leg, 1] + (ahead - chainage[leg]) * north
    turn = (math.atan2(east, north) - course + math.pi) % (2 * math.pi) - math.pi
    turn *= math.hypot(ug, vg) / helm.speed
    shift: float = (x - state.x) * north - (y - state.y) * east
    u_ahead, v_ahead, _, _ = sample(water.current, x, y)
    u_here, v_here, _, _ = sample(water.current, state.x, state.y)
    growth: float = (
        u_ahead * north - v_ahead * east - u_here * tangents[here, 1] + v_here * tangents[here, 0]
    )
    return helm.course * turn + helm.yaw_rate * r + helm.offset * shift + helm.current * growth


@kernel
def sail(
    model: Model,
    water: Water,
    route: Route,
    helm: Helm,
    state: State,
    breadth: float,
    step: float,
    log: Floats,
) -> tuple[int, int]:
    """Fill the log, a row of LOG_COLUMNS for each step. Returns how the run ended, and the rows."""
    length = model.forces.length
    rudder = distance = 0.0
    for row in range(len(log)):
        current, _ = flow_along_hull(water, state.x, state.y, state.heading)
        ug, vg, r = ground_speeds(model.inertia, state, current)
        if math.isnan(ug + vg + r):
            return LEFT_FIELD, row
        distance, offset = _locate(route, state.x, state.y, distance, length)
        s, c = math.sin(state.heading), math.cos(state.heading)
        port, starboard = math.inf, -math.inf
        for i in range(_OUTLINE_POINTS):
            along = length * (i / (_OUTLINE_POINTS - 1) - 0.5)
            for across in (-breadth / 2, breadth / 2):
                x, y = state.x + along * s + across * c, state.y + along * c - across * s
                _, edge = _locate(route, x, y, distance, length)
                port, starboard = min(port, edge), max(starboard, edge)
        drift = math.atan2(current.across - vg, ug - current.along)
        entry = (state.x, state.y, state.heading, rudder, drift, distance, offset, port, starboard)
        for column in range(len(entry)):
            log[row, column] = entry[column]

        leg = interval_of(route.chainage, distance)
        facing = s * route.tangents[leg, 0] + c * route.tangents[leg, 1]
        if abs(offset) > 2 * length or facing < -0.5 or abs(drift) > math.pi / 2:
            return LOST_TRACK, row + 1
        if distance >= route.chainage[-1]:
            return ARRIVED, row + 1

        order = _order(helm, route, water, state, distance, (ug, vg, r))
        if math.isnan(order):
            return LEFT_FIELD, row + 1
        order = min(max(order, -helm.max_rudder), helm.max_rudder)
        swing, most = (order - rudder) * -math.expm1(-step / helm.lag), helm.rudder_rate * step
        next_rudder = rudder + min(max(swing, -most), most)
        state, rudder = advance(model, water, state, rudder, next_rudder, step), next_rudder
    return OUT_OF_TIME, len(log)
