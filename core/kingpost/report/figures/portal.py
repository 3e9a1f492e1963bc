"""All the figures of a portal."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from kingpost.design import Design
from kingpost.design.diagrams import MomentEnvelope, moment_envelopes, roof_loading
from kingpost.design.frame_forces import shape_under
from kingpost.design.verdicts import worst_first
from kingpost.loads import LoadCase
from kingpost.model.portal import APEX, EAVES, KNEE_HEADS
from kingpost.report.figures.canvas import plain_style
from kingpost.report.figures.drawing import Drawing
from kingpost.report.figures.forces import draw_axial_forces, draw_envelope, draw_moved, magnification
from kingpost.report.figures.portal_elevation import portal_elevation
from kingpost.report.figures.portal_loads import draw_cases
from kingpost.report.figures.utilisation import draw_key, draw_utilisation
from kingpost.report.figures.view import view_of
from kingpost.report.listing import Listing, first_of
from kingpost.report.notation import fixed
from kingpost.report.portal import Movement, movements_of
from kingpost.report.units import UNITS

_MOST_CASES = 15
_MOMENT_HEIGHT, _BETWEEN_EQUALS = 26.0, 40.0  # points on the paper
_WORTH_A_LABEL = 0.05  # of the greatest moment
_NO_DISPLACEMENT = 1e-9  # m


class PortalFigures(NamedTuple):
    """Each is None or absent if there is nothing to draw, or if it is unknown.

    Attributes:
        cases: Those in `loads`.
        moments: With the greatest moment.
        movements: By their titles, each with its magnification.
    """

    elevation: Markup
    cases: Listing[LoadCase]
    loads: Markup | None
    utilisation: Markup
    key: Markup
    axial: Markup | None
    moments: tuple[Markup, float] | None
    movements: dict[str, tuple[Markup, float]]


@plain_style()
def portal_figures(design: Design) -> PortalFigures:
    model, movements, envelope = design.model, movements_of(design), moment_envelopes(design)[0]
    cases, known = _governing_cases(design, movements), envelope.peak.max() > 0

    def drawing() -> Drawing:
        return Drawing(model, view_of(model.coordinates), whole=True)

    return PortalFigures(
        portal_elevation(design),
        cases,
        draw_cases(model, cases.rows) if cases.rows else None,
        draw_utilisation(design, drawing()),
        draw_key(bool(design.connections), roof_loading(design) is not None, bool(model.springs), "bracket"),
        draw_axial_forces(design, drawing()) if known else None,
        (_draw_moments(envelope, drawing()), float(envelope.peak.max())) if known else None,
        {
            each.title: _draw_movement(design, each, drawing())
            for each in movements
            if each.result.value > _NO_DISPLACEMENT
        },
    )


def _governing_cases(design: Design, movements: list[Movement]) -> Listing[LoadCase]:
    """If they are too many, those of the movements and the worst members are kept."""
    roof, factors = roof_loading(design), {each.name: each.factors for each in design.model.load_combinations}
    cases = roof.cases if roof else ()
    results = (*worst_first(design.members.values()), *worst_first(design.connections.values()))
    names = (*(each.result.combination for each in movements), *(each.governing.combination for each in results))
    known = {case.name for case in cases}
    kept = first_of(
        dict.fromkeys(case for name in names for case in factors.get(name, ()) if case in known), _MOST_CASES
    )
    return Listing([case for case in cases if case.name in kept.rows], kept.total)


def _draw_moments(envelope: MomentEnvelope, drawing: Drawing) -> Markup:
    """With each member's peak on either side, once where two members share it, and the moments at the apex."""
    edges, greatest = draw_envelope(envelope, drawing, _MOMENT_HEIGHT), envelope.peak.max()
    sizes = np.array([-envelope.least, envelope.greatest])
    peaks = sizes.max(axis=2)
    peaks = np.where(peaks == peaks.max(axis=0), envelope.peak, peaks)  # which may lie between stations
    to_apex = drawing.model.member_numbers[f"{KNEE_HEADS[0]}-{APEX}"]
    places = [
        (float(peaks[side, row]), side, row, int(sizes[side, row].argmax())) for side, row in np.ndindex(peaks.shape)
    ]
    places += [(sizes[side, to_apex, -1], side, to_apex, -1) for side in (0, 1)]
    written: list[tuple[str, np.ndarray]] = []
    for moment, side, member, station in sorted(places, key=lambda place: -place[0]):
        text = fixed(moment, UNITS.moment, 1 if greatest >= 10 * UNITS.moment.shown.size else 2)
        point = edges[side][member, station]
        is_repeat = any(text == other and math.dist(point, place) < _BETWEEN_EQUALS for other, place in written)
        if moment >= _WORTH_A_LABEL * greatest and not is_repeat:
            outward = drawing.view.project(envelope.tension_side[member]) * (1 if side else -1)
            drawing.label_point(text, point, outward + np.array([(0, 0), (0, -1.2), (0, 1.2)]), 1.0)
            written.append((text, point))
    return drawing.canvas.svg("moment")


def _draw_movement(design: Design, movement: Movement, drawing: Drawing) -> tuple[Markup, float]:
    model, result = design.model, movement.result
    displacements, member = shape_under(design, result.combination), model.member_numbers[result.member]
    moved = draw_moved(displacements, drawing)
    at_node = movement.place in (APEX, *EAVES)  # the end of its member
    point = moved[member, -1 if at_node else np.abs(displacements[member]).max(axis=1).argmax()]
    drawing.canvas.marks(point[None], "o", 4, "white")
    has_fallen = movement.place == APEX and displacements[member, -1, 2] < 0
    sides = np.array([(0, -1 if has_fallen else 1), (-1, 0), (1, 0)])
    drawing.label_point(UNITS.size.fixed(result.value, 1), point, sides, 6)
    return drawing.canvas.svg(movement.title.lower()), magnification(displacements, drawing)
