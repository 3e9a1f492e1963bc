"""Sizing as a search of shapes needs it: a quick lower bound, and a search that stops at the best value so far.

Models here already have their loads. Values are those of whole structures, with members taken from node to node.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from kingpost.design.checker import Checker
from kingpost.design.criteria import Criteria
from kingpost.design.sizing.choices import Choices
from kingpost.design.sizing.enumeration import least_value
from kingpost.design.sizing.frozen_forces import FrozenForces
from kingpost.design.sizing.screen import Screen
from kingpost.design.sizing.search import (
    SLIGHT_WEIGHT,
    first_guess,
    is_determinate,
    search,
    search_from,
    search_quickly,
)
from kingpost.design.sizing.trials import Trials
from kingpost.model import Model
from kingpost.sections import Section

_LIGHTENINGS = 3
_FIRST_WEIGHT, _LIGHTER = 0.85, 0.95


class Bounds(NamedTuple):
    """By objective, and always with mass. Bounds that are not trusted are only estimates."""

    values: dict[str, float]
    trusted: bool


class Sized(NamedTuple):
    """The names of the best sections that pass below the ceiling, if any, and whether all others were ruled out."""

    sections: dict[str, str] | None
    values: dict[str, float]
    complete: bool


def bounds_of(
    model: Model, criteria: Criteria, ceilings: Mapping[str, float], hint: Mapping[str, str], weight: float
) -> Bounds:
    """From members and deflection alone, which any design must satisfy whatever its joints.

    A structure's own weight adds less to the steel that it needs than it weighs. So if one of some weight needs
    more than that, no lighter one passes either; and if not, the weight is lowered until it does.

    Args:
        ceilings: For each objective, the value beyond which a rougher bound will do.
        hint: The sections of a similar structure, which only say how the weight is spread.
        weight: That structure's mass.
    """
    checker = Checker(model, criteria, may_fall=True, joints=False)
    by_objective = {name: Choices(checker, {name: 1.0}) for name in dict.fromkeys(("mass", *ceilings))}
    choices = by_objective["mass"]
    fixed = {name: each.fixed_value(name) for name, each in by_objective.items()}
    if not choices.groups:
        return Bounds(fixed, True)
    reference = choices.picks_of(hint)
    reference = first_guess(checker, choices) if reference is None else reference
    own = choices.mass(reference) + fixed["mass"]
    weight = _FIRST_WEIGHT * (weight or own)

    def least(screen: Screen) -> dict[str, float]:
        return {
            name: fixed[name] + least_value(each, screen.reordered(choices, each))
            for name, each in by_objective.items()
        }

    for remaining in reversed(range(_LIGHTENINGS)):
        forces = FrozenForces(checker, choices, reference, heaviest=weight / own if remaining else 0.0)
        values = least(forces.stiffness_screen())
        if values["mass"] < weight or any(values[name] < ceiling for name, ceiling in ceilings.items()):
            values = least(forces.member_screen())
        if values["mass"] >= weight:
            break
        weight = _LIGHTER * values["mass"]
    return Bounds(values, is_determinate(checker) and forces.weight_share() <= SLIGHT_WEIGHT)


def size_below(
    model: Model,
    criteria: Criteria,
    blend: Mapping[str, float],
    ceiling: float = math.inf,
    hint: Mapping[str, str] | None = None,
    least_mass: float = 0.0,
    objectives: Sequence[str] = (),
) -> Sized:
    """The best sections for a blend of objectives, if any that pass come below the ceiling.

    Args:
        hint: The sections of a similar structure, given only if this one's bounds are trusted.
        least_mass: A trusted bound.
        objectives: Further ones whose values are wanted.
    """
    checker = Checker(model, criteria, may_fall=True)
    choices = Choices(checker, blend)
    fixed = sum(weight * choices.fixed_value(name) for name, weight in blend.items())
    trials = Trials(checker, choices, ceiling - fixed)
    if any(joint.not_covered for joint in checker.joints):
        return Sized(None, {}, True)
    reference = choices.picks_of(hint or {})
    settled = reference is not None and search_from(trials, reference, least_mass - choices.fixed_value("mass"))
    complete = (settled and not trials.passes) or search(trials, nearest_miss=False)
    if not trials.passes or trials.best_value >= trials.ceiling:
        return Sized(None, {}, complete)
    names = {group: section.name for group, section in choices.named(trials.best).items()}
    return Sized(
        names, {name: choices.whole_value(name, trials.best) for name in {"mass", *blend, *objectives}}, complete
    )


def quick_value(model: Model, criteria: Criteria) -> float | None:
    """Of good sections that pass, if any are found quickly."""
    checker = Checker(model, criteria, may_fall=True)
    if not model.catalogues or any(joint.not_covered for joint in checker.joints):
        return None
    trials = Trials(checker, Choices(checker))
    search_quickly(trials)
    return trials.choices.whole_value(criteria.objective, trials.best) if trials.passes else None


def size_members(model: Model, criteria: Criteria) -> dict[str, Section] | None:
    """For members and deflection alone; None if none pass."""
    checker = Checker(model, criteria, may_fall=True, joints=False)
    trials = Trials(checker, Choices(checker))
    search_quickly(trials)
    if not trials.passes:
        search(trials, nearest_miss=False)
    return trials.choices.named(trials.best) if trials.passes else None
