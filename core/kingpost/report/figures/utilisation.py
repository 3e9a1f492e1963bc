"""The structure coloured by utilisation."""

from __future__ import annotations

import math

import numpy as np
from markupsafe import Markup

from kingpost.design import Design
from kingpost.design.diagrams import roof_loading
from kingpost.design.pieces import framing_of
from kingpost.design.records import Verdict
from kingpost.design.verdicts import worst_first
from kingpost.model import TOP_CHORD
from kingpost.model.portal import RAFTERS
from kingpost.report.colours import BANDS, FAILED, NOT_COVERED
from kingpost.report.figures.canvas import INK, PAGE_WIDTH, Canvas
from kingpost.report.figures.drawing import SPRING, Drawing
from kingpost.report.figures.labels import Label, width_of
from kingpost.report.notation import utilisation

_ROOMY_STOREY = 40.0
_PURLIN = np.array([(-1.3, 2), (1.3, 2), (1.3, 7.5), (-1.3, 7.5)])


def draw_utilisation(design: Design, drawing: Drawing, name: str = "utilisation") -> Markup:
    canvas, model = drawing.canvas, design.model
    members, joints = list(design.members.values()), list(design.joints.values())
    storeys = model.framing.storeys if model.framing else ()
    small_panels = any(drawing.scale * storey.height < _ROOMY_STOREY for storey in storeys)
    weight = 0.4 if drawing.crowded else 0.7 if small_panels else 1.0
    drawing.draw_supports()
    _draw_purlins(design, drawing)
    _draw_members(canvas, drawing.members, np.array([_kind(member) for member in members]), weight)
    places = drawing.nodes[[model.node_numbers[joint.name] for joint in joints]]
    _draw_joints(canvas, places, np.array([_kind(joint) for joint in joints]), weight)
    _draw_connections(design, drawing, weight)

    first = [
        model.node_numbers[name]
        for name in (*model.supports, *model.springs, *(joint.name for joint in worst_first(joints)))
    ]
    nodes = list(dict.fromkeys([*first, *range(len(model.nodes))]))
    if small_panels:  # the base and the first column line name all the rest
        nodes = [node for node in nodes if not model.coordinates[node, ::2].all()]
    drawing.name_nodes(nodes[place] for place in drawing.worth_labelling(-np.arange(len(nodes))))
    ranked = worst_first(members)
    for place in drawing.worth_labelling(-np.arange(len(ranked))):
        member = ranked[place]
        text = utilisation(member.utilisation) if member.valid else "?"
        drawing.label_member(model.member_numbers[member.name], text, 2.2 if member.passed else 5)
    return canvas.svg(name)


def draw_key(has_joints: bool, has_purlins: bool, has_springs: bool, joint: str = "joint") -> Markup:
    canvas = Canvas(np.array([PAGE_WIDTH, 26.0]))
    level, step = 17.0, 28.0
    for band, colour in enumerate(BANDS):
        box = np.array([(0, -3.5), (step, -3.5), (step, 3.5), (0, 3.5)])
        canvas.areas([box + np.array([32 + band * step, level])], colour)
    for band in range(len(BANDS) + 1):
        canvas.label([Label(f"{band / len(BANDS):.1f}", np.array([32 + band * step, 7.0]))])

    def caption(text: str, left: float) -> None:
        canvas.label([Label(text, np.array([left + width_of(text) / 2, level]))])

    for left, kind, text in ((200, FAILED, "fails"), (275, NOT_COVERED, "not covered")):
        _draw_members(canvas, np.array([[(left, level), (left + 26, level)]]), np.array([kind]), 1.0)
        if has_joints:
            _draw_joints(canvas, np.array([(left + 35, level)]), np.array([kind]), 1.0)
        caption(text, left + (42 if has_joints else 30))
    if has_joints:
        _draw_joints(canvas, np.array([(382, level)]), np.array([BANDS[2]]), 1.0)
        caption(joint, 387)
    if has_purlins:
        canvas.areas([_PURLIN + np.array([430, level - 4.7])], "white", INK)
        caption("purlin", 434)
    if has_springs:
        canvas.lines([SPRING + np.array([468, level + 6.5])], INK, 0.7)
        caption("spring", 474)
    return canvas.svg("key")


def _kind(result: Verdict) -> str:
    if not result.passed:
        return FAILED if result.valid else NOT_COVERED
    return BANDS[max(math.ceil(result.utilisation * len(BANDS)) - 1, 0)]


def _draw_members(canvas: Canvas, lines: np.ndarray, kinds: np.ndarray, weight: float) -> None:
    for colour in BANDS:
        canvas.lines(lines[kinds == colour], colour, 2.2 * weight)
    canvas.lines(lines[kinds == NOT_COVERED], NOT_COVERED, 3.4 * weight)
    canvas.lines(lines[kinds == NOT_COVERED], INK, 3.4 * weight, linestyle=(0, (0.4, 1.1)))
    canvas.lines(lines[kinds == FAILED], FAILED, 3.4 * weight)
    canvas.marks(lines[kinds == FAILED].mean(axis=1), "X", 7 * weight, "white")


def _draw_joints(canvas: Canvas, points: np.ndarray, kinds: np.ndarray, weight: float) -> None:
    for colour in BANDS:
        canvas.marks(points[kinds == colour], "o", 5.5 * weight, colour)
    canvas.marks(points[kinds == NOT_COVERED], "D", 6.5 * weight, NOT_COVERED)
    canvas.marks(points[kinds == FAILED], "s", 8 * weight, FAILED)
    canvas.marks(points[kinds == FAILED], "X", 7 * weight, "white")
    if weight == 1:  # in a crowd there would be no room left for any label
        for point in points:
            canvas.room.reserve(point, 5, 5)


def _draw_connections(design: Design, drawing: Drawing, weight: float) -> None:
    """A frame's are a little way along their braces, since several share a node."""
    if not design.connections:
        return
    if design.model.portal:
        places = drawing.nodes[[design.model.node_numbers[name] for name in design.connections]]
        _draw_joints(drawing.canvas, places, np.array([_kind(each) for each in design.connections.values()]), weight)
        return
    sites = framing_of(design).sites
    nodes = drawing.place(np.array([(site.point[0], 0, site.point[1]) for site in sites]))
    places = nodes + min(11.0, drawing.member_size / 5) * np.array([np.sum(site.directions, axis=0) for site in sites])
    _draw_joints(drawing.canvas, places, np.array([_kind(design.connections[site.name]) for site in sites]), weight)


def _draw_purlins(design: Design, drawing: Drawing) -> None:
    roof, model = roof_loading(design), design.model
    if roof is None:
        return
    chord = np.array([model.nodes[name] for name in model.nodes_along(RAFTERS if model.portal else TOP_CHORD)])
    points = drawing.place(np.transpose([np.interp(roof.purlins, chord[:, 0], along) for along in chord.T]))
    drawing.canvas.areas(points[:, None] + _PURLIN, "white", INK)
    for point in points:
        drawing.canvas.room.reserve(point + _PURLIN.mean(axis=0), 2.6, 4)
