from dataclasses import astuple, replace

import pytest

import kingpost as kp
from kingpost.units import MPa, kN
from standin.grasshopper import place
from wiring import CHORDS, frame, king_post, line, loaded_truss, point, setup

pytestmark = pytest.mark.usefixtures("document")

EXPLICIT = """
[Nodes]
A = [0, 0, 0]
B = [4, 0, 0]

[[MEMBERS]]
name = "beam"
nodes = ["A", "B"]
Section = "IPE 200"
group = "Main_Beam"

[groups.Main_Beam]
Catalogue = "IPE"

[Supports]
A = "fixed"

[[loads]]
node = "B"
force = [0, 0, -2]
"""


def model_of(assembled):
    assert not assembled.said("Error")
    return assembled["assembled"].item.model


def sections(model):
    return {member.group: member.section and member.section.name for member in model.members}


def test_a_section_for_one_group_wins_over_a_catalogue_for_all_and_is_not_sized():
    groups = (setup("section", name="shs 120x120x5", group="Top Chord"), setup("catalogue", names="CHS"))
    model = model_of(loaded_truss(groups=groups))
    assert sections(model)["top chord"] == "SHS 120x120x5" and "top chord" not in model.catalogues
    assert model.catalogues["bottom chord"] == kp.catalogue("CHS")


def test_lists_of_names_and_groups_pair_up_and_make_one_model():
    paired = setup("section", name=["CHS 88.9x4", "CHS 48.3x3.2"], group=["top chord", "struts"])
    found = sections(model_of(loaded_truss(groups=paired)))
    assert (found["top chord"], found["struts"], found["diagonals"]) == ("CHS 88.9x4", "CHS 48.3x3.2", None)


def test_a_section_fixes_every_piece_of_a_spliced_chord():
    model = model_of(loaded_truss({"splices": [4.0, 8.0]}, groups=setup("section", group="top chord")))
    assert sections(model)["top chord 2"] == "SHS 100x100x6.3" and "top chord 2" not in model.catalogues


def test_a_shape_without_struts_passes_over_their_setup_and_keeps_it_for_a_search():
    squares = setup("catalogue", names="SHS", groups="struts")
    assembled = place("assemble", model=place("bowstring_truss", web="warren")["model"], groups=squares)
    assert "has no struts" in assembled.said("Remark")
    webs = setup("search_range", parameter="web", values="pratt")
    searched = place("assemble", model=assembled["assembled"], settings=webs)["assembled"].item
    assert searched.project.variant(web="pratt").catalogues["struts"] == kp.catalogue("SHS")


def test_a_steel_for_all_reaches_a_frames_plates_and_ones_own_has_its_strength():
    steels = (setup("material", grade="s275"), setup("material", grade="Mine", fy=420, fu=520, groups="braces 1"))
    model = model_of(place("assemble", model=frame()["model"], groups=steels))
    strengths = {member.group: member.material.fy(kp.section("CHS 60.3x4")) / MPa for member in model.members}
    assert strengths == {"columns 1": 275, "beams 1": 275, "braces 1": 420}
    assert model.framing.bolting.plate.name == "S275"


@pytest.mark.parametrize(
    ("port", "setups", "words"),
    [
        ("loads", [("roof_loads", {"snow": [1.0, 1.5]})], "give the snow of 'roof', as 1.0 and 1.5"),
        ("groups", [("section", {"name": ["CHS 88.9x4", "CHS 60.3x4"]})], "give the section of every group"),
        ("groups", [("section", {"name": ["CHS 88.9x4", "CHS 60.3x4"], "group": ["struts", "Struts"]})], "'struts'"),
        ("groups", [("section", {"group": "top cord"})], "did you mean 'top chord'?"),
        ("loads", [("roof_loads", {}), ("combinations", {})], "Roof Loads bring their own combinations"),
        ("loads", [("combinations", {}), ("combinations", {"formulas": "A = G"})], "keep one"),
        ("loads", [("line_load", {"on": "rafters"})], "Unknown group 'rafters'"),
        ("supports", [("support", {"point": "0,0,0"})], "This form has its own supports"),
    ],
)
def test_setups_that_do_not_fit_are_refused(port, setups, words):
    assembled = loaded_truss(**{port: tuple(setup(key, **inputs) for key, inputs in setups)})
    assert words in assembled.said("Error") and assembled["assembled"].items == [None]


