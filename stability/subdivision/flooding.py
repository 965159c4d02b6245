"""The survival factor of each flooded state, solved once and across threads."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from calcsheet.formula import SCRATCH
from calcsheet.progress import Progress
from calcsheet.threads import map_on_threads
from geometry.ship import Ship
from hydro.floating import Floater, floater
from hydro.moment_tree import forest_of
from stability.condition import DraughtCondition
from stability.residual import Residual, residual_stability
from stability.rules import Rules
from stability.subdivision.damages import Spaces

_STATES_PER_TASK = 16


class State(NamedTuple):
    draught: str
    damaged: Spaces
    full: Spaces  # damaged tanks at permeability 0


class Survival(NamedTuple):
    s: float
    residual: Residual


class Flooding:
    def __init__(
        self, ship: Ship, rules: Rules, conditions: Mapping[str, DraughtCondition]
    ) -> None:
        self._ship, self._rules, self._conditions = ship, rules, conditions
        spaces = ship.compartments
        self._forest = forest_of(ship.hull.solid, [space.solid for space in spaces])
        self._permeability = [rules.permeability(space)._asdict() for space in spaces]
        tanks = {
            number: space.solid.centroid[1]
            for number, space in enumerate(spaces)
            if space.use == "liquid" and space.permeability is None
        }
        off_centre = 1e-6 * ship.hull.solid.size
        self._tanks = frozenset(tanks)
        self._port_tanks = frozenset(tank for tank, y in tanks.items() if y > off_centre)
        self._starboard_tanks = frozenset(tank for tank, y in tanks.items() if y < -off_centre)

    def states(self, draught: str, damaged: Spaces) -> list[State]:
        """Tanks count at 0 or 0.95, whichever is worse: all flood, none, or those of one side."""
        tanks = damaged & self._tanks
        flooding = (tanks, Spaces(), self._port_tanks, self._starboard_tanks)
        choices = (tanks - those for those in flooding)
        return [State(draught, damaged, full) for full in dict.fromkeys(choices)]

    def body(self, state: State) -> Floater:
        condition = self._conditions[state.draught]
        flooded = {
            n: self._permeability[n][state.draught] for n in sorted(state.damaged - state.full)
        }
        return floater(self._ship.hull, self._forest, condition.volume, condition.cog, flooded)

    def solve(
        self, states: Iterable[State], progress: Progress, threads: int | None
    ) -> dict[State, Survival]:
        distinct = list(dict.fromkeys(states))
        starts = range(0, len(distinct), _STATES_PER_TASK)
        batches = map_on_threads(
            lambda start: [self._survival(s) for s in distinct[start : start + _STATES_PER_TASK]],
            starts,
            task="Flooding",
            progress=progress,
            threads=threads,
        )
        return dict(zip(distinct, (found for batch in batches for found in batch), strict=True))

    def _survival(self, state: State) -> Survival:
        names = {self._ship.compartments[number].name for number in state.damaged}
        sides = residual_stability(self._ship, self.body(state), names, self._rules.REACH)
        outcomes = [Survival(self._rules.survival(side, SCRATCH), side) for side in sides]
        return min(outcomes, key=lambda outcome: outcome.s)
