"""Loads and springs on named nodes and members keep their places, although another shape names those anew."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from typing import Any

from kingpost.design.optimising.tasks import misfit
from kingpost.formats.schema import LoadTable, ProjectFile
from kingpost.formats.stations import Stations
from kingpost.model import Member, Model
from kingpost.model.portal import KNEES


def with_places_kept(file: ProjectFile, own: Model, form: Model) -> ProjectFile:
    """The file, which was written for the shape `own`, with the names that `form` has for the same places.

    Raises:
        InputError: If `form` has no node or member at one of them.
    """
    springs: Any = file.springs
    if not (springs or any(load.member or isinstance(load.node, str) for load in file.loads)):
        return file
    places = _Places(own, form)
    if isinstance(springs, dict):
        springs = {places.node(name): table for name, table in springs.items()}
    else:
        springs = [replace(table, node=places.node(table.node)) for table in springs]
    loads = [
        moved(load, member=places.member(load, file.loads)) if load.member else moved(load, node=places.node(load.node))
        for load in file.loads
    ]
    return replace(file, loads=loads, springs=springs)


def moved(load: LoadTable, **targets: Any) -> LoadTable:
    """Unlike `replace`, it adds no keys, by which a load's kind is told."""
    load = copy(load)
    vars(load).update((key, name) for key, name in targets.items() if name is not None)
    return load


class _Places:
    def __init__(self, own: Model, form: Model) -> None:
        self._own, self._form = own, form
        self._before, self._now = Stations(own), Stations(form)

    def node(self, typed: Any) -> Any:
        """Coordinates stay as they are."""
        if not isinstance(typed, str):
            return typed
        if found := self._now.node_like(typed, self._before):
            return found
        raise misfit(f"the node {typed!r} has a load or a spring, and this shape has no node in its place")

    def member(self, load: LoadTable, loads: Sequence[LoadTable]) -> str:
        assert load.member
        member = self._own.members[self._own.member_numbers[load.member]]
        ends = (
            node if self._may_slide(node, member, load, loads) else self._now.node_like(node, self._before)
            for node in (member.start, member.end)
        )
        if (name := "-".join(map(str, ends))) in self._form.member_numbers:
            return name
        raise misfit(f"the member {member.name!r} has a load, and this shape has no member in its place")

    def _may_slide(self, node: str, member: Member, load: LoadTable, loads: Sequence[LoadTable]) -> bool:
        """A knee may, if the load is on the knee brace itself or runs on evenly past it."""
        if not (self._own.framing or self._own.portal):
            return False
        if member.group == KNEES or member.role == "brace":
            return True
        beyond = (self._own.members[index] for index in self._own.groups[member.group])
        is_even = load.at is None and load.between is None and load.line_end is None
        return is_even and any(
            each is not member and node in (each.start, each.end) and replace(load, member=each.name) in loads
            for each in beyond
        )