def test_a_load_that_is_wired_twice_is_pointed_out():
    load = setup("line_load", on="T0-T1")
    assembled = loaded_truss(loads=(load, load))
    assert "acts 2 times" in assembled.said("Warning")
    assert [each.member for each in model_of(assembled).loads] == ["T0-T1"] * 2


@pytest.mark.parametrize(
    ("formula", "factors"),
    [
        ("ULS = 1.35 G + 1.5 S", {"G": 1.35, "S": 1.5}),
        ("ULS=1,35*G+1,5×S", {"G": 1.35, "S": 1.5}),
        ("ULS = G − 0.5S", {"G": 1, "S": -0.5}),
        ("ULS = G - S", {"G": 1, "S": -1}),
        ("ULS = -S + .9 G + G", {"G": 1.9, "S": -1}),
    ],
)
def test_a_formula_is_read_as_written(formula, factors):
    assembled = place("assemble", model=king_post()["assembled"], loads=setup("combinations", formulas=formula))
    assert [(each.name, each.factors) for each in model_of(assembled).combinations] == [("ULS", factors)]


@pytest.mark.parametrize(
    "formula", ["1.35 G", "ULS =", "ULS = 1.35", "ULS = 1.5 (G + S)", "A = G\nA = S", "A = 2 * 3 G"]
)
def test_what_is_no_formula_is_refused(formula):
    assert place("combinations", formulas=formula).said("Error")


def test_loads_are_never_left_unfactored_in_silence():
    assert "no partial factor" in place("check", model=king_post()["assembled"]).said("Warning")
    assert "no load but" in place("size", model=loaded_truss(loads=None)["assembled"]).said("Warning")
    combined = place("assemble", model=king_post()["assembled"], loads=setup("combinations"))
    checked = place("check", model=combined["assembled"])
    assert "partial factor" not in checked.said("Warning")
    assert {"G": 1.35, "S": 1.5} in [each.factors for each in checked["design"].item.design.model.combinations]


@pytest.mark.parametrize(
    ("key", "area"), [("bowstring_truss", 24 * 6), ("three_chord_truss", 24 * 6), ("space_grid", 18**2)]
)
def test_a_forms_own_area_loads_add_up_and_are_factored(key, area):
    model = place("assemble", model=place(key, dead=0.5, snow="20 psf")["model"], groups=setup("section"))
    analysis = place("analyse", model=model["assembled"])["analysis"].item.analysis
    upward = [
        sum(analysis.reaction(node, each)[2] for node in analysis.model.supports) for each in analysis.combinations
    ]
    dead = 0.5 * kN * area + 9.80665 * analysis.mass
    assert max(upward) == pytest.approx(1.35 * dead + 1.5 * 957.605 * area, rel=1e-6)


def test_setups_add_to_an_opened_file_whatever_its_letter_case(tmp_path):
    (tmp_path / "beam.toml").write_text(EXPLICIT)
    opened = place("open_project", path=f'"{tmp_path / "beam.toml"}"')
    assembled = place(
        "assemble",
        model=opened["model"],
        groups=setup("section", name="IPE 300", group="main beam"),
        supports=setup("support", point=point((4, 0, 0)), held="Y, z"),
        loads=setup("line_load", on="beam", case="S"),
    )
    model = model_of(assembled)
    assert (model.name, sections(model), dict(model.catalogues)) == ("beam", {"Main_Beam": "IPE 300"}, {})
    assert model.supports == {"A": ("x", "y", "z", "rx", "ry", "rz"), "B": ("y", "z")}
    assert [load.case for load in model.loads] == ["G", "S"]


def test_a_scripts_own_model_is_checked_but_takes_no_setups():
    model = kp.roof_truss(span=12, end_depth=1.2, panels=6)
    model = model.with_sections(dict.fromkeys(model.groups, "CHS 88.9x4"))
    assert place("check", model=model)["mass"].item == kp.check(model).mass
    assert "comes from a script" in place("assemble", model=model, loads=setup("line_load")).said("Error")


