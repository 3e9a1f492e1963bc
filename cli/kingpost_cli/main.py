"""The commands. Exit status 0 means done and passed, 1 done but not passed, and 2 that the input is wrong.

Nothing here imports the library until a command is chosen, so that `kingpost --help` answers at once.
"""

import io
import sys
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from kingpost_cli.printing import WRONG_INPUT

# Each command's module, which holds a function or a Typer of its name, and its line in the overview.
COMMANDS = {
    "new": ("new", "Write a commented starter project."),
    "analyse": ("analyse", "Write forces, reactions and displacements."),
    "check": ("design", "Check the sections as given."),
    "design": ("design", "Size members and joints, and write every deliverable."),
    "optimise": ("optimise", "As design, and also search the shape."),
    "compare": ("compare", "Compare design codes, or a frame's bracing schemes."),
    "equivalent": ("existing", "Size alternatives to an existing bay of crossed tubes."),
    "channel": ("channel", "Fold a coil into its strongest lipped channel."),
    "joints": ("tables", "Check a table of welded hollow-section joints."),
    "members": ("tables", "Check a table of members."),
    "study": ("study", "Compute every valid joint of some catalogues."),
    "section": ("section", "Print a section's properties."),
    "plugin": ("plugin", "Build or install the Grasshopper plugin."),
}

_INTERRUPTED = 130
_PLAIN: dict[str, Any] = {"add_completion": False, "rich_markup_mode": None, "pretty_exceptions_enable": False}


def load_command(name: str) -> Any:
    found = getattr(import_module(f"kingpost_cli.{COMMANDS[name][0]}"), name)
    if isinstance(found, typer.Typer):
        return typer.main.get_group(found)
    alone = typer.Typer(**_PLAIN)
    alone.command()(found)
    return typer.main.get_command(alone)


class _LoadedOnUse(TyperGroup):
    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        name, _, rest = super().resolve_command(ctx, args)
        return name, name and load_command(name), rest

    def invoke(self, ctx: Any) -> Any:
        from kingpost_cli.terminal import guarded_output

        try:
            with guarded_output():
                return super().invoke(ctx)
        except KeyboardInterrupt:
            typer.echo("Interrupted", err=True)
            raise typer.Exit(_INTERRUPTED) from None


app = typer.Typer(cls=_LoadedOnUse, no_args_is_help=True, **_PLAIN)
for _name, (_, _summary) in COMMANDS.items():
    app.command(_name, help=_summary)(lambda: None)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows code page has no Greek letters
    try:
        app(prog_name="kingpost")
    except Exception as error:
        from kingpost import KingpostError
        from kingpost_cli.terminal import print_error

        if not isinstance(error, (KingpostError, OSError)):  # such as no room for a library's temporary file
            raise
        print_error(error)
        if isinstance(error, OSError):
            sys.unraisablehook = lambda _: None  # that library would fail again as it tidies up
        sys.exit(WRONG_INPUT)


def _print_version(asked: bool) -> None:
    if asked:
        from kingpost import __version__

        typer.echo(f"kingpost {__version__}")
        raise typer.Exit


@app.callback()
def overview(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    """Steel trusses and braced frames from a few parameters to sized members, passing joints, IFC and a report."""
