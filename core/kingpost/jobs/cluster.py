"""Workers on a Dask cluster."""

from __future__ import annotations

import logging
import pickle
import time
from collections.abc import Sequence
from concurrent.futures import CancelledError, Future
from typing import Any

from kingpost.errors import InputError, KingpostError
from kingpost.jobs.worker import Batch, Function, Parcel, work

CONNECT_SECONDS = 10.0

_RECOUNT_SECONDS = 5.0
_log = logging.getLogger("kingpost.jobs")


class ClusterPool:
    """Dask itself gives a lost worker's items to another."""

    def __init__(self, parcel: Parcel, address: str) -> None:
        try:
            from distributed import Client
        except ImportError as error:
            raise InputError("A cluster needs Dask: pip install distributed") from error
        self._address, self._threads, self._counted = address, 0, -_RECOUNT_SECONDS
        self._running: set[Any] = set()
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(f"No Dask scheduler answers at {address}: check the address, and that it runs") from error
        if not self._count():
            _log.warning("The cluster at %s has no workers yet: waiting for one", address)
        # A task, which Dask can run again. Scattered data would be lost with the worker that held it.
        self._parcel = self._client.submit(Parcel, *parcel, key=f"kingpost-{parcel.name}")
        self.ready = self.submit(print, [])

    @property
    def size(self) -> int:
        """Workers come and go."""
        return max(1, self._count() if time.monotonic() - self._counted > _RECOUNT_SECONDS else self._threads)

    def submit(self, function: Function, items: Sequence[Any]) -> Future[Batch]:
        import cloudpickle

        outcome: Future[Batch] = Future()
        try:
            # As bytes, or Dask would look through the items for tasks and keys of its own.
            task = self._client.submit(_work, self._parcel, cloudpickle.dumps((function, items)), pure=False)
        except Exception as error:
            raise (error if self._client.status == "running" else self._lost()) from None
        self._running.add(task)
        task.add_done_callback(lambda task: self._finish(task, outcome))
        return outcome

    def close(self) -> None:
        """The scheduler then drops this job's tasks. The cluster stays up."""
        before = logging.root.manager.disable
        logging.disable(logging.ERROR)  # Dask logs a traceback if it was still looking for a lost scheduler.
        try:
            self._client.close()
        finally:
            logging.disable(before)

    def _count(self) -> int:
        try:
            self._threads, self._counted = sum(self._client.nthreads().values()), time.monotonic()
        except Exception as error:
            raise self._lost() from error
        return self._threads

    def _finish(self, task: Any, outcome: Future[Batch]) -> None:
        from distributed import KilledWorker

        try:
            outcome.set_result(task.result())
        except KilledWorker:
            outcome.set_exception(
                KingpostError("The cluster's workers keep dying on one item: are they out of memory?")
            )
        except BaseException as error:
            lost = isinstance(error, CancelledError) or self._client.status != "running"
            outcome.set_exception(self._lost() if lost else error)
        finally:
            self._running.discard(task)

    def _lost(self) -> KingpostError:
        return KingpostError(f"The Dask scheduler at {self._address} no longer answers: start it, and run again")


def _work(parcel: Parcel, order: bytes) -> Batch:
    return work(parcel, *pickle.loads(order))
