import math

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.optimize import brentq
from shapely import affinity

from geometry import Opening, Ship, box, compartment
from stability.condition import Condition
from stability.damage import damage_case
from stability.gz import flooded_body
from stability.residual import residual_stability

HULL = box(100, 20, 12)
BM = 400 / 72  # at a draught of 6 m


def residual(cog, openings=(), damaged=()):
    ship = Ship("", HULL, (compartment(HULL, "All", "void"),), tuple(openings))
    return residual_stability(ship, flooded_body(HULL, Condition("", 12_300, cog), {}), damaged)


@pytest.mark.parametrize("gm", [-0.3, -0.01, -1e-4])
def test_she_rests_at_the_angle_of_loll_to_either_side(gm):
    loll = math.degrees(math.atan(math.sqrt(-2 * gm / BM)))
    assert [side.heel for side in residual((50, 0, 3 + BM - gm))] == approx([loll, -loll], abs=1e-5)


def test_g_off_centre_gives_a_list_to_that_side():
    (rest,) = residual((50, 0.2, 7))
    slope = brentq(lambda t: t * (3 + BM - 7 + BM * t * t / 2) - 0.2, 0, 1)
    assert (rest.towards, rest.heel) == ("port", approx(-math.degrees(math.atan(slope)), abs=1e-5))


@pytest.mark.parametrize("gm", [-0.1, 1.0])
def test_a_millimetre_off_centre_does_not_hide_the_worse_side(gm):
    vent = [Opening("Vent", "unprotected", (50, 9, 9))]
    centred, nudged = (residual((50, tcg, 3 + BM - gm), vent) for tcg in (0, -0.001))
    assert [side.limit for side in nudged] == ["lever vanishes", "opening immerses"]
    assert nudged[1].range == approx(centred[1].range, abs=0.5)


def test_only_an_unprotected_opening_ends_the_range():
    vent, door = (
        Opening("Vent", "unprotected", (50, 8, 9)),
        Opening("Door", "weathertight", (50, 9, 7)),
    )
    starboard, port = residual((50, 0, 7), [vent, door])
    phi = math.atan(3 / 8)
    assert (port.limit, port.opening) == ("opening immerses", "Vent")
    assert port.range == approx(math.degrees(phi), abs=1e-5)
    assert port.gz_max == approx(math.sin(phi) * (3 + BM - 7 + BM * (3 / 8) ** 2 / 2), abs=1e-6)
    assert starboard.limit == "lever vanishes"


def test_an_opening_under_water_is_fatal_unless_its_compartment_is_flooded():
    door = Opening("Door", "weathertight", (50, 9, 5.9), "All")
    assert {(s.limit, s.range) for s in residual((50, 0, 7), [door])} == {
        ("opening under water", 0)
    }
    assert {s.limit for s in residual((50, 0, 7), [door], ["All"])} == {"lever vanishes"}


def test_a_top_heavy_ship_capsizes():
    assert {(side.limit, side.heel) for side in residual((50, 0, 12))} == {("capsizes", None)}


@pytest.mark.parametrize("seed", range(8))
def test_a_flooded_prism_agrees_with_plane_geometry(seed):
    rng = np.random.default_rng(seed)
    wing, floor, kg, draught = rng.uniform([1, 0, 6, 4], [3, 4, 7.5, 7])
    section, tank = shapely.box(-10, 0, 10, 12), shapely.box(-10, floor, wing - 10, 12)

    def lever(heel):
        shapes = [affinity.rotate(shape, heel, (0, kg)) for shape in (section, tank)]

        def wet(level):
            return [shape & shapely.box(-99, -99, 99, level) for shape in shapes]

        level = brentq(lambda z: wet(z)[0].area - 0.95 * wet(z)[1].area - 20 * draught, -20, 30)
        moments = [part.area * part.centroid.x if part.area else 0 for part in wet(level)]
        return -(moments[0] - 0.95 * moments[1]) / (20 * draught)

    space = compartment(HULL, "Wing", "void", y=(-10, wing - 10), z=(floor, 12))
    condition = Condition("", 2050 * draught, (50, 0, kg))
    found = damage_case(Ship("", HULL, (space,)), condition, ["Wing"])

    heels = np.arange(0, 120, 1.0)
    levers = np.array([lever(heel) for heel in heels])
    if levers.max() < 0:
        assert found.limit == "capsizes"
        return
    rest, end = (brentq(lever, heels[i], heels[i + 1]) for i in np.flatnonzero(np.diff(levers > 0)))
    peak = max(map(lever, heels[levers.argmax()] + np.linspace(-1, 1, 81)))
    assert (found.heel, found.range) == approx((rest, end - rest), abs=1e-5)
    assert found.gz_max == approx(peak, abs=1e-6)


def test_a_damage_that_sinks_her_is_a_failed_check_with_the_reason():
    ship = Ship("", HULL, (compartment(HULL, "Hold", "void", x=(10, 90)),))
    result = damage_case(ship, Condition("", 12_300, (50, 0, 7)), ["Hold"])
    assert [(c.passed, c.value, c.note) for c in result.checks] == [(False, None, "she sinks")]
