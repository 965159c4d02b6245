"""The distance b from the shell to each longitudinal bulkhead (SOLAS II-1/7-1.1)."""

from collections import defaultdict
from itertools import pairwise

import numpy as np

from calcsheet.records import Floats
from geometry.ship import Ship, Side
from geometry.solid import Span
from stability.subdivision.zoning import OUTWARD, SAME_PLACE, Zoning

_POINTS_PER_STRETCH = 33


class Barriers:
    """The longitudinal bulkheads of a ship, seen from one side at the deepest waterline.

    A bulkhead is known by its offset: its distance from the centre plane towards that side.
    """

    def __init__(self, ship: Ship, zoning: Zoning, side: Side, draught: float) -> None:
        self._limits = zoning.limits
        self._extents: list[dict[float, Span]] = []
        for (aft, fore), pieces in zip(pairwise(zoning.limits), zoning.pieces, strict=True):
            ends: dict[float, list[float]] = defaultdict(list)
            for number in {piece.compartment for piece in pieces}:
                space = ship.compartments[number]
                for y in space.boundaries(1):
                    ends[OUTWARD[side] * y + 0.0] += np.clip(
                        space.solid.bounds[0], aft, fore
                    ).tolist()
            spans = {offset: (min(x), max(x)) for offset, x in ends.items()}
            self._extents.append({o: s for o, s in spans.items() if s[1] - s[0] > 4 * SAME_PLACE})

        bulkhead_ends = [x for zone in self._extents for span in zone.values() for x in span]
        knots = np.unique([*zoning.limits, *bulkhead_ends])
        # Just inside each stretch, so that a step in the shell counts on its own side.
        inside = np.linspace(1e-9, 1 - 1e-9, _POINTS_PER_STRETCH)
        self._x = (knots[:-1, None] + np.diff(knots)[:, None] * inside).ravel()
        outlines = [ring * [1, OUTWARD[side]] for ring in ship.hull.solid.waterline(draught)]
        self._shell = _half_breadths(outlines, self._x)

    def beside(self, zone: int, x: Span) -> list[float]:
        """The bulkheads that run along the whole of a stretch of a zone."""
        return [
            offset
            for offset, (aft, fore) in self._extents[zone].items()
            if aft - SAME_PLACE <= x[0] and x[1] <= fore + SAME_PLACE
        ]

    def penetrations(self, zones: range) -> dict[float, float]:
        """b by offset, for a damage that spans the zones."""
        extents: dict[float, list[Span]] = defaultdict(list)
        for zone in zones:
            for offset, span in self._extents[zone].items():
                extents[offset].append(span)
        damage = self._along((self._limits[zones.start], self._limits[zones.stop]))
        found = {}
        for offset, spans in extents.items():
            stretches = [self._along(span) for span in spans]
            lengths = [fore - aft for aft, fore in spans]
            mean = np.average([_mean(*stretch) for stretch in stretches], weights=lengths) - offset
            allowed = _best_plane(*damage, offset, (spans[0][0], spans[-1][1]), float(mean))
            found[offset] = max(allowed, 0.0)
        return found

    def _along(self, span: Span) -> tuple[Floats, Floats]:
        part = slice(*np.searchsorted(self._x, span))
        return self._x[part], self._shell[part]


def _half_breadths(outlines: list[Floats], x: Floats) -> Floats:
    """The outermost y of the outlines at each x; 0 where the hull overhangs the water."""
    start, end = np.concatenate(outlines), np.concatenate([np.roll(o, 1, axis=0) for o in outlines])
    shell = np.full(len(x), -np.inf)
    first = np.searchsorted(x, np.minimum(start[:, 0], end[:, 0]))
    last = np.searchsorted(x, np.maximum(start[:, 0], end[:, 0]))
    for edge in np.flatnonzero(last > first):
        (x0, y0), (x1, y1), part = start[edge], end[edge], slice(first[edge], last[edge])
        shell[part] = np.maximum(shell[part], y0 + (x[part] - x0) * (y1 - y0) / (x1 - x0))
    return np.where(np.isfinite(shell), shell, 0.0)


def _mean(x: Floats, y: Floats) -> float:
    return float(np.trapezoid(y, x) / (x[-1] - x[0]))


def _best_plane(x: Floats, shell: Floats, offset: float, bulkhead: Span, most: float) -> float:
    """The greatest b of a vertical plane that touches the bulkhead, up to `most`.

    b is the plane's mean distance from the shell over the damage length, but no more than twice
    its least distance. That is concave in the plane's slope, so a narrowing grid finds its top.
    """
    middle, mean_shell = (x[0] + x[-1]) / 2, _mean(x, shell)
    if min(mean_shell - offset, 2 * (shell.min() - offset)) >= most - SAME_PLACE:
        return most
    centre, width = 0.0, 4 * (shell.max() + abs(offset)) / (x[-1] - x[0])
    for _ in range(6):
        slopes = centre + width * np.linspace(-1, 1, 21)
        at_middle = offset + np.maximum(*(slopes * (middle - end) for end in bulkhead))
        least = (shell - slopes[:, None] * (x - middle)).min(axis=1) - at_middle
        b = np.minimum(mean_shell - at_middle, 2 * least)
        centre, width = slopes[b.argmax()], width / 10
    return min(float(b.max()), most)
