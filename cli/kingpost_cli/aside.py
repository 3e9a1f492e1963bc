"""Write a file on another core, where a process can be forked safely and so has the result at no cost."""

from __future__ import annotations

import multiprocessing
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import Callable

from kingpost.files import change_files, held_back

Task = Callable[[], object]


@contextmanager
def aside(task: Task | None) -> Iterator[None]:
    """The task is done by the end of the block. If it fails aside it is tried again here, which raises its error.

    The other process only sends what it would write, so it can change nothing once this one has failed or is killed.
    """
    changes = None
    if task and _can_fork():
        with _forked(task) as answer:
            yield
            with suppress(EOFError, OSError):
                changes = answer.recv()
    else:
        yield
    if changes is not None:
        change_files(changes)
    elif task:
        task()


def _can_fork() -> bool:
    return sys.platform == "linux" and threading.active_count() == 1 and len(os.sched_getaffinity(0)) > 1


@contextmanager
def _forked(task: Task) -> Iterator[Connection]:
    answer, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=_quietly, args=(task, answer, sender))
    with answer:
        try:
            with sender, suppress(OSError):
                child.start()
            yield answer
        finally:
            if child.pid:
                child.kill()
                child.join()


def _quietly(task: Task, answer: Connection, sender: Connection) -> None:
    with suppress(BaseException):
        answer.close()  # or else, with its parent gone, it would wait for ever to be read
        with held_back() as changes:
            task()
        sender.send(changes)
