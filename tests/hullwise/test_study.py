import hashlib
import json
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hullwise as hw


def variant(text, name="variant.toml", base="lighter.toml"):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(f"format = 1\nextends = '{base}'\n{text}", encoding="utf-8")
    return hw.load(name)


def extents(study, axis=0):
    return {space.name: space.solid.bounds[axis] for space in study.ship.compartments}


def test_one_change_moves_every_compartment_that_names_the_bulkhead(examples):
    study = hw.load("lighter.toml")
    moved = extents(study.set("bulkhead.middle", np.float64(20)).set("bulkhead.side", "250 cm"))
    assert (moved["Aft side tank P"], moved["Fore side tank S"]) == ((6, 20), (20, 42))
    assert extents(study)["Aft side tank P"] == (6, 24)


def test_an_entry_is_set_by_name_or_index_and_gm_replaces_kg(examples):
    study = hw.load("lighter.toml")
    assert (
        study.set("compartment.Hold.permeability", 0.5).ship.compartments[1].permeability[0] == 0.5
    )
    assert study.set("condition.0.gm", 1.25).condition("Loaded").gm == approx(1.25)
    assert study.set("damage.0.max_heel", None).damage()[0].checks[0].limit == 30


def test_a_variant_in_another_folder_states_only_what_differs(examples):
    study = variant(
        "[bulkhead]\naft = 5\n"
        "[[compartment]]\nname = 'Hold'\nuse = 'Ro-Ro'\n"
        "[[compartment]]\nname = 'Fore peak'\nremove = true\n",
        "später/v.toml",
        "..\\lighter.toml",
    )
    assert (study.ship.compartments[1].use, extents(study)["Hold"]) == ("ro-ro", (5, 42))
    assert "Fore peak" not in extents(study)
    digest = hashlib.sha256(Path("lighter_offsets.csv").read_bytes()).hexdigest()
    inputs = study.check().provenance["inputs"]
    assert (inputs["../lighter_offsets.csv"], len(inputs)) == (digest, 3)


def test_a_variant_may_use_another_kind_of_hull_and_american_words(examples):
    study = variant("[ship.hull.box]\nlength = '4800 cm'\nBeam = 10\ndepth = 4")
    assert study.hull.solid.volume == approx(48 * 10 * 4)


def test_all_faults_of_the_file_come_together(examples):
    with pytest.raises(hw.InputError) as caught:
        variant("titel = 'x'\n[ship]\nlength = -3\n[[compartment]]\nname = 'Hold'\nuse = 'crago'")
    assert sorted(caught.value.faults) == [
        'variant.toml: "titel" is not a known key. Did you mean "title"?',
        'variant.toml: compartment "Hold": use = "crago" is unknown. Did you mean "dry cargo"?',
        "variant.toml: ship: length = -3 is not above zero. Give a positive number.",
    ]


def test_a_bulkhead_that_nothing_uses_is_reported(examples):
    assert '"midle"' in variant("[bulkhead]\nmidle = 20").check().warnings[0]


def test_studies_that_extend_each_other_are_refused(examples):
    with pytest.raises(hw.InputError, match="circle"):
        variant("", base="variant.toml")


def test_the_window_takes_its_limits_from_the_fairway(coaster):
    limit = coaster.results["fairway"].situation("Coaster", "Barge").limit
    windows = coaster.results["tidal_window"]
    assert windows.cross_current_limits == (-limit["ebb"], limit["flood"])

    narrow = coaster.study.set("fairway.width", 135).tidal_window()
    assert narrow.windows[0].minutes < 0.7 * windows.windows[0].minutes


def test_the_ship_alone_and_an_unsigned_series_take_the_lesser_limit(coaster):
    study = coaster.study.set("tidal_window.cross_current.flood", None)
    study = study.set("tidal_window.cross_current.limit", "fairway")
    study = study.set("tidal_window.segment.Crossing.speed", "5 kn")
    least = min(coaster.results["fairway"].situation("Coaster").limit.values())
    assert study.tidal_window().cross_current_limits == (-least, least)
    assert "limit was found at 3.60 m/s" in study.tidal_window().warnings[0]


def test_the_ship_on_passage_is_measured_from_her_hull(coaster):
    vessel = coaster.results["tidal_window"].vessel
    assert vessel.displacement == approx(0.79 * 105.5 * 16.2 * 6.2 * 1.025, rel=1e-6)


def test_json_has_the_fixed_keys(coaster):
    found = json.loads(coaster.to_json())
    assert list(found) == [
        *("format", "title", "passed", "checks", "warnings", "provenance"),
        *("subdivision", "fairway", "tidal_window"),
    ]
    assert len(found["provenance"]["inputs"]) == 5
    deepest = [
        c["contribution"] for c in found["subdivision"]["cases"] if c["draught"] == "deepest"
    ]
    assert sum(deepest) / 2 == approx(found["subdivision"]["partial_indices"]["deepest"])
