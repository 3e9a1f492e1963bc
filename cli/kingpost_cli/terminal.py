"""Whatever a command prints may hold a user's names, so all of it passes through here."""

from __future__ import annotations

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from typing import TextIO

import typer

from kingpost.files import remarks_to
from kingpost.legible import legible


class _Legible(io.TextIOBase):
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        self._stream.write(legible(text).replace("\r", ""))
        return len(text)

    def flush(self) -> None:
        self._stream.flush()

    def isatty(self) -> bool:
        return self._stream.isatty()

    def close(self) -> None:
        """The stream is only borrowed."""


@contextmanager
def guarded_output() -> Iterator[None]:
    """Nothing that is printed can steer the terminal, and what was done with a user's files is printed too."""
    with remarks_to(typer.echo), redirect_stdout(_Legible(sys.stdout)):
        yield


def print_error(error: Exception) -> None:
    typer.echo(f"Error: {legible(' '.join(str(error).splitlines()))}", err=True)
