"""The edits that give a project's text the groups, loads and springs that it has for another shape."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from kingpost.formats.schema import LoadTable, ProjectFile, given
from kingpost.formats.toml_edits import Edit, as_typed
from kingpost.formats.values import folded, read_name

_TARGETS = ("node", "member", "group")


def fitting_edits(data: dict[str, Any], file: ProjectFile, fitted: ProjectFile) -> Iterator[Edit]:
    """`data` is `file` as it was typed, and each value keeps that spelling and unit."""
    yield from _group_edits(data, file, fitted)
    key = as_typed("loads", data)
    before, now = (list(map(_anywhere, each.loads)) for each in (file, fitted))
    if before == now:
        yield from _renamed(data, key, file.loads, fitted.loads)
    else:  # groups were divided or joined
        typed = dict(zip(before, data[key]))
        tables = [(typed[each], load) for each, load in zip(now, fitted.loads)]
        yield Edit((), key, [{**table, **_targets(table, load)} for table, load in tables])
    key = as_typed("springs", data)
    if not isinstance(fitted.springs, dict):
        yield from _renamed(data, key, file.springs, fitted.springs)
    elif list(fitted.springs) != list(file.springs):
        yield Edit((), key, dict(zip(fitted.springs, data[key].values())))


def _group_edits(data: dict[str, Any], file: ProjectFile, fitted: ProjectFile) -> Iterator[Edit]:
    groups_key = as_typed("groups", data)
    tables = data.get(groups_key, {})
    names = {read_name(name): name for name in tables}
    yield from (Edit((groups_key,), typed, None) for name, typed in names.items() if name not in fitted.groups)
    for name, table in fitted.groups.items():
        typed, wanted = names.get(name, name), given(table)
        old = tables.get(typed, {})
        yield from (Edit((groups_key, typed), key, None) for key in old if folded(key) not in wanted)
        for key, value in wanted.items():
            if getattr(file.groups.get(name), key, None) != value:
                source = next(tables[names[each]] for each, has in file.groups.items() if getattr(has, key) == value)
                yield Edit((groups_key, typed), as_typed(key, old), source[as_typed(key, source)])


def _renamed(data: dict[str, Any], key: str, before: Any, now: Any) -> Iterator[Edit]:
    for index, (old, new) in enumerate(zip(before, now)):
        if old != new:
            yield from (Edit((key, index), *each) for each in _targets(data[key][index], new).items())


def _targets(typed: dict[str, Any], table: Any) -> dict[str, str]:
    return {as_typed(key, typed): name for key in _TARGETS if isinstance(name := getattr(table, key, None), str)}


def _anywhere(load: LoadTable) -> LoadTable:
    """Without the name of what it is on."""
    unnamed: dict[str, Any] = {key: "" for key in _TARGETS if isinstance(getattr(load, key), str)}
    return replace(load, **unnamed)
