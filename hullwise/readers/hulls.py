"""Hulls from STL files and offset tables."""

import io
import os
from pathlib import Path

import numpy as np

from calcsheet.errors import InputError, located, quoted
from calcsheet.records import Floats
from geometry.closure import closed_solid
from geometry.hull import Hull
from geometry.sections import Section, hull_from_sections
from hullwise.files import Source, read_source
from hullwise.readers.numbers import Decimal
from hullwise.readers.table import Column, read_table

_OFFSETS = {
    "x": Column(("x",), "length"),
    "y": Column(("y", "half breadth", "halfbreadth", "half beam"), "length"),
    "z": Column(("z", "height"), "length"),
}
_LONGEST_SHIP = 600.0  # m


def read_hull(
    path: str | os.PathLike[str], *, length: float | None = None, decimal: Decimal | None = None
) -> Hull:
    """A closed STL mesh in metres, or a table of offsets with the columns x, y and z.

    `length` is between perpendiculars; `decimal` settles a table's decimal mark.
    """
    with located(str(path)):
        return hull_from(read_source(Path(path)), length, decimal)


def hull_from(source: Source, length: float | None, decimal: Decimal | None = None) -> Hull:
    if source.suffix == ".stl":
        solid, repairs = closed_solid(_stl_triangles(source))
        hull = Hull(solid, length, repairs)
    elif source.suffix in (".csv", ".txt", ".tsv"):
        hull = hull_from_sections(_sections(source, decimal), length)
    else:
        raise InputError(
            f"{quoted(source.path.suffix)} is no kind of hull file that hullwise reads. "
            "Export the hull as a closed .stl mesh, or as a .csv table of offsets."
        )
    (aft, fore), (starboard, port), _ = hull.solid.bounds
    warnings = list(hull.warnings)
    if hull.solid.size > _LONGEST_SHIP:
        warnings.append(f"The hull is {hull.solid.size:.0f} m long. Is the file in millimetres?")
    if port - starboard > 1.5 * (fore - aft):
        warnings.append("The hull is much wider than long. Does x run forward in the file?")
    if abs(port + starboard) > 0.05 * (port - starboard):
        warnings.append(f"The hull spans y = [{starboard:.4g}, {port:.4g}], off the centre plane.")
    return hull.replace(warnings=tuple(warnings))


def _stl_triangles(source: Source) -> Floats:
    import trimesh

    content = source.content
    is_binary = len(content) == 84 + 50 * int.from_bytes(content[80:84], "little")
    try:
        if not is_binary:
            content = source.text().encode("ascii", "replace")
            if b"endsolid" not in content[-1000:].lower():
                raise ValueError
        mesh = trimesh.load_mesh(io.BytesIO(content), file_type="stl", process=False)
        return np.asarray(mesh.triangles, dtype=np.float64)
    except Exception:  # trimesh has no error type of its own
        raise InputError("this is no STL mesh, or it is cut short. Export it again.") from None


def _sections(source: Source, decimal: Decimal | None) -> list[Section]:
    table = read_table(source, _OFFSETS, decimal)
    x, y, z = (table.numbers(axis) for axis in "xyz")
    sections = []
    for station in np.unique(x):
        rows = np.flatnonzero(x == station)
        scattered = rows[-1] - rows[0] >= len(rows)
        runs = _keel_to_deck(np.column_stack([y[rows], z[rows]]), scattered)
        sections += [Section(station, points) for points in runs]
    return sections


def _keel_to_deck(points: Floats, scattered: bool) -> list[Floats]:
    """The sections at one station. What stays in doubt is left for `Section` to refuse."""
    z = points[:, 1]
    falls = np.flatnonzero(np.diff(z) < 0) + 1
    if not falls.size:
        return [points]
    if (np.diff(z) <= 0).all():
        return [points[::-1]]
    if not scattered:
        is_step = len(falls) == 1 and z[falls[0]] == z[0] and falls[0] < len(z) - 1
        return np.split(points, falls) if is_step else [points]
    # Rows scattered over the table have no order of their own, so their heights must give one.
    side = z[(z.min() < z) & (z < z.max())]
    if len(np.unique(points, axis=0)) < len(points) or len(set(side)) < len(side):
        return [points]
    return [points[np.argsort(z)]]
