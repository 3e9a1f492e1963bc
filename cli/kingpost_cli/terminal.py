"""Whatever a command prints may hold a user's names, so all of it passes through here."""

from __future__ import annotations

import io
import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from typing import TextIO

import typer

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


class _Remarks(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        typer.echo(record.getMessage())


@contextmanager
def guarded_output() -> Iterator[None]:
    """Nothing that is printed can steer the terminal, and what was done with a user's files is printed too."""
    log, remarks = logging.getLogger("kingpost.files"), _Remarks()
    log.addHandler(remarks)
    try:
        with redirect_stdout(_Legible(sys.stdout)):
            yield
    finally:
        log.removeHandler(remarks)


def print_error(error: Exception) -> None:
    typer.echo(f"Error: {legible(' '.join(str(error).splitlines()))}", err=True)
