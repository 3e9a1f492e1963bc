"""What a list of sizes says about the finish of its tubes."""

from __future__ import annotations

from collections.abc import Sequence

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.formats.tables.finishes import COLD, HOT, IN_DOUBT, finish_in, is_ticked_as_cold
from kingpost.formats.tables.grid import is_blank
from kingpost.formats.tables.remarks import heading_of, heeded, note_at
from kingpost.formats.tables.table import Field, Table

_GIVE_FINISH = "write hot or cold in a column finish"


def finish_of_row(table: Table, row: int) -> str:
    """Hot or cold, or empty if the row does not say. A doubt or a contradiction is a fault of the row."""
    given = table.texts("finish")[row] if "finish" in table else ""
    finish = finish_in(given)
    if given and finish not in (HOT, COLD):
        table.refuse([row], "finish", f"Unknown finish {shown(given)}: write hot or cold")
        return ""
    doubts, first = [], f"its finish is {shown(given)}"
    for field in _worded(table):
        note = note_at(table, field, row)
        said = "" if is_blank(field.cells[row]) else finish_in(note.text, field.heading)
        if said == IN_DOUBT:
            doubts.append(f"{note.where} says {shown(note.text)}")
        elif said and finish and said != finish:
            word = "cold-formed" if said == COLD else "hot-finished"
            table.refuse([row], "section", f"{shown(note.text)} is {word}, and {first}: correct one of them")
        elif said and not finish:
            finish, first = said, f"the row also says {shown(note.text)}"
        elif is_ticked_as_cold(field.cells[row], field.heading):
            doubts.append(f"{note.where} stands under {shown(field.heading)}")
    if doubts and not finish:
        table.refuse([row], "finish", f"{doubts[0]}, which leaves the finish in doubt: {_GIVE_FINISH}")
    return finish


def finish_of_titles(table: Table, finishes: Sequence[str]) -> str:
    """For the tubes whose rows name none. Under a title with both, they are hot if other rows are marked as cold."""
    blank = [heading_of(field) for field in heeded(table.others) if all(map(is_blank, field.cells))]
    said = {finish_in(title.text): title for title in (*table.titles, *blank) if finish_in(title.text)}
    if len(said) < 2 and IN_DOUBT not in said:
        return next(iter(said), HOT)
    if COLD in finishes and HOT not in finishes:
        return HOT
    title = said.get(IN_DOUBT) or said[COLD]
    raise InputError(f"{title.where} says {shown(title.text)}, which leaves the finish in doubt: {_GIVE_FINISH}")


def _worded(table: Table) -> list[Field]:
    return [field for field in heeded(table.fields) if field.name in ("", "section")]
