"""The kernel on which all hydrostatics rest: what lies below a water plane, and in it.

Volumes are sums of tetrahedra whose apex lies on the plane, so the lid adds nothing. The water
plane's own properties come from the cut edges by Green's theorem. A corner exactly on the plane
counts as dry, with no tolerance: a face in the plane gives the limit from below.
"""

import math
from typing import NamedTuple

from calcsheet.records import Floats, Integers
from hydro.compiled import kernel
from hydro.moment_tree import Forest

Vector = tuple[float, float, float]


class Axes(NamedTuple):
    """The level and vertical directions of the sea, in ship axes."""

    forward: Vector
    port: Vector
    up: Vector


class Cut(NamedTuple):
    """Moments in the sea's axes, about the point of the water plane over a chosen pivot."""

    volume: float
    volume_x: float
    volume_y: float
    volume_z: float
    wetted_area: float
    area: float
    area_x: float
    area_y: float
    area_xx: float
    area_yy: float
    area_xy: float


@kernel
def sea_axes(heel: float, pitch: float) -> Axes:
    """Heel (starboard down) about the ship's x axis, then pitch (bow down) about the level y."""
    sin_h, cos_h, sin_p, cos_p = math.sin(heel), math.cos(heel), math.sin(pitch), math.cos(pitch)
    return Axes(
        (cos_p, sin_h * sin_p, cos_h * sin_p),
        (0.0, cos_h, -sin_h),
        (-sin_p, sin_h * cos_p, cos_h * cos_p),
    )


@kernel
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@kernel
def _tetrahedron(a: Vector, b: Vector, c: Vector) -> tuple[float, float, float, float]:
    """6 × volume and 24 × first moments, with the apex at the origin."""
    six = (
        a[0] * (b[1] * c[2] - b[2] * c[1])
        + a[1] * (b[2] * c[0] - b[0] * c[2])
        + a[2] * (b[0] * c[1] - b[1] * c[0])
    )
    return six, six * (a[0] + b[0] + c[0]), six * (a[1] + b[1] + c[1]), six * (a[2] + b[2] + c[2])


@kernel
def cut(
    forest: Forest, solids: Integers, weights: Floats, axes: Axes, pivot: Vector, level: float
) -> Cut:
    """The weighted sum over some solids of the forest, for a plane `level` above the pivot.

    The pivot is relative to the forest's origin.
    """
    triangles, boxes, sums, spans = forest.triangles, forest.boxes, forest.sums, forest.spans
    ex, ey, up = axes
    o = (pivot[0] + level * up[0], pivot[1] + level * up[1], pivot[2] + level * up[2])
    ox, oy, oz = dot(ex, o), dot(ey, o), dot(up, o)
    slope = (abs(up[0]), abs(up[1]), abs(up[2]))

    volume = mx = my = mz = wetted = 0.0  # clipped triangles, in the sea's axes
    whole = wx = wy = wz = 0.0  # whole boxes, in ship axes
    area = sx = sy = ixx = iyy = ixy = 0.0
    for which in range(len(solids)):
        weight = weights[which]
        base, leaves = forest.trees[solids[which], 0], forest.trees[solids[which], 1]
        node = 1
        while node:
            n = base + node
            height = dot(up, (boxes[n, 0], boxes[n, 1], boxes[n, 2])) - oz
            reach = dot(slope, (boxes[n, 3], boxes[n, 4], boxes[n, 5]))
            if height < -reach:
                six = sums[n, 0] - dot(o, (sums[n, 1], sums[n, 2], sums[n, 3]))
                whole += weight * six
                wx += weight * (sums[n, 4] - dot(o, (sums[n, 7], sums[n, 8], sums[n, 9])))
                wy += weight * (sums[n, 5] - dot(o, (sums[n, 10], sums[n, 11], sums[n, 12])))
                wz += weight * (sums[n, 6] - dot(o, (sums[n, 13], sums[n, 14], sums[n, 15])))
                wetted += weight * sums[n, 16]
            elif height <= reach:
                if node < leaves:
                    node *= 2
                    continue
                for t in range(spans[n, 0], spans[n, 1]):
                    a = (triangles[t, 0], triangles[t, 1], triangles[t, 2])
                    b = (triangles[t, 3], triangles[t, 4], triangles[t, 5])
                    c = (triangles[t, 6], triangles[t, 7], triangles[t, 8])
                    az, bz, cz = dot(up, a) - oz, dot(up, b) - oz, dot(up, c) - oz
                    wet = (az < 0) + (bz < 0) + (cz < 0)
                    if wet == 0:
                        continue
                    a = (dot(ex, a) - ox, dot(ey, a) - oy, az)
                    b = (dot(ex, b) - ox, dot(ey, b) - oy, bz)
                    c = (dot(ex, c) - ox, dot(ey, c) - oy, cz)
                    if wet >= 2:
                        six, tx, ty, tz = _tetrahedron(a, b, c)
                        volume += weight * six
                        mx, my, mz = mx + weight * tx, my + weight * ty, mz + weight * tz
                        wetted += weight * triangles[t, 9]
                        if wet == 3:
                            continue
                    # Make a the corner that is alone on its side; its tip is added or taken off.
                    if (az < 0) == (bz < 0):
                        a, b, c = c, a, b
                    elif (az < 0) == (cz < 0):
                        a, b, c = b, c, a
                    tip = weight if wet == 1 else -weight
                    f, g = a[2] / (a[2] - b[2]), a[2] / (a[2] - c[2])
                    px, py = a[0] + f * (b[0] - a[0]), a[1] + f * (b[1] - a[1])
                    qx, qy = a[0] + g * (c[0] - a[0]), a[1] + g * (c[1] - a[1])
                    twice = tip * (qx * py - px * qy)  # the lid runs from q to p
                    six = -a[2] * twice
                    volume += six
                    mx += six * (a[0] + px + qx)
                    my += six * (a[1] + py + qy)
                    mz += six * a[2]
                    wetted += tip * f * g * triangles[t, 9]
                    area += twice
                    sx += twice * (px + qx)
                    sy += twice * (py + qy)
                    ixx += twice * (px * px + px * qx + qx * qx)
                    iyy += twice * (py * py + py * qy + qy * qy)
                    ixy += twice * (2 * px * py + px * qy + qx * py + 2 * qx * qy)
            # On to the next node that is not below this one; past the root that is node 0.
            while node & 1:
                node >>= 1
            if node:
                node += 1

    # The boxes' moment about o is Σ (D − o·N)(S + o)/24 − o Σ (D − o·N)/6.
    about_o = (wx - 3 * whole * o[0], wy - 3 * whole * o[1], wz - 3 * whole * o[2])
    return Cut(
        (volume + whole) / 6,
        (mx + dot(ex, about_o)) / 24,
        (my + dot(ey, about_o)) / 24,
        (mz + dot(up, about_o)) / 24,
        wetted,
        area / 2,
        sx / 6,
        sy / 6,
        ixx / 12,
        iyy / 12,
        ixy / 24,
    )
