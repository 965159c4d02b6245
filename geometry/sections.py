"""A hull lofted through the sections of an offset table."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calcsheet.errors import InputError, located, require_finite
from calcsheet.records import Floats, Record, frozen_floats
from geometry.closure import closed_solid
from geometry.hull import Hull
from geometry.solid import Solid


@dataclass(frozen=True, eq=False)
class Section(Record):
    """One side of a station: (half breadth, height) points from the keel up to the deck."""

    x: float
    points: Floats

    def __post_init__(self) -> None:
        require_finite(x=self.x)
        points = frozen_floats(self.points)
        object.__setattr__(self, "points", points)
        with located(f"station x = {self.x:g}"):
            if points.ndim != 2 or points.shape[1] != 2 or not points.size:
                raise InputError("it has no points. Give pairs of half breadth and height.")
            if not np.isfinite(points).all():
                raise InputError("an offset is not a number. Give a half breadth and a height.")
            if points[:, 0].min() < 0:
                raise InputError(
                    f"the half breadth {points[:, 0].min():g} is negative. Give the port side only."
                )
            if (falls := np.flatnonzero(np.diff(points[:, 1]) < 0)).size:
                raise InputError(
                    f"the section turns downward after z = {points[falls[0], 1]:g}. List its "
                    "points from the keel to the deck; a hull with a tunnel needs a mesh file."
                )


def hull_from_sections(sections: Iterable[Section], length: float | None = None) -> Hull:
    """A symmetric hull with straight lines between the offsets, and a flat bottom, deck and ends.

    Two sections at one x, the aft one first, make a step such as the break of a forecastle.
    """
    ordered = sorted(sections, key=lambda section: section.x)
    if len({section.x for section in ordered}) < 2:
        raise InputError("a hull needs sections at two stations or more. Add stations.")
    contours = [_contour(section) for section in ordered]
    on_centre_plane = np.array([1.0, 0.0, 1.0])
    contours = [contours[0] * on_centre_plane, *contours, contours[-1] * on_centre_plane]
    port_side = [face for aft, fore in pairwise(contours) for face in _plating(aft, fore)]
    return Hull(mirrored_solid(np.array(port_side)), length)


def mirrored_solid(port_side: Floats) -> Solid:
    """The solid between triangles on the port side and their mirror image."""
    # Where the half breadth is zero the two sides would coincide as a fin without volume.
    port_side = port_side[(port_side[:, :, 1] != 0).any(axis=1)]
    starboard_side = (port_side * [1, -1, 1])[:, ::-1]
    return closed_solid(np.concatenate([port_side, starboard_side]))[0]


def _contour(section: Section) -> Floats:
    y, z = section.points.T
    y, z = np.r_[0.0, y, 0.0], np.r_[z[0], z, z[-1]]
    return np.column_stack([np.full(len(y), section.x), y, z])


def _plating(aft: Floats, fore: Floats) -> Iterator[Sequence[Floats]]:
    """Triangles between two contours: bottom to bottom, deck to deck, and the side by height."""
    yield from _patch(aft[0], aft[1], fore[1], fore[0])
    i = j = 1
    aft_top, fore_top = len(aft) - 2, len(fore) - 2
    while i < aft_top or j < fore_top:
        aft_next = aft[i + 1, 2] if i < aft_top else np.inf
        fore_next = fore[j + 1, 2] if j < fore_top else np.inf
        if aft_next == fore_next or (i + 1 == aft_top and j + 1 == fore_top):
            yield from _patch(aft[i], aft[i + 1], fore[j + 1], fore[j])
            i, j = i + 1, j + 1
        elif aft_next < fore_next:
            yield aft[i], aft[i + 1], fore[j]
            i += 1
        else:
            yield aft[i], fore[j + 1], fore[j]
            j += 1
    yield from _patch(aft[-2], aft[-1], fore[-1], fore[-2])


def _patch(a: Floats, b: Floats, c: Floats, d: Floats) -> list[Sequence[Floats]]:
    """A twisted quadrilateral split at its centre has the volume of the ruled surface."""
    is_triangle = (a == b).all() or (c == d).all()
    if is_triangle or np.dot(np.cross(b - a, c - a), d - a) == 0:
        return [(a, b, c), (a, c, d)]
    centre = (a + b + c + d) / 4
    return [(a, b, centre), (b, c, centre), (c, d, centre), (d, a, centre)]
