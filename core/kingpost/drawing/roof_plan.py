"""The plan of repeated trusses or portals, with the building's length across the sheet."""

from __future__ import annotations

import numpy as np

from kingpost.detailing.parts import Bar
from kingpost.detailing.placement import Placement
from kingpost.detailing.steelwork import Assembly, Steelwork
from kingpost.drawing.canvas import Canvas
from kingpost.drawing.captions import captioned, notes_in_columns
from kingpost.drawing.figures import Figures
from kingpost.drawing.labels import call_out, on_a_shelf, write_along
from kingpost.drawing.layout import Subject
from kingpost.drawing.members import end_points
from kingpost.drawing.paper import Text
from kingpost.drawing.paragraphs import BODY
from kingpost.drawing.scales import Scale
from kingpost.drawing.strokes import Block, line
from kingpost.drawing.tables import Column, table
from kingpost.drawing.tiers import BELOW, LEFT, RIGHT, Tiers
from kingpost.drawing.views import View
from kingpost.units import mm

_PLAN = Placement(np.zeros(3), np.array([[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 0.0, 1.0]]))
_LEGIBLE_BAY = 24.0
_MOST_BAYS_MARKED = 3
_OF_PURLINS = ("Each purlin is one bay long, and is dimensioned to its centroid, on plan. Every bay is alike.",)
_OF_PURLINS_AND_TIES = (
    "Purlins are full lines and ties are dashed. Each is one bay long, and every bay is alike.",
    "Purlins and ties are dimensioned to where their cleats meet the chord's axis, on plan.",
)


def roof_plan(steelwork: Steelwork) -> Subject:
    count, model = steelwork.shop.trusses, steelwork.design.model
    figures = Figures(steelwork.design.criteria.units)
    pieces = [each for each in steelwork.assemblies if each.role not in ("purlin", "tie")]
    rails = [each for each in steelwork.assemblies if each.role in ("purlin", "tie") and each.bay == 1]
    first, second = (next(each for each in pieces if each.bay == bay) for bay in (1, 2))
    spacing, across = float((second.view.origin - first.view.origin)[1]), model.coordinates[:, 0]
    places = _setting_out(steelwork, rails)
    marks = ", ".join(dict.fromkeys(each.mark for each in pieces if each.bay == 1))
    plural, datum = ("frames", "the left column") if model.portal else ("trusses", "the truss's end")

    def views(scale: Scale) -> Block:
        view, step = View(_PLAN, scale), np.array([spacing * scale.factor, 0.0])
        ends = view.paper(model.coordinates[[across.argmin(), across.argmax()]])
        canvas, axes = Canvas(line("FRAME", *(ends + n * step)) for n in range(count)), _axes_of(rails, view)
        for rail, (start, end) in zip(rails, axes):
            canvas.add([line("OUTLINE" if rail.role == "purlin" else "HIDDEN", start, end + (count - 2) * step)])
        for number in (count, *range(1, count)):
            x, y = (ends[0] + (number - 1) * step).tolist()
            canvas.choose([[Text(str(number), (x, y + 3), BODY, "centre", bold=True)]])
        tiers = Tiers(canvas, view, figures, 10.0)
        if not tiers.running(BELOW, ends[1], [ends[1] + n * step for n in range(count)]):
            tiers.between(BELOW, ends[1], ends[1] + (count - 1) * step, f" = {count - 1} × {figures.length(spacing)}")
        tiers.between(RIGHT, *(ends + (count - 1) * step))
        for role in ("purlin", "tie"):
            points = [view.paper(place) for rail, place in zip(rails, places) if rail.role == role]
            tiers.running(LEFT, ends[0], points, sense=-1)
        bays = [n * step for n in range(min(count - 1, _MOST_BAYS_MARKED))]
        for rail, axis in zip(rails, axes):
            text = f"{rail.mark} {rail.role}"
            if not any(write_along(canvas, axis + shift, 0.0, text) for shift in bays):
                call_out(canvas, axis.mean(axis=0) + np.array(bays), on_a_shelf(text))
        return captioned(canvas.block(), f"ROOF PLAN  {scale.text}")

    def tables(room: tuple[float, float]) -> list[Block]:
        notes = [f"{count} {plural}, numbered at the top, at {figures.with_unit(spacing)}. Each is made of {marks}."]
        notes += (_OF_PURLINS if rails else ()) if model.portal else _OF_PURLINS_AND_TIES
        rows = [
            [_line_of(rail), rail.mark, rail.parts[0].profile, figures.length(place[0] - across.min())]
            for rail, place in zip(rails, places)
        ]
        columns = [Column("Line"), Column("Mark"), Column("Section"), Column(f"From {datum}", "right")]
        listed = table("IN EACH BAY", columns, rows, room) if rows else []
        return [*notes_in_columns("NOTES", [(note, False) for note in notes], room), *listed]

    extent = (count - 1) * spacing, float(np.ptp(across))
    return Subject(extent, (70.0, 55.0), min(spacing / _LEGIBLE_BAY, max(extent) / 150) / mm, views, tables)


def _line_of(rail: Assembly) -> str:
    return rail.name.partition(": ")[2]


def _setting_out(steelwork: Steelwork, rails: list[Assembly]) -> list[np.ndarray]:
    """In the first truss's plane: where each one's cleat meets the chord's axis or, with no cleat, its centroid."""
    cleats = {each.name: each.views[0].origin for each in steelwork.junctions if each.views}
    points = (cleats.get(_line_of(rail), rail.parts[0].placement.origin) for rail in rails)
    return [np.array([x, steelwork.design.model.coordinates[0, 1], z]) for x, _, z in points]


def _axes_of(rails: list[Assembly], view: View) -> list[np.ndarray]:
    """On paper, from left to right."""
    found = (view.paper(end_points(bar)) for rail in rails for bar in rail.parts if isinstance(bar, Bar))
    return [ends[np.argsort(ends[:, 0])] for ends in found]
