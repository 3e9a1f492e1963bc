"""What every command prints, and how it ends."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import typer

NOT_PASSED, WRONG_INPUT = 1, 2
MOST_LINES = 10
_LONGEST_LINE = 240
_LONG_TABLE = 5000


def print_some(lines: Sequence[str], count: int = 0) -> None:
    """The first few. `count` is how many there are, if `lines` does not hold them all."""
    for line in lines[:MOST_LINES]:
        typer.echo(" ".join(line.splitlines()))
    if (more := max(count, len(lines)) - MOST_LINES) > 0:
        typer.echo(f"... and {more} more")


def print_written(paths: Iterable[Path]) -> None:
    if names := ", ".join(map(str, paths)):
        typer.echo(f"Wrote {names}")


def printable(line: str) -> str:
    """Cut short, and with nothing in it that would steer a terminal."""
    cut = line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]}..."
    return "".join(letter if letter.isprintable() else " " for letter in cut)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """On stderr, and only once the rows prove many and someone is watching."""
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    bar = Progress(console=console, transient=True)
    task = bar.add_task("")

    def show(stage: str, done: int, total: int) -> None:
        if console.file.isatty() and max(done, total) >= _LONG_TABLE:
            bar.update(task, description=stage, completed=done, total=max(total, done + 1))
            bar.start()

    try:
        yield show
    finally:
        if bar.live.is_started:
            bar.stop()
