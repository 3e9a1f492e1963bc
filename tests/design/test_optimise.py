"""The search of shapes, beside trying everything."""

import itertools
import math
import signal
from dataclasses import replace
from functools import cache, partial
from importlib import import_module

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.checker import Checker
from kingpost.design.objectives import value_of
from kingpost.design.optimising.angles import too_sharp
from kingpost.design.practical import member_limits
from kingpost.design.preparing import loaded
from kingpost.design.standards import standard_of
from kingpost.sections.arrays import Properties
from kingpost.units import kPa, mm
from structures import SECTIONS, STEEL

HERE = kp.Run(workers=1)
ROOF = kp.RoofLoads(spacing=5, dead=0.3 * kPa, snow=0.9 * kPa)
RATES = kp.Rates(steel=1.0, cut=5.0, profiled_cut=15.0, weld=2e5, paint=12.0, section=25.0)
SHAPES = {"end_depth": kp.Range(1.1, 1.7, 0.3), "panels": [4, 6], "web": ["pratt", "warren"]}


def truss(catalogues, **parameters):
    model = kp.roof_truss(**{"span": 12, "mid_depth": 1.9, "tie_spacing": 4, **parameters})
    return replace(model, catalogues={group: catalogues[group] for group in model.groups})


def random_job(seed, count=2):
    random = np.random.default_rng(seed)
    chords = [s for s in kp.catalogue(random.choice(["SHS", "CHS"])) if 60 * mm <= s.width <= 90 * mm]
    tubes = [s for s in kp.catalogue("CHS") if 40 * mm <= s.width <= 49 * mm]
    catalogues = {
        group: tuple(random.choice(chords if "chord" in group else tubes, count + ("chord" in group), replace=False))
        for group in ("top chord", "bottom chord", "diagonals", "end diagonals", "struts")
    }
    loads = replace(ROOF, snow=random.uniform(500, 1400), purlin_spacing=random.choice([2.0, 3.0]))
    return partial(truss, catalogues), loads, kp.Criteria(max_displacement=random.uniform(15, 48) * mm)


def every_shape(form, parameters):
    values = [each.values() if isinstance(each, kp.Range) else each for each in parameters.values()]
    return (form(**dict(zip(parameters, shape))) for shape in itertools.product(*values))


def passing(form, parameters, loads, criteria, up_to=math.inf):
    """Every shape with every set of sections that passes and weighs no more than that, with nothing of the search."""
    for shape in every_shape(form, parameters):
        listed = list(dict.fromkeys(section for sections in shape.catalogues.values() for section in sections))
        sets = [dict(zip(shape.catalogues, each)) for each in itertools.product(*shape.catalogues.values())]
        lengths = [(member.group, length) for member, length in zip(shape.members, shape.lengths)]
        sets = [each for each in sets if sum(each[group].mass_per_metre * length for group, length in lengths) <= up_to]
        if not sets:
            continue
        checker = Checker(loaded(shape, loads, criteria)[0], criteria)
        rows = np.array([[listed.index(each[group]) for group in shape.catalogues] for each in sets])
        groups = [list(shape.catalogues).index(member.group) for member in shape.members]
        found = checker.assess(Properties.of([(section, STEEL) for section in listed]).take(rows[:, groups]))
        good = found.displacement.max(axis=(1, 2)) <= checker.max_displacement
        for findings in (found.member_findings, *found.face_findings):
            good &= ((findings.utilisation() <= 1) & (findings.broken_limits() == 0)).all(axis=(1, 2))
        yield from map(shape.with_sections, itertools.compress(sets, good))


def node_to_node(model):
    return sum(member.section.mass_per_metre * length for member, length in zip(model.members, model.lengths))


@pytest.fixture
def search_alone(monkeypatch):
    """Without the comparison with sizing the members first, which takes as long and has its own test."""
    monkeypatch.setattr(import_module("kingpost.design.optimising.optimise"), "members_first", lambda *_: None)


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.thorough
@pytest.mark.usefixtures("search_alone")
def test_it_equals_trying_every_shape_with_every_set(seed):
    form, loads, criteria = random_job(seed)
    optimum = kp.optimise(form, SHAPES, loads, criteria, run=HERE)
    up_to = node_to_node(optimum.design.model) * 1.001 if optimum.passed else math.inf
    lightest = min(map(node_to_node, passing(form, SHAPES, loads, criteria, up_to)), default=None)
    assert optimum.complete
    assert optimum.passed == (lightest is not None)
    if optimum.passed:
        assert node_to_node(optimum.design.model) == approx(lightest)
        assert optimum.lower_bound == optimum.design.mass
        assert kp.check(form(**optimum.parameters).with_sections(optimum.design.sized), loads, criteria).passed


