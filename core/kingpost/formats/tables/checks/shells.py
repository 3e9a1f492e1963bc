"""The rows of a joints table that are checked by shell finite elements."""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np

from kingpost.codes.names import COMPARED
from kingpost.design.criteria import Criteria
from kingpost.design.shell.cases import single_cases
from kingpost.design.shell.checking import Settings, check_cases
from kingpost.design.shell.results import PROVISIONAL, RELIES_ON, ShellCheck
from kingpost.design.single.joints import JointChecks
from kingpost.errors import InputError
from kingpost.formats.tables.checks.results import Results, ShellCase
from kingpost.jobs import Run
from kingpost.shell.tools import require_tools

QUANTITIES = ("strain_Rd", "indentation_Rd", *(f"{code} N1_Rd" for code in COMPARED))


def shell_folder(out: str | os.PathLike[str]) -> Path:
    return Path(out).with_name(f"{Path(out).stem}_shell")


def add_cases(results: Results, rows: np.ndarray, checks: JointChecks, criteria: Criteria, first: int) -> None:
    ids, numbers = results.table.texts("id"), results.table.row_numbers
    for row, case in zip(rows.tolist(), single_cases(checks)):
        case = case._replace(name=ids[row] or f"row {numbers[row]}", criteria=criteria)
        if first != 1:
            case = case._replace(name=f"{case.name} brace {first}", braces=(f"brace {first}",))
        results.shell_cases.append(ShellCase(row, first, case))


def check_shell_rows(results: Results, run: Run | None) -> None:
    """All in one run, so that they share the workers."""
    if not results.by_shell.any():
        for name in QUANTITIES:
            results.leave_out(name)
    cases = sorted(results.shell_cases, key=lambda each: (each.row, each.first))
    if cases and _has_tools(results, run):
        results.shell_checks = check_cases([each.case for each in cases], None, Settings(), run)
        for (row, first, _), check in zip(cases, results.shell_checks):
            _enter(results, row, first, check)
            _explain(results, np.array([row]), first, check)


def _has_tools(results: Results, run: Run | None) -> bool:
    try:
        if not (run and run.cluster):
            require_tools()
    except InputError as error:
        results.table.refuse(results.by_shell, "code", str(error))
        results.valid[results.by_shell] = False
        return False
    return True


def _enter(results: Results, row: int, first: int, check: ShellCheck) -> None:
    found = {f"N{number}_Rd": value for number, value in enumerate(check.resistance[:2], first)}
    if first == 1:
        limited = (check.strain_limited[0], check.indentation_limited[0])
        found.update(zip(QUANTITIES, (*limited, *(check.codes[code].resistance[0] for code in COMPARED))))
        found["face_Rd"] = check._face_resistance
    for name, value in found.items():
        # A brace with no force has none at the limit either, which is not its resistance.
        results.quantities[name][row] = value or np.nan
    is_unknown = not check.limit or (first != 1 and not results.mode[row])  # either face of an X joint may govern
    if is_unknown:
        results.utilisation[row], results.mode[row] = np.nan, ""
    elif first == 1 or check.utilisation > results.utilisation[row]:
        results.utilisation[row], results.mode[row] = check.utilisation, check.limit
    results.valid[row] &= not (check.failure or check.not_covered)
    results.no_result[row] |= bool(check.failure)
    results.provisional[row] |= bool(check.limit)


def _explain(results: Results, rows: np.ndarray, first: int, check: ShellCheck) -> None:
    whose = "" if first == 1 else f" for brace{first}"
    if check.failure:
        results.note(rows, f"No result{whose}: {check.failure}")
    if check.not_covered:
        results.note_each(rows, [check.not_covered], f"Not covered{whose}: ")
    if check._objection:
        results.note(rows, check._objection)
    if check.limit:
        results.note_each(rows, [[RELIES_ON, f"Provisional: {PROVISIONAL}"]])
    if first == 1:
        if outside := [code for code, value in check.codes.items() if not value.valid]:
            results.note(rows, f"The joint is outside the range of {', '.join(outside)}")
        if doubtful := [code for code, value in check.codes.items() if value.provisional]:
            results.note(rows, f"Provisional rules are used for {', '.join(doubtful)}")
