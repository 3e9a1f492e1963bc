"""The example definitions, solved by following their wires, against the command line."""

import json
import sys
from functools import cache
from pathlib import Path

import ezdxf
import numpy as np
import pytest

from kingpost_cli.main import main
from kingpost_gh import solving
from kingpost_gh.components import work
from kingpost_gh.definitions import definition_files
from standin.canvas import Canvas
from standin.grasshopper import GH_Curve, grasshopper_host
from standin.rhino import add_line, objects_of, user_text
from standin.rhino_geometry import Line, Mesh, Point3d

EXAMPLES = Path(__file__).parents[2] / "examples"
METRES = {"mm": 0.001, "ft": 0.3048}
ROOF, CURVES = "1_roof_truss_to_ifc.ghx", "2_own_curves.ghx"
BRACING, GALAPAGOS = "3_bracing_comparison.ghx", "4_galapagos_fitness.ghx"
PORTAL = "5_cold_formed_portal.ghx"

built = cache(definition_files)


@pytest.fixture(scope="module")
def command_line(tmp_path_factory):
    """Runs a command once, and gives the folder that it wrote."""

    @cache
    def run(*arguments):
        out = tmp_path_factory.mktemp("out")
        with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as exit_:
            patch.setattr(sys, "argv", ["kingpost", *map(str, arguments), "--out", str(out)])
            main()
        assert exit_.value.code == 0
        return out

    return run


@pytest.fixture(scope="module")
def deeper_truss(tmp_path_factory):
    text = (EXAMPLES / "roof_truss_40m.toml").read_text("utf-8")
    for old, new in (("end_depth = 1.6", "1.8"), ("mid_depth = 3.0", "3.3"), ("panels = 16", "18")):
        text = text.replace(old, f"{old.split()[0]} = {new}")
    path = tmp_path_factory.mktemp("project") / "deeper.toml"
    path.write_text(text, "utf-8")
    return path


@pytest.fixture(params=METRES)
def unit(request):
    return request.param


@pytest.fixture
def document(unit):
    """Nothing is remembered from another unit."""
    solving.forget()
    work._design.cache_clear()
    with grasshopper_host(unit) as opened:
        yield opened


