"""Dimensions as ISO 129-1 draws them. Points are on paper, and `factor` is the ratio of the view's scale."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from kingpost.drawing.lettering import text_width
from kingpost.drawing.paper import Angle, Arc, Dimension, Item, Line, Text
from kingpost.drawing.paragraphs import BODY
from kingpost.drawing.strokes import ARROW, arrowhead, heading, line, point, readable

LAYER = "DIMENSIONS"

_LIFT = 1.4  # of a value above its line
_GAP, _OVERRUN = 1.0, 1.5  # of an extension line: at the feature, and beyond the dimension line
_PITCH = BODY + 1.3  # between running values


def linear(
    start: np.ndarray,
    end: np.ndarray,
    through: np.ndarray,
    angle: float,
    value: str,
    factor: float,
    shift: float | None = None,
) -> Dimension:
    """Along `angle`. The value is `shift` from the middle; left out, in the middle or, if that is too tight, beside."""
    angle = readable(angle)
    along, up = heading(angle), heading(angle + 90)
    start, end, through = (np.asarray(each, dtype=float) for each in (start, end, through))
    feet = [through + along * ((each - through) @ along) for each in (start, end)]
    first, last = sorted(feet, key=lambda foot: foot @ along)
    half, half_text = float((last - first) @ along) / 2, text_width(value, BODY) / 2
    if shift is None:
        shift = 0.0 if half > half_text + 1 else half + ARROW + 1 + half_text
    outward = 1 if half > ARROW + 0.5 else -1
    reach, middle = half + (ARROW + 1.5) * (outward < 0), (first + last) / 2
    low, high = min(-reach, shift - half_text if shift else 0), max(reach, shift + half_text if shift else 0)
    lines = [line(LAYER, middle + low * along, middle + high * along)]
    lines += [arrowhead(first, -outward * along, LAYER), arrowhead(last, outward * along, LAYER)]
    lines += [*_extension(start, feet[0]), *_extension(end, feet[1])]
    text = Text(value, point(middle + shift * along + _LIFT * up), BODY, "centre", angle, LAYER)
    return Dimension(point(start), point(end), point(through), angle, factor, text, tuple(lines))


def linear_options(
    start: np.ndarray, end: np.ndarray, throughs: Sequence[np.ndarray], angle: float, value: str, factor: float
) -> Iterator[list[Item]]:
    """For `Canvas.choose`: on each line in turn, with the value at one place after another."""
    half, half_text = abs(float((end - start) @ heading(angle))) / 2, text_width(value, BODY) / 2
    spare, beside = half - half_text - 1, half + ARROW + 1 + half_text
    inside = [share * spare for share in (0, 0.2, -0.2, 0.45, -0.45, 0.8, -0.8)] if spare > 0 else []
    for through in throughs:
        for shift in (*inside, beside, -beside, beside + 5, -beside - 5):
            yield [linear(start, end, through, angle, value, factor, shift)]


def running(
    datum: np.ndarray,
    features: Sequence[tuple[np.ndarray, str]],
    through: np.ndarray,
    outward: float,
    factor: float,
) -> list[Item]:
    """Each feature's value from one datum, on one line through a point. The values stand beyond it, towards `outward`.

    Values that would touch are moved apart, and a bent line leads to each. Of features with one value, the nearest
    to the line is kept.
    """
    angle, text_angle, out = readable(outward + 90), readable(outward), heading(outward)
    along, datum, through = heading(angle), np.asarray(datum, dtype=float), np.asarray(through, dtype=float)
    nearest = {value: np.asarray(at) for at, value in sorted([(datum, "0"), *features], key=lambda f: f[0] @ out)}
    ordered = sorted(nearest.items(), key=lambda each: each[1] @ along)
    places = [float((at - through) @ along) for _, at in ordered]
    spread, zero = _spread(places), float((datum - through) @ along)
    rise = 2.0 + min(max(abs(a - b) for a, b in zip(places, spread)), 4.0)
    align = "left" if heading(text_angle) @ out > 0 else "right"
    items: list[Item] = [line(LAYER, through + places[0] * along, through + places[-1] * along)]
    dimensions, to_datum = [], []
    for number, ((value, at), place, moved) in enumerate(zip(ordered, places, spread)):
        foot, head = through + place * along, through + moved * along + rise * out
        text_at = head + 0.9 * out - BODY / 2 * heading(text_angle + 90)
        text = Text(value, point(text_at), BODY, align, text_angle, LAYER)
        lines = [*_extension(at, foot, overrun=0.0), line(LAYER, foot, foot + _OVERRUN * out, head)]
        if value == "0":
            items, to_datum = [*items, Arc(point(foot), 0.8, LAYER), text], lines
            continue
        sense = 1 if place > zero else -1
        before = places[number - sense] if 0 <= number - sense < len(places) else zero
        crowded = abs(place - before) < ARROW + 0.5  # where a dot stands for the arrowhead
        lines.append(_dot(foot) if crowded else arrowhead(foot, sense * along, LAYER))
        dimensions.append(Dimension(point(datum), point(at), point(through), angle, factor, text, tuple(lines)))
    if not dimensions:
        return [*items, *to_datum]
    return [*items, dimensions[0]._replace(lines=(*dimensions[0].lines, *to_datum)), *dimensions[1:]]


def angular(centre: np.ndarray, radius: float, start: float, end: float, value: str, share: float = 0.5) -> Angle:
    """Anticlockwise from `start` to `end`, with the value upright outside the arc, at this share of the way round."""
    sweep = (end - start) % 360
    towards = heading(start + share * sweep)
    clear = abs(towards[0]) * text_width(value, BODY) / 2 + abs(towards[1]) * BODY / 2 + 1.0
    text = Text(value, point(centre + (radius + clear) * towards - (0, BODY / 2)), BODY, "centre", 0.0, LAYER)
    lean = math.degrees(ARROW / 2 / radius)
    ends = ((start, start + lean - 90), (end, end - lean + 90))
    arrows = (arrowhead(centre + radius * heading(at), heading(way), LAYER) for at, way in ends)
    start, end = start % 360, end % 360
    return Angle(point(centre), radius, start, end, text, (Arc(point(centre), radius, LAYER, start, end), *arrows))


def _extension(feature: np.ndarray, foot: np.ndarray, overrun: float = _OVERRUN) -> list[Line]:
    length = math.dist(feature, foot)
    if length <= _GAP:
        return []
    way = (foot - feature) / length
    return [line(LAYER, feature + _GAP * way, foot + overrun * way)]


def _dot(centre: np.ndarray) -> Line:
    return Line(np.array([centre + 0.4 * heading(angle) for angle in range(0, 360, 45)]), LAYER, True, True)


def _spread(places: list[float]) -> list[float]:
    """The nearest places, in the same order, that are a pitch apart: crowds are pooled about their middles."""
    pools: list[tuple[float, int]] = []
    for number, place in enumerate(places):
        mean, count = place - number * _PITCH, 1
        while pools and pools[-1][0] > mean:
            other, others = pools.pop()
            mean, count = (mean * count + other * others) / (count + others), count + others
        pools.append((mean, count))
    means = [mean for mean, count in pools for _ in range(count)]
    return [mean + number * _PITCH for number, mean in enumerate(means)]
