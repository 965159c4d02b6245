"""One run along a track, and the width of the path that it sweeps."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from calcsheet.errors import InputError, require_positive
from calcsheet.records import Floats, Record, frozen_floats
from geometry.track import Track
from hydro.currents import Current
from hydro.water import GRAVITY
from manoeuvre.motion import steering
from manoeuvre.motion.autopilot import Autopilot, is_stable, tuned_autopilot
from manoeuvre.motion.equations import Model, State, Water, flow_along_hull, state_of
from manoeuvre.motion.estimates import estimate_warnings, estimated_model, gear_of
from manoeuvre.vessel import Vessel, require_afloat

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

STEPS_PER_LENGTH = 50
_PATIENCE = 20  # times the passage in still water, after which she is said to make no way
_MOST_STEPS = 10_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Run(Record):
    """Midships through time, in seconds, metres and degrees; offsets are positive to starboard.

    `port` and `starboard` are the offsets of the hull's outermost points from the track.
    A run with a `failure` has no path width.
    """

    vessel: Vessel
    failure: str | None
    time: Floats
    x: Floats
    y: Floats
    heading: Floats
    rudder: Floats
    drift: Floats
    distance: Floats
    offset: Floats
    port: Floats
    starboard: Floats

    def __repr__(self) -> str:
        return f"Run({self.vessel.name!r}, {self.failure or f'path width {self.path_width:.1f} m'})"

    @property
    def path_width(self) -> float | None:
        return None if self.failure else float(self.starboard.max() - self.port.min())

    @property
    def greatest_rudder(self) -> float:
        return float(np.abs(self.rudder).max(initial=0))

    @property
    def greatest_drift(self) -> float:
        return float(np.abs(self.drift).max(initial=0))

    def outlines(self) -> Floats:
        """The four corners of the hull at each step, in chart axes."""
        heading = np.radians(self.heading)
        forward = np.column_stack([np.sin(heading), np.cos(heading)])[:, None]
        starboard = forward[..., ::-1] * [1, -1]
        along = self.vessel.length / 2 * np.array([[-1], [1], [1], [-1]])
        across = self.vessel.breadth / 2 * np.array([[-1], [-1], [1], [1]])
        corners: Floats = np.column_stack([self.x, self.y])[:, None] + along * forward
        corners += across * starboard
        return corners

    def swept_area(self) -> "BaseGeometry":
        import shapely

        outlines = self.outlines()
        strides = np.concatenate([outlines[:-1], outlines[1:]], axis=1)
        return shapely.union_all(shapely.convex_hull(shapely.multipoints(strides)))


@dataclass(frozen=True, eq=False)
class SteeredVessel(Record):
    """A vessel at her speed through the water, with her model and her autopilot."""

    vessel: Vessel
    speed: float
    model: Model
    autopilot: Autopilot
    warnings: tuple[str, ...] = ()

    def sail(
        self, track: Track, current: Current, *, steps_per_length: int = STEPS_PER_LENGTH
    ) -> Run:
        """From a steady crab with midships on the first point, until midships passes the last."""
        length = self.vessel.length
        # Neither a strip nor a step may jump over a cell of the field.
        grain = max(current.finest_spacing / 2, length / 400)
        strips = max(math.ceil(length / grain), 21)
        stations = length * ((np.arange(strips) + 0.5) / strips - 0.5)
        water = Water(current.grid, stations, np.empty(strips))
        step = min(length / STEPS_PER_LENGTH, grain) / (self.speed + current.greatest_speed)
        step *= STEPS_PER_LENGTH / steps_per_length
        most = math.ceil(_PATIENCE * track.length / self.speed / step) + 2
        if most > _MOST_STEPS:
            raise InputError(
                f"track is {track.length:.4g} m long, too long for a vessel of {length:g} m. "
                "Give the track in metres, or a shorter stretch."
            )

        log = np.empty((most, len(steering.LOG_COLUMNS)))
        route = steering.Route(track.points, track.tangents, track.chainage)
        start = self._crabbing(track, water)
        breadth = float(self.vessel.breadth)
        end, rows = steering.sail(self.model, water, route, self._helm(), start, breadth, step, log)
        columns = dict(zip(steering.LOG_COLUMNS, log[:rows].T, strict=True))
        for angle in ("heading", "rudder", "drift"):
            columns[angle] = np.degrees(columns[angle])
        x, y = log[rows - 1, :2] if rows else track.points[0]
        failure = None if end == steering.ARRIVED else f"{_FAILURES[end]} at ({x:.0f}, {y:.0f})"
        series = {name: frozen_floats(values) for name, values in columns.items()}
        return Run(self.vessel, failure, frozen_floats(step * np.arange(rows)), **series)

    def _crabbing(self, track: Track, water: Water) -> State:
        (x, y), (east, north) = track.points[0].tolist(), track.tangents[0].tolist()
        course = math.atan2(east, north)
        across = flow_along_hull(water, x, y, course)[0].across
        heading = course - float(np.arcsin(np.clip(across / self.speed, -1, 1)))
        return state_of(self.model, water, x, y, heading, self.speed, 0.0, 0.0)

    def _helm(self) -> steering.Helm:
        pilot, gear = self.autopilot, gear_of(self.vessel)
        return steering.Helm(
            look_ahead=float(pilot.look_ahead),
            lag=float(pilot.lag),
            course=float(pilot.course_gain),
            yaw_rate=float(pilot.yaw_rate_gain),
            offset=math.radians(pilot.offset_gain),
            current=math.radians(pilot.current_gain),
            speed=float(self.speed),
            max_rudder=math.radians(gear.max_rudder),
            rudder_rate=math.radians(gear.rudder_rate),
        )


_FAILURES = {
    steering.LOST_TRACK: "she loses the track",
    steering.LEFT_FIELD: "she leaves the current field or meets a dry cell",
    steering.OUT_OF_TIME: "she makes no way",
}


def steered(
    vessel: Vessel, *, speed: float, depth: float, autopilot: Mapping[str, float] | None = None
) -> SteeredVessel:
    """Estimate her model and tune her autopilot; `autopilot` overrides fields of `Autopilot`."""
    require_positive(speed=speed, depth=depth)
    require_afloat(vessel.draught, depth)
    if not 0.005 <= speed / math.sqrt(GRAVITY * vessel.length) <= 0.5:
        raise InputError(
            f"speed = {speed:g} m/s is no steering speed for a displacement vessel of "
            f'{vessel.length:g} m. Give m/s, or a unit, as "8 kn".'
        )
    if speed >= math.sqrt(GRAVITY * depth):
        raise InputError(
            f"speed = {speed:g} m/s is above the critical speed in {depth:g} m of water, "
            f'{math.sqrt(GRAVITY * depth):.1f} m/s. Give m/s, or a unit, as "8 kn".'
        )
    model = estimated_model(vessel, float(speed), depth)
    tuned = tuned_autopilot(model, float(speed), gear_of(vessel).rudder_rate)
    pilot, warnings = tuned.replace(**(autopilot or {})), estimate_warnings(vessel, depth)
    if not is_stable(model, float(speed), pilot):
        warnings.append("with the gains that are given, her autopilot is unstable.")
    return SteeredVessel(vessel, float(speed), model, pilot, tuple(warnings))
