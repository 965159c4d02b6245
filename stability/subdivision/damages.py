"""Every damage that the zoning tells apart, and the compartments that each one opens."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geometry.ship import Side
from stability.subdivision.penetration import Barriers
from stability.subdivision.zoning import OUTWARD, SAME_PLACE, Zoning

Spaces = frozenset[int]


@dataclass(frozen=True)
class Layer:
    """The damages to one side of a group of zones that end between two penetrations."""

    side: Side
    zones: range
    number: int
    penetrations: tuple[float, float]
    bands: tuple[Spaces, ...]  # what they can open in each deck band


class Height(NamedTuple):
    """The damages of a layer that end between two decks. `upper` is None at the top of the hull."""

    lower: float | None  # the deck below, if that is above the waterline
    upper: float | None
    extents: dict[Spaces, float]  # what floods, with the lowest height from which it does


def groups(zoning: Zoning, longest_damage: float, max_zones: int | None) -> Iterator[range]:
    """Runs of adjacent zones that one damage can reach from end to end."""
    count = len(zoning.pieces)
    for size in range(1, min(count, max_zones or count) + 1):
        for first in range(count - size + 1):
            if zoning.limits[first + size - 1] - zoning.limits[first + 1] < longest_damage:
                yield range(first, first + size)


def layers(
    zoning: Zoning, barriers: Barriers, side: Side, zones: range, breadth: float
) -> list[Layer]:
    """One layer up to each longitudinal bulkhead that changes what floods, and one up to B/2."""
    half = breadth / 2
    depth_of = barriers.penetrations(zones)
    depths = sorted({b for b in depth_of.values() if SAME_PLACE < b < half - SAME_PLACE} | {half})
    found: list[Layer] = []
    for depth in depths:
        intact = {offset for offset, b in depth_of.items() if b >= depth - SAME_PLACE}
        bands: list[set[int]] = [set() for _ in zoning.levels[1:]]
        for zone in zones:
            for piece in zoning.pieces[zone]:
                stop = max(intact.intersection(barriers.beside(zone, piece.x)), default=-math.inf)
                if max(OUTWARD[side] * y for y in piece.y) > stop + SAME_PLACE:
                    bands[piece.band].add(piece.compartment)
        opened = tuple(map(frozenset, bands))
        start = found[-1].penetrations[1] if found else 0.0
        if found and found[-1].bands == opened:
            start = found.pop().penetrations[0]
        found.append(Layer(side, zones, len(found) + 1, (start, depth), opened))
    return found


def heights(
    layer: Layer, levels: Sequence[float], draught: float, local_draught: float
) -> list[Height]:
    """One height up to each deck above the waterline that changes what floods.

    Each holds its lesser extents: the same damage from every deck below the waterline upward.
    """
    found: list[Height] = []
    for top in range(1, len(levels)):
        if levels[top] <= draught:
            continue
        extents: dict[Spaces, float] = {}
        for bottom in range(top):
            if levels[bottom] <= max(draught, local_draught):
                extents.setdefault(frozenset().union(*layer.bands[bottom:top]), levels[bottom])
        lower = found[-1].upper if found else None
        if found and found[-1].extents == extents:
            lower = found.pop().lower
        found.append(Height(lower, levels[top] if top < len(levels) - 1 else None, extents))
    return found
