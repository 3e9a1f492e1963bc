"""What is too large is refused before the work starts."""

import json
import zipfile
from dataclasses import replace

import ezdxf
import numpy as np
import pytest

import kingpost as kp
from formats.projects import TRUSS, refusal
from kingpost.errors import InputError
from kingpost.formats.size_list import read_sizes
from kingpost.forms.lines.proximity import fewest_crossings
from kingpost.model import Combination
from tables.sheets import write_workbook

SMALL = {"truss": {"span": 20, "end_depth": 1.5, "panels": 8}}
GRID = {"grid": {"span_x": 30, "span_y": 30, "depth": 1, "panels_x": 20, "panels_y": 20}}


def on_top(cases):
    return [{"case": case, "node": "T1", "force": [0, 0, -1]} for case in cases]


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"truss": {**SMALL["truss"], "panels": 1e9}}, "from 2 to 200"),
        ({**SMALL, "optimise": {"span": {"from": 1, "to": 100, "step": 1e-9}}}, "over 100,000 steps"),
        ({**SMALL, "optimise": {"span": [20] * 1001}}, "1,001 values, and the limit is 1,000"),
        ({**SMALL, "loads": on_top(map(str, range(2000)))}, "2,001 load cases"),
        ({**SMALL, "combinations": {str(name): {} for name in range(20_001)}}, "20,001 combinations"),
        ({**GRID, "loads": [{"group": "top chord", "line": [0, 0, -1]}] * 2500}, "2,100,000 loads"),
        (
            {
                **SMALL,
                "analysis": {"actions": "EN1991"},
                "loads": on_top(f"{action}{number}" for action in "LSW" for number in range(100)),
            },
            "1,000,000 ways to combine",
        ),
    ],
)
def test_a_project_beyond_a_limit(tmp_path, tables, message):
    assert message in refusal(tmp_path, json.dumps(tables), "job.json")


def test_a_search_in_millimetres(tmp_path):
    assert "end_depth: The search reaches 2000 m" in refusal(tmp_path, TRUSS + "[optimise]\nend_depth = [1500, 2000]")


def test_members_and_combinations_count_together():
    grid = kp.double_layer_grid(**GRID["grid"])
    with pytest.raises(InputError, match="64,000,000 pairs of a member and a combination"):
        replace(grid, combinations=(Combination("G", {"G": 1}),) * 20_000)


@pytest.mark.parametrize(("levels", "copies", "message"), [(51, 1, "nested over 50 deep"), (12, 10, "2,000,000")])
def test_blocks_are_counted_before_they_are_exploded(tmp_path, levels, copies, message):
    document = ezdxf.new()
    document.blocks.new("0").add_line((0, 0), (1, 0))
    for level in range(1, levels):
        block = document.blocks.new(str(level))
        for copy in range(copies):
            block.add_blockref(str(level - 1), (copy, 0))
    document.modelspace().add_blockref(str(levels - 1), (0, 0))
    document.saveas(tmp_path / "blocks.dxf")
    with pytest.raises(InputError, match=message):
        kp.read_lines(tmp_path / "blocks.dxf")


def test_a_heap_of_lines():
    with pytest.raises(InputError, match="across or on one another"):
        kp.model_from_lines(np.random.default_rng(1).random((6000, 2, 2)) * 0.002 + [[0, 0], [3, 1]])


def test_a_tangle_of_lines_is_refused_from_a_sample():
    with pytest.raises(InputError, match="over 200,000 crossings"):
        kp.model_from_lines(np.random.default_rng(1).random((5000, 2, 2)) * 50)


def test_the_sample_stays_under_the_true_number_of_crossings():
    across = np.array([[[-1, 0, at], [300, 0, at]] for at in range(300)], dtype=float)
    assert 0.9 * 300**2 < fewest_crossings(np.concatenate([across, across[..., ::-1]]), 0.005) < 300**2


def test_a_workbook_whose_styles_unpack_to_too_much(tmp_path):
    path = write_workbook(tmp_path / "sizes.xlsx", Sizes=[["name"], ["CHS 88.9x4"]])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("more/styles.xml", " " * 20_000_001)
    with pytest.raises(InputError, match=r"styles\.xml unpacks to over the limit of 20 MB"):
        read_sizes(path)
