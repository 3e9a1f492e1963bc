"""One small sheet, read back from SVG, PDF and DXF by other programs."""

import io
import os
import subprocess
import sys
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pypdfium2
import pytest

from kingpost.drawing.lettering import printable, text_box, text_width
from kingpost.drawing.paper import Angle, Arc, Dimension, Line, Sheet, Text
from kingpost.drawing.svg import svg_of
from kingpost.formats.sheets import dxf_bytes, pdf_bytes

CZECH = "Příčník Žďár θ Ø22 × 4"
AWKWARD = '<b>&"50%%c" ^J \\U+0041 @entities@'


def line(*points, layer="OUTLINE", **options):
    return Line(np.array(points, dtype=float), layer, **options)


def sheet_with(*items):
    return Sheet("K-01", "K-01", "Hall <A>", "parts", (297.0, 210.0), items)


SHEET = sheet_with(
    line((20, 20), (120, 20), (120, 70), closed=True),
    line((20, 80), (120, 80), layer="HIDDEN"),
    line((130, 20), (140, 20), (135, 30), filled=True),
    line((150, 20), (160, 20), (160, 30), (150, 30), filled=True),
    Arc((200, 50), 20, "BOLTS"),
    Arc((200, 50), 25, "THIN", 350, 100),
    Text(CZECH, (20, 150), 5),
    Text(AWKWARD, (150, 120), 3.5, "centre", 30, bold=True),
    Dimension(
        (20, 20), (120, 70), (50, 10), 0, 20, Text("2000", (70, 11), align="centre"), (line((20, 10), (120, 10)),)
    ),
    Dimension((20, 20), (20, 70), (9, 30), 90, 20, Text("3'-3 3/8\"", (8, 30), angle=90), (line((9, 20), (9, 70)),)),
    Angle((20, 20), 40, 0, 26.57, Text("26.6°", (62, 28)), (Arc((20, 20), 40, "DIMENSIONS", 0, 26.57),)),
)


def inked(sheet, per_mm=10):
    """The least and the greatest (x, y) that PDFium paints."""
    image = pypdfium2.PdfDocument(pdf_bytes([sheet]))[0].render(scale=per_mm * 25.4 / 72, grayscale=True).to_numpy()
    rows, columns = np.nonzero(image.reshape(image.shape[:2])[::-1] < 128)
    return np.array([[columns.min(), rows.min()], [columns.max() + 1, rows.max() + 1]]) / per_mm


@pytest.mark.parametrize(
    "text",
    [
        Text("HEH", (100, 100), 10),
        Text(CZECH, (150, 100), 7, "centre"),
        Text("Egypt", (100, 100), 7, "right", 90, bold=True),
    ],
)
def test_the_box_of_a_text_holds_its_ink_closely(text):
    (low, high), box = inked(sheet_with(text)), text_box(text)
    spare = np.concatenate([low - box.min(axis=0), box.max(axis=0) - high])
    assert spare.min() > -0.2
    assert spare.max() < 1.3


def test_height_is_that_of_a_capital():
    low, high = inked(sheet_with(Text("H", (100, 100), 20)))
    assert (low[1], high[1]) == pytest.approx((100, 120), abs=0.15)


def test_printable_text_is_one_line():
    assert printable("a\r\nb\x00c\u2028C\u030c") == "a b c Č"
    assert text_width("", 2.5) == 0


def test_pdf_is_at_true_scale():
    assert inked(sheet_with(Arc((150, 100), 50, "FRAME"))) == pytest.approx(
        np.array([[99.75, 49.75], [200.25, 150.25]]), abs=0.15
    )
    assert inked(sheet_with(Arc((150, 100), 50, "THIN", 0, 90))) == pytest.approx(
        np.array([[150, 100], [200, 150]]), abs=0.2
    )


def test_pdf_has_a_page_a_sheet_with_text_to_search():
    document = pypdfium2.PdfDocument(pdf_bytes([SHEET, SHEET._replace(size=(420.0, 297.0))]))
    assert [round(page.get_width() * 25.4 / 72) for page in document] == [297, 420]
    text = document[1].get_textpage().get_text_range()
    assert all(words in text for words in (CZECH, AWKWARD, "2000", "26.6°"))


def test_svg_keeps_text_as_text_at_its_measured_width():
    root = ElementTree.fromstring(svg_of(SHEET))
    texts = {each.text: each for each in root.iterfind(".//{*}text")}
    assert root.find("{*}title").text == "K-01 Hall <A>"
    assert AWKWARD in texts
    assert (texts[CZECH].get("x"), texts[CZECH].get("y")) == ("20", "60")
    low, high = inked(sheet_with(Text(CZECH, (20, 150), 5)))
    assert float(texts[CZECH].get("textLength")) == pytest.approx(high[0] - low[0], abs=1)
    assert any("M20 190 120 190 120 140Z" in path.get("d") for path in root.iterfind(".//{*}path"))


@pytest.fixture(scope="module")
def document():
    return ezdxf.read(io.StringIO(dxf_bytes(SHEET).decode()))


def test_dxf_passes_its_audit_and_has_every_item(document):
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    kinds = "LWPOLYLINE LINE SOLID HATCH CIRCLE ARC TEXT TEXT DIMENSION DIMENSION DIMENSION"
    assert [each.dxftype() for each in document.modelspace()] == kinds.split()
    hidden = document.layers.get("HIDDEN").dxf
    assert (hidden.lineweight, document.linetypes.get(hidden.linetype).simplified_line_pattern()) == (18, (2, 1))


def test_dxf_dimensions_measure_the_structure(document):
    metric, feet, angle = document.modelspace().query("DIMENSION")
    assert metric.get_measurement() * metric.override().get("dimlfac") == pytest.approx(2000)
    assert feet.get_measurement() * feet.override().get("dimlfac") == pytest.approx(1000)
    assert angle.get_measurement() == pytest.approx(26.57, abs=1e-3)
    assert [each.dxf.text for each in (metric, feet, angle)] == ["<>", "3'-3 3/8\"", "<>"]
    drawn, text = metric.get_geometry_block()
    assert (drawn.dxf.start, drawn.dxf.end, text.dxf.text) == ((20, 10), (120, 10), "2000")


def test_dxf_text_has_no_live_codes(document):
    czech, awkward = document.modelspace().query("TEXT")
    assert czech.dxf.text == CZECH
    assert awkward.dxf.text == '<b>&"50%%%%%%c" ^ J \\U+005CU+0041 @entities@'


@pytest.mark.thorough
def test_another_process_writes_the_same_bytes():
    script = (
        "import sys; from kingpost.drawing.paper import *; from kingpost.formats.sheets import *;"
        "s = Sheet('1', '1', 'T', 'parts', (297.0, 210.0), (Text('Ø22', (9, 9)),));"
        "sys.stdout.buffer.write(pdf_bytes([s]) + dxf_bytes(s))"
    )
    other = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, check=True, env={**os.environ, "PYTHONHASHSEED": "7"}
    )
    sheet = Sheet("1", "1", "T", "parts", (297.0, 210.0), (Text("Ø22", (9, 9)),))
    assert other.stdout == pdf_bytes([sheet]) + dxf_bytes(sheet)
