"""The dimensioned views of one bar, as it lies on a machine: its start is at the left."""

from __future__ import annotations

import math

import numpy as np

from kingpost.detailing.cuts import End
from kingpost.detailing.lying import Lying
from kingpost.detailing.parts import Bar
from kingpost.detailing.profiling import span_between, traced
from kingpost.detailing.sawing import Cut
from kingpost.drawing.broken_bar import Broken, view_of, with_true_factors
from kingpost.drawing.canvas import Canvas
from kingpost.drawing.dimensions import LAYER, angular, linear, linear_options, running
from kingpost.drawing.figures import Figures
from kingpost.drawing.paper import Text
from kingpost.drawing.part_captions import is_central
from kingpost.drawing.plate_figure import centre_marks
from kingpost.drawing.section_figure import section_figure
from kingpost.drawing.strokes import Block, joined, line
from kingpost.sections.extents import is_round
from kingpost.units import mm

_NEAR, _ROW = 7.0, 7.0  # from the steel to the first dimension line, and on to the next
_IN_PLANE = 1e-3


def bar_figure(bar: Bar, laid: Lying, cuts: tuple[list[Cut], list[Cut]], shown: Broken, figures: Figures) -> Block:
    """The front, with the section at its right. The top and the bottom are added if they show something more."""
    front = _Side(bar, laid, shown, figures, "front").drawn(cuts)
    section = section_figure(laid, shown.scale, figures)
    blocks = [front, section.moved(front.box.right + 6 - section.box.left, 0.0)]
    top, bottom = (_slot_corners(laid, side) for side in ("top", "bottom"))
    if top or any(
        cut.long_side is not None and abs(math.sin(cut.long_side)) > _IN_PLANE for end in cuts for cut in end
    ):
        above = _Side(bar, laid, shown, figures, "top").drawn(cuts)
        blocks.append(above.moved(0.0, front.box.top + 4 - above.box.bottom))
    if bottom and (len(top) != len(bottom) or not np.allclose(top, bottom, atol=figures.step / 2)):
        below = _Side(bar, laid, shown, figures, "bottom").drawn(cuts)
        blocks.append(below.moved(0.0, front.box.bottom - 4 - below.box.top))
    return joined(blocks)


def _slot_corners(laid: Lying, side: str) -> list[tuple[float, float]]:
    """Those within the bar's length: (X, Y) in the web, and (X, Z) in the top or the bottom wall."""
    wall, corners = laid.section.flange or laid.section.wall, []
    for outline, rear, front in laid.slots:
        low, high = outline[:, 1].min(), outline[:, 1].max()
        if side == "front":
            through = front > laid.width / 2 > rear and (rear <= 0 or (low > 0 or high < laid.height))
            corners += [(x, min(max(y, 0.0), laid.height)) for x, y in outline.tolist() if through]
        elif span := span_between(outline, *((laid.height - wall, laid.height) if side == "top" else (0.0, wall))):
            corners += [(x, min(max(z, 0.0), laid.width)) for x in span for z in (rear, front)]
    return [(x, across) for x, across in corners if mm / 2 < x < laid.length - mm / 2]


