import inspect
import json
import subprocess
import sys
from dataclasses import fields

import numpy as np
import pytest

from formats.projects import BAR, EXAMPLE, ROOF, TRUSS, read
from kingpost.design.costs.rates import Rates
from kingpost.design.criteria import Criteria
from kingpost.errors import InputError
from kingpost.formats import read_project, schema, starter
from kingpost.formats.syntax import parse
from kingpost.forms import portal_frame, roof_truss
from kingpost.loads import NationalParameters, RoofLoads
from kingpost.model import LineLoad, NodeLoad, PointLoad
from kingpost.sections import catalogue, section

EXPLICIT = """\
format = 1
assumptions = ["Held sideways."]

[materials.test]
E = 200000
density = 7800
fy = 300

[sections.bar]
area = 1000
iy = 1.2e6

[nodes]
A = [0, 0, 0]
B = [4, 0, 3]
3 = ["8000 mm", 0, 0]

[[members]]
name = "AB"
nodes = ["A", "B"]
section = "CHS 88.9x4"
material = "S235"
ends = ["pinned", "rigid"]
group = "web"
role = "brace"
buckling_length = [2, "10 ft"]
buckling_factor = 0.9

[[members]]
nodes = ["B", 3]
group = "web"
ends = "pinned"

[[members]]
nodes = ["A", 3]
section = "bar"

[groups.web]
catalogue = ["bar", "CHS 76.1x3.2", "IPE", "IPE 200"]
section = "CHS 76.1x3.2"
material = "test"

[supports]
A = "pinned"
3 = ["y", "Z"]

[[loads]]
node = "B"
force = [0, 0, -10]
moment = [0, 2, 0]

[[loads]]
case = "Q"
member = "AB"
line = [0, 0, -2]

[[loads]]
case = "Q"
member = "A-3"
force = [1, 0, 0]
at = 0.25

[combinations]
ULS = { G = 1.35, Q = 1.5 }

[analysis]
self_weight = false
second_order = false
plane = "xz"

[design]
code = "allowable-stress"
allowable_stress = 172
max_displacement = 50.8
"""


def test_the_example():
    project = read_project(EXAMPLE)
    form = roof_truss(span=40, end_depth=1.6, mid_depth=3, panels=16, tie_spacing=5)
    assert (project.model.nodes, project.model.members) == (form.nodes, form.members)
    assert project.model.catalogues == form.catalogues
    assert project.model.loads == ()
    assert project.loads.dead == pytest.approx(196.133)
    assert (project.loads.snow, project.loads.wind_speed, project.loads.purlin) == (1000, 25, section("IPE 220"))
    assert project.criteria == Criteria(max_displacement=0.16)


def test_an_explicit_model_arrives_in_si(tmp_path):
    project = read(tmp_path, EXPLICIT)
    model = project.model
    assert model.nodes == {"A": (0, 0, 0), "B": (4, 0, 3), "3": (8, 0, 0)}
    assert model.supports == {"A": ("x", "y", "z"), "3": ("y", "z")}
    assert model.loads == (
        NodeLoad("G", "B", (0, 0, -10_000), (0, 2000, 0)),
        LineLoad("Q", "AB", (0, 0, -2000)),
        PointLoad("Q", "A-3", 0.25, (1000, 0, 0)),
    )
    assert (model.name, model.plane, model.self_weight, model.assumptions) == ("job", "xz", False, ("Held sideways.",))
    assert project.loads is None
    assert (project.criteria.allowable_stress, project.criteria.max_displacement) == pytest.approx((172e6, 0.0508))
    bar, test = model.members[2].section, model.members[1].material
    assert (bar.area, bar.iy) == pytest.approx((1e-3, 1.2e-6))
    assert (test.E, test.G, test.density, test.fy(bar)) == pytest.approx((200e9, 200e9 / 2.6, 7800, 300e6))


def test_a_member_wins_over_its_group_and_the_group_over_the_defaults(tmp_path):
    model = read(tmp_path, EXPLICIT).model
    assert [(m.name, m.group, m.section.name, m.material.name, m.pinned) for m in model.members] == [
        ("AB", "web", "CHS 88.9x4", "S235", (True, False)),
        ("B-3", "web", "CHS 76.1x3.2", "test", (True, True)),
        ("A-3", "A-3", "bar", "S355", (False, False)),
    ]
    first = model.members[0]
    assert (first.role, first.buckling_span, first.buckling_factor) == ("brace", (2, 3.048), (0.9, 0.9))
    assert model.catalogues == {"web": (model.members[2].section, section("CHS 76.1x3.2"), *catalogue("IPE"))}


