"""The `kingpost` command, as a user runs it."""

import json
import math
import re
import subprocess
import sys

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_psets
from pytest import approx

import kingpost as kp
from csv_files import rows_of
from kingpost.formats.own_folder import MANIFEST
from structures import EXAMPLE


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("design") / "out"
    command = [sys.executable, "-m", "kingpost_cli", "design", EXAMPLE, "--out", folder]
    assert subprocess.run(command, capture_output=True, check=True).stderr == b""
    return folder


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def edited(source, folder, pattern, replacement):
    text, count = re.subn(pattern, replacement, source.read_text(encoding="utf-8"), count=1)
    assert count
    (folder / "edited.toml").write_text(text, encoding="utf-8")
    return folder / "edited.toml"


def test_design_writes_every_deliverable(out):
    assert {path.name for path in out.iterdir()} == {
        *("result.json", "sized.toml", "model.ifc", "report.html", "model.saf.xlsx", "drawings", "nc1", "plates"),
        *("model.3dm", MANIFEST),
        *("parts.csv", "cuts.csv", "bolts.csv", "pieces.csv", "nesting.csv", "lists.xlsx"),
    }
    result = read(out / "result.json")
    assert (result["format"], result["passed"]) == (1, True)
    assert result["mass_kg"] == approx(sum(member["mass_kg"] for member in result["members"].values()))
    assert all(joint["valid"] and joint["utilisation"] <= 1 for joint in result["joints"].values())
    sag = -min(moved[2] for name, moved in result["nodes"]["B8"]["displacement_mm"].items() if name.startswith("SLS"))
    assert 100 < sag <= result["deflection"]["value_mm"] <= 160


def test_masses_agree_across_the_report_the_lists_and_the_ifc_file(out):
    parts, bolts = (rows_of(out / f"{name}.csv") for name in ("parts", "bolts"))
    steel, fasteners = (sum(float(row["total mass [kg]"]) for row in rows) for rows in (parts, bolts))
    weights, file = {}, ifcopenshell.open(str(out / "model.ifc"))
    for element in file.by_type("IfcBuildingElement"):
        (quantities,) = get_psets(element, qtos_only=True).values()
        weights[element.Tag] = weights.get(element.Tag, 0) + quantities["NetWeight"]
    assert weights == approx({row["mark"]: float(row["total mass [kg]"]) for row in parts}, abs=0.001)
    table = re.search('id="as-made".*?</table>', (out / "report.html").read_text(encoding="utf-8"), re.DOTALL)[0]
    totals = [float(each) for each in re.findall(r'class="total">.*?class="n">([\d.]+)', table)]
    assert totals == approx([steel, steel + fasteners], abs=0.06)
    result = read(out / "result.json")
    assert result["steelwork"]["mass_kg"] == approx(steel + fasteners, abs=0.02)
    assert 0.96 < result["steelwork"]["bar_mass_kg"] / result["mass_kg"] < 1  # braces stop at the chords' faces
    assert [each["status"] for each in result["steelwork"]["splices"].values()] == ["passed"] * 6


def test_every_mark_has_its_files_and_every_linked_drawing_exists(out):
    parts = rows_of(out / "parts.csv")
    assert {path.stem for path in (out / "nc1").glob("*.nc1")} == {row["mark"] for row in parts}
    assert {path.stem for path in (out / "plates").glob("*.dxf")} == {r["mark"] for r in parts if r["kind"] == "plate"}
    drawings = {f"drawings/{path.name}" for path in (out / "drawings").glob("*.pdf")}
    file = ifcopenshell.open(str(out / "model.ifc"))
    assert {each.Location for each in file.by_type("IfcDocumentInformation")} == drawings and len(drawings) > 5
    assert all((out / name).with_suffix(".dxf").exists() for name in drawings)


def test_check_agrees_with_design(run, out, tmp_path):
    assert run("check", out / "sized.toml")[0] == 0
    assert list(tmp_path.iterdir()) == []
    assert run("check", out / "sized.toml", "--out", "again")[0] == 0
    designed, checked = read(out / "result.json"), read(tmp_path / "again" / "result.json")
    for key in ("mass_kg", "max_utilisation", "nodes", "members", "joints"):
        assert checked[key] == designed[key]


