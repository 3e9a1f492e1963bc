"""The script in each built .ghuser, run in the stand-in for Grasshopper."""

import re
import sys
from dataclasses import replace
from typing import Annotated, NamedTuple

import pytest

from kingpost_gh.components import COMPONENTS
from kingpost_gh.declaring import REQUIRED, SLOW, WORK, WRITES, About, component
from kingpost_gh.files.user_objects import user_object
from kingpost_gh.tree import Tree
from kingpost_gh.wires import Wire
from standin.archives import read_user_object
from standin.grasshopper import Placed, grasshopper_host, place
from structures import EXAMPLE
from wiring import CHORDS, frame, line, loaded_truss, point, setup, sized_truss

WAITING = [key for key, each in COMPONENTS.items() if each.effort in (SLOW, WRITES)]


@pytest.fixture(scope="module")
def wired():
    """For each component, what it needs beyond its defaults."""
    with grasshopper_host("mm"):
        model = loaded_truss(settings=setup("cost_rates", steel=1500))["assembled"]
        design = sized_truss({"span": 6, "panels": 4}, settings=setup("cost_rates", steel=1500))["design"]
        usual = {"model": design, "design": design, "result": design, "run": True}
        own = {
            "model_from_curves": {"curves": [line(ends) for ends in (*CHORDS, CHORDS[0])]},
            "support": {"point": point((0, 0, 0))},
            "point_load": {"point": point((0, 0, 0)), "force": "0,0,-5"},
            "cost_rates": {"steel": 1500},
            "search_range": {"low": 4, "high": 6},
            "more_settings": {"text": "[analysis]\nsecond_order = true"},
            "joint": {"forces": -200},
            "shell_check": {"forces": -100},
            "optimise": {"model": model, "ranges": setup("search_range", low=4, high=6, step=2)},
            "compare_bracing": {"model": frame()["model"], "schemes": "single"},
            "compare_codes": {"standards": ["EN1993:2005", "AISC360-22"]},
            "open_project": {"path": str(EXAMPLE)},
        }
    needs = {
        key: {**{port.name: usual[port.name] for port in each.inputs if port.name in usual}, **own.get(key, {})}
        for key, each in COMPONENTS.items()
    }
    del needs["shell_check"]["design"]
    return needs


@pytest.mark.parametrize("key", COMPONENTS)
def test_each_component_fills_all_its_outputs(key, wired, document, tmp_path, shell_solver):
    placed = place(key, tmp_path / "definition.ghx", **wired[key])
    assert not placed.said("Error")
    assert "Connect" not in placed.said("Warning")
    for name, output in placed.outputs.items():
        if (key, name) != ("joint", "notes"):
            assert any(item is not None for item in output.items), name
        for wire in (item for item in output.items if isinstance(item, Wire)):
            assert str(wire) == wire.ToString() and " object at " not in str(wire) and "\n" not in repr(wire)


@pytest.mark.parametrize("key", COMPONENTS)
def test_with_nothing_connected_it_gives_a_result_or_asks_for_an_input(key, document):
    placed = place(key)
    needed = [port.name for port in COMPONENTS[key].inputs if port.default is REQUIRED]
    first = next(iter(placed.outputs.values())).items
    assert not placed.said("Error")
    if needed or key == "search_range":
        assert placed.said("Warning").startswith(f"Connect {needed[0] if needed else 'low'}") and first == [None]
    elif key in WAITING:
        assert placed.Message == "waiting for run"
    else:
        assert first and None not in first


@pytest.mark.parametrize("key", WAITING)
def test_what_is_slow_or_writes_waits_for_run(key, wired, document, tmp_path):
    placed = place(key, tmp_path / "definition.ghx", **{**wired[key], "run": False})
    assert placed.Message == "waiting for run"
    assert all(output.items == [None] for output in placed.outputs.values())
    assert not list(tmp_path.iterdir()) and not document.Objects._living


def test_every_quantity_has_its_unit_and_every_bounded_one_its_range_in_its_tooltip():
    unbounded = set()
    for each in COMPONENTS.values():
        for port in (port for port in each.inputs if port.kind in (int, float)):
            assert port.about.unit in port.tooltip
            if not re.search(r"\d to \d|\d or more", port.tooltip):
                unbounded.add(f"{each.key}.{port.name}")
    signed = {
        f"{key}.{port}" for key in ("joint", "shell_check") for port in ("gap", "forces", "chord_force", "chord_moment")
    }
    assert unbounded == {*signed, "search_range.low", "search_range.high"}
    assert COMPONENTS["roof_truss"].inputs[0].tooltip == "Distance between the bearings (1 to 300 m; default 24)."


def placed_from(declared):
    return Placed(read_user_object(user_object(declared))[1])


def test_a_component_saved_with_fewer_ports_still_works(document):
    today = COMPONENTS["roof_truss"]
    earlier = placed_from(replace(today, inputs=today.inputs[:1], outputs=today.outputs[1:2]))
    assert len(earlier.wire(span=30).solve()["lines"].items) == 49


def test_a_component_saved_by_a_newer_release_is_refused(document):
    today = COMPONENTS["roof_loads"]
    newer = placed_from(replace(today, inputs=(*today.inputs, replace(today.inputs[0], name="rain")))).solve()
    assert "newer Kingpost" in newer.said("Error") and newer["setup"].items == [None]


def test_without_the_library_the_script_says_how_to_install_it(document, monkeypatch):
    placed = place("roof_truss")
    monkeypatch.setitem(sys.modules, "kingpost_gh", None)
    with pytest.raises(ImportError, match="kingpost plugin install"):
        placed.solve()


def test_a_declaration_that_grasshopper_could_not_honour_is_refused():
    class Out(NamedTuple):
        rows: Annotated[Tree[float], About("Rows")]

    def shadowing(type: Annotated[str, About("A builtin's name")]) -> Out: ...

    def piling(count: Annotated[int, About("Repeated over")]) -> Out: ...

    with pytest.raises(TypeError, match="'type'"):
        component("Shadowing", WORK, once=True)(shadowing)
    with pytest.raises(TypeError, match="once=True"):
        component("Piling", WORK)(piling)
