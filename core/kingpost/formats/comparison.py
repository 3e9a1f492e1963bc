"""A comparison of codes as JSON, as a table of joints, and as a page."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from kingpost.design.comparison import Comparison
from kingpost.files import together, write_atomically
from kingpost.formats.own_folder import keeping_users_files
from kingpost.formats.result import FORMAT, checks_of, dumps, summary_of
from kingpost.formats.tables import write_table
from kingpost.units import kN, mm

FILES = ("comparison.html", "comparison.json", "comparison.csv")


def write_comparison(comparison: Comparison, folder: str | os.PathLike[str]) -> list[Path]:
    """Write comparison.html, comparison.json and comparison.csv, and give their paths.

    Raises:
        InputError: If a file cannot be written.
    """
    from kingpost.report.comparison_page import render  # here, since Jinja2 and matplotlib are slow to import

    page, data, table = paths = [Path(folder) / name for name in FILES]
    with keeping_users_files(folder), together():
        write_atomically(page, render(comparison))
        write_atomically(data, dumps(_data(comparison)))
        write_table(table, _columns(comparison))
    return paths


def _data(comparison: Comparison) -> dict[str, Any]:
    first = next(iter(comparison.checked.values()))
    checks = {code: checks_of(design) for code, design in comparison.checked.items()}
    return {
        "format": FORMAT,
        "name": first.model.name,
        "passed": comparison.passed,
        "sized_to": comparison.sized_to,
        "codes": {code: summary_of(design) for code, design in comparison.checked.items()},
        "sized": {code: summary_of(design) for code, design in comparison.sized.items()},
        **{
            kind: {name: {code: found[kind][name] for code, found in checks.items()} for name in results}
            for kind, results in (("joints", first.joints), ("members", first.members))
        },
    }


def _columns(comparison: Comparison) -> dict[str, Any]:
    rows = list(_rows(comparison))
    texts = "joint", "type", "brace", "code", "status", "provisional", "mode", "combination", "not_covered"
    numbers = "joint_utilisation", "utilisation", "force_kN", "resistance_kN", "throat_mm"
    columns = {name: [row.get(name) for row in rows] for name in texts}
    results = {name: np.array([row.get(name, np.nan) for row in rows], dtype=float) for name in numbers}
    return {**dict(list(columns.items())[:6]), **results, **columns}


def _rows(comparison: Comparison) -> Iterator[dict[str, Any]]:
    """One for each code and each brace, or each joint that has none."""
    for name, first in next(iter(comparison.checked.values())).joints.items():
        for place in range(len(first.braces) or 1):
            for code, design in comparison.checked.items():
                joint = design.joints[name]
                row: dict[str, Any] = {"joint": name, "type": joint.type, "code": code, "status": joint.status}
                row.update(provisional=bool(joint.provisional), not_covered="; ".join(joint.not_covered))
                row.update(joint_utilisation=joint.utilisation if joint.checks else np.nan)
                for brace in joint.braces[place : place + 1]:
                    row.update(brace=brace.member, mode=brace.mode, combination=brace.combination)
                    row.update(utilisation=brace.utilisation, throat_mm=brace.weld and brace.weld.throat / mm)
                    row.update(force_kN=brace.force / kN, resistance_kN=brace.resistance / kN)
                yield row
