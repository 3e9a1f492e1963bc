"""A portal's bracket to scale, seen along +y, with its dimensions and notes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from markupsafe import Markup

from kingpost.design import Design
from kingpost.design.connection_records import ConnectionResult
from kingpost.model.framing import BRACE, COLUMN
from kingpost.model.portal import KNEES, LAYOUT
from kingpost.report.connection_words import plates_in_words, seam_in_words, size_in_words
from kingpost.report.figures.canvas import INK, PAGE_WIDTH, plain_style
from kingpost.report.figures.dimensions import draw_chain
from kingpost.report.figures.frame import FILLS, PLATE, Paper, hexagon
from kingpost.report.figures.joint import draw_scale_bar
from kingpost.report.figures.labels import shortened
from kingpost.report.figures.sketching import CENTRE_LINE, HIDDEN, Note, draw_notes, paper_for, within
from kingpost.report.units import UNITS
from kingpost.rules import shown_in
from kingpost.sections import Section
from kingpost.units import mm

_BEYOND, _AROUND = 120 * mm, 130 * mm  # how much of the members is drawn past the plate, and the room for dimensions
_WELD, _BOLT, _SEE_THROUGH = "#a8481f", "#555d66", "99"
_WORDS = {name: group.removesuffix("s") for group, names in LAYOUT.items() for name in names}


class _Arm(NamedTuple):
    """A member at the bracket. Stations are along it from the node, and `outward` is away from the other member."""

    name: str
    section: Section
    node: np.ndarray
    along: np.ndarray
    outward: np.ndarray
    start: float
    stop: float
    bolts: np.ndarray

    def place(self, stations: object, offset: float = 0.0) -> np.ndarray:
        return self.node + np.outer(np.asarray(stations), self.along) + offset * self.outward

    def edges(self, offset: float) -> list[np.ndarray]:
        return [self.place((self.start, self.stop), side * offset) for side in (-1, 1)]

    def measured(self, direction: np.ndarray) -> np.ndarray:
        """The rows or the lines of its bolts."""
        return np.unique(((self.bolts - self.node) @ direction).round(6))


@plain_style()
def sketch_bracket(design: Design, node: str, width: float = PAGE_WIDTH) -> Markup:
    """Of one that has parts. The `width` is in points, for text of 6.5 points."""
    bracket = design.connections[node]
    arms = list(_arms(design, bracket))
    drawn = [*bracket.plates[0].outline, *(point for arm in arms for point in _outline(arm))]
    window = shapely.box(*(np.min(drawn, axis=0) - _AROUND / 2), *(np.max(drawn, axis=0) + _AROUND / 2))
    with shown_in(design.criteria.units):
        notes = list({note.lines[0]: note for note in _notes(bracket, arms)}.values())
        paper, corner = paper_for(window, notes, width)
        _draw_parts(paper, bracket, arms, window)
        draw_scale_bar(paper.canvas, paper.scale)
        draw_notes(paper, notes, corner)
        for arm in arms:
            _draw_dimensions(paper, arm, bracket)
    return paper.canvas.svg(f"bracket-{node}")


def _arms(design: Design, bracket: ConnectionResult) -> Iterator[_Arm]:
    model, cuts = design.model, {end.member: end.point for end in bracket.ends}
    node, names = np.array(model.nodes[bracket.name][::2]), list(dict.fromkeys(bolt.member for bolt in bracket.bolts))
    numbers = [model.member_numbers[name] for name in names]
    senses = [1 if model.members[number].start == bracket.name else -1 for number in numbers]
    directions = [model.axes[number, 0, ::2] * sense for number, sense in zip(numbers, senses)]
    for name, along, other in zip(names, directions, reversed(directions)):
        normal, reach = np.array([-along[1], along[0]]), (bracket.plates[0].outline - node) @ along
        start = float((cuts[name] - node) @ along) if name in cuts else reach.min() - _BEYOND
        bolts = np.array([bolt.point for bolt in bracket.bolts if bolt.member == name])
        outward = -normal if normal @ other > 1e-9 else normal
        yield _Arm(name, design.members[name].section, node, along, outward, start, reach.max() + _BEYOND, bolts)


def _outline(arm: _Arm) -> np.ndarray:
    one, other = arm.edges(arm.section.depth / 2)
    return np.vstack([one, other[::-1]])


def _draw_parts(paper: Paper, bracket: ConnectionResult, arms: list[_Arm], window: shapely.Polygon) -> None:
    """The plate shows through the channels. Their ends are drawn only where they are cut."""
    canvas, cut = paper.canvas, {end.member for end in bracket.ends}
    canvas.areas([paper.place(plate.outline) for plate in bracket.plates], PLATE)
    for arm in arms:
        fill, half = FILLS[BRACE if arm.name in LAYOUT[KNEES] else COLUMN], arm.section.depth / 2
        canvas.areas([paper.place(_outline(arm))], fill + _SEE_THROUGH)
        canvas.lines(map(paper.place, arm.edges(half) + [_outline(arm)[[0, 3]]] * (arm.name in cut)), INK, 0.6)
        canvas.lines(map(paper.place, arm.edges(half - arm.section.lip)), INK, 0.25)
        canvas.lines([paper.place(arm.place((min(arm.start, 0), arm.stop)))], INK, 0.25, linestyle=CENTRE_LINE)
    cover = shapely.union_all([shapely.Polygon(_outline(arm)) for arm in arms]).buffer(0.1 * mm)
    edges = [shapely.LinearRing(plate.outline) for plate in bracket.plates]
    canvas.lines(within(paper, window, list(shapely.difference(edges, cover))), INK, 0.6)
    canvas.lines(within(paper, window, list(shapely.intersection(edges, cover))), INK, 0.4, linestyle=HIDDEN)
    canvas.lines([paper.place([seam.start, seam.end]) for seam in bracket.seams], _WELD, 1.4)
    canvas.marks(paper.place([arms[0].node]), "o", 2.5, INK)
    canvas.areas([paper.place(bolt.point + hexagon(bolt.diameter)) for bolt in bracket.bolts], _BOLT, INK)


def _draw_dimensions(paper: Paper, arm: _Arm, bracket: ConnectionResult) -> None:
    """From the node to the member's end, and on to each row."""
    first = [] if arm.start < 0 else [0.0, arm.start]
    stations, half = [*first, *arm.measured(arm.along)], arm.section.depth / 2
    if arm.name in LAYOUT[KNEES]:  # whose bracket widens towards the node
        half = max(half, ((bracket.plates[0].outline - arm.node) @ arm.outward).max())
    points = paper.place(arm.place(stations, half)) + 9 * arm.outward
    feet = paper.place(arm.place(stations))
    paper.canvas.lines([np.array([foot, tip + 2 * arm.outward]) for foot, tip in zip(feet, points)], INK, 0.2)
    draw_chain(paper.canvas, points, [size_in_words(size) for size in np.diff(stations)], arm.outward)


