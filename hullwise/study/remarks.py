"""Warnings on a study that is valid, but may not say what its author meant."""

from collections.abc import Sequence

from calcsheet.errors import quoted
from hullwise.files import Source
from hullwise.study.schema import StudyFile


def remarks_on(tables: StudyFile, sources: Sequence[Source]) -> list[str]:
    guessed = [
        f"{source.path.name} is not UTF-8 and was read as Windows-1252. If names look wrong, "
        "save it as UTF-8."
        for source in sources
        if source.encoding_is_guessed
    ]
    return guessed + _idle_particulars(tables) + _idle_planes(tables)


def _idle_particulars(tables: StudyFile) -> list[str]:
    vessels = tables.fairway.vessel if tables.fairway else []
    if tables.ship is None or tables.tidal_window or any(vessel.from_ship for vessel in vessels):
        return []
    return [
        f"ship.{key} serves only her passage, and changes nothing in this study."
        for key in ("breadth", "draught", "displacement")
        if getattr(tables.ship, key)
    ]


def _idle_planes(tables: StudyFile) -> list[str]:
    limits = [limit for space in tables.compartment for limit in (*space.x, *space.y, *space.z)]
    return [
        f"No compartment uses the {kind} {quoted(name)}, so it divides nothing."
        for kind, planes in (("bulkhead", tables.bulkhead), ("deck", tables.deck))
        for name in planes
        if name not in limits and f"-{name}" not in limits
    ]
