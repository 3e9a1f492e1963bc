"""Users' text stays text: one project of awkward names, through every writer."""

import csv
import json
import re
from html import unescape

import ezdxf
import ifcopenshell
import openpyxl
import pypdfium2
import rhino3dm

import awkward
import kingpost as kp
from awkward import CZECH, EVERYTHING, FORMULA, MARKUP
from nc1_reader import read_nc1

CONTROL = re.compile("[\x00-\x08\x0b-\x1f]")


def test_every_file_shows_the_names_and_obeys_none(run, tmp_path):
    """One test, so that one process makes the design."""
    (tmp_path / "job").mkdir()
    (tmp_path / "job" / "p.json").write_text(json.dumps(awkward.project()))
    out = tmp_path / "job" / "out"
    for command, *options in (["compare", "--codes", "EN1993:2005,EN1993:2024"], ["design", "--analysis-model"]):
        status, printed = run(command, "job/p.json", "--out", out, *options)
        assert status == 0 and CZECH in printed and not CONTROL.search(printed)
        assert not any(line.startswith(awkward.BROKEN.splitlines()[-1]) for line in printed.splitlines())
    files = [path for path in tmp_path.rglob("*") if path.is_file() and path.name != "p.json"]
    assert all(out in path.parents and re.fullmatch(r"[\w.-]+", path.name, re.ASCII) for path in files)
    readers = {".csv": in_csv, ".xlsx": in_xlsx, ".html": in_html, ".dxf": in_dxf, ".pdf": in_pdf}
    for suffix, read in {**readers, ".3dm": in_3dm}.items():
        shown = "\n".join(text for path in files if path.suffix == suffix for text in read(path))
        assert not CONTROL.search(shown.replace("\r\n", "\n")), suffix
        assert [text for text in (CZECH, FORMULA, MARKUP, "../../up", "\\X2\\", '"so"') if text not in shown] == []

    assert json.loads((out / "result.json").read_bytes())["name"] == EVERYTHING
    assert kp.read_project(out / "sized.toml").model.nodes == kp.read_project(out.with_name("p.json")).model.nodes
    assert ifcopenshell.open(str(out / "model.ifc")).by_type("IfcProject")[0].Name == EVERYTHING.replace("\0", "\ufffd")
    for path in out.glob("nc1/*.nc1"):
        assert read_nc1(path.read_bytes()).quantity.isdigit()
        assert b"=SUM(A1) Pricel zlutoucky <script>" in path.read_bytes()


def in_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert len(set(map(len, rows))) == 1
    cells = [cell for row in rows for cell in row]
    assert not any(cell.startswith("=") for cell in cells)
    return cells


def in_xlsx(path):
    cells = [cell for sheet in openpyxl.load_workbook(path) for row in sheet.iter_rows() for cell in row]
    assert not any(cell.data_type == "f" for cell in cells)
    return [str(cell.value) for cell in cells]


def in_html(path):
    page = path.read_text(encoding="utf-8")
    assert "<script" not in page
    return [unescape(page)]


def in_dxf(path):
    texts = [entity.dxf.text for entity in ezdxf.readfile(path).entitydb.values() if entity.dxftype() == "TEXT"]
    assert not any("%%" in text.replace("%%%", "") or "^J" in text for text in texts)
    return texts


def in_pdf(path):
    return [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(path.read_bytes())]


def in_3dm(path):
    file = rhino3dm.File3dm.Read(str(path))
    return [*(layer.Name for layer in file.Layers), *(each.Attributes.Name for each in file.Objects)]


def test_an_error_cannot_steer_the_terminal(run):
    status, printed = run("check", "\x1b]0;title\x07\x1b[2J.toml")
    assert status == 2 and printed.count("\n") == 1 and not CONTROL.search(printed)
