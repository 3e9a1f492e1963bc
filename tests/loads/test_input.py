import dataclasses
import math
from dataclasses import replace

import pytest

from kingpost.errors import InputError
from kingpost.forms import WEBS, roof_truss
from kingpost.loads import NationalParameters, RoofLoads
from kingpost.model import NodeLoad
from loads.roofs import chord, duopitch, load, monopitch


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"spacing": 5000}, "spacing = 5000 .* is it in m?"),
        ({"spacing": -5}, "spacing must be greater than zero"),
        ({"dead": 0.2}, "dead = 0.0002 kPa .* Pa from Python and otherwise kPa"),
        ({"dead": 20e3}, "dead = 20 kPa .* Pa from Python and otherwise kPa"),
        ({"snow": math.nan}, "snow must be"),
        ({"imposed": -400}, "imposed must be"),
        ({"wind_speed": 90}, "is it in m/s?"),
        ({"terrain": 2}, "Unknown terrain 2"),
        ({"eaves_height": 8000}, "eaves_height"),
        ({"building_length": 8}, "no inner truss"),
        ({"purlin_spacing": 0}, "purlin_spacing"),
        ({"purlin": "IPE 221"}, "IPE 221"),
    ],
)
def test_bad_loads_get_one_line(values, message):
    with pytest.raises(InputError, match=message) as error:
        RoofLoads(**{"spacing": 5, "dead": 200, **values})
    assert "\n" not in str(error.value)


@pytest.mark.parametrize("name", [field.name for field in dataclasses.fields(NationalParameters)])
@pytest.mark.parametrize("value", [math.nan, 135, -2])
def test_every_national_parameter_is_checked(name, value):
    with pytest.raises(InputError, match=name):
        NationalParameters(**{name: value})


def test_suction_must_not_be_positive():
    with pytest.raises(InputError, match="suction is negative"):
        NationalParameters(cpi_suction=0.3)


FLAT = monopitch(0)


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (chord([(0, 1), (5, 0), (10, 1)]), "bends at or near node 'T1'"),
        (chord([(0, 0), (2, 2), (5, 3), (8, 2), (10, 0)]), "bends"),
        (chord([(0, 0), (5, 1), (10, 1)]), "bends"),
        (chord([(0, 1), (5, 1), (10, 0)]), "bends"),
        (chord([(0, 0), (0, 1), (10, 1)]), "unbroken"),
        (replace(FLAT, members=FLAT.members[:3] + FLAT.members[4:]), "from 'T3' to 'T4'"),
        (replace(FLAT, members=tuple(replace(member, group="rafter") for member in FLAT.members)), "'top chord'"),
        (replace(FLAT, plane="xy"), "plane 'xz'"),
        (replace(FLAT, plane=None, nodes={**FLAT.nodes, "T0": (0, 1, 0)}), "plane 'xz'"),
        (replace(FLAT, loads=(NodeLoad("crane", "T1", (0, 0, -1)),)), "'crane' would be in no combination"),
        (load(FLAT).model, "already has combinations"),
        (duopitch(76), "76°"),
        (chord([(0, 0), (2, 1), (22, 0)]), "2.862°"),
        (monopitch(0, 1.6), "8 m²"),
        (monopitch(70, 80), "stops at 200 m"),
    ],
)
def test_a_roof_that_is_not_covered_is_refused(model, message):
    with pytest.raises(InputError, match=message):
        load(model, wind_speed=25)


def test_loads_in_a_known_case_are_kept():
    hoist = NodeLoad("G", "T1", (0, 0, -5e3))
    assert hoist in load(replace(FLAT, loads=(hoist,))).model.loads


def test_coordinates_rounded_to_the_millimetre_are_straight():
    rounded = chord([(round(x, 3), round(z, 3)) for x, _, z in duopitch(7, 23.3).nodes.values()])
    assert "is duopitch" in " ".join(load(rounded, wind_speed=25).model.assumptions)


@pytest.mark.parametrize("web", WEBS)
@pytest.mark.parametrize("panels", [7, 8])
@pytest.mark.parametrize(("shape", "mid_depth"), [("duopitch", 3), ("monopitch", 3), ("parallel", 1.5)])
def test_every_truss_form_takes_loads(web, panels, shape, mid_depth):
    truss = roof_truss(span=24, end_depth=1.5, mid_depth=mid_depth, panels=panels, web=web, shape=shape)
    loading = load(truss, snow=1000, wind_speed=25, purlin_spacing=2)
    assert loading.model.assumptions[: len(truss.assumptions)] == truss.assumptions
    assert {case.name: case.vertical_force for case in loading.cases}["S1"] == pytest.approx(-800 * 24 * 5)


@pytest.mark.parametrize(
    "words",
    [
        *("no load from services", "0.4 kPa", "terrain II", "eaves are 8 m", "taken to be long", "No weight is added"),
        *("every top-chord node", "Ce = 1", "Ct = 1", "cdir = 1", "cseason = 1", "co = 1", "kI = 1", "cscd = 1"),
        *("1.25 kg/m³", "+0.2 and -0.3", "γG = 1.35 or 1", "γQ = 1.5", "0.5 for snow and 0.6 for wind"),
    ],
)
def test_defaults_are_stated(words):
    assert words in " ".join(load(FLAT, snow=1000, wind_speed=25).model.assumptions)


def test_absent_actions_are_stated():
    loading = load(FLAT)
    assert {"No snow is applied.", "No wind is applied."} <= set(loading.model.assumptions)
    assert loading.working() == ()


def test_none_means_no_snow_or_services():
    assert load(FLAT, snow=None, services=None).model.loads == load(FLAT, snow=0, services=0).model.loads


def test_a_roof_that_is_shorter_than_its_truss_gets_a_warning():
    truss = roof_truss(span=16, end_depth=1.6, panels=8)
    members = (
        replace(each, group="other") if each.group == "top chord" and truss.nodes[each.end][0] > 8 else each
        for each in truss.members
    )
    (warning,) = load(replace(truss, members=tuple(members))).model.warnings
    assert warning.startswith("The roof loads cover only 8 m of the structure's 16 m")
    assert not load(truss).model.warnings
