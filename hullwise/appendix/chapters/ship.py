"""The hull, its compartments and its openings."""

from collections.abc import Iterator

from geometry.ship import Ship
from hullwise.appendix.document import Block, Chapter, Picture, Table, particulars
from hullwise.figures import fixed, span
from hullwise.plots.arrangement import arrangement
from hullwise.study import Study
from stability.subdivision import SubdivisionResult


def ship_chapter(study: Study, subdivision: SubdivisionResult | None) -> Chapter:
    conditions = subdivision.conditions if subdivision else {}
    draughts = {name: condition.draught for name, condition in conditions.items()}
    return Chapter("The ship", list(_blocks(study.ship, draughts, study.tables.density)))


def _blocks(ship: Ship, draughts: dict[str, float], density: float) -> Iterator[Block]:
    hull = ship.hull
    ends = "" if hull.length else ", taken at the ends of the hull"
    extents = zip("xyz", hull.solid.bounds, strict=True)
    yield particulars(
        f"{ship.name}, of type {ship.type}",
        [
            (f"Length between perpendiculars{ends}", fixed(hull.lpp, 3), "m"),
            *((f"Extent in {axis}", span(*extent), "m") for axis, extent in extents),
            ("Volume of the hull", fixed(hull.solid.volume, 1), "m³"),
            ("Volume in no compartment", fixed(ship.unassigned_volume, 1), "m³"),
            ("Triangles", str(len(hull.solid.faces)), ""),
            ("Density of the water", fixed(density, 3), "t/m³"),
        ],
    )
    yield Picture("The subdivision; compartments carry their numbers.", arrangement(ship, draughts))
    if ship.compartments:
        yield Table(
            "Compartments, clipped to the hull",
            ("No.", "Name", "Use", "x [m]", "y [m]", "z [m]", "Volume [m³]", "Centre x, y, z [m]"),
            "rllrrrrr",
            [
                (
                    str(number),
                    space.name,
                    space.use,
                    *(span(*extent) for extent in space.solid.bounds),
                    fixed(space.solid.volume, 1),
                    ", ".join(fixed(at, 2) for at in space.solid.centroid),
                )
                for number, space in enumerate(ship.compartments, 1)
            ],
        )
    if ship.openings:
        yield Table(
            "Openings",
            ("Name", "Kind", "x [m]", "y [m]", "z [m]", "Leads into"),
            "llrrrl",
            [
                (o.name, o.kind, *(fixed(at, 2) for at in o.position), o.compartment or "")
                for o in ship.openings
            ],
        )
