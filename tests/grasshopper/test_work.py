import json
import math
import sys

import pytest
from typer.testing import CliRunner

import kingpost as kp
from kingpost.design.comparison import uses_provisional_rules
from kingpost_cli.main import app
from kingpost_gh.components import work
from standin.grasshopper import place
from standin.rhino import objects_of
from wiring import frame, king_post, loaded_truss, point, setup, sized_truss

pytestmark = pytest.mark.usefixtures("document")


@pytest.mark.thorough
def test_sizing_that_finds_no_pass_says_so_there_and_on_all_that_follows(tmp_path):
    sized = sized_truss(groups=setup("catalogue", names=["CHS 33.7x3.2", "CHS 42.4x3.2"]))
    design = sized["design"].item.design
    worst = max(design.members.values(), key=lambda member: member.utilisation)
    assert sized["passed"].item is False and sized["utilisation"].item > 1
    assert sized.Message.startswith("NOT PASSED")
    assert f"member {worst.name} fails at {math.ceil(100 * worst.utilisation) / 100:.2f}" in sized.said("Warning")
    assert "NOT PASSED" in place("utilisation", design=sized["design"]).said("Warning")
    assert "NOT PASSED" in place("nc1", tmp_path / "a.ghx", design=sized["design"], run=True).said("Warning")


def test_check_asks_for_the_sections_that_it_lacks():
    groups = setup("section", group=["top chord", "bottom chord", "diagonals"])
    assert "needs a section for end diagonals, struts" in place(
        "check", model=loaded_truss(groups=groups)["assembled"]
    ).said("Error")


def test_a_design_passes_its_sections_on_and_one_can_then_be_changed():
    sized = sized_truss()
    assert place("check", model=sized["design"])["utilisation"].item == sized["utilisation"].item
    thinner = place("assemble", model=sized["design"], groups=setup("section", name="CHS 48.3x3.2", group="top chord"))
    checked = place("check", model=thinner["assembled"])
    assert checked["passed"].item is False and checked["mass"].item < sized["mass"].item


@pytest.mark.parametrize("standard", ["EN1993:2005", "EN1993:2024", "AISC360-22"])
def test_provisional_rules_are_mentioned_exactly_where_a_record_has_one(standard):
    settings = setup("code", standard=standard)
    for model in (loaded_truss(groups=setup("section"), settings=settings), king_post(settings=settings)):
        checked = place("check", model=model["assembled"])
        design = checked["design"].item.design
        has_one = any(each.provisional for each in (*design.members.values(), *design.joints.values()))
        assert uses_provisional_rules(design) == has_one == ("provisional" in checked.said("Remark"))


def test_a_single_joint_has_the_resistance_of_table_7_2():
    inputs = {"kind": "t", "chord": "CHS 168.3x8", "braces": "CHS 114.3x6"}
    expected = 355 * 8**2 * (168.3 / 16) ** 0.2 * (2.8 + 14.2 * (114.3 / 168.3) ** 2) / 1000
    alone = place("joint", **inputs)
    assert alone["resistance"].items == [pytest.approx(expected)]
    assert (alone["passed"].item, alone["utilisation"].item, alone.Message) == (False, None, "resistance only")
    loaded = place("joint", **inputs, forces={(0,): [-0.99 * expected], (1,): [-1.001 * expected]})
    assert loaded["passed"].data == {(0,): [True], (1,): [False]}
    assert "NOT PASSED: 1.01" in loaded.said("Warning")


def test_a_joint_outside_the_rules_does_not_pass_however_lightly_loaded():
    joint = place("joint", gap=5, forces=-1)
    assert joint["passed"].item is False and "Not covered" in joint.said("Warning")


@pytest.mark.parametrize("kind", ["T", "Y", "X", "K", "N", "KT"])
def test_each_kind_of_joint_has_usual_angles(kind):
    assert len(place("joint", kind=kind)["resistance"].items) == {"K": 2, "N": 2, "KT": 3}.get(kind, 1)


def test_fitness_ranks_a_pass_before_a_near_miss_before_a_far_one_before_nothing():
    checks = [loaded_truss(groups=setup("section", name=name)) for name in ("CHS 48.3x3.2", "CHS 33.7x3.2")]
    designs = [sized_truss(), *(place("check", model=each["assembled"]) for each in checks), sized_truss({"span": -1})]
    scores = [place("fitness", design=each["design"])["score"].item for each in designs]
    assert scores[0] == designs[0]["mass"].item and 1e9 < scores[1] < scores[2] < scores[3] < math.inf


def test_fitness_is_the_cost_if_that_is_the_objective():
    sized = sized_truss(settings=(setup("code", objective="cost"), setup("cost_rates", steel=2000)))
    assert place("fitness", design=sized["design"])["score"].item == pytest.approx(2 * sized["mass"].item)


