import math
from itertools import combinations, pairwise

import numpy as np
import pytest
from pytest import approx

from calcsheet import InputError
from geometry import (
    Permeability,
    Section,
    Ship,
    box,
    compartment,
    hull_from_sections,
    merchant_hull,
)
from stability.condition import Loading
from stability.subdivision import subdivision_index
from stability.subdivision.penetration import Barriers
from stability.subdivision.workings import case_curve, case_steps
from stability.subdivision.zoning import zoning_of
from tests.ships import DRAUGHTS, plain_barge, random_ship

CURVED = merchant_hull(length=118, breadth=20, depth=10, draught=6.8, block_coefficient=0.8)


def index_of(ship, **options):
    return subdivision_index(ship, **DRAUGHTS | options)


@pytest.mark.parametrize("hull", [None, CURVED], ids=["box", "curved"])
@pytest.mark.parametrize("seed", range(2))
def test_probabilities_sum_to_one_and_a_mirror_image_has_the_same_index(seed, hull):
    result, mirrored = (index_of(random_ship(seed, hull, mirrored=m)) for m in (False, True))
    assert result.probability_sum == approx(1, abs=1e-12)
    assert 0.1 < result.attained_index < 0.99
    assert result.side_indices["port"] != approx(result.side_indices["starboard"], abs=1e-4)
    assert result.side_indices["port"] == approx(mirrored.side_indices["starboard"], abs=1e-6)


def test_a_zone_limit_without_a_bulkhead_changes_nothing():
    ship = random_ship(3)
    result = index_of(ship)
    finer = index_of(ship, zones=[*result.zone_limits, 5, 47.5, 71])
    assert len(finer.cases) > len(result.cases)
    assert finer.attained_index == approx(result.attained_index, abs=1e-12)


def test_raising_an_opening_raises_the_index():
    low, high = (index_of(random_ship(4, vent_height=z)).attained_index for z in (8.5, 12))
    assert low < high


def test_one_thread_and_many_give_the_same_cases():
    assert index_of(random_ship(5), threads=1).cases == index_of(random_ship(5), threads=4).cases


def test_damages_left_out_by_max_zones_count_as_lost():
    whole, capped = index_of(plain_barge()), index_of(plain_barge(), max_zones=1)
    single = [case for case in whole.cases if case.zones[0] == case.zones[1]]
    assert capped.cases == tuple(single)
    assert capped.probability_sum == approx(sum(case.probability for case in single) / 6)
    assert "count as lost" in capped.warnings[0]


def double_bottom_ship(use):
    hull = box(120, 20, 10)
    spaces = [compartment(hull, f"End {x}", "void", x=x) for x in ((0, 48), (72, 120))]
    spaces.append(compartment(hull, "Hold", "void", x=(48, 72), z=(2, 10)))
    spaces.append(compartment(hull, "Bottom", use, x=(48, 72), z=(0, 2)))
    return Ship("", hull, tuple(spaces))


def test_the_lesser_extent_counts_where_it_is_worse():
    loading = {"deepest": Loading(6, kg=7.9), "partial": Loading(kg=8), "light": Loading(4, kg=8)}
    result = subdivision_index(double_bottom_ship("void"), **loading)
    case = next(c for c in result.cases if (c.zones, c.draught) == ((2, 2), "deepest"))
    both = case_curve(result, case.replace(flooded=("Hold", "Bottom")), [5]).gz[0]
    assert 0 < case.s < 1
    assert (case.flooded, case.lower) == (("Hold",), 2)
    assert case_curve(result, case, [5]).gz[0] < both

    result = subdivision_index(double_bottom_ship("liquid"), **loading)
    tank = next(c for c in result.cases if (c.zones, c.draught) == ((2, 2), "deepest"))
    assert (tank.full_tanks, tank.s) == (("Bottom",), approx(case.s))


def test_the_steps_of_a_case_give_its_figures():
    result = index_of(random_ship(0))
    for case in result.cases[::40]:
        last = {step.formula.symbol: step.value for step in case_steps(result, case)}
        assert last["p_i"] == approx(case.p * case.r, abs=1e-15)
        assert last.get("s_final", 0) == case.s


