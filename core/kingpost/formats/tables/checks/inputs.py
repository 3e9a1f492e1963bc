"""The columns that joint and member tables share: the code, its factors, the sections and their steel."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any, Callable, NamedTuple

import numpy as np

from kingpost.codes.names import ALLOWABLE_STRESS, EN_2005, SHELL, STANDARDS, code_named, is_shell, standard_behind
from kingpost.design.criteria import Criteria
from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.formats.quantities import Measure
from kingpost.formats.tables.columns import Column
from kingpost.formats.tables.table import Table
from kingpost.rules import Flags, Floats
from kingpost.sections import material, section
from kingpost.sections.arrays import Properties
from kingpost.sections.materials import GRADES
from kingpost.units import MPa, kN, kNm

FORCE = Measure("a force", ("kN", "N", "MN", "kip", "lbf"), kN, by_mass=True)
MOMENT = Measure("a moment", ("kNm", "Nm", "kip ft", "kip in"), kNm, by_mass=True)
STRESS = Measure("a stress", ("MPa", "N/mm2", "ksi"), MPa)
NUMBER = Measure("a number")

_FACTORS = ("gamma_M0", "gamma_M1", "gamma_M2", "gamma_M5")
SHARED = (
    Column("id"),
    Column("code"),
    Column("grade", aliases=("steel", "steel grade", "material", "chord_grade")),
    Column("fy", STRESS, ("chord_fy", "fy0")),
    Column("fu", STRESS, ("chord_fu", "fu0")),
    *(Column(name, NUMBER) for name in _FACTORS),
)
_BATCH = 8192
_STAND_IN = "CHS 100x5"  # for a section that is at fault or absent, whose row is never checked


class Steel(NamedTuple):
    """For each row. A strength is NaN where it is not given, and a grade is then named."""

    grade: np.ndarray
    fy: Floats
    fu: Floats
    assumed_fu: Floats  # NaN where fu is given or follows from a grade

    def where(self, condition: Flags, other: Steel) -> Steel:
        return Steel(*(np.where(condition, mine, theirs) for mine, theirs in zip(self, other)))


def groups(keys: Iterable[Hashable]) -> dict[Any, list[int]]:
    rows: dict[Any, list[int]] = {}
    for row, key in enumerate(keys):
        rows.setdefault(key, []).append(row)
    return rows


def batches(table: Table, keys: Iterable[Hashable]) -> Iterator[tuple[Any, np.ndarray]]:
    """The rows that have no fault, a key at a time."""
    for key, rows in groups(None if row in table.faults else key for row, key in enumerate(keys)).items():
        for start in range(0, len(rows), _BATCH) if key is not None else ():
            yield key, np.array(rows[start : start + _BATCH])


def names_in(table: Table, column: str, spelt: Callable[[str], str]) -> np.ndarray:
    """Each row's name in its own spelling, or "" where the cell is empty or at fault."""
    names = np.full(len(table), "", dtype=object)
    for text, rows in groups(table.texts(column)).items():
        try:
            names[rows] = spelt(text) if text else ""
        except InputError as error:
            table.refuse(rows, column, str(error))
    return names


def plausible(table: Table, column: str, low: float, high: float, unit: str = "", size: float = 1.0) -> Floats:
    """The column in SI. A value far from practice is more likely a slip in units, and is refused."""
    values = table.numbers(column)
    outside = (values < low * size * (1 - np.sign(low) * 1e-9)) | (values > high * size * (1 + 1e-9))
    question = f": is it in {unit}? Another unit goes in the cell or the heading" if unit else ""
    table.refuse(outside, column, f"{{}} is outside {low:g} to {high:g} {unit}".rstrip() + question)
    return values


def standard_named(text: str, takes_shell: bool = False) -> str:
    if is_shell(text):
        if takes_shell:
            return SHELL
        raise InputError(f"{shown(text)} checks joints, and not members: choose from {', '.join(STANDARDS)}")
    try:
        code = code_named(text)
    except InputError:
        code = ""
    if code in ("", ALLOWABLE_STRESS):
        cause = f"Tables cannot yet be checked to {shown(text)}" if code else f"Unknown code {shown(text)}"
        raise InputError(f"{cause}: choose from {', '.join([*STANDARDS, *[SHELL] * takes_shell])}")
    return code


