"""The survival factor of each flooded state, solved once and across threads."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, combinations
from typing import NamedTuple

from calcsheet.formula import SCRATCH
from calcsheet.progress import Progress
from calcsheet.threads import map_on_threads
from geometry.ship import Ship
from hydro.floating import floater
from hydro.moment_tree import forest_of
from stability.condition import DraughtCondition
from stability.residual import Residual, residual_stability
from stability.rules import Rules
from stability.subdivision.damages import Spaces

#: Up to this many damaged tanks are tried in every combination; more go by port, centre, starboard.
MOST_SINGLE_TANKS = 6
_STATES_PER_TASK = 16


class State(NamedTuple):
    draught: str
    damaged: Spaces
    full: Spaces = Spaces()  # damaged tanks at permeability 0


class _Problem(NamedTuple):
    draught: str
    flooded: Spaces
    breached: Spaces  # whose openings are ignored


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
        off_centre = 1e-6 * ship.hull.solid.size
        self._tank_sides = {
            number: (y > off_centre) - (y < -off_centre)
            for number, space in enumerate(spaces)
            if space.use == "liquid" and space.permeability is None
            for y in [space.solid.centroid[1]]
        }
        self._with_openings = frozenset(
            ship.index_of(opening.compartment) for opening in ship.openings if opening.compartment
        )
        self._solved: dict[_Problem, Survival] = {}

    @property
    def states_solved(self) -> int:
        return len(self._solved)

    def worst(
        self, damages: Sequence[Sequence[State]], progress: Progress, threads: int | None
    ) -> list[tuple[State, Survival]]:
        """For each damage the worst of its states, with each tank flooded or full."""
        self._solve(
            (state for states in damages for state in states), "Flooding", progress, threads
        )
        choices = [
            [other for state in states for other in self._with_full_tanks(state)]
            if all(self._outcome(state).s > 0 for state in states)
            else states
            for states in damages
        ]
        self._solve((state for states in choices for state in states), "Tanks", progress, threads)
        worst = (min(states, key=lambda state: self._outcome(state).s) for states in choices)
        return [(state, self._outcome(state)) for state in worst]

    def _with_full_tanks(self, state: State) -> Iterator[State]:
        tanks = sorted(state.damaged.intersection(self._tank_sides))
        groups = [[tank] for tank in tanks]
        if len(tanks) > MOST_SINGLE_TANKS:
            groups = [[t for t in tanks if self._tank_sides[t] == side] for side in (-1, 0, 1)]
        for count in range(len(groups) + 1):
            for full in combinations(groups, count):
                yield state._replace(full=Spaces().union(*full))

    def _problem(self, state: State) -> _Problem:
        """A full tank differs from an intact one only in that its openings no longer count."""
        return _Problem(
            state.draught, state.damaged - state.full, state.damaged & self._with_openings
        )

    def _outcome(self, state: State) -> Survival:
        return self._solved[self._problem(state)]

    def _solve(
        self, states: Iterable[State], task: str, progress: Progress, threads: int | None
    ) -> None:
        new = [p for p in dict.fromkeys(map(self._problem, states)) if p not in self._solved]
        batches = map_on_threads(
            lambda start: [self._survival(p) for p in new[start : start + _STATES_PER_TASK]],
            range(0, len(new), _STATES_PER_TASK),
            task=task,
            progress=progress,
            threads=threads,
        )
        self._solved.update(zip(new, chain.from_iterable(batches), strict=True))

    def _survival(self, problem: _Problem) -> Survival:
        ship, condition = self._ship, self._conditions[problem.draught]
        flooded = {n: self._permeability[n][problem.draught] for n in sorted(problem.flooded)}
        body = floater(ship.hull, self._forest, condition.volume, condition.cog, flooded)
        names = {ship.compartments[number].name for number in problem.breached}
        sides = residual_stability(ship, body, names, self._rules.REACH)
        outcomes = [Survival(self._rules.survival(side, SCRATCH), side) for side in sides]
        return min(outcomes, key=lambda outcome: outcome.s)
