"""The `analyse` command."""

from pathlib import Path
from typing import Annotated

import typer

import kingpost as kp
from kingpost.formats.own_folder import keeping_users_files
from kingpost_cli import deliverables
from kingpost_cli.printing import print_written
from kingpost_cli.projects import Folder, ProjectFile, inputs_of, read


def analyse(
    file: ProjectFile,
    out: Folder = Path("out"),
    stations: Annotated[int, typer.Option(metavar="N", help="Add diagrams at N places along each member.")] = 0,
    modes: Annotated[int, typer.Option(metavar="N", help="Add N buckling modes of each combination.")] = 0,
) -> None:
    """Write forces, reactions and displacements to result.json."""
    project = read(file)
    inputs = inputs_of(file, project)
    path = deliverables.targets(["result"], out, inputs)["result"]
    analysis = kp.analyse(project.model, project.loads, project.criteria)
    with keeping_users_files(out):
        kp.write_result(analysis, path, stations=stations, modes=modes, repairs=project.repairs)
    typer.echo(str(analysis))
    print_written([path])
    deliverables.print_left([path], inputs)
