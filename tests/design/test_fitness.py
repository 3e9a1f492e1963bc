"""The number that outside solvers minimise."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kingpost as kp
from kingpost.codes.findings import Check, Findings, Limit
from kingpost.design.fitness import fitness
from structures import ROOF, SECTIONS, small_truss

HEAVIEST = 1e9
TUBES = [each.name for name in ("SHS", "CHS") for each in kp.catalogue(name)]
quick = settings(max_examples=25, deadline=None, derandomize=True, database=None)


@cache
def passing():
    design = kp.check(small_truss(), ROOF)
    assert design.passed
    return design


def with_findings(design, *, checks=(), limits=()):
    assessment = design._assessment
    found = assessment.member_findings.joined(Findings(checks, limits))
    return replace(design, _assessment=assessment._replace(member_findings=found))


def test_a_passing_design_gives_its_mass_and_builds_no_records(example):
    design = replace(example)
    assert fitness(design) == example.mass
    failing = kp.check(small_truss({"top chord": "SHS 60x60x3.2"}), ROOF)
    assert fitness(failing) > HEAVIEST
    assert not {"members", "joints"} & {*vars(design), *vars(failing)}


@pytest.mark.thorough
@quick
@given(st.dictionaries(st.sampled_from(list(SECTIONS)), st.sampled_from(TUBES), max_size=3))
def test_only_a_design_without_problems_gets_its_mass(sections):
    design = kp.check(small_truss(sections), ROOF)
    assert HEAVIEST < fitness(design) < math.inf if design.problems else fitness(design) == design.mass


def test_it_falls_with_the_overload():
    values = [fitness(kp.check(small_truss(), replace(ROOF, dead=dead))) for dead in np.linspace(9000, 5000, 9)]
    assert (np.diff(values) < 0).all() and values[-1] > HEAVIEST


def test_it_falls_as_a_brace_nears_its_range():
    """EN 1993-1-8, Table 7.8, wants a round brace of at least 0.4 of a square chord's width."""
    chords = dict.fromkeys(["top chord", "bottom chord"], "SHS 200x200x12.5")
    designs = [kp.check(small_truss({**chords, "diagonals": f"CHS {d}x4"}), ROOF) for d in (60, 65, 70, 75)]
    assert all(design.max_utilisation < 1 and not design.passed for design in designs)
    assert (np.diff([fitness(design) for design in designs]) < 0).all()


@quick
@given(st.floats(1e-6, 1e6), st.floats(1.01, 10), st.sampled_from([-2.0, 0.0, 0.4]), st.sampled_from([2, math.nan]))
def test_any_fault_counts_by_its_size_even_beside_a_worse_one(excess, growth, end, other):
    worse = Check("other", np.array([[[other]]]))
    for fault in (
        lambda size: {"checks": [worse, Check("", np.array([[[1 + size]]]))]},
        lambda size: {"checks": [worse], "limits": [Limit("", "", end - size, low=end)]},
        lambda size: {"limits": [Limit("", "", end + size, high=end)]},
    ):
        less, more = (fitness(with_findings(passing(), **fault(size))) for size in (excess, excess * growth))
        assert HEAVIEST < less < more < math.inf


@pytest.mark.parametrize("value", [math.nan, math.inf, 1e308, math.nextafter(1, 2)])
def test_it_is_finite_and_failing_for_any_result(example, value):
    for fault in ({"checks": [Check("", np.array([value]))]}, {"limits": [Limit("", "", value, math.inf, 0.5)]}):
        assert HEAVIEST < fitness(with_findings(example, **fault)) < math.inf


def test_deflection_alone_counts(example):
    limits = example.deflection.value * np.array([0.5, 0.9])
    far, near = (
        fitness(kp.check(example.model, criteria=replace(example.criteria, max_displacement=x))) for x in limits
    )
    assert far > near > HEAVIEST


def test_it_needs_a_design():
    with pytest.raises(kp.InputError, match="needs a Design"):
        fitness(small_truss())
