"""A table of joints."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from kingpost.design.criteria import Criteria
from kingpost.design.single.joint_inputs import TYPES
from kingpost.design.single.joints import JointChecks, check_joints
from kingpost.formats.tables.checks import joint_columns, shells
from kingpost.formats.tables.checks.inputs import batches
from kingpost.formats.tables.checks.joint_columns import JointRows, joints_in
from kingpost.formats.tables.checks.results import Results, differ, places, weakened
from kingpost.formats.tables.checks.running import Kind
from kingpost.rules.arrays import map_arrays
from kingpost.rules.quantities import KILONEWTONS, MILLIMETRES

_NO_MIDDLE_BRACE = (
    "Not covered: the row names no brace3, so the middle brace is taken to be like the narrower of the other two"
)


def _check(results: Results, criteria: Sequence[Criteria | None]) -> Iterator[int]:
    joints = joints_in(results, criteria)
    alike = (joints.types, results.loaded, joints.idle, joints.braces[1].present, *np.isnan(joints.gaps))
    results.valid[:] = True
    keys = zip(criteria, *(each.tolist() for each in (results.by_shell, *alike)))
    for (settings, by_shell, type, *_), rows in batches(results.table, keys):
        batch = _taken(joints, rows)
        check = _gather_cases if by_shell else _check_batch
        count = len(TYPES[type].left_to_right)
        check(results, rows, batch._replace(braces=batch.braces[:count]), settings, first=1)
        if type == "X" and batch.braces[1].present[0]:
            # The brace on the far face is an X joint of its own, and a moment that compresses one face stretches it.
            behind = batch._replace(braces=batch.braces[1:2], chord_moment=-batch.chord_moment)
            check(results, rows, behind, settings, first=2)
        yield len(rows)
    results.valid[list(results.table.faults)] = False
    results.leave_out("N3_Rd")
    results.leave_out("throat3")


def _taken(joints: JointRows, rows: np.ndarray) -> JointRows:
    return map_arrays(lambda values: values[rows], joints)


def _without_forces(joints: JointRows) -> JointRows:
    return joints._replace(braces=tuple(brace._replace(force=brace.force * np.nan) for brace in joints.braces))


def _checked(joints: JointRows, criteria: Criteria) -> JointChecks:
    _, tubes, angles, *actions = zip(*joints.braces)
    gaps: Any = tuple(None if np.isnan(gap[0]) else gap for gap in joints.gaps)
    forces, in_plane, out_of_plane = (None, None, None) if np.isnan(actions[0][0][0]) else actions
    return check_joints(
        joints.types[0],
        joints.chord,
        tubes,
        angles,
        gap=gaps if len(tubes) == 3 else gaps[0],
        chord_force=joints.chord_force,
        chord_moment=joints.chord_moment,
        forces=forces,
        moments_in_plane=in_plane,
        moments_out_of_plane=out_of_plane,
        criteria=criteria,
    )


def _check_batch(results: Results, rows: np.ndarray, joints: JointRows, criteria: Criteria, first: int) -> None:
    """`first` is the table's number for the first of the braces."""
    checks = _checked(joints, criteria)
    # A force of zero has no sense, so its resistance is that of a row without forces: brace 1 in compression.
    rated = _checked(_without_forces(joints), criteria) if joints.idle[0] and results.loaded[rows[0]] else checks
    for number, (resistance, throat) in enumerate(zip(rated.resistance, checks.weld_throat), first):
        results.quantities[f"N{number}_Rd"][rows] = resistance
        results.quantities[f"throat{number}"][rows] = np.where(np.isnan(resistance), np.nan, throat)
    if first == 1:
        results.quantities["face_Rd"][rows] = rated.face_resistance[0]
    governs = (first == 1) | (checks.utilisation > results.utilisation[rows])
    results.utilisation[rows[governs]], results.mode[rows[governs]] = (
        checks.utilisation[governs],
        _mode(checks, rated.mode)[governs],
    )
    results.valid[rows] &= checks.valid & ~joints.middle_assumed
    results.provisional[rows] |= checks.provisional

    whose = "" if first == 1 else ", with brace2 as brace 1"
    results.note(rows[joints.middle_assumed], _NO_MIDDLE_BRACE)
    results.note_each(rows[~checks.valid], map(checks.reasons, places(~checks.valid)), f"Not covered{whose}: ")
    _note_gaps(results, rows, joints, checks)
    results.note_each(rows, map(checks.remarks, range(len(rows))))
    unconfirmed = (checks.remarks(place, provisional=True) for place in places(checks.provisional))
    results.note_each(rows[checks.provisional], unconfirmed, "Provisional: ")
    if not np.isnan(joints.assumed_fu).all():
        braces = tuple(brace._replace(tube=weakened(brace.tube)) for brace in joints.braces)
        weaker = _checked(joints._replace(chord=weakened(joints.chord), braces=braces), criteria)
        changed = differ(*([*each.resistance, each.utilisation, each.valid] for each in (checks, weaker)))
        results.note_assumed_fu(rows[changed], joints.assumed_fu[changed])


def _gather_cases(results: Results, rows: np.ndarray, joints: JointRows, criteria: Criteria, first: int) -> None:
    """They are solved later, all together."""
    checks = _checked(joints, criteria)
    shells.add_cases(results, rows, checks, criteria, first)
    _note_gaps(results, rows, joints, checks)


def _note_gaps(results: Results, rows: np.ndarray, joints: JointRows, checks: JointChecks) -> None:
    for gap, given in zip(checks.gap, joints.gaps):
        if np.isnan(given[0]):
            sizes = (MILLIMETRES.fixed(each, 1) for each in gap.tolist())
            results.note_each(rows, ([f"The gap is taken as {size}, which gives no eccentricity"] for size in sizes))


def _mode(checks: JointChecks, modes: np.ndarray) -> np.ndarray:
    """That of the brace that governs, or of brace 1 with no forces, or else the check of the chord that governs."""
    mode = np.where(checks.governing == "", modes[0], checks.governing)
    for number, of_brace in enumerate(modes, 1):
        mode = np.where(checks.governing == f"brace {number}", of_brace, mode)
    return mode


JOINTS = Kind(
    "joints",
    joint_columns.COLUMNS,
    joint_columns.ACTIONS,
    ("chord_N", "N1", "N2", "N3"),
    "chord_M",
    joint_columns.STRAYS,
    {
        **dict.fromkeys(("N1_Rd", "N2_Rd", "N3_Rd", "face_Rd"), KILONEWTONS),
        **dict.fromkeys(("throat1", "throat2", "throat3"), MILLIMETRES),
        **dict.fromkeys(shells.QUANTITIES, KILONEWTONS),
    },
    _check,
    takes_shell=True,
)
