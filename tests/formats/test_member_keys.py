import gc
import math

import pytest

from formats.projects import BAR, ROOF, TRUSS, read, refusal
from kingpost.model import End, LineLoad, PointLoad, Settlement, TemperatureLoad

INF = math.inf
BEAM = """
members = [{ nodes = [1, 2], group = "g" }, { nodes = [2, 3], group = "g" }, { nodes = [3, 4], group = "g" }]
nodes = { 1 = [0, 0, 0], 2 = [2, 0, 0], 3 = [4, 0, 0], 4 = [8, 0, 0] }
[groups.g]
section = "IPE 200"
"""


def load(text):
    return "\n[[loads]]\n" + text.replace("; ", "\n")


@pytest.mark.parametrize(
    ("keys", "start", "end"),
    [
        ('releases = ["ry"]', (INF, 0, INF), (INF, 0, INF)),
        ('releases = { END = ["rx", "RZ"] }', (INF, INF, INF), (0, INF, 0)),
        ('ends = "pinned"\nend_springs = { start = { ry = 5000 } }', (INF, 5e6, 0), (INF, 0, 0)),
        ('end_springs = { rz = "1 kNm/deg" }', (INF, INF, 57295.78), (INF, INF, 57295.78)),
        ("tension_only = true", (INF, 0, 0), (INF, 0, 0)),
    ],
)
def test_ends(tmp_path, keys, start, end):
    first, second = read(tmp_path, BAR + keys).model.members[0].ends
    assert (*first, *second) == pytest.approx((*start, *end))


def test_roll_offsets_materials_sections_springs_and_analysis(tmp_path):
    text = """roll = 90
        material = "m"
        offsets = [[0, 0, 100], [0, 0, "-2 in"]]
        [materials.m]
        E = 70000
        expansion = 23e-6
        [sections.s]
        area = 1000
        shear_y = 400
        shear_z = "5 cm2"
        [springs]
        B = { z = "2 kN/mm", ry = 300 }
        [analysis]
        second_order = true
        shear_deformation = true
    """
    model = read(tmp_path, BAR.replace("CHS 88.9x4", "s") + text).model
    (member,) = model.members
    assert (member.roll, member.material.expansion) == pytest.approx((math.pi / 2, 23e-6))
    assert member.offsets == ((0, 0, 0.1), (0, 0, -0.0508))
    assert (member.section.shear_y, member.section.shear_z) == pytest.approx((4e-4, 5e-4))
    assert (model.springs, model.second_order, model.shear_deformation) == ({"B": {"z": 2e6, "ry": 3e5}}, True, True)


@pytest.mark.parametrize(("typed", "lean"), [('"1/250"', 0.004), ("true", 0.005), ("false", 0), ("0.002", 0.002)])
def test_sway_imperfection(tmp_path, typed, lean):
    assert read(tmp_path, f"{BAR}[analysis]\nsway_imperfection = {typed}").model.sway_imperfection == lean


def test_loads(tmp_path):
    text = (
        load('node = [0, 0, 0]; settlement = [0, 0, -10]; rotation = [0, "180°", 0]')
        + load('member = "A-B"; line = [0, 0, -1]; line_end = [0, 0, -3]; between = [0.2, 0.7]; axes = "local"')
        + load('member = "A-B"; force = [0, 0, 1]; at = 0; axes = "local"')
        + load('member = "A-B"; temperature = "-54 °F"; gradient = [0, 50]')
    )
    settlement, *others, cooling = read(tmp_path, BAR + text).model.loads
    assert settlement == Settlement("G", "A", (0, 0, -0.01), settlement.rotation)
    assert settlement.rotation == pytest.approx((0, math.pi, 0))
    assert others == [
        LineLoad("G", "A-B", (0, 0, -1000), (0, 0, -3000), (0.2, 0.7), local=True),
        PointLoad("G", "A-B", 0, (0, 0, 1000), local=True),
    ]
    assert cooling == TemperatureLoad("G", "A-B", cooling.change, (0, 50))
    assert cooling.change == pytest.approx(-30)


