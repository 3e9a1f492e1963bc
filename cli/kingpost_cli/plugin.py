"""The commands that build the Grasshopper plugin, and install it into Rhino."""

from collections import Counter
from pathlib import Path
from typing import Annotated, Optional

import typer

from kingpost_cli.projects import Folder

plugin = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Build or install the Grasshopper plugin.")


@plugin.command()
def build(out: Folder = Path("out")) -> None:
    """Write the components, the example definitions and a .yak package."""
    from kingpost_gh.delivery import building

    counts = Counter(path.suffix for path in building.build(out))
    typer.echo(f"Wrote {', '.join(f'{count} {suffix}' for suffix, count in counts.items())} to {out}")


@plugin.command()
def install(
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Print the steps, and take none.")] = False,
    uninstall: Annotated[bool, typer.Option("--uninstall", help="Remove what was installed.")] = False,
    rhino: Annotated[Optional[int], typer.Option(metavar="8|9", help="Defaults to each that is found.")] = None,
    python: Annotated[Optional[Path], typer.Option(metavar="FILE", help="Rhino's Python, if it is elsewhere.")] = None,
    user_objects: Annotated[
        Optional[Path], typer.Option(metavar="DIR", help="Grasshopper's User Objects folder, if it is elsewhere.")
    ] = None,
) -> None:
    """Install the library for Rhino's own Python, and the components for Grasshopper."""
    from kingpost_gh.delivery.finding import find_rhinos
    from kingpost_gh.delivery.installing import steps_to_install, steps_to_uninstall

    steps = (steps_to_uninstall if uninstall else steps_to_install)(find_rhinos(rhino, python, user_objects))
    for step in steps:
        typer.echo(step.words)
        if step.take and not dry_run and (remark := step.take()):
            typer.echo(f"  {remark}")
    if not any(step.take for step in steps):
        typer.echo("There is nothing to remove")
    elif dry_run:
        typer.echo("This was a dry run: nothing was changed")
    else:
        typer.echo(f"{'Uninstalled' if uninstall else 'Installed'}. Restart Rhino if it is open")
