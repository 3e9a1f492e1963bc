"""A folder whose files are named by marks. Marks change, so each run removes what is left of earlier ones.

A list of names and digests tells our files from the user's. It only ever confirms a file that is found in the folder,
so no name in it is followed as a path.
"""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Mapping, Set
from itertools import count
from pathlib import Path

from kingpost.errors import InputError
from kingpost.files import Change, change_files

MANIFEST = ".kingpost-files.json"


def replace_files(folder: Path, contents: Mapping[str, bytes]) -> list[Path]:
    """Write these by name, and remove an earlier run's others. Nothing that the user has written is lost."""
    known, current = _listed(folder), {(name, _digest(content)) for name, content in contents.items()}
    if not known and not current:
        return []
    ours, earlier_names = known | current, {name for name, _ in known}
    changes, edited = [], set()
    for path, found in _files_in(folder, earlier_names | contents.keys()):
        if (path.name, _digest(found)) in ours:
            changes += [] if path.name in contents else [Change(path, None)]
        elif path.name in contents:
            copy = _spare_name(path)
            changes.append(Change(copy, found, f"{path} was not as Kingpost wrote it, so that one is now {copy.name}"))
        else:
            edited.add(path.name)
    changes += [Change(folder / name, content) for name, content in contents.items()]
    # Edited files stay on the list, so that every run names them. Meanwhile it holds both runs' files, so that a kill
    # leaves none that a later run would not know.
    last = _manifest(folder, current | {(name, digest) for name, digest in known if name in edited})
    if edited:
        remark = f"Out of date, but kept because edited: {', '.join(str(folder / name) for name in sorted(edited))}"
        last = last._replace(remark=remark)
    change_files([_manifest(folder, ours), *changes, last])
    return [folder / name for name in contents]


def _files_in(folder: Path, names: Set[str]) -> list[tuple[Path, bytes]]:
    try:
        paths = sorted(path for path in folder.iterdir() if path.name in names) if folder.is_dir() else []
        return [(path, path.read_bytes()) for path in paths if path.is_file() and not path.is_symlink()]
    except OSError as error:
        raise InputError(f"Cannot read {error.filename or folder}: {error.strerror or error}") from error


def _spare_name(path: Path) -> Path:
    """With an ending that no machine or viewer takes for a current file's."""
    names = (path.with_name(f"{path.name}{f'.{number}' if number > 1 else ''}.bak") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _listed(folder: Path) -> set[tuple[str, str]]:
    """Nothing if the list is missing or damaged."""
    try:
        return {(str(name), str(digest)) for name, digest in json.loads((folder / MANIFEST).read_bytes())["files"]}
    except (OSError, ValueError, TypeError, KeyError, RecursionError):
        return set()


def _manifest(folder: Path, files: set[tuple[str, str]]) -> Change:
    return Change(folder / MANIFEST, (json.dumps({"format": 1, "files": sorted(files)}) + "\n").encode())
