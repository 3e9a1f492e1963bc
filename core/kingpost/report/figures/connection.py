"""A bolted connection to scale, seen along +y, with its dimensions and notes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from markupsafe import Markup

from kingpost.design import Design
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.pieces import Piece, framing_of, pieces_of
from kingpost.model.framing import BRACE, Site
from kingpost.report.connection_words import plates_in_words, seam_in_words, size_in_words
from kingpost.report.figures.bolt_pattern import Pattern, pattern_of
from kingpost.report.figures.canvas import INK, PAGE_WIDTH, plain_style
from kingpost.report.figures.dimensions import draw_chain
from kingpost.report.figures.frame import FILLS, PLATE, Paper, hexagon
from kingpost.report.figures.joint import draw_scale_bar
from kingpost.report.figures.labels import shortened
from kingpost.report.figures.sketching import CENTRE_LINE, HIDDEN, Note, draw_notes, paper_for, within
from kingpost.report.units import UNITS
from kingpost.rules import shown_in
from kingpost.sections import Shape
from kingpost.sections.extents import reach_of
from kingpost.units import mm

_BEYOND = 140 * mm  # how much of the members is drawn past the plates
_LOOSE_PLATE, _WELD, _SHOWING_THROUGH = "#fbf0d5", "#a8481f", FILLS[BRACE] + "80"
_UNROLLED = 1e-3
_HALF = "half of one plate: cut it with its mirror image"


class _Part(NamedTuple):
    """`front` is the y of the face towards the eye. `seen` and `hidden` are the lines within its outline."""

    shape: shapely.Polygon
    front: float
    fill: str
    seen: tuple[np.ndarray, ...] = ()
    hidden: tuple[np.ndarray, ...] = ()


@plain_style()
def sketch_connection(design: Design, name: str, width: float = PAGE_WIDTH) -> Markup:
    """The `width` is in points, for text of 6.5 points. A connection that was not laid out shows only its members."""
    framing, connection = framing_of(design), design.connections[name]
    number, site = next(each for each in enumerate(framing.sites) if each[1].name == name)
    window = _window(design, site, connection)
    own = {*site.braces, site.through}
    pieces = [
        piece
        for piece in pieces_of(design)
        if (piece.kind != BRACE or own.intersection(piece.members))
        and window.intersects(shapely.Polygon(piece.outline))
    ]
    pattern = pattern_of(site, connection, pieces)
    with shown_in(design.criteria.units):
        notes = list(_notes(site, connection, pieces, pattern, window))
        paper, corner = paper_for(window, notes, width)
        _draw_parts(paper, connection, pieces, window)
        _draw_fixings(paper, site, connection, pieces, window)
        draw_scale_bar(paper.canvas, paper.scale)
        draw_notes(paper, notes, corner)
        if pattern:
            _draw_dimensions(paper, pattern)
    return paper.canvas.svg(f"connection-{framing.scheme}-{number}")


def _window(design: Design, site: Site, connection: ConnectionResult) -> shapely.Polygon:
    """The part of the frame that is drawn."""
    depth = max(design.members[name].section.depth for name in (site.beam, site.column, *site.braces) if name)
    points = [np.add(site.point, side * (depth / 2 + 30 * mm)) for side in (-1, 1)]
    near = [site.point, *(end.point for end in connection.ends), *(bolt.point for bolt in connection.bolts)]
    near += [point for plate in connection.plates for point in plate.outline]
    for direction in np.array(site.directions):
        points.append(site.point + direction * (np.max(np.subtract(near, site.point) @ direction) + _BEYOND))
    points += [np.min(near, axis=0) - 50 * mm, np.max(near, axis=0) + 50 * mm]
    low, high = np.min(points, axis=0), np.max(points, axis=0)
    return shapely.box(low[0], max(low[1], -30 * mm) if site.on_ground else low[1], *high)


def _part_of(piece: Piece) -> _Part:
    section, (low, high) = piece.section.as_made, piece.edges
    seen: tuple[float, ...] = ()
    hidden: tuple[float, ...] = ()
    front = piece.shift - section.width / 2
    if piece.roll:
        front = -reach_of(section, np.array([np.cos(piece.roll), -np.sin(piece.roll)]))
    if section.shape in (Shape.CHS, Shape.RHS):
        hidden = low + section.wall, high - section.wall
    elif abs(np.sin(piece.roll)) > _UNROLLED:
        hidden = (-section.wall / 2, section.wall / 2) if abs(np.cos(piece.roll)) < _UNROLLED else ()
    elif section.shape == Shape.I:
        seen = low + section.flange, high - section.flange
    elif section.shape == Shape.ANGLE and piece.shift >= 0:
        hidden, front = (low + section.wall,), piece.shift - section.centroid_y
    elif section.shape in (Shape.ANGLE, Shape.DOUBLE_ANGLE):
        seen = (low + section.wall,)
    lines = (tuple(map(piece.line, offsets)) for offsets in (seen, hidden))
    return _Part(shapely.Polygon(piece.outline), front, FILLS[piece.kind], *lines)


def _draw_parts(paper: Paper, connection: ConnectionResult, pieces: list[Piece], window: shapely.Polygon) -> None:
    """From the back to the front, and then the edges that something covers. A brace shows through a plate."""
    parts = [_part_of(piece) for piece in pieces]
    for plate in connection.plates:
        fill = PLATE if plate.role in ("gusset", "crossing") else _LOOSE_PLATE
        parts.append(_Part(shapely.Polygon(plate.outline).buffer(0), plate.faces[0], fill))
    parts.sort(key=lambda part: -part.front)
    hidden, covered = [], []
    for number, part in enumerate(parts):
        edges = [part.shape.boundary, *map(shapely.LineString, part.seen)]
        paper.canvas.areas(within(paper, window, [part.shape]), part.fill)
        paper.canvas.lines(within(paper, window, edges), INK, 0.55)
        cover = shapely.union_all([nearer.shape for nearer in parts[number + 1 :]]).buffer(-0.1 * mm)
        if part.fill == FILLS[BRACE]:
            covered.append(part.shape.intersection(cover))
        hidden += [*shapely.intersection(edges, cover), *map(shapely.LineString, part.hidden)]
    paper.canvas.areas(within(paper, window, covered), _SHOWING_THROUGH)
    paper.canvas.lines(within(paper, window, hidden), INK, 0.4, linestyle=HIDDEN)


def _draw_fixings(
    paper: Paper, site: Site, connection: ConnectionResult, pieces: list[Piece], window: shapely.Polygon
) -> None:
    canvas = paper.canvas
    if site.on_ground:
        canvas.lines([paper.place([(window.bounds[0], 0), (window.bounds[2], 0)])], INK, 1.0)
    canvas.lines([paper.place([seam.start, seam.end]) for seam in connection.seams], _WELD, 1.4)
    canvas.lines(within(paper, window, [_axis(piece, site) for piece in pieces]), INK, 0.25, linestyle=CENTRE_LINE)
    canvas.marks(paper.place([site.point]), "o", 2.5, INK)
    canvas.areas([paper.place(bolt.point + hexagon(bolt.diameter)) for bolt in connection.bolts], "#555d66", INK)


def _axis(piece: Piece, site: Site) -> shapely.LineString:
    """Drawn on as far as the point where the axes meet."""
    reach = float(np.subtract(site.point, piece.start) @ piece.along)
    return shapely.LineString(piece.start + np.outer((min(reach, 0), max(reach, piece.length)), piece.along))


def _draw_dimensions(paper: Paper, pattern: Pattern) -> None:
    """Along the brace, from the point where the axes meet."""
    stations = [0.0, *pattern.stations] if pattern.stations[0] > mm else pattern.stations
    on_axis = paper.place(pattern.origin + np.outer(stations, pattern.along))
    points = on_axis + pattern.outward * (paper.scale * pattern.reach + 9)
    paper.canvas.lines([np.array([foot, tip + 2 * pattern.outward]) for foot, tip in zip(on_axis, points)], INK, 0.2)
    draw_chain(paper.canvas, points, [size_in_words(size) for size in np.diff(stations)], pattern.outward)


def _notes(
    site: Site, connection: ConnectionResult, pieces: list[Piece], pattern: Pattern | None, window: shapely.Polygon
) -> Iterator[Note]:
    """One for each thing that differs, pointing at the one nearest to the notes."""
    notes = []
    for piece in pieces:
        if {*site.braces, site.through, site.beam, site.column}.intersection(piece.members):
            inner = window.buffer(-20 * mm).intersection(shapely.LineString(piece.line(piece.edges[0] / 2)))
            ends = shapely.get_coordinates(inner) if inner.length else np.array([site.point])
            target = ends[np.linalg.norm(ends - site.point, axis=1).argmax()]
            notes.append(Note([f"{piece.kind.capitalize()} {shortened(piece.section.name)}"], target))
    shapes = [shapely.Polygon(plate.outline).buffer(0) for plate in connection.plates]
    braces = [shapely.Polygon(piece.outline) for piece in pieces if piece.kind == BRACE]
    heads = [shapely.Point(bolt.point).buffer(bolt.diameter) for bolt in connection.bolts]
    for text, shape in zip(plates_in_words(connection), shapes):
        bare = shape.difference(shapely.union_all([*braces, *heads, *(s for s in shapes if s.area < shape.area)]))
        target = shapely.get_coordinates((bare if bare.area else shape).representative_point())[0]
        is_half = connection.shares_gusset_with and shape is shapes[0]
        notes.append(Note([text, _HALF] if is_half else [text], target))
    notes += [Note([seam_in_words(seam)], np.mean([seam.start, seam.end], axis=0)) for seam in connection.seams]
    if pattern:
        hole = f"holes {size_in_words(connection.bolts[0].hole)} {UNITS.size}"
        lines = [f"{connection.bolting}, {hole}", pattern.in_words()]
        notes += [Note(lines, np.array(bolt.point)) for bolt in connection.bolts if bolt.member != site.through]
    yield from {note.lines[0]: note for note in sorted(notes, key=lambda note: note.target[0])}.values()
