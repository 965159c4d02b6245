"""The hydrostatic particulars of an upright hull."""

import math
from dataclasses import dataclass

import numpy as np

from calcsheet.errors import InputError, require_finite
from calcsheet.records import Record
from geometry.hull import Hull
from hydro.moment_tree import forest_of
from hydro.plane_cut import cut, sea_axes
from hydro.water import SEA_WATER, require_density


@dataclass(frozen=True)
class Hydrostatics(Record):
    """Metres and tonnes, in ship axes. `lcf` is None when the hull is wholly under water."""

    draught: float
    trim: float
    density: float
    volume: float
    displacement: float
    lcb: float
    tcb: float
    kb: float
    waterplane_area: float
    lcf: float | None
    bm: float
    km: float
    bml: float
    kml: float
    wetted_area: float
    warnings: tuple[str, ...] = ()


def hydrostatics(
    hull: Hull, draught: float, *, trim: float = 0.0, density: float = SEA_WATER
) -> Hydrostatics:
    """Particulars at a draught midway between the perpendiculars; trim is negative by the stern."""
    require_finite(draught=draught, trim=trim)
    require_density(density)
    forest = forest_of(hull.solid)
    axes = sea_axes(0.0, math.atan2(trim, hull.lpp))
    pivot = np.array([hull.midships, 0.0, draught])
    x, y, z = (pivot - forest.origin).tolist()
    below = cut(forest, np.zeros(1, np.int64), np.ones(1), axes, (x, y, z), 0.0)
    if below.volume <= 0:
        raise InputError(
            f"draught = {draught:g} leaves the hull dry. "
            f"Give a draught above its lowest point, z = {hull.solid.bounds[2][0]:.4g}."
        )

    moments = np.array([below.volume_x, below.volume_y, below.volume_z])
    lcb, tcb, kb = (pivot + moments @ np.array(axes) / below.volume).tolist()
    lcf, bm, bml, warnings = None, 0.0, 0.0, hull.warnings
    if below.area > 0:
        lcf = hull.midships + below.area_x / below.area * axes.forward[0]
        bm = (below.area_yy - below.area_y**2 / below.area) / below.volume
        bml = (below.area_xx - below.area_x**2 / below.area) / below.volume
    else:
        warnings += (f"At a draught of {draught:g} m the hull is wholly under water.",)
    return Hydrostatics(
        draught=float(draught),
        trim=float(trim),
        density=float(density),
        volume=below.volume,
        displacement=below.volume * density,
        lcb=lcb,
        tcb=tcb,
        kb=kb,
        waterplane_area=below.area,
        lcf=lcf,
        bm=bm,
        km=kb + bm * axes.up[2],
        bml=bml,
        kml=kb + bml * axes.up[2],
        wetted_area=below.wetted_area,
        warnings=warnings,
    )
