"""Units, trees, nulls, remembering and Escape: what users of such plugins complain of."""

import itertools

import pytest
import rhino3dm

import kingpost as kp
from kingpost_gh.components import work
from standin.grasshopper import GH_Curve, GH_Document, Parameter, grasshopper_host, place
from standin.rhino import add, add_line, unwrap, wrap
from wiring import CHORDS, PER_METRE, POST, frame, king_post, line, loaded_truss, setup, sized_truss


@pytest.mark.parametrize("unit", PER_METRE)
def test_geometry_is_in_the_documents_unit_and_numbers_are_not(unit):
    with grasshopper_host(unit):
        assert pytest.approx(30 * PER_METRE[unit]) == place("roof_truss", span=30)["bearings"].items[1].X
        analysis = place("analyse", model=king_post(unit)["assembled"])["analysis"].item.analysis
    # By statics: 30 kN at each bearing, on rafters that slope 3 in 4.
    assert analysis.model.nodes["N4"] == (8, 0, 0)
    forces = sorted(analysis.axial_force(each.name, "S") / 1e3 for each in analysis.model.members)
    assert forces == pytest.approx([-50, -50, 0, 40, 40], abs=1e-6)


def test_a_document_with_no_unit_is_refused():
    with grasshopper_host("None"):
        assert "no unit of length" in place("roof_truss").said("Error")


@pytest.mark.parametrize(
    ("typed", "metres"), [("90 ft", 27.432), ("24,5", 24.5), (" 18000 mm ", 18), ("40'-6\"", 12.3444)]
)
def test_a_quantity_may_come_with_its_own_unit(document, typed, metres):
    assert pytest.approx(1000 * metres) == place("roof_truss", span=typed)["bearings"].items[1].X


@pytest.mark.parametrize(
    ("key", "inputs", "words"),
    [
        ("roof_truss", {"span": 40000}, "A bare number is in m, whatever the document's unit"),
        ("roof_truss", {"span": "5 kN"}, "span: Expected a length"),
        ("roof_truss", {"span": float("nan")}, "span is nan"),
        ("roof_truss", {"web": "prat"}, "did you mean 'pratt'?"),
        ("roof_truss", {"mid_depth": 1}, "the roof must rise"),
        ("size", {"model": 5.0}, "model takes a model, from a component of the Geometry panel"),
        ("section", {"name": "CHS 50x40"}, "CHS 50x40"),
        ("cost_rates", {"steel": -1}, "must be 0 or more"),
        ("material", {"fy": 400, "fu": 500}, "another name"),
        ("more_settings", {"text": "[anlysis]"}, "did you mean 'analysis'?"),
    ],
)
def test_a_fault_is_an_error_in_plain_words_with_no_output(document, key, inputs, words):
    placed = place(key, **inputs)
    assert words in placed.said("Error")
    assert all(output.items == [None] for output in placed.outputs.values())


def test_the_documents_tolerance_joins_ends_if_it_is_coarser_than_five_millimetres():
    def nodes(tolerance):
        with grasshopper_host("m", tolerance):
            curves = [line(ends, "m") for ends in (*CHORDS, ((4, 0, 0), (4, 0, 2.992)))]
            return len(place("model_from_curves", curves=curves)["model"].item.model.nodes)

    assert (nodes(0.001), nodes(0.01)) == (5, 4)


def test_duplicate_unsplit_and_curved_lines_are_each_reported(document):
    arc = wrap(rhino3dm.ArcCurve.CreateFromArc(rhino3dm.Arc(rhino3dm.Point3d(0, 0, 0), 900.0, 1.0)))
    drawn = place("model_from_curves", curves=[*(line(ends) for ends in (*CHORDS, POST, POST)), arc])
    assert len(drawn["lines"].items) == 5
    for words in ("a second line", "split", "not straight"):
        assert words in drawn.said("Warning") and words in " ".join(drawn["repairs"].items)
    assert len(drawn["places"].items) == len(drawn["repairs"].items)
    assert (4000, 0, 0) in [(at.X, at.Y, at.Z) for at in drawn["places"].items if at]
    assert any("not straight" in text for text in drawn["model"].item.model.assumptions)


def test_curves_in_many_branches_make_one_model_with_groups_by_branch_curve_or_layer(document):
    def groups(curves, **more):
        drawn = place("model_from_curves", curves=curves, **more)
        return drawn.said("Error") or {name: len(each) for name, each in drawn["model"].item.model.groups.items()}

    branches = {(0, 0): [line(CHORDS[0])], (0, 1): [line(CHORDS[1]), line(CHORDS[2])], (3,): [line(POST)]}
    named = {"tie": 2, "top chord": 2, "post": 1}
    assert groups(branches) == {"chords": 4, "webs": 1}
    assert groups(branches, groups=["tie", "Top_Chord", "post"]) == named
    assert groups(branches, groups=["tie", "top chord", "top chord", "post"]) == named
    assert "2 names, for 4 curves in 3 branches" in groups(branches, groups=["tie", "post"])

    layers = ["Steel::Tie", "Steel::TOP_CHORD", "Steel::TOP_CHORD", "Post"]
    in_mm = [[[1000 * value for value in end] for end in ends] for ends in (*CHORDS, POST)]
    ids = [add_line(document, *ends, layer) for ends, layer in zip(in_mm, layers)]
    assert groups([GH_Curve(document, each) for each in ids]) == named
    on_one_layer = [GH_Curve(document, add(document, unwrap(GH_Curve(document, each).Value))) for each in ids]
    assert groups(on_one_layer) == {"chords": 4, "webs": 1}


