"""Loading conditions."""

from dataclasses import dataclass

from calcsheet.errors import InputError, require_finite, require_positive
from calcsheet.records import Record
from geometry.hull import Hull
from hydro.hydrostatics import hydrostatics
from hydro.water import SEA_WATER, require_density


@dataclass(frozen=True)
class Condition(Record):
    """The ship's mass in tonnes and its centre of gravity, in water of some density."""

    name: str
    displacement: float
    cog: tuple[float, float, float]
    density: float = SEA_WATER

    def __post_init__(self) -> None:
        require_positive(displacement=self.displacement)
        require_density(self.density)
        if len(self.cog) != 3:
            raise InputError(f"cog has {len(self.cog)} values. Give three: LCG, TCG and KG.")
        require_finite(lcg=self.cog[0], tcg=self.cog[1], kg=self.cog[2])

    @property
    def volume(self) -> float:
        return self.displacement / self.density


@dataclass(frozen=True)
class Loading(Record):
    """A condition as the subdivision rules give it: by draught, trim, and KG or GM."""

    draught: float | None = None
    trim: float = 0.0
    kg: float | None = None
    gm: float | None = None


@dataclass(frozen=True)
class DraughtCondition(Condition):
    """A condition with the upright floating position from which it was derived."""

    draught: float = 0.0
    trim: float = 0.0
    gm: float = 0.0


def condition_at(
    hull: Hull, name: str, loading: Loading, density: float = SEA_WATER
) -> DraughtCondition:
    """The mass and centre of gravity with which the hull floats upright at a draught and trim."""
    if loading.draught is None:
        raise InputError("draught is missing. Give the draught midway between the perpendiculars.")
    hull.require_draught(loading.draught)
    upright = hydrostatics(hull, loading.draught, trim=loading.trim, density=density)
    if loading.kg is not None and loading.gm is None:
        kg = loading.kg
    elif loading.gm is not None and loading.kg is None:
        kg = upright.km - loading.gm
    else:
        raise InputError("the height of G is given twice or not at all. Give either kg or gm.")
    # G lies on the vertical through B, which trim tilts in ship axes.
    lcg = upright.lcb - (kg - upright.kb) * loading.trim / hull.lpp
    return DraughtCondition(
        name,
        upright.displacement,
        (lcg, upright.tcb, kg),
        density,
        upright.draught,
        upright.trim,
        upright.km - kg,
    )