def test_a_project_that_a_script_has_changed_does_not_go_back_to_its_file():
    project = loaded_truss()["assembled"].item.project
    assert model_of(place("assemble", model=project, name="Hall")).name == "Hall"
    changed = replace(project, loads=replace(project.loads, snow=5000.0))
    assert "comes from a script" in place("assemble", model=changed, name="Hall").said("Error")


def test_a_limit_on_deflection_does_not_change_the_code():
    american = loaded_truss(settings=setup("code", standard="AISC360-22"))["assembled"]
    limited = place("assemble", model=american, settings=setup("code", max_displacement=50))
    criteria = limited["assembled"].item.project.criteria
    assert (criteria.code, criteria.max_displacement) == ("AISC360-22", 0.05)


def test_roof_loads_replace_the_models_own_whole_and_one_key_does_not():
    first = loaded_truss(loads=setup("roof_loads", imposed=0, terrain="IV"))["assembled"]
    second = place("assemble", model=first, loads=setup("roof_loads"))
    assert (
        second["assembled"].item.project.loads
        == loaded_truss(loads=setup("roof_loads"))["assembled"].item.project.loads
    )
    assert "also gave imposed, terrain" in second.said("Warning")
    amended = place("assemble", model=first, loads=setup("more_settings", text="[roof]\nsnow = 2"))
    loads = amended["assembled"].item.project.loads
    assert (loads.snow, loads.terrain, amended.said("Warning")) == (2000, "IV", "")


def test_a_load_that_the_model_has_already_is_pointed_out():
    load = setup("line_load")
    once = loaded_truss(loads=load)
    assert not once.said("Warning")
    assert "1 of these loads already" in place("assemble", model=once["assembled"], loads=load).said("Warning")


@pytest.mark.parametrize("sized_first", [False, True])
def test_what_is_said_of_all_reaches_a_group_that_only_a_search_brings(sized_first):
    form = place("bowstring_truss", span=8, rise=2, panels=4, web="warren")["model"]
    sizes = setup("catalogue", names="SHS 80x80x5")
    assembled = place("assemble", model=form, groups=(sizes, setup("member_settings", buckling_factor=2)))
    assert "struts" not in model_of(assembled).groups and not assembled.said("Remark")
    model = place("size", model=assembled["assembled"])["design"] if sized_first else assembled["assembled"]
    searched = place("assemble", model=model, settings=setup("search_range", parameter="web", values="pratt"))
    pratt = searched["assembled"].item.project.variant(web="pratt")
    assert [each.name for each in pratt.catalogues["struts"]] == ["SHS 80x80x5"]
    assert {member.buckling_factor for member in pratt.members} == {(2, 2)}


def test_a_frame_refuses_the_group_of_a_truss():
    assembled = place("assemble", model=frame()["model"], groups=setup("section", group="struts"))
    assert "Unknown group 'struts'" in assembled.said("Error")


def test_a_range_may_be_in_feet():
    depths = setup("search_range", parameter="mid_depth", low="4 ft", high="6 ft", step="1 ft")
    ranges = loaded_truss(settings=depths)["assembled"].item.project.ranges
    assert astuple(ranges["mid_depth"]) == pytest.approx((1.2192, 1.8288, 0.3048))


def test_blank_text_does_not_stand_for_every_group_or_for_dead_load():
    assert "group is blank" in place("section", group=["top chord", ""]).said("Error")
    assert "case is blank" in place("line_load", case=" ").said("Error")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("analysis = 1", "analysis: Expected a table"),
        ("[groups]\nstruts = 1", "groups.struts: Expected a table"),
        ("[analysis]\nsecond_order = true\n[Analysis]\nself_weight = false", "'analysis' is given twice"),
    ],
)
def test_more_settings_refuses_what_cannot_be_read(text, words):
    assert words in place("more_settings", text=text).said("Error")


def test_more_settings_takes_a_bare_date():
    assembled = loaded_truss(settings=setup("more_settings", text="[title_block]\ndate = 2027-03-15"))
    assert assembled["assembled"].item.project.shop.title.date == "2027-03-15"


