"""The ship divided into zones and deck bands, and which compartments lie where."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from calcsheet.errors import InputError
from geometry.compartments import NEGLIGIBLE_SHARE
from geometry.ship import Ship, Side
from geometry.solid import Solid, Span

OUTWARD: dict[Side, int] = {"starboard": -1, "port": 1}

#: Boundaries closer together than this, in metres, are one boundary.
SAME_PLACE = 1e-6


class Piece(NamedTuple):
    """The part of one compartment in one zone and one band."""

    compartment: int
    band: int
    x: Span
    y: Span


@dataclass(frozen=True)
class Zoning:
    limits: tuple[float, ...]  # from the aft terminal to the forward one
    levels: tuple[float, ...]  # band i lies between levels i and i + 1
    pieces: tuple[tuple[Piece, ...], ...]  # by zone

    @property
    def length(self) -> float:
        return self.limits[-1] - self.limits[0]


def terminals_of(hull: Solid, draught: float, given: Span | None) -> tuple[Span, list[str]]:
    """The ends of Ls, and a warning if they leave out much of the hull."""
    least, greatest = hull.bounds[0]
    if given is None:
        return (least, greatest), []
    aft, fore = given
    wet_aft, wet_fore = hull.within(z=(-math.inf, draught)).bounds[0]
    rounding, appendage = 0.002 * hull.size, 0.02 * hull.size
    if not (
        least - rounding <= aft <= wet_aft + appendage
        and wet_fore - appendage <= fore <= greatest + rounding
    ):
        raise InputError(
            f"terminals = [{aft:g}, {fore:g}] are not the ends of the buoyant hull. Give the aft "
            f"one first, within the hull, [{least:.5g}, {greatest:.5g}], and around its part "
            f"under water, [{wet_aft:.5g}, {wet_fore:.5g}]."
        )
    if fore - aft >= greatest - least - appendage:
        return given, []
    return given, [
        f"The terminals give Ls = {fore - aft:.2f} m, but the buoyant hull is "
        f"{greatest - least:.2f} m long. A shorter Ls lowers the required index."
    ]


def zoning_of(ship: Ship, terminals: Span, zones: Sequence[float] | None) -> Zoning:
    """Zones end at every transverse bulkhead, unless `zones` gives their inner limits."""
    hull, (aft, fore) = ship.hull.solid, terminals
    if zones is None:
        zones = [x for space in ship.compartments for x in space.boundaries(0)]
    elif outside := [x for x in zones if not aft - SAME_PLACE <= x <= fore + SAME_PLACE]:
        raise InputError(
            f"zones has a limit at x = {outside[0]:g}, beyond the terminals. "
            f"Give limits between {aft:.6g} and {fore:.6g}."
        )
    limits = _between(aft, fore, zones)
    decks = [z for space in ship.compartments for z in space.boundaries(2)]
    levels = _between(*hull.bounds[2], decks)

    # What lies beyond a terminal belongs to the end zone.
    slabs = list(pairwise([-math.inf, *limits[1:-1], math.inf]))
    pieces: list[list[Piece]] = [[] for _ in slabs]
    for number, space in enumerate(ship.compartments):
        for zone, x in _overlapping(slabs, space.solid.bounds[0]):
            in_zone = space.solid.within(x=x)
            for band, z in _overlapping(pairwise(levels), space.solid.bounds[2]):
                piece = in_zone.within(z=z)
                if piece.volume > NEGLIGIBLE_SHARE * space.solid.volume:
                    pieces[zone].append(Piece(number, band, *piece.bounds[:2]))
    return Zoning(limits, levels, tuple(map(tuple, pieces)))


def _between(low: float, high: float, inner: Iterable[float]) -> tuple[float, ...]:
    kept = [float(low)]
    for at in sorted(inner):
        if kept[-1] + SAME_PLACE < at < high - SAME_PLACE:
            kept.append(float(at))
    return (*kept, float(high))


def _overlapping(spans: Iterable[Span], extent: Span) -> list[tuple[int, Span]]:
    return [
        (number, (low, high))
        for number, (low, high) in enumerate(spans)
        if min(high, extent[1]) - max(low, extent[0]) > SAME_PLACE
    ]
