"""The subdivision index and its cases."""

from dataclasses import dataclass, field

from calcsheet.checks import Check
from calcsheet.formula import Step
from calcsheet.records import WORKING, Record
from geometry.ship import Ship, Side
from stability.condition import DraughtCondition
from stability.residual import Residual


@dataclass(frozen=True)
class Case(Record):
    """One damage at one draught. It adds p·r·v·s to the index of its side and draught.

    The name "S 3-4.1.2" reads: starboard, zones 3 to 4, first penetration, second height.
    `flooded`, `full_tanks`, `lower` and `residual` are those of the worst lesser extent.
    """

    name: str
    draught: str
    side: Side
    zones: tuple[int, int]  # first and last, from 1
    aft: float
    fore: float
    penetration: tuple[float, float]  # it ends between these depths from the shell
    lower: float
    upper: tuple[float, float]  # it ends between these heights
    reaches_top: bool
    p: float
    r: float
    v: float
    probability: float
    s: float
    contribution: float
    flooded: tuple[str, ...]
    full_tanks: tuple[str, ...]
    residual: Residual

    @property
    def loss(self) -> float:
        return self.probability - self.contribution


@dataclass(frozen=True, eq=False)
class SubdivisionResult(Record):
    """Partial indices are the mean of the two sides; `probability_sum` is Σ p·r·v of one side."""

    rules: str
    attained_index: float
    required_index: float
    partial_indices: dict[str, float]
    side_indices: dict[Side, dict[str, float]]
    probability_sum: float
    subdivision_length: float
    breadth: float
    zone_limits: tuple[float, ...]
    conditions: dict[str, DraughtCondition]
    unassigned_volume: float
    flooded_states: int
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    cases: tuple[Case, ...] = field(repr=False)
    ship: Ship = field(repr=False, metadata=WORKING)
    steps: tuple[Step, ...] = field(repr=False, metadata=WORKING)