def test_a_panel_names_every_section_of_a_group(tmp_path):
    second = '[[MEMBERS]]\nnodes = ["B", "C"]\nsection = "IPE 100"\ngroup = "Main_Beam"\n'
    (tmp_path / "beam.toml").write_text(EXPLICIT.replace("[Nodes]", "[Nodes]\nC = [5, 0, 0]") + second)
    opened = place("open_project", path=str(tmp_path / "beam.toml"))
    assert "Main_Beam (2): IPE 200 and IPE 100," in str(opened["model"].item)


def test_names_that_fit_both_the_branches_and_the_curves_are_refused():
    first, second, third = map(line, CHORDS)
    drawn = place("model_from_curves", curves={(0,): [first, second], (1,): [], (2,): [third]}, groups=["a", "b", "c"])
    assert "remove the empty branches" in drawn.said("Error")


def with_more(model, text, **setups):
    return place("assemble", model=model, settings=setup("more_settings", text=text), **setups)


@pytest.mark.parametrize(("component", "key"), [("bowstring_truss", "bowstring"), ("three_chord_truss", "three_chord")])
def test_more_area_loads_join_those_of_the_form(component, key):
    form = place(component, dead=0.5, snow=1.0)["model"]
    joined = with_more(form, f"[{key}]\narea_loads = {{ W = -0.4 }}")
    assert model_of(joined).cases == ("G", "S", "W") and not joined.said("Warning")
    assert "the model's own G," in with_more(form, f"[{key}]\narea_loads = {{ G = 0.1, S = 1 }}").said("Warning")


def test_more_members_join_the_models_and_a_replaced_table_says_what_it_lost(tmp_path):
    (tmp_path / "beam.toml").write_text(EXPLICIT + "[combinations]\nULS = { G = 1.35 }", encoding="utf-8")
    opened = place("open_project", path=str(tmp_path / "beam.toml"))["model"]
    text = '[nodes]\nC = [6, 0, 0]\n[[members]]\nnodes = ["B", "C"]\nsection = "IPE 200"\n'
    assert [each.name for each in model_of(with_more(opened, text)).members] == ["beam", "B-C"]
    text = '[[loads]]\ncase = "L"\nnode = "B"\nforce = [0, 0, -1]\n[combinations]\nULS = { L = 1.5 }'
    assert "which also gave G" in with_more(opened, text).said("Warning")


@pytest.mark.parametrize(
    ("kind", "given", "key", "same", "other"),
    [
        ("material", {"grade": "S235"}, "material", '"s235"', '"S460"'),
        ("member_settings", {"buckling_factor": 1}, "chord_buckling_factor", "1", "2"),
        ("member_settings", {"ends": "rigid"}, "braces", '"Rigid"', '"pinned"'),
    ],
)
def test_what_is_said_of_all_may_not_contradict_a_key_of_the_form(kind, given, key, same, other):
    form, groups = place("roof_truss")["model"], setup(kind, **given)
    assert not with_more(form, f"[truss]\n{key} = {same}", groups=groups).said("Error")
    assert f"another the {key} of [truss]" in with_more(form, f"[truss]\n{key} = {other}", groups=groups).said("Error")


def test_an_added_member_takes_what_is_said_of_all_and_a_restated_one_is_not_doubled(tmp_path):
    (tmp_path / "beam.toml").write_text(EXPLICIT, encoding="utf-8")
    opened = place("open_project", path=str(tmp_path / "beam.toml"))["model"]
    text = '[nodes]\nC = [6, 0, 0]\n[[members]]\nnodes = ["B", "C"]\nsection = "IPE 200"\n'
    members = model_of(with_more(opened, text, groups=setup("material", grade="S235"))).members
    assert [each.material.name for each in members] == ["S235", "S235"]
    restated = '[[members]]\nnodes = ["B", "A"]\nsection = "IPE 100"\n'
    for setups in ({}, {"groups": setup("material", grade="S235")}):
        assert [each.section.name for each in model_of(with_more(opened, restated, **setups)).members] == ["IPE 100"]
