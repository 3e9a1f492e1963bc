"""What the report says of a portal's search."""

from __future__ import annotations

from typing import Any, NamedTuple

from kingpost.design.optimising import Optimum
from kingpost.design.optimising.parameters import show_parameter
from kingpost.design.portals import Space
from kingpost.design.portals.folding import of_same_coil
from kingpost.design.ranges import Range
from kingpost.design.records import MemberResult
from kingpost.design.verdicts import governing
from kingpost.sections import Section


class Parameter(NamedTuple):
    """`at_end` says that a wider range might give less steel."""

    name: str
    allowed: str
    chosen: str
    at_end: bool


class Group(NamedTuple):
    """`coil` is the catalogue's section that is folded from the same strip, if it is another."""

    name: str
    section: Section
    coil: Section | None
    worst: MemberResult | None


def portal_search_of(optimum: Optimum) -> dict[str, Any]:
    design, space = optimum.design, Space(optimum._problem.lattice.given, optimum._problem.loads)

    def parameter(name: str) -> Parameter:
        given, value, axis = space.searched[name], optimum.parameters[name], space.axes.get(name)

        def shown(each: Any) -> str:
            return show_parameter(name, each, portal=True)

        if not isinstance(given, Range):
            return Parameter(name, ", ".join(map(shown, given)), shown(value), False)
        assert axis is not None
        allowed = f"{shown(axis.low)} to {shown(axis.high)}" + (f" by {shown(given.step)}" if given.step else "")
        return Parameter(name, allowed, shown(value), name in space.free and value in (axis.low, axis.high))

    def group(name: str, section: Section) -> Group:
        listed = design.model.catalogues[name]
        members = {key: each for key, each in design.members.items() if each.group == name}
        return Group(name, section, None if section in listed else of_same_coil(section, listed), governing(members))

    return {
        "portal": True,
        "parameters": list(map(parameter, space.searched)),
        "groups": [group(*each) for each in design.sized.items()],
    }
