"""The views of the general arrangement: an elevation and, of a structure that is not flat, a plan and an end view."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from kingpost.detailing.parts import Part
from kingpost.detailing.placement import Placement, lie_of
from kingpost.detailing.steelwork import Flange, Junction, Steelwork
from kingpost.drawing.camber_diagram import camber_diagram
from kingpost.drawing.canvas import Canvas
from kingpost.drawing.captions import captioned, projected_round, with_remarks
from kingpost.drawing.details import Reference
from kingpost.drawing.dimensions import linear_options
from kingpost.drawing.extents import outermost
from kingpost.drawing.figures import Figures
from kingpost.drawing.joint_views import core_of
from kingpost.drawing.labels import call_out, in_a_bubble, on_a_shelf, points_on
from kingpost.drawing.paragraphs import HEADING, shortened
from kingpost.drawing.scales import Scale
from kingpost.drawing.sketches import LONGEST_LABEL, leaders_within, mark_parts, name_nodes, sketch
from kingpost.drawing.strokes import Block, joined
from kingpost.drawing.tiers import ABOVE, BELOW, LEFT, RIGHT, Tiers, envelope
from kingpost.drawing.views import Picture, View
from kingpost.units import mm

FLAT = 5 * mm
_UP = np.array([0.0, 0.0, 1.0])
_LEGIBLE_MEMBER, _LEGIBLE_WHOLE = 22.0, 140.0  # on paper
_ON, _NEAR_THE_END = 0.01, 30.0


class ArrangementViews:
    """Of the first truss, if there are several."""

    def __init__(self, steelwork: Steelwork, references: Mapping[str, Reference]) -> None:
        model = steelwork.design.model
        self._steelwork, self._references, self._figures = (
            steelwork,
            references,
            Figures(steelwork.design.criteria.units),
        )
        self._pieces = [each for each in steelwork.assemblies if each.bay == 1 and each.role not in ("purlin", "tie")]
        self._parts = [part for piece in self._pieces for part in piece.parts]
        self._nodes, self._steel = np.array([steelwork.nodes[name] for name in model.nodes]), outermost(self._parts)
        lie = lie_of(model.coordinates).axes
        level = np.array([1.0, 0.0, 0.0]) if model.framing else lie[0] if abs(lie[0, 2]) < 0.5 else -lie[1]
        self._axes = Placement.of(model.coordinates[0], level, _UP)
        length, height, width = np.ptp(self._axes.to_local(self._steel), axis=0).tolist()
        _, self._is_high, self._is_wide = (np.ptp(self._axes.to_local(model.coordinates), axis=0) > FLAT).tolist()
        self.extent = length + width * (self._is_wide and self._is_high), height + width * self._is_wide
        self.margins = 55.0 + 45 * self._is_wide, 95.0 + 60 * self._is_wide + 45 * bool(steelwork.shop.camber)
        self.legible = min(float(np.median(model.lengths)) / _LEGIBLE_MEMBER, max(self.extent) / _LEGIBLE_WHOLE) / mm

    def at(self, scale: Scale) -> Block:
        elevation = View(self._axes, scale)
        views = {"PLAN": elevation.from_above()} if self._is_wide else {}
        views.update({"ELEVATION": elevation} if self._is_high or not views else {})
        views.update({"END VIEW": elevation.from_the_right()} if len(views) == 2 else {})
        # A tower is best labelled from the side.
        order = sorted(views, key=lambda name: -np.prod(np.ptp(views[name].paper(self._nodes), axis=0)))
        marks = [(piece.parts[0], piece.mark) for piece in self._pieces]
        nodes, blocks, remarks = set(self._steelwork.nodes), {}, []
        for name in order:
            view = views[name]
            canvas, picture = sketch(view, self._parts)
            if not self._dimension(canvas, view, name):
                remarks.append(f"The {name.lower()} has too many nodes to dimension: see the list of nodes.")
            if name == order[0] and (count := self._name_splices(canvas, view)):
                remarks.append(f"Splices that are not named here ({count}) are in the list of connections.")
            nodes = name_nodes(canvas, view, self._steelwork.nodes, nodes, self._parts)
            marks = mark_parts(canvas, view, picture, self._mark_trusses(canvas, picture, marks), bold=True)
            if self._steelwork.design.model.framing:
                self._refer(canvas, view)
            blocks[name] = captioned(canvas.block(), f"{name}  {scale.text}")
        remarks += [
            f"Nodes that are hidden or have no room for a name ({len(nodes)}) are in the list of nodes."
        ] * bool(nodes)
        remarks += [f"Pieces that are not marked here ({len(marks)}) are found by their position in the list."] * bool(
            marks
        )
        main = blocks.pop("ELEVATION", None) or blocks.pop("PLAN")
        if self._steelwork.shop.camber:
            diagram = camber_diagram(self._steelwork, elevation, self._figures)
            main = joined([main, diagram.moved(0, main.box.bottom - 8 - diagram.box.top)])
        return with_remarks(projected_round(main, blocks.get("PLAN"), blocks.get("END VIEW")), remarks)

    def _dimension(self, canvas: Canvas, view: View, name: str) -> bool:
        """Says whether every node on the outside could be given its running dimension."""
        model, nodes = self._steelwork.design.model, view.paper(self._nodes)
        tiers, members = Tiers(canvas, view, self._figures, 18.0), nodes[model.ends]
        low, high = envelope(members, nodes[:, 0])
        datum = nodes[np.lexsort((nodes[:, 1], nodes[:, 0].round(3)))[0]]
        lower, upper = nodes[nodes[:, 1] < low + _ON], nodes[nodes[:, 1] > high - _ON]
        if model.framing:
            lower = upper = nodes[nodes[:, 1] < nodes[:, 1].min() + _ON]
        upper = upper[~np.isin(upper[:, 0].round(2), lower[:, 0].round(2))]
        fits = [tiers.running(BELOW, datum, lower), tiers.running(ABOVE, datum, upper)]
        if name == "ELEVATION":
            tiers.running(ABOVE, datum, [view.paper(each.views[0].origin) for each in self._splices])
        width, height = np.ptp(nodes, axis=0)
        if name == "ELEVATION" and not model.framing and width > height:
            self._depths(canvas, view, tiers, nodes[:, 0], low, high)
        else:
            unsprung = view.paper(model.coordinates)
            first, _ = envelope(unsprung[model.ends][..., ::-1], unsprung[:, 1])
            leftmost = unsprung[unsprung[:, 0] < first + _ON]
            fits.append(tiers.running(LEFT, leftmost[leftmost[:, 1].argmin()], leftmost))
        if name != "END VIEW":
            steel = view.paper(self._steel)
            if name == "ELEVATION" or not self._is_high:
                tiers.overall(BELOW, steel)
            tiers.overall(RIGHT, steel)
        return all(fits)

    def _depths(
        self, canvas: Canvas, view: View, tiers: Tiers, x: np.ndarray, low: np.ndarray, high: np.ndarray
    ) -> None:
        """Between the chords' axes: at each end, and at the deepest place if that is deeper."""

        def ends(at: int) -> tuple[np.ndarray, np.ndarray]:
            return np.array([x[at], low[at]]), np.array([x[at], high[at]])

        first, last, depths = int(x.argmin()), int(x.argmax()), np.where(np.isfinite(high - low), high - low, 0.0)
        tiers.between(LEFT, *ends(first))
        tiers.between(RIGHT, *ends(last))
        deepest = int(np.lexsort((x, -depths.round(3)))[0])
        value = self._figures.length(depths[deepest] / view.scale.factor)
        if all(value != self._figures.length(depths[at] / view.scale.factor) for at in (first, last)):
            throughs = [np.array([x[deepest] + aside, 0.0]) for aside in (7, -4, 10, -7, 14, -11)]
            options = linear_options(*ends(deepest), throughs, 90, value, view.scale.ratio)
            if x[deepest] - x[first] < _NEAR_THE_END or not canvas.choose(options, off_parts=True):
                tiers.between(LEFT, *ends(deepest))

    @property
    def _splices(self) -> list[Junction]:
        return [each for each in self._steelwork.junctions if isinstance(each.result, Flange)]

    def _mark_trusses(self, canvas: Canvas, picture: Picture, marks: list[tuple[Part, str]]) -> list[tuple[Part, str]]:
        """Large, since each stands for many bars. Returns the other marks."""
        trusses = {piece.parts[0].name for piece in self._pieces if piece.role == "truss"} - picture.obscured
        return [
            (part, mark)
            for part, mark in marks
            if part.name not in trusses
            or not call_out(canvas, points_on(picture.edges[part.name]), on_a_shelf(mark, bold=True, height=HEADING))
        ]

    def _refer(self, canvas: Canvas, view: View) -> None:
        """From each connection to its detail. The list of connections has the same references."""
        # Two braces on one gusset share a detail, and need one bubble.
        junctions = {
            (self._references[each.name].number, *each.views[0].origin.round(3).tolist()): each
            for each in reversed(self._steelwork.junctions)
        }
        for junction in reversed(junctions.values()) if len(junctions) <= leaders_within(canvas) else ():
            reference, at = self._references[junction.name], view.paper(core_of(junction, self._steelwork).mean(axis=0))
            call_out(canvas, at[None], in_a_bubble(str(reference.number), reference.sheet))

    def _name_splices(self, canvas: Canvas, view: View) -> int:
        """Returns how many have no room."""
        splices = self._splices
        if len(splices) > leaders_within(canvas):
            return len(splices)
        labels = (
            on_a_shelf(shortened(each.name, LONGEST_LABEL), f"detail {self._references[each.name]}") for each in splices
        )
        return sum(
            not call_out(canvas, view.paper(each.views[0].origin)[None], label) for each, label in zip(splices, labels)
        )
