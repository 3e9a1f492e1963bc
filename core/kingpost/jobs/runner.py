"""Sharing out rounds of items, and gathering their results."""

from __future__ import annotations

import logging
import queue
import time
from collections import deque
from collections.abc import Iterable
from concurrent.futures import BrokenExecutor, Future
from contextlib import ExitStack, suppress
from typing import Any, Callable

from kingpost.errors import InputError, KingpostError
from kingpost.jobs.cancelling import Abandoned
from kingpost.jobs.cluster import ClusterPool
from kingpost.jobs.fingerprint import digest
from kingpost.jobs.journal import MISSING, Journal
from kingpost.jobs.local import LocalPool, can_start_python, usable_cores
from kingpost.jobs.plain import from_json
from kingpost.jobs.run import Run
from kingpost.jobs.stopping import Stop
from kingpost.jobs.worker import Batch, Function, compute, inside_item, pack

WORTH_WORKERS = 3.0  # seconds of work, done or in sight. Each worker spends about one on its imports.

_BATCH_SECONDS = 0.05
_POLL_SECONDS = 0.05
_MOST_RESTARTS = 2
_log = logging.getLogger("kingpost.jobs")


class Runner:
    """A context in which `map` does rounds of work as a `Run` asks. The time limit counts from entering it.

    This process does the work until there proves to be enough for workers, and then until they have started.

    Args:
        shared: What every item needs. Each worker gets a copy, once.
        fingerprint: Anything that decides the results, such as the model and the criteria.
        initialise: Called once in each worker, to set up what this process holds in its modules.
    """

    def __init__(
        self, run: Run | None, shared: Any, fingerprint: object, initialise: Callable[[], None] | None = None
    ) -> None:
        if not (run is None or isinstance(run, Run)):
            raise InputError(f"run must be a Run, such as Run(workers=2), not {run!r}")
        self._run, self._shared, self._initialise = run or Run(), shared, initialise
        self._fingerprint = fingerprint
        self._journal: Journal | None = None
        self._pool: LocalPool | ClusterPool | None = None
        self._alone = self._run.workers == 1 or inside_item.get() or not can_start_python()
        self._worked, self._restarts = 0.0, 0

    def __enter__(self) -> Runner:
        self._stop = Stop(self._run.time_limit)
        with ExitStack() as stack:
            stack.callback(self._stop.close)
            stack.callback(self._close_pool)
            if self._run.resume is not None:
                self._journal = Journal(self._run.resume, digest((self._fingerprint, self._initialise)))
                stack.callback(self._journal.close)
                if len(self._journal):
                    _log.info("Resuming from %s", self._journal.path)
            if self._run.cluster:
                self._start_pool()
            self._stop.listen()
            self._closing = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.close()

    @property
    def stopped(self) -> str | None:
        """None, "time limit" or "interrupted". The time limit counts only once it has left an item undone."""
        return self._stop.reason

    def map(self, stage: str, function: Function, items: Iterable[Any], *, slow: bool = False) -> list[Any]:
        """`function(shared, item)` for each item, in order; None for those left undone by a stop.

        Items and results are JSON-like, and a result's tuples and arrays come back as lists, unless it is `Arrays`.
        The journal knows a result by its stage and item, so two functions need two stages.
        `slow` says that an item takes longer than workers do to start, so they are waited for.
        """
        job = _Round(stage, function, list(items), self._journal, self._run)
        if slow and len(job.waiting) > 1 and not (self._pool or self._alone):
            self._start_pool()
        while job.waiting or job.running:
            if self._stop.due():
                self._close_pool()
                job.keep_finished()
                break
            if self._pool and (slow or self._pool.ready.done() or self._run.cluster or self._restarts):
                self._work_in_pool(job, self._pool)
            else:
                self._work_here(job)
        job.report()
        return job.results

    def _work_here(self, job: _Round) -> None:
        places = [job.waiting.popleft()]
        try:
            batch = self._stop.unless_overdue(compute, self._shared, job.function, job.items_at(places))
        except Abandoned:
            if not self._stop.due():
                raise  # the job within whose item this one runs was stopped
            job.waiting.extendleft(places)
            return
        job.keep(places, batch)
        self._worked += batch.seconds
        job.longest = max(job.longest, batch.seconds)
        # The longest item often paid for imports and caches, so it foretells nothing.
        in_sight = len(job.waiting) * (job.seconds - job.longest) / max(job.computed - 1, 1)
        if not (self._pool or self._alone) and self._worked + in_sight >= WORTH_WORKERS and not self._stop.reason:
            self._start_pool()

    def _work_in_pool(self, job: _Round, pool: LocalPool | ClusterPool) -> None:
        if not pool.ready.done():
            time.sleep(_POLL_SECONDS)
        elif error := pool.ready.exception():
            self._do_without_pool(error)
        else:
            try:
                while job.waiting and len(job.running) < 2 * pool.size:
                    job.send(pool)
                job.wait()
            except BrokenExecutor as error:
                self._close_pool()
                job.keep_finished()
                self._restarts += 1
                if self._restarts > _MOST_RESTARTS:
                    raise KingpostError("The workers keep dying: if memory is short, ask for fewer") from error
                self._start_pool()

    def _start_pool(self) -> None:
        size = self._run.workers or usable_cores()
        if size == 1 and not self._run.cluster:
            self._alone = True
            return
        try:
            parcel = pack(self._shared, self._initialise)
            self._pool = ClusterPool(parcel, self._run.cluster) if self._run.cluster else LocalPool(parcel, size)
        except KingpostError:
            raise
        except Exception as error:  # Pickling runs users' code, which can raise anything.
            self._do_without_pool(error)

    def _do_without_pool(self, error: BaseException) -> None:
        self._close_pool()
        cause = str(error).strip().partition("\n")[0] or type(error).__name__
        if self._run.cluster:
            mend = "they need the same Python, Kingpost and modules as this computer"
            raise InputError(f"The cluster's workers cannot take the work ({cause}): {mend}") from error
        _log.warning("Working in one process, since workers cannot take the work: %s", cause)
        self._alone = True

    def _close_pool(self) -> None:
        pool, self._pool = self._pool, None
        if pool:
            pool.close()


