"""Draws the README's picture: the 40 m example's utilisation figure, over the first row of its details.

python docs/images/draw_example.py    needs the extra `test`, for pypdfium2
"""

from __future__ import annotations

import io
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

import kingpost as kp
from kingpost.drawing.drawings import sheets_of
from kingpost.files import write_atomically
from kingpost.formats.sheets.pdf import pdf_bytes
from kingpost.report.figures.canvas import plain_style
from kingpost.report.figures.drawing import Drawing
from kingpost.report.figures.utilisation import draw_utilisation
from kingpost.report.figures.view import view_of

HERE = Path(__file__).parent
WIDTH = 1600  # pixels
DETAILS = (0.0335, 0.0225, 0.7905, 0.3185)  # left, top, right and bottom, as shares of sheet D01


@plain_style()
def utilisation(design: kp.Design) -> Image.Image:
    drawing = Drawing(design.model, view_of(design.model.coordinates), whole=True)
    draw_utilisation(design, drawing)
    file = io.BytesIO()
    drawing.canvas._figure.savefig(file, format="png", dpi=400, facecolor="white")
    return Image.open(file)


def details(steelwork: kp.Steelwork) -> Image.Image:
    sheet = next(sheet for sheet in sheets_of(steelwork) if sheet.number.endswith("D01"))
    page = pypdfium2.PdfDocument(pdf_bytes([sheet]))[0].render(scale=3).to_pil()
    return page.crop([round(share * size) for share, size in zip(DETAILS, page.size * 2)])


def main() -> None:
    project = kp.read_project(HERE.parents[1] / "examples" / "roof_truss_40m.toml")
    design = kp.size(project.model, project.loads, project.criteria)
    rows = utilisation(design), details(kp.detail(design, project.shop))
    top, bottom = (ImageOps.contain(row.convert("RGB"), (WIDTH, WIDTH), Image.Resampling.LANCZOS) for row in rows)
    picture = Image.new("RGB", (WIDTH, top.height + bottom.height))
    picture.paste(top)
    picture.paste(bottom, (0, top.height))
    file = io.BytesIO()
    picture.quantize(64, Image.Quantize.FASTOCTREE).save(file, "png", optimize=True)
    write_atomically(HERE / "example.png", file.getvalue())


if __name__ == "__main__":
    main()
