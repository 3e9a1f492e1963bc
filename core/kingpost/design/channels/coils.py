"""A strip of steel, and the lipped channels that may be folded from it.

Its shapes have two free variables: the lip ratio c / b, within `lip_ratio_range`, and the depth, within `depth_range`.
"""

from __future__ import annotations

from itertools import product
from typing import NamedTuple

import numpy as np

from kingpost.codes.en1993_1_3.scope import LIP_RATIOS, MOST_FLANGE_RATIO, MOST_LIP_RATIO, MOST_WEB_RATIO
from kingpost.errors import InputError
from kingpost.rules import Floats
from kingpost.sections import Section, Shape
from kingpost.sections.channels import bend_deduction, lipped_channel
from kingpost.sections.cross_section import is_channel
from kingpost.units import mm

# What a roll former can make and a bolt can fit, after Phan et al.
DEPTHS, LEAST_FLANGE, LEAST_LIP = (100 * mm, 400 * mm), 40 * mm, 10 * mm
STEP = 0.1 * mm
_HAIR = 1e-9


class Coil(NamedTuple):
    """The strip for one channel, and how it is to be folded. `lip` is given only if it is fixed."""

    width: float
    wall: float
    radius: float = 0.0
    lip: float | None = None
    pair: bool = False

    @property
    def girth(self) -> float:
        """h + 2 b + 2 c, in outer sizes."""
        return self.width + bend_deduction(self.wall, self.radius)


class Folds(NamedTuple):
    """Outer sizes, as floats or arrays."""

    depth: Floats
    width: Floats
    lip: Floats


def coil_width(section: Section) -> float:
    """The width of the strip from which a channel, or each of a pair, is folded: the length of its mid-line."""
    if not is_channel(section):
        raise InputError(f"{section.name} is not a lipped channel: name one such as 'C 200x70x15x2' or '2C20020'")
    return section.depth + 2 * section.width + 2 * section.lip - bend_deduction(section.wall, section.inner_radius)


def coil_of(section: Section) -> Coil:
    pair = section.shape == Shape.DOUBLE_CHANNEL
    return Coil(round(coil_width(section), 12), section.wall, section.inner_radius, None, pair)


def lip_ratio_range(coil: Coil) -> tuple[float, float] | None:
    """The least and the greatest c / b that leave some depth within every bound; None if the coil has no shape."""
    low, high = LIP_RATIOS
    for (a, u, v), (A, U, V) in product(*_flange_bounds(coil)):
        slope, room = a * V - A * v, A * u - a * U  # the lower bound is the lesser while slope q <= room
        if slope > 0:
            high = min(high, room / slope)
        elif slope < 0:
            low = max(low, room / slope)
        elif room < 0:
            return None
    return (low, max(low, high)) if low <= high + _HAIR else None


def depth_range(coil: Coil, lip_ratio: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest depth at this c / b."""
    lower, upper = ([a / (u + v * lip_ratio) for a, u, v in bounds] for bounds in _flange_bounds(coil))
    return coil.girth - 2 * (1 + lip_ratio) * np.min(upper, 0), coil.girth - 2 * (1 + lip_ratio) * np.max(lower, 0)


def folds_of(coil: Coil, depth: Floats, lip_ratio: Floats) -> Folds:
    width = (coil.girth - depth) / (2 * (1 + lip_ratio))
    return Folds(depth, width, lip_ratio * width)


def rounded_near(coil: Coil, near: Folds, steps: int) -> Folds:
    """Arrays of every shape in whole `STEP`s, and within the bounds, whose flange and lip are this close to those.

    The depth takes what is left of the strip, rounded down. A fixed lip is not rounded.
    """
    offsets = np.arange(-steps, steps + 1)
    widths, lips = ((round(size / STEP) + offsets) * STEP for size in (near.width, near.lip))
    width, lip = (each.ravel() for each in np.meshgrid(widths, lips if coil.lip is None else [coil.lip]))
    depth = np.floor((coil.girth - 2 * width - 2 * lip + _HAIR) / STEP) * STEP
    within = (lip >= LIP_RATIOS[0] * width - _HAIR) & (lip <= LIP_RATIOS[1] * width + _HAIR)
    for size, (least, most) in zip((depth, width, lip), _size_bounds(coil)):
        within &= (size >= least - _HAIR) & (size <= most + _HAIR)
    within &= depth > 2 * lip + _HAIR
    return Folds(depth[within], width[within], lip[within])


def section_of(coil: Coil, folds: Folds) -> Section:
    return lipped_channel(folds.depth, folds.width, folds.lip, coil.wall, coil.radius, pair=coil.pair)


def _size_bounds(coil: Coil) -> tuple[tuple[float, float], ...]:
    """Of the depth, the flange and the lip."""
    t, corner = coil.wall, coil.wall + coil.radius
    least_lip, most_lip = max(LEAST_LIP, corner, coil.lip or 0.0), min(MOST_LIP_RATIO * t, coil.lip or np.inf)
    return (
        (DEPTHS[0], min(DEPTHS[1], MOST_WEB_RATIO * t)),
        (max(LEAST_FLANGE, 2 * corner + STEP), MOST_FLANGE_RATIO * t),
        (least_lip, most_lip),
    )


def _flange_bounds(coil: Coil) -> tuple[list[tuple[float, int, int]], ...]:
    """The lower and the upper bounds on b, each as (a, u, v) for a / (u + v q), where q is c / b."""
    (least_h, most_h), (least_b, most_b), (least_c, most_c) = _size_bounds(coil)
    lips_apart = (coil.girth - STEP, 2, 4)
    return (
        [(least_b, 1, 0), (least_c, 0, 1), (coil.girth - most_h, 2, 2)],
        [(most_b, 1, 0), (most_c, 0, 1), (coil.girth - least_h, 2, 2), lips_apart],
    )