def test_json_reads_the_same(tmp_path):
    assert read(tmp_path, json.dumps(parse(EXPLICIT)), "job.json") == read(tmp_path, EXPLICIT)


def test_keys_and_words_match_in_any_case(tmp_path):
    text = TRUSS + 'web = "howe"\n' + ROOF + 'terrain = "iii"\n[groups."top chord"]\ncatalogue = "shs"\n'
    assert read(tmp_path, text.upper()) == read(tmp_path, text)


def test_groups_of_a_truss_are_sized_unless_they_have_only_a_section(tmp_path):
    groups = """
        [groups]
        struts = { section = "CHS 48.3x3.2" }
        diagonals = { section = "SHS 50x50x4", catalogue = "SHS" }
        "top chord" = { material = "S460" }
    """
    model = read(tmp_path, TRUSS + groups).model
    assert list(model.catalogues) == ["top chord", "bottom chord", "diagonals", "end diagonals"]
    assert model.catalogues["diagonals"] == catalogue("SHS")
    assert {(m.group, m.section and m.section.name, m.material.name) for m in model.members} == {
        ("top chord", None, "S460"),
        ("bottom chord", None, "S355"),
        ("diagonals", "SHS 50x50x4", "S355"),
        ("end diagonals", None, "S355"),
        ("struts", "CHS 48.3x3.2", "S355"),
    }


def test_a_truss_takes_materials_loads_and_combinations(tmp_path):
    extras = """material = "own"
        [materials.own]
        E = "200 GPa"
        [[loads]]
        case = "crane"
        node = "B4"
        force = [0, 0, -5]
        [combinations]
        lift = { crane = 1.5 }
        [analysis]
        self_weight = false
    """
    model = read(tmp_path, TRUSS + extras).model
    assert (model.name, model.cases, model.members[0].material.E) == ("20 m duopitch truss", ("crane",), 200e9)


def test_national_values_go_to_the_loads_and_the_criteria(tmp_path):
    project = read(tmp_path, TRUSS + ROOF + "[national]\npsi0_snow = 0.7\ngamma_M1 = 1.1")
    assert project.loads == RoofLoads(spacing=5, dead=200, national=NationalParameters(psi0_snow=0.7))
    assert project.criteria == Criteria(gamma_m1=1.1)


@pytest.mark.parametrize(
    ("names", "purposes"),
    [
        (("ULS", "SLS 1"), [(True, False), (False, True)]),
        (("uls", "sls"), [(True, False), (False, True)]),
        (("SLS 1", "SLS 2"), [(True, True)] * 2),
        (("one", "two"), [(True, True)] * 2),
    ],
)
def test_what_combinations_serve(tmp_path, names, purposes):
    text = BAR + "[combinations]\n" + "".join(f'"{name}" = {{ G = 1 }}\n' for name in names)
    assert [(c.ultimate, c.serviceability) for c in read(tmp_path, text).model.combinations] == purposes


def test_every_parameter_has_a_key_and_every_key_is_documented():
    def keys(*tables):
        return {field.name for table in tables for field in fields(table)}

    assert keys(schema.TrussTable) == set(inspect.signature(roof_truss).parameters)
    assert keys(schema.PortalTable) == set(inspect.signature(portal_frame).parameters)
    assert keys(schema.RoofTable) == keys(RoofLoads) - {"national"}
    assert keys(schema.NationalTable, schema.DesignTable) == keys(NationalParameters, Criteria) - {"rates"}
    assert keys(schema.RatesTable) == keys(Rates) | {"file"}
    page = (EXAMPLE.parents[1] / "docs" / "project-file.md").read_text(encoding="utf-8")
    tables = [table for name, table in vars(schema).items() if name.endswith("Table")]
    assert [key for key in keys(*tables) if f"`{key}`" not in page] == []


def test_starters(tmp_path):
    assert read(tmp_path, starter("roof-truss")).loads.snow == 800
    model = read(tmp_path, starter("model")).model
    assert set(model.catalogues) == set(model.groups)
    braces = model.groups["braces"]
    assert np.degrees(np.arcsin(np.abs(model.axes[braces, 0, 2]))) == pytest.approx(45)
    with pytest.raises(InputError, match="did you mean 'roof-truss'"):
        starter("rooftruss")


def test_importing_loads_no_heavy_library():
    # Not charset_normalizer: scipy loads it through numpy.f2py wherever it is installed.
    heavy = "{'pint', 'ezdxf', 'rhino3dm', 'compas', 'tomlkit'}"
    subprocess.run(
        [sys.executable, "-c", f"import sys, kingpost.formats; assert not {heavy} & set(sys.modules)"], check=True
    )
