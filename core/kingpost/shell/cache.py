"""Solutions kept on disk, by their input deck and the solver that gave them."""

from __future__ import annotations

import hashlib
import io
import os
from contextlib import suppress
from pathlib import Path

import numpy as np

from kingpost.errors import InputError
from kingpost.files import write_atomically
from kingpost.shell.printout import Increment
from kingpost.shell.solver import Solution

_MOST_FILES = 2000


def cache_file(program: str, deck: str) -> Path:
    import platformdirs

    folder = Path(os.environ.get("KINGPOST_CACHE") or platformdirs.user_cache_dir("kingpost", appauthor=False))
    solver = Path(program).stat()
    key = hashlib.sha256(f"{program} {solver.st_size} {solver.st_mtime_ns}\n{deck}".encode()).hexdigest()
    return folder / "shell" / f"joint-{key[:40]}.npz"


def recall(path: Path) -> Solution | None:
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as stored:
            columns = [stored[name] for name in Increment._fields]
            return Solution([Increment(*row) for row in zip(*columns)], str(stored["cut_short"]))
    except Exception:  # Missing, or damaged in any way: it is solved again.
        return None


def keep(path: Path, solution: Solution) -> None:
    """A cache that cannot be written is no fault."""
    columns = {name: [each[place] for each in solution.increments] for place, name in enumerate(Increment._fields)}
    content = io.BytesIO()
    np.savez_compressed(content, cut_short=solution.cut_short, **columns)  # type: ignore[arg-type]
    with suppress(InputError, OSError):
        write_atomically(path, content.getvalue())
        for old in sorted(path.parent.glob("joint-*.npz"), key=lambda each: each.stat().st_mtime)[:-_MOST_FILES]:
            old.unlink()
