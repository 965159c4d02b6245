"""The tables that describe the ship, and the geometry that they stand for."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import model_validator

from calcsheet.errors import InputError, located, quoted, suggestion
from geometry.compartments import Compartment, Permeability, Use, compartment
from geometry.hull import Hull, box
from geometry.merchant import Forecastle, merchant_hull
from geometry.openings import Opening, OpeningKind
from geometry.ship import ShipType
from geometry.solid import UNBOUNDED
from hullwise.readers.hulls import hull_from
from hullwise.study.fields import (
    DecimalMark,
    Density,
    File,
    Length,
    LimitPair,
    Mass,
    Name,
    Number,
    Point,
    Size,
    Table,
    keyword,
    shorthand,
)
from hullwise.study.inputs import Inputs
from hullwise.units import quantity
from stability.condition import Condition, Loading, condition_at


class BoxTable(Table):
    length: Size
    breadth: Size
    depth: Size


class ForecastleTable(Table):
    length: Size
    height: Size


class MerchantTable(BoxTable):
    draught: Size
    block_coefficient: Number
    lcb: Size | None = None
    parallel_body: Length | None = None
    bilge_radius: Length | None = None
    transom_breadth: Length | None = None
    forecastle: ForecastleTable | None = None


class HullTable(Table):
    file: File | None = None
    decimal: DecimalMark | None = None
    box: BoxTable | None = None
    merchant: MerchantTable | None = None

    def build(self, length: float | None, inputs: Inputs) -> Hull:
        match self.file, self.box, self.merchant:
            case file, None, None if file is not None:
                with inputs.reading(file) as source:
                    return hull_from(source, length, self.decimal)
            case None, BoxTable() as sizes, None:
                hull = box(**dict(sizes))
            case None, None, MerchantTable() as form:
                forecastle = Forecastle(**dict(form.forecastle)) if form.forecastle else None
                hull = merchant_hull(
                    **form.model_dump(exclude={"forecastle"}), forecastle=forecastle
                )
            case _:
                raise InputError("it is not one hull. Give one of file, box and merchant.")
        return hull if length is None else hull.replace(length=length)


class ShipTable(Table):
    name: Name = "Ship"
    type: Annotated[ShipType, keyword(ShipType)] = "cargo"
    hull: Annotated[HullTable, shorthand("file")] | None = None
    length: Size | None = None
    breadth: Size | None = None
    draught: Size | None = None
    displacement: Mass | None = None


@dataclass(frozen=True)
class Planes:
    """The named bulkheads and decks. A minus before a bulkhead's name mirrors it to starboard."""

    bulkheads: Mapping[str, float]
    decks: Mapping[str, float]

    def position(self, axis: str, limit: float | str) -> float:
        if not isinstance(limit, str):
            return limit
        kind, known = ("deck", self.decks) if axis == "z" else ("bulkhead", self.bulkheads)
        if limit in known:
            return known[limit]
        if axis == "y" and limit.startswith("-") and limit[1:] in known:
            return -known[limit[1:]]
        try:
            return quantity(limit, "length")
        except ValueError:
            cure = suggestion(limit, known) if known else f"Name it in the table [{kind}]."
            raise InputError(
                f"{axis}: {quoted(limit)} is no {kind} and no length. {cure}"
            ) from None


class PermeabilityTable(Table):
    deepest: Number
    partial: Number
    light: Number


class CompartmentTable(Table):
    name: Name
    use: Annotated[Use, keyword(Use)]
    x: LimitPair = UNBOUNDED
    y: LimitPair = UNBOUNDED
    z: LimitPair = UNBOUNDED
    permeability: Annotated[PermeabilityTable, shorthand(*Permeability._fields)] | None = None

    def build(self, hull: Hull, planes: Planes) -> Compartment:
        with located(f"compartment {quoted(self.name)}"):
            x, y, z = (
                (planes.position(axis, low), planes.position(axis, high))
                for axis, (low, high) in zip("xyz", (self.x, self.y, self.z), strict=True)
            )
        shares = Permeability(**dict(self.permeability)) if self.permeability else None
        return compartment(hull, self.name, self.use, x=x, y=y, z=z, permeability=shares)


class OpeningTable(Table):
    name: Name
    kind: Annotated[OpeningKind, keyword(OpeningKind)]
    position: Point
    compartment: Name | None = None

    def build(self) -> Opening:
        return Opening(**dict(self))


class LoadingTable(Table):
    draught: Size | None = None
    trim: Length = 0.0
    kg: Length | None = None
    gm: Length | None = None

    def loading(self) -> Loading:
        return Loading(self.draught, self.trim, self.kg, self.gm)


class ConditionTable(LoadingTable):
    name: Name
    displacement: Mass | None = None
    cog: Point | None = None
    density: Density | None = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        given = self.model_fields_set - {"name", "density"}
        if given & {"displacement", "cog"} and given != {"displacement", "cog"}:
            raise ValueError("is unclear. Give displacement and cog, or draught and kg or gm.")
        return self

    def build(self, hull: Hull, density: float) -> Condition:
        density = self.density or density
        with located(f"condition {quoted(self.name)}"):
            if self.displacement is None or self.cog is None:
                return condition_at(hull, self.name, self.loading(), density)
            return Condition(self.name, self.displacement, self.cog, density)