def codes_in(table: Table, default_code: str | None, takes_shell: bool) -> list[str]:
    """For each row; empty for one that has none."""
    if "code" not in table and not default_code:
        raise InputError(f"The table has no column 'code': add it, or give --code, one of {', '.join(STANDARDS)}")
    named = names_in(table, "code", lambda text: standard_named(text, takes_shell))
    codes = [code or default_code or "" for code in named]
    table.refuse((row for row, code in enumerate(codes) if not code), "code", "Name a code here, or with --code")
    return codes


def criteria_in(table: Table, codes: Sequence[str]) -> list[Criteria | None]:
    """For each row; None for one at fault. A shell check takes the steel and the factors of EN 1993."""
    given = [name for name in _FACTORS if name in table]
    factors = [np.nan_to_num(plausible(table, name, 1, 2)).tolist() for name in given]

    @cache
    def criteria(code: str, *values: float) -> Criteria:
        settings: dict[str, Any] = {name.lower(): min(max(value, 1), 2) for name, value in zip(given, values) if value}
        return Criteria(EN_2005 if code == SHELL else code, **settings)

    return [None if row in table.faults else criteria(*key) for row, key in enumerate(zip(codes, *factors))]


def steel_in(table: Table, criteria: Sequence[Criteria | None]) -> Steel:
    if "fy" not in table and "grade" not in table:
        raise InputError("The table has no column 'fy' or 'grade': add one, or rename the one that holds it")
    steel, given = _steel(table, criteria, "")
    table.refuse(~given, "fy" if "fy" in table else "grade", "Give fy or a grade")
    return steel


def brace_steel_in(table: Table, criteria: Sequence[Criteria | None], chord: Steel) -> Steel:
    steel, given = _steel(table, criteria, "brace_")
    table.refuse(~given & ~np.isnan(table.numbers("brace_fu")), "brace_fu", "Give brace_fy or brace_grade too")
    return steel.where(given, chord)


def sections_in(table: Table, column: str) -> np.ndarray:
    return names_in(table, column, lambda text: section(text).name)


def properties(sections: np.ndarray, steel: Steel) -> Properties:
    rows = groups(zip(sections, steel.grade))
    index = np.empty(len(sections), int)
    for place, members in enumerate(rows.values()):
        index[members] = place
    found = Properties.of([(section(name or _STAND_IN), GRADES[grade]) for name, grade in rows]).take(index)
    fy, fu = (
        np.where(np.isnan(given), graded, given) for given, graded in ((steel.fy, found.fy), (steel.fu, found.fu))
    )
    return found._replace(fy=fy, fu=fu)


def _steel(table: Table, criteria: Sequence[Criteria | None], prefix: str) -> tuple[Steel, Flags]:
    """And the rows that give any."""
    grade = names_in(table, f"{prefix}grade", lambda text: material(text).name)
    fy, fu = (plausible(table, prefix + name, 150, 1300, "MPa", MPa) for name in ("fy", "fu"))
    nominal = np.array([GRADES[name].steps[0].fy if name else np.nan for name in grade])
    at_odds = (fy > 1.01 * nominal) | (fy < 0.85 * nominal)
    table.refuse(at_odds, f"{prefix}fy", "{} is not the yield strength of the grade: give one or the other")
    table.refuse(fu < np.where(np.isnan(fy), nominal, fy), f"{prefix}fu", "{} is below fy: are they swapped?")

    ungraded = grade == ""
    american = np.array([each is not None and standard_behind(each.code).startswith("AISC") for each in criteria])
    assumed = ungraded & np.isnan(fu)
    fu = np.where(assumed, np.where(american, _least_fu(fy, True), _least_fu(fy, False)), fu)
    grade[ungraded] = np.where(american, "A500 C", "S355")[ungraded]  # for E and G
    return Steel(grade, fy, fu, np.where(assumed, fu, np.nan)), ~ungraded | ~np.isnan(fy)


def _least_fu(fy: Floats, american: bool) -> Floats:
    """Between the EN or ASTM grades, and no more than any stronger one has. The first carry on above the second."""
    grades = {name: grade for name, grade in GRADES.items() if name[0] in "AS" and not name.endswith(("SANS", "GD"))}
    strengths = [(name[0] == "A", *grade.steps[0][1:]) for name, grade in grades.items()]
    points = [(yields, breaks) for astm, yields, breaks in strengths if astm and american]
    top = max(points, default=(0.0,))[0]
    points += [(yields, breaks) for astm, yields, breaks in strengths if not astm and yields > top]
    yields, breaks = np.array(sorted([(0.0, 0.0), *points])).T
    yields, first = np.unique(yields, return_index=True)
    return np.maximum(np.interp(fy, yields, np.minimum.accumulate(breaks[::-1])[::-1][first]), fy)
