"""Sets of subdivision rules, one module each. A module's NAME is what a study calls it."""

import importlib
import pkgutil
from collections.abc import Mapping, Sequence
from typing import Protocol

from calcsheet.checks import Check
from calcsheet.errors import InputError, quoted
from calcsheet.formula import Worksheet
from geometry.compartments import Compartment, Permeability
from geometry.ship import Ship
from stability.residual import Residual
from stability.residual_search import Reach


class Rules(Protocol):
    """What the subdivision index asks of a module in this package."""

    NAME: str
    REACH: Reach

    def scope_warnings(self, ship: Ship, length: float) -> list[str]: ...
    def permeability(self, space: Compartment) -> Permeability: ...
    def partial_draught(self, deepest: float, light: float, sheet: Worksheet) -> float: ...
    def longest_damage(self, length: float) -> float: ...
    def group_probability(
        self,
        limits: Sequence[float],
        length: float,
        penetrations: tuple[float, float],
        breadth: float,
        sheet: Worksheet,
    ) -> float: ...
    def vertical_factor(self, height: float, draught: float, sheet: Worksheet) -> float: ...
    def survival(self, residual: Residual, sheet: Worksheet) -> float: ...
    def required_index(self, length: float, sheet: Worksheet) -> float: ...
    def attained_index(self, partial: Mapping[str, float], sheet: Worksheet) -> float: ...
    def checks(
        self, attained: float, required: float, partial: Mapping[str, float], sheet: Worksheet
    ) -> list[Check]: ...


def rules_named(name: str) -> Rules:
    modules = [
        importlib.import_module(f"{__name__}.{m.name}") for m in pkgutil.iter_modules(__path__)
    ]
    known: dict[str, Rules] = {m.NAME: m for m in modules if hasattr(m, "NAME")}
    for title, rules in known.items():
        if title.casefold().split() == name.casefold().split():
            return rules
    choice = ", ".join(map(quoted, known))
    raise InputError(f"rules = {quoted(name)} is not available. Choose from {choice}.")