@pytest.fixture(scope="module")
def everything():
    form, loads, criteria = random_job(3)
    criteria = replace(criteria, rates=RATES)
    return form, loads, criteria, [kp.check(model, loads, criteria) for model in passing(form, SHAPES, loads, criteria)]


@pytest.mark.parametrize("objective", ["cost", "carbon"])
@pytest.mark.thorough(first=False)
@pytest.mark.usefixtures("search_alone")
def test_other_objectives(everything, objective):
    form, loads, criteria, designs = everything
    optimum = kp.optimise(form, SHAPES, loads, replace(criteria, objective=objective), run=HERE)
    assert optimum.value == approx(min(value_of(design, objective) for design in designs), rel=1e-3)


@pytest.mark.thorough
@pytest.mark.usefixtures("search_alone")
def test_no_shape_comes_below_its_bound(everything):
    form, loads, criteria, designs = everything
    for shape in kp.optimise(form, SHAPES, loads, criteria, run=HERE).shapes:
        nodes = form(**shape.parameters).nodes, [(m.start, m.end) for m in form(**shape.parameters).members]
        own = [d.model for d in designs if (d.model.nodes, [(m.start, m.end) for m in d.model.members]) == nodes]
        assert min(map(node_to_node, own), default=math.inf) >= (math.inf if shape.obstacle else shape.at_least) - 1e-6


@pytest.mark.thorough
@pytest.mark.usefixtures("search_alone")
def test_the_front_holds_both_ends_and_nothing_that_is_beaten(everything):
    form, loads, criteria, designs = everything
    front = kp.optimise(form, SHAPES, loads, criteria, against="cost", run=HERE).front
    every = np.array([(design.mass, design.cost.total) for design in designs])
    found = np.array([(point.values["mass"], point.values["cost"]) for point in front])
    assert len(front) > 1 and all(point.design.passed for point in front)
    assert found.min(axis=0) == approx(every.min(axis=0), rel=2e-3)
    assert np.all(np.diff(found[:, 0]) > 0) and np.all(np.diff(found[:, 1]) < 0)


@cache
def limited_job():
    chords = tuple(map(kp.section, ("SHS 60x60x4", "SHS 70x70x3.6", "SHS 70x70x5", "SHS 80x80x4", "SHS 80x80x5")))
    tubes = tuple(map(kp.section, ("CHS 42.4x2.6", "CHS 48.3x3.2", "CHS 48.3x4")))
    form = partial(
        truss,
        {"top chord": chords, "bottom chord": chords, **dict.fromkeys(("diagonals", "end diagonals", "struts"), tubes)},
    )
    shapes, free = {"end_depth": [1.4], "panels": [6], "web": ["warren"]}, kp.Criteria(rates=RATES)
    return form, shapes, free, list(passing(form, shapes, ROOF, free))


@pytest.mark.parametrize(
    "limits",
    [{"same_chord_width": True}, {"max_sections": 4}, {"min_wall": 4 * mm}, {"max_sections": 3, "objective": "cost"}],
)
@pytest.mark.thorough
@pytest.mark.usefixtures("search_alone")
def test_practical_limits(limits):
    form, shapes, free, models = limited_job()
    criteria = replace(free, **limits)
    optimum = kp.optimise(form, shapes, ROOF, criteria, run=HERE)
    within = (model for model in models if all(limit.passed for limit in member_limits(model, criteria)))
    allowed = [kp.check(model, ROOF, criteria) for model in sorted(within, key=node_to_node)[:40]]
    assert optimum.passed
    assert optimum.value == approx(min(value_of(design, criteria.objective) for design in allowed), rel=2e-3)


def test_gap_joints_only_and_a_stock_list():
    stock = [*kp.catalogue("SHS")[::2], *kp.catalogue("CHS")[::2]]
    model = kp.roof_truss(span=12, end_depth=1.1, mid_depth=1.3, panels=4, web="warren", tie_spacing=4)
    design = kp.size(model, ROOF, kp.Criteria(prefer_joints="gap-only", stock=stock))
    assert design.passed and set(design.sized.values()) <= set(stock)
    assert all(pair.gap > 0 for joint in design.joints.values() for pair in joint.pairs)
    with pytest.raises(kp.InputError, match="No section in the catalogue of group 'diagonals'"):
        kp.size(model, ROOF, kp.Criteria(stock=kp.catalogue("SHS")))


@pytest.mark.thorough
def test_splices_let_the_ends_of_a_chord_be_thinner():
    form = partial(kp.roof_truss, span=30, end_depth=1.5, mid_depth=2.0, panels=12, web="warren", tie_spacing=5)
    whole, spliced = (kp.size(form(splices=at), ROOF) for at in ((), (5.5, 24.5)))
    assert spliced.passed and spliced.mass < whole.mass
    assert spliced.sized["top chord 2"].width == spliced.sized["top chord"].width


