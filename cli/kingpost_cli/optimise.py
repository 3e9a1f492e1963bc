"""The `optimise` command."""

from pathlib import Path
from typing import Annotated, Optional

import typer

from kingpost.formats.search import FRONT_FILES, optimise_project
from kingpost_cli import deliverables, placing, shells
from kingpost_cli.printing import NOT_PASSED, print_some, print_written
from kingpost_cli.projects import Folder, Only, ProjectFile, inputs_of, read
from kingpost_cli.running import Cluster, TimeLimit, Workers, finish, running

Objective = Annotated[Optional[str], typer.Option(metavar="NAME", help="mass, cost or carbon, in place of the file's.")]
Against = Annotated[Optional[str], typer.Option(metavar="NAME", help="A second objective, for a Pareto front.")]


def optimise(
    file: ProjectFile,
    out: Folder = Path("out"),
    only: Only = None,
    objective: Objective = None,
    against: Against = None,
    workers: Workers = None,
    cluster: Cluster = None,
    time_limit: TimeLimit = None,
    trusses: placing.Trusses = None,
    into: placing.Into = None,
    storey: placing.Storey = None,
    at: placing.At = None,
    rotate: placing.Rotate = None,
    schema: placing.Schema = None,
    saddles: placing.Saddles = None,
    analysis_model: placing.AnalysisModel = False,
    shell: shells.Shell = None,
) -> None:
    """As design, and also search the shape's parameters over the ranges of [optimise]."""
    project, names = read(file), deliverables.listed(only)
    inputs = inputs_of(file, project, into)
    paths, shop = deliverables.targets(names, out, inputs), placing.shop_of(project, trusses)
    ifc = placing.ifc_options(paths.get("ifc"), into, storey, at, rotate, schema, saddles, analysis_model)
    deliverables.require_free(out, FRONT_FILES if against else (), inputs)
    shells.require_possible(shell, project.model, out, inputs, searched=True, remote=bool(cluster))
    with running("optimise", out, workers, cluster, time_limit) as run:
        optimum = optimise_project(
            project, objective=objective and objective.lower(), against=against and against.lower(), run=run
        )
    job = deliverables.Job(project, optimum, names, shop, ifc, shells.checked(shell, optimum.design, workers, cluster))
    written = deliverables.write(paths, job, inputs)
    typer.echo(shells.with_verdict(str(optimum), optimum.design, job.shell))
    print_some(optimum.design.problems)
    print_some(str(job.made or "").splitlines())
    print_written(written)
    deliverables.print_left(written, inputs)
    finish(run, optimum.stopped)
    raise typer.Exit(0 if optimum.passed and shells.stand(job.shell) else NOT_PASSED)
