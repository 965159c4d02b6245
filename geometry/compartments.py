"""Compartments: the parts of the hull that flood as one."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal, NamedTuple, get_args

from calcsheet.errors import InputError, located, quoted, suggestion
from calcsheet.records import Record
from geometry.hull import Hull
from geometry.solid import UNBOUNDED, Solid, Span

Use = Literal[
    "void",
    "accommodation",
    "machinery",
    "stores",
    "liquid",
    "dry cargo",
    "containers",
    "ro-ro",
    "cargo liquid",
]

#: A share of the hull's volume that is round-off in a boolean, not space.
NEGLIGIBLE_SHARE = 1e-9


class Limits(NamedTuple):
    x: Span = UNBOUNDED
    y: Span = UNBOUNDED
    z: Span = UNBOUNDED


class Permeability(NamedTuple):
    """The share of a space that water can fill, at each subdivision draught."""

    deepest: float
    partial: float
    light: float


@dataclass(frozen=True, eq=False)
class Compartment(Record):
    """A watertight space. Without a `permeability` the rules give one by its `use`."""

    name: str
    use: Use
    solid: Solid
    limits: Limits
    permeability: Permeability | None = None

    def __post_init__(self) -> None:
        with located(f"compartment {quoted(self.name)}"):
            if self.use not in get_args(Use):
                raise InputError(
                    f"use = {quoted(self.use)} is unknown. {suggestion(self.use, get_args(Use))}"
                )
            for share in self.permeability or ():
                if not 0 <= share <= 1:
                    raise InputError(
                        f"permeability = {share:g} is no fraction. Give a value from 0 to 1."
                    )

    def boundaries(self, axis: int) -> tuple[float, ...]:
        """Its bulkheads (axis 0 or 1) or decks (axis 2): the limits that the hull reaches."""
        least, greatest = self.solid.bounds[axis]
        slack = 1e-9 * self.solid.size
        return tuple(at for at in self.limits[axis] if least - slack <= at <= greatest + slack)


def compartment(
    hull: Hull,
    name: str,
    use: Use,
    *,
    x: Span = UNBOUNDED,
    y: Span = UNBOUNDED,
    z: Span = UNBOUNDED,
    permeability: float | Permeability | None = None,
) -> Compartment:
    """The part of the hull between limits, which may lie beyond it."""
    limits = Limits(x, y, z)
    with located(f"compartment {quoted(name)}"):
        for axis, first, (low, high) in zip(
            "xyz", ("aft", "starboard", "lower"), limits, strict=True
        ):
            given = f"{axis} = [{low:g}, {high:g}]"
            if low > high:
                raise InputError(
                    f"{given} runs backwards. Give the {first} limit first: "
                    f"{axis} = [{high:g}, {low:g}]."
                )
            if not low < high:
                raise InputError(f"{given} encloses nothing. Give two different limits.")
        solid = hull.solid.within(*limits)
        if solid.volume <= NEGLIGIBLE_SHARE * hull.solid.volume:
            raise InputError(
                f"{_spans(limits)} lies outside the hull. "
                f"Move it to within {_spans(hull.solid.bounds)}."
            )
    if permeability is not None and not isinstance(permeability, tuple):
        permeability = Permeability(permeability, permeability, permeability)
    return Compartment(name, use, solid, limits, permeability)


def _spans(spans: Sequence[Span]) -> str:
    return ", ".join(
        f"{axis} = [{low:.6g}, {high:.6g}]"
        for axis, (low, high) in zip("xyz", spans, strict=True)
        if (low, high) != UNBOUNDED
    )


def require_apart(compartments: Sequence[Compartment], hull: Hull) -> None:
    """Refuse overlaps: flooding both compartments would take the shared buoyancy away twice."""
    slack = 1e-9 * hull.solid.size
    faults = []
    for one, other in combinations(compartments, 2):
        spans = zip(one.solid.bounds, other.solid.bounds, strict=True)
        if any(min(a[1], b[1]) - max(a[0], b[0]) <= slack for a, b in spans):
            continue
        shared = one.solid & other.solid
        if shared.volume > NEGLIGIBLE_SHARE * hull.solid.volume:
            faults.append(
                f"compartments {quoted(one.name)} and {quoted(other.name)} share "
                f"{shared.volume:.4g} m³, within {_spans(shared.bounds)}. Move a limit of one."
            )
    if faults:
        raise InputError(*faults)