class _Round:
    """The items of one `map`, known by their places."""

    def __init__(self, stage: str, function: Function, items: list[Any], journal: Journal | None, run: Run) -> None:
        self.stage, self.function, self.items, self.journal, self.run = stage, function, items, journal, run
        self.keys = [] if journal is None else [journal.key(stage, item) for item in items]
        recalled = [MISSING] * len(items) if journal is None else [journal.recall(key) for key in self.keys]
        self.results = [None if result is MISSING else result for result in recalled]
        self.waiting = deque(place for place, result in enumerate(recalled) if result is MISSING)
        self.running: dict[Future[Batch], list[int]] = {}
        self.finished: queue.SimpleQueue[Future[Batch]] = queue.SimpleQueue()
        self.recalled, self.computed, self.seconds = len(items) - len(self.waiting), 0, 0.0
        self.longest, self.reported = 0.0, -_POLL_SECONDS

    def items_at(self, places: list[int]) -> list[Any]:
        return [self.items[place] for place in places]

    def send(self, pool: LocalPool | ClusterPool) -> None:
        """Batches shrink towards the end, so that the workers finish together."""
        fitting = _BATCH_SECONDS * self.computed / self.seconds if self.seconds else 1
        count = max(1, int(min(fitting, len(self.waiting) / (2 * pool.size))))
        places = [self.waiting[index] for index in range(count)]
        future = pool.submit(self.function, self.items_at(places))
        self.running[future] = [self.waiting.popleft() for _ in places]
        future.add_done_callback(self.finished.put)

    def wait(self) -> None:
        with suppress(queue.Empty):
            future = self.finished.get(timeout=_POLL_SECONDS)
            if future in self.running:
                self.keep(self.running[future], future.result())
                del self.running[future]

    def keep_finished(self) -> None:
        """Once the pool is closed. What it did not finish waits again."""
        while self.running:
            future, places = self.running.popitem()
            self.keep(places, future.result() if future.done() and not future.exception() else Batch([], 0.0))

    def keep(self, places: list[int], batch: Batch) -> None:
        if self.journal is not None and batch.results:
            self.journal.record((self.keys[place], result) for place, result in zip(places, batch.results))
        for place, result in zip(places, batch.results):
            self.results[place] = from_json(result) if isinstance(result, str) else result
        self.waiting.extendleft(reversed(places[len(batch.results) :]))
        self.computed += len(batch.results)
        self.seconds += batch.seconds
        if time.monotonic() - self.reported >= _POLL_SECONDS:
            self.report()

    def report(self) -> None:
        self.reported = time.monotonic()
        if self.run.progress:
            self.run.progress(self.stage, self.recalled + self.computed, len(self.items))
