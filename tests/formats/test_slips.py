"""A number in the wrong unit gets a question, and a misspelt key gets the right one."""

import copy
import json
from pathlib import Path
from unicodedata import normalize

import pytest

import kingpost as kp
from formats.projects import BAR, EXAMPLE, ROOF, TRUSS, read, refusal
from kingpost.errors import InputError
from kingpost.formats import starter
from kingpost.formats.project import project_from_text
from kingpost.formats.starters import STARTER_KINDS
from kingpost.formats.syntax import parse

LOAD = BAR + "[[loads]]\n"
FRAME = "[frame]\nbays = [6]\nstoreys = [4]\nwind = 50\n"
STEEL = BAR + "[materials.own]\n"
# Tables whose keys are the user's own names, which no one can call misspelt.
OWN_NAMES = ("nodes", "supports", "combinations", "ULS", "SLS", "materials", "sections")


@pytest.mark.parametrize(
    ("before", "slip", "unit"),
    [
        (LOAD + 'node = "B"\n', "force = [0, 0, {}]|-20000", "kN"),
        (LOAD + 'node = "B"\n', "moment = [0, {}, 0]|5e6", "kNm"),
        (LOAD + 'member = "A-B"\n', "line = [0, 0, {}]|-2500", "kN/m"),
        (LOAD + 'node = "A"\n', "settlement = [0, 0, {}]|-0.02", "mm"),
        (BAR, "offsets = [[0, 0, {}], [0, 0, 0]]|0.1", "mm"),
        (TRUSS + "[design]\n", "max_displacement = {}|0.08", "mm"),
        (TRUSS + "[shop]\n", "camber = {}|0.04", "mm"),
        (BAR + "[sections.own]\n", "area = {}|0.001", "mm²"),
        (BAR + "[sections.own]\narea = 1000\n", "iy = {}|1.2e-6", "mm⁴"),
        (STEEL, "E = {}|29000", "MPa"),
        (STEEL + "E = 11000\n", "fy = {}|24", "MPa"),
        (FRAME + "[sweep]\n", "total_wind = [50, {}]|40000", "kN"),
        (STEEL + "E = 210000\n", "density = {}|7.85", "kg/m³"),
    ],
)
def test_an_unusual_bare_number_opens_with_a_warning_and_its_unit_confirms_it(tmp_path, before, slip, unit):
    line, number = slip.split("|")
    (warning,) = read(tmp_path, before + line.format(number)).model.warnings
    assert line.split()[0] in warning
    assert f"is it in {unit}?" in warning
    assert not read(tmp_path, before + line.format(f'"{number} {unit}"')).model.warnings


@pytest.mark.parametrize(
    ("before", "slip", "unit"),
    [
        (STEEL, "E = {}|210", "MPa"),
        (STEEL + "E = 210000\n", "G = {}|81", "MPa"),
        (STEEL + "E = 210000\n", "fy = {}|50", "MPa"),
        (LOAD + 'member = "A-B"\n', "temperature = {}|5000", "K"),
    ],
)
def test_a_bare_number_that_no_steel_has_is_refused_until_it_has_its_unit(tmp_path, before, slip, unit):
    line, number = slip.split("|")
    message = refusal(tmp_path, before + line.format(number))
    assert line.split()[0] in message
    assert f"is it in {unit}?" in message
    assert read(tmp_path, before + line.format(f'"{number} {unit}"')).model.members


