"""What makes a model well formed. Each fault is one line that names the thing and the mend."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from typing import TYPE_CHECKING

import numpy as np

from kingpost.errors import InputError, require_choice, require_plausible, require_positive, suggestion
from kingpost.model.actions import ACTION_STANDARDS, LOADS_ON_NODES, LineLoad, PointLoad
from kingpost.model.freedoms import FREEDOMS, PLANES
from kingpost.model.limits import require_within_limits
from kingpost.model.portal import LAYOUT

if TYPE_CHECKING:
    from kingpost.model.model import Model

_SAME_PLACE = 1e-6


def validate(model: Model) -> None:
    require_within_limits(len(model.members), len(model.loads), len(model.cases), len(model.combinations))
    _check_names(model)
    _check_geometry(model)
    _check_springs(model)
    _check_framing(model)
    _check_portal(model)
    _check_loads(model)
    if model.max_displacement is not None:
        require_positive("max_displacement", model.max_displacement, "m")
    require_plausible("sway_imperfection", model.sway_imperfection, 0, 0.05)
    if model.actions is not None:
        require_choice("actions", model.actions, ACTION_STANDARDS)
        if model.combinations:
            raise InputError("With actions, the design code makes the combinations: give one or the other")


def _check_names(model: Model) -> None:
    if not model.members:
        raise InputError("The model has no members")
    if len(model.member_numbers) < len(model.members):
        name, _ = Counter(member.name for member in model.members).most_common(1)[0]
        raise InputError(f"Two members are named {name!r}: give each its own name")
    try:
        model.ends  # noqa: B018 - numbering the ends looks each node up
    except KeyError as missing:
        (node,) = missing.args
        member = next(member for member in model.members if node in (member.start, member.end))
        raise _unknown(f"Member {member.name!r}", "node", node, model.nodes) from None
    for node, freedoms in model.supports.items():
        _require_known("A support", "node", node, model.nodes)
        for freedom in freedoms:
            _require_known(f"The support at {node!r}", "freedom", freedom, FREEDOMS)
    for group, sections in model.catalogues.items():
        _require_known("A catalogue", "group", group, model.groups)
        if not sections:
            raise InputError(f"The catalogue of group {group!r} is empty")


def _check_geometry(model: Model) -> None:
    names = list(model.nodes)
    for index in np.flatnonzero(~np.isfinite(model.coordinates).all(axis=1)):
        raise InputError(f"Node {names[index]!r} has a coordinate that is not a finite number")
    for index in np.flatnonzero(~(model.lengths >= _SAME_PLACE)):
        raise InputError(f"Member {model.members[index].name!r} has no length: its ends are at the same place")
    for index in np.flatnonzero(np.bincount(model.ends.ravel(), minlength=len(names)) == 0):
        raise InputError(f"Node {names[index]!r} belongs to no member: connect it or remove it")
    if model.plane is None:
        return
    require_choice("plane", model.plane, PLANES)
    normal = int(np.argmin(model.in_plane[:3]))
    strays = np.abs(model.spans[:, normal]) > _SAME_PLACE
    if model.offsets is not None:
        strays |= np.abs(model.offsets[..., normal]).max(axis=1) > _SAME_PLACE
    for index in np.flatnonzero(strays):
        raise InputError(f"Member {model.members[index].name!r} does not lie in the plane {model.plane!r}")


def _check_framing(model: Model) -> None:
    if model.framing is None:
        return
    named = (name for site in model.framing.sites for name in site.braces)
    if len(model.framing.kinds) != len(model.members) or not all(name in model.member_numbers for name in named):
        raise InputError("A braced frame's members cannot be added, removed or renamed: set framing=None first")


def _check_portal(model: Model) -> None:
    if model.portal is None:
        return
    expected = [(name, name, group) for group, members in LAYOUT.items() for name in members]
    found = [(member.name, f"{member.start}-{member.end}", member.group) for member in model.members]
    if found != expected or model.plane != "xz" or model.framing:
        raise InputError("A portal's members cannot be added, removed, renamed or regrouped: set portal=None first")


def _check_springs(model: Model) -> None:
    for node, springs in model.springs.items():
        _require_known("A spring", "node", node, model.nodes)
        for freedom, stiffness in springs.items():
            _require_known(f"A spring at {node!r}", "freedom", freedom, FREEDOMS)
            if not 0 < stiffness < np.inf:
                raise InputError(f"The spring at {node!r} in {freedom} must have a finite stiffness above zero")
            if freedom in model.supports.get(node, ()):
                raise InputError(f"Node {node!r} has both a support and a spring in {freedom}: keep one")


def _check_loads(model: Model) -> None:
    for load in model.loads:
        if isinstance(load, LOADS_ON_NODES):
            if load.node not in model.nodes:
                raise _unknown(f"A load of case {load.case!r}", "node", load.node, model.nodes)
        elif load.member not in model.member_numbers:
            raise _unknown(f"A load of case {load.case!r}", "member", load.member, model.member_numbers)
        elif (isinstance(load, PointLoad) and not 0 <= load.at <= 1) or (
            isinstance(load, LineLoad) and not 0 <= load.between[0] < load.between[1] <= 1
        ):
            raise InputError(
                f"A load of case {load.case!r} is not on member {load.member!r}: "
                "give fractions of its length from 0 to 1, in rising order"
            )
    cases, names = set(model.cases), set()
    for combination in model.combinations:
        if combination.name in names:
            raise InputError(f"Two combinations are named {combination.name!r}: give each its own name")
        names.add(combination.name)
        if not cases.issuperset(combination.factors):
            case = next(case for case in combination.factors if case not in cases)
            raise _unknown(f"Combination {combination.name!r}", "load case", case, model.cases)


def _require_known(owner: str, kind: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise _unknown(owner, kind, name, known)


def _unknown(owner: str, kind: str, name: str, known: Collection[str]) -> InputError:
    return InputError(f"{owner} names the unknown {kind} {name!r}: {suggestion(name, known)}")
