"""The genetic search, against known optima."""

import math
import os
import random
import signal
from itertools import product

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.genetic import genetic_search
from kingpost.design.ranges import Range
from kingpost.jobs import Run
from structures import PIN, STEEL, bar, planar

ALONE = Run(workers=1)
LOAD, HALF_SPAN, STRESS = 200e3, 2.0, 100e6
TWO_BARS = {"height": Range(0.5, 5), "area": Range(2e-4, 5e-3)}
MIXED = {"x": Range(-5, 5), "count": Range(2, 16, 2), "web": ["pratt", "warren", "howe"]}


def two_bars(height, area):
    section = kp.generic_section("bar", area=area)
    members = [bar(name, section, pinned=True) for name in ("AC", "BC")]
    nodes = {"A": (-HALF_SPAN, 0), "B": (HALF_SPAN, 0), "C": (0, height)}
    model = planar(nodes, members, {"A": PIN, "B": PIN}, [kp.NodeLoad("G", "C", (0, 0, -LOAD))])
    return kp.check(model, criteria=kp.Criteria(code="allowable-stress", allowable_stress=STRESS))


def plain(x, count, web):
    return x * count


def test_two_bars_stand_at_45_degrees():
    found = genetic_search(two_bars, TWO_BARS, population=20, generations=30, run=ALONE)
    lightest = 2 * STEEL.density * LOAD * HALF_SPAN / STRESS  # The volume is P (a² + h²) / (σ h), least at h = a.
    assert found.passed is found.value.passed is True
    assert lightest <= found.value.mass <= 1.02 * lightest
    assert found.parameters["height"] == approx(HALF_SPAN, rel=0.2)
    assert str(found).startswith("Best found of 600 tried: passed, ")


@pytest.mark.thorough
def test_the_pressure_vessel():
    """Yang, Huyck, Karamanoglu and Khan (2013), Int. J. Bio-Inspired Computation 5(6), prove the least cost."""

    def cost(shell, head, r, length):
        ratios = 0.0193 * r / shell, 0.00954 * r / head, 1_296_000 / (math.pi * r**2 * (length + 4 / 3 * r))
        if excess := sum(max(0, ratio - 1) for ratio in ratios):
            return 1e9 * (1 + excess)
        return 0.6224 * shell * r * length + 1.7781 * head * r**2 + shell**2 * (3.1661 * length + 19.84 * r)

    plates = Range(0.0625, 6.1875, 0.0625)
    ranges = {"shell": plates, "head": plates, "r": Range(10, 200), "length": Range(10, 200)}
    found = (genetic_search(cost, ranges, seed=seed, population=100, run=ALONE).value for seed in range(10))
    assert any(6059.714 <= value <= 1.05 * 6059.714 for value in found)  # Many seeds settle on thicker plates.


def test_a_pareto_front():
    """x² against (x - 2)² is best traded for x from 0 to 2."""
    found = genetic_search(
        lambda x, y: (x**2 + y, (x - 2) ** 2 + y), {"x": Range(-9, 9), "y": [3, 0, 1]}, generations=15
    )
    x = np.array([each.parameters["x"] for each in found.front])
    assert (x[0], x[-1]) == approx((0, 2), abs=0.05)
    assert 0 < np.diff(x).min() <= np.diff(x).max() < 0.1
    assert {each.parameters["y"] for each in found.front} == {0}
    assert found.value == found.front[0].objectives


def test_a_front_holds_no_failing_design():
    def mass_and_sag(height, area):
        design = two_bars(height, area)
        return design, design.deflection.value

    found = genetic_search(mass_and_sag, TWO_BARS, population=12, generations=5, run=ALONE)
    assert len(found.front) > 3
    assert all(each.passed and two_bars(**each.parameters).passed for each in found.front)


def test_when_nothing_passes_the_nearest_is_given_as_not_passed():
    found = genetic_search(lambda area: (two_bars(2, area), area), {"area": [3e-4, 5e-4, 1e-4]})
    assert (found.passed, found.parameters, found.front) == (False, {"area": 5e-4}, ())
    assert "NOT PASSED" in str(found) and "NOT PASSED" in repr(found)


def test_the_same_seed_gives_the_same_search_in_workers_and_after_a_stop(eager, tmp_path):
    def mixed(x, count, web):  # Its own, since workers cannot import a test's module.
        return (x - 1) ** 2 + abs(count - 10) + (web != "warren")

    def logged(**parameters):
        with (tmp_path / "calls").open("a") as file:
            file.write(f"{os.getpid()}\n")
        if (tmp_path / "calls").read_text().count("\n") == 95:
            signal.raise_signal(signal.SIGINT)
        return mixed(**parameters)

    whole = genetic_search(mixed, MIXED, seed=3, generations=8, run=ALONE)
    assert whole.parameters == {"x": approx(1, abs=0.1), "count": 10, "web": "warren"}
    assert whole.passed is None
    assert genetic_search(mixed, MIXED, seed=4, generations=8, run=ALONE).history != whole.history

    part = genetic_search(logged, MIXED, seed=3, generations=8, run=Run(workers=1, resume=tmp_path / "journal"))
    assert (part.stopped, part.tried) == ("interrupted", 95)
    rest = genetic_search(logged, MIXED, seed=3, generations=8, run=Run(workers=2, resume=tmp_path / "journal"))
    assert (rest.stopped, rest.history) == (None, whole.history)
    calls = (tmp_path / "calls").read_text().split()
    assert len(calls) == 320 and len(set(calls)) > 1


