"""A braced frame in elevation, as it is built."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from kingpost.design import Design
from kingpost.design.pieces import Piece, framing_of, pieces_of
from kingpost.forms.frames.schemes import KNEE
from kingpost.legible import letters_of
from kingpost.model.framing import BEAM, BRACE, COLUMN
from kingpost.report.figures.canvas import INK, PAGE_WIDTH, Canvas, plain_style
from kingpost.report.figures.dimensions import draw_chain
from kingpost.report.figures.drawing import FAINT, TRIANGLE, frame_height
from kingpost.report.figures.labels import FONT_SIZE, Label, Room, readable_angle, shortened, width_of
from kingpost.report.notation import fixed
from kingpost.report.units import UNITS
from kingpost.rules import shown_in

FILLS = {COLUMN: "#d5dae0", BEAM: "#e9ecef", BRACE: "#a9cdee"}
PLATE = "#f3d9a4"

_LOW_MARGIN, _HIGH_MARGIN = np.array([54.0, 44.0]), np.array([30.0, 26.0])
_SMALLEST_PANEL = 12.0  # below this no label fits
_LABELLED_STOREY = 30.0
_MOST_PARTS = 4


class Paper(NamedTuple):
    """A canvas, and where on it a point (x, z) of the frame lies."""

    canvas: Canvas
    origin: np.ndarray
    scale: float

    def place(self, points: object) -> np.ndarray:
        return self.origin + self.scale * np.asarray(points)


@plain_style()
def frame_elevation(design: Design, width: float = PAGE_WIDTH) -> Markup:
    """To scale, with sections, plates, bolts and dimensions. The `width` is in points, for text of 6.5 points."""
    framing, nodes = framing_of(design), design.model.nodes
    xs = np.array([nodes[name][0] for name in framing.storeys[0].feet])
    zs = np.cumsum([0.0, *(storey.height for storey in framing.storeys)])
    extent = np.array([xs[-1], zs[-1]])
    margins = _LOW_MARGIN + _HIGH_MARGIN
    room = np.array([width - margins[0], frame_height(framing) * width / PAGE_WIDTH])
    parts = _parts(room / extent, float(np.diff(zs).min()))
    scale = float(np.min(room * (parts, 1 / parts) / extent))
    canvas = Canvas(np.array([parts * room[0], scale * extent[1]]) + margins, width, parts)
    paper = Paper(canvas, _LOW_MARGIN + np.array([(parts * room[0] - scale * extent[0]) / 2, 0]), scale)

    pieces = pieces_of(design)
    _draw_steel(paper, design, pieces)
    canvas.areas([paper.place(nodes[name][::2]) + TRIANGLE for name in design.model.supports], "white", INK, 0.7)
    with shown_in(design.criteria.units):
        _draw_grid(paper, xs, zs)
    if scale * min(np.median(np.diff(xs)), np.median(np.diff(zs))) >= _SMALLEST_PANEL:
        _label_sections(paper, design, pieces, xs, zs)
    return canvas.svg(f"frame-{framing.scheme}")


def _parts(scales: np.ndarray, storey: float) -> int:
    """A long, low frame is cut into overlapping parts. With `scales` it would fill the width and the height."""
    across, up = scales
    return max(min(math.ceil(_LABELLED_STOREY / (across * storey)), int(math.sqrt(up / across)), _MOST_PARTS), 1)


def _draw_steel(paper: Paper, design: Design, pieces: list[Piece]) -> None:
    canvas, connections = paper.canvas, design.connections.values()
    for kind in (COLUMN, BEAM):
        canvas.areas([paper.place(piece.outline) for piece in pieces if piece.kind == kind], FILLS[kind], INK, 0.35)
    canvas.areas([paper.place(plate.outline) for each in connections for plate in each.plates], PLATE, INK, 0.25)
    for behind in (True, False):
        braces = (piece for piece in pieces if piece.kind == BRACE and (piece.shift > 0) == behind)
        canvas.areas([paper.place(piece.outline) for piece in braces], FILLS[BRACE], INK, 0.3)
    bolts = [bolt for each in connections for bolt in each.bolts]
    canvas.areas([paper.place(bolt.point + hexagon(bolt.diameter)) for bolt in bolts], INK)


def hexagon(diameter: float) -> np.ndarray:
    """About the head of a bolt."""
    angles = np.arange(6) * np.pi / 3
    return 0.9 * diameter * np.transpose([np.cos(angles), np.sin(angles)])


def _draw_grid(paper: Paper, xs: np.ndarray, zs: np.ndarray) -> None:
    """The letters of the column lines, the numbers of the levels, and the distances between them."""
    canvas = paper.canvas
    feet, levels = paper.place(np.outer(xs, (1, 0))), paper.place(np.outer(zs, (0, 1)))
    for points, sizes, names, outward, gap in (
        (feet, np.diff(xs), map(letters_of, range(len(xs))), np.array([0.0, -1.0]), 19),
        (levels, np.diff(zs), map(str, range(len(zs))), np.array([-1.0, 0.0]), 26),
    ):
        canvas.lines([point + np.outer((gap - 8, gap + 10), outward) for point in points], FAINT, 0.3)
        for point, name in zip(points, names):
            canvas.label([Label(name, point + (gap + 17) * outward, bold=True)])
        texts = [f"{fixed(size, UNITS.length, 2)} {UNITS.length}" for size in sizes]
        draw_chain(canvas, points + gap * outward, texts, outward)


def _label_sections(paper: Paper, design: Design, pieces: list[Piece], xs: np.ndarray, zs: np.ndarray) -> None:
    """Each beam and column, and one brace of each panel: clear of the steel if there is such a place."""
    steel = Room(paper.place((xs[-1], zs[-1])))
    for outline in (paper.place(plate.outline) for each in design.connections.values() for plate in each.plates):
        steel.reserve(outline.mean(axis=0), *np.ptp(outline, axis=0) / 2)
    panels: dict[tuple[int, int], list[Piece]] = {}
    for piece in pieces:
        middle = piece.outline.mean(axis=0)
        size = paper.scale * piece.length, paper.scale * float(np.ptp(piece.edges))
        steel.reserve(paper.place(middle), *size, readable_angle(piece.along))
        if piece.kind == BRACE:
            panels.setdefault((int(xs.searchsorted(middle[0])), int(zs.searchsorted(middle[1]))), []).append(piece)

    def write(choices: list[Label]) -> None:
        paper.canvas.label(chain(filter(steel.is_free, choices), choices))

    for piece in pieces:
        if piece.kind != BRACE:
            write(list(_beside(paper, piece)))
    for (bay, storey), braces in panels.items():
        low, high = paper.place([(xs[bay - 1], zs[storey - 1]), (xs[bay], zs[storey])])
        text, brace = shortened(braces[0].section.name), paper.place(braces[0].outline.mean(axis=0))
        places = [low + (high - low) * (x, z) for z in (0.5, 0.75, 0.25) for x in (0.5, 0.35, 0.65)]
        if framing_of(design).scheme == KNEE:
            places.insert(0, brace + np.sign(places[0] - brace) * (width_of(text) / 2 + 8, 8))
        level = [Label(text, place) for place in places]
        write([*(label for brace in braces for label in _beside(paper, brace)), *level])


def _beside(paper: Paper, piece: Piece) -> Iterator[Label]:
    text = shortened(piece.section.name)
    for edge in piece.edges[::-1]:
        start, end = paper.place(piece.line(edge)) + np.sign(edge) * piece.across * (FONT_SIZE / 2 + 2)
        for at in (0.5, 0.3, 0.7, 0.22, 0.78):
            if width_of(text) <= 2 * min(at, 1 - at) * paper.scale * piece.length:
                yield Label(text, start + (end - start) * at, readable_angle(piece.along))