def test_a_load_on_a_group_goes_on_each_member(tmp_path):
    loads = read(tmp_path, BEAM + load('group = "g"; line = [0, 0, -2]')).model.loads
    assert loads == tuple(LineLoad("G", name, (0, 0, -2000)) for name in ("1-2", "2-3", "3-4"))


def test_members_take_their_groups_keys_unless_they_have_their_own(tmp_path):
    text = BEAM.replace("[2, 3],", '[2, 3], ends = "rigid", buckling_factor = 2,')
    model = read(tmp_path, text + 'releases = ["rz"]\nbuckling_factor = 0.9\nrole = "chord"').model
    assert [(m.ends[0], m.buckling_factor[0], m.role) for m in model.members] == [
        (End(rz=0), 0.9, "chord"),
        (End(), 2, "chord"),
        (End(rz=0), 0.9, "chord"),
    ]


def test_restraints_are_evenly_spaced_and_stated(tmp_path):
    model = read(tmp_path, BEAM + "restraint_spacing = 5").model
    assert [member.buckling_span for member in model.members] == [(None, 4)] * 3
    assert "every 4 m" in model.assumptions[-1]


def test_a_rolled_chord_keeps_its_sideways_length_about_both_axes(tmp_path):
    model = read(tmp_path, TRUSS + "[groups.bottom_chord]\nroll = 90").model
    assert model.members[model.groups["bottom chord"][0]].buckling_span == (20, 20)


def test_a_case_in_no_combination_and_a_long_member_can_be_read(tmp_path):
    text = BAR.replace("4, 0, 3", "4000, 0, 3000") + load('case = "Q"; node = "B"; force = [0, 0, 1]')
    model = read(tmp_path, text + "\n[combinations]\nULS = { G = 1 }\n[analysis]\nlongest_member = 6000").model
    assert (model.cases, model.lengths[0]) == (("G", "Q"), 5000)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (BAR + 'releases = ["y"]', "members, entry 1, releases: Unknown value 'y'"),
        (BAR + 'releases = { start = ["ry"], ned = [] }', "did you mean 'end'?"),
        (BAR + 'releases = ["ry"]\nend_springs = { ry = 1 }', "both a release and a spring about ry"),
        (BAR + "end_springs = { ry = -1 }", "ry must be zero or more"),
        (BAR + 'tension_only = true\nends = "rigid"', "pinned at both ends"),
        (BAR + 'roll = "5 mm/m"', "Expected an angle"),
        (BAR + "[springs]\nA = { z = 1 }", "springs.A: Node 'A' has both a support and a spring in z"),
        (BAR + "[analysis]\nsway_imperfection = 200", 'write "1/200"'),
        (BAR + load('node = "B"; settlement = [0, 0, 1]'), "cannot settle in z"),
        (BAR + load("node = [4, 0, 2]; force = [0, 0, 1]"), "the nearest is 'B' at (4, 0, 3)"),
        (BAR + load("node = [4, 3]; force = [0, 0, 1]"), "only in a plane model"),
        (BAR + load('node = "B"; force = [0, 0, 1]; axes = "local"'), "cannot be made of axes, force, node"),
        (BAR + load('member = "A-B"; line = [0, 0, 1]; between = [1, 3]'), "between: Give two fractions"),
        (BAR + load('member = "A-B"; line = [0, 0, 1]; temperature = 3'), "cannot be made of"),
        (BEAM + load('group = "g"; line = [0, 0, 1]; between = [0, 0.5]'), "only a uniform line load"),
        (BEAM + "restraint_spacing = 3\nroll = 90", "with no roll"),
        (TRUSS + "[groups.struts]\nrestraint_spacing = 3", "one unbroken line"),
        (TRUSS + ROOF + "[groups.top_chord]\nroll = 90", "remove its roll"),
    ],
)
def test_faults(tmp_path, text, expected):
    assert expected in refusal(tmp_path, text)
    assert gc.isenabled()


def test_a_splice_does_not_hold_a_rolled_chord(tmp_path):
    truss = "[truss]\nspan = 24\nend_depth = 2.4\npanels = 6\ntie_spacing = 2\nsplices = [10, 14]\n"
    model = read(tmp_path, truss + "[groups.bottom_chord]\nroll = 90").model
    assert {model.members[index].buckling_span for index in model.members_along("bottom chord")} == {(4, 4)}
