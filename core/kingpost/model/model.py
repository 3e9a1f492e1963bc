"""A structure with its loads."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from kingpost.errors import InputError, require_choice
from kingpost.memory import distinct
from kingpost.model.actions import SELF_WEIGHT_CASE, ZERO, Combination, LeaningCombination, Load, Vector
from kingpost.model.arguments import numbers, settle_flags
from kingpost.model.axes import local_axes, rolled
from kingpost.model.framing import BRACE, Framing
from kingpost.model.freedoms import FREEDOMS, PLANES, SUPPORTS
from kingpost.model.kinds import require_freedoms, require_kinds, require_list, require_mapping, require_stiffnesses
from kingpost.model.member import Member
from kingpost.model.pieces import chord_of
from kingpost.model.portal import Portal
from kingpost.model.validation import validate
from kingpost.sections import Section, section
from kingpost.units import deg, mm

_IN_LINE = np.cos(0.2 * deg)
_POINT = "three numbers (x, y, z) in m"


@dataclass(frozen=True, repr=False)
class Model:
    """An immutable bar structure, in SI units with Z up. Give the arguments after `supports` by keyword.

    Attributes:
        supports: The held freedoms of each supported node, out of x, y, z, rx, ry and rz.
        combinations: Left out, each load case stands alone.
        catalogues: The sections that sizing may choose from, per group.
        plane: Holds every node in this plane.
        max_displacement: The limit that holds unless the criteria give one.
        assumptions: Sentences that the report prints.
        springs: For a node, the stiffness in N/m or Nm/rad of each freedom that a spring holds.
        sway_imperfection: The angle by which the structure leans, each way in turn, in ultimate combinations.
        actions: "ASCE7-22" or "EN1991": the standard of cases named D or G, L, Lr, S and W, which then get the design
            code's own combinations.
        warnings: Sentences that a design prints beside its verdict.
        framing: What `braced_frame` adds: storeys, limits on drift and sag, and where the braces are bolted.
        portal: What `portal_frame` adds: the spacing of frames, limits on movement, and the bolting of brackets.
    """

    nodes: Mapping[str, Vector]
    members: tuple[Member, ...]
    supports: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    loads: tuple[Load, ...] = ()
    combinations: tuple[Combination, ...] = ()
    catalogues: Mapping[str, tuple[Section, ...]] = field(default_factory=dict)
    plane: str | None = None
    self_weight: bool = True
    max_displacement: float | None = None
    name: str = "Structure"
    assumptions: tuple[str, ...] = ()
    springs: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    second_order: bool = False
    shear_deformation: bool = False
    sway_imperfection: float = 0.0
    actions: str | None = None
    warnings: tuple[str, ...] = ()
    framing: Framing | None = None
    portal: Portal | None = None

    def __post_init__(self) -> None:
        settle_flags(self, "self_weight", "second_order", "shear_deformation")
        require_kinds(self)
        validate(self)

    def _annotated(self, **changes: Any) -> Model:
        """A quick copy, for changes on which neither validation nor a cached array depends: text and buckling spans."""
        model = copy(self)
        model.__dict__.update(changes)
        return model

    def __repr__(self) -> str:
        return f"Model({self.name!r}: {len(self.nodes)} nodes, {len(self.members)} members)"

    def __jsondump__(self, minimal: bool = False) -> dict[str, Any]:
        """For `compas.json_dump`. The dtype is the public name, by which `json_load` finds this class."""
        from kingpost.model.stored import to_data

        return {"dtype": "kingpost/Model", "data": to_data(self)}

    @classmethod
    def __jsonload__(cls, data: Any, guid: str | None = None, name: str | None = None) -> Model:
        from kingpost.model.stored import from_data

        return from_data(data)

    def with_sections(self, sections: Mapping[str, str | Section]) -> Model:
        """A copy in which each named group has the given section."""
        require_mapping("sections", sections)
        for group in sections:
            require_choice("group", group, self.groups)
        chosen = {group: section(value) if isinstance(value, str) else value for group, value in sections.items()}
        members = (replace(member, section=chosen.get(member.group, member.section)) for member in self.members)
        return replace(self, members=tuple(members))

    def with_supports(self, supports: Mapping[str, str | Sequence[str]]) -> Model:
        """A copy in which each named node is "fixed", "pinned", or held in the listed freedoms."""
        require_mapping("supports", supports)
        held = dict(self.supports)
        for node, freedoms in supports.items():
            if isinstance(freedoms, str):
                require_choice("support", freedoms, SUPPORTS)
            else:
                require_freedoms(node, freedoms)
            held[node] = SUPPORTS[freedoms] if isinstance(freedoms, str) else tuple(freedoms)
        return replace(self, supports=held)

    def with_loads(self, loads: Iterable[Load], combinations: Iterable[Combination] = ()) -> Model:
        """A copy with these loads and combinations added."""
        require_list("loads", loads)
        require_list("combinations", combinations)
        return replace(self, loads=(*self.loads, *loads), combinations=(*self.combinations, *combinations))

    def node_at(self, point: Sequence[float], tolerance: float = 10 * mm) -> str:
        """The name of the node nearest to a point.

        Raises:
            InputError: If none is within the tolerance.
        """
        point = numbers("point", point, 3, _POINT)
        distances = np.linalg.norm(self.coordinates - np.asarray(point, dtype=float), axis=1)
        name = list(self.nodes)[distances.argmin()]
        if not distances.min() <= tolerance:
            asked, found = (", ".join(f"{value:g}" for value in each) for each in (point, self.nodes[name]))
            raise InputError(f"There is no node at ({asked}): the nearest is {name!r} at ({found})")
        return name

    def pieces_of(self, group: str) -> list[str]:
        """The group and, of a spliced chord, the groups such as "top chord 2" that continue it."""
        found, rest = [group], [other for other in self.groups if other != group and chord_of(other) == group]
        for piece in found:
            nodes = self.ends[self.groups[piece]]
            found += [each for each in rest if np.isin(self.ends[self.groups[each]], nodes).any()]
            rest = [each for each in rest if each not in found]
        return found

    def members_along(self, group: str) -> list[int]:
        """The member numbers of a group and its other pieces."""
        return sorted(index for piece in self.pieces_of(group) for index in self.groups[piece])

    def nodes_along(self, group: str, *, splices: bool = True) -> list[str]:
        """The nodes of a group and its other pieces, in order of x; with or without the splices between those."""
        members = [self.members[index] for index in self.members_along(group)]
        names = dict.fromkeys(name for member in members for name in (member.start, member.end))
        for first, second in () if splices else combinations(self.pieces_of(group), 2):
            for node in np.intersect1d(self.ends[self.groups[first]], self.ends[self.groups[second]]):
                along = self.axes[(self.ends == node).any(axis=1), 0]
                if len(along) == 2 and abs(along[0] @ along[1]) >= _IN_LINE:
                    del names[list(self.nodes)[node]]
        return sorted(names, key=lambda name: self.nodes[name][0])

    @cached_property
    def groups(self) -> dict[str, list[int]]:
        """The member numbers of each group."""
        groups: dict[str, list[int]] = {}
        for index, member in enumerate(self.members):
            groups.setdefault(member.group, []).append(index)
        return groups

    @cached_property
    def cases(self) -> tuple[str, ...]:
        weight = [SELF_WEIGHT_CASE] if self.self_weight else []
        return tuple(dict.fromkeys([*weight, *(load.case for load in self.loads)]))

    @cached_property
    def load_combinations(self) -> tuple[Combination, ...]:
        """The combinations given, or else each case alone. A sway imperfection repeats each ultimate one."""
        given = self.combinations or tuple(Combination(case, {case: 1.0}) for case in self.cases)
        if not self.sway_imperfection:
            return given
        leans = {
            f"{sign}{axis}": tuple(angle if axis == other else 0.0 for other in "xy")
            for axis in "xy"
            for sign, angle in (("+", self.sway_imperfection), ("-", -self.sway_imperfection))
            if axis in (self.plane or "xy")
        }
        combinations: list[Combination] = []
        for each in given:
            if each.serviceability:
                combinations.append(replace(each, ultimate=False))
            for way, (x, y) in leans.items() if each.ultimate else ():
                combinations.append(LeaningCombination(f"{each.name}, sway {way}", each.factors, True, False, (x, y)))
        return tuple(combinations)

    @cached_property
    def node_numbers(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.nodes)}

    @cached_property
    def member_numbers(self) -> dict[str, int]:
        return {member.name: index for index, member in enumerate(self.members)}

    @cached_property
    def coordinates(self) -> np.ndarray:
        with suppress(TypeError, ValueError):
            if (points := np.array(list(self.nodes.values()), dtype=float)).shape[1:] == (3,):
                return points
        rows = [tuple(numbers(f"Node {name!r}", point, 3, _POINT)) for name, point in self.nodes.items()]
        return np.array(rows, dtype=float)

    @cached_property
    def ends(self) -> np.ndarray:
        """Start and end node numbers, shape (members, 2)."""
        places = self.node_numbers
        return np.array([[places[m.start] for m in self.members], [places[m.end] for m in self.members]]).T.copy()

    @cached_property
    def offsets(self) -> np.ndarray | None:
        """The members' rigid arms, shape (members, 2, 3); None if there are none."""
        arms = [member.offsets for member in self.members]
        return None if arms.count((ZERO, ZERO)) == len(arms) else np.array(arms, dtype=float)

    @cached_property
    def spans(self) -> np.ndarray:
        """The vector from each member's start to its end."""
        spans = self.coordinates[self.ends[:, 1]] - self.coordinates[self.ends[:, 0]]
        return spans if self.offsets is None else spans + self.offsets[:, 1] - self.offsets[:, 0]

    @cached_property
    def lengths(self) -> np.ndarray:
        return np.linalg.norm(self.spans, axis=1)

    @cached_property
    def axes(self) -> np.ndarray:
        axes, roll = local_axes(self.spans), np.array([member.roll for member in self.members], dtype=float)
        for index in np.flatnonzero(~np.isfinite(roll)):
            raise InputError(f"The roll of member {self.members[index].name!r} is not a finite number")
        return rolled(axes, roll) if roll.any() else axes

    @cached_property
    def end_stiffness(self) -> np.ndarray:
        """Shape (members, 2, 3): of each end about local x, y and z."""
        kinds, places = distinct([end for member in self.members for end in member.ends])
        require_stiffnesses(self, kinds)
        table, places = np.array(kinds, dtype=float), places.reshape(-1, 2)
        for index in (~(table >= 0).all(axis=1))[places].nonzero()[0]:
            raise InputError(f"An end of member {self.members[index].name!r} has a stiffness below zero")
        stiffness, pinned = table[places], ~table[:, 1:].any(axis=1)
        stiffness[pinned[places[:, 0]] & pinned[places[:, 1]], :, 0] = 0.0
        return stiffness

    @cached_property
    def supported(self) -> np.ndarray:
        """Which freedoms the supports hold, shape (nodes, 6)."""
        held = np.zeros((len(self.nodes), 6), dtype=bool)
        for node, freedoms in self.supports.items():
            held[self.node_numbers[node]] = [freedom in freedoms for freedom in FREEDOMS]
        return held

    @cached_property
    def spring_stiffness(self) -> np.ndarray:
        """Shape (nodes, 6)."""
        stiffness = np.zeros((len(self.nodes), 6))
        for node, springs in self.springs.items():
            stiffness[self.node_numbers[node]] = [springs.get(freedom, 0.0) for freedom in FREEDOMS]
        return stiffness

    @cached_property
    def in_plane(self) -> np.ndarray:
        """Which of the six freedoms the plane leaves free."""
        return np.array([self.plane is None or freedom in PLANES[self.plane] for freedom in FREEDOMS])

    @cached_property
    def tension_only(self) -> np.ndarray:
        return np.array([member.tension_only for member in self.members], dtype=bool)

    @cached_property
    def bolted(self) -> np.ndarray:
        """Which members are the braces of a frame."""
        return np.array(self.framing.kinds) == BRACE if self.framing else np.zeros(len(self.members), dtype=bool)

    @property
    def is_linear(self) -> bool:
        """Whether load cases can be superposed."""
        return not (self.second_order or self.tension_only.any())