class _Side:
    """One view. Its own heights are Y in the front view, and Z in the others, from the lower edge on paper."""

    def __init__(self, bar: Bar, laid: Lying, shown: Broken, figures: Figures, side: str) -> None:
        self.laid, self.shown, self.figures, self.side = laid, shown, figures, side
        self.breadth = laid.height if side == "front" else laid.width
        self.top = self.breadth * shown.scale.factor
        self.canvas = Canvas(view_of(bar, laid, shown, side))
        corners = _slot_corners(laid, side)
        self.corners = [(x, self.breadth - across if side == "top" else across) for x, across in corners]

    def drawn(self, cuts: tuple[list[Cut], list[Cut]]) -> Block:
        laid, shown, canvas = self.laid, self.shown, self.canvas
        holes = [(hole.u, hole.v) for hole in laid.holes] if self.side == "front" else []
        if is_round(laid.section):
            canvas.add([line("AXES", (-2, self.top / 2), (shown.width + 2, self.top / 2))])
        for hole, at in zip(laid.holes, holes):
            canvas.add(centre_marks(shown.point(*at), hole.diameter / 2 * shown.scale.factor))
        edges = [self._edge(end) for end in laid.ends]
        for end, edge, own in zip(laid.ends, edges, cuts):
            self._set_backs(end, edge)
            self._angles(end, edge, own)
        self._along([*holes, *self.corners])
        self._across([*holes, *([] if all(is_central(slot, laid) for slot in laid.slots) else self.corners)])
        if self.side == "front":
            tips = [
                shown.point(x, edge[np.abs(edge[:, 0] - x).argmin(), 1]) for x, edge in zip((0, laid.length), edges)
            ]
            level = np.array([0.0, canvas.box.bottom - _ROW])
            overall = linear(
                tips[0], tips[1], level, 0, self.figures.length(laid.length), laid.length / mm / shown.width
            )
            canvas.add([overall])
        else:
            canvas.add([Text(f"From {'above' if self.side == 'top' else 'below'}", (0.0, canvas.box.bottom - 4.5))])
        return canvas.block()

    def _edge(self, end: End) -> np.ndarray:
        """Points (X, height) of the end, on the side that is nearest."""
        laid, half = self.laid, self.breadth / 2

        def along(heights: np.ndarray) -> np.ndarray:
            bulge = np.sqrt(np.maximum(half**2 - (heights - half) ** 2, 0))
            other = laid.width if self.side == "front" else laid.height
            near = half + bulge if is_round(laid.section) else np.full(len(heights), other)
            yz = {"front": (heights, near), "top": (near, self.breadth - heights), "bottom": (other - near, heights)}
            return np.clip(end.at(np.column_stack(yz[self.side])), 0, laid.length)

        return traced(along, np.linspace(0, self.breadth, 9))

    def _set_backs(self, end: End, edge: np.ndarray) -> None:
        """From the tip to where the cut crosses the upper and the lower edge."""
        x, figures = 0.0 if end.sense > 0 else self.laid.length, self.figures
        at = np.abs(edge[:, 0] - x).argmin()
        if np.ptp(edge[:, 0]) < figures.step / 2:
            return
        tip = self.shown.point(x, edge[at, 1])
        for corner, level, way in ((edge[0], 0.0, -1), (edge[-1], self.top, 1)):
            if abs(corner[0] - x) >= figures.step / 2:
                levels = [np.array([0.0, level + way * (_NEAR + row * _ROW)]) for row in range(4)]
                value, ratio = figures.length(abs(corner[0] - x)), self.shown.scale.ratio
                self.canvas.choose(linear_options(tip, self.shown.point(*corner), levels, 0, value, ratio))
        if 0 < at < len(edge) - 1 and end.planes is not None:
            levels = [tip - (end.sense * (_NEAR + row * _ROW), 0.0) for row in range(4)]
            foot, value = self.shown.point(*edge[0]), figures.length(edge[at, 1])
            self.canvas.choose(linear_options(foot, tip, levels, 90, value, self.shown.scale.ratio))

    def _angles(self, end: End, edge: np.ndarray, cuts: list[Cut]) -> None:
        """Of a single mitre that is seen on edge, from square, at its tip."""
        (dx, dy), at = edge[-1] - edge[0], 0 if end.sense * (edge[-1, 0] - edge[0, 0]) > 0 else -1
        if len(cuts) > 1 or cuts[0].radius or abs(math.atan2(abs(dx), dy) - cuts[0].angle) > _IN_PLANE:
            return
        if cuts[0].angle * self.top < 4:  # no room for arrowheads: the words give it
            return
        way = -1 if at else 1
        tip, square, slant = self.shown.point(*edge[at]), 90.0 * way, math.degrees(math.atan2(way * dy, way * dx))
        start, finish = sorted((square, slant))
        value, upright = self.figures.angle(cuts[0].angle), line(LAYER, *(tip + np.outer((1, self.top), (0, way))))
        radii = (share * self.top for share in (0.6, 0.75, 0.45, 0.9))
        self.canvas.choose([angular(tip, radius, start, finish, value), upright] for radius in radii)

    def _along(self, features: list[tuple[float, float]]) -> None:
        """From the start, above the view."""
        if features:
            values = [(self.shown.point(*each), self.figures.length(each[0])) for each in features]
            level = np.array([0.0, self.canvas.box.top + _NEAR - 2])
            items = running(np.array([0.0, self.top]), values, level, 90, self.shown.scale.ratio)
            self.canvas.add(with_true_factors(items, {self.shown.x(x): x for x, _ in features}))

    def _across(self, features: list[tuple[float, float]]) -> None:
        """From the lower edge, at the left of the view."""
        inside = [each for each in features if mm / 2 < each[1] < self.breadth - mm / 2]
        if inside:
            values = [(self.shown.point(*each), self.figures.size(each[1])) for each in inside]
            level = np.array([self.canvas.box.left - _NEAR + 2, 0.0])
            self.canvas.add(running(np.zeros(2), values, level, 180, self.shown.scale.ratio))
