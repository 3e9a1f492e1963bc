"""How CPU time, or peak memory, grows in each stage when a job is ten times its usual size.

Usage: python benchmarks/scaling.py [--memory] [--only STAGE,...] [JOB ...]

Memory is a run of its own, because tracing it slows Python several times over.
"""

from __future__ import annotations

import argparse
import gc
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from scaling_jobs import JOBS

import kingpost as kp
from kingpost.formats.tables.checks import JOINTS, MEMBERS, check_table
from kingpost_ifc import write_ifc
from kingpost_rhino import write_3dm

Stage = tuple[str, Callable[[], Any]]
# The later stages need what these return, so they always run.
NEEDED = ("read", "size", "detail")
# Quick stages are repeated for this long, in s, since some clocks tick coarsely.
REPEATED_FOR = 0.3


class Cost(NamedTuple):
    """In s or MB, and the bytes of the files that the stage wrote."""

    used: float
    written: int


def structure_stages(file: Path, out: Path, made: dict[str, Any]) -> Iterator[Stage]:
    """`made` is filled with each stage's result."""
    yield "read", lambda: kp.read_project(file)
    project = made["read"]
    yield "size", lambda: kp.size(project.model, project.loads, project.criteria)
    design = made["size"]
    model = project.model.with_sections(design.sized)
    yield "analyse", lambda: kp.analyse(model, project.loads, project.criteria)
    yield "check", lambda: kp.check(model, project.loads, project.criteria).passed
    yield "result.json", lambda: kp.write_result(design, out / "result.json")
    yield "report", lambda: kp.write_report(design, out / "report.html")
    yield "SAF", lambda: kp.write_saf(design, out / "model.saf.xlsx")
    yield "detail", lambda: kp.detail(design, project.shop)
    steelwork = made["detail"]
    yield "lists and NC1", lambda: (kp.write_lists(steelwork, out), kp.write_nc1(steelwork, out))
    yield "IFC", lambda: write_ifc(steelwork, out / "model.ifc", drawings=False)
    yield "3dm", lambda: write_3dm(steelwork, out / "model.3dm")
    yield "drawings", lambda: kp.write_drawings(steelwork, out)


def table_stages(file: Path, out: Path, made: dict[str, Any]) -> Iterator[Stage]:
    kind = JOINTS if file.stem == "joints" else MEMBERS
    yield "check to CSV", lambda: check_table(kind, file, out / "checked.csv")
    yield "check to xlsx", lambda: check_table(kind, file, out / "checked.xlsx")


def seconds(work: Callable[[], Any], repeat: bool) -> tuple[Any, float]:
    times: list[float] = []
    while not sum(times) or (repeat and sum(times) < REPEATED_FOR):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return result, sum(times) / len(times)


def megabytes(work: Callable[[], Any]) -> tuple[Any, float]:
    """What Python and numpy hold at the peak, beyond what they held before. C++ libraries' memory is not seen."""
    tracemalloc.start()
    try:
        return work(), tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def costs(job: str, size: int, memory: bool, only: list[str]) -> dict[str, Cost]:
    found: dict[str, Cost] = {}
    made: dict[str, Any] = {}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        file = JOBS[job](size, folder)
        for stage, work in (table_stages if file.suffix == ".csv" else structure_stages)(file, folder, made):
            if not only or stage in only:
                before = _bytes_in(folder)
                gc.collect()
                # The others are not repeated, since a design remembers its records and a steelwork its sheets.
                made[stage], used = megabytes(work) if memory else seconds(work, stage in ("read", "analyse", "check"))
                found[stage] = Cost(used, _bytes_in(folder) - before)
            elif stage in NEEDED:
                made[stage] = work()
            if only and found.keys() >= set(only):
                break
    return found


def _bytes_in(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=", ".join(JOBS))
    parser.add_argument("--memory", action="store_true")
    parser.add_argument("--only", type=lambda text: text.split(","), default=[])
    options = parser.parse_args()
    if unknown := [job for job in options.jobs if job not in JOBS]:
        parser.error(f"There is no job {unknown[0]!r}: choose from {', '.join(JOBS)}")
    unit = "MB" if options.memory else "s"
    for job in options.jobs or JOBS:
        costs(job, 1, False, options.only)  # loads the libraries, catalogues and fonts
        usual, large = (costs(job, size, options.memory, options.only) for size in (1, 10))
        print(f"{job:<16}{'usual':>11}{'ten times':>11}{'ratio':>8}{'of files':>10}")
        for stage, (used, written) in usual.items():
            more, files = large[stage].used, f"{large[stage].written / written:.1f}" if written else ""
            print(
                f"  {stage:<14}{used:>8.3f} {unit:<2}{more:>8.3f} {unit:<2}{more / used:>8.1f}{files:>10}", flush=True
            )


if __name__ == "__main__":
    main()