def test_setups_in_any_tree_go_to_each_model_and_models_keep_their_paths(document):
    trusses = place("roof_truss", span={(2, 0): [10.0, 12.0], (2, 5): [14.0]})
    grafted = setup("line_load", case={(0,): ["G"], (1,): ["S"], (7, 7, 7): ["W"]})
    assembled = place("assemble", model=trusses["model"], loads=(grafted, setup("combinations")))
    assert {path: len(items) for path, items in assembled["assembled"].data.items()} == {(2, 0): 2, (2, 5): 1}
    assert all(each.model.cases == ("G", "S", "W") for each in assembled["assembled"].items)
    assert assembled.Message == "3 runs"


def test_one_verdict_is_not_shown_for_several_designs(document):
    weak = loaded_truss(groups=setup("section", name="CHS 26.9x2.6"))["assembled"].item
    checked = place("check", model=[weak, sized_truss()["design"].item])
    assert checked["passed"].items == [False, True]
    assert checked.Message == "2 runs" and "NOT PASSED" in checked.said("Warning")


def test_a_writer_refuses_several_designs_for_one_file(document, tmp_path):
    design = sized_truss()["design"].item
    placed = place("save_project", model={(0,): [design], (1,): [design]}, path=str(tmp_path / "a.toml"), run=True)
    assert "model has 2 values, and takes one" in placed.said("Error") and not list(tmp_path.iterdir())


@pytest.mark.parametrize("brought", [[None], []])
def test_a_load_that_failed_is_never_replaced_by_a_default_or_left_out(document, brought):
    assert setup("roof_loads", snow=Parameter({(0,): brought})).items == [None]
    assembled = loaded_truss(loads=(setup("line_load"), Parameter({(0,): brought})))
    assert "A wire into loads brings nothing" in assembled.said("Warning")
    assert place("size", model=assembled["assembled"])["passed"].items == [None]
    assert frame(wind=Parameter({(0,): brought}))["model"].items == [None]


def test_nothing_downstream_changes_what_a_component_holds(document):
    truss = place("roof_truss")
    model, first = truss["model"].item, truss["bearings"].items[1]
    before = str(model), model.tables
    place("assemble", model=truss["model"], groups=setup("section"), loads=setup("roof_loads"), name="Other")
    model.tables["truss"]["span"] = 5
    unwrap(first).X = 1.0
    assert (str(model), model.tables) == before
    assert truss.solve()["bearings"].items[1].X == 24000


@pytest.fixture
def sizings(monkeypatch):
    calls, size = [], kp.size
    monkeypatch.setattr(kp, "size", lambda *arguments: calls.append(1) or size(*arguments))
    work._design.cache_clear()
    return calls


@pytest.mark.thorough
def test_only_a_change_that_matters_sizes_again(document, sizings):
    first = sized_truss()
    assert sized_truss()["design"].item is first["design"].item
    titled = sized_truss(settings=setup("shop", revision="B"))["design"].item
    assert len(sizings) == 1 and titled.structure.project.shop.title.revision == "B"
    assert sized_truss({"span": 13})["mass"].item > first["mass"].item
    assert len(sizings) == 2


def test_a_changed_file_of_sizes_is_read_again(document, tmp_path):
    def top_chord(name):
        (tmp_path / "stock.csv").write_text(f"section\n{name}\n")
        model = place("roof_truss", span=6, panels=4)["model"]
        stock = setup("more_settings", text='[design]\nstock = "stock.csv"')
        assembled = place("assemble", tmp_path / "a.ghx", model=model, groups=setup("catalogue"), settings=stock)
        return place("size", model=assembled["assembled"])["design"].item.design.sized["top chord"].name

    assert [top_chord(name) for name in ("CHS 88.9x4", "CHS 114.3x5")] == ["CHS 88.9x4", "CHS 114.3x5"]


def test_a_result_and_an_error_both_outlast_the_press_of_a_button(document, tmp_path):
    saving = place("save_project", tmp_path / "a.ghx", model=loaded_truss()["assembled"], run=True)
    assert saving.wire(run=False).solve()["file"].item == str(tmp_path / "out" / "project.toml")
    (tmp_path / "out" / "project.toml").unlink()
    saving.wire(run=True).solve()
    assert (tmp_path / "out" / "project.toml").exists()
    saving.wire(path="model.3dm").solve()
    assert "must end in .toml" in saving.wire(run=False).solve().said("Error")
    assert saving.wire(path="other.toml").solve().Message == "waiting for run"


def pressed_at(poll):
    """The key is down at that one poll alone."""
    polls = itertools.count(1)
    return lambda: next(polls) == poll


def test_escape_cancels_sizing_and_nothing_half_done_is_remembered(document, sizings):
    GH_Document.escape = pressed_at(1)
    sizing = sized_truss()
    assert "Cancelled with Escape" in sizing.said("Warning") and sizing["passed"].items == [None]
    assert sizing.solve()["passed"].items == [True]


def test_escape_ends_a_search_with_the_best_so_far(document):
    polls = []
    GH_Document.escape = lambda: polls.append(1)
    ranges = setup("search_range", parameter="mid_depth", low=1.2, high=2.0, step=0.2)
    search = place("optimise", model=loaded_truss()["assembled"], ranges=ranges, run=True)
    assert search["complete"].item

    GH_Document.escape = pressed_at(len(polls) * 3 // 4)
    search.wire(time_limit=1000).solve()
    assert "interrupted" in search.said("Warning")
    assert (search["complete"].item, search["passed"].item) == (False, True)
    assert search.wire(run=False).solve()["passed"].item
    assert search.wire(run=True).solve()["complete"].item


def test_escape_ends_a_comparison_with_no_winner(document):
    GH_Document.escape = pressed_at(3)
    compared = place("compare_bracing", model=frame()["model"], run=True)
    assert "Stopped by Escape" in compared.said("Warning") and compared["best"].items == [None]
