"""The chord stress functions, measured by putting one joint through each code's own rules."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from kingpost.codes.names import SHELL
from kingpost.design.single.joint_inputs import TYPES, tubes
from kingpost.design.study.results import StudyResults
from kingpost.design.study.running import check_case

PRELOADS = np.arange(-99, 100) / 100
_UNLOADED = len(PRELOADS) // 2
_USUAL_BETA = 0.6


class Curve(NamedTuple):
    factor: np.ndarray  # the face's resistance at each of PRELOADS, over that of the unloaded chord
    of_face: bool  # if the code has no such mode for this joint, the weakest mode stands in
    valid: bool  # with the chord unloaded
    provisional: bool


class ChordStress(NamedTuple):
    row: int  # the joint of the study that was used
    curves: dict[str, Curve]


def chord_stress_functions(results: StudyResults) -> list[ChordStress]:
    """For each shape of chord and each of Y, X and K action."""
    alike: dict[tuple[str, str], list[np.ndarray]] = {}
    for group, rows in results.groups("shape", "type"):
        action = TYPES[results.study.types[results.cases.type[rows[0]]]].action
        alike.setdefault((group["shape"], action), []).append(rows)
    found = (_measured(results, _typical(results, np.concatenate(rows))) for rows in alike.values())
    return [each for each in found if each.curves]


def _typical(results: StudyResults, rows: np.ndarray) -> int:
    """Covered by the most codes, with a gap if there is one, and then of middling width."""
    covered = sum(code.valid[rows] & np.isfinite(code.face_resistance[rows]) for code in results.codes.values())
    merit = 4.0 * covered - 2 * (results.cases.gap[rows] < 0) - np.abs(results.cases.beta[rows] - _USUAL_BETA)
    return int(rows[merit.argmax()])


def _measured(results: StudyResults, row: int) -> ChordStress:
    study, cases, curves = results.study, results.cases, {}
    grade, type = study.grades[cases.grade[row]], study.types[cases.type[row]]
    chord, brace = tubes(study.chords[cases.chord[row]], grade), tubes(study.narrowest_first[cases.brace[row]], grade)
    gap = None if np.isnan(cases.gap[row]) else cases.gap[row]
    for code in study.codes:
        if code == SHELL:
            continue  # each point would be a solve
        checks = check_case(study, code, type, chord, brace, cases.angle[row], gap, PRELOADS)
        of_face = bool(checks.face_resistance[0, _UNLOADED] > 0)
        resistance = (checks.face_resistance if of_face else checks.resistance)[0]
        if resistance[_UNLOADED] > 0:
            factor = resistance / resistance[_UNLOADED]
            curves[code] = Curve(factor, of_face, bool(checks.valid[_UNLOADED]), bool(checks.provisional.any()))
    return ChordStress(row, curves)
