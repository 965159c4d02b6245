"""Current fields and series of water level or cross-current, from tables."""

import re
from datetime import tzinfo
from typing import Literal, NamedTuple

import numpy as np

from calcsheet.errors import InputError
from hullwise.files import Source
from hullwise.readers.numbers import Decimal
from hullwise.readers.table import Column, read_table
from hydro.currents import FASTEST_CURRENT, Current, current_field
from hydro.series import Series, series

_FIELD = {
    "x": Column(("x", "easting"), "length"),
    "y": Column(("y", "northing"), "length"),
    "u": Column(("u", "ucx", "east velocity"), "speed", may_be_empty=True),
    "v": Column(("v", "ucy", "north velocity"), "speed", may_be_empty=True),
}
_TIME = Column(("time", "date time", "datetime", "timestamp", "date"), None)


_NINES = re.compile(r"-?9{3,}(?:[.,][09]*)?|-?9+[.,]9{2,}")


class _Quantity(NamedTuple):
    column: Column
    reach: float  # no real value is further than this from the median
    example: str


_QUANTITIES = {
    "level": _Quantity(
        Column(("level", "water level", "waterlevel", "value"), "length", True), 9.5, "level [cm]"
    ),
    "cross current": _Quantity(
        Column(("cross current", "crosscurrent", "current", "value"), "speed", True),
        FASTEST_CURRENT / 2,
        "cross current [cm/s]",
    ),
}


def current_from(source: Source, decimal: Decimal | None = None) -> Current:
    table = read_table(source, _FIELD, decimal)
    return current_field(*(table.numbers(key) for key in "xyuv"))


def series_from(
    source: Source,
    quantity: Literal["level", "cross current"],
    *,
    zone: tzinfo | None = None,
    day_first: bool | None = None,
    decimal: Decimal | None = None,
    max_gap: float | None = None,
) -> tuple[Series, list[str]]:
    """The series, and a warning if codes for "no value", such as 9999, were taken as gaps."""
    column, reach, example = _QUANTITIES[quantity]
    table = read_table(source, {"time": _TIME, quantity: column}, decimal)
    times, values = table.times("time", zone, day_first), table.numbers(quantity)
    given = values[np.isfinite(values)]
    if not given.size:
        raise InputError(f"the column {quantity} has no value. Fill it.")
    middle = float(np.median(given[np.abs(given) < 900])) if (np.abs(given) < 900).any() else 0.0
    unreal = np.abs(values - middle) > reach
    codes = np.array([bool(_NINES.fullmatch(cell)) for cell in table.cells[quantity]])
    if (sound := np.flatnonzero(~(codes | unreal) & np.isfinite(values))).size:
        # 999 cm may be within reach, but a real value is also near those around it.
        seconds = np.array([time.timestamp() for time in times])
        sound = sound[np.argsort(seconds[sound])]
        around = np.interp(seconds, seconds[sound], values[sound])
        unreal |= codes & (np.abs(values - around) > reach / 10)
    else:
        unreal |= codes
    if len(set(values[unreal])) > 3:  # a gauge has a code or two, not a range of them
        raise InputError(
            f"{quantity} runs from {given.min():g} to {given.max():g}, which no tide does. "
            f'Name the unit in the header, as "{example}", and leave gaps empty.'
        )
    warnings = []
    if unreal.any():
        row = int(unreal.argmax())
        warnings.append(
            f"{source.path.name}: {unreal.sum()} values such as {table.cells[quantity][row]} on "
            f"line {table.lines[row]} are no real {quantity}, and count as gaps."
        )
    return series(times, np.where(unreal, np.nan, values), max_gap=max_gap), warnings
