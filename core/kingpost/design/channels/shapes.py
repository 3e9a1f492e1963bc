"""The lipped channel of greatest bending resistance that can be folded from a coil."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Callable

import numpy as np

from kingpost.codes.en1993_1_3 import EffectiveSection
from kingpost.codes.en1993_1_3.members import lateral_resistance
from kingpost.design.channels.coils import (
    Coil,
    Folds,
    coil_of,
    depth_range,
    folds_of,
    lip_ratio_range,
    rounded_near,
    section_of,
)
from kingpost.design.channels.coils import coil_width as coil_width
from kingpost.rules import Floats
from kingpost.sections import Material, Section
from kingpost.sections.arrays import Properties
from kingpost.sections.channels import gross
from kingpost.units import mm

# The resistance has kinks and small steps, where a wall starts to buckle, so the search takes no gradients.
_GRID = np.linspace(0, 1, 41)
_REACH = 20  # steps of 0.1 mm: about one cell of the grid


@np.errstate(all="ignore")
def bending_resistance(
    sections: Properties, restraint_spacing: float, load_height: float = 0.0, single_pass: bool = False
) -> Floats:
    """M_b,Rk under a uniform moment between restraints. `load_height` is C_2 of any load between them."""
    modulus = EffectiveSection(sections, single_pass).wy
    return lateral_resistance(sections, modulus, restraint_spacing, load_height, 1.0)


@np.errstate(all="ignore")
def best_shape(coil: Coil, steel: Material, score: Callable[[Properties], np.ndarray]) -> Section | None:
    """The one with the highest score, in whole tenths of a millimetre. None if the bounds leave the coil no shape."""
    ratios = lip_ratio_range(coil)
    if ratios is None:
        return None
    ratio = ratios[0] + (ratios[1] - ratios[0]) * _GRID[:, None]
    least, most = depth_range(coil, ratio)
    grid = Folds._make(each.ravel() for each in folds_of(coil, least + (most - least) * _GRID, ratio))
    template = Properties.of([(section_of(coil, Folds._make(each[0] for each in grid)), steel)]).take(0)

    def best_of(folds: Folds) -> tuple[float, Folds]:
        sizes = gross(*folds, coil.wall, coil.radius, coil.pair)._asdict()
        scores = np.nan_to_num(score(template._replace(**folds._asdict(), **sizes)), nan=-np.inf)
        return scores.max(), Folds._make(each[scores.argmax()] for each in folds)

    highest, best = -np.inf, best_of(grid)[1]
    while (near := rounded_near(coil, best, _REACH)).depth.size:
        previous, (highest, best) = highest, best_of(near)
        if highest <= previous:
            return section_of(coil, best)
    return None


def optimised_catalogue(
    sections: Iterable[Section], steel: Material, restraint_spacing: float, single_pass: bool = False
) -> tuple[Section, ...]:
    """For each channel, the strongest shape from its coil with the load at the restraints: a pair if it is a pair.

    A channel whose coil has no shape within the bounds stays as it is.
    """
    spacing = max(restraint_spacing, mm)  # zero stands for a flange that is held all along
    return tuple(_strongest(coil_of(each), steel, spacing, single_pass) or each for each in sections)


@lru_cache(maxsize=1024)
def _strongest(coil: Coil, steel: Material, spacing: float, single_pass: bool) -> Section | None:
    return best_shape(coil, steel, lambda shapes: bending_resistance(shapes, spacing, 0.0, single_pass))
