"""Openings through which water can enter the hull."""

from dataclasses import dataclass
from typing import Literal, get_args

from calcsheet.errors import InputError, located, quoted, require_finite, suggestion
from calcsheet.records import Record

OpeningKind = Literal["unprotected", "weathertight"]


@dataclass(frozen=True)
class Opening(Record):
    """The lowest point of a vent, air pipe, hatch or door, and the compartment behind it.

    Either kind is fatal under water at rest; an unprotected one also ends the range of stability.
    """

    name: str
    kind: OpeningKind
    position: tuple[float, float, float]
    compartment: str | None = None

    def __post_init__(self) -> None:
        with located(f"opening {quoted(self.name)}"):
            if self.kind not in get_args(OpeningKind):
                cure = suggestion(self.kind, get_args(OpeningKind))
                raise InputError(f"kind = {quoted(self.kind)} is unknown. {cure}")
            require_finite(**dict(zip("xyz", self.position, strict=True)))
