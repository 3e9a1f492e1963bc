"""The [groups] of a project file."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from kingpost.errors import InputError
from kingpost.formats.definitions import Definitions
from kingpost.formats.places import at
from kingpost.formats.schema import GroupTable, ProjectFile, given
from kingpost.formats.traits import with_traits
from kingpost.formats.values import group_key, unknown
from kingpost.forms.bars import DIAGONALS, END_DIAGONALS, STRUTS
from kingpost.model import Model
from kingpost.model.pieces import chord_of
from kingpost.sections import Section

_WEB_GROUPS = (DIAGONALS, END_DIAGONALS, STRUTS)
_NOT_ASSUMED = ("catalogue", "section", "material", "restraint_spacing")


def read_catalogue(name: str, table: GroupTable, definitions: Definitions) -> tuple[Section, ...] | None:
    with at("groups", name, "catalogue"):
        return None if table.catalogue is None else definitions.catalogue(table.catalogue)


def absent_groups(file: ProjectFile, model: Model) -> list[str]:
    """The tables, as typed, of groups that this form lacks and that another shape of it could have."""
    return [typed for typed in file.groups if (name := group_key(typed)) not in model.groups and may_be_absent(name)]


def may_be_absent(group: str) -> bool:
    return group in _WEB_GROUPS or chord_of(group) != group


def with_piece_tables(file: ProjectFile, model: Model) -> ProjectFile:
    """Each piece of a spliced chord takes the keys of the chord's table that its own table leaves out.

    The chord's section is that of its middle piece alone.
    """
    pieces = [group for group in model.groups if chord_of(group) != group]
    if not pieces:
        return file
    typed, tables = _typed_names(file, model.groups), dict(file.groups)
    for piece in pieces:
        if chord_of(piece) in typed:
            own = given(tables[typed[piece]]) if piece in typed else {}
            cleared: dict[str, Any] = {"catalogue" if "section" in own else "section": None}
            tables[typed.get(piece, piece)] = replace(tables[typed[chord_of(piece)]], **{**cleared, **own})
    return replace(file, groups=tables)


def with_groups(model: Model, file: ProjectFile, definitions: Definitions) -> dict[str, Any]:
    """The arguments of a form's or a drawing's Model, changed as [groups] says."""
    members, catalogues = list(model.members), dict(model.catalogues)
    changed: dict[str, list[str]] = {}
    for name, typed in _typed_names(file, model.groups).items():
        table = file.groups[typed]
        if catalogue := read_catalogue(typed, table, definitions):
            catalogues[name] = catalogue
        elif table.section:
            catalogues.pop(name, None)
        changes: dict[object, dict[str, Any]] = {}
        with at("groups", typed):
            for index in model.groups[name]:
                member = members[index]
                if member.ends not in changes:
                    changes[member.ends] = with_traits({"ends": member.ends}, table, definitions)
                if changes[member.ends] != {"ends": member.ends}:  # a catalogue alone changes no member
                    members[index] = replace(member, **{**_turned_spans(model, index, table), **changes[member.ends]})
        if own := [key for key in given(table) if key not in _NOT_ASSUMED]:
            changed.setdefault(", ".join(own), []).append(repr(name))
    notes = [f"The project sets its own {keys} for {', '.join(names)}." for keys, names in changed.items()]
    parts = {key: getattr(model, key) for key in Model.__dataclass_fields__}
    return {**parts, "members": tuple(members), "catalogues": catalogues, "assumptions": (*model.assumptions, *notes)}


def _typed_names(file: ProjectFile, known: Collection[str]) -> dict[str, str]:
    names: dict[str, str] = {}
    with at("groups"):
        for typed in file.groups:
            name = group_key(typed)
            if name not in known:
                raise unknown("group", typed, known)
            if name in names:
                raise InputError(f"The group {name!r} is given twice, once as {typed!r}: keep one")
            names[name] = typed
    return names


def _turned_spans(model: Model, index: int, table: GroupTable) -> dict[str, Any]:
    """A rolled chord may buckle sideways about either axis."""
    spans = [span for span in model.members[index].buckling_span if span is not None]
    if not (table.roll and spans):
        return {}
    if len(spans) == 1:
        spans.append(_panel_length(model, index))  # the span that was left to the nodes
    return {"buckling_span": (max(spans),) * 2}


def _panel_length(model: Model, index: int) -> float:
    """With the member's other piece, since a splice holds nothing."""
    chord, pieces = chord_of(model.members[index].group), {index}
    for node in model.ends[index]:
        meeting = (model.ends == node).any(axis=1).nonzero()[0].tolist()
        if all(chord_of(model.members[each].group) == chord for each in meeting):
            pieces.update(meeting)
    return float(model.lengths[list(pieces)].sum())
