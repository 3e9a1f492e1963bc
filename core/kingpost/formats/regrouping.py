"""What a file says of a group stays with its members, although another shape groups those differently."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from kingpost.design.optimising.tasks import misfit
from kingpost.formats.group_origins import Origins, frame_origins, lines_of, piece_origins
from kingpost.formats.named_places import moved
from kingpost.formats.schema import GroupTable, LoadTable, ProjectFile, given
from kingpost.formats.values import group_key
from kingpost.model import BOTTOM_CHORD, TOP_CHORD, Model
from kingpost.model.pieces import chord_of

# Whatever section and steel a member gets are checked, so these may go by the group's name.
_CHOICES = ("section", "catalogue", "material")
_CHORDS = (TOP_CHORD, BOTTOM_CHORD)


def regrouped(file: ProjectFile, own: Model, form: Model, *, same_splices: bool) -> ProjectFile:
    """The file, which was written for the shape `own`, with the tables and loads that the groups of `form` need.

    Raises:
        InputError: If a group of `form` joins members of which the file says different things.
    """
    tables = {group_key(typed): table for typed, table in file.groups.items()}
    said = {name for name, table in tables.items() if _traits(table)}
    loaded = {group_key(load.group) for load in file.loads if load.group}
    if form.framing and (said or loaded):
        origins = frame_origins(own, form)
    elif any(chord_of(name) != name for name in said | loaded):
        origins = piece_origins(own, form, in_order=same_splices)
    else:
        origins = {}
    for chord in loaded.intersection(_CHORDS) if file.three_chord else ():
        if lines_of(own, chord) != lines_of(form, chord):
            raise misfit(f"the {chord} has a load, and this shape has another number of those")
    if not origins:
        return file
    groups = _tables(file, tables, origins, own)
    return replace(file, groups=groups, loads=_loads(file.loads, origins, own))


def _traits(table: GroupTable | None) -> dict[str, Any]:
    return {key: value for key, value in given(table).items() if key not in _CHOICES} if table else {}


def _choices(table: GroupTable | None) -> dict[str, Any]:
    return {key: value for key, value in given(table).items() if key in _CHOICES} if table else {}


def _tables(file: ProjectFile, tables: Mapping[str, GroupTable], origins: Origins, own: Model) -> dict[str, GroupTable]:
    def effect(group: str) -> dict[str, Any]:
        return {**_traits(tables.get(chord_of(group))), **_traits(tables.get(group))}

    groups, typed = dict(file.groups), {group_key(name): name for name in file.groups}
    for group, sources in origins.items():
        # The middle piece of a chord has no table but the chord's.
        first, *others = dict.fromkeys([*sources, *([group] if group in _CHORDS else ())])
        wanted = effect(first)
        for other in (other for other in others if effect(other) != wanted):
            keys = [key for key in {**wanted, **effect(other)} if wanted.get(key) != effect(other).get(key)]
            raise misfit(f"{first!r} and {other!r} differ in {', '.join(keys)}, and this shape joins them in {group!r}")
        is_for_other_shapes = group in tables and group not in own.groups
        chosen = _choices(tables.get(first))
        if is_for_other_shapes or first in _CHORDS or any(_choices(tables.get(each)) != chosen for each in others):
            chosen = _choices(tables.get(group))
        if effect(group) == wanted and chosen == _choices(tables.get(group)):
            continue
        traits = _traits(tables.get(first)) if first not in _CHORDS else {}
        if is_for_other_shapes:
            traits.update(_traits(tables[group]))
        groups[typed.get(group, group)] = GroupTable(**traits, **chosen)
    return groups


def _loads(loads: list[LoadTable], origins: Origins, own: Model) -> list[LoadTable]:
    """A load on a chord's name is on all its pieces, and so needs no change."""
    on: dict[str, list[LoadTable]] = {}
    for load in loads:
        if load.group and (name := group_key(load.group)) not in _CHORDS and _may_change(name, own):
            on.setdefault(name, []).append(moved(load, group=""))
    needed = {}
    for group, sources in origins.items():
        first, *others = dict.fromkeys([*sources, *([group] if group in _CHORDS else ())])
        for other in (other for other in others if Counter(on.get(other, ())) != Counter(on.get(first, ()))):
            raise misfit(f"{first!r} and {other!r} differ in their loads, and this shape joins them in {group!r}")
        if first in on:
            needed[group] = on[first]
    if needed == on:
        return loads
    kept = [load for load in loads if not (load.group and group_key(load.group) in on)]
    return [*kept, *(moved(load, group=group) for group, each in needed.items() for load in each)]


def _may_change(group: str, own: Model) -> bool:
    return own.framing is not None or chord_of(group) != group
