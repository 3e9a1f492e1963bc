"""Writing files so that a run that fails, or is interrupted, leaves the earlier ones as they were."""

from __future__ import annotations

import logging
import os
import re
import shutil
import stat
import time
import uuid
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

from kingpost.errors import InputError

_DRAFT = re.compile(r"\.kingpost-(\d+)-[0-9a-f]{32}\.part")
_ABANDONED_SECONDS = 600


class Change(NamedTuple):
    """With no `content`, the file is removed. A `remark` is logged once the change is made."""

    path: Path
    content: bytes | None
    remark: str = ""


Review = Callable[[Sequence[Change]], Sequence[Change]]

_held: ContextVar[list[Change] | None] = ContextVar("held", default=None)
_reviews: ContextVar[tuple[Review, ...]] = ContextVar("reviews", default=())


def real_path(path: Path) -> Path:
    """Where it will lead once writing has made its folders, as for `new/../a`. A loop of links raises nothing."""
    return Path(os.path.realpath(path))


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Write bytes, or text as UTF-8, beside `path`, then move the file into place."""
    change_files([Change(Path(path), content.encode("utf-8") if isinstance(content, str) else content)])


def change_files(changes: Sequence[Change]) -> None:
    """Make all of them, in order, or none. Inside `together` they wait for the end of its block."""
    held = _held.get()
    if held is None:
        for review in reversed(_reviews.get()):
            changes = review(changes)
        _apply(changes)
    else:
        held += changes


@contextmanager
def reviewed_by(review: Review) -> Iterator[None]:
    """`review` may alter or refuse each set of changes that the block is about to make. It holds nothing back."""
    token = _reviews.set((*_reviews.get(), review))
    try:
        yield
    finally:
        _reviews.reset(token)


@contextmanager
def together() -> Iterator[None]:
    """Hold back what the block writes until all of it is ready, so that no folder mixes two runs' files."""
    with held_back() as changes:
        yield
    change_files(changes)


@contextmanager
def held_back() -> Iterator[list[Change]]:
    """What the block would have written."""
    changes: list[Change] = []
    token = _held.set(changes)
    try:
        yield changes
    finally:
        _held.reset(token)


@contextmanager
def remarks_to(say: Callable[[str], object]) -> Iterator[None]:
    class Remarks(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            say(record.getMessage())

    log, remarks = logging.getLogger(__name__), Remarks()
    log.addHandler(remarks)
    try:
        yield
    finally:
        log.removeHandler(remarks)


def _apply(changes: Sequence[Change]) -> None:
    """Whatever needs room on the disk comes first. The rest is renaming, which can be undone."""
    drafts = [_draft_beside(change.path) for change in changes]
    earlier = {change.path: _draft_beside(change.path) for change in changes}
    touched: list[Path] = []
    try:
        for change, draft in zip(changes, drafts):
            with _blamed_on(change):
                _prepare(change, draft, earlier[change.path])
        for change, draft in zip(changes, drafts):
            touched.append(change.path)
            with _blamed_on(change):
                if change.content is None:
                    change.path.unlink(missing_ok=True)
                else:
                    draft.replace(change.path)
    except BaseException:  # Ctrl-C too
        for path in dict.fromkeys(reversed(touched)):
            _restore(path, earlier[path])
        raise
    finally:
        _discard([*drafts, *earlier.values()])
    if len(changes) > 1:
        _discard(draft for folder in {path.parent for path in earlier} for draft in _abandoned_in(folder))
    for remark in (line for change in changes for line in change.remark.splitlines()):
        logging.getLogger(__name__).warning(remark)


def _prepare(change: Change, draft: Path, earlier: Path) -> None:
    if change.content is not None:
        change.path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(change.content)
    if os.path.lexists(change.path) and not os.path.lexists(earlier):
        mode = change.path.lstat().st_mode
        if stat.S_ISDIR(mode):
            raise OSError("it is a folder")
        if not mode & stat.S_IWUSR:  # Windows would refuse, and elsewhere a rename would not ask
            raise OSError("it is read-only")
        try:
            os.link(change.path, earlier, follow_symlinks=False)
        except (OSError, NotImplementedError):  # as on a memory stick
            shutil.copy2(change.path, earlier, follow_symlinks=False)


def _restore(path: Path, earlier: Path) -> None:
    with suppress(OSError):
        if os.path.lexists(earlier):
            earlier.replace(path)
        else:
            path.unlink()


@contextmanager
def _blamed_on(change: Change) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        action = f"remove the out-of-date {change.path}" if change.content is None else f"write {change.path}"
        hint = ". Is it open in another program?" if isinstance(error, PermissionError) and os.name == "nt" else ""
        raise InputError(f"Cannot {action}: {error.strerror or error}{hint}") from error


def _draft_beside(path: Path) -> Path:
    return path.parent / f".kingpost-{int(time.time())}-{uuid.uuid4().hex}.part"


def _abandoned_in(folder: Path) -> list[Path]:
    """What a killed run has left. A younger draft may be that of a run that is still going."""
    try:
        found = [(path, _DRAFT.fullmatch(path.name)) for path in folder.iterdir()]
    except OSError:
        return []
    return [path for path, name in found if name and time.time() - int(name[1]) > _ABANDONED_SECONDS]


def _discard(drafts: Iterable[Path]) -> None:
    for draft in drafts:
        with suppress(OSError):
            draft.unlink()
