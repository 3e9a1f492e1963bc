"""The structure that [nodes] and [[members]] describe."""

from __future__ import annotations

import math
from dataclasses import fields
from difflib import get_close_matches
from operator import attrgetter
from typing import Any

from kingpost.errors import InputError
from kingpost.formats.definitions import DEFAULT_MATERIAL, Definitions
from kingpost.formats.groups import read_catalogue
from kingpost.formats.layout import Layout
from kingpost.formats.places import at, each_placed, placed
from kingpost.formats.schema import MemberTable, ProjectFile, TraitsTable
from kingpost.formats.traits import with_traits
from kingpost.formats.values import folded, unknown
from kingpost.model import Member

_traits_of = attrgetter(*(field.name for field in fields(TraitsTable)))


def explicit_layout(file: ProjectFile, definitions: Definitions, name: str) -> Layout:
    if file.groups:
        used = dict.fromkeys(table.group or table.name or "-".join(table.nodes) for table in file.members)
        for group in file.groups:
            if group not in used:
                raise placed(unknown("group", group, used), "groups")
    reader = _MemberReader(file, definitions)
    with at("members"):
        members = tuple(each_placed(reader.member, enumerate(file.members)))
    parts = {"nodes": file.nodes, "members": members, "catalogues": reader.catalogues, "plane": file.analysis.plane}
    return Layout({**parts, "name": name}, own_names=True)


class _MemberReader:
    """Most members of a large model are alike but for their names and nodes, so each kind is worked out once."""

    def __init__(self, file: ProjectFile, definitions: Definitions) -> None:
        self.catalogues = {}
        self._nodes, self._longest, self._definitions = file.nodes, file.analysis.longest_member, definitions
        self._groups: dict[str, dict[str, Any]] = {}
        self._kinds: dict[object, dict[str, Any]] = {}
        self._names: set[str] = set()
        for group, table in file.groups.items():
            if catalogue := read_catalogue(group, table, definitions):
                self.catalogues[group] = catalogue
            with at("groups", group):
                self._groups[group] = with_traits({}, table, definitions)

    def member(self, table: MemberTable) -> Member:
        start, end = table.nodes
        name = table.name or f"{start}-{end}"
        group = table.group or name
        try:
            length = math.dist(self._nodes[start], self._nodes[end])
        except KeyError as missing:
            raise placed(unknown("node", missing.args[0], self._nodes), "nodes") from None
        if length > self._longest:
            raise InputError(
                f"Member {name!r} is {length:g} m long: are the [nodes] in m? If so, raise longest_member in [analysis]"
            )
        kind = (group if group in self._groups else None, _traits_of(table))
        traits = self._kinds.get(kind)
        if traits is None:
            traits = self._kinds[kind] = self._traits(table, name, group)
        if name in self._names:
            raise InputError(f"Two members are named {name!r}: give each its own name")
        self._names.add(name)
        if table.offsets:
            traits = {**traits, "offsets": table.offsets}
        return Member(name, start, end, group, **traits)

    def _traits(self, table: MemberTable, name: str, group: str) -> dict[str, Any]:
        traits = with_traits(self._groups.get(group, {}), table, self._definitions)
        if "section" not in traits and group not in self.catalogues:
            is_near = get_close_matches(folded(group)[:100], [folded(known) for known in self._groups], n=1)
            if table.group and is_near and group not in self._groups:
                raise placed(unknown("group", group, self._groups), "group")
            raise InputError(
                f"Member {name!r} has no section: give it one, or give its group {group!r} a section or a catalogue"
            )
        if "material" not in traits:
            with at("material"):
                traits["material"] = self._definitions.material(DEFAULT_MATERIAL)
        return traits
