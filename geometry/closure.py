"""From loose triangles to a solid that can be trusted, or to an error that says where it leaks."""

import operator
from functools import reduce

import numpy as np

from calcsheet.errors import InputError
from calcsheet.records import Floats, Integers
from geometry.solid import Solid

_WELD_FRACTION = 2.0**-32  # of the mesh's size: round-off in a file, never a real gap


def closed_solid(triangles: Floats) -> tuple[Solid, tuple[str, ...]]:
    """The solid that the triangles enclose, and a note on each repair that it took."""
    if len(triangles) == 0:
        raise InputError("the mesh has no triangles. Export the hull again.")
    if not np.isfinite(triangles).all():
        raise InputError("the mesh has a coordinate that is not a number. Export the hull again.")
    solid = welded(triangles)
    _require_closed(solid)
    bodies = [body for body in solid.bodies() if abs(body.volume) > 1e-12 * solid.size**3]
    if not bodies:
        raise InputError("the mesh encloses no volume. Export the hull as a closed solid.")
    notes = []
    if any(body.volume < 0 for body in bodies):
        notes.append("Faces of the hull mesh that pointed inward were turned outward.")
    if len(bodies) == 1:
        return (solid.reversed() if solid.volume < 0 else solid), tuple(notes)
    outward = [body.reversed() if body.volume < 0 else body for body in bodies]
    united = reduce(operator.or_, outward)
    if united.volume < (1 - 1e-9) * sum(body.volume for body in outward):
        notes.append(
            "Bodies of the hull mesh overlap. They were united: shared volume counts once."
        )
    return united, tuple(notes)


def welded(triangles: Floats) -> Solid:
    """Join corners that coincide, and drop the triangles that this collapses."""
    corners = triangles.reshape(-1, 3)
    grain = _WELD_FRACTION * (float(np.ptp(corners, axis=0).max()) or 1.0)
    cells = np.rint((corners - corners[0]) / grain).astype(np.int64)
    _, first, index = np.unique(cells, axis=0, return_index=True, return_inverse=True)
    faces = index.reshape(-1, 3)
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    used, faces = np.unique(faces, return_inverse=True)
    return Solid(corners[first][used], faces.reshape(-1, 3))


def _require_closed(solid: Solid) -> None:
    """Each edge must be run as often one way as the other."""
    if not len(solid.faces):
        raise InputError("every triangle of the mesh is a line or a point. Export the hull again.")
    start, end = solid.faces.ravel(), np.roll(solid.faces, -1, axis=1).ravel()
    count = len(solid.vertices)
    keys, edge = np.unique(
        np.minimum(start, end) * count + np.maximum(start, end), return_inverse=True
    )
    balance = np.bincount(edge, weights=np.sign(end - start))
    ends = np.column_stack(np.divmod(keys, count))
    if len(free := ends[balance % 2 != 0]):
        y = solid.vertices[:, 1]
        if y.min() * y.max() >= 0 and np.mean(np.abs(y[free]) < 1e-6 * solid.size) > 0.3:
            raise InputError("the mesh is half a hull, open at y = 0. Export both sides, closed.")
        raise InputError(
            f"the mesh is not closed: {len(free)} edges are open, {_place(solid, free)}. "
            "Close it there, the deck included, and export it again."
        )
    if len(clashing := ends[balance != 0]):
        raise InputError(
            f"some faces of the mesh point inward and others outward, {_place(solid, clashing)}. "
            "Unify the normals and export it again."
        )


def _place(solid: Solid, edges: Integers) -> str:
    points = solid.vertices[edges.ravel()]
    spans = zip("xyz", points.min(axis=0), points.max(axis=0), strict=True)
    return "within " + ", ".join(f"{axis} = [{low:.4g}, {high:.4g}]" for axis, low, high in spans)
