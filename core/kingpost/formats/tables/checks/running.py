"""From a table's file to the file of its results."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Callable, NamedTuple

from kingpost.codes.names import SHELL
from kingpost.design.criteria import Criteria
from kingpost.errors import require_choice
from kingpost.files import together
from kingpost.formats.places import in_file
from kingpost.formats.shell_output import require_folder, write_shells
from kingpost.formats.tables.checks.inputs import codes_in, criteria_in, standard_named
from kingpost.formats.tables.checks.results import Results
from kingpost.formats.tables.checks.shells import check_shell_rows, shell_folder
from kingpost.formats.tables.checks.signs import refuse_other_signs
from kingpost.formats.tables.checks.strays import Stray, refuse_strays
from kingpost.formats.tables.checks.unexplained import question_unexplained_numbers
from kingpost.formats.tables.columns import Column
from kingpost.formats.tables.grid import Progress, unwatched
from kingpost.formats.tables.reading import read_table
from kingpost.formats.tables.stated_units import refuse_units_stated_elsewhere
from kingpost.formats.tables.writing import require_writable, write_table
from kingpost.jobs import Run
from kingpost.rules.quantities import Unit
from kingpost.rules.wording import SI, SYSTEMS, shown_in


class Kind(NamedTuple):
    """Joints or members. `check` fills in the results, and yields the number of rows in each batch it has done.

    Attributes:
        axial: The columns in which tension is positive. The first counts as 0 if it is left out, as does `moment`.
    """

    name: str
    columns: Sequence[Column]
    actions: str
    axial: Sequence[str]
    moment: str
    strays: Sequence[Stray]
    quantities: Mapping[str, Unit]
    check: Callable[[Results, Sequence[Criteria | None]], Iterator[int]]
    takes_shell: bool = False


def check_table(
    kind: Kind,
    path: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    code: str | None = None,
    sheet: str | None = None,
    units: str = SI,
    progress: Progress = unwatched,
    run: Run | None = None,
) -> Results:
    """Check each row, to `code` where it names none, and write the table again with the results.

    The rows that are checked by shells are solved as `run` says, and their files go into `shell_folder(out)`.
    """
    require_choice("units", units, SYSTEMS)
    default_code = None if code is None else standard_named(code, kind.takes_shell)
    require_writable(out, [path])
    table = read_table(path, kind.columns, sheet=sheet, progress=progress)
    results, done = Results(table, kind.quantities, default_code), 0
    with in_file(path), shown_in(units):
        refuse_strays(table, results.unused, kind.actions, kind.strays, kind.axial[0])
        question_unexplained_numbers(table, results.unused, kind.axial[0], kind.moment)
        refuse_units_stated_elsewhere(table, results.unused)
        refuse_other_signs(table, results.unused, kind.axial)
        codes = codes_in(table, default_code, kind.takes_shell)
        results.by_shell[:] = [each == SHELL for each in codes]
        for count in kind.check(results, criteria_in(table, codes)):
            done += count
            progress("Checking", done, len(table))
    if results.shell_cases:
        require_folder(shell_folder(out))
    with shown_in(units):
        if kind.takes_shell:
            check_shell_rows(results, run)
        columns = results.columns(workbook=Path(out).suffix.lower() == ".xlsx")
    with together():
        write_table(out, columns, sources=[path], sheet=kind.name.capitalize(), progress=progress)
        if kind.takes_shell:
            write_shells(results.shell_checks, shell_folder(out), units)
    return results
