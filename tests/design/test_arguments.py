"""An argument of the wrong kind is refused by name, and never read as something else."""

from dataclasses import dataclass, replace

import numpy as np
import pytest

import kingpost as kp
from kingpost.units import deg

STEEL, TUBE = kp.material("S355"), kp.section("SHS 100x100x5")
DOWN = (0, 0, -1e3)
BAY = {"bays": 6, "storeys": 4}
PORTAL = {"span": 9, "eaves_height": 3.5, "spacing": 3}
TRUSS = {"span": 18, "end_depth": 1.4, "panels": 8}
JOINT = ("Y", "SHS 200x200x10", ["SHS 120x120x6"], [45 * deg])


def bar(**changes):
    return kp.Member(
        **{"name": "b", "start": "A", "end": "B", "group": "g", "material": STEEL, "section": TUBE, **changes}
    )


def cantilever(**changes):
    parts = {"nodes": {"A": (0, 0, 0), "B": (3, 0, 4)}, "members": [bar()], "self_weight": False}
    return kp.Model(**{**parts, **changes}).with_supports({"A": "fixed"})


def reaction(*loads):
    return kp.analyse(cantilever(loads=loads)).reaction("A", "Q")


REFUSED = [
    ("line", lambda: kp.LineLoad("Q", "b", -1e3)),
    ("line", lambda: kp.LineLoad("Q", "b", [-1e3])),
    ("line", lambda: kp.LineLoad("Q", "b", (0, -1e3))),
    ("line", lambda: kp.LineLoad("Q", "b", np.array(-1e3))),
    ("line", lambda: kp.LineLoad("Q", "b", np.ones((3, 3)))),
    ("line", lambda: kp.LineLoad("Q", "b", {1, 2, 3})),
    ("line_end", lambda: kp.LineLoad("Q", "b", DOWN, (0, -1e3))),
    ("between", lambda: kp.LineLoad("Q", "b", DOWN, between=0.5)),
    ("local", lambda: kp.LineLoad("Q", "b", DOWN, local="global")),
    ("local", lambda: kp.PointLoad("Q", "b", 0.5, DOWN, local=2)),
    ("force", lambda: kp.PointLoad("Q", "b", 0.5, -1e3)),
    ("at", lambda: kp.PointLoad("Q", "b", DOWN, 0.5)),
    ("force", lambda: kp.NodeLoad("Q", "B", (0, -1e3), (0, 0, 0, 0))),
    ("force", lambda: kp.NodeLoad("Q", "B", (0, None, -1e3))),
    ("moment", lambda: kp.NodeLoad("Q", "B", moment=5e3)),
    ("displacement", lambda: kp.Settlement("Q", "A", -0.01)),
    ("gradient", lambda: kp.TemperatureLoad("Q", "b", gradient=50)),
    ("factors", lambda: kp.Combination("U", [1.35])),
    ("ultimate", lambda: kp.Combination("U", {"G": 1.35}, ultimate=None)),
    ("ends of member 'b'", lambda: bar(ends="pinned")),
    ("ends of member 'b'", lambda: bar(ends=("pinned", "rigid"))),
    ("ends of member 'b'", lambda: bar(ends=kp.PINNED)),
    (
        "An End of member 'b'",
        lambda: kp.analyse(cantilever(members=[bar(ends=(kp.RIGID, kp.End(ry=True)))], self_weight=True)),
    ),
    ("buckling_span of member 'b'", lambda: bar(buckling_span=12)),
    ("buckling_factor of member 'b'", lambda: bar(buckling_factor=2)),
    ("buckling_factor of member 'b'", lambda: bar(buckling_factor=[2])),
    ("offsets of member 'b'", lambda: bar(offsets=(0.1, 0.1))),
    ("offsets of member 'b'", lambda: bar(offsets=((0.1,), (0.1,)))),
    ("roll of member 'b'", lambda: bar(roll=(0.1, 0.1))),
    ("tension_only of member 'b'", lambda: bar(ends=(kp.PINNED, kp.PINNED), tension_only="no")),
    ("material of member 'b'", lambda: bar(material="S355")),
    ("section of member 'b'", lambda: bar(section="IPE 300")),
    ("section of member 'b'", lambda: cantilever().with_sections({"g": 300})),
    ("Node 'A'", lambda: cantilever(nodes={"A": (0, 0), "B": (3, 4)})),
    ("nodes", lambda: cantilever(nodes=[(0, 0, 0), (3, 0, 4)])),
    ("members", lambda: cantilever(members=bar())),
    ("loads", lambda: cantilever(loads=[[kp.NodeLoad("Q", "B", DOWN)]])),
    ("loads", lambda: cantilever().with_loads(kp.NodeLoad("Q", "B", DOWN))),
    ("combinations", lambda: cantilever(combinations={"U": {"G": 1.35}})),
    ("combinations", lambda: cantilever().with_loads([], {"U": {"G": 1.35}})),
    ("catalogues", lambda: cantilever(catalogues={"g": "IPE"})),
    ("springs", lambda: cantilever(springs={"B": 5e6})),
    ("assumptions", lambda: cantilever(assumptions="It is held.")),
    ("self_weight", lambda: cantilever(self_weight="false")),
    ("self_weight", lambda: cantilever(self_weight=None)),
    ("The support at 'B'", lambda: cantilever(supports={"B": "fixed"})),
    ("The support at 'B'", lambda: cantilever().with_supports({"B": {"x": False, "z": True}})),
    ("point", lambda: cantilever().node_at(0)),
    ("loads", lambda: kp.check(cantilever(), kp.Criteria())),
    ("loads", lambda: kp.analyse(cantilever(), [kp.NodeLoad("Q", "B", DOWN)])),
    ("loads", lambda: kp.size(kp.portal_frame(**PORTAL), kp.Criteria())),
    ("loads", lambda: kp.optimise(kp.roof_truss, TRUSS, kp.Criteria())),
    ("model", lambda: kp.check("roof.toml")),
    ("model", lambda: kp.compare_codes("roof.toml")),
    ("criteria", lambda: kp.size(cantilever(), criteria="AISC360-22")),
    ("criteria", lambda: kp.optimise(kp.roof_truss, TRUSS, criteria="AISC360-22")),
    ("criteria", lambda: kp.compare_schemes(BAY, "AISC360-22")),
    ("criteria", lambda: kp.check_joints(*JOINT, material="S355", criteria="AISC360-22")),
    ("characteristic", lambda: kp.check_joints(*JOINT, material="S355", characteristic="no")),
    ("form", lambda: kp.optimise(cantilever(), TRUSS)),
    ("project", lambda: kp.optimise_project("roof.toml")),
    ("design", lambda: kp.detail(cantilever())),
    ("same_chord_width", lambda: kp.Criteria(same_chord_width="no")),
    ("min_wall", lambda: kp.Criteria(min_wall="4 mm")),
    ("national", lambda: kp.RoofLoads(5, 300, national={"gamma_q": 2})),
    ("dead", lambda: kp.RoofLoads(5, "0.3 kPa")),
    ("purlins_at_nodes", lambda: kp.RoofLoads(5, 300, purlins_at_nodes="no")),
    ("span", lambda: kp.roof_truss(**{**TRUSS, "span": "18 m"})),
    ("A material", lambda: kp.roof_truss(**TRUSS, material=355)),
    ("area_loads", lambda: kp.three_chord_truss(span=18, depth=1.5, panels=8, spacing=5, area_loads=400)),
    ("bays", lambda: kp.braced_frame(bays="65", storeys=4)),
    ("wind", lambda: kp.braced_frame(**BAY, wind={1: 60e3})),
    ("braced_bays", lambda: kp.braced_frame(bays=[6, 6], storeys=4, braced_bays=[True, True])),
    ("single_pin", lambda: kp.braced_frame(**BAY, single_pin="no")),
    ("serviceability", lambda: kp.portal_frame(**PORTAL, serviceability=None)),
    ("eaves", lambda: kp.portal_frame(**PORTAL, eaves=kp.PINNED)),
]


