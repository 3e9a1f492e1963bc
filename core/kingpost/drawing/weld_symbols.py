"""Weld symbols in system A of ISO 2553: a symbol on the solid line is a weld on the arrow's side."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from kingpost.detailing.parts import Weld
from kingpost.drawing.canvas import Canvas
from kingpost.drawing.figures import Figures
from kingpost.drawing.labels import call_out
from kingpost.drawing.lettering import text_width
from kingpost.drawing.paper import Arc, Item, Line, Text
from kingpost.drawing.paragraphs import BODY
from kingpost.drawing.strokes import Block, box_round, line
from kingpost.drawing.views import Picture, View

_LAYER = "WELDS"
_SYMBOL, _SECOND_LINE, _LEAD_IN, _CIRCLE, _FLAG, _TAIL = 3.4, 1.0, 3.0, 1.3, 6.0, 2.0
_ON_AN_EDGE, _FROM_ANOTHER = 0.3, 7.0


def call_out_welds(canvas: Canvas, view: View, picture: Picture, welds: Sequence[Weld], figures: Figures) -> None:
    """Like welds that lie one behind another share a symbol, whose tail counts them."""
    places: dict[tuple[object, ...], list[Weld]] = {}
    for weld in welds:
        bounds = np.round(box_round(view.paper(weld.path)), 1).tolist()
        places.setdefault((*bounds, _words(weld, figures)), []).append(weld)
    paths = [view.paper(alike[0].path) for alike in places.values()]
    for at, alike in enumerate(places.values()):
        weld = max(alike, key=lambda each: round(each.path.mean(axis=0) @ view.placement.axes[2], 6))
        targets = _targets(paths[at], picture.edges.get(weld.parts[0]), [*paths[:at], *paths[at + 1 :]])
        words = f"{', '.join(each.name for each in alike)}: {_words(weld, figures)}"
        call_out(canvas, targets, partial(weld_symbol, weld, figures, count=len(alike)), words, _LAYER)


def weld_symbol(weld: Weld, figures: Figures, side: int, count: int = 1) -> Block:
    """From the leader's end, at the origin, towards `side`.

    In US units the arrow's side is under the line, so that it reads the same to someone who is used to AWS A2.4.
    """
    is_fillet = weld.kind == "fillet"
    size = figures.fillet(weld.throat) if is_fillet and weld.throat else ""
    is_seam = is_fillet and weld.designed and not weld.all_round
    length = figures.length(weld.length / (1 + weld.both_sides)) if is_seam else ""
    before, after = (text_width(text, BODY) + 1.0 for text in (size, length))
    lead = _LEAD_IN + 2.0 * weld.on_site
    reach = lead + before + _SYMBOL + after + 0.5
    x, arrow_side = (lead if side > 0 else 0.5 - reach) + before, -1 if figures.is_us else 1
    items: list[Item] = [line(_LAYER, (0, 0), (side * reach, 0))]
    for up in (1, -1) if weld.both_sides else (arrow_side,):
        shape = [(0, 0), (0, 1), (1, 0)] if is_fillet else [(0, 1), (0, 0), (0.8, 1)]  # or a single bevel
        items.append(Line(np.array(shape) * (_SYMBOL, up * _SYMBOL) + (x, 0), _LAYER))
        baseline = 0.9 if up > 0 else -0.9 - BODY
        items += [Text(size, (x - 0.8, baseline), align="right", layer=_LAYER)] if size else []
        items += [Text(length, (x + _SYMBOL + 0.6, baseline), layer=_LAYER)] if length else []
    if not weld.both_sides:  # a weld that is the same on both sides has no dashed line
        y, starts = -arrow_side * _SECOND_LINE, np.arange(lead - 0.5, reach - 1.0, 2.4)
        items += [line(_LAYER, (side * start, y), (side * min(start + 1.6, reach), y)) for start in starts]
    places = "" if count == 1 else "near and far" if count == 2 else f"{count} places"
    if tail := ", ".join(filter(None, (_tail_of(weld, figures), places))):
        fork = side * (reach + _TAIL)
        items.append(line(_LAYER, (fork, _TAIL), (side * reach, 0), (fork, -_TAIL)))
        items.append(Text(tail, (fork + side * 0.5, -BODY / 2), align="left" if side > 0 else "right", layer=_LAYER))
    if weld.all_round:
        items.append(Arc((0.0, 0.0), _CIRCLE, _LAYER))
    if weld.on_site:
        flag = np.array([(0, _FLAG), (side * 3.2, _FLAG - 1.0), (0, _FLAG - 2.0)])
        items += [line(_LAYER, (0, 0), (0, _FLAG)), Line(flag, _LAYER, closed=True, filled=True)]
    return Block.of(items)


def _words(weld: Weld, figures: Figures) -> str:
    size = figures.fillet(weld.throat) if weld.kind == "fillet" and weld.throat else ""
    how = {"all round": weld.all_round, "on both sides": weld.both_sides, "on site": weld.on_site}
    return " ".join(filter(None, (size, weld.kind, *filter(how.get, how), _tail_of(weld, figures))))


def _tail_of(weld: Weld, figures: Figures) -> str:
    if weld.kind != "fillet":
        return "CJP" if figures.is_us else "full penetration"
    return "NOT SIZED" if not weld.throat else "" if weld.designed else "nominal"


def _targets(path: np.ndarray, edges: np.ndarray | None, others: list[np.ndarray]) -> np.ndarray:
    """The ends and the middle of what can be seen of the weld, away from other welds."""
    import shapely

    if len(path) == 2:
        path = path[0] + np.linspace(0.1, 0.9, 5)[:, None] * (path[1] - path[0])
    elif edges is not None and len(edges):
        seen = shapely.distance(shapely.points(path), shapely.multilinestrings(edges)) < _ON_AN_EDGE
        path = path[seen] if seen.any() else path
    if others:
        with np.errstate(invalid="ignore"):  # old GEOS divides by the length of a weld that is seen end on
            apart = shapely.distance(shapely.points(path), shapely.MultiLineString(others))
        path = path[apart >= min(_FROM_ANOTHER, 0.8 * apart.max())]
    path = path[np.argsort(path[:, np.ptp(path, axis=0).argmax()], kind="stable")]
    return path[[0, -1, len(path) // 2]]
