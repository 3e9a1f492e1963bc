"""The files of shell checks: a page, the curve, the picture of strain and the solver's deck."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import count
from pathlib import Path

from kingpost.design.shell.results import PROVISIONAL, RELIES_ON, ShellCheck
from kingpost.errors import InputError, require_choice
from kingpost.formats.own_folder import replace_files
from kingpost.formats.result_records import Table, finite
from kingpost.rules.quantities import KILONEWTONS, MILLIMETRES
from kingpost.rules.wording import SI, SYSTEMS, shown_in
from kingpost.units import kN

PAGE, DECK, CURVE = "joint.html", "joint.inp", "curve.csv"

_LONGEST_NAME = 40


def write_shell(check: ShellCheck, folder: str | os.PathLike[str], *, units: str = SI) -> list[Path]:
    """Write joint.html, curve.csv, curve.png, strain.png and the solver's joint.inp, and list them.

    Without a result there are only the page, which says why, and any deck. An earlier check's other files are removed.

    Args:
        units: "SI" for kN and mm, or "US" for kips and inches. The deck is the same in both.

    Raises:
        InputError: If a file cannot be written.
    """
    if not isinstance(check, ShellCheck):
        raise InputError("write_shell takes one check: that of check_shell, or one of those of check_shell_joints")
    require_choice("units", units, SYSTEMS)
    require_folder(Path(folder))
    with shown_in(units):
        return replace_files(Path(folder), _files(check, ""))


def write_shells(checks: Sequence[ShellCheck], folder: Path, units: str) -> list[Path]:
    """Each check's files, which start with its name. Those of an earlier run go."""
    contents: dict[str, bytes] = {}
    with shown_in(units):
        for check, stem in zip(checks, _stems(check.name for check in checks)):
            contents.update(_files(check, f"{stem}-"))
    return replace_files(folder, contents)


def require_folder(folder: Path) -> None:
    if os.path.lexists(folder) and not folder.is_dir():
        raise InputError(f"{folder} is a file, where a folder is needed: move it, or write somewhere else")


def shell_table(check: ShellCheck) -> Table:
    """For result.json. The lists follow `braces`."""

    def forces(values: Iterable[float]) -> list[float | None]:
        return [finite(value, kN) for value in values]

    return {
        "status": check.status,
        "utilisation": finite(check.utilisation),
        "limit": check.limit or None,
        "combination": check.combination,
        "braces": check.braces,
        "force_kN": forces(check.forces),
        "resistance_kN": forces(check.resistance),
        "strain_limited_kN": forces(check.strain_limited),
        "indentation_limited_kN": forces(check.indentation_limited),
        "codes": {
            code: {"resistance_kN": forces(value.resistance), "valid": value.valid, "provisional": value.provisional}
            for code, value in check.codes.items()
        },
        "not_covered": check.not_covered,
        "failure": check.failure or None,
        "details": [RELIES_ON, *filter(None, [check._objection])],
        "provisional": [PROVISIONAL],
    }


def _files(check: ShellCheck, prefix: str) -> dict[str, bytes]:
    from kingpost.report.page import page_environment  # here, since Jinja2 and matplotlib are slow to import
    from kingpost.report.shell_page import shell_part
    from kingpost.report.shell_plots import pictures_of

    template = page_environment().get_template("shell_page.html")
    texts = {
        PAGE: template.render(shell=shell_part([check]), deck=check.deck and prefix + DECK),
        CURVE: _curve(check) if check.limit else "",
        DECK: check.deck,
    }
    files = {name: text.encode() for name, text in texts.items() if text}
    files.update({f"{picture.name}.png": picture.png for picture in pictures_of(check)})
    return {prefix + name: content for name, content in files.items()}


def _curve(check: ShellCheck) -> str:
    heading = f"force [{KILONEWTONS}],indentation [{MILLIMETRES}],plastic strain [%],load factor"
    rows = zip(check.curve / (KILONEWTONS.shown.size, MILLIMETRES.shown.size, 0.01), check._solved.factors)
    return "\n".join([heading, *(",".join(f"{value:.6g}" for value in (*row, factor)) for row, factor in rows), ""])


def _stems(names: Iterable[str]) -> list[str]:
    """Safe on every file system, and distinct where letter case does not count."""
    stems: dict[str, str] = {}
    for name in names:
        letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        stem = re.sub(r"[^A-Za-z0-9]+", "_", letters)[:_LONGEST_NAME].strip("_") or "joint"
        numbered = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
        free = next(each for each in numbered if each.lower() not in stems)
        stems[free.lower()] = free
    return list(stems.values())
