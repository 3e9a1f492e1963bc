"""The `check` and `design` commands."""

from pathlib import Path
from typing import Annotated, Optional

import typer

import kingpost as kp
from kingpost_cli import deliverables, placing, shells
from kingpost_cli.deliverables import Job
from kingpost_cli.printing import NOT_PASSED, print_some, print_written
from kingpost_cli.projects import Folder, Only, ProjectFile, inputs_of, read

OptionalFolder = Annotated[Optional[Path], typer.Option("--out", metavar="DIR", help="Also write files into DIR.")]


def check(file: ProjectFile, out: OptionalFolder = None, shell: shells.Shell = None) -> None:
    """Check the sections as given. With --out, write result.json and report.html."""
    project = read(file)
    inputs = inputs_of(file, project)
    paths = deliverables.targets(["result", "report"], out, inputs)
    shells.require_possible(shell, project.model, out, inputs)
    checked = kp.check(project.model, project.loads, project.criteria)
    _deliver(Job(project, checked, list(paths), project.shop, shell=shells.checked(shell, checked)), paths, inputs)


def design(
    file: ProjectFile,
    out: Folder = Path("out"),
    only: Only = None,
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
    """Size the members so that they and their joints pass, and write every deliverable."""
    names, project = deliverables.listed(only), read(file)
    inputs = inputs_of(file, project, into)
    paths, shop = deliverables.targets(names, out, inputs), placing.shop_of(project, trusses)
    ifc = placing.ifc_options(paths.get("ifc"), into, storey, at, rotate, schema, saddles, analysis_model)
    shells.require_possible(shell, project.model, out, inputs)
    sized = kp.size(project.model, project.loads, project.criteria)
    _deliver(Job(project, sized, names, shop, ifc, shells.checked(shell, sized)), paths, inputs)


def _deliver(job: Job, paths: dict[str, Path], inputs: list[Path]) -> None:
    written, design = deliverables.write(paths, job, inputs), job.design
    typer.echo(shells.with_verdict(f"{design}\n{design.search}".rstrip(), design, job.shell))
    print_some(design.problems)
    print_some(str(job.made or "").splitlines())
    print_written(written)
    deliverables.print_left(written, inputs)
    raise typer.Exit(0 if design.passed and shells.stand(job.shell) else NOT_PASSED)