def tapered_barriers(wing):
    """The half breadth falls from 10 m at x = 60 to 6 m at x = 100."""
    widths = ((0, 10), (60, 10), (100, 6))
    hull = hull_from_sections(Section(x, [(y, 0), (y, 10)]) for x, y in widths)
    spaces = [
        compartment(hull, f"{x}{y}", "void", x=x, y=y)
        for x in pairwise([0, 60, 100])
        for y in pairwise([-math.inf, wing, math.inf])
    ]
    ship = Ship("", hull, tuple(spaces))
    return Barriers(ship, zoning_of(ship, (0, 100), None), "port", 5.0)


def test_b_is_the_mean_distance_from_the_shell_over_the_damage_length():
    barriers = tapered_barriers(2.0)
    assert barriers.penetrations(range(1, 2)) == approx({2.0: 6.0})
    assert barriers.penetrations(range(2)) == approx({2.0: (60 * 8 + 40 * 6) / 100})


def test_b_is_at_most_twice_the_least_distance():
    assert tapered_barriers(5.5).penetrations(range(1, 2)) == approx({5.5: 1.0}, abs=1e-5)
    assert tapered_barriers(7.0).penetrations(range(1, 2)) == approx({7.0: 0.0}, abs=1e-5)


def test_a_wing_bulkhead_shields_nothing_beyond_its_end_in_a_long_zone():
    hull = hull_from_sections(
        Section(x, [(y, 0), (y, 10)]) for x, y in ((0, 10), (100, 10), (120, 4))
    )
    spaces = [compartment(hull, name, "void", x=x) for name, x in
              (("Aft", (0, 95)), ("Store", (100, 109)), ("Peak", (109, 120)))]  # fmt: skip
    spaces += [
        compartment(hull, name, "void", x=(95, 100), y=y)
        for name, y in (("Wing", (7.5, 10)), ("Hold", (-10, 7.5)))
    ]
    cases = index_of(Ship("", hull, tuple(spaces)), zones=[95]).cases
    assert next(c for c in cases if c.name == "P 2.1.1").flooded == ("Store", "Peak", "Wing")


def test_each_tank_counts_full_or_flooded_whichever_is_worse():
    ship = random_ship(1)
    tanks = {"2 bottom", "2.0", "2.1", "2.2"}

    def zone_three(change):
        spaces = tuple(change(c) if c.name in tanks else c for c in ship.compartments)
        cases = index_of(ship.replace(compartments=spaces), max_zones=1).cases
        return [case.s for case in cases if case.zones == (3, 3)]

    each = [
        zone_three(
            lambda c, full=full: c.replace(
                permeability=Permeability(*[0.95 * (c.name not in full)] * 3)
            )
        )
        for count in range(5)
        for full in combinations(sorted(tanks), count)
    ]
    assert zone_three(lambda c: c.replace(use="liquid")) == approx(np.min(each, axis=0), abs=1e-6)


def test_space_in_no_compartment_is_reported():
    ship = plain_barge()
    result = index_of(ship.replace(compartments=ship.compartments[:-1]))
    assert result.unassigned_volume == approx(8 * 20 * 10)
    assert "1600 m³" in result.warnings[0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"deepest": Loading(10.5, kg=7)}, "deepest: draught = 10.5"),
        ({"light": Loading(7, kg=7)}, "more than the deepest"),
        ({"partial": Loading(5, kg=7)}, "5.520"),
        ({"partial": Loading(kg=7, gm=1)}, "either kg or gm"),
        ({"rules": "SOLAS 1960"}, "SOLAS 2020"),
        ({"terminals": (120, 0)}, "aft one first"),
        ({"terminals": (20, 100)}, "not the ends"),
        ({"terminals": (-5, 120)}, "not the ends"),
        ({"zones": [np.nan]}, "beyond the terminals"),
    ],
)
def test_bad_input_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        index_of(plain_barge(), **options)


def test_a_passenger_ship_never_gets_a_cargo_ships_verdict():
    with pytest.raises(InputError, match="cargo ships only"):
        index_of(plain_barge().replace(type="passenger"))