def test_optimise_finds_the_lightest_of_its_shapes_and_passes_that_shape_on():
    depths = [1.2, 1.6, 2.0]
    masses = [sized_truss({"mid_depth": depth})["mass"].item for depth in depths]
    ranges = setup("search_range", parameter="mid_depth", low=1.2, high=2, step=0.4)
    best = place("optimise", model=loaded_truss()["assembled"], ranges=ranges, run=True)
    assert best["mass"].item == pytest.approx(min(masses))
    assert best["parameters"].items == [f"mid_depth = {depths[masses.index(min(masses))]:g} m"]
    assert place("check", model=best["design"])["mass"].item == best["mass"].item


@pytest.mark.thorough
def test_each_compared_design_is_that_of_its_own_scheme_or_code():
    compared = place("compare_bracing", model=frame()["model"], schemes=["Chevron", "single"], run=True)
    rechecked = place("check", model=compared["designs"])
    assert [each.design.model.framing.scheme for each in rechecked["design"].items] == compared["ranking"].items
    assert compared["cost"].items == sorted(compared["cost"].items)
    assert compared["best"].item is compared["designs"].items[0]

    codes = place("compare_codes", model=loaded_truss()["assembled"], standards=["AISC360-22", "EN1993:2005"], run=True)
    assert codes["mass"].items[1] == sized_truss()["mass"].item
    again = place("check", model=codes["designs"])["design"].items
    assert [each.design.criteria.code for each in again] == codes["codes"].items == ["AISC360-22", "EN1993:2005"]


@pytest.mark.parametrize("drawn", [False, True])
def test_a_saved_project_gives_the_command_line_and_open_project_the_same_design(tmp_path, drawn):
    name = 'Střecha "A" <b>'
    model = king_post(groups=setup("catalogue"), name=name) if drawn else loaded_truss(name=name)
    sized = place("size", model=model["assembled"])
    path = place("save_project", tmp_path / "a.ghx", model=sized["design"], run=True)["file"].item
    CliRunner().invoke(app, ["check", path, "--out", str(tmp_path)], catch_exceptions=False)
    result = json.loads((tmp_path / "result.json").read_text("utf-8"))
    assert result["mass_kg"] == pytest.approx(sized["mass"].item, abs=0.05)
    assert result["max_utilisation"] == pytest.approx(sized["utilisation"].item, abs=1e-3)

    opened = place("open_project", tmp_path / "a.ghx", path="out/project.toml")
    assert opened["model"].item.model.name == name
    assert place("size", model=opened["model"])["mass"].item == sized["mass"].item
    before = (tmp_path / "out" / "project.toml").read_bytes()
    changed = place("assemble", model=opened["model"], name="Other")
    assert "another name" in place("save_project", model=changed["assembled"], path=path, run=True).said("Error")
    assert (tmp_path / "out" / "project.toml").read_bytes() == before


def test_writing_spares_a_file_of_rates_and_keeps_a_file_in_the_way(tmp_path):
    texts = {"job": '[truss]\nspan = 12\nend_depth = 1\npanels = 6\n[rates]\nfile = "rates.toml"', "rates": "steel = 1"}
    for name, text in {**texts, "other": "mine"}.items():
        (tmp_path / f"{name}.toml").write_text(text)
    model = place("open_project", tmp_path / "a.ghx", path="job.toml")["model"]
    refused, saved = (
        place("save_project", tmp_path / "a.ghx", model=model, path=f"{name}.toml", run=True)
        for name in ("rates", "other")
    )
    assert "would replace the input" in refused.said("Error") and "now other.toml.bak" in saved.said("Warning")
    assert [(tmp_path / name).read_text() for name in ("rates.toml", "other.toml.bak")] == ["steel = 1", "mine"]


def test_a_relative_path_needs_a_saved_definition():
    assert "save it, or give a full path" in place("report", design=sized_truss()["design"], run=True).said("Error")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows guesses a folder for any user")
def test_the_home_of_an_unknown_user_is_refused():
    error = place("open_project", path="~no-such-user/x.toml").said("Error")
    assert error == "The home folder of ~no-such-user is not known: give a full path."


def test_the_structure_goes_into_a_host_at_a_point_in_the_documents_unit(tmp_path):
    import ifcopenshell
    from ifcopenshell.util.placement import get_local_placement

    from ifc.hosts import new_host

    new_host().write(str(tmp_path / "host.ifc"))
    before = (tmp_path / "host.ifc").read_bytes()
    design = sized_truss({"span": 6, "panels": 4})["design"]
    inputs = {"design": design, "into": "host.ifc", "storey": "Roof", "run": True}
    written = place("ifc", tmp_path / "a.ghx", **inputs, at=point((2, 0, 1)), rotation=-90)["file"].item
    merged = ifcopenshell.open(written)
    assert merged.by_type("IfcWall") and (tmp_path / "host.ifc").read_bytes() == before
    # The storey is 10 m east, 6 m up, and turned a quarter, which the rotation undoes.
    places = [get_local_placement(each.ObjectPlacement)[:3, 3] for each in merged.by_type("IfcMember")]
    assert all(y == pytest.approx(2000, abs=1) and 9700 < x < 16300 and 6800 < z < 8800 for x, y, z in places)
    assert place("ifc", tmp_path / "a.ghx", **inputs, path="host.ifc").said("Error")
    assert (tmp_path / "host.ifc").read_bytes() == before


