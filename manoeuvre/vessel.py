"""A vessel known by its main dimensions."""

from dataclasses import dataclass

from calcsheet.errors import InputError, require_positive
from calcsheet.records import Record
from geometry.ship import ShipType
from hydro.water import SEA_WATER, require_density


@dataclass(frozen=True)
class Vessel(Record):
    """Metres, tonnes and degrees. Steering gear that is not given is estimated from her type."""

    name: str
    length: float
    breadth: float
    draught: float
    displacement: float
    type: ShipType = "cargo"
    density: float = SEA_WATER
    rudder_area: float | None = None  # of all rudders together
    max_rudder: float | None = None
    rudder_rate: float | None = None  # degrees a second

    def __post_init__(self) -> None:
        sizes = ("length", "breadth", "draught", "displacement")
        gear = ("rudder_area", "max_rudder", "rudder_rate")
        require_positive(**{k: v for k in sizes + gear if (v := getattr(self, k)) is not None})
        require_density(self.density)
        if not 0.3 <= self.block_coefficient <= 1.005:
            raise InputError(
                f"displacement = {self.displacement:g} gives a block coefficient of "
                f"{self.block_coefficient:.3g}. Give the whole mass in tonnes, at most "
                f"{self.displacement / self.block_coefficient:.0f} for these dimensions."
            )
        if (self.max_rudder or 0) > 60:
            raise InputError(
                f"max_rudder = {self.max_rudder:g} is beyond the rudder model. Give 60° at most."
            )

    @property
    def volume(self) -> float:
        return self.displacement / self.density

    @property
    def block_coefficient(self) -> float:
        return self.volume / (self.length * self.breadth * self.draught)


def require_afloat(draught: float, depth: float) -> None:
    if draught >= depth:
        raise InputError(
            f"draught = {draught:g} puts her aground in a depth of {depth:g}. "
            "Give a smaller draught or a deeper fairway."
        )
