import math

import pytest
from compas.datastructures import Graph
from compas.geometry import Line

from kingpost.forms.lines import model_from_lines
from lines.sketches import bars, pratt, untidy


def described(model):
    return {(member.group, member.role, member.pinned) for member in model.members}


@pytest.mark.parametrize("mid_depth", [1.0, 1.05, 1.6, 5])
def test_chords_are_found_with_no_layers_and_held_sideways_only_at_their_ends(mid_depth):
    model, _ = model_from_lines([line[:2] for line in untidy(pratt(mid_depth=mid_depth), 1)])
    assert described(model) == {("chords", "chord", (False, False)), ("webs", "brace", (True, True))}
    spans = sorted(model.members[index].buckling_span[1] for index in model.groups["chords"])
    assert spans == pytest.approx([12] * 4 + [2 * math.hypot(6, mid_depth - 1)] * 4, abs=0.01)


def test_rafters_of_one_line_each_are_a_chord_round_the_ridge():
    model, _ = model_from_lines([((0, 0), (6, 0)), ((0, 0), (3, 2)), ((6, 0), (3, 2)), ((3, 0), (3, 2))])
    assert [ends for ends, member in bars(model).items() if member.role != "chord"] == [((3, 0), (3, 2))]


def test_a_chord_that_bends_at_every_node():
    bow = [(0, 0), (3, 1.5), (6, 2), (9, 1.5), (12, 0)]
    model, _ = model_from_lines([*zip(bow, bow[1:]), (bow[0], bow[-1]), *(((x, 0), (x, z)) for x, z in bow[1:-1])])
    assert {ends for ends, member in bars(model).items() if member.role == "brace"} == {
        ((x, 0), (x, z)) for x, z in bow[1:-1]
    }


@pytest.mark.parametrize(
    ("outer", "length", "held"),
    [
        ("rafter", 2 * math.hypot(3, 3) + 2 * math.hypot(3, 0.4), "N1, N8"),
        ("web", 2 * math.hypot(3, 0.4), "N1, N3, N7, N8"),
    ],
)
def test_a_chord_buckles_with_the_rest_of_its_group_round_a_hip(outer, length, held):
    top = [(0, 0), (3, 3), (6, 3.4), (9, 3), (12, 0)]
    rafters = zip(top, top[1:], (outer, "rafter", "rafter", outer))
    webs = [((x, 0), (x, z), "web") for x, z in top[1:-1]] + [((x, 3), (6, 0), "web") for x in (3, 9)]
    model, _ = model_from_lines([((0, 0), (12, 0), "tie"), *rafters, *webs])
    spans = [model.members[index].buckling_span[1] for index in model.groups["rafter"]]
    assert spans == pytest.approx([length] * len(spans))
    assert model.assumptions[-1].endswith(f"must hold the chords there: {held}.")


def test_a_group_can_be_given_its_role_and_ends():
    model, _ = model_from_lines(pratt(), roles={"struts": "chord"}, ends={"diagonals": "rigid"})
    assert described(model) >= {("struts", "chord", (False, False)), ("diagonals", "brace", (False, False))}
    assert {member.pinned for member in model_from_lines(pratt(), ends="pinned")[0].members} == {(True, True)}


def test_a_flat_truss_is_unrestrained_about_local_y():
    model, _ = model_from_lines(pratt(), plane="xy")
    assert model.members[model.groups["bottom chord"][0]].buckling_span == (12, None)


def test_names_run_along_x_and_then_up():
    model, _ = model_from_lines(untidy(pratt(), 3, share=1))
    assert [model.node_at((x, 0, z)) for x, z in ((0, 0), (0, 1), (3, 0), (12, 1))] == ["N1", "N2", "N3", "N10"]
    assert [model.members[index].name for index in model.groups["bottom chord"]] == ["N1-N3", "N3-N5", "N5-N7", "N7-N9"]


def test_a_compas_graph_and_compas_lines():
    graph = Graph()
    for key, (x, z) in enumerate([(0, 0), (4, 0), (2, 1.5)]):
        graph.add_node(key, x=x, y=0, z=z)
    graph.add_edge(0, 1, group="tie", layer="other")
    graph.add_edge(1, 2, layer="rafter")
    graph.add_edge(2, 0)
    assert {ends: member.group for ends, member in bars(model_from_lines(graph)[0]).items()} == {
        ((0, 0), (4, 0)): "tie",
        ((2, 1.5), (4, 0)): "rafter",
        ((0, 0), (2, 1.5)): "webs",
    }
    assert set(bars(model_from_lines([Line([0, 0, 0], [1, 0, 2])])[0])) == {((0, 0), (1, 2))}
