"""Refuse tubes that are cold-formed in words, and hot-finished by their names."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.formats.tables.checks.results import Results
from kingpost.formats.tables.finishes import COLD, HOT, IN_DOUBT, cold_among, finish_in, is_hot_tube
from kingpost.formats.tables.remarks import heeded
from kingpost.formats.tables.table import Table
from kingpost.rules import Flags
from kingpost.sections import section

_MEND = "is hot-finished by its name: end that with CF, or with HF if it is right"


def refuse_unmarked_tubes(results: Results, names: Mapping[str, np.ndarray]) -> None:
    """`names` has the sections of each column, in their own spelling."""
    table = results.table
    unmarked = {column: rows for column, cells in names.items() if (rows := _unmarked(table, column, cells)).any()}
    for column, rows in unmarked.items():
        for title in table.titles:
            said = finish_in(title.text)
            if said == COLD or (said == IN_DOUBT and not any(name.endswith("CF") for name in names[column])):
                row = int(np.argmax(rows))
                raise InputError(
                    f"{title.where} says {shown(title.text)}, "
                    f"but {names[column][row]} in row {table.row_numbers[row]} {_MEND}"
                )
    for field in heeded(results.unused) if unmarked else ():
        cold = cold_among(set(field.cells), field.heading)
        for column, rows in unmarked.items() if cold else ():
            cause = f"Column {shown(field.heading)} says cold-formed, but {{}} {_MEND}"
            table.refuse(rows & np.array([cell in cold for cell in field.cells]), column, cause)


def _unmarked(table: Table, column: str, names: np.ndarray) -> Flags:
    texts = table.texts(column)
    spelt = dict(zip(texts, names.tolist()))
    hot = {text for text, name in spelt.items() if name and is_hot_tube(section(name)) and finish_in(text) != HOT}
    return np.array([text in hot for text in texts])
