"""Sizing and optimising a portal, against plain enumeration."""

import json
from dataclasses import replace
from functools import partial
from itertools import product

import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.channels.coils import coil_width
from kingpost.design.portals import Space
from kingpost.design.portals.polishing import polished
from kingpost.design.portals.trials import Trials
from kingpost.formats.starters import starter
from kingpost.units import deg, kPa, mm
from portals import roof

LOADS = roof(imposed=0.9 * kPa)
FEW = ["2C14014", "2C20020", "2C24025"]
shed = partial(kp.portal_frame, span=8, eaves_height=3, knee_depth=0.9, sections=FEW)


def lightest(models, criteria=None):
    """By checking each in turn, from the least steel up."""
    sets = list(product(FEW, repeat=3))
    sized = (model.with_sections(dict(zip(model.groups, each))) for model in models for each in sets)

    def unit_mass(model):
        return (
            sum(m.section.mass_per_metre * length for m, length in zip(model.members, model.lengths))
            / model.portal.spacing
        )

    return next(design for model in sorted(sized, key=unit_mass) if (design := kp.check(model, LOADS, criteria)).passed)


@pytest.mark.thorough
@pytest.mark.parametrize(
    "criteria", [kp.Criteria(), kp.Criteria(max_sections=1), kp.Criteria(max_displacement=12 * mm)]
)
def test_sizing_finds_the_lightest_set(criteria):
    design = kp.size(shed(spacing=4), LOADS, criteria)
    assert design.passed
    assert design.mass == approx(lightest([shed(spacing=4)], criteria).mass)


@pytest.mark.thorough
def test_a_search_of_steps_finds_the_least_steel_per_area():
    spacings, pitches = (3, 4.5, 6), (8 * deg, 20 * deg)
    optimum = kp.optimise(shed, {"spacing": kp.Range(3, 6, 1.5), "pitch": list(pitches)}, LOADS)
    expected = lightest([shed(spacing=spacing, pitch=pitch) for spacing, pitch in product(spacings, pitches)])
    assert optimum.passed
    assert not optimum.complete
    assert optimum.value == approx(expected.unit_mass)


def test_the_spacing_is_the_widest_that_passes():
    def form(spacing):
        return replace(
            shed(spacing=spacing).with_sections(dict.fromkeys(("columns", "rafters", "knees"), FEW[1])), catalogues={}
        )

    spacing = kp.optimise(form, {"spacing": kp.Range(2, 9)}, LOADS).parameters["spacing"]
    assert [kp.check(form(each), LOADS).passed for each in (spacing, spacing + 0.01)] == [True, False]


@pytest.mark.thorough
def test_folding_the_same_coil_anew_carries_more():
    standard, coupled, searched = (
        kp.optimise(partial(shed, sections=FEW[:2], shapes=shapes), {"spacing": kp.Range(1, 9)}, LOADS).design
        for shapes in ("standard", "pre-optimised", "searched")
    )
    assert all(each.passed for each in (standard, coupled, searched))
    assert standard.unit_mass > coupled.unit_mass > searched.unit_mass
    coils = [coil_width(kp.section(name)) for name in FEW[:2]]
    for section in searched.sized.values():
        assert min(abs(coil_width(section) - each) for each in coils) < 0.11 * mm
        assert 0.2 - 1e-9 <= section.lip / section.width <= 0.6 + 1e-9
        assert kp.section(section.name) == section


def test_a_short_building_bounds_the_spacing():
    optimum = kp.optimise(shed, {"spacing": kp.Range(2, 20)}, roof(building_length=9))
    assert (optimum.passed, optimum.parameters) == (True, {"spacing": 4.5})
    assert set(optimum.design.sized.values()) == {kp.section(FEW[0])}


def test_a_start_that_cannot_be_loaded_is_left_where_it_is():
    """One frame of 8 m² is too small for the wind's coefficients."""
    trials = Trials(shed, roof(wind_speed=25), kp.Criteria(), bool)
    sections = (kp.section(FEW[0]),) * 3
    point, found = polished(trials, Space({"spacing": kp.Range(1, 4)}), {"spacing": 1.0}, sections, {})
    assert (point, found) == ({"spacing": approx(1.0)}, sections)


def test_a_saved_catalogue_is_found_from_the_sized_project(tmp_path):
    kp.write_sizes(map(kp.section, FEW), tmp_path / "folded.csv")
    (tmp_path / "shed.toml").write_text(starter("portal").replace('"2C"', '"folded.csv"'), "utf-8")
    (tmp_path / "out").mkdir()
    project = kp.read_project(tmp_path / "shed.toml")
    kp.write_sized(project, dict.fromkeys(project.model.groups, kp.section(FEW[1])), tmp_path / "out" / "sized.toml")
    assert kp.read_project(tmp_path / "out" / "sized.toml").model.catalogues["knees"] == tuple(map(kp.section, FEW))


def test_a_frame_that_nothing_can_carry_says_so():
    design = kp.size(shed(spacing=25), LOADS)
    assert not design.passed
    assert design.search.startswith("No design was found to pass")
    assert design.sized["rafters"] == kp.section(FEW[-1])


def test_a_search_that_is_cut_short_gives_what_it_has():
    optimum = kp.optimise(shed, {"spacing": kp.Range(2, 3)}, LOADS, run=kp.Run(time_limit=1e-6))
    assert kp.fitness(optimum.design) == approx(optimum.design.mass / 8 / optimum.parameters["spacing"])
    assert (optimum.stopped, optimum.passed) == ("time limit", True)
    assert "before the time limit" in optimum.design.search


@pytest.mark.parametrize(
    ("search", "words"),
    [
        (lambda: kp.size(shed(spacing=3), LOADS, kp.Criteria(objective="carbon")), "mass per floor area"),
        (lambda: kp.size(shed(spacing=3, shapes="searched"), LOADS, kp.Criteria(stock=FEW)), "no stock holds"),
        (lambda: kp.optimise(shed, {"spacing": [3, 4]}, LOADS, against="carbon"), "second objective"),
        (lambda: kp.optimise(shed, {"spacing": [3, 4]}, roof(spacing=5)), "its own spacing"),
    ],
)
def test_what_does_not_suit_a_portal_is_refused(search, words):
    with pytest.raises(kp.InputError, match=words):
        search()


def test_the_starter_is_searched_and_written_back(tmp_path):
    text = starter("portal").replace('sections = "2C"', f"sections = {FEW}").replace("wind_speed = 22", "")
    (tmp_path / "shed.toml").write_text(f"{text}\n[optimise]\npitch = {{ from = 7, to = 13, step = 3 }}\n", "utf-8")
    project = kp.read_project(tmp_path / "shed.toml")
    optimum = kp.optimise_project(project)
    kp.write_sized(project, optimum.design.sized, tmp_path / "sized.toml", optimum.parameters)
    kp.write_result(optimum, tmp_path / "result.json")
    kp.write_report(optimum, tmp_path / "report.html")

    again, pitch = kp.read_project(tmp_path / "sized.toml"), round(optimum.parameters["pitch"] / deg)
    checked = kp.check(again.model, again.loads, again.criteria)
    assert (checked.passed, checked.mass) == (True, optimum.design.mass)
    assert json.loads((tmp_path / "result.json").read_text("utf-8"))["optimisation"]["parameters"] == {"pitch": pitch}
    assert f"Shape: pitch = {pitch}°" in str(optimum)
    assert "7° to 13° by 3°" in (tmp_path / "report.html").read_text("utf-8")
