import math

import numpy as np
import pytest
import shapely
from manifold3d import Manifold, Mesh64
from pytest import approx

from calcsheet import InputError
from geometry import Hull, Solid, box
from geometry.solid import cuboid
from hydro.hydrostatics import hydrostatics
from hydro.moment_tree import forest_of
from hydro.plane_cut import cut, sea_axes
from tests.ships import wigley


def cut_through(solid, point, heel, pitch):
    forest = forest_of(solid)
    pivot = tuple((np.array(point, dtype=float) - forest.origin).tolist())
    return cut(forest, np.zeros(1, np.int64), np.ones(1), sea_axes(heel, pitch), pivot, 0.0)


def polygon_moments(rings):
    """By triangulation and the mid-edge rule, which is exact for quadratics."""
    total = np.zeros(6)
    for ring in rings:
        for part in shapely.get_parts(
            shapely.constrained_delaunay_triangles(shapely.Polygon(ring))
        ):
            corners = np.array(part.exterior.coords)
            x, y = ((corners[1:] + corners[:-1]) / 2).T
            total += part.area * np.mean([x * 0 + 1, x, y, x * x, y * y, x * y], axis=1)
    return total


@pytest.mark.parametrize("seed", range(20))
def test_any_cut_agrees_with_a_boolean(seed):
    rng, solid = np.random.default_rng(seed), wigley().solid
    heel, pitch = rng.uniform(-math.pi, math.pi), rng.uniform(-0.4, 0.4)
    point = rng.uniform([30, -1, 3], [70, 1, 8])
    turned = Solid((solid.vertices - point) @ np.array(sea_axes(heel, pitch)).T, solid.faces)
    below = turned.within(z=(-math.inf, 0))
    lid = polygon_moments(turned.waterline(0.0))
    surface = Manifold(Mesh64(below.vertices.copy(), below.faces.astype(np.uint64))).surface_area()

    found = cut_through(solid, point, heel, pitch)
    assert found.volume == approx(below.volume, rel=1e-10)
    assert np.array(found[1:4]) / found.volume == approx(below.centroid, abs=1e-9)
    assert found[5:] == approx(lid, rel=1e-6, abs=1e-3)  # the slice is rounded to a grid
    assert found.wetted_area == approx(surface - found.area, rel=1e-10)


@pytest.mark.parametrize("scale", [1, 0.01])
@pytest.mark.parametrize("draught", [1, 1.99, 1.9995, 2])
def test_a_box_is_exact_up_to_its_deck_at_any_scale(draught, scale):
    found = hydrostatics(box(20 * scale, 5 * scale, 2 * scale), draught * scale)
    assert found.volume == approx(100 * draught * scale**3, rel=1e-13)
    assert found.bm == approx(25 / (12 * draught) * scale, rel=1e-13)
    assert found.bml == approx(400 / (12 * draught) * scale, rel=1e-13)


def test_a_submerged_box_has_no_waterplane():
    found = hydrostatics(box(20, 5, 2), 3)
    assert (found.volume, found.waterplane_area, found.lcf) == (approx(200), 0, None)
    assert "under water" in found.warnings[0]


def test_a_dry_hull_is_refused():
    with pytest.raises(InputError, match="dry"):
        hydrostatics(box(20, 5, 2), 0)


def test_a_trimmed_box_is_a_trapezoid():
    found = hydrostatics(box(20, 5, 2), 1, trim=-0.8)
    aft, fore = 1.4, 0.6
    assert found.volume == approx(100)
    assert found.lcb == approx(20 * (aft + 2 * fore) / (3 * (aft + fore)))
    assert found.kb == approx((aft**2 + aft * fore + fore**2) / (3 * (aft + fore)))


@pytest.mark.parametrize(
    ("heel", "point", "volume", "area"),
    [
        (math.pi / 2, (0, 0, 0), 100, 40),
        (math.pi, (0, 0, 0.5), 150, 100),
        (math.atan2(2, 5), (0, 0, 1), 100, 20 * math.hypot(2, 5)),  # through two opposite edges
    ],
)
def test_on_her_side_upside_down_and_through_edges(heel, point, volume, area):
    found = cut_through(box(20, 5, 2).solid, point, heel, 0.0)
    assert (found.volume, found.area) == approx((volume, area), rel=1e-13)


def test_a_plane_through_a_row_of_vertices_is_no_special_case():
    hull, waterline = wigley(), 6.25 / 2
    on, under = hydrostatics(hull, waterline), hydrostatics(hull, waterline - 1e-9)
    assert (on.volume, on.waterplane_area, on.bm) == approx(
        (under.volume, under.waterplane_area, under.bm), rel=1e-8
    )


def test_a_catamaran_far_from_the_origin():
    x = (1e7, 1e7 + 20)
    found = hydrostatics(Hull(cuboid(x, (-5, -3), (0, 2)) | cuboid(x, (3, 5), (0, 2))), 1)
    assert found.volume == approx(80, rel=1e-13)
    assert found.lcb == approx(1e7 + 10, abs=1e-8)
    assert found.bm == approx(2 * (20 * 2**3 / 12 + 40 * 4**2) / 80, rel=1e-13)
