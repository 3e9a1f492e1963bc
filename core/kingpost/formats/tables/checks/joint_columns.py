"""The joints that a table describes: what each row gives, what it may leave out, and what it must not."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kingpost.design.criteria import Criteria
from kingpost.design.single.joint_inputs import type_named
from kingpost.formats.quantities import Measure
from kingpost.formats.tables.checks import inputs
from kingpost.formats.tables.checks.cold_formed import refuse_unmarked_tubes
from kingpost.formats.tables.checks.inputs import FORCE, MOMENT, STRESS, plausible
from kingpost.formats.tables.checks.results import Results
from kingpost.formats.tables.checks.strays import Stray
from kingpost.formats.tables.columns import Column
from kingpost.formats.tables.table import Table
from kingpost.rules import Flags, Floats
from kingpost.sections.arrays import Properties
from kingpost.units import deg, mm

_ANGLE = Measure("an angle", ("degrees", "rad"), deg)
_GAP = Measure("a length", ("mm", "m", "in"), mm)
_NUMBERS = (1, 2, 3)
_TUBES = ("chord", "brace1", "brace2", "brace3")

COLUMNS = (
    *inputs.SHARED,
    Column("type", aliases=("joint type",), required=True),
    Column("chord", aliases=("chord section",), required=True),
    Column("brace1", aliases=("brace", "branch1"), required=True),
    *(Column(f"brace{number}", aliases=(f"branch{number}",)) for number in (2, 3)),
    Column("theta1", _ANGLE, ("theta", "angle", "angle1")),
    *(Column(f"theta{number}", _ANGLE, (f"angle{number}",)) for number in (2, 3)),
    Column("gap", _GAP, ("g", "gap1")),
    Column("gap2", _GAP),
    Column("brace_grade"),
    Column("brace_fy", STRESS),
    Column("brace_fu", STRESS),
    Column("chord_N", FORCE, ("N0", "N0_Ed")),
    Column("chord_M", MOMENT, ("M0", "M0_Ed")),
    *(Column(f"N{number}", FORCE, (f"N{number}_Ed",)) for number in _NUMBERS),
    *(Column(f"{name}{number}", MOMENT) for name in ("Mip", "Mop") for number in _NUMBERS),
)
ACTIONS = "chord_N, chord_M, N1 to N3, and Mip1 to Mip3 and Mop1 to Mop3 (in and out of plane)"
STRAYS = (
    Stray(
        r"n(?:p|0p|op|p0)(?:[es]d)?",
        "it leaves out the braces' components, so give chord_N, the whole force on the side of the joint that governs, "
        "with tension positive",
        "chord_N",
    ),
    Stray(
        r"chord(?:stress|util).*|(?:sigma|σ)[p0].*", "the chord's stress follows from chord_N and chord_M", "chord_N"
    ),
    Stray(
        r"e|ov|q|gap.+|(?:ecc|ex[cz]entri|overlap|spalt|uberlapp|ecartement|espacement|recouvrement|mezera|prekryt"
        r"|separacion|solap).*",
        "the layout follows from gap, in mm and negative for an overlap",
        "gap",
    ),
    Stray(r"(?:theta|angle|alpha|winkel|uhel|angulo).*", "angles go in theta1, theta2 and theta3", "theta1"),
    Stray(
        r"(?:f[yu]|grade|steel|material)(?:[1-3b]|brace.*)|bra(?:ce|nch)\d?(?:f[yu]|grade|steel|material)"
        r"|(?=.*(?:streb|fullst|diagonal|treillis|mezipas))"
        r".*(?:fy|grade|steel|material|stahl|gute|werkstoff|acier|nuance|ocel|jakost|acero).*",
        "the braces' steel goes in brace_grade or brace_fy, and is the same for all",
    ),
)


class BraceRows(NamedTuple):
    """One brace of each row. The force is NaN in a row without loads."""

    present: Flags
    tube: Properties
    theta: Floats
    force: Floats
    moment_in_plane: Floats
    moment_out_of_plane: Floats


class JointRows(NamedTuple):
    """Arrays with an entry for each row. A gap is NaN where the braces' axes meet on the chord's."""

    types: np.ndarray
    chord: Properties
    braces: tuple[BraceRows, ...]
    gaps: tuple[Floats, Floats]
    chord_force: Floats
    chord_moment: Floats
    middle_assumed: Flags
    idle: Flags  # no brace carries anything
    assumed_fu: Floats


def joints_in(results: Results, criteria: Sequence[Criteria | None]) -> JointRows:
    """Faults go to the table, and what is assumed to the notes."""
    table = results.table
    types = inputs.names_in(table, "type", type_named)
    table.refuse(types == "", "type", "Name a type: T, Y, X, K, N or KT")
    steel = inputs.steel_in(table, criteria)
    brace_steel = inputs.brace_steel_in(table, criteria, steel)
    chord, *names = (inputs.sections_in(table, name) for name in _TUBES)
    refuse_unmarked_tubes(results, dict(zip(_TUBES, (chord, *names))))
    forces = [table.numbers(f"N{number}") for number in _NUMBERS]
    moments = [[np.nan_to_num(table.numbers(f"{name}{number}")) for name in ("Mip", "Mop")] for number in _NUMBERS]
    carries = [np.any([np.nan_to_num(force), *both], axis=0) for force, both in zip(forces, moments)]

    paired, is_kt = np.isin(types, ("K", "N", "KT")), types == "KT"
    crossed = (types == "X") & ((names[1] != "") | carries[1])
    present = [np.ones(len(table), bool), paired | crossed, is_kt]
    for name, cells, needed in (("chord", chord, True), ("brace1", names[0], True), ("brace2", names[1], paired)):
        table.refuse(needed & (cells == ""), name, "Name a section, such as 'CHS 168.3x8'")
    for number, cells, there, loaded in zip(_NUMBERS, names, present, carries):
        table.refuse(~there & loaded, "type", f"Type {{}} has no brace {number}, yet the row loads one: is it right?")
        results.note(np.flatnonzero(~there & (cells != "")), f"brace{number} is left out: this type has none")

    first, second, middle = (inputs.properties(cells, brace_steel) for cells in names)
    second = first.where(names[1] == "", second)
    middle_assumed = is_kt & (names[2] == "")
    middle = first.where(first.width <= second.width, second).where(middle_assumed, middle)
    angles = _angles(results, types, paired, present)
    results.loaded[:] = ~np.isnan(forces[0]) | np.any(carries, axis=0)
    forces = _forces(results, forces, angles, present, crossed)
    braces = zip(present, (first, second, middle), angles, forces, moments)
    return JointRows(
        types,
        inputs.properties(chord, steel),
        tuple(BraceRows(there, tube, theta, force, *both) for there, tube, theta, force, both in braces),
        _gaps(table, paired, is_kt),
        np.nan_to_num(table.numbers("chord_N")),
        np.nan_to_num(table.numbers("chord_M")),
        middle_assumed,
        ~np.any(carries, axis=0),
        np.where(np.isnan(steel.assumed_fu), brace_steel.assumed_fu, steel.assumed_fu),
    )


def _angles(results: Results, types: np.ndarray, paired: Flags, present: list[Flags]) -> list[Floats]:
    table = results.table
    angles: list[Floats] = []
    for number, there in zip(_NUMBERS, present):
        name = f"theta{number}"
        angle = table.numbers(name)
        cause = "{} is outside 5 to 175 degrees: is it in degrees? Another unit goes in the cell or the heading"
        table.refuse(there & (np.abs(angle - 90 * deg) > 85.001 * deg), name, cause)
        if number == 2:
            usual = np.where(types == "X", angles[0], np.nan)
        else:
            usual = np.where((types == "T") | (number == 3), 90 * deg, np.nan)
        angles.append(np.where(np.isnan(angle), usual, angle))
        table.refuse(there & np.isnan(angles[-1]), name, "Give the angle between this brace and the chord")
        leans_back = paired & (angle > 90.001 * deg) & (number < 3)
        results.note(np.flatnonzero(leans_back), f"{name} is over 90°, so that brace leans towards the other")
    return angles


def _forces(
    results: Results, given: list[Floats], angles: list[Floats], present: list[Flags], crossed: Flags
) -> list[Floats]:
    loaded, empty = results.loaded, np.isnan(given)
    results.table.refuse(loaded & empty[0], "N1", "Give this force too, even if it is 0")
    first, middle = given[0], np.where(loaded, np.nan_to_num(given[2]), np.nan)
    with np.errstate(all="ignore"):
        pull = (first * np.sin(angles[0]) + np.where(present[2], middle * np.sin(angles[2]), 0)) / np.sin(angles[1])
    results.note(np.flatnonzero(loaded & present[1] & empty[1]), "N2 is taken to balance the joint")
    results.note(np.flatnonzero(loaded & present[2] & empty[2]), "N3 is taken as 0")
    return [first, np.where(empty[1], np.where(crossed, pull, -pull), given[1]), middle]


def _gaps(table: Table, paired: Flags, is_kt: Flags) -> tuple[Floats, Floats]:
    first, second = (plausible(table, name, -3000, 3000, "mm", mm) for name in ("gap", "gap2"))
    for name, gap, there in (("gap", first, paired), ("gap2", second, is_kt)):
        table.refuse(there & (gap != 0) & (np.abs(gap) < 0.3 * mm), name, "{} is under 0.3 mm: is it in mm?")
    return np.where(paired, first, np.nan), np.where(is_kt, np.where(np.isnan(second), first, second), np.nan)