@pytest.fixture
def opened(document, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def opened(name):
        canvas = Canvas(built()[name], tmp_path / name)
        assert not canvas.said("Error")
        assert not list(tmp_path.iterdir()) and not objects_of(document)
        return canvas

    return opened


def result_in(folder, name="result.json"):
    return json.loads((folder / name).read_bytes())


def sections_of(designed):
    return {member.group: member.section.name for member in designed.design.model.members}


def assert_same_design(canvas, expected, within=1e-9):
    size = canvas["Size"]
    assert size["passed"].item is expected["passed"] is True
    assert sections_of(size["design"].item) == expected["sections"]
    assert size["mass"].item == pytest.approx(expected["mass_kg"], rel=within)
    assert size["utilisation"].item == pytest.approx(expected["max_utilisation"], rel=within)
    for group, section in expected["sections"].items():
        assert f"{group}: {section}\n" in canvas["design"].item


def extent_of(shapes, unit):
    """Of meshes and lines, in m."""
    points = [end for each in shapes if isinstance(each, Line) for end in (each.From, each.To)]
    points += [point for each in shapes if isinstance(each, Mesh) for point in each.Vertices.ToPoint3dArray()]
    return np.ptp([(point.X, point.Y, point.Z) for point in points], axis=0) * METRES[unit]


def assert_previewed(canvas, unit, width, height):
    """The members' own size and the joints' markers stand out beyond the axes."""
    mesh, lines = canvas["Utilisation"]["mesh"].item, canvas["Utilisation"]["lines"].items
    assert any(each is mesh for each in canvas.previewed())
    assert extent_of(lines, unit) == pytest.approx([width, 0, height], abs=0.01)
    assert extent_of([mesh], unit) == pytest.approx([width + 0.35, 0.35, height + 0.35], abs=0.3)


@pytest.mark.thorough
def test_the_roof_truss_gives_the_command_lines_design_and_ifc_file(opened, unit, command_line, tmp_path):
    out = command_line("design", EXAMPLES / "roof_truss_40m.toml", "--only", "result,ifc")
    canvas = opened(ROOF)
    assert_same_design(canvas, result_in(out))
    assert_previewed(canvas, unit, 40, 3)
    assert not canvas.said("Warning")

    if unit == "ft":
        canvas.delete("Report")  # which is slow, and takes no geometry
    canvas.press("write")
    assert not canvas.said("Error") and not canvas.said("Warning")
    assert Path(canvas["IFC"]["file"].item) == tmp_path / "out" / "model.ifc"
    assert (tmp_path / "out" / "model.ifc").read_bytes() == (out / "model.ifc").read_bytes()
    if unit == "mm":
        report = (tmp_path / "out" / "report.html").read_text("utf-8")
        assert "40 m roof truss" in report and result_in(out)["sections"]["end diagonals"] in report


@pytest.mark.thorough
def test_own_curves_give_the_command_lines_design_and_are_baked(opened, unit, document, command_line):
    expected = result_in(command_line("design", EXAMPLES / "drawn_truss_40m.toml", "--only", "result"))
    canvas = opened(CURVES)
    assert_same_design(canvas, expected, within=1e-3)  # the sample lacks the drawing's slips of a millimetre
    assert not canvas.said("Warning") and not canvas["repairs"].items

    # As the definition's note says.
    canvas.delete("Roof Truss")
    scale, drawing = METRES["mm"] / METRES[unit], ezdxf.readfile(EXAMPLES / "drawn_truss_40m.dxf").modelspace()
    drawn = [each.dxf for each in drawing if each.dxf.start != each.dxf.end]  # Rhino refuses a line with no length
    lines = [add_line(document, each.start * scale, each.end * scale, each.layer) for each in drawn]
    bearings = [Point3d(0.0, 0.0, 0.0), Point3d(40_000 * scale, 0.0, 0.0)]
    canvas.set({"curves": [GH_Curve(document, line) for line in lines], "bearings": bearings})
    assert_same_design(canvas, expected)
    assert_previewed(canvas, unit, 40, 3)
    assert not canvas.said("Error") and list(canvas.said("Warning")) == ["Model from Curves"]
    repairs = [each["text"] for each in expected["repairs"] if each["kind"] not in ("units", "zero length")]
    assert [text for text in canvas["repairs"].items if "no length" not in text] == repairs
    listed = zip(canvas["member_groups"].data.values(), canvas["sections"].data.values())
    assert {group: section for branches in listed for group, section in zip(*branches)} == expected["sections"]

    canvas.press("bake")
    baked = [each for each in objects_of(document) if each.Id not in lines]
    assert len(baked) == len(canvas["Bake"]["ids"].items) and not canvas.said("Error")
    assert set(expected["sections"].values()) <= {text for each in baked for text in user_text(each).values()}


@pytest.mark.thorough(first=False)
def test_the_bracing_comparison_gives_the_command_lines_ranking(opened, unit, command_line):
    """Each scheme takes seconds, so two are ranked, and in feet only the winner is sized."""
    options = ("--schemes", "single,chevron", "--workers", 1)
    expected = result_in(command_line("compare", EXAMPLES / "braced_frame.toml", *options), "schemes.json")
    canvas = opened(BRACING)
    assert canvas["Compare Bracing"].Message == "waiting for run"
    assert canvas["model"].item.startswith(f"{expected['name']}: ")
    assert extent_of(canvas.previewed(), unit) == pytest.approx([17, 0, 11.4])
    assert list(canvas.said("Warning")) == ["Utilisation"]  # as its note says
    assert canvas["schemes"].items == ["crossed", "tension-only", "single", "chevron", "V", "K", "knee"]

    assert list(expected["schemes"]) == ["chevron", "single"]
    names = ["chevron", "single"] if unit == "mm" else ["chevron"]
    canvas.set({"schemes": "\n".join(reversed(names))})
    canvas.press("compare")
    compared, schemes = canvas["Compare Bracing"], [expected["schemes"][name] for name in names]
    assert not canvas.said("Error") and not canvas.said("Warning")
    assert canvas["ranking"].items == names
    assert compared["cost"].items == pytest.approx([each["cost"]["total"] for each in schemes], rel=1e-9)
    assert compared["mass"].items == pytest.approx([each["mass_kg"]["total"] for each in schemes], rel=1e-9)
    for designed, scheme in zip(compared["designs"].items, schemes):
        assert sections_of(designed) == scheme["sections"]
        assert designed.design.max_utilisation == pytest.approx(scheme["max_utilisation"], rel=1e-9)
    assert f"braces 1: {schemes[0]['sections']['braces 1']}\n" in canvas["design"].item
    assert canvas["summary"].items[2].split()[:3] == ["1", "chevron", f"{schemes[0]['cost']['total']:.0f}"]
    assert_previewed(canvas, unit, 17, 11.4)


@pytest.mark.parametrize("unit", ["mm"])
def test_the_portal_gives_the_command_lines_design_and_ifc_file(document, unit, command_line, tmp_path):
    """From two sections in place of the catalogue's 26, which is quicker."""
    few, text = ["2C14015", "2C30030"], (EXAMPLES / "cold_formed_portal.toml").read_text("utf-8")
    for old, new in (("spacing = 3.6", 2.2), ('shapes = "searched"', "standard"), ('sections = "2C"', few)):
        text = text.replace(old, f"{old.split()[0]} = {json.dumps(new)}")
    (tmp_path / "closer.toml").write_text(text, "utf-8")
    out = command_line("design", tmp_path / "closer.toml", "--only", "result,ifc")
    canvas = Canvas(built()[PORTAL].replace(b">2C<", ">{}<".format("\n".join(few)).encode()), tmp_path / PORTAL)
    assert len(canvas["Catalogue"]["sections"].items) == 2
    assert_same_design(canvas, result_in(out))
    assert canvas["Size"].Message == f"passed, {result_in(out)['kg_per_m2']:.2f} kg/m²"
    assert extent_of(canvas["Utilisation"]["lines"].items, unit) == pytest.approx([13.6, 0, 6.6], abs=0.01)

    canvas.delete("Report")  # which is slow
    canvas.press("write")
    assert not canvas.said("Error") and not canvas.said("Warning")
    assert Path(canvas["IFC"]["file"].item).read_bytes() == (out / "model.ifc").read_bytes()


@pytest.mark.thorough
def test_the_fitness_is_the_mass_that_the_command_line_finds(opened, unit, command_line, deeper_truss):
    first = result_in(command_line("design", EXAMPLES / "roof_truss_40m.toml", "--only", "result,ifc"))
    canvas = opened(GALAPAGOS)
    assert canvas["fitness"].item == pytest.approx(first["mass_kg"], rel=1e-9)

    expected = result_in(command_line("design", deeper_truss, "--only", "result"))
    canvas.set({"Roof Truss.end_depth": 1.83, "Roof Truss.mid_depth": 3.27, "Roof Truss.panels": 17.4})
    assert canvas.solved == ["Roof Truss", "Assemble", "Size", "Utilisation", "Fitness"]
    assert_same_design(canvas, expected)
    assert_previewed(canvas, unit, 40, 3.3)
    assert canvas["fitness"].item == pytest.approx(expected["mass_kg"], rel=1e-9)
    assert not canvas.said("Error") and not canvas.said("Warning")

    canvas.set({"names": "SHS 80x80x4", "Catalogue.names": "CHS 48.3x3.2", "Roof Truss.web": "howe"})
    failing = canvas["fitness"].item
    assert "NOT PASSED" in canvas.said("Warning")["Size"]
    canvas.set({"Roof Truss.span": "0 m"})
    assert list(canvas.said("Error")) == ["Roof Truss"] and not any(canvas.previewed())
    assert canvas["fitness"].item > failing > 1e9