def test_a_truss_with_no_units_runs_and_says_each_doubt_once(tmp_path):
    tables = {
        "nodes": {"A": [0, 0, 0], "B": [4, 0, 3], "C": [8, 0, 0]},
        "members": [{"nodes": [end, "B"], "section": "bar", "material": "own", "ends": "pinned"} for end in "AC"],
        "supports": {"A": "pinned", "C": "pinned"},
        "materials": {"own": {"E": 1e7, "density": 0.1}},
        "sections": {"bar": {"area": 0.1}},
        "loads": [{"node": "B", "Force": [0, 0, -20_000]}] * 3,
        "analysis": {"plane": "xz", "self_weight": False},
        "design": {"code": "allowable-stress", "allowable_stress": 1000, "max_displacement": 0.35},
    }
    project = project_from_text(json.dumps(tables), "job", tmp_path)
    design = kp.check(project.model, project.loads, project.criteria)
    places = [warning.split(":")[0] for warning in project.model.warnings]
    assert places == ["materials.own.density", "sections.bar.area", "loads, entry 1, Force", "design.max_displacement"]
    assert project.model.warnings[2].endswith("The same goes for 2 more.")
    assert all(warning in str(design) and warning in design.assumptions for warning in project.model.warnings)


@pytest.mark.parametrize(
    "text",
    [
        TRUSS.replace("20", "40000"),
        TRUSS + "splices = [5000]",
        TRUSS + ROOF + "snow = 800",
        STEEL + "E = 210000\nfy = 355e6",
        STEEL + "E = 210000\nfy = 0.355",
        BAR.replace("88.9x4", "88.9x50"),
        BAR.replace("CHS 88.9x4", "SHS 6x6x0.5"),
        BAR.replace("[4, 0, 3]", "[4000, 0, 3000]"),
    ],
)
def test_what_cannot_be_in_its_unit_is_asked_about(tmp_path, text):
    assert "?" in refusal(tmp_path, text)


def test_timber_is_not_taken_for_steel_in_ksi(tmp_path):
    text = BAR + 'material = "own"\n[materials.own]\nE = 11000\nfy = 24\ndensity = 450'
    assert read(tmp_path, text).model.members[0].material.E == 11e9


def test_second_moments_in_centimetres_get_a_warning(tmp_path):
    (warning,) = read(tmp_path, BAR + "[sections.own]\narea = 2850\niy = 1943\niz = 142").model.warnings
    assert "are they in mm⁴?" in warning


def keys_of(value, place=()):
    for key, entry in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(key, str) and not (place and place[-1] in OWN_NAMES):
            yield place, key
        if isinstance(entry, (dict, list)):
            yield from keys_of(entry, (*place, key))


def test_every_key_of_the_examples_and_starters_is_suggested_when_misspelt():
    texts = [*map(starter, STARTER_KINDS), *(path.read_text("utf-8") for path in sorted(EXAMPLE.parent.glob("*.toml")))]
    projects = [data for data in map(parse, texts) if "chords" not in data]
    places = {(place[:1], key): (data, place) for data in projects for place, key in keys_of(data)}
    assert len(places) > 80
    for (_, key), (data, place) in places.items():
        table = changed = copy.deepcopy(data)
        for step in place:
            table = table[step]
        table[key[1] + key[0] + key[2:] if key[0] != key[1:2] != "" else f"{key}_"] = table.pop(key)
        with pytest.raises(InputError, match=f"(?i)did you mean '{key}'"):
            project_from_text(json.dumps(changed, default=str), "job", Path(EXAMPLE.parent))


def test_a_members_misspelt_group_is_suggested(tmp_path):
    text = starter("model").replace('group = "braces"', 'group = "brace"', 1)
    assert "entry 6, group: Unknown group 'brace': did you mean 'braces'?" in refusal(tmp_path, text)


def test_a_project_from_a_web_page_or_a_mac(tmp_path):
    clean = 'name = "Příčel"\n' + TRUSS + 'web = "warren"\n'
    pasted = "```toml\n" + normalize("NFD", clean).replace("warren", "ｗａｒｒｅｎ").replace("20", '"２０ m"') + "```\n"
    assert read(tmp_path, pasted) == read(tmp_path, clean)


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_a_named_file_is_found_however_its_accents_are_stored(tmp_path, form):
    (tmp_path / normalize(form, "Größen.csv")).write_text("name\nCHS 88.9x4\n")
    (only,) = read(tmp_path, TRUSS + '[design]\nstock = "Größen.csv"').criteria.stock
    assert only.name == "CHS 88.9x4"