@pytest.mark.thorough
@pytest.mark.parametrize("code", ["EN1993:2005", "AISC360-22"])
def test_a_shape_that_is_too_sharp_is_indeed_not_covered(code):
    criteria, sharp = kp.Criteria(code), 0
    for shape in every_shape(
        kp.roof_truss,
        {"span": [20], "end_depth": [0.8, 1.3], "mid_depth": [1.4, 3], "panels": [5, 8, 14], "web": ["howe", "warren"]},
    ):
        if too_sharp(shape, *standard_of(criteria).least_angles):
            sized = shape.with_sections({g: "SHS 100x100x8" if "chord" in g else "CHS 48.3x4" for g in shape.groups})
            sharp += 1
            assert any("angle" in problem for problem in kp.check(sized, ROOF, criteria).problems)
    assert 0 < sharp < 24


@pytest.mark.thorough
@pytest.mark.usefixtures("search_alone")
def test_an_indeterminate_form_gives_only_the_best_found():
    chords, tubes = (tuple(kp.section(f"{size}x{wall}") for wall in (3.2, 5)) for size in ("SHS 90x90", "CHS 48.3"))
    catalogues = {group: chords if "chord" in group else tubes for group in SECTIONS}
    form, loads, criteria = partial(truss, catalogues), ROOF, kp.Criteria()

    def held(**parameters):
        model = form(**parameters)
        return model.with_supports(dict.fromkeys(model.supports, "pinned"))

    shapes = {"end_depth": kp.Range(1.1, 1.9, 0.02), "panels": [6], "web": ["warren"]}
    optimum = kp.optimise(held, shapes, loads, criteria, run=HERE)
    assert optimum.passed and not optimum.complete and optimum.lower_bound is None
    assert "best design found" in optimum.design.search
    for depth in (1.1, 1.5, 1.9):
        other = kp.size(held(end_depth=depth, panels=6, web="warren"), loads, criteria)
        assert not other.passed or node_to_node(optimum.design.model) <= node_to_node(other.model) * 1.01


@pytest.mark.usefixtures("search_alone")
def test_a_search_that_is_interrupted_gives_the_best_so_far_and_resumes(tmp_path):
    form, loads, criteria = random_job(3)
    whole, rounds = kp.optimise(form, SHAPES, loads, criteria, run=HERE), []

    def interrupt(stage, done, total):
        if stage == "Sizing shapes" and done and not rounds:
            rounds.append(stage)
            signal.raise_signal(signal.SIGINT)

    run, start = kp.Run(workers=1, resume=tmp_path / "journal"), {"end_depth": 1.7, "panels": 4, "web": "warren"}
    cut = kp.optimise(form, SHAPES, loads, criteria, start=start, run=replace(run, progress=interrupt))
    assert (cut.stopped, cut.complete, cut.passed, cut.parameters) == ("interrupted", False, True, start)
    assert "best design found" in cut.design.search
    resumed = kp.optimise(form, SHAPES, loads, criteria, start=start, run=run)
    assert resumed.complete and resumed.design.mass == whole.design.mass < cut.design.mass


def test_members_first_is_never_lighter_once_repaired():
    optimum = kp.optimise(kp.roof_truss, {"span": 18, "end_depth": 1.5, "panels": 8, "web": "warren"}, ROOF, run=HERE)
    alone, thickened, repaired = optimum.members_first
    assert all(member.passed for member in alone.members.values()) and not alone.passed
    assert alone.mass < optimum.design.mass <= repaired.mass and repaired.passed
    assert thickened is None or (thickened.passed and thickened.mass >= repaired.mass)


@pytest.mark.parametrize(
    ("parameters", "options", "message"),
    [
        ({"end_depth": kp.Range(2.5, 3, 0.5), "panels": 6}, {}, "No shape in the ranges.*the roof must rise"),
        ({"end_depth": [], "panels": 6}, {}, "list for end_depth is empty"),
        ({"end_depth": kp.Range(1, 2, 1e-4), "panels": kp.Range(2, 40, 1)}, {}, "390,039 shapes"),
        ({"end_depth": 1.4, "panels": 6}, {"against": "mass"}, "two different objectives"),
        ({"end_depth": 1.4, "panels": 6}, {"against": "cost"}, "rates"),
    ],
)
def test_refusals(parameters, options, message):
    with pytest.raises(kp.InputError, match=message):
        kp.optimise(random_job(0)[0], parameters, ROOF, run=HERE, **options)
