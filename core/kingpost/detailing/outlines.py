"""The outline of a section as it is made, in (y, z) about its centroid."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from kingpost.detailing.contours import Contour, Corner, circle, flattened, rectangle, sides
from kingpost.sections import Section, Shape
from kingpost.sections.angles import one_of_pair
from kingpost.sections.channels import lipped_channel
from kingpost.sections.cross_section import is_pair
from kingpost.sections.extents import bounds_of, is_round

_QUARTER = math.tan(math.pi / 8)


class Outline(NamedTuple):
    """Anticlockwise points (n, 2). A tube's `inner` ones lie across the wall from its `outer` ones, one for one."""

    outer: np.ndarray
    inner: np.ndarray | None


def is_tube(section: Section) -> bool:
    return section.shape in (Shape.CHS, Shape.RHS)


def single_of(s: Section) -> Section:
    """The angle or the channel of which two are back to back, or else the section itself."""
    if s.shape == Shape.DOUBLE_CHANNEL:
        return lipped_channel(s.depth, s.width, s.lip, s.wall, s.inner_radius)
    return one_of_pair(s) if s.shape == Shape.DOUBLE_ANGLE else s


def contours_of(section: Section) -> tuple[Contour, Contour | None]:
    """The outside and any bore. An angle's connected leg runs along +z; its other, and a channel's flanges, +y."""
    s, (left, bottom, y, z) = section.as_made, bounds_of(section)
    if is_round(s):
        return circle(z), circle(z - s.wall) if s.shape == Shape.CHS else None
    if s.shape == Shape.RHS:
        return _rounded(y, z, s.outer_radius), _rounded(y - s.wall, z - s.wall, s.inner_radius)
    if s.shape == Shape.I:
        return _i_section(y, z, s.wall / 2, z - s.flange, s.inner_radius), None
    if s.shape == Shape.ANGLE:
        return tuple(Corner(u + left, v + bottom, bulge) for u, v, bulge in _angle(s)), None
    if s.shape == Shape.CHANNEL:
        return _channel(s, left, y, z), None
    if is_pair(s):
        raise ValueError(f"{s.name} is two bars")
    return rectangle(left, bottom, y, z), None


@lru_cache(maxsize=256)
def outline_of(section: Section, steps: int = 48) -> Outline:
    """With `steps` sides to a full turn."""
    outer, inner = contours_of(section)
    step = math.tau / steps
    return Outline(flattened(outer, step), None if inner is None else flattened(inner, step))


def _rounded(y: float, z: float, radius: float) -> Contour:
    r = max(radius, 1e-5)  # so that a sharp bore has as many points as the outside
    half = [(y, z - r, _QUARTER), (y - r, z, 0.0), (r - y, z, _QUARTER), (-y, z - r, 0.0)]
    return tuple(Corner(sign * u, sign * v, bulge) for sign in (1, -1) for u, v, bulge in half)


def _i_section(y: float, z: float, web: float, inside: float, r: float) -> Contour:
    roots = [(web + r, -inside, -_QUARTER), (web, r - inside, 0.0), (web, inside - r, -_QUARTER), (web + r, inside, 0)]
    between = roots if r else [(web, -inside, 0.0), (web, inside, 0.0)]
    half = [(y, -z, 0.0), (y, -inside, 0.0), *between, (y, inside, 0.0), (y, z, 0.0)]
    return tuple(Corner(sign * u, sign * v, bulge) for sign in (1, -1) for u, v, bulge in half)


def _channel(s: Section, back: float, toe: float, top: float) -> Contour:
    """Round the outside from the upper lip to the lower, and back along the inside."""

    def skin(inset: float, r: float) -> list[Corner]:
        left, right, z, tip = back + inset, toe - inset, top - inset, top - s.lip
        bends = [(right, z - r, _QUARTER), (right - r, z, 0), (left + r, z, _QUARTER), (left, z - r, 0)]
        bends += [(left, r - z, _QUARTER), (left + r, -z, 0), (right - r, -z, _QUARTER), (right, r - z, 0)]
        return [Corner(*each) for each in ((right, tip, 0), *bends, (right, -tip, 0))]

    inside = skin(s.wall, s.inner_radius)[::-1]
    backwards = [Corner(at.x, at.y, -after.bulge + 0.0) for at, after in sides(tuple(inside))]
    # A sharp corner has no bend, and a lip may be all bend.
    corners = sides((*skin(0.0, s.outer_radius), *backwards))
    return tuple(at for at, after in corners if math.dist(at[:2], after[:2]) > 1e-9)


def _angle(s: Section) -> list[tuple[float, float, float]]:
    b, h, t, root, toe = s.width, s.depth, s.wall, s.inner_radius, min(s.outer_radius, 0.999 * s.wall)
    return [
        (0.0, 0.0, 0.0),
        (b, 0.0, 0.0),
        *([(b, t - toe, _QUARTER), (b - toe, t, 0.0)] if toe else [(b, t, 0.0)]),
        *([(t + root, t, -_QUARTER), (t, t + root, 0.0)] if root else [(t, t, 0.0)]),
        *([(t, h - toe, _QUARTER), (t - toe, h, 0.0)] if toe else [(t, h, 0.0)]),
        (0.0, h, 0.0),
    ]
