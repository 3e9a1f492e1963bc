"""The limits that a fabricator sets beside the code's: stock, wall, chord width, distinct sections and gap joints."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from kingpost.codes.findings import ROUNDING
from kingpost.design.criteria import GAP_ONLY, Criteria
from kingpost.design.records import JointResult
from kingpost.joints import chords
from kingpost.legible import some_names
from kingpost.model import Model
from kingpost.rules.quantities import MILLIMETRES
from kingpost.sections import Section


class LimitResult(NamedTuple):
    """A practical limit in words, and what breaks it: empty if it is met."""

    limit: str
    fault: str

    @property
    def passed(self) -> bool:
        return not self.fault


def allowed(section: Section, criteria: Criteria) -> bool:
    """Whether the section is in stock and thick enough."""
    return _in_stock(section, criteria) and _thick_enough(section, criteria)


def chord_members(model: Model) -> np.ndarray:
    """The numbers of the members that `same_chord_width` holds to one width across the truss's plane."""
    return np.array(sorted(chords.chord_members(model)), dtype=int)


def depth_lies_across(model: Model) -> np.ndarray:
    """For each member, whether its size across the truss's plane is its section's depth, and not its width."""
    if model.plane is None:
        return np.array([abs(np.sin(member.roll)) > abs(np.cos(member.roll)) for member in model.members])
    across = np.abs(model.axes[:, :, next(index for index, axis in enumerate("xyz") if axis not in model.plane)])
    return across[:, 2] > across[:, 1]


def member_limits(model: Model, criteria: Criteria) -> Iterator[LimitResult]:
    """Those that are set, for a model in which every member has a section."""
    if (criteria.stock, criteria.min_wall, criteria.max_sections) == (None,) * 3 and not criteria.same_chord_width:
        return
    pairs = dict.fromkeys((member.section, member.material) for member in model.members)
    sections = list(dict.fromkeys(section for section, _ in pairs if section))
    if criteria.stock is not None:
        absent = [section.name for section in sections if not _in_stock(section, criteria)]
        yield LimitResult("only sections in stock", _fault("not in stock", absent))
    if criteria.min_wall is not None:
        thin = [section.name for section in sections if not _thick_enough(section, criteria)]
        yield LimitResult(f"walls of {MILLIMETRES.show(criteria.min_wall)} or more", _fault("too thin", thin))
    if criteria.same_chord_width:
        yield LimitResult("chords of one width", _unequal_widths(model))
    if criteria.max_sections is not None:
        fault = f"there are {len(pairs)}" if len(pairs) > criteria.max_sections else ""
        yield LimitResult(f"at most {criteria.max_sections} distinct section{'s' * (criteria.max_sections > 1)}", fault)


def joint_limits(joints: Mapping[str, JointResult], criteria: Criteria) -> Iterator[LimitResult]:
    if criteria.prefer_joints == GAP_ONLY:
        overlapping = [name for name, joint in joints.items() if any(not pair.gap >= 0 for pair in joint.pairs)]
        yield LimitResult("gap joints only", _fault("braces overlap at", overlapping, " "))


def _in_stock(section: Section, criteria: Criteria) -> bool:
    return criteria.stock is None or section.name in criteria._stocked


def _thick_enough(section: Section, criteria: Criteria) -> bool:
    """A section known only by its properties has no wall, and so never is."""
    return criteria.min_wall is None or section.as_made.wall >= criteria.min_wall - ROUNDING


def _unequal_widths(model: Model) -> str:
    turned, widths = depth_lies_across(model), {}
    for index in chord_members(model).tolist():
        section = model.members[index].section
        assert section is not None
        widths[section.name, bool(turned[index])] = section.depth if turned[index] else section.width
    if unknown := [name for (name, _), width in widths.items() if not width]:
        return _fault("no width is known for", unknown, " ")
    if not widths or max(widths.values()) - min(widths.values()) <= ROUNDING:
        return ""
    return some_names(f"{name} is {MILLIMETRES.show(width)} wide" for (name, _), width in widths.items())


def _fault(words: str, names: list[str], joint: str = ": ") -> str:
    return f"{words}{joint}{some_names(names)}" if names else ""
