"""A turn with the rudder put over and held."""

import math

import numpy as np

from manoeuvre.motion.equations import Water, advance, state_of


def water_of(model, current, strips=21):
    stations = model.forces.length * ((np.arange(strips) + 0.5) / strips - 0.5)
    return Water(current.grid, stations, np.empty(strips))


def turn(model, current, speed, rudder, rate, step, steps):
    """x, y and heading at each step, from heading north."""
    water = water_of(model, current)
    state, path = state_of(model, water, 0.0, 0.0, 0.0, speed, 0.0, 0.0), []
    angles = [
        math.radians(np.clip(rudder, -rate * step * n, rate * step * n)) for n in range(steps + 1)
    ]
    for n in range(steps):
        path.append(state[:3])
        state = advance(model, water, state, angles[n], angles[n + 1], step)
    return np.array(path)
