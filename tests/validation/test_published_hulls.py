"""Published meshes, against values from trimesh's slicer and exact surface integrals."""

import pytest
from pytest import approx

import hullwise as hw


@pytest.fixture(scope="module")
def dtmb(data):
    return hw.read_hull(data / "hulls" / "dtmb5415.stl")


def test_dtmb5415_hydrostatics(dtmb):
    found = hw.hydrostatics(dtmb, 6.15)
    assert (found.volume, found.waterplane_area) == approx((8386.465, 2092.626), abs=1e-3)
    assert (found.lcb, found.lcf, found.wetted_area) == approx(
        (70.282, 64.1195, 2985.378), abs=1e-3
    )
    assert (found.kb, found.km) == approx((3.66296, 9.48535), abs=1e-5)


def test_dtmb5415_levers(dtmb):
    curve = hw.gz_curve(dtmb, displacement=8635, cog=(71.67, 0, 7.555), heel=range(10, 61, 10))
    assert curve.gz == approx([0.3247, 0.6522, 0.9715, 1.0602, 0.9116, 0.6129], abs=1e-4)
    # Ariffin (2017), figure 3.15: read from a plot, and good to about 0.03 m.
    assert curve.gz == approx([0.339, 0.674, 0.993, 1.077, 0.924, 0.625], abs=0.03)


@pytest.mark.parametrize("name", ["kcs.stl", "wigley.stl"])
def test_an_open_mesh_never_gives_a_volume(data, name):
    with pytest.raises(hw.InputError, match="not closed"):
        hw.read_hull(data / "hulls" / name)
