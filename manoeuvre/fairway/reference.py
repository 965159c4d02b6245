"""The cross-current at the reference point, by which a whole field is scaled."""

import numpy as np

from calcsheet.errors import InputError, located
from calcsheet.records import Floats
from geometry.track import Track
from hydro.currents import Current
from manoeuvre.fairway.inputs import Fairway, Phase
from manoeuvre.run import SteeredVessel

_STILL = 1e-6  # m/s


def reference_of(fairway: Fairway) -> tuple[tuple[float, float] | None, dict[Phase, float]]:
    """The reference point, and the cross-current there in each phase.

    By default it is the point of the track where the first phase's cross-current is strongest.
    """
    track = fairway.track
    if not fairway.currents:
        return fairway.reference_point, {}
    if track is None:
        raise InputError("current is given without a track. Give the track that it crosses.")
    point = fairway.reference_point
    if point is None:
        points, _, across = _along_track(track, next(iter(fairway.currents.values())), 0.0)
        strongest = np.flatnonzero(np.abs(across) >= np.abs(across).max() - _STILL)
        x, y = points[strongest[len(strongest) // 2]].tolist()
        point = x, y
    _, (east, north) = track.at(track.distance_to(point))
    strengths = {}
    for phase, current in fairway.currents.items():
        u, v = current.at(point)
        if np.isnan(u):
            raise InputError(
                f"reference_point = [{point[0]:g}, {point[1]:g}] is outside the {phase} current "
                "field or in a dry cell. Move it onto the track."
            )
        across_track = abs(float(u * north - v * east))
        strengths[phase] = across_track if across_track > _STILL else 0.0
    return point, strengths


def require_navigable(track: Track, phase: Phase, current: Current, ship: SteeredVessel) -> None:
    """Refuse a track that leaves the field, and a current that she cannot stem either way."""
    with located(f"{phase} current"):
        points, along, across = _along_track(track, current, ship.vessel.length / 2)
        speeds = np.hypot(along, across)
        if speeds.max() >= ship.speed:
            x, y = points[speeds.argmax()]
            raise InputError(
                f"at ({x:.0f}, {y:.0f}) it runs at {speeds.max():.3g} m/s, and she makes only "
                f"speed = {ship.speed:.3g} m/s through the water. Check both, and their units."
            )


def _along_track(track: Track, current: Current, overhang: float) -> tuple[Floats, Floats, Floats]:
    """Points of the track, with the current along it and across it."""
    count = int(np.clip(4 * track.length / current.finest_spacing, 200, 200_000))
    points, tangents = track.at(np.linspace(-overhang, track.length + overhang, count + 1))
    (u, v), (east, north) = current.at(points).T, tangents.T
    if (unknown := np.flatnonzero(np.isnan(u))).size:
        x, y = points[unknown[0]]
        raise InputError(
            f"the field is dry or missing at ({x:.0f}, {y:.0f}), where she must sail. Move the "
            "track, or extend the field to half a ship's length beyond both its ends."
        )
    return points, u * east + v * north, u * north - v * east
