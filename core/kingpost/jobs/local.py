"""Worker processes on this computer."""

from __future__ import annotations

import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from kingpost.jobs.worker import Batch, Function, Parcel, work

_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
_WATCH = 0.2
_parcel: Parcel


def can_start_python() -> bool:
    """Inside Rhino or a frozen program, `sys.executable` would start the host again."""
    name = Path(sys.executable or "").name.lower()
    return name.startswith(("python", "pypy")) and not getattr(sys, "frozen", False)


def usable_cores() -> int:
    import loky

    return loky.cpu_count()


class LocalPool:
    def __init__(self, parcel: Parcel, size: int) -> None:
        import loky

        self.size = size
        # loky writes to each new process in turn, and waits until it has read all. Pickled twice, the parcel is read
        # before Kingpost is imported, so the imports run side by side.
        setup = pickle.dumps(_Setup(os.getpid(), parcel))
        self._executor = loky.ProcessPoolExecutor(size, initializer=pickle.loads, initargs=(setup,), env=_ONE_THREAD)
        with _ctrl_c_held_back():
            self.ready = self.submit(print, [])

    def submit(self, function: Function, items: Sequence[Any]) -> Future[Batch]:
        return self._executor.submit(_work, function, items)

    def close(self) -> None:
        self._executor.shutdown(wait=True, kill_workers=True)


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A terminal sends it to the workers too. They inherit the mask, and so print no traceback while starting."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # Starting it lifts the mask.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Setup:
    def __init__(self, parent: int, parcel: Parcel) -> None:
        self.arguments = parent, parcel

    def __reduce__(self) -> tuple[Any, ...]:
        return _set_up, self.arguments


def _set_up(parent: int, parcel: Parcel) -> None:
    global _parcel
    _parcel = parcel
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()


def _end_with(parent: int) -> None:
    """A parent that is killed cannot end its workers."""
    import psutil

    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(_WATCH)
    kill_children(os.getpid())
    os._exit(1)


def kill_children(parent: int) -> None:
    import psutil

    with suppress(psutil.Error):
        for child in psutil.Process(parent).children(recursive=True):
            with suppress(psutil.Error):
                child.kill()


def _work(function: Function, items: Sequence[Any]) -> Batch:
    return work(_parcel, function, items)