@pytest.mark.parametrize(("name", "call"), REFUSED, ids=[name for name, _ in REFUSED])
def test_the_wrong_kind_of_argument_is_refused_by_name(name, call):
    with pytest.raises(kp.InputError, match=f"^{name} must be [^\n]+, not [^\n]+$"):
        call()


@pytest.mark.parametrize("local", [False, 0, np.False_, None, True, 1, np.True_])
def test_local_is_a_flag_and_never_a_row_number(local):
    loads = [kp.LineLoad("Q", "b", (0, 0, -size), local=local) for size in (1e3, 5e3, 9e3)]
    # 15 kN/m over 5 m, square to a bar that rises 4 in 3, or else straight down.
    assert reaction(*loads) == pytest.approx((-60e3, 0, 45e3) if local else (0, 0, 75e3), abs=1e-3)


@pytest.mark.parametrize("vector", [tuple, list, np.array, iter])
def test_a_vector_may_be_any_three_numbers(vector):
    loads = kp.NodeLoad("Q", "B", vector(DOWN)), kp.LineLoad("Q", "b", vector(DOWN), between=vector((0, 0.4)))
    assert reaction(*loads) == pytest.approx((0, 0, 3e3), abs=1e-3)


def test_a_members_pairs_may_be_lists():
    pairs = {"ends": (kp.PINNED, kp.RIGID), "buckling_span": (None, 2), "offsets": ((0, 0, 0.1), (0, 0, 0))}
    assert replace(bar(), **{name: list(pair) for name, pair in pairs.items()}) == bar(**pairs)


def test_a_load_of_a_derived_class_is_not_lost():
    @dataclass(frozen=True)
    class Hoist(kp.NodeLoad):
        tag: str = ""

    assert reaction(Hoist("Q", "B", DOWN), kp.NodeLoad("Q", "B", DOWN)) == pytest.approx((0, 0, 2e3), abs=1e-3)


def test_an_angle_out_of_range_names_the_unit_of_python_and_that_of_files():
    with pytest.raises(kp.InputError, match=r"572\.958 degrees .* rad from Python and otherwise degrees"):
        kp.portal_frame(**PORTAL, pitch=10)
