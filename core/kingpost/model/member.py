"""One straight bar between two nodes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from kingpost.errors import InputError, require_choice, require_positive
from kingpost.model.actions import ZERO, Vector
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
        buckling_span: tuple[float | None, float | None] = (None, None),
        buckling_factor: tuple[float, float] = (1.0, 1.0),
        roll: float = 0.0,
        offsets: tuple[Vector, Vector] = (ZERO, ZERO),
        tension_only: bool = False,
    ) -> None:
        # A frozen dataclass sets its fields one by one, which takes three times as long.
        fields = {
            "name": name, "start": start, "end": end, "group": group, "material": material, "section": section,
            "ends": ends, "role": role, "buckling_span": buckling_span, "buckling_factor": buckling_factor,
            "roll": roll, "offsets": offsets, "tension_only": tension_only,
        }  # fmt: skip
        object.__setattr__(self, "__dict__", fields)
        if role is not None and role not in ROLES:
            require_choice("role", role, ROLES)
        if buckling_span != (None, None) or buckling_factor != (1.0, 1.0):
            for value in (*buckling_span, *buckling_factor):
                if value is not None and not 0 < value < math.inf:
                    require_positive(f"The buckling length of member {name!r}", value)
        if tension_only and not all(self.pinned):
            raise InputError(f"Member {name!r} is tension-only, so both its ends must be pinned")

    @property
    def pinned(self) -> tuple[bool, bool]:
        """Whether each end is released for bending about both axes."""
        start, end = self.ends
        return not (start.ry or start.rz), not (end.ry or end.rz)
