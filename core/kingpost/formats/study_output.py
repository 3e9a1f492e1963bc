"""Write a joint study's table, statistics, plots and page."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from kingpost.design.study import Statistics, StudyResults
from kingpost.design.study.results import GROUPS
from kingpost.errors import InputError
from kingpost.files import Change, change_files, together, write_atomically
from kingpost.formats.own_folder import keeping_users_files
from kingpost.formats.spared import require_spared
from kingpost.formats.tables import Progress, require_writable, write_table
from kingpost.formats.tables.grid import unwatched
from kingpost.units import deg, kN, mm

# A sheet holds a million rows, but writing them would take many minutes.
MOST_WORKBOOK_ROWS = 50_000

TABLE, WORKBOOK, STATISTICS, PAGE = "joints.csv", "joints.xlsx", "statistics.csv", "study.html"
PLOTS = ("code_against_code", "ratio_over_beta", "ratio_over_gamma", "chord_stress")
_FILES = (TABLE, WORKBOOK, STATISTICS, PAGE, *(f"{plot}.png" for plot in PLOTS))

_GROUPINGS = ((), *((name,) for name in GROUPS), ("shape", "type", "preload"), GROUPS)


def write_study(results: StudyResults, folder: str | os.PathLike[str], *, progress: Progress = unwatched) -> list[Path]:
    """Write the tables, the plots and one self-contained page, and list them.

    An earlier study's workbook or plot is removed if this one has none of that name, unless it has been edited.

    Raises:
        InputError: If a file cannot be written.
    """
    out = Path(folder)
    require_free(out)
    with keeping_users_files(out), together():
        written = _write(results, out, progress)
        change_files([Change(out / name, None) for name in _FILES if out / name not in written])
    return written


def remove_study(folder: Path) -> None:
    """Its files that are as they were written, and the folder if that leaves it empty."""
    with keeping_users_files(folder):
        change_files([Change(folder / name, None) for name in _FILES])
    with suppress(OSError):
        folder.rmdir()


def _write(results: StudyResults, out: Path, progress: Progress) -> list[Path]:
    from kingpost.report.study_page import render  # here, since Jinja2 and matplotlib are slow to import
    from kingpost.report.study_plots import plots_of

    columns = _joint_columns(results)
    tables = {TABLE: columns, WORKBOOK: columns if len(results) <= MOST_WORKBOOK_ROWS else {}}
    tables[STATISTICS] = _statistics_columns([each for by in _GROUPINGS for each in results.statistics(*by)])
    written = []
    for name, table in tables.items():
        if table:
            written.append(out / name)
            write_table(out / name, table, sheet="Joints", progress=progress)
    progress("Plotting", 0, len(results))
    plots = plots_of(results)
    for plot in plots:
        written.append(out / f"{plot.name}.png")
        write_atomically(written[-1], plot.png)
    write_atomically(out / PAGE, render(results, plots))
    return [*written, out / PAGE]


def require_free(folder: Path, sources: Sequence[Path] = ()) -> None:
    """Ask before the work, so that a refusal costs nothing."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file: name a folder to write into")
    for name in (TABLE, WORKBOOK, STATISTICS):
        require_writable(folder / name)
    require_spared((folder / name for name in _FILES), sources)


def _joint_columns(results: StudyResults) -> dict[str, Any]:
    columns = {name: results[name] for name in ("type", "chord", "brace", "grade")}
    columns["angle [degrees]"] = results["angle"] / deg
    columns.update({f"{name} [mm]": np.round(results[name] / mm, 3) for name in ("gap", "eccentricity")})
    columns.update({name: results[name] for name in ("preload", "beta", "gamma")})
    kind = "Rk" if results.study.characteristic else "Rd"
    for code, found in results.codes.items():
        columns[f"{code} N1_{kind} [kN]"] = found.resistance / kN
        columns[f"{code} face_{kind} [kN]"] = found.face_resistance / kN
        columns.update({f"{code} {name}": getattr(found, name) for name in ("mode", "valid", "provisional")})
        if code != results.study.codes[0]:
            columns[f"{code} ratio"] = results.ratio(code)
    return columns


def _statistics_columns(rows: list[Statistics]) -> dict[str, Any]:
    """An empty cell under a group's heading means all of them."""
    if not rows:
        return {}
    columns: dict[str, Any] = {"code": [row.code for row in rows]}
    for name in GROUPS:
        cells = [row.group.get(name) for row in rows]
        if name == "angle":
            columns["angle [degrees]"] = np.array(cells, dtype=float) / deg
        else:
            columns[name] = cells
    headings = {"low": "5th percentile", "high": "95th percentile", "provisional": "share provisional"}
    for name in Statistics._fields[2:]:
        columns[headings.get(name, name)] = np.array([getattr(row, name) for row in rows])
    return columns
