"""The files that a run reads are never written over or removed, under whatever name they are reached."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from pathlib import Path

from kingpost.errors import InputError
from kingpost.files import Change, real_path, reviewed_by
from kingpost.formats.own_folder import is_swept

# The names of sheets and of plates' files, which are not known until the work is done.
_MARKED = re.compile(r"(GA|GA-PLAN|[BDPT]\d\d|[AP]\d\d[B-DF-HJ-NP-TV-XZ]{2})(-\d+)?\.dxf", re.IGNORECASE)


def require_spared(targets: Iterable[Path], inputs: Sequence[Path]) -> None:
    """Ask before the work, so that a refusal costs nothing. A target may be a folder for `replace_files`."""
    for target in targets:
        for source in inputs:
            if is_same_file(target, source):
                raise _refusal(target, source)
            for path in (source, real_path(source)):
                if is_same_file(target, path.parent) and (_MARKED.fullmatch(path.name) or is_swept(path)):
                    raise _refusal(target, source)


def sparing(inputs: Sequence[Path]) -> AbstractContextManager[None]:
    """Refuse at the last moment what could not be foreseen. Enter before `together`."""

    def review(changes: Sequence[Change]) -> Sequence[Change]:
        require_spared((change.path for change in changes), inputs)
        return changes

    return reviewed_by(review)


def is_same_file(one: Path, other: Path) -> bool:
    try:
        return real_path(one).samefile(other)
    except (OSError, ValueError):
        return False


def _refusal(target: Path, source: Path) -> InputError:
    return InputError(f"Writing {target} would replace the input {source.name}: write to another name or folder")
