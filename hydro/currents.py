"""Steady currents in chart axes: u east and v north, in m/s."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calcsheet.errors import InputError, require_finite
from calcsheet.records import Floats, Record, frozen_floats
from hydro.compiled import kernel

#: No navigable water runs faster, in m/s; a larger value is a wrong unit or a code for "no value".
FASTEST_CURRENT = 10.0


class Grid(NamedTuple):
    x: Floats
    y: Floats
    velocity: Floats  # by x, by y, then u and v


@dataclass(frozen=True, eq=False, repr=False)
class Current(Record):
    """Velocities on a rectangular grid, NaN where it is dry. A grid of one point is uniform."""

    grid: Grid

    @property
    def finest_spacing(self) -> float:
        return float(min(np.diff(axis).min(initial=np.inf) for axis in self.grid[:2]))

    @property
    def greatest_speed(self) -> float:
        return float(np.nanmax(np.linalg.norm(self.grid.velocity, axis=2)))

    def __repr__(self) -> str:
        return f"Current({len(self.grid.x)} × {len(self.grid.y)}, ≤ {self.greatest_speed:.3g} m/s)"

    def scaled(self, factor: float) -> "Current":
        return Current(self.grid._replace(velocity=frozen_floats(self.grid.velocity * factor)))

    def at(self, points: ArrayLike) -> Floats:
        """u and v at each point; NaN outside the field and next to a dry cell."""
        where = np.asarray(points, dtype=np.float64)
        velocities = np.empty(where.shape)
        _sample_all(self.grid, where.reshape(-1, 2).copy(), velocities.reshape(-1, 2))
        return velocities


def uniform_current(speed: float, to: float) -> Current:
    """A current that is the same everywhere, going `to` a compass direction."""
    require_finite(speed=speed, to=to)
    if not 0 <= speed <= FASTEST_CURRENT:
        raise InputError(f"speed = {speed:g} is no current. Give 0 to {FASTEST_CURRENT:g} m/s.")
    velocity = speed * np.array([[[math.sin(math.radians(to)), math.cos(math.radians(to))]]])
    return Current(Grid(frozen_floats([0]), frozen_floats([0]), frozen_floats(velocity)))


def current_field(x: ArrayLike, y: ArrayLike, u: ArrayLike, v: ArrayLike) -> Current:
    """A field from points of a rectangular grid, in any order. A missing or NaN point is dry."""
    rows = np.column_stack([x, y, u, v]).astype(np.float64)
    if not np.isfinite(rows[:, :2]).all():
        raise InputError("a point of the current field has no x or y. Give both for every point.")
    speeds = np.hypot(rows[:, 2], rows[:, 3])
    if (too_fast := np.flatnonzero(speeds > FASTEST_CURRENT)).size:
        at = too_fast[0]
        raise InputError(
            f"the current at ({rows[at, 0]:g}, {rows[at, 1]:g}) is {speeds[at]:.4g} m/s. Give m/s "
            'or name the unit in the header, as "u [cm/s]", and leave dry cells empty.'
        )
    if np.isnan(speeds).all():
        raise InputError("the current field has no wet point. Give u and v.")
    xs, column = np.unique(rows[:, 0], return_inverse=True)
    ys, row = np.unique(rows[:, 1], return_inverse=True)
    if min(len(xs), len(ys)) < 2 or len(xs) * len(ys) > 20 * len(rows):
        raise InputError(_NO_GRID)
    velocity = np.full((len(xs), len(ys), 2), np.nan)
    velocity[column, row] = rows[:, 2:]
    same = np.isclose(velocity[column, row], rows[:, 2:], rtol=0, atol=0, equal_nan=True)
    if (clashing := np.flatnonzero(~same.all(axis=1))).size:
        at = clashing[0]
        raise InputError(
            f"the point ({rows[at, 0]:g}, {rows[at, 1]:g}) has two different currents. Keep one."
        )
    wet = np.isfinite(velocity).all(axis=2)
    if not (wet[1:, 1:] & wet[:-1, 1:] & wet[1:, :-1] & wet[:-1, :-1]).any():
        raise InputError(_NO_GRID)
    velocity[~wet] = np.nan
    return Current(Grid(frozen_floats(xs), frozen_floats(ys), frozen_floats(velocity)))


_NO_GRID = (
    "the points of the current field form no grid along x and y. "
    "Export the field on a rectangular grid, at least two points each way."
)


@kernel
def interval_of(axis: Floats, value: float) -> int:
    """The interval of an ascending axis that holds the value, or the nearest one."""
    low, high = 0, len(axis) - 1
    while high - low > 1:
        middle = (low + high) // 2
        if axis[middle] <= value:
            low = middle
        else:
            high = middle
    return low


@kernel
def sample(grid: Grid, x: float, y: float) -> tuple[float, float, float, float]:
    """u and v, bilinear in the cell, and the water's own acceleration (V·∇)V."""
    xs, ys, w = grid
    if len(xs) == 1:
        return w[0, 0, 0], w[0, 0, 1], 0.0, 0.0
    if not (xs[0] <= x <= xs[-1] and ys[0] <= y <= ys[-1]):
        return math.nan, math.nan, math.nan, math.nan
    i, j = interval_of(xs, x), interval_of(ys, y)
    dx, dy = xs[i + 1] - xs[i], ys[j + 1] - ys[j]
    s, t = (x - xs[i]) / dx, (y - ys[j]) / dy
    u, u_s, u_t = _bilinear(w[i, j, 0], w[i + 1, j, 0], w[i, j + 1, 0], w[i + 1, j + 1, 0], s, t)
    v, v_s, v_t = _bilinear(w[i, j, 1], w[i + 1, j, 1], w[i, j + 1, 1], w[i + 1, j + 1, 1], s, t)
    return u, v, u * u_s / dx + v * u_t / dy, u * v_s / dx + v * v_t / dy


@kernel
def _bilinear(
    f00: float, f10: float, f01: float, f11: float, s: float, t: float
) -> tuple[float, float, float]:
    twist = f11 - f10 - f01 + f00
    along_s = f10 - f00 + t * twist
    return f00 + t * (f01 - f00) + s * along_s, along_s, f01 - f00 + s * twist


@kernel
def _sample_all(grid: Grid, points: Floats, velocities: Floats) -> None:
    for i in range(len(points)):
        velocities[i, 0], velocities[i, 1], _, _ = sample(grid, points[i, 0], points[i, 1])
