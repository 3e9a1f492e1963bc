"""Replace and remove our own files in a folder, and lose none of the user's.

A list of names and digests tells our files from the user's. It only ever confirms a file that is found in the folder,
so no name in it is followed as a path.
"""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from itertools import count
from pathlib import Path

from kingpost.errors import InputError
from kingpost.files import Change, change_files, real_path, reviewed_by

MANIFEST = ".kingpost-files.json"

# The manifest's two lists. Each `replace_files` sweeps away the first, so what other commands wrote has the second.
_SWEPT, _SHARED = "files", "shared"

Entries = Set[tuple[str, str]]


def replace_files(folder: Path, contents: Mapping[str, bytes], remark: str = "") -> list[Path]:
    """Write these by name, and remove an earlier call's others, as is needed where names are marks that change."""
    earlier = {name for name, _ in _listed(folder, _SWEPT)}
    if earlier or contents:
        first, *others = _lossless(folder, _SWEPT, contents, earlier - contents.keys())
        change_files([first._replace(remark=remark), *others])
    return [folder / name for name in contents]


def keeping_users_files(folder: str | os.PathLike[str]) -> AbstractContextManager[None]:
    """What the block writes or removes directly in `folder` costs nothing of the user's. Enter before `together`."""
    return reviewed_by(partial(_kept, Path(folder)))


def is_swept(path: Path) -> bool:
    """Whether the next `replace_files` in its folder will replace or remove it."""
    known = _listed(path.parent, _SWEPT)
    return any(name == path.name for name, _ in known) and (path.name, _digest_of(path)) in known


def _kept(folder: Path, changes: Sequence[Change]) -> Sequence[Change]:
    here = {change.path.name: change.content for change in changes if change.path.parent == folder}
    if not here or MANIFEST in here:  # which shows that they have been seen to
        return changes
    contents = {name: content for name, content in here.items() if content is not None}
    elsewhere = [change for change in changes if change.path.parent != folder]
    return [*_lossless(folder, _SHARED, contents, here.keys() - contents.keys()), *elsewhere]


def _lossless(folder: Path, key: str, contents: Mapping[str, bytes], stale: Set[str]) -> list[Change]:
    """The changes that write `contents` and remove those of `stale` that are still as we wrote them."""
    known, current = _listed(folder, key), {(name, _digest(content)) for name, content in contents.items()}
    ours, earlier_names = known | current, {name for name, _ in known}
    changes, left = [], set()
    for path in _found_in(folder, stale):
        if (path.name, _digest_of(path)) in ours:
            changes.append(Change(path, None))
        else:
            left.add(path.name)
    # Each is asked for by its name, since a disk that ignores letter case may list it under another.
    for path in (folder / name for name in contents):
        found = _content(path)
        if found is not None and (path.name, _digest(found)) not in ours:
            copy = _spare_name(path)
            why = "was not as Kingpost wrote it" if path.name in earlier_names else "may have been yours"
            changes.append(Change(copy, found, f"{path} {why}, so that one is now {copy.name}"))
    changes += [Change(folder / name, content) for name, content in contents.items()]
    # Edited files stay on the list, so that every run names them. Meanwhile it holds both runs' files, so that a kill
    # leaves none that a later run would not know.
    staying = {(name, digest) for name, digest in known if name in left or not (name in contents or name in stale)}
    remarks = (
        _naming("Out of date, but kept because edited", folder, left & earlier_names),
        _naming("Not of this run, but kept because perhaps yours", folder, left - earlier_names),
    )
    last = _manifest(folder, key, current | staying)._replace(remark="\n".join(filter(None, remarks)))
    return [_manifest(folder, key, ours), *changes, last]


def _naming(words: str, folder: Path, names: Set[str]) -> str:
    return f"{words}: {', '.join(str(folder / name) for name in sorted(names))}" if names else ""


def _found_in(folder: Path, names: Set[str]) -> list[Path]:
    with _reading(folder) as real:
        paths = sorted(path for path in real.iterdir() if path.name in names) if names and real.is_dir() else []
        return [folder / path.name for path in paths if path.is_file() and not path.is_symlink()]


def _content(path: Path) -> bytes | None:
    with _reading(path) as real:
        return real.read_bytes() if real.is_file() else None


@contextmanager
def _reading(path: Path) -> Iterator[Path]:
    try:
        yield real_path(path)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}") from error


def _spare_name(path: Path) -> Path:
    """With an ending that no machine or viewer takes for a current file's."""
    names = (f"{path.name}{f'.{number}' if number > 1 else ''}.bak" for number in count(1))
    return path.with_name(next(name for name in names if not os.path.lexists(real_path(path.parent) / name)))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _digest_of(path: Path) -> str:
    return _digest(_content(path) or b"")


def _listed(folder: Path, key: str) -> set[tuple[str, str]]:
    """Nothing if the list is missing or damaged."""
    try:
        lists = json.loads(real_path(folder / MANIFEST).read_bytes())
        return {(str(name), str(digest)) for name, digest in lists[key]}
    except (OSError, ValueError, TypeError, KeyError, RecursionError):
        return set()


def _manifest(folder: Path, key: str, entries: Entries) -> Change:
    """With the other list as it is. It goes with the last shared file, so that an emptied folder can be removed."""
    lists = {each: sorted(entries if each == key else _listed(folder, each)) for each in (_SWEPT, _SHARED)}
    if key == _SHARED and not any(lists.values()):
        return Change(folder / MANIFEST, None)
    return Change(folder / MANIFEST, (json.dumps({"format": 1, **lists}) + "\n").encode())
