"""Study files, lists of sizes, and what `kingpost study` writes."""

import csv
import re

import openpyxl
import pytest
import typer
from pytest import approx
from typer.testing import CliRunner

import kingpost as kp
from kingpost.files import write_atomically
from kingpost.formats import study_output
from kingpost.formats.own_folder import keeping_users_files
from kingpost.units import deg, mm
from kingpost_cli.study import study

SMALL = """
name = "Mine <b>$x$</b>"
chords = ["sizes.csv", "CHS 168.3x8"]
types = ["T", "KT"]
angles = 35
gaps = ["concentric", 30]
preloads = ["-50 %", 0]
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "sizes.csv").write_text("name\nCHS 76.1x5\nSHS 150x150x8\nSHS 90x90x5\n")
    (tmp_path / "study.toml").write_text(SMALL)
    return tmp_path


def run(*arguments):
    app = typer.Typer()
    app.command()(study)
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).output


def test_a_file_is_read_in_engineers_units(folder):
    found = kp.read_study(folder / "study.toml")
    assert [each.name for each in found.braces] == ["CHS 76.1x5", "SHS 150x150x8", "SHS 90x90x5", "CHS 168.3x8"]
    assert (found.angles, found.gaps, found.preloads) == ((35 * deg,), (None, 30 * mm), (-0.5, 0))


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Stock 2026\n\nD [mm];t [mm];price\n168,3;8;12\n88,9;3,2;7\n", ["CHS 168.3x8", "CHS 88.9x3.2"]),
        ("name,h,b,t,finish\nR-1,200,100,6.3,hot\nR-2,90,90,4,Cold formed\n", ["RHS 200x100x6.3", "SHS 90x90x4 CF"]),
        ("diameter [in],wall [in]\n4,0.25\n4,0.25\n", ["CHS 101.6x6.35"]),
        ("Section,d,t,finish\nCHS21.3/3.2,21.2999992,3.2000001,CF\nCHS 42.4x4,,,\n", ["CHS 21.3x3.2 CF", "CHS 42.4x4"]),
    ],
)
def test_sizes_by_name_or_by_dimensions(tmp_path, text, names):
    (tmp_path / "sizes.csv").write_text(text, encoding="utf-16")
    assert [each.name for each in kp.read_sizes(tmp_path / "sizes.csv")] == names


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("d,t\n100,5\n100,\n", "Row 3 .*Give a name, or a diameter and a wall"),
        ("d,t\n100,five\n", r"Cell B2 \(wall\): Expected a length"),
        ("d,t\n4,0.25\n", "A tube of 4 mm is not likely"),
        ("d,b,t\n200,100,5\n", "both a diameter and a side"),
        ("name,d,t\nCHS 88.9x4,88.9,5\n", "The name says CHS 88.9x4 and the dimensions say CHS 88.9x5"),
        ("name,finish\nCHS 88.9x4,galvanised\n", "Unknown finish"),
        ("name,finish\nCHS 88.9x4 CF,hot\n", "is cold-formed"),
    ],
)
def test_faults_in_a_list_of_sizes(tmp_path, text, message):
    (tmp_path / "sizes.csv").write_text(text)
    with pytest.raises(kp.InputError, match=f"sizes.csv: .*{message}"):
        kp.read_sizes(tmp_path / "sizes.csv")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("chords = 'CHS'\npreload = 0.5", "Unknown key 'preload': did you mean 'preloads'"),
        ("chords = 'CHS'\ngaps = [20, 'least']", "gaps, entry 2: Expected a gap in mm or 'concentric'"),
        ("chords = 'CHS'\ncodes = ['EN1993']", "codes: Unknown code"),
        ("chords = 'other.xlsx'", "chords: .*other.xlsx: There is no such file"),
        ("format = 2\nchords = 'CHS'", "format: .*update Kingpost"),
        ("types = 'T'", "The key 'chords' is missing"),
        ("[truss]\nspan = 40", "This is not a joint study"),
    ],
)
def test_faults_in_a_study_file(tmp_path, text, message):
    (tmp_path / "study.toml").write_text(text)
    with pytest.raises(kp.InputError, match=f"study.toml: {message}"):
        kp.read_study(tmp_path / "study.toml")


def test_the_command_writes_tables_plots_and_one_page(folder):
    out = folder / "out"
    printed = run(folder / "study.toml", "--out", out)
    assert re.search(r"EN1993:2024 over EN1993:2005: mean \d\.\d\d, .* provisional", printed)
    plots = {f"{name}.png" for name in study_output.PLOTS}
    assert {path.name for path in out.glob("[!.]*")} == {
        "joints.csv",
        "joints.xlsx",
        "statistics.csv",
        "study.html",
        *plots,
    }

    rows = list(csv.DictReader((out / "joints.csv").read_text("utf-8-sig").splitlines()))
    assert openpyxl.load_workbook(out / "joints.xlsx").active.max_row == len(rows) + 1
    (row,) = (r for r in rows if [*r.values()][:3] == ["T", "CHS 168.3x8", "CHS 76.1x5"] and r["preload"] == "0")
    face = 355 * 8**2 * (168.3 / 16) ** 0.2 * (2.8 + 14.2 * (76.1 / 168.3) ** 2) / 1000
    assert float(row["EN1993:2005 N1_Rd [kN]"]) == approx(face, rel=1e-5)

    overall = next(csv.DictReader((out / "statistics.csv").read_text("utf-8-sig").splitlines()))
    ratios = [float(r["EN1993:2024 ratio"]) for r in rows if r["EN1993:2024 ratio"]]
    assert (int(overall["joints"]), float(overall["mean"])) == approx((len(ratios), sum(ratios) / len(ratios)), 1e-5)

    page = (out / "study.html").read_text("utf-8")
    assert "Mine &lt;b&gt;$x$&lt;/b&gt;" in page and 'class="provisional"' in page
    assert re.findall(r'src="([^,]*)', page) == ["data:image/png;base64"] * len(plots)


def test_nothing_of_an_earlier_study_is_left_to_mislead(folder, monkeypatch):
    with keeping_users_files(folder):
        for name in ("joints.xlsx", "statistics.csv", "ratio_over_beta.png", "study.html"):
            write_atomically(folder / name, "earlier")
    theirs = {folder / name for name in ("statistics.csv", "code_against_code.png")}
    for path in (*theirs, folder / "study.html"):
        path.write_text("mine")
    monkeypatch.setattr(study_output, "MOST_WORKBOOK_ROWS", 0)
    written = kp.write_study(kp.run_study(kp.Study("CHS 168.3x8", "CHS 88.9x5", "T", codes="EN1993:2005")), folder)
    assert [path.name for path in written] == ["joints.csv", "chord_stress.png", "study.html"]
    theirs |= {folder / name for name in ("study.html.bak", "sizes.csv", "study.toml")}
    assert set(folder.glob("[!.]*")) == {*written, *theirs}

    written[0].write_text("mine")
    study_output.remove_study(folder)
    assert set(folder.glob("[!.]*")) == {written[0], *theirs}


def test_a_list_of_sizes_is_never_written_over(folder):
    (folder / "sizes.csv").rename(folder / "joints.csv")
    (folder / "study.toml").write_text(SMALL.replace("sizes.csv", "joints.csv"))
    with pytest.raises(kp.InputError, match="would replace the input"):
        run(folder / "study.toml", "--out", folder)
