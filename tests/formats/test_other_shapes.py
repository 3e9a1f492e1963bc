"""What a project says of its own shape stays with the same places and members in another."""

import pytest

import kingpost as kp
from formats.projects import TRUSS, read
from kingpost.errors import InputError

BAYS = '[frame]\nbays = [5, 5, 5]\nstoreys = 3\nwind = 20\nscheme = "single"\nbraced_bays = 1\n'
TOWER = '[frame]\nbays = 5\nstoreys = [3, 3]\nwind = 20\nscheme = "single"\nstoreys_per_column = 1\n'
ODD = "[truss]\nspan = 10\nend_depth = 1\npanels = 5\n"
SPLICED = TRUSS + "splices = [6, 14]\n"
GIRDER = "[three_chord]\nspan = 12\ndepth = 1\npanels = 6\n"
PORTAL = "[portal]\nspan = 8\neaves_height = 3\nspacing = 4\n"


def table(group, keys):
    return f'[groups."{group}"]\n{keys}\n'


def load(kind, name):
    return f'[[loads]]\n{kind} = "{name}"  # hoist\n{"force" if kind == "node" else "line"} = [0, 0, -2]\n'


def variant(folder, text, **parameters):
    """Having been written and read back."""
    project = read(folder, text)
    kp.write_sized(project, {}, folder / "sized.toml", parameters)
    assert kp.read_project(folder / "sized.toml").model == project.variant(**parameters)
    return project.variant(**parameters)


def added_loads(model):
    return sorted(each.member for each in model.loads if getattr(each, "member", None))


def test_a_group_that_is_divided_gives_its_table_and_load_to_each_part(tmp_path):
    text = TOWER.replace("column = 1", "column = 2") + table("columns 1", 'buckling_length = "400 cm"')
    model = variant(tmp_path, text + load("group", "columns 1"), storeys_per_column=1)
    assert {model.members[index].buckling_span for index in model.groups["columns 2"]} == {(4, 4)}
    assert added_loads(model) == ["A0-A1", "A1-A2", "B0-B1", "B1-B2"]


def test_a_table_follows_a_column_out_of_its_group(tmp_path):
    text = BAYS.replace("[5, 5, 5]", "[5, 5]") + table("columns 1 a", "buckling_factor = 2")
    model = variant(tmp_path, text.replace("braced_bays = 1", "braced_bays = [1, 2]"), braced_bays=(1,))
    assert [each.name for each in model.members if each.buckling_factor == (2, 2)] == ["A0-A1", "C0-C1"]


def test_a_piece_keeps_its_table_where_a_slope_numbers_the_pieces_anew(tmp_path):
    text = SPLICED + table("top chord 2", "buckling_factor = 2")
    model = variant(tmp_path, text, shape="monopitch", mid_depth=2.0)
    assert {each.group for each in model.members if each.buckling_factor == (2, 2)} == {"top chord 2", "top chord 3"}


def test_a_fixed_section_goes_with_its_members_when_other_keys_do(tmp_path):
    text = TOWER.replace("[3, 3]", "[3, 3, 3, 3]").replace("column = 1", "column = 2")
    text += table("columns 1", "buckling_factor = 1.1") + table("columns 2", 'section = "HEB 160"')
    model = variant(tmp_path, text, storeys_per_column=1)
    fixed = {each.group: each.section.name for each in model.members if each.group not in model.catalogues}
    assert fixed == {"columns 3": "HEB 160", "columns 4": "HEB 160"}


def test_a_piece_that_only_other_shapes_have_keeps_its_section(tmp_path):
    text = TRUSS + table("top chord", 'section = "SHS 140x140x8"')
    text += table("top chord 2", 'section = "SHS 140x140x5"\nbuckling_factor = 1') + "[optimise]\npanels = [8]"
    model = variant(tmp_path, text, splices=(6.0, 14.0))
    assert model.members[model.groups["top chord 2"][0]].section.name == "SHS 140x140x5"


def test_loads_and_springs_keep_their_places_when_a_ridge_adds_a_node(tmp_path):
    text = ODD + "[springs]\nT5 = { x = 50 }\n" + load("node", "T4") + load("member", "T3-T4")
    model = variant(tmp_path, text, mid_depth=1.5)
    on_node, on_member = model.loads
    assert (model.nodes[on_node.node][0], on_member.member, list(model.springs)) == (8, "T4-T5", ["T6"])
    assert (tmp_path / "sized.toml").read_text(encoding="utf-8").count("# hoist") == 2


