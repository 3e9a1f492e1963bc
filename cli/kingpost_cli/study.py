"""The `study` command."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from kingpost.design.study import Statistics, run_study
from kingpost.errors import InputError
from kingpost.formats.places import in_file
from kingpost.formats.study_file import read_study_file
from kingpost.formats.study_output import MOST_WORKBOOK_ROWS, remove_study, require_free, write_study
from kingpost.formats.tables.grid import unwatched
from kingpost_cli.printing import NOT_PASSED, print_written, printable
from kingpost_cli.running import Cluster, TimeLimit, Workers, finish, running

# A study that is stopped goes in a folder of its own, so that its tables never pass for the whole.
_PARTIAL = "study-partial"


def study(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A joint study, in TOML or JSON.")],
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder to write into.")] = Path("out"),
    workers: Workers = None,
    cluster: Cluster = None,
    time_limit: TimeLimit = None,
) -> None:
    """Compute every valid joint of some catalogues under each code, and write tables, statistics and plots."""
    scope, sources = read_study_file(file)
    require_free(out, sources)
    require_free(out / _PARTIAL, sources)
    with running("study", out, workers, cluster, time_limit) as run:
        with in_file(file):
            results = run_study(scope, run=run)
        written = write_study(results, out / _PARTIAL if results.stopped else out, progress=run.progress or unwatched)
    if not results.stopped:
        with suppress(InputError):  # the whole study is written, and the folder's name says what this one is
            remove_study(out / _PARTIAL)
    values = "characteristic" if scope.characteristic else "design"
    name = printable(results.study.name)
    typer.echo(f"{name}: {len(results):,} valid joints of {results.tried:,} tried, {values} values")
    for statistics in results.statistics():
        typer.echo(_summary(statistics, scope.codes[0]))
    if len(results) > MOST_WORKBOOK_ROWS:
        typer.echo(f"The table has over {MOST_WORKBOOK_ROWS:,} rows, so it is written as CSV only")
    print_written(written)
    finish(run, results.stopped)
    raise typer.Exit(NOT_PASSED if results.stopped else 0)


def _summary(row: Statistics, first: str) -> str:
    mark = ", provisional" if row.provisional == 1 else ", partly provisional" if row.provisional else ""
    spread = f"from {row.least:.2f} to {row.greatest:.2f}"
    return f"{row.code} over {first}: mean {row.mean:.2f}, {spread}, in {row.joints:,} joints{mark}"
