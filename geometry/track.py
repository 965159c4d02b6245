"""The axis of a fairway, in chart axes: x east, y north."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from calcsheet.errors import InputError
from calcsheet.records import Floats, Record, frozen_floats


@dataclass(frozen=True, eq=False)
class Track(Record):
    """Straight legs through points; inbound runs from the first point to the last."""

    points: Floats

    def __post_init__(self) -> None:
        points = frozen_floats(self.points)
        if points.ndim != 2 or points.shape[1] != 2 or not np.isfinite(points).all():
            raise InputError("track is not a list of points. Give it as [[x, y], [x, y], …].")
        points = frozen_floats(points[np.r_[True, np.diff(points, axis=0).any(axis=1)]])
        if len(points) < 2:
            raise InputError("track has no length. Give two different points or more.")
        object.__setattr__(self, "points", points)
        turns = (self.tangents[:-1] * self.tangents[1:]).sum(axis=1)
        if (sharp := np.flatnonzero(turns < -1e-9)).size:
            x, y = points[sharp[0] + 1]
            raise InputError(
                f"track turns by more than 90° at ({x:g}, {y:g}). Round the bend with more points."
            )

    @cached_property
    def chainage(self) -> Floats:
        """The distance along the track to each point."""
        return frozen_floats(np.r_[0, np.hypot(*np.diff(self.points, axis=0).T).cumsum()])

    @cached_property
    def tangents(self) -> Floats:
        """The unit direction of each leg."""
        return frozen_floats(np.diff(self.points, axis=0) / np.diff(self.chainage)[:, None])

    @property
    def length(self) -> float:
        return float(self.chainage[-1])

    def reversed(self) -> "Track":
        return Track(self.points[::-1])

    def at(self, distance: ArrayLike) -> tuple[Floats, Floats]:
        """Points and tangents at distances along the track, which runs straight on at its ends."""
        along = np.asarray(distance, dtype=np.float64)
        leg = np.searchsorted(self.chainage[1:-1], along, side="right")
        beyond = (along - self.chainage[leg])[..., None]
        return self.points[leg] + beyond * self.tangents[leg], self.tangents[leg]

    def distance_to(self, point: ArrayLike) -> float:
        """The distance along the track to its point nearest to another."""
        from shapely import LineString, Point

        return float(LineString(self.points).project(Point(np.asarray(point))))
