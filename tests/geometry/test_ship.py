import pytest
from pytest import approx

from calcsheet import InputError
from geometry import Opening, Ship, box, compartment
from tests.ships import random_ship, wigley

HULL = box(20, 5, 2)


def test_limits_on_the_faces_of_the_hull_sum_to_the_hull():
    parts = [
        compartment(HULL, f"{x}{y}", "void", x=x, y=y, z=(0, 2))
        for x in ((0, 7), (7, 20))
        for y in ((-2.5, 0), (0, 2.5))
    ]
    assert sum(part.solid.volume for part in parts) == approx(200, rel=1e-14)


@pytest.mark.parametrize("seed", range(3))
def test_compartments_of_a_curved_hull_sum_to_it(seed):
    ship = random_ship(seed, wigley(length=120, breadth=20))
    assert sum(c.solid.volume for c in ship.compartments) == approx(
        ship.hull.solid.volume, rel=1e-10
    )


def test_an_overlap_names_both_and_the_volume():
    spaces = compartment(HULL, "A", "void", x=(0, 11)), compartment(HULL, "B", "void", x=(10, 20))
    with pytest.raises(InputError, match='"A" and "B" share 10 m³'):
        Ship("S", HULL, spaces)


def test_volume_in_no_compartment_is_known():
    ship = Ship("S", HULL, (compartment(HULL, "A", "void", x=(0, 15)),))
    assert ship.unassigned_volume == approx(50)


@pytest.mark.parametrize(
    ("limits", "message"),
    [
        ({"x": (67, 44)}, r"runs backwards. Give the aft limit first: x = \[44, 67\]"),
        ({"x": (20, 30)}, "outside the hull"),
        ({"z": (1, 1)}, "encloses nothing"),
        ({"permeability": 95}, "no fraction"),
    ],
)
def test_a_bad_compartment_is_refused(limits, message):
    with pytest.raises(InputError, match=message):
        compartment(HULL, "A", "void", **limits)


@pytest.mark.parametrize(
    ("opening", "message"),
    [
        (Opening("V", "unprotected", (5, 0, 300)), "far from the hull"),
        (Opening("V", "unprotected", (5, 0, 3), "Hlod"), 'Did you mean "Hold"'),
    ],
)
def test_a_bad_opening_is_refused(opening, message):
    with pytest.raises(InputError, match=message):
        Ship("S", HULL, (compartment(HULL, "Hold", "void"),), (opening,))
