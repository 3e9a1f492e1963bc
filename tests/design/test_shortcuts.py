"""What spares work must change no result."""

from dataclasses import replace

import numpy as np
import pytest

import kingpost as kp
from kingpost.analysis import columns
from kingpost.design.checker import Checker
from kingpost.design.preparing import loaded
from kingpost.design.sizing.choices import Choices
from kingpost.design.sizing.trials import Trials
from kingpost.loads import apply_roof_loads
from kingpost.rules import shown_in
from kingpost.units import mm
from structures import ROOF, small_truss

LIMIT = kp.Criteria(max_displacement=10 * mm)


def test_roof_loads_are_reused_only_for_the_same_model_loads_method_and_units():
    truss = small_truss()
    assert apply_roof_loads(truss, ROOF) is apply_roof_loads(truss, ROOF)
    others = [(small_truss(span=18), ROOF, "EN 1990", "SI"), (truss, replace(ROOF, dead=900), "EN 1990", "SI")]
    for model, loads, method, units in [*others, (truss, ROOF, "LRFD", "SI"), (truss, ROOF, "EN 1990", "US")]:
        before = apply_roof_loads(truss, ROOF).model
        with shown_in(units):
            assert apply_roof_loads(model, loads, method).model != before


@pytest.mark.parametrize("count", [0, 3, columns.FEW_COLUMNS + 1])
def test_columns_hold_the_same_values_however_they_lie_in_memory(count):
    values, places = columns.zeros(2, 5, count), np.array([[4, 0], [1, 1]])
    assert values.shape == (2, 5, count)
    values += np.arange(values.size).reshape(values.shape)
    np.testing.assert_array_equal(columns.take(values, places, axis=1), values[:, places])


def trials_of(*top_chords):
    truss = replace(small_truss(), catalogues={"top chord": tuple(map(kp.section, top_chords))})
    checker = Checker(loaded(truss, ROOF, LIMIT)[0], LIMIT, may_fall=True)
    trials = Trials(checker, Choices(checker))
    trials.confirm(np.array([0]))
    return trials, np.arange(len(top_chords))[:, None]


def test_sifting_by_stiffness_keeps_what_a_check_finds_stiff_enough():
    names = ["SHS 80x80x4", "SHS 100x100x4", "SHS 120x120x8", "SHS 140x140x10"]
    stiff = [kp.check(small_truss({"top chord": name}), ROOF, LIMIT).deflection.passed for name in names]
    assert stiff == [False, False, True, True]
    trials, picks = trials_of(*names)
    assert trials.stiff_enough(picks).tolist() == trials.still_possible(picks[1:]).tolist() == [[2], [3]]
