"""One straight bar between two nodes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

from kingpost.errors import InputError, is_number, require_choice, require_number, require_positive, wrong_kind
from kingpost.model.actions import ZERO, Vector
from kingpost.model.arguments import flag, numbers, require_kind, row
from kingpost.sections import Material, Section

TOP_CHORD = "top chord"
BOTTOM_CHORD = "bottom chord"

ROLES = ("chord", "brace")


class End(NamedTuple):
    """How stiffly a member's end is joined to its node, about each local axis, in Nm/rad. Zero is a release."""

    rx: float = math.inf
    ry: float = math.inf
    rz: float = math.inf


RIGID = End()
PINNED = End(ry=0.0, rz=0.0)
ENDS = {"pinned": PINNED, "rigid": RIGID}

_NO_SPANS, _NO_FACTORS, _NO_OFFSETS = (None, None), (1.0, 1.0), (ZERO, ZERO)


@dataclass(frozen=True, init=False)
class Member:
    """A bar. Pairs of values are (start, end), or for buckling (about y, about z).

    Attributes:
        section: None until the member's group has been sized.
        ends: A bar that is pinned at both ends carries no torque.
        role: "chord" or "brace" in a welded joint; None lets the geometry decide.
        buckling_span: Distance between restraints; None takes it from the nodes that the structure holds.
        buckling_factor: Buckling length over buckling span.
        roll: Turns the section about the member's axis, from local y towards local z.
        offsets: Rigid, weightless arms from the nodes to the member's ends, in global axes.
        tension_only: A pinned tie that goes slack under compression, and passes its loads straight to its nodes.
    """

    name: str
    start: str
    end: str
    group: str
    material: Material
    section: Section | None
    ends: tuple[End, End]
    role: str | None
    buckling_span: tuple[float | None, float | None]
    buckling_factor: tuple[float, float]
    roll: float
    offsets: tuple[Vector, Vector]
    tension_only: bool

    def __init__(
        self,
        name: str,
        start: str,
        end: str,
        group: str,
        material: Material,
        section: Section | None = None,
        ends: tuple[End, End] = (RIGID, RIGID),
        role: str | None = None,
        buckling_span: tuple[float | None, float | None] = _NO_SPANS,
        buckling_factor: tuple[float, float] = _NO_FACTORS,
        roll: float = 0.0,
        offsets: tuple[Vector, Vector] = _NO_OFFSETS,
        tension_only: bool = False,
    ) -> None:
        # A model may have a million members, so each argument in its usual form is passed without a call.
        if type(material) is not Material or (section is not None and type(section) is not Section):
            _require_steel(name, material, section)
        if type(ends) is not tuple or len(ends) != 2 or type(ends[0]) is not End or type(ends[1]) is not End:
            ends = _ends(name, ends)
        if buckling_span is not _NO_SPANS and not _is_plain_pair(buckling_span, None):
            buckling_span = _buckling_pair(name, "buckling_span", buckling_span, or_none=True)
        if buckling_factor is not _NO_FACTORS and not _is_plain_pair(buckling_factor, 1.0):
            buckling_factor = _buckling_pair(name, "buckling_factor", buckling_factor, or_none=False)
        if type(roll) is not float:
            require_number(f"roll of member {name!r}", roll)
        if offsets is not _NO_OFFSETS:
            offsets = _offsets(name, offsets)
        if tension_only is not False:
            tension_only = flag(f"tension_only of member {name!r}", tension_only)
        # A frozen dataclass sets its fields one by one, which takes three times as long.
        fields = {
            "name": name, "start": start, "end": end, "group": group, "material": material, "section": section,
            "ends": ends, "role": role, "buckling_span": buckling_span, "buckling_factor": buckling_factor,
            "roll": roll, "offsets": offsets, "tension_only": tension_only,
        }  # fmt: skip
        object.__setattr__(self, "__dict__", fields)
        if role is not None and role not in ROLES:
            require_choice("role", role, ROLES)
        if tension_only and not all(self.pinned):
            raise InputError(f"Member {name!r} is tension-only, so both its ends must be pinned")

    @property
    def pinned(self) -> tuple[bool, bool]:
        """Whether each end is released for bending about both axes."""
        start, end = self.ends
        return not (start.ry or start.rz), not (end.ry or end.rz)


def _require_steel(name: str, material: Any, section: Any) -> None:
    require_kind(f"material of member {name!r}", material, Material, "a Material, such as material('S355')")
    if section is not None:
        require_kind(f"section of member {name!r}", section, Section, "a Section, such as section('IPE 300')")


def _ends(name: str, ends: Any) -> tuple[End, End]:
    argument, wanted = f"ends of member {name!r}", "an End for its start and one for its end, such as (PINNED, RIGID)"
    start, end = (End(*numbers(argument, each, 3, wanted)) for each in row(argument, ends, 2, wanted))
    return start, end


def _is_plain_pair(pair: Any, usual: float | None) -> bool:
    if type(pair) is not tuple or len(pair) != 2:
        return False
    y, z = pair
    if not (y is usual or (isinstance(y, float) and 0 < y < math.inf)):
        return False
    return z is usual or (isinstance(z, float) and 0 < z < math.inf)


def _buckling_pair(name: str, argument: str, pair: Any, *, or_none: bool) -> tuple[Any, Any]:
    argument, wanted = f"{argument} of member {name!r}", "two numbers, about y and about z, such as (2, 2)"
    about_y, about_z = row(argument, pair, 2, wanted)
    for value in (about_y, about_z):
        if value is None and or_none:
            continue
        if not is_number(value):
            raise wrong_kind(argument, wanted, pair)
        require_positive(f"The buckling length of member {name!r}", value)
    return about_y, about_z


def _offsets(name: str, offsets: Any) -> tuple[Any, Any]:
    argument, wanted = f"offsets of member {name!r}", "an arm (x, y, z) in m at its start and one at its end"
    start, end = offsets if type(offsets) is tuple and len(offsets) == 2 else row(argument, offsets, 2, wanted)
    return tuple(numbers(argument, start, 3, wanted)), tuple(numbers(argument, end, 3, wanted))