@pytest.mark.parametrize(
    ("text", "parameters"),
    [
        (TRUSS + load("node", "B4") + '[[springs]]\nnode = "B8"\nx = 9\n[optimise]\npanels = [6]', {"panels": 6}),
        (TRUSS + load("node", "T3"), {"span": 24.0, "mid_depth": 2.0}),
        (SPLICED + load("node", "TS2") + load("group", "top chord 2"), {"span": 20.0, "end_depth": 2.0}),
        (SPLICED + table("top chord 2", 'material = "S275"'), {"splices": (4.0, 16.0)}),
        (SPLICED + table("top chord 2", 'catalogue = "SHS"'), {"splices": ()}),
        (TRUSS + table("top chord 2", "buckling_factor = 2") + "[optimise]\npanels = [8]", {"splices": (6.0, 14.0)}),
        (TOWER + table("columns 2", 'catalogue = "HEB"\nmaterial = "S235"'), {"storeys_per_column": 2}),
        (BAYS + load("group", "beams 1 a") + load("group", "beams 1 b"), {"braced_bays": (2,)}),
        (BAYS + load("node", "C1") + load("member", "C1-D1"), {"scheme": "K", "bays": (7.0, 5.0, 5.0)}),
        (PORTAL + load("node", "A") + load("node", "ER"), {"span": 9.0, "eaves_height": 4.0, "pitch": 0.3}),
        (PORTAL + load("member", "EL-RL") + load("member", "RL-A"), {"knee_depth": 1.0}),
    ],
)
def test_shapes_that_fit(tmp_path, text, parameters):
    variant(tmp_path, text, **parameters)


@pytest.mark.parametrize(
    ("text", "parameters", "message"),
    [
        (BAYS + table("beams 1 b", "buckling_length = 5"), {"braced_bays": (2,)}, "differ in buckling_length"),
        (BAYS + load("group", "beams 1 a"), {"braced_bays": (2,)}, "differ in their loads"),
        (TOWER + table("columns 2", "buckling_factor = 2"), {"storeys_per_column": 2}, "differ in buckling_factor"),
        (BAYS.replace("5]", "8]") + table("braces 1", "buckling_length = 5"), {"braced_bays": (3,)}, "shorter braces"),
        (BAYS.replace("single", "knee") + load("node", "A1l"), {"knee": 0.9}, "no node in its place"),
        (SPLICED + table("top chord 2", "buckling_factor = 2"), {"splices": ()}, "joins them in 'top chord'"),
        (SPLICED + table("top chord 2", "buckling_factor = 2"), {"splices": (4.0, 16.0)}, "joins them"),
        (SPLICED + load("group", "bottom chord 2"), {"splices": (4.0, 16.0)}, "differ in their loads"),
        (ODD + load("member", "T2-T3"), {"mid_depth": 1.5}, "no member in its place"),
        (TRUSS + load("node", "B4"), {"web": "warren"}, "no node in its place"),
        (GIRDER + load("node", "L3"), {"apex": "up"}, "no node in its place"),
        (GIRDER + load("group", "top chord"), {"apex": "up"}, "another number"),
        (PORTAL + load("member", "RL-A"), {"knee_depth": 1.0}, "no member in its place"),
    ],
)
def test_shapes_that_do_not_fit(tmp_path, text, parameters, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text).variant(**parameters)


def test_a_search_says_what_it_left_out(tmp_path):
    project = read(
        tmp_path, TOWER + table("columns 2", "buckling_factor = 2") + "[optimise]\nstoreys_per_column = [1, 2]"
    )
    optimum = kp.optimise_project(project, run=kp.Run(workers=1))
    assert optimum.parameters == {"storeys_per_column": 1}
    assert "Another was left out: 'columns 1' and 'columns 2' differ in buckling_factor" in optimum.design.search


def test_a_portals_search_may_not_move_a_loaded_knee(tmp_path):
    project = read(tmp_path, PORTAL + load("node", "RL") + "[optimise]\nknee_depth = { from = 0.5, to = 1 }")
    with pytest.raises(InputError, match="Leave knee_depth out of the search"):
        kp.optimise_project(project)


def test_a_sweep_keeps_the_buckling_lengths_that_no_bay_width_changes(tmp_path):
    text = BAYS + table("columns 1 a", "buckling_length = 300") + table("beams 1 a", "buckling_length = 2")
    project = read(tmp_path, text.replace("wind", 'columns = "HEA 200"\nbeams = "IPE 300"\ndead = 9\nwind'))
    sweep = {"bay_width": 4, "total_wind": 20e3}
    found = kp.compare_schemes(project, schemes="single", sweep=sweep, run=kp.Run(workers=1))
    assert not found.sweep[0].ranking.outcomes[0].passed
    assert "without the buckling_length of beams 1 a," in found.warnings[-1]


def test_a_sweep_that_makes_unequal_bays_equal_is_still_built(tmp_path):
    text = BAYS.replace("[5, 5, 5]", "[4, 6]").replace("braced_bays = 1", 'columns = "HEA 200"\nbeams = "IPE 300"')
    project = read(tmp_path, text + table("columns 1 a", "buckling_length = 3"))
    sweep = {"bay_width": 4, "total_wind": 20e3}
    found = kp.compare_schemes(project, schemes="single", sweep=sweep, run=kp.Run(workers=1))
    assert found.sweep[0].ranking.outcomes[0].passed
    assert "without the buckling_length of columns 1 a," in found.warnings[-1]


def test_a_chord_of_many_pieces_is_written_with_its_own_keys(tmp_path):
    project = read(tmp_path, TRUSS + "splices = [3, 7, 13, 17]\n" + table("bottom chord", "buckling_factor = 2"))
    sections = {group: each[5] for group, each in project.model.catalogues.items()}
    kp.write_sized(project, sections, tmp_path / "sized.toml")
    assert kp.read_project(tmp_path / "sized.toml").model == project.model.with_sections(sections)
