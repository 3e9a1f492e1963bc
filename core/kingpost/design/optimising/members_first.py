"""The usual way, for comparison: size the members, and then mend the joints."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from kingpost.design.criteria import Criteria
from kingpost.design.design import Design, check
from kingpost.design.preparing import loaded
from kingpost.design.sizing.bounded import size_below, size_members
from kingpost.loads import RoofLoads
from kingpost.model import Model
from kingpost.sections import Section


class MembersFirst(NamedTuple):
    """The optimum's own shape, sized the usual way.

    Attributes:
        alone: Sized for members and deflection, and then checked with its joints.
        thickened: The best passing design with the same outer sizes and no thinner wall; None if none was found.
        repaired: The best passing design in which no group is lighter than in `alone`; None if none was found.
    """

    alone: Design
    thickened: Design | None
    repaired: Design | None


def members_first(model: Model, loads: RoofLoads | None, criteria: Criteria) -> MembersFirst | None:
    """None if the members cannot pass even on their own."""
    if not model.catalogues:
        return None
    with_loads = loaded(model, loads, criteria)[0]
    sections = size_members(with_loads, criteria)
    if sections is None:
        return None
    alone = replace(check(model.with_sections(sections), loads, criteria), sized=sections)
    if alone.passed:
        return MembersFirst(alone, alone, alone)

    def repair(keeps_size: bool) -> Design | None:
        catalogues = {
            group: tuple(each for each in model.catalogues[group] if _may_replace(each, section, keeps_size))
            for group, section in sections.items()
        }
        names = size_below(replace(with_loads, catalogues=catalogues), criteria, {criteria.objective: 1.0}).sections
        return None if names is None else with_named_sections(model, names, loads, criteria)

    return MembersFirst(alone, repair(keeps_size=True), repair(keeps_size=False))


def _may_replace(new: Section, old: Section, keeps_size: bool) -> bool:
    alike = (new.shape, new.depth, new.width) == (old.shape, old.depth, old.width)
    return new.mass_per_metre >= old.mass_per_metre and (alike or not keeps_size)


def with_named_sections(model: Model, names: Mapping[str, str], loads: RoofLoads | None, criteria: Criteria) -> Design:
    """Checked afresh, with each group's section found in its own catalogue."""
    sections = {group: next(s for s in model.catalogues[group] if s.name == name) for group, name in names.items()}
    return replace(check(model.with_sections(sections), loads, criteria), sized=sections)
