"""Change a few values of a TOML text, and leave its comments and layout alone."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import reduce
from operator import getitem
from typing import Any, NamedTuple

from kingpost.formats.syntax import is_json, parse
from kingpost.formats.values import folded


class Edit(NamedTuple):
    """Sets `key` in the table at `place`, which is made if need be. A value of None removes the key."""

    place: tuple[str | int, ...]
    key: str
    value: Any


def as_typed(key: str, table: dict[str, Any]) -> str:
    """The key as the user spelt it, if it is in the table."""
    return next((typed for typed in table if folded(typed) == key), key)


def edited(text: str, edits: Sequence[Edit]) -> str:
    """The TOML or JSON `text` with the edits made, as TOML."""
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    data = parse(text)
    for edit in edits:
        _edit_data(data, edit)
    if not is_json(text):
        # tomlkit can misplace a key among dotted and scattered tables: the right values matter more than the layout.
        with suppress(TOMLKitError, ValueError):
            document = tomlkit.parse(text.rstrip("\n") + "\n")
            for edit in edits:
                _edit_document(document, edit)
            if parse(kept := document.as_string()) == data:
                return kept
    return tomlkit.dumps(_with_rows(data))


def _with_rows(value: Any) -> Any:
    """A list of lists, such as a drawing's lines, gets a row for each."""
    import tomlkit

    if isinstance(value, dict):
        return {key: _with_rows(each) for key, each in value.items()}
    if isinstance(value, list) and len(value) > 2 and all(isinstance(each, list) for each in value):
        rows = tomlkit.array()
        rows.extend(value)
        return rows.multiline(True)
    return value


def _edit_data(table: Any, edit: Edit) -> None:
    for step in edit.place:
        table = table[step] if isinstance(step, int) else table.setdefault(step, {})
    if edit.value is None:
        del table[edit.key]
    else:
        table[edit.key] = edit.value


def _edit_document(document: Any, edit: Edit) -> None:
    table = document
    for depth, step in enumerate(edit.place, start=1):
        if isinstance(step, str) and step not in table:
            table[step] = {}
        # From the top each time, because tomlkit's view of a scattered table goes stale when it is added to.
        table = reduce(getitem, edit.place[:depth], document)
    if edit.value is None:
        _remove(table, edit.key)
    elif edit.key in table:
        table[edit.key] = edit.value
    else:
        _add(table, edit.key, edit.value)


def _add(table: Any, key: str, value: Any) -> None:
    """Add a key above the blank lines and comments that lead up to the next header."""
    from tomlkit.items import Table

    body = table.value.body if isinstance(table, Table) else []
    tail = []
    while body and body[-1][0] is None:
        tail.append(body.pop())
    table[key] = value
    body.extend(reversed(tail))


def _remove(table: Any, key: str) -> None:
    """Remove a key, but not the comment on its line."""
    from tomlkit.items import Comment, Table, Trivia

    body = table.value.body if isinstance(table, Table) else []
    lines = [(index, item.trivia) for index, (name, item) in enumerate(body) if name is not None and name.key == key]
    del table[key]
    for index, trivia in lines:
        if trivia.comment:
            body[index] = (None, Comment(Trivia(indent=trivia.indent, comment=trivia.comment)))
