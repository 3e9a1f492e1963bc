"""The other files that a project names."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from unicodedata import normalize

from kingpost.errors import InputError


def drawing_path(folder: Path, typed: str) -> Path:
    """A project written on Windows must open elsewhere too."""
    if "\0" in typed:
        raise InputError("This is not a file's name")
    path, decomposed = (folder / name.replace("\\", "/") for name in (typed, normalize("NFD", typed)))
    # A file that came from a Mac may have its accents apart from their letters.
    with suppress(OSError):
        if decomposed != path and not path.exists() and decomposed.exists():
            return decomposed.resolve()
    return path.resolve()


def is_size_list(name: str) -> bool:
    return name.lower().endswith((".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls"))
