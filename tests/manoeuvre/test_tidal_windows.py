from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from pytest import approx

from calcsheet import InputError
from hydro.series import series
from manoeuvre.tidal import CrossCurrent, Forecast, Segment, tidal_windows
from manoeuvre.vessel import Vessel

START = datetime(2027, 3, 2, tzinfo=UTC)
SECONDS = np.arange(0, 30 * 3600, 600.0)
TIMES = [START + timedelta(seconds=s) for s in SECONDS]
SHIP = Vessel("Bulker", 280, 44.6, 17.8, 189_625)
ROUTE = [Segment("Outer", 15_000, 19.2, 4.1), Segment("Inner", 8000, 18.7, 2.5)]


def tide(amplitude, phase):
    return amplitude * np.cos(2 * np.pi * SECONDS / 44_712 - phase)


def windows_in(levels, currents=None, ship=SHIP, route=ROUTE, spread=0.0, limits=(-0.5, 0.4)):
    cross = None
    if currents is not None:
        cross = CrossCurrent(Forecast(series(TIMES, currents)), 17_000, limits)
    level, last = Forecast(series(TIMES, levels), spread), START + timedelta(hours=24)
    return tidal_windows(
        ship, route, water_level=level, cross_current=cross, first_start=START, last_start=last
    )


def is_open(result, starts):
    spans = [[(t - START).total_seconds() for t in (w.open, w.close)] for w in result.windows]
    return np.array([any(a <= start <= b for a, b in spans) for start in starts])


@pytest.mark.parametrize("seed", range(6))
def test_windows_agree_with_sailing_every_start_time(seed):
    rng = np.random.default_rng(seed)
    levels, currents = tide(rng.uniform(1, 2), rng.uniform(0, 6)), tide(0.6, rng.uniform(0, 6))
    starts = np.arange(0, 24 * 3600, 60.0)
    safe, enter = np.ones(len(starts), bool), 0.0
    for leg in ROUTE:
        times = starts[:, None] + enter + np.linspace(0, leg.length / leg.speed, 200)
        water = leg.depth + np.interp(times, SECONDS, levels) - 1.959964 * 0.1
        froude = leg.speed / np.sqrt(9.81 * water)
        squat = 1.75 * 185_000 / 280**2 * froude**2 / np.sqrt(1 - froude**2)
        safe &= (water - 17.8 - squat >= 1).all(axis=1)
        enter += leg.length / leg.speed
    across = np.interp(starts + 15_000 / 4.1 + 2000 / 2.5, SECONDS, currents)
    safe &= (across >= -0.5) & (across <= 0.4)

    found = is_open(windows_in(levels, currents, spread=0.1), starts)
    assert not (found & ~safe).any()
    assert (safe & ~found).sum() <= 1  # an edge is rounded inward to the second


@pytest.mark.parametrize("seed", range(4))
def test_neither_a_deeper_draught_nor_a_missing_value_opens_a_window(seed):
    rng, starts = np.random.default_rng(seed), np.arange(0, 24 * 3600, 30.0)
    levels = tide(1.5, rng.uniform(0, 6))
    before = is_open(windows_in(levels), starts)
    gappy = np.where(rng.random(len(levels)) < 0.06, np.nan, levels)
    for worse in (windows_in(levels, ship=SHIP.replace(draught=18.0)), windows_in(gappy)):
        after = is_open(worse, starts)
        assert not (after & ~before).any()
        assert after.sum() < before.sum()


def test_an_edge_set_by_the_period_or_a_gap_says_so():
    levels = np.where(SECONDS == 12 * 3600, np.nan, 2.0)
    result = windows_in(levels)
    edges = [(w.opened_by, w.closed_by, w.cut_off) for w in result.windows]
    assert edges == [("the period", "the data", True), ("the data", "the period", True)]
    assert result.windows[1].open == START + timedelta(hours=12, minutes=10)
    assert result.windows[1].advised_start - result.windows[1].open == timedelta(minutes=15)
    assert "count as unsafe" in result.warnings[0]


def test_no_window_fails_and_names_the_rule():
    (check,) = windows_in(tide(0.2, 0)).checks
    assert (check.passed, check.value) == (False, 0)
    assert "clearance in Inner" in check.note


def test_a_limit_of_zero_opens_no_window_even_in_still_water():
    assert windows_in(SECONDS * 0 + 2, SECONDS * 0, limits=(0, 0)).windows == ()


def test_the_level_needed_leaves_exactly_the_clearance():
    for leg in windows_in(tide(1, 0)).legs:
        assert leg.segment.depth + leg.level_needed - 17.8 - leg.squat == approx(1.0)


def test_a_speed_near_the_critical_one_is_refused():
    with pytest.raises(InputError, match="critical speed"):
        windows_in(tide(1, 0), route=[Segment("Fast", 5000, 19, 13)])
