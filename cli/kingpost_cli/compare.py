"""The `compare` command."""

from pathlib import Path
from typing import Annotated, Optional

import typer

from kingpost.codes.names import COMPARED
from kingpost.design.comparison import compare_codes
from kingpost.errors import InputError
from kingpost.formats import Project, bracing_output, comparison
from kingpost.formats.bracing import compare_schemes
from kingpost.forms import SCHEMES
from kingpost_cli.deliverables import require_free
from kingpost_cli.printing import NOT_PASSED, print_written, printable
from kingpost_cli.projects import Folder, ProjectFile, inputs_of, read
from kingpost_cli.running import Cluster, TimeLimit, Workers, finish, running

Codes = Annotated[Optional[str], typer.Option(metavar="LIST", help=f"Compare codes. Default: {','.join(COMPARED)}.")]
Schemes = Annotated[Optional[str], typer.Option(metavar="LIST", help=f"Some of: {','.join(SCHEMES)}.")]
Sweep = Annotated[bool, typer.Option("--sweep", help="Also map the cheapest scheme over bay width and wind load.")]


def compare(
    file: ProjectFile,
    out: Folder = Path("out"),
    codes: Codes = None,
    schemes: Schemes = None,
    sweep: Sweep = False,
    workers: Workers = None,
    cluster: Cluster = None,
    time_limit: TimeLimit = None,
) -> None:
    """Rank the bracing schemes of a frame by cost. Any other structure, or a frame with --codes: compare codes."""
    project = read(file)
    if codes is not None or not project.model.framing:
        given = {"schemes": schemes, "sweep": sweep or None, "workers": workers, "cluster": cluster}
        for option in (name for name, value in {**given, "time-limit": time_limit}.items() if value is not None):
            cause = "leave out --codes" if project.model.framing else "this project has no [frame]"
            raise InputError(f"--{option} is for comparing a frame's bracing schemes: {cause}")
        _compare_codes(project, file, out, codes)
    require_free(out, (*bracing_output.FILES, bracing_output.SWEEP_FILE), inputs_of(file, project))
    with running("compare", out, workers, cluster, time_limit) as run:
        result = compare_schemes(project, schemes=None if schemes is None else _listed(schemes), sweep=sweep, run=run)
    written = bracing_output.write_schemes(result, out)
    typer.echo("\n".join(map(printable, str(result).splitlines())))
    print_written(written)
    finish(run, result.stopped)
    raise typer.Exit(0 if result.winner and not result.stopped else NOT_PASSED)


def _compare_codes(project: Project, file: Path, out: Path, codes: Optional[str]) -> None:
    require_free(out, comparison.FILES, inputs_of(file, project))
    names = COMPARED if codes is None else _listed(codes)
    result = compare_codes(project.model, project.loads, project.criteria, codes=names)
    written = comparison.write_comparison(result, out)
    typer.echo(str(result))
    print_written(written)
    raise typer.Exit(0 if result.passed else NOT_PASSED)


def _listed(text: str) -> list[str]:
    return [name for name in text.split(",") if name.strip()]
