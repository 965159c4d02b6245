"""Hulls, compartments, openings and fairway axes."""

from geometry.compartments import Compartment, Limits, Permeability, compartment
from geometry.hull import Hull, box
from geometry.merchant import Forecastle, merchant_hull
from geometry.openings import Opening
from geometry.sections import Section, hull_from_sections
from geometry.ship import Ship
from geometry.solid import Solid
from geometry.track import Track

__all__ = [
    "Compartment",
    "Forecastle",
    "Hull",
    "Limits",
    "Opening",
    "Permeability",
    "Section",
    "Ship",
    "Solid",
    "Track",
    "box",
    "compartment",
    "hull_from_sections",
    "merchant_hull",
]
