"""The KVLCC2 model of 7 m (Yasukawa and Yoshimura 2015, doi 10.1007/s00773-014-0293-y)."""

import math

import numpy as np
import pytest
from pytest import approx

from hydro.currents import uniform_current
from manoeuvre.motion.equations import Flow, Inertia, Model, ground_speeds, rates, state_of
from manoeuvre.motion.estimates import estimated_model, in_shallow_water
from manoeuvre.motion.mmg import HullDerivatives, Mmg, Propeller, Rudder, revolutions_for
from manoeuvre.vessel import Vessel
from tests.manoeuvre.turning import turn, water_of

L, SPEED, UNIT = 7.0, 1.179, 0.5 * 7.0**2 * 0.46
FORCES = Mmg(
    L, 0.46, 1.0,
    HullDerivatives(
        0.022, -0.040, 0.002, 0.011, 0.771,
        -0.315, 0.083, -1.607, 0.379, -0.391, 0.008,
        -0.137, -0.049, -0.030, -0.294, 0.055, -0.013,
    ),
    Propeller(0.216, 0.2931, -0.2753, -0.1385, 0.22, 0.4, -0.48, 2.0, 1.6, 1.1),
    Rudder(0.0539, 0.345, 2.747, 0.387, 0.312, -0.464, -0.5, -0.71, 0.64, 0.395, 1.09, 0.5),
)  # fmt: skip
INERTIA = Inertia(
    3.27, 0.25, 3.27 * (0.25**2 + (L / 4) ** 2), 0.022 * UNIT, 0.223 * UNIT, 0.011 * UNIT * L**2
)
KVLCC2 = Model(INERTIA, FORCES, 0.75, revolutions_for(FORCES, SPEED))
STILL = uniform_current(0, 0)


def turning_circle(model, rudder):
    """Advance and tactical diameter, in ship lengths."""
    x, y, heading = np.abs(turn(model, STILL, SPEED, rudder, 11.9, 0.1, 900)).T
    return np.interp(math.pi / 2, heading, y) / L, np.interp(math.pi, heading, x) / L


def test_accelerations_at_one_point_agree_with_a_separate_implementation():
    water = water_of(KVLCC2, STILL)
    state = state_of(KVLCC2, water, 0.0, 0.0, 0.0, 1.0, -0.15, 0.04)
    rate = rates(KVLCC2, water, state, math.radians(20))
    assert KVLCC2.revolutions == approx(11.8516, abs=1e-4)
    found = ground_speeds(INERTIA, rate, Flow(0.0, 0.0, 0.0, 0.0))
    assert found == approx((-0.007428, -0.006689, 0.006982), abs=1e-6)


@pytest.mark.parametrize(
    ("rudder", "computed", "measured"),
    [(35, (3.133, 3.120), (3.25, 3.34)), (-35, (3.143, 3.107), (3.11, 3.08))],
)
def test_turning_circles(rudder, computed, measured):
    assert turning_circle(KVLCC2, rudder) == approx(computed, rel=0.002)
    assert turning_circle(KVLCC2, rudder) == approx(measured, rel=0.1)  # the method's own error


def test_the_exponential_wake_law():
    model = KVLCC2._replace(forces=FORCES._replace(propeller=FORCES.propeller._replace(c1=0.0)))
    assert turning_circle(model, -35) == approx((3.023, 2.820), rel=0.002)


@pytest.mark.parametrize(("ratio", "diameter"), [(2, 3.13), (1.5, 3.48), (1.2, 5.15)])
def test_shallow_water_widens_the_turn(ratio, diameter):
    shallow = in_shallow_water(KVLCC2, 1.27, ratio * 0.46)
    assert turning_circle(shallow, 35)[1] == approx(diameter, abs=0.01)


def test_an_estimate_from_main_dimensions_turns_like_the_measured_model():
    model = estimated_model(Vessel("", L, 1.27, 0.46, 3.27 * 1.025), SPEED, depth=50)
    assert model.inertia.added_sway / UNIT == approx(0.226, abs=0.001)
    assert model.inertia.added_yaw / (UNIT * L**2) == approx(0.011, abs=0.001)
    # Propeller and rudder are estimated too, so only the size can hold.
    assert turning_circle(model, 35) == approx((3.18, 3.21), rel=0.2)
