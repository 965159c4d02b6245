"""A hull with its compartments and openings."""

from dataclasses import dataclass
from typing import Literal, get_args

from calcsheet.errors import InputError, located, quoted, require_unique, suggestion
from calcsheet.records import Record
from geometry.compartments import Compartment, require_apart
from geometry.hull import Hull
from geometry.openings import Opening

Side = Literal["starboard", "port"]
ShipType = Literal[
    "cargo", "bulk carrier", "container ship", "tanker", "passenger", "inland", "push tow"
]


@dataclass(frozen=True, eq=False)
class Ship(Record):
    name: str
    hull: Hull
    compartments: tuple[Compartment, ...] = ()
    openings: tuple[Opening, ...] = ()
    type: ShipType = "cargo"

    def __post_init__(self) -> None:
        if self.type not in get_args(ShipType):
            cure = suggestion(self.type, get_args(ShipType))
            raise InputError(f"type = {quoted(self.type)} is unknown. {cure}")
        require_unique("compartment", (space.name for space in self.compartments))
        require_unique("opening", (opening.name for opening in self.openings))
        require_apart(self.compartments, self.hull)
        for opening in self.openings:
            with located(f"opening {quoted(opening.name)}"):
                self._require_on_board(opening)
                if opening.compartment is not None:
                    self.index_of(opening.compartment)

    def index_of(self, name: str) -> int:
        """The place of a compartment in `compartments`."""
        names = [space.name for space in self.compartments]
        if name not in names:
            raise InputError(f"there is no compartment {quoted(name)}. {suggestion(name, names)}")
        return names.index(name)

    @property
    def unassigned_volume(self) -> float:
        """The volume of the hull that belongs to no compartment, and so can never flood."""
        assigned = sum(space.solid.volume for space in self.compartments)
        return max(self.hull.solid.volume - assigned, 0.0)

    def _require_on_board(self, opening: Opening) -> None:
        """A slipped decimal point would put an opening where it never immerses."""
        reach = self.hull.solid.size
        margins = (0.1 * reach, 0.1 * reach, 0.5 * reach)
        for axis, at, (low, high), margin in zip(
            "xyz", opening.position, self.hull.solid.bounds, margins, strict=True
        ):
            if not low - margin <= at <= high + margin:
                raise InputError(
                    f"position has {axis} = {at:g}, far from the hull, which spans "
                    f"{axis} = [{low:.4g}, {high:.4g}]. Give x, y and z in metres."
                )
