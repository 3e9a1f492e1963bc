"""What a list of sizes says about the finish of its tubes."""

from __future__ import annotations

from kingpost.formats.places import shown
from kingpost.formats.tables.finishes import COLD, HOT, IN_DOUBT, finish_in, is_ticked
from kingpost.formats.tables.grid import is_blank
from kingpost.formats.tables.remarks import heading_of, heeded, note_at
from kingpost.formats.tables.table import Field, Table

_GIVE_FINISH = "write hot or cold in a column finish"


def finish_of_row(table: Table, row: int) -> str:
    """Hot or cold, or empty if the row does not say. A contradiction is a fault of the row."""
    given = table.texts("finish")[row] if "finish" in table else ""
    finish = finish_in(given)
    if given and finish not in (HOT, COLD):
        table.refuse([row], "finish", f"Unknown finish {shown(given)}: write hot or cold")
        return ""
    is_cold = COLD in (finish, finish_in(table.texts("section")[row]) if "section" in table else "")
    first = f"its finish is {shown(given)}"
    for field in _worded(table):
        note = note_at(table, field, row)
        said = "" if is_blank(field.cells[row]) else finish_in(note.text, field.heading)
        if said == IN_DOUBT or (said == HOT and is_cold):  # as in `hot-rolled strip`
            continue
        if said and finish and said != finish:
            word = "cold-formed" if said == COLD else "hot-finished"
            table.refuse([row], "section", f"{shown(note.text)} is {word}, and {first}: correct one of them")
        elif said and not finish:
            finish, first = said, f"the row also says {shown(note.text)}"
    return finish


def finish_of_unmarked(table: Table, row: int) -> str:
    """For a tube whose row names no finish. Only titles that plainly say so make it cold-formed."""
    blank = [heading_of(field) for field in heeded(table.others) if all(map(is_blank, field.cells))]
    said = {finish_in(title.text): title for title in (*table.titles, *blank)}
    if COLD in said and HOT not in said:
        return COLD
    doubts = [said[finish] for finish in (COLD, IN_DOUBT) if finish in said]
    for field in _worded(table):
        note = note_at(table, field, row)
        if finish_in(field.heading) == COLD and is_ticked(field.cells[row]):
            table.refuse([row], "finish", f"{note.where} stands under {shown(field.heading)}: {_GIVE_FINISH}")
        elif finish_in(note.text, field.heading) == IN_DOUBT:
            doubts.append(note)
    for doubt in doubts:
        text = f"{doubt.where} says {shown(doubt.text)}, but tubes with no finish are read as hot: {_GIVE_FINISH}"
        table.warn(doubt.text, text)
    return HOT


def _worded(table: Table) -> list[Field]:
    return [field for field in heeded(table.fields) if field.name in ("", "section")]
