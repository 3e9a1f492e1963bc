"""The files that a command writes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import Any, Callable, NamedTuple

import typer

import kingpost as kp
from kingpost.errors import require_choice
from kingpost.files import real_path, together
from kingpost.formats.own_folder import keeping_users_files
from kingpost.formats.search import FRONT_FILES, write_front
from kingpost.formats.shell_output import write_shells
from kingpost.formats.spared import is_same_file, require_spared, sparing
from kingpost_cli import shells
from kingpost_cli.aside import aside
from kingpost_ifc import write_ifc
from kingpost_rhino import write_3dm


@dataclass
class Job:
    """A result and what is wanted of it. `ifc` has the options of `write_ifc`."""

    project: kp.Project
    result: kp.Design | kp.Optimum
    names: Sequence[str]
    shop: kp.Shop
    ifc: dict[str, Any] = field(default_factory=dict)
    shell: Sequence[kp.ShellCheck] | None = None  # None if none is asked for

    @property
    def design(self) -> kp.Design:
        return self.result.design if isinstance(self.result, kp.Optimum) else self.result

    @cached_property
    def steelwork(self) -> kp.Steelwork:
        return kp.detail(self.design, self.shop)

    @property
    def made(self) -> kp.Steelwork | None:
        """The steelwork, if any file that is wanted shows it."""
        return self.steelwork if any(DELIVERABLES[name].needs_parts for name in self.names) else None


class Deliverable(NamedTuple):
    """`write` is given the path of the first of `files`, which may be folders."""

    files: tuple[str, ...]
    write: Callable[[Job, Path], object]
    needs_parts: bool = False


def _write_result(job: Job, path: Path) -> None:
    kp.write_result(job.result, path, repairs=job.project.repairs, steelwork=job.made, shell=job.shell or ())


def _write_report(job: Job, path: Path) -> None:
    kp.write_report(job.result, path, steelwork=job.made, shell=job.shell or ())


def _write_sized(job: Job, path: Path) -> None:
    parameters = job.result.parameters if isinstance(job.result, kp.Optimum) else None
    kp.write_sized(job.project, job.design.sized, path, parameters)


def _write_ifc(job: Job, path: Path) -> None:
    write_ifc(job.steelwork, path, drawings="drawings" in job.names, **job.ifc)


_LISTS = ("parts.csv", "cuts.csv", "bolts.csv", "pieces.csv", "nesting.csv", "lists.xlsx")

DELIVERABLES = {
    "result": Deliverable(("result.json",), _write_result),
    "sized": Deliverable(("sized.toml",), _write_sized),
    "ifc": Deliverable(("model.ifc",), _write_ifc, True),
    "3dm": Deliverable(("model.3dm",), lambda job, path: write_3dm(job.steelwork, path), True),
    "report": Deliverable(("report.html",), _write_report),
    "saf": Deliverable(("model.saf.xlsx",), lambda job, path: kp.write_saf(job.design, path)),
    "parts": Deliverable(_LISTS, lambda job, path: kp.write_lists(job.steelwork, path.parent), True),
    "drawings": Deliverable(("drawings",), lambda job, path: kp.write_drawings(job.steelwork, path.parent), True),
    "nc1": Deliverable(("nc1",), lambda job, path: kp.write_nc1(job.steelwork, path.parent), True),
    "plates": Deliverable(("plates",), lambda job, path: kp.write_plates(job.steelwork, path.parent), True),
}


def listed(only: str | None) -> list[str]:
    """The deliverables named in a list such as "result,ifc", or else all."""
    if only is None:
        return list(DELIVERABLES)
    names = [name.strip().lower() for name in only.split(",")]
    for name in names:
        require_choice("deliverable", name, DELIVERABLES)
    return list(dict.fromkeys(names))


def targets(names: Iterable[str], out: Path | None, inputs: Sequence[Path]) -> dict[str, Path]:
    """Where each deliverable goes."""
    if out is None:
        return {}
    files = {name: DELIVERABLES[name].files for name in names}
    require_free(out, [file for each in files.values() for file in each], inputs)
    return {name: out / each[0] for name, each in files.items()}


def require_free(out: Path, files: Iterable[str], inputs: Sequence[Path]) -> None:
    """Asked before the work, so that a refusal costs nothing."""
    if out.exists() and not out.is_dir():
        raise kp.InputError(f"--out {out} is a file: name a folder")
    for path in (out / file for file in files):
        require_spared([path], inputs)
        if not path.suffix and path.exists() and not path.is_dir():
            raise kp.InputError(f"{path} is a file, where a folder is needed: move it, or choose another with --out")


def write(paths: dict[str, Path], job: Job, inputs: Sequence[Path]) -> list[Path]:
    """Write them all, or leave the earlier ones as they are. Returns the files and folders that were written."""
    if not paths:
        return []
    out = next(iter(paths.values())).parent
    with sparing(inputs), keeping_users_files(out):
        return _write(paths, job, out)


def _write(paths: dict[str, Path], job: Job, out: Path) -> list[Path]:
    tasks = {name: partial(DELIVERABLES[name].write, job, path) for name, path in paths.items()}
    if "sized" in paths and not real_path(paths["sized"]).exists():
        tasks.pop("sized")()  # it replaces nothing, and a fault in detailing must not lose the chosen sections
    with together():
        _run(tasks, job)
        front, shell = [], []
        if job.shell is not None:
            folder = out / shells.FOLDER
            shell = [folder] if write_shells(job.shell, folder, job.design.criteria.units) else []
        if isinstance(job.result, kp.Optimum) and job.result.front:
            front = write_front(job.result, out)
    written = (path.with_name(file) for name, path in paths.items() for file in DELIVERABLES[name].files)
    return [*(path for path in written if path.exists()), *front, *shell]


def _run(tasks: dict[str, partial[object]], job: Job) -> None:
    if job.made:
        from kingpost.drawing.drawings import sheets_of

        with aside(tasks.pop("saf", None)):
            if tasks.keys() & {"report", "drawings"}:
                sheets_of(job.made)  # drawn once, before the processes part
    with aside(tasks.pop("report", None) if job.made else None):
        for task in tasks.values():
            task()


def print_left(written: Sequence[Path], inputs: Sequence[Path]) -> None:
    """Name the deliverables beside `written` that this run did not write, since they may show another design."""
    if written:
        files = (*(file for each in DELIVERABLES.values() for file in each.files), *FRONT_FILES, shells.FOLDER)
        left = [path for path in map(written[0].with_name, files) if path not in written and _holds_something(path)]
        left = [path for path in left if not any(is_same_file(path, source) for source in inputs)]
        if left:
            typer.echo(f"Left from an earlier run, and perhaps of another design: {', '.join(map(str, left))}")


def _holds_something(path: Path) -> bool:
    return any(path.glob("[!.]*")) if path.is_dir() else path.exists()