def test_a_small_space_is_tried_once_over_and_in_silence(capsys):
    calls, state = [], (random.getstate(), np.random.get_state()[1].tolist())  # noqa: NPY002
    ranges = {"depth": Range(1.0, 1.4, 0.1), "web": ["a", "b", "c"], "span": Range(40, 40)}
    found = genetic_search(lambda **given: calls.append(tuple(given.values())) or 1, ranges, population=4, run=ALONE)
    assert sorted(calls) == list(product([1.0, 1.1, 1.2, 1.3, 1.4], "abc", [40]))
    assert found.tried == 15
    assert capsys.readouterr() == ("", "")
    assert state == (random.getstate(), np.random.get_state()[1].tolist())  # noqa: NPY002


@pytest.mark.parametrize("run", [ALONE, Run(time_limit=1e-9)])
def test_the_result_is_never_worse_than_the_start(run):
    ranges = {"x": Range(0, 1), "depth": Range(1, 2, 0.1), "chord": kp.catalogue("SHS")}
    start = {"x": 0.123456789, "depth": 1 + 3 * 0.1 + 1e-15, "chord": "SHS 100x100x5"}
    found = genetic_search(lambda x, depth, chord: float(x != 0.123456789), ranges, start=start, generations=3, run=run)
    assert found.parameters == {"x": 0.123456789, "depth": 1.3, "chord": kp.section("SHS 100x100x5")}


def test_impossible_candidates():
    def narrow(x):
        if x < 0.9:
            raise kp.MechanismError("Node B can move")
        return math.nan if x > 0.95 else x

    found = genetic_search(narrow, {"x": Range(0, 1)}, population=6, generations=40, run=ALONE)
    assert found.value == approx(0.9, abs=0.01) and 0 < found.impossible < found.tried
    with pytest.raises(kp.MechanismError, match=r"Every candidate of the 2 tried is impossible.*Node B can move"):
        genetic_search(narrow, {"x": [0.1, 0.2]})
    with pytest.raises(ZeroDivisionError):
        genetic_search(lambda x: 1 / x, {"x": [0, 1]})
    with pytest.raises(kp.KingpostError, match="before any candidate"):
        genetic_search(narrow, {"x": [0.9]}, run=Run(time_limit=1e-9))


def test_a_journal_cannot_make_a_failing_design_pass(tmp_path, caplog):
    def from_file(height):
        return two_bars(height, float((tmp_path / "area").read_text()))

    for area, passed in (("5e-3", True), ("1e-4", False)):
        (tmp_path / "area").write_text(area)
        assert genetic_search(from_file, {"height": [2, 3]}, run=Run(resume=tmp_path / "journal")).passed is passed
    assert "another result for the same parameters" in caplog.text


@pytest.mark.parametrize(
    ("function", "parameters", "options", "message"),
    [
        (plain, {}, {}, "parameters must be a dict"),
        (plain, {**MIXED, "x": (0, 1)}, {}, r"give Range\(0, 1\) or \[0, 1\]"),
        (plain, {**MIXED, "web": "pratt"}, {}, "a Range or a list"),
        (plain, {**MIXED, "web": {"pratt"}}, {}, "is a set"),
        (plain, {**MIXED, "web": []}, {}, "no choices"),
        (plain, {"x": [1]}, {}, "by their names"),
        (plain, MIXED, {"start": {"x": 1}}, "needs a value for count, web"),
        (plain, MIXED, {"start": {"x": 9, "count": 2, "web": "howe"}}, "outside -5 to 5"),
        (plain, MIXED, {"start": {"x": 1, "count": 3, "web": "howe"}}, "count = 3, which is not among"),
        (plain, MIXED, {"population": 1}, "2 or more"),
        (plain, MIXED, {"seed": None}, "seed must be a whole number"),
        (plain, MIXED, {"run": 2}, "must be a Run"),
        (lambda x: None, {"x": [1]}, {}, "must return a Design, a number"),
        (lambda x: (1, 2, 3), {"x": [1]}, {}, "must return a Design, a number"),
        (lambda x: x and two_bars(2, 1e-3), {"x": [0, 1]}, {}, "same kind of value"),
    ],
)
def test_refusals(function, parameters, options, message):
    with pytest.raises(kp.InputError, match=message):
        genetic_search(function, parameters, **options)
