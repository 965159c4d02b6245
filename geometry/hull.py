"""A hull: a closed solid and its perpendiculars."""

from dataclasses import dataclass

from calcsheet.errors import InputError, require_positive
from calcsheet.records import Record
from geometry.solid import Solid, Span, cuboid


@dataclass(frozen=True, eq=False)
class Hull(Record):
    """The watertight envelope, in ship axes: x forward, y to port, z up from the baseline.

    `length` is between perpendiculars, the aft one at x = 0. Without it the ends of the hull
    serve as perpendiculars.
    """

    solid: Solid
    length: float | None = None
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.length is None:
            return
        require_positive(length=self.length)
        aft, fore = self.solid.bounds[0]
        if max(abs(aft), abs(fore - self.length)) > 0.25 * self.length:
            raise InputError(
                f"length = {self.length:g} puts the perpendiculars at x = 0 and {self.length:g}, "
                f"but the hull runs from x = {aft:.4g} to {fore:.4g}. Check the length, and that "
                "the hull is in metres with its aft perpendicular at x = 0."
            )

    @property
    def perpendiculars(self) -> Span:
        return self.solid.bounds[0] if self.length is None else (0.0, self.length)

    @property
    def lpp(self) -> float:
        aft, fore = self.perpendiculars
        return fore - aft

    @property
    def midships(self) -> float:
        return sum(self.perpendiculars) / 2

    def breadth_at(self, draught: float) -> float:
        """The greatest moulded breadth at or below a level draught."""
        self.require_draught(draught)
        starboard, port = self.solid.within(z=(float("-inf"), draught)).bounds[1]
        return port - starboard

    def require_draught(self, draught: float) -> None:
        """Refuse a draught at which the hull has no waterline."""
        keel, top = self.solid.bounds[2]
        if not keel < draught < top:
            raise InputError(
                f"draught = {draught:g} is not between the bottom of the hull and its top. "
                f"Give a draught between {keel:.4g} and {top:.4g}."
            )


def box(length: float, breadth: float, depth: float) -> Hull:
    """A rectangular barge from x = 0 to its length."""
    require_positive(length=length, breadth=breadth, depth=depth)
    return Hull(cuboid((0, length), (-breadth / 2, breadth / 2), (0, depth)), float(length))