@pytest.mark.thorough
def test_check_fails_when_a_chord_is_too_small(run, out, tmp_path):
    path = edited(out / "sized.toml", tmp_path, r'section = "[^"]+"', 'section = "SHS 100x100x4"')
    status, printed = run("check", path, "--out", "small")
    assert status == 1
    assert "NOT PASSED" in printed
    assert re.search(r"Member T\d+-T\d+ fails", printed)
    assert read(tmp_path / "small" / "result.json")["passed"] is False


@pytest.mark.thorough
def test_design_that_cannot_pass_exits_1_and_says_why(run, tmp_path):
    path = edited(EXAMPLE, tmp_path, r'catalogue = \["SHS", "RHS"\]', 'catalogue = ["SHS 100x100x4"]')
    status, printed = run("design", path, "--only", "result")
    assert status == 1
    assert "No set of sections" in printed
    assert "fails" in printed
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"result.json", MANIFEST}


@pytest.mark.parametrize(
    ("pattern", "replacement", "words"),
    [
        ("end_depth", "end_dept", "did you mean 'end_depth'"),
        ('"IPE 220"', '"IPE 221"', "IPE 221"),
        ("span = 40", "span = -40", "span must be greater than zero"),
    ],
)
def test_wrong_input_gives_one_line_and_exits_2(run, tmp_path, pattern, replacement, words):
    status, printed = run("design", edited(EXAMPLE, tmp_path, pattern, replacement))
    assert (status, printed.count("\n")) == (2, 1)
    assert words in printed
    assert not (tmp_path / "out").exists()


def test_other_refusals(run, out):
    before = (out / "sized.toml").read_bytes()
    for arguments, words in (
        (("design", out / "sized.toml", "--out", out), "would replace the input sized.toml"),
        (("design", EXAMPLE, "--out", out / "sized.toml"), "is a file"),
        (("design", EXAMPLE, "--only", "reslt"), "did you mean 'result'"),
        (("check", EXAMPLE), "has no section"),
        (("check", "absent.toml"), "absent.toml"),
        (("new", "model", out / "sized.toml"), "exists already"),
    ):
        status, printed = run(*arguments)
        assert (status, printed.count("\n")) == (2, 1)
        assert words in printed
    assert (out / "sized.toml").read_bytes() == before


@pytest.mark.parametrize("kind", ["roof-truss", "model"])
def test_a_starter_designs_as_it_stands(run, kind):
    assert run("new", kind)[0] == 0
    assert run("design", f"{kind}.toml", "--only", "sized")[0] == 0
    assert run("check", "out/sized.toml")[0] == 0


TIE = """
[sections.bar]
area = 1000
[nodes]
A = [0, 0, 0]
B = [4, 0, 0]
[[members]]
nodes = ["A", "B"]
section = "bar"
ends = "pinned"
[supports]
A = "pinned"
B = ["y", "z"]
[[loads]]
case = "Q"
node = "B"
force = [21, 0, 0]
[analysis]
self_weight = false
"""


def test_analyse_gives_forces_and_no_verdict(run, tmp_path):
    (tmp_path / "tie.toml").write_text(TIE)
    assert run("analyse", "tie.toml")[0] == 0
    result = read(tmp_path / "out" / "result.json")
    assert result["members"]["A-B"]["axial_kN"] == {"Q": approx(21)}
    assert result["nodes"]["B"]["displacement_mm"]["Q"] == approx([0.4, 0, 0])
    assert result["nodes"]["A"]["reaction_kN"]["Q"] == approx([-21, 0, 0])
    assert "passed" not in result


def test_a_mechanism_exits_2(run, tmp_path):
    (tmp_path / "tie.toml").write_text(TIE.replace('["y", "z"]', '["y"]'))
    assert run("analyse", "tie.toml") == (2, "Error: Node B can move freely in z: hold it or set plane = 'xy'\n")


