"""The `new` command."""

from pathlib import Path
from typing import Annotated, Optional

import typer

import kingpost as kp
from kingpost.files import real_path, write_atomically
from kingpost.formats import STARTER_KINDS, starter
from kingpost_cli.printing import print_written


def new(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=" or ".join(STARTER_KINDS))],
    file: Annotated[Optional[Path], typer.Argument(metavar="[FILE]", help="Defaults to KIND.toml.")] = None,
) -> None:
    """Write a commented starter project."""
    text, path = starter(kind), file or Path(f"{kind.lower()}.toml")
    if path.is_symlink() or real_path(path).exists():
        raise kp.InputError(f"{path} exists already: give another file name")
    write_atomically(path, text)
    print_written([path])
