"""What the commands that take a project share."""

from pathlib import Path
from typing import Annotated, Optional

import typer

import kingpost as kp
from kingpost.forms.lines.repairs import DOUBTFUL, counted
from kingpost_cli.deliverables import DELIVERABLES
from kingpost_cli.printing import print_some

ProjectFile = Annotated[Path, typer.Argument(metavar="FILE", help="A project, in TOML or JSON.")]
Folder = Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder to write into.")]
Only = Annotated[Optional[str], typer.Option(metavar="LIST", help=f"Some of: {','.join(DELIVERABLES)}.")]


def read(file: Path) -> kp.Project:
    """Says what was done to a drawing before the work starts, since that may be why the work fails."""
    project = kp.read_project(file)
    if project.repairs:
        model = project.model
        typer.echo(f"Drawing: {len(model.nodes)} nodes and {len(model.members)} members")
        print_some([f"  {sentence}" for sentence in counted(project.repairs)])
        print_some([f"  {repair}" for repair in project.repairs if repair.kind in DOUBTFUL])
    return project


def inputs_of(file: Path, project: kp.Project, host: Optional[Path] = None) -> list[Path]:
    """Every file that the run reads."""
    return [file, *project._named_files, *filter(None, [host])]
