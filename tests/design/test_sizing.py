"""Sizing against trying every set of sections."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.checker import Checker
from kingpost.design.preparing import loaded
from kingpost.design.sizing.choices import Choices
from kingpost.design.sizing.trials import Trials
from kingpost.model import NodeLoad
from kingpost.sections import generic_section
from kingpost.units import MPa, mm
from structures import PIN, ROOF, bar, planar, small_truss


def lightest_by_trying_all(model, loads, criteria):
    """The least mass that passes, with no screen and no pruning."""
    model, _ = loaded(model, loads, criteria)
    checker = Checker(model, criteria)
    choices = Choices(checker)
    trials = Trials(checker, choices)
    picks = np.array(list(itertools.product(*(range(len(masses)) for masses in choices.masses))))
    picks = picks[np.argsort(choices.mass(picks), kind="stable")]
    while len(picks) and len(picks := picks[trials.run(picks).shortfall == 0]):
        if kp.check(model.with_sections(choices.named(picks[0])), criteria=criteria).passed:
            return choices.mass(picks[0])
        trials.confirm(picks[0])
        picks = picks[1:]
    return None


def random_job(seed, count):
    random = np.random.default_rng(seed)
    web, braces = random.choice(["pratt", "howe", "warren"]), random.choice(["pinned", "rigid"])
    truss = kp.roof_truss(span=15, end_depth=1.7, mid_depth=2.0, panels=6, web=web, braces=braces, tie_spacing=5)
    chords = [s for s in kp.catalogue(random.choice(["SHS", "RHS", "CHS"])) if 60 * mm <= s.width <= 102 * mm]
    tubes = [s for s in kp.catalogue("CHS") if 40 * mm <= s.width <= 62 * mm]
    catalogues = {
        g: tuple(random.choice(chords if "chord" in g else tubes, count, replace=False)) for g in truss.groups
    }
    loads = replace(ROOF, snow=random.uniform(400, 1200), purlin_spacing=random.choice([2.5, 1.5]))
    criteria = kp.Criteria(
        max_displacement=random.choice([60, 17]) * mm, prefer_joints=random.choice(["gap", "overlap"])
    )
    return replace(truss, catalogues=catalogues), loads, criteria


def nominal_mass(design):
    return sum(
        member.section.mass_per_metre * length for member, length in zip(design.model.members, design.model.lengths)
    )


def assert_equal_to_trying_every_set(job):
    design = kp.size(*job)
    assert (nominal_mass(design) if design.passed else None) == approx(lightest_by_trying_all(*job))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.thorough
def test_equal_to_trying_every_set(seed):
    assert_equal_to_trying_every_set(random_job(seed, 5))


@pytest.mark.parametrize("seed", [0, 2, 4])
@pytest.mark.parametrize("code", ["EN1993:2024", "AISC360-22"])
@pytest.mark.thorough
def test_equal_to_trying_every_set_under_other_codes(code, seed):
    model, loads, criteria = random_job(seed, 4)
    assert_equal_to_trying_every_set((model, loads, replace(criteria, code=code)))


@pytest.mark.parametrize(
    "change",
    [
        lambda model: replace(model, supports={**model.supports, "B3": ("y", "z")}),
        lambda model: replace(model, supports=dict.fromkeys(model.supports, PIN)),
        lambda model: replace(model, second_order=True),
    ],
    ids=["two spans", "both ends pinned", "second order"],
)
@pytest.mark.thorough
def test_the_heuristics_alone_find_the_lightest_indeterminate_truss(change, monkeypatch):
    monkeypatch.setattr("kingpost.design.sizing.search.try_all_lighter", lambda trials: False)
    model, loads, criteria = random_job(2, 4)
    job = change(model), loads, criteria
    design = kp.size(*job)
    assert "the best sections found" in design.search
    assert nominal_mass(design) == approx(lightest_by_trying_all(*job))


@pytest.mark.thorough
@pytest.mark.parametrize("seed", range(40))
def test_equal_to_trying_every_set_where_self_weight_matters(seed):
    random = np.random.default_rng(seed)
    bay, depth = random.uniform(5, 10) * np.array([1, random.uniform(0.1, 0.3)])
    nodes = {"A": (0, 0), "B": (2 * bay, 0), "C": (4 * bay, 0), "D": (bay, depth), "E": (3 * bay, depth)}
    groups = {"AB": "tie", "BC": "tie", "DE": "top", "AD": "ends", "EC": "ends", "DB": "web", "BE": "web"}
    members = [bar(name, None, group=group, pinned=True) for name, group in groups.items()]
    catalogues = {group: tuple(random.choice(kp.catalogue("CHS"), 7, replace=False)) for group in groups.values()}
    loads = [NodeLoad("G", "B", (0, 0, -(10 ** random.uniform(3.3, 4.7))))]
    model = planar(nodes, members, {"A": PIN, "C": ("z",)}, loads, catalogues=catalogues, self_weight=True)
    criteria = kp.Criteria("allowable-stress", None if seed % 2 else bay / 75, 150 * MPa)
    assert_equal_to_trying_every_set((model, None, criteria))


def test_the_example_passes_everywhere(example):
    assert example.passed
    assert len(example.members) == 65
    assert len(example.joints) == 34
    assert all(
        result.valid and result.utilisation <= 1 for result in [*example.members.values(), *example.joints.values()]
    )
    assert 2000 < example.mass < 2600
    assert "the lightest" in example.search


@pytest.mark.parametrize("group", ["top chord", "bottom chord", "diagonals", "end diagonals", "struts"])
def test_the_next_lighter_sections_fail(example, group):
    lighter = [
        section for section in example.model.catalogues[group] if section.area < example.sized[group].area - 1e-9
    ]
    for section in sorted(lighter, key=lambda section: section.area)[-4:]:
        assert not kp.check(example.model.with_sections({group: section}), criteria=example.criteria).passed


def test_a_group_without_a_catalogue_keeps_its_section():
    truss = small_truss()
    design = kp.size(replace(truss, catalogues={"diagonals": kp.catalogue("CHS")}), ROOF)
    assert design.passed
    assert list(design.sized) == ["diagonals"]
    assert design.members["T0-T1"].section.name == "SHS 120x120x6.3"


@pytest.mark.parametrize(
    ("change", "obstacle"),
    [
        ({"top chord": ("SHS 40x40x3",)}, "Member T3-T4 fails"),
        ({"bottom chord": ("SHS 300x300x10",), "struts": ("CHS 60.3x4",)}, "d / b0 is 0.201"),
    ],
)
def test_what_stands_in_the_way_is_named(change, obstacle):
    catalogues = {group: tuple(map(kp.section, names)) for group, names in change.items()}
    design = kp.size(replace(small_truss(), catalogues=catalogues), ROOF)
    assert not design.passed
    assert "No set of sections" in design.search
    assert any(obstacle in problem for problem in design.problems)


def test_an_indeterminate_truss():
    """Three bars: the middle one takes all but a little of the load, once the outer ones are as thin as can be."""
    areas = tuple(generic_section(f"A{area}", area * mm**2) for area in range(100, 1100, 100))
    nodes = {"A": (-1, 1), "B": (0, 1), "C": (1, 1), "D": (0, 0)}
    members = [bar(name, None, pinned=True) for name in ("AD", "BD", "CD")]
    model = planar(
        nodes,
        members,
        dict.fromkeys("ABC", PIN),
        [NodeLoad("Q", "D", (0, 0, -75e3))],
        catalogues={m.name: areas for m in members},
    )
    design = kp.size(model, criteria=kp.Criteria(code="allowable-stress", allowable_stress=100 * MPa))
    assert [section.name for section in design.sized.values()] == ["A100", "A700", "A100"]
    assert design.max_utilisation == approx(750 / (700 + 100 / 2**0.5))
    assert "the lightest" in design.search


@pytest.mark.thorough
def test_a_three_chord_truss_whose_joints_tie_its_groups_together():
    """A chord and several braces must change at once: no one group leads from the first guess to a set that passes."""
    truss = kp.three_chord_truss(span=24, depth=1.6, panels=12, spacing=6, area_loads={"G": 400, "S": 800})
    combinations = kp.Combination("ULS", {"G": 1.35, "S": 1.5}), kp.Combination("SLS", {"G": 1, "S": 1})
    truss = replace(truss, combinations=combinations)
    design = kp.size(truss)
    assert kp.check(truss.with_sections(design.sized)).passed
    assert design.mass < 1600


def test_sections_are_ranked_by_their_mass_and_not_by_their_design_area():
    hss = kp.section("HSS4x4x1/4")
    solid = generic_section("solid", 1.03 * hss.area)  # the design wall of the HSS is 93% of what is weighed
    loads, supports = [NodeLoad("Q", "B", (1e3, 0, 0))], {"A": PIN, "B": ("z",)}
    model = planar({"A": (0, 0), "B": (1, 0)}, [bar("AB", None, pinned=True)], supports, loads)
    criteria = kp.Criteria("allowable-stress", allowable_stress=100 * MPa)
    assert kp.size(replace(model, catalogues={"AB": (hss, solid)}), criteria=criteria).sized["AB"] == solid