def test_baking_another_shape_replaces_the_first(document):
    first = place("bake", design=sized_truss()["design"], run=True)["ids"].items
    second = place("bake", design=sized_truss({"span": 6, "panels": 4})["design"], run=True)["ids"].items
    assert sorted(str(each.Id) for each in objects_of(document)) == sorted(second)
    assert len(first) > len(second) > 0


def test_a_scripts_own_design_serves_too():
    design = sized_truss()["design"].item.design
    assert place("fitness", design=design)["score"].item == kp.fitness(design)


def test_a_scripts_own_design_outlasts_the_press_of_a_button(tmp_path):
    design = sized_truss({"span": 6, "panels": 4})["design"].item.design
    report = place("report", tmp_path / "a.ghx", design=design, run=True)
    assert report.wire(run=False).solve().Message == "report.html"


def test_a_file_is_not_shown_as_written_once_another_design_has_replaced_it(tmp_path):
    first, second = (loaded_truss({"span": span})["assembled"] for span in (10, 12))
    saved = place("save_project", tmp_path / "a.ghx", model=first, run=True)
    place("save_project", tmp_path / "a.ghx", model=second, path="other.toml", run=True)
    assert saved.wire(run=False).solve().Message == "project.toml"
    saved.wire(model=second, run=True).solve()
    assert saved.wire(model=first, run=False).solve().Message == "waiting for run"
    assert saved["file"].items == [None]


def test_a_bug_takes_the_last_verdict_away(monkeypatch):
    joint = place("joint", forces=10)
    assert joint.Message == "passed"
    monkeypatch.setattr(work, "JointVerdict", lambda *_: 1 / 0)
    joint.wire(forces=20).solve()
    assert (joint.Message, joint["passed"].items) == ("", [None])
    assert "fault in Kingpost" in joint.said("Error") and "ZeroDivisionError" in joint.said("Error")


def test_a_joint_that_has_no_rule_gives_nulls():
    joint = place("joint", chord="IPE 200", forces=5)
    assert (joint["utilisation"].items, joint["resistance"].items) == ([None], [None, None])
    assert joint.Message == "NOT PASSED" and "nan" not in joint.said("Warning")


def test_loads_of_nothing_are_no_loads():
    nothing = setup("point_load", point=point((4, 0, 3)), force="0,0,0"), setup("line_load", on="webs", load="0,0,0")
    assert "no load but" in place("check", model=king_post(loads=nothing)["assembled"]).said("Warning")
    assert "no wind" in frame(wind=None).said("Remark")


def test_analyse_and_compare_codes_also_say_that_loads_are_unfactored():
    model = king_post()["assembled"]
    assert "no partial factor" in place("analyse", model=model).said("Warning")
    assert "no partial factor" in place("compare_codes", model=model, run=True).said("Warning")
    assert not place("analyse", model=loaded_truss(groups=setup("section"))["assembled"]).said("Warning")


def test_compare_codes_warns_of_given_sections_that_fail_though_others_would_pass():
    weak = setup("more_settings", text='[groups."top chord"]\nsection = "CHS 48.3x3.2"\ncatalogue = "CHS 114.3x6.3"')
    model = place("assemble", model=sized_truss()["design"], groups=weak)["assembled"]
    compared = place("compare_codes", model=model, standards=["EN1993:2005", "EN1993:2024"], run=True)
    assert [each.design.passed for each in compared["designs"].items] == [True, True]
    assert compared.said("Warning") == "NOT PASSED under EN1993:2005, EN1993:2024, with the sections as given."


def test_a_scripts_model_keeps_the_code_that_it_was_compared_under():
    model = king_post()["assembled"].item.model
    codes = ["AISC360-22", "EN1993:2024"]
    designs = place("compare_codes", model=model, standards=codes, run=True)["designs"]
    assert [each.design.criteria.code for each in place("check", model=designs)["design"].items] == codes


@pytest.mark.thorough
def test_compare_bracing_says_what_the_other_schemes_go_without():
    longer = setup("member_settings", groups="braces 1", buckling_factor=2)
    model = place("assemble", model=frame(scheme="single")["model"], groups=longer)["assembled"]
    compared = place("compare_bracing", model=model, schemes=["single", "chevron"], run=True)
    assert "other than single were sized without the buckling_factor of braces 1" in compared.said("Warning")
    assert "not designed here" in compared.said("Remark")
