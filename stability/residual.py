"""What stability a flooded ship has left."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from calcsheet.records import Record
from geometry.openings import Opening
from geometry.ship import Ship, Side
from hydro.floating import Floater, draught_and_trim
from stability import residual_search as codes
from stability.residual_search import Outcome, Reach, search

Limit = Literal[
    "sinks",
    "plunges",
    "capsizes",
    "heel",
    "opening under water",
    "opening immerses",
    "lever vanishes",
    "plunges in range",
    "none",
]
_LIMITS: dict[int, Limit] = {
    codes.SINKS: "sinks",
    codes.PLUNGES: "plunges",
    codes.CAPSIZES: "capsizes",
    codes.HEELS: "heel",
    codes.OPENING_AT_REST: "opening under water",
    codes.OPENING: "opening immerses",
    codes.VANISHES: "lever vanishes",
    codes.RANGE_PLUNGES: "plunges in range",
    codes.ENOUGH: "none",
}

WHOLE_CURVE = Reach(math.inf, math.inf, math.inf)


@dataclass(frozen=True)
class Residual(Record):
    """The equilibrium and the range beyond it `towards` one side, in metres and degrees.

    `limit` is what ended the range or left her none, and `opening` the one to blame. With the
    limit "none" the search stopped once it had enough: `range` and `gz_max` are lower bounds.
    A ship that sinks, plunges or capsizes has no heel, draught or trim.
    """

    limit: Limit
    towards: Side
    heel: float | None = None
    draught: float | None = None
    trim: float | None = None
    range: float = 0.0
    gz_max: float = 0.0
    opening: str | None = None
    opening_freeboard: float | None = None  # of the lowest opening at rest


def residual_stability(
    ship: Ship, body: Floater, damaged: Collection[str], reach: Reach = WHOLE_CURVE
) -> tuple[Residual, ...]:
    """One result for a listing ship, and one to each side for a ship within 1° of upright."""
    openings = [opening for opening in ship.openings if opening.compartment not in damaged]
    rows = np.array([(*o.position, o.kind == "unprotected") for o in openings], dtype=np.float64)
    rows = rows.reshape(-1, 4)
    rows[:, :3] -= body.forest.origin + body.gravity
    starboard, port = search(body, rows, reach)
    outcomes = (starboard,) if starboard == port else (starboard, port)
    return tuple(_named(outcome, ship, body, openings) for outcome in outcomes)


def _named(outcome: Outcome, ship: Ship, body: Floater, openings: Sequence[Opening]) -> Residual:
    towards: Side = "starboard" if outcome.side > 0 else "port"
    if outcome.end in (codes.SINKS, codes.PLUNGES, codes.CAPSIZES):
        return Residual(_LIMITS[outcome.end], towards)
    draught, trim = draught_and_trim(ship.hull, body, outcome.rest)
    return Residual(
        _LIMITS[outcome.end],
        towards,
        math.degrees(outcome.rest.heel),
        draught,
        trim,
        math.degrees(outcome.range),
        outcome.gz_max,
        openings[outcome.opening].name if outcome.opening >= 0 else None,
        outcome.opening_freeboard if openings else None,
    )
