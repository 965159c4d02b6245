"""The study's own ship as a vessel under way."""

from typing import TYPE_CHECKING, Any

from calcsheet.errors import InputError, located
from hydro.hydrostatics import hydrostatics
from manoeuvre.vessel import Vessel

if TYPE_CHECKING:
    from hullwise.study.study import Study

_AGREEMENT = 0.03  # share by which a stated figure may differ from the hull's: shell, appendages


def own_vessel(study: "Study", **changes: Any) -> Vessel:
    """From [ship], with `changes` before it; the hull gives what both leave out."""
    table, density = study.tables.ship, study.tables.density
    if table is None:
        raise InputError("there is no [ship]. Give her length, breadth, draught and displacement.")
    keys = ("name", "type", "length", "breadth", "draught", "displacement")
    given = {key: getattr(table, key) for key in keys}
    if "draught" in changes and "displacement" not in changes:
        given["displacement"] = None  # that of another draught
    given |= changes
    hull = study.hull if study.has_hull else None
    with located("ship"):
        if hull is not None and given["draught"] is not None:
            measured = {
                "length": hull.lpp,
                "breadth": hull.breadth_at(given["draught"]),
                "displacement": hydrostatics(hull, given["draught"], density=density).displacement,
            }
            for key, value in measured.items():
                given[key] = given[key] or value
                if abs(given[key] / value - 1) > _AGREEMENT:
                    raise InputError(
                        f"{key} = {given[key]:g} is not the hull's {value:.5g} at a draught of "
                        f"{given['draught']:g}. Leave it out, and the hull gives it."
                    )
        for key in ("draught", "length", "breadth", "displacement"):
            if given[key] is None:
                raise InputError(f"{key} is missing, and her passage depends on it. Add it.")
        return Vessel(density=density, **given)
