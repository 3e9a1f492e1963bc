"""The [[loads]] and [combinations] of a project file."""

from __future__ import annotations

from collections import Counter

from kingpost.errors import InputError
from kingpost.formats.layout import Layout
from kingpost.formats.places import PlacedError, at, each_placed, placed
from kingpost.formats.schema import LoadTable, ProjectFile
from kingpost.formats.supports import Supports
from kingpost.formats.values import unknown
from kingpost.model import (
    FREEDOMS,
    SELF_WEIGHT_CASE,
    ZERO,
    Combination,
    LineLoad,
    Load,
    NodeLoad,
    PointLoad,
    Settlement,
    TemperatureLoad,
)
from kingpost.model.limits import require_within_limits

_SERVICEABILITY_PREFIX = "SLS"


def read_loads(file: ProjectFile, layout: Layout, supports: Supports) -> tuple[Load, ...]:
    with at("loads"):
        on_groups = Counter(table.group for table in file.loads if table.group)
        count = sum(times * _group_size(layout, group) for group, times in on_groups.items())
        require_within_limits(0, loads=count)  # before they are spread over the members
        entries = each_placed(lambda table: _loads(table, layout, supports), enumerate(file.loads))
    return tuple(load for loads in entries for load in loads)


def _group_size(layout: Layout, group: str) -> int:
    try:
        return len(layout.groups[layout.group(group)])
    except InputError:  # refused later, with its place
        return 0


def _loads(table: LoadTable, layout: Layout, supports: Supports) -> list[Load]:
    keys = vars(table).keys() - {"case"}
    targets = keys & {"node", "member", "group"}
    if len(targets) != 1:
        raise _malformed(keys)
    (on,) = targets
    try:
        name = getattr(layout, on)(getattr(table, on))
    except InputError as error:
        raise placed(error, on) from None
    if on == "node":
        return [_on_node(table, name, keys, supports)]
    if on == "group" and keys & {"line_end", "between", "at"}:
        raise InputError("A group takes only a uniform line load or a temperature: give this load to a member")
    return [_on_member(table, member, keys) for member in (layout.groups[name] if on == "group" else [name])]


def _on_node(table: LoadTable, node: str, keys: set[str], supports: Supports) -> Load:
    if {"node"} < keys <= {"node", "force", "moment"}:
        return NodeLoad(table.case, node, table.force or ZERO, table.moment or ZERO)
    if not {"node"} < keys <= {"node", "settlement", "rotation"}:
        raise _malformed(keys)
    load = Settlement(table.case, node, table.settlement or ZERO, table.rotation or ZERO)
    for freedom, movement in zip(FREEDOMS, load.displacement + load.rotation):
        if movement and freedom not in supports.get(node, ()):
            raise InputError(f"Node {node!r} cannot settle in {freedom}, where no support holds it")
    return load


def _on_member(table: LoadTable, member: str, keys: set[str]) -> Load:
    values, local = keys - {"member", "group"}, table.axes == "local"
    if table.line and values <= {"line", "line_end", "between", "axes"}:
        start, end = table.between or (0.0, 1.0)
        if not 0 <= start < end <= 1:
            raise PlacedError("Give two fractions of the member's length, 0 to 1, in rising order", "between")
        return LineLoad(table.case, member, table.line, table.line_end, (start, end), local)
    if table.force and table.at is not None and values <= {"force", "at", "axes"}:
        if not 0 <= table.at <= 1:
            raise PlacedError(f"{table.at:g} is off the member: give a fraction of its length, 0 to 1", "at")
        return PointLoad(table.case, member, table.at, table.force, local)
    if values and values <= {"temperature", "gradient"}:
        return TemperatureLoad(table.case, member, table.temperature or 0.0, table.gradient or (0.0, 0.0))
    raise _malformed(keys)


def _malformed(keys: set[str]) -> InputError:
    return InputError(
        f"A load cannot be made of {', '.join(sorted(keys)) or 'nothing'}: "
        "give node with force or moment, node with settlement or rotation, member with force and at, "
        "member or group with line, or member or group with temperature or gradient"
    )


def read_combinations(file: ProjectFile, loads: tuple[Load, ...]) -> tuple[Combination, ...]:
    combinations = file.combinations
    if combinations and file.roof is not None:
        raise PlacedError("[roof] brings its own combinations: remove one of the two tables", "combinations")
    if file.analysis.actions and file.roof is not None:
        raise PlacedError("[roof] has a key of this name for its loads: move it there", "analysis", "actions")
    if file.analysis.actions and combinations:
        raise PlacedError(
            "With this key the code makes the combinations: remove [combinations] or it", "analysis", "actions"
        )
    with at("combinations"):
        require_within_limits(0, combinations=len(combinations))
    cases = dict.fromkeys([SELF_WEIGHT_CASE] * file.analysis.self_weight + [load.case for load in loads])
    for name, factors in combinations.items():
        with at("combinations", name):
            if not factors:
                raise InputError("The combination is empty: give its factors, as in { G = 1.35 }")
            for case in factors:
                if case not in cases:
                    raise unknown("load case", case, cases)
    in_service = {name for name in combinations if name.upper().startswith(_SERVICEABILITY_PREFIX)}
    if len(in_service) in (0, len(combinations)):
        return tuple(Combination(name, factors) for name, factors in combinations.items())
    return tuple(
        Combination(name, factors, ultimate=name not in in_service, serviceability=name in in_service)
        for name, factors in combinations.items()
    )
