"""The look-ahead autopilot of Koeman (1983), with gains from the vessel's own linearised model.

    a δ̇ + δ = c Δψ + d r + e Δy + f Δvc

Δψ is the direction of the track's tangent ahead less the course over the ground, Δy the distance
to that tangent, and Δvc the cross-current ahead less that here; all are positive to starboard.
A head current makes the course over the ground swing further for the same heading, so c is scaled
by her speed over the ground as a share of that through the water.
"""

import math
from dataclasses import dataclass

import numpy as np

from calcsheet.errors import InputError, require_finite, require_positive
from calcsheet.records import Floats, Record
from manoeuvre.motion.equations import Model
from manoeuvre.motion.mmg import forces

# What the helmsman minds equally (Bryson's rule): this offset, this rudder, this use of its rate.
_OFFSET_IN_LENGTHS = 0.05
_RUDDER = math.radians(10)
_SHARE_OF_RUDDER_RATE = 0.5
_LAG_IN_LENGTHS = 0.05


@dataclass(frozen=True)
class Autopilot(Record):
    """Gains in degrees of rudder."""

    look_ahead: float  # Δs, m
    lag: float  # a, s
    course_gain: float  # c, per degree
    yaw_rate_gain: float  # d, per degree a second
    offset_gain: float  # e, per metre
    current_gain: float  # f, per m/s

    def __post_init__(self) -> None:
        require_finite(**vars(self))
        require_positive(look_ahead=self.look_ahead, lag=self.lag)


def tuned_autopilot(model: Model, speed: float, rudder_rate: float) -> Autopilot:
    """Feedback by least quadratic cost; look-ahead and current gain for no steady error."""
    length = model.forces.length
    mass, damping, carried = _linearised(model, speed)
    sway_and_yaw = np.linalg.solve(mass, damping + carried).astype(np.float64)
    c, d, e = _feedback(sway_and_yaw, math.radians(rudder_rate) * length / speed)

    # On a circle of curvature κ: r = κ, Δψ = κ Δs and Δy = −κ Δs²/2 must order the steady rudder.
    needed = _steady_rudder(damping, (damping + carried)[:, 1]) - d
    look_ahead = (c - math.sqrt(max(c * c - 2 * e * needed, 0.0))) / e
    look_ahead = min(max(look_ahead, 0.25), 3.0)

    # In a cross-current that grows at a rate g along the track she must yaw at −g to hold her
    # course, while the current turns her hull at +g. Her own mass then follows a straight line.
    yaw_forces = -2 * damping[:, 1]
    yaw_forces[0] += model.inertia.added_surge / length**3
    f = (_steady_rudder(damping, yaw_forces) + d) / look_ahead
    return Autopilot(
        look_ahead=look_ahead * length,
        lag=_LAG_IN_LENGTHS * length / speed,
        course_gain=c,
        yaw_rate_gain=d * length / speed,
        offset_gain=math.degrees(e) / length,
        current_gain=math.degrees(f) / speed,
    )


def is_stable(model: Model, speed: float, pilot: Autopilot) -> bool:
    """Whether a small disturbance on a straight track dies out."""
    mass, damping, carried = _linearised(model, speed)
    time = model.forces.length / speed
    gains = (
        pilot.course_gain,
        pilot.yaw_rate_gain / time,
        math.radians(pilot.offset_gain) * model.forces.length,
    )
    loop = _closed_loop(np.linalg.inv(mass) @ (damping + carried), pilot.lag / time, *gains)
    return bool(np.linalg.eigvals(loop).real.max() < -1e-9)


def _closed_loop(sway_and_yaw: Floats, lag: float, c: float, d: float, e: float) -> Floats:
    """The rates of v, r, ψ, y and δ."""
    loop = np.zeros((5, 5))
    loop[:2, [0, 1, 4]] = sway_and_yaw
    loop[2, 1] = loop[3, 0] = loop[3, 2] = 1
    loop[4] = np.array([-c, d, -c, -e, -1]) / lag
    return loop


def _linearised(model: Model, speed: float) -> tuple[Floats, Floats, Floats]:
    """Sway and yaw in units of L and U: mass, and the forces and centripetal terms by v, r, δ."""
    length = model.forces.length
    m, xg, izz, mx, my, jz = model.inertia

    def lateral(v: float, r: float, rudder: float) -> Floats:
        _, y, n = forces(
            model.forces, speed, v * speed, r * speed / length, rudder, model.revolutions
        )
        return np.array([y / (length * speed) ** 2, n / (length**3 * speed**2)])

    nudge = 1e-5
    damping = np.column_stack([lateral(*d) - lateral(*-d) for d in nudge * np.eye(3)]) / (2 * nudge)
    coupling = m * xg / length**4
    mass = np.array([[(m + my) / length**3, coupling], [coupling, (izz + jz) / length**5]])
    return mass, damping, np.array([[0, -(m + mx) / length**3, 0], [0, -coupling, 0]])


def _steady_rudder(damping: Floats, other_forces: Floats) -> float:
    """The rudder that, with some drift, balances a side force and a moment."""
    return float(np.linalg.solve(damping[:, [0, 2]], -other_forces)[1])


def _feedback(sway_and_yaw: Floats, rudder_rate: float) -> tuple[float, float, float]:
    """The LQR problem for v, r, ψ, y and δ, held to the three terms that the law feeds back."""
    from scipy.linalg import solve_continuous_lyapunov
    from scipy.optimize import minimize

    weights = np.diag([0, 0, 0, _OFFSET_IN_LENGTHS**-2, _RUDDER**-2])
    # What she must recover from: a step in the cross-current, a kink in the track, an offset.
    upsets = np.array([[-1, 0, 1, 0, 0], [0, 0, 1, 0, 0], [0, 0, 0, 1, 0]])

    def cost(logarithms: Floats) -> float:
        c, d, e = np.exp(logarithms)
        loop = _closed_loop(sway_and_yaw, _LAG_IN_LENGTHS, c, -d, e)
        if (growth := np.linalg.eigvals(loop).real.max()) > -1e-6:
            return float(1e3 + growth)  # leads the search towards stability
        effort = np.outer(loop[4], loop[4]) / (_SHARE_OF_RUDDER_RATE * rudder_rate) ** 2
        value = solve_continuous_lyapunov(loop.T, -(weights + effort))
        return math.log(np.trace(upsets @ value @ upsets.T))

    starts = [np.log([c, d, c / 8]) for c in (0.5, 2, 8) for d in (0.5, 2, 8, 32)]
    start = min(starts, key=cost)
    best = minimize(cost, start, method="Nelder-Mead", tol=1e-6, options={"maxiter": 2000})
    if best.fun >= 1e3 - 1:
        raise InputError("no autopilot can hold her on a track. Check her rudder_area and speed.")
    c, d, e = np.exp(best.x).tolist()
    return c, -d, e
