"""Refuse tubes that are cold-formed in words, and hot-finished by their names."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.formats.tables.checks.results import Results, places
from kingpost.formats.tables.finishes import COLD, HOT, IN_DOUBT, finish_in, finishes_among, is_hot_tube
from kingpost.formats.tables.grid import Remark
from kingpost.formats.tables.remarks import heeded, note_at
from kingpost.formats.tables.table import Table
from kingpost.rules import Flags
from kingpost.sections import section

_MEND = "is hot-finished by its name: end that with CF, or with HF if it is right"


def refuse_unmarked_tubes(results: Results, names: Mapping[str, np.ndarray]) -> None:
    """`names` has the sections of each column, in their own spelling."""
    table = results.table
    unmarked = {column: rows for column, cells in names.items() if (rows := _unmarked(table, column, cells)).any()}

    def message(remark: Remark, column: str, row: int) -> str:
        tube = f"{names[column][row]} in row {table.row_numbers[row]}"
        return f"{remark.where} says {shown(remark.text)}, but {tube} {_MEND}"

    for column, rows in unmarked.items():
        for title in table.titles:
            if finish_in(title.text) == COLD:
                raise InputError(message(title, column, int(np.argmax(rows))))
            if finish_in(title.text) == IN_DOUBT:
                table.warn(title.text, message(title, column, int(np.argmax(rows))))
        for field in heeded(results.unused):
            if said := finishes_among(set(field.cells), field.heading):
                finishes = np.array([said.get(cell, "") for cell in field.cells])
                cause = f"Column {shown(field.heading)} says cold-formed, but {{}} {_MEND}"
                table.refuse(rows & (finishes == COLD), column, cause)
                for row in places(rows & (finishes == IN_DOUBT))[:1]:
                    table.warn(field.heading, message(note_at(table, field, row), column, row))


def _unmarked(table: Table, column: str, names: np.ndarray) -> Flags:
    texts = table.texts(column)
    spelt = dict(zip(texts, names.tolist()))
    hot = {text for text, name in spelt.items() if name and is_hot_tube(section(name)) and finish_in(text) != HOT}
    return np.array([text in hot for text in texts])
