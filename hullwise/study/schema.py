"""The tables of a study file."""

from typing import Literal

from pydantic import Field

from hullwise.study.fields import Calculation, Density, Length, Name, Table, Zone
from hullwise.study.ship import CompartmentTable, ConditionTable, OpeningTable, ShipTable
from hullwise.study.tables.damage import DamageTable
from hullwise.study.tables.fairway import FairwayTable
from hullwise.study.tables.subdivision import SubdivisionTable
from hullwise.study.tables.tidal_window import TidalWindowTable
from hydro.water import SEA_WATER


class Calculations(Table):
    """In the order in which they run. Each has a chapter of the same name in the appendix."""

    damage: list[DamageTable] | None = None
    subdivision: SubdivisionTable | None = None
    fairway: FairwayTable | None = None
    tidal_window: TidalWindowTable | None = None

    def asked(self) -> dict[str, Calculation | list[Calculation]]:
        return {key: table for key in Calculations.model_fields if (table := getattr(self, key))}


class StudyFile(Calculations):
    format: Literal[1]
    title: Name | None = None
    density: Density = SEA_WATER
    time_zone: Zone | None = None
    ship: ShipTable | None = None
    bulkhead: dict[Name, Length] = Field(default_factory=dict)
    deck: dict[Name, Length] = Field(default_factory=dict)
    compartment: list[CompartmentTable] = Field(default_factory=list)
    opening: list[OpeningTable] = Field(default_factory=list)
    condition: list[ConditionTable] = Field(default_factory=list)
