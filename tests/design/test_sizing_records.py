"""The classic sizing problems, read from project files. docs/validation.md credits each record."""

import runpy
from pathlib import Path

import pytest
from pytest import approx

import kingpost as kp

PROBLEMS = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "sizing.py"))["PROBLEMS"]


def sized(name):
    project = PROBLEMS[name].project()
    design = kp.size(project.model, project.loads, project.criteria)
    assert kp.check(project.model.with_sections(design.sized), criteria=project.criteria).passed
    return design


@pytest.mark.parametrize(
    ("name", "tolerance"), [("10-bar", 2e-5), ("25-bar", 2e-5), ("52-bar", 0.005), ("72-bar, AISC", 0.005)]
)
@pytest.mark.thorough
def test_the_best_known_weight_is_reached(name, tolerance):
    design, problem = sized(name), PROBLEMS[name]
    assert design.mass / problem.units.kg_per_weight == approx(problem.record, rel=tolerance)
    assert "the best sections found" in design.search


@pytest.mark.thorough
def test_the_same_input_gives_the_same_sections():
    assert sized("25-bar").sized == sized("25-bar").sized
