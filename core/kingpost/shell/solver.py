"""Running CalculiX until it has shown enough."""

from __future__ import annotations

import math
import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Callable, NamedTuple

from kingpost.errors import InputError
from kingpost.jobs.cancelling import give_up_if_cancelled
from kingpost.jobs.local import kill_children
from kingpost.shell.printout import Increment, Printout

_POLL_SECONDS = 0.1
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
NOT_CONVERGED = "the solver did not converge"
RAN_ITS_COURSE = "the joint reached no limit within the displacement that was applied"


class Solution(NamedTuple):
    increments: list[Increment]
    cut_short: str = ""  # why there are no more, if that was not enough


def run_ccx(
    program: str, deck: str, printout: Printout, enough: Callable[[list[Increment]], bool], deadline: float
) -> Solution:
    with tempfile.TemporaryDirectory(prefix="kingpost-") as name:
        folder = Path(name)
        (folder / "joint.inp").write_text(deck, encoding="ascii")
        with (folder / "joint.log").open("wb") as log:
            try:
                process = subprocess.Popen(
                    [program, "-i", "joint"],
                    cwd=folder,
                    env={**os.environ, **_ONE_THREAD},
                    stdin=subprocess.DEVNULL,
                    stdout=log,
                    stderr=log,
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
            except OSError as error:
                raise InputError(f"Cannot run {program}: {error.strerror or error}") from error
            try:
                _limit_processor_time(process.pid, deadline)
                return _follow(process, folder, printout, enough, deadline)
            finally:
                if process.poll() is None:
                    kill_children(process.pid)  # the program may be a script that starts the solver
                    process.kill()
                process.wait()


def _limit_processor_time(process: int, deadline: float) -> None:
    """So that the solver ends even if this process is killed."""
    if sys.platform == "linux":
        import resource

        seconds = math.ceil(min(max(deadline - time.monotonic(), 0), 1e9)) + 1
        with suppress(OSError, ValueError):
            resource.prlimit(process, resource.RLIMIT_CPU, (seconds, seconds))


def _follow(
    process: subprocess.Popen[bytes],
    folder: Path,
    printout: Printout,
    enough: Callable[[list[Increment]], bool],
    deadline: float,
) -> Solution:
    increments: list[Increment] = []
    place, path = 0, folder / "joint.dat"
    while True:
        status = process.poll()
        if path.exists() and path.stat().st_size > place:
            with path.open("rb") as file:
                file.seek(place)
                more = file.read()
            place += len(more)
            for increment in printout.read(more.decode("latin-1").replace("\r", "")):
                increments.append(increment)
                if enough(increments):
                    return Solution(increments)
        if status is not None:
            return Solution(increments, _why_ended(status, (folder / "joint.log").read_text("latin-1")))
        if time.monotonic() > deadline:
            return Solution(increments, "the solver was stopped at its time limit")
        give_up_if_cancelled()
        time.sleep(_POLL_SECONDS)


def _why_ended(status: int, log: str) -> str:
    if re.search(r"increment size smaller than minimum|too many cutbacks|max. # of increments", log):
        return NOT_CONVERGED
    if error := re.search(r"\*ERROR.*(\n.*)?", log):
        return f"CalculiX stopped with '{' '.join(error[0].split())}'"
    return RAN_ITS_COURSE if status == 0 and "Job finished" in log else f"CalculiX ended with status {status}"
