"""Sheets as the pages of a PDF: at true scale, with text that can be searched, and the same bytes each time."""

from __future__ import annotations

import io
import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from kingpost.drawing.lettering import CAPITAL, NARROWING, baseline_of, font, printable
from kingpost.drawing.paper import PENS, Arc, Line, Sheet, Text, printed
from kingpost.legible import some_names

_POINTS_IN_A_MILLIMETRE = 72 / 25.4
_MOST_LETTERS = 40


def pdf_bytes(sheets: Sequence[Sheet]) -> bytes:
    from reportlab import rl_config
    from reportlab.pdfbase.pdfmetrics import registerFont
    from reportlab.pdfgen.canvas import Canvas

    for bold in (False, True):
        registerFont(font(bold))
    content = io.BytesIO()
    canvas = Canvas(content, invariant=True, pageCompression=True, initialFontName=font(False).fontName)
    canvas.setTitle(printable(f"{sheets[0].number} {sheets[0].title}") if len(sheets) == 1 else "Drawings")
    canvas.setCreator("Kingpost")
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setViewerPreference("PrintScaling", "None")  # a template that is shrunk to fit spoils a tube
    for sheet in sheets:
        _draw(canvas, sheet)
    # ReportLab's only switch for this is global. ASCII85 makes the file larger, and takes most of the time.
    before, rl_config.useA85 = rl_config.useA85, 0
    try:
        canvas.save()
    finally:
        rl_config.useA85 = before
    return content.getvalue()


def font_warning(sheets: Sequence[Sheet]) -> str:
    """Empty if the font has every letter."""
    texts = (item for sheet in sheets for item in printed(sheet.items) if isinstance(item, Text))
    letters = dict.fromkeys(letter for text in texts for letter in _lacking(text))
    if not letters:
        return ""
    named = some_names((each if each.isprintable() else f"U+{ord(each):04X}" for each in letters), _MOST_LETTERS, " ")
    return f"The PDF drawings show boxes for letters that their font lacks: {named}. The DXF drawings have them"


def _lacking(text: Text) -> list[str]:
    glyphs = font(text.bold).face.charToGlyph
    return [letter for letter in printable(text.text) if not glyphs.get(ord(letter))]


def _draw(canvas: Any, sheet: Sheet) -> None:
    canvas.setPageSize([side * _POINTS_IN_A_MILLIMETRE for side in sheet.size])
    canvas.addLiteral(f"{_POINTS_IN_A_MILLIMETRE:.7f} 0 0 {_POINTS_IN_A_MILLIMETRE:.7f} 0 0 cm 1 j")
    paths: dict[str, list[str]] = defaultdict(list)
    texts = []
    for item in printed(sheet.items):
        if isinstance(item, Text):
            texts.append(item)
        elif isinstance(item, Arc):
            paths[item.layer].append(_arc(item))
        elif len(item.points) > 1:
            paths[item.layer].append(_line(item))
    for layer, steps in paths.items():
        pen = PENS[layer]
        canvas.addLiteral("\n".join([f"{pen.width:g} w [{' '.join(map(str, pen.dashes))}] 0 d", *steps]))
    _letter(canvas, texts)
    canvas.showPage()


def _line(line: Line) -> str:
    steps = "%.2f %.2f m " + "%.2f %.2f l " * (len(line.points) - 1)
    return steps % tuple(line.points.ravel().tolist()) + ("f" if line.filled else "s" if line.closed else "S")


def _arc(arc: Arc) -> str:
    from reportlab.pdfgen.pdfgeom import bezierArc

    (x, y), radius = arc.centre, arc.radius
    curves = bezierArc(x - radius, y - radius, x + radius, y + radius, arc.start, (arc.end - arc.start) % 360 or 360)
    steps = (" ".join(f"{value:.2f}" for value in curve[2:]) for curve in curves)
    return f"{curves[0][0]:.2f} {curves[0][1]:.2f} m {' c '.join(steps)} c S"


def _letter(canvas: Any, texts: list[Text]) -> None:
    writer, style = canvas.beginText(), None
    writer.setHorizScale(100 * NARROWING)
    for text in texts:
        if style != (text.bold, text.height):
            style = (text.bold, text.height)
            writer.setFont(font(text.bold).fontName, text.height / CAPITAL)
        angle, (x, y) = math.radians(text.angle), baseline_of(text)[0]
        cos, sin = round(math.cos(angle), 5), round(math.sin(angle), 5)
        writer.setTextTransform(cos, sin, -sin, cos, round(x, 2), round(y, 2))
        writer.textLine(printable(text.text))
    canvas.drawText(writer)