def test_diagrams_envelopes_and_modes(run, tmp_path):
    strut = TIE.replace("area = 1000", "area = 1000\niy = 1e6\niz = 2e6").replace("[21, 0, 0]", "[-21, 0, 0]")
    (tmp_path / "strut.toml").write_text(strut + '[[loads]]\ncase = "Q"\nmember = "A-B"\nline = [0, 0, -2]')
    assert run("analyse", "strut.toml", "--stations", 5, "--modes", 2)[0] == 0
    result = read(tmp_path / "out" / "result.json")
    member, sag = result["members"]["A-B"], 5 * 2 * 4000**4 / (384 * 210e3 * 1e6)
    assert member["envelope"] == {
        "N_kN": approx([-21, -21]),
        "Vz_kN": approx([-4, 4]),
        "My_kNm": approx([0, 4]),
        "sag_mm": approx(sag),
    }
    assert member["diagrams"]["Q"]["My_kNm"] == approx([0, 3, 4, 3, 0])
    assert member["diagrams"]["Q"]["displacement_mm"][2] == approx([-0.2, 0, -sag])
    euler = math.pi**2 * 210 / 4**2 / 21
    assert [mode["factor"] for mode in result["buckling"]["Q"]] == approx([euler, 2 * euler], rel=1e-3)


def test_every_repair_of_a_drawing_is_listed(run, tmp_path):
    drawn = EXAMPLE.with_name("drawn_truss_40m.toml")
    status, printed = run("design", drawn, "--only", "result,sized")
    assert (status, printed[:9]) == (0, "Drawing: ")
    texts = [repair["text"] for repair in read(tmp_path / "out" / "result.json")["repairs"]]
    assert texts == [repair.text for repair in kp.read_project(drawn).repairs]
    assert run("check", "out/sized.toml")[0] == 0


@pytest.mark.parametrize(
    ("table", "area"),
    [
        ("[bowstring]\nspan = 24\nrise = 4.4\npanels = 8\nspacing = 5", 120),
        ("[three_chord]\nspan = 18\ndepth = 1.5\npanels = 8\nspacing = 4\napex = 'UP'", 72),
        ("[grid]\nspan_x = 12\nspan_y = 9\ndepth = 1\npanels_x = 4\npanels_y = 3", 108),
    ],
)
def test_a_form_carries_its_area_loads(run, tmp_path, table, area):
    path = tmp_path / "form.toml"
    path.write_text(f"{table}\narea_loads = {{ S = 0.8 }}\n[combinations]\nULS = {{ S = 1.5 }}")
    project = kp.read_project(path)
    kp.write_sized(project, dict.fromkeys(project.model.groups, kp.section("CHS 88.9x4")), path)
    assert run("analyse", path)[0] == 0
    nodes = read(tmp_path / "out" / "result.json")["nodes"].values()
    assert sum(node["reaction_kN"]["ULS"][2] for node in nodes if "reaction_kN" in node) == approx(1.2 * area)


def test_section(run):
    sheet = json.loads(run("section", "shs150x6,3", "--json")[1])
    assert (sheet["area_mm2"], sheet["iy_mm4"], sheet["mass_kg_per_m"]) == approx(
        (3580, 1220e4, 28.1), rel=5e-3
    )  # Blue Book
    assert "effective" not in sheet
    assert run("section", "CHS", "168.3", "x", "8") == run("section", "CHS 168.3x8")
    slender = json.loads(run("section", "SHS 300x300x6.3", "--fy", 355, "--json")[1])
    slenderness = (300 - 3 * 6.3) / 6.3 / (56.8 * (235 / 355) ** 0.5)
    lost = 4 * (300 - 3 * 6.3) * 6.3 * (1 - (slenderness - 0.22) / slenderness**2)
    assert slender["effective"]["area_mm2"] == approx(slender["area_mm2"] - lost)


def test_importing_the_core_loads_no_heavy_library():
    code = "import sys, kingpost; print(*sorted({name.partition('.')[0] for name in sys.modules}))"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True, text=True).stdout.split()
    assert not {"matplotlib", "jinja2", "pint", "ifcopenshell", "typer", "rhino3dm", "tomlkit", "ezdxf"} & set(loaded)


def test_the_overview_loads_nothing_slow():
    command = [sys.executable, "-X", "importtime", "-m", "kingpost_cli", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded and "design" in done.stdout
    assert not loaded & {"kingpost", "numpy", "scipy", "rich.console", "ifcopenshell", "rhino3dm"}
