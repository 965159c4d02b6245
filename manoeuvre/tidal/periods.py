"""Sorted lists of periods that do not overlap."""

from collections.abc import Sequence

from hydro.series import Interval


def starts(periods: Sequence[Interval], enter: float, leave: float) -> list[Interval]:
    """The start times at which her whole stay, `enter` to `leave` later, falls in one period."""
    return [(a - enter, b - leave) for a, b in periods if a - enter < b - leave]


def shared(one: Sequence[Interval], other: Sequence[Interval]) -> list[Interval]:
    common, i, j = [], 0, 0
    while i < len(one) and j < len(other):
        start, end = max(one[i][0], other[j][0]), min(one[i][1], other[j][1])
        if start < end:
            common.append((start, end))
        i, j = (i + 1, j) if one[i][1] < other[j][1] else (i, j + 1)
    return common
