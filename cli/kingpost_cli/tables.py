"""The commands that check a table, one joint or member to a row."""

import time
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Optional

import typer

from kingpost_cli.printing import MOST_LINES, NOT_PASSED, print_some, print_written, printable, progress_bar
from kingpost_cli.running import Cluster, TimeLimit, Workers, finish, running

if TYPE_CHECKING:
    from kingpost.formats.tables.checks import Kind, Results
    from kingpost.jobs import Run

TableFile = Annotated[Path, typer.Argument(metavar="TABLE", help="A CSV or xlsx file.")]
Out = Annotated[Path, typer.Option("--out", metavar="FILE", help="The .csv or .xlsx file to write.")]
Code = Annotated[Optional[str], typer.Option("--code", metavar="CODE", help="For rows that name no code.")]
Sheet = Annotated[Optional[str], typer.Option(metavar="NAME", help="The sheet to read, if several hold a table.")]
Units = Annotated[str, typer.Option(metavar="SI|US", help="Of the results: kN or kips. The input states its own.")]


def joints(
    table: TableFile,
    out: Out,
    code: Code = None,
    sheet: Sheet = None,
    units: Units = "SI",
    workers: Workers = None,
    cluster: Cluster = None,
    time_limit: TimeLimit = None,
) -> None:
    """Check a table of welded hollow-section joints.

    Columns: id, code, type (T, Y, X, K, N, KT), chord, brace1, brace2, fy or grade, theta1, theta2, gap, chord_N,
    chord_M, N1, N2. Bare numbers are in MPa, degrees, mm, kN and kNm, and tension is positive. A row whose code is
    shell is checked by finite elements: the last three options are for those.
    """
    from kingpost.design.shell.checking import STOPPED
    from kingpost.formats.tables.checks import JOINTS, shell_folder
    from kingpost.jobs import INTERRUPTED, TIME_LIMIT

    with running(out.name, out.parent, workers, cluster, time_limit) as run:
        began = time.monotonic()
        results = _checked(JOINTS, table, out, code, sheet, units, run)
    stopped = None
    if any(check.failure == STOPPED for check in results.shell_checks):
        stopped = TIME_LIMIT if time_limit and time.monotonic() - began >= time_limit else INTERRUPTED
    status = _print(JOINTS, results, [out, shell_folder(out)] if results.shell_checks else [out])
    if results.shell_checks:
        finish(run, stopped)
    raise typer.Exit(status)


def members(table: TableFile, out: Out, code: Code = None, sheet: Sheet = None, units: Units = "SI") -> None:
    """Check a table of members.

    Columns: id, code, section, fy or grade, length (for buckling), N, My, Mz. Bare numbers are in MPa, m, kN and kNm,
    and tension is positive.
    """
    from kingpost.formats.tables.checks import MEMBERS

    raise typer.Exit(_print(MEMBERS, _checked(MEMBERS, table, out, code, sheet, units), [out]))


def _checked(
    kind: "Kind",
    table: Path,
    out: Path,
    code: Optional[str],
    sheet: Optional[str],
    units: str,
    run: Optional["Run"] = None,
) -> "Results":
    from kingpost.formats.own_folder import keeping_users_files
    from kingpost.formats.spared import require_spared, sparing
    from kingpost.formats.tables import require_writable
    from kingpost.formats.tables.checks import check_table, shell_folder

    require_writable(out)
    require_spared([out, shell_folder(out)] if kind.takes_shell else [out], [table])
    with sparing([table]), keeping_users_files(out.parent), progress_bar() as progress:
        return check_table(kind, table, out, code=code, sheet=sheet, units=units.upper(), progress=progress, run=run)


def _print(kind: "Kind", results: "Results", written: list[Path]) -> int:
    """Returns the exit status."""
    from kingpost.formats.tables.checks import ERROR, FAILED, NO_RESULT, NOT_COVERED

    status = results.status.tolist()
    counts = ", ".join(f"{count} {word}" for word, count in Counter(status).most_common())
    provisional = f"; {results.provisional.sum()} provisional" if results.provisional.any() else ""
    typer.echo(f"{len(status)} {kind.name if len(status) > 1 else kind.name[:-1]}: {counts}{provisional}")
    problems = [row for row, word in enumerate(status) if word in (ERROR, FAILED, NOT_COVERED, NO_RESULT)]
    print_some([printable(results.problem(row)) for row in problems[:MOST_LINES]], len(problems))
    print_some([printable(f"Warning: {text}") for text in results.table.warnings.values()])
    if unused := ", ".join(field.heading or "(no name)" for field in results.unused):
        typer.echo(printable(f"Repeated, not used: {unused}"))
    print_written(written)
    return NOT_PASSED if problems else 0
