"""The paper for a sketch of one detail, with a column of notes beside it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from kingpost.report.figures.canvas import INK, Canvas
from kingpost.report.figures.frame import Paper
from kingpost.report.figures.labels import FONT_SIZE, width_of

HIDDEN, CENTRE_LINE = (0, (5, 3)), (0, (22, 5, 3, 5))  # dash patterns

_HEIGHT = 0.5  # of the width
_MARGIN = 16.0
_LINE_HEIGHT = FONT_SIZE + 3


class Note(NamedTuple):
    """The `target` is a point of the frame."""

    lines: list[str]
    target: np.ndarray


def paper_for(window: shapely.Polygon, notes: list[Note], width: float) -> tuple[Paper, np.ndarray]:
    """With the top left corner of the column of notes."""
    low, high = np.reshape(window.bounds, (2, 2))
    column = max(width_of(line) for note in notes for line in note.lines) + 2 * _MARGIN
    scale = float(np.min(np.array([width - column - 2 * _MARGIN, _HEIGHT * width]) / (high - low)))
    drawn = scale * (high - low)
    height = max(drawn[1], _LINE_HEIGHT * sum(len(note.lines) + 0.5 for note in notes)) + 2 * _MARGIN
    left = (width - column - drawn[0]) / 2
    origin = np.array([left, (height - drawn[1]) / 2]) - scale * low
    corner = np.array([left + drawn[0] + 2 * _MARGIN, height - _MARGIN / 2])
    return Paper(Canvas(np.array([width, height]), width), origin, scale), corner


def within(paper: Paper, window: shapely.Polygon, shapes: list[shapely.Geometry]) -> list[np.ndarray]:
    parts = shapely.get_parts(shapely.intersection(shapes, window)) if shapes else ()
    return [paper.place(shapely.get_coordinates(part)) for part in parts if part.length]


def draw_notes(paper: Paper, notes: list[Note], corner: np.ndarray) -> None:
    """In a column, each as level with its target as the others allow."""
    notes = sorted(notes, key=lambda note: -note.target[1])
    heights = [_LINE_HEIGHT * (len(note.lines) + 0.5) for note in notes]
    left, top = corner
    for number, note in enumerate(notes):
        target = paper.place(note.target)
        level = min(top, max(target[1], sum(heights[number:])))
        top = level - heights[number]
        paper.canvas.lines([np.array([target, (left - _MARGIN, level), (left - 2, level)])], "#555d66", 0.3)
        paper.canvas.marks(target[None], "o", 1.2, INK)
        for row, line in enumerate(note.lines):
            paper.canvas.note(line, np.array([left, level - row * _LINE_HEIGHT]))
