"""Figures of results, as matplotlib figures that need no screen."""

from matplotlib.figure import Figure

from calcsheet.errors import InputError
from geometry.ship import Ship
from hullwise.plots.arrangement import arrangement
from hullwise.plots.fairway import swept_paths, width_lines
from hullwise.plots.stability import damage_curves, gz_curves, survival_by_zone
from hullwise.plots.tidal import windows
from manoeuvre.fairway import FairwayResult
from manoeuvre.tidal import TidalWindowResult
from stability.damage import DamageResult
from stability.gz import GZCurve
from stability.subdivision import SubdivisionResult

__all__ = ["plot"]


def plot(
    subject: Ship | GZCurve | DamageResult | SubdivisionResult | FairwayResult | TidalWindowResult,
) -> Figure:
    """The main figure of a ship or a result. Save it with `.savefig("name.png")`."""
    match subject:
        case Ship():
            return arrangement(subject)
        case GZCurve():
            return gz_curves({subject.condition.name: subject})
        case DamageResult():
            return damage_curves(subject)
        case SubdivisionResult():
            return survival_by_zone(subject)
        case FairwayResult():
            simulated = [vessel for vessel in subject.vessels if vessel.runs]
            return swept_paths(subject, simulated) if simulated else width_lines(subject)
        case TidalWindowResult():
            return windows(subject)
    raise InputError(f"there is no plot of a {type(subject).__name__}. Give a ship or a result.")