def _notes(bracket: ConnectionResult, arms: list[_Arm]) -> Iterator[Note]:
    members = shapely.union_all([shapely.Polygon(_outline(arm)) for arm in arms])
    for text, plate in zip(plates_in_words(bracket), bracket.plates):
        shape = shapely.Polygon(plate.outline)
        bare = max(shapely.get_parts(shape.difference(members.buffer(mm))), key=lambda part: part.area)
        yield Note([text], shapely.get_coordinates((bare if bare.area else shape).representative_point())[0])
    yield from (Note([seam_in_words(seam)], np.array(seam.end)) for seam in bracket.seams)
    for arm in arms:
        word, hole = _WORDS[arm.name], next(bolt.hole for bolt in bracket.bolts if bolt.member == arm.name)
        yield Note([f"{word.capitalize()} {shortened(arm.section.name)}"], arm.place([arm.stop - _BEYOND / 3])[0])
        sizes = {"pitch": np.diff(arm.measured(arm.along)), "gauge": np.diff(arm.measured(arm.outward))}
        spacing = ", ".join(f"{name} {size_in_words(size[0])}" for name, size in sizes.items() if len(size))
        bolting = next(text for text in bracket.bolting.split(", ") if text.endswith(word))
        yield Note([bolting, f"holes {size_in_words(hole)} {UNITS.size}, {spacing}"], max(arm.bolts, key=tuple))
