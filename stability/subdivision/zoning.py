"""The ship divided into zones and deck bands, and which compartments lie where."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from calcsheet.errors import InputError, require_finite
from geometry.compartments import NEGLIGIBLE_SHARE
from geometry.ship import Ship, Side
from geometry.solid import Span

OUTWARD: dict[Side, int] = {"starboard": -1, "port": 1}

#: Boundaries closer together than this, in metres, are one boundary.
SAME_PLACE = 1e-6


class Piece(NamedTuple):
    """The part of one compartment in one zone and one band."""

    compartment: int
    band: int
    y: Span


@dataclass(frozen=True)
class Zoning:
    limits: tuple[float, ...]  # from the aft terminal to the forward one
    levels: tuple[float, ...]  # band i lies between levels i and i + 1
    pieces: tuple[tuple[Piece, ...], ...]  # by zone

    @property
    def length(self) -> float:
        return self.limits[-1] - self.limits[0]


def zoning_of(ship: Ship, terminals: Span | None, zones: Sequence[float] | None) -> Zoning:
    """Zones end at every transverse bulkhead, unless `zones` gives their inner limits."""
    hull = ship.hull.solid
    aft, fore = terminals or hull.bounds[0]
    require_finite(aft_terminal=aft, forward_terminal=fore)
    least, greatest = hull.bounds[0]
    if max(abs(aft - least), abs(fore - greatest)) > 0.2 * (greatest - least):
        raise InputError(
            f"terminals = [{aft:g}, {fore:g}] are not at the ends of the hull. "
            f"Give the aft one first, near [{least:.4g}, {greatest:.4g}]."
        )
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
                    pieces[zone].append(Piece(number, band, piece.bounds[1]))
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
