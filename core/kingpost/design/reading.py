"""Readable records from the arrays of one candidate's assessment."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from kingpost.codes.findings import Check, Findings
from kingpost.codes.joint import KK, MIXED, Face, overlap_of
from kingpost.design.checker import Assessment, Checker
from kingpost.design.records import (
    BraceResult,
    CheckResult,
    DeflectionResult,
    JointResult,
    MemberResult,
    PairResult,
    RangeResult,
    WeldResult,
)
from kingpost.design.standards import Standard
from kingpost.design.verdicts import NO_RESULT, most_used_first
from kingpost.rules import Floats
from kingpost.rules.arrays import element, map_arrays
from kingpost.units import deg

_SQUARE = 80 * deg  # from here up a brace counts as the upright of a T or N joint


class _Table:
    """Findings as tables (members or faces, combinations)."""

    def __init__(self, findings: Findings, rows: int, combinations: Sequence[str]) -> None:
        self.findings, self.combinations, self.shape = findings, combinations, (1, rows, len(combinations))
        self.worst = [self._worst(check) for check in findings.checks]
        self.broken = [self.full(limit.broken()) for limit in findings.limits]
        self.any_broken = [broken.any(axis=1).tolist() for broken in self.broken]

    def full(self, values: Floats) -> np.ndarray:
        return np.broadcast_to(values, self.shape)[0]

    def applying(self, row: int) -> Iterator[tuple[Check, int, CheckResult]]:
        for check, (values, columns) in zip(self.findings.checks, self.worst):
            if values[row] != -math.inf:
                yield check, columns[row], CheckResult(check.name, values[row], self.combinations[columns[row]])

    def ranges(self, row: int, only_broken: bool = False) -> Iterator[RangeResult]:
        for limit, broken, any_broken in zip(self.findings.limits, self.broken, self.any_broken):
            if only_broken and not any_broken[row]:
                continue
            columns = broken[row] if any_broken[row] else self.full(limit.applies)[row]
            if columns.any():
                values = [self.full(each)[row][columns] for each in (limit.value, limit.low, limit.high)]
                worst = _nearest_limit(*values)
                value, low, high = (float(each[worst]) for each in values)
                yield RangeResult(limit.name, limit.clause, value, low, high, limit.unit, not any_broken[row])

    def remarks(self, row: int, provisional: bool) -> list[str]:
        wanted = (remark for remark in self.findings.remarks if remark.provisional == provisional)
        return [remark.text for remark in wanted if self.full(remark.applies)[row].any()]

    def _worst(self, check: Check) -> tuple[list[float], list[int]]:
        values = self.full(np.where(check.applies, check.utilisation, -np.inf))
        return values.max(axis=1).tolist(), values.argmax(axis=1).tolist()  # both prefer NaN


@np.errstate(all="ignore")
def _nearest_limit(value: np.ndarray, low: np.ndarray, high: np.ndarray) -> int:
    return int(np.fmax(value - high, low - value).argmax())


def read_members(checker: Checker, assessment: Assessment, masses: np.ndarray) -> dict[str, MemberResult]:
    model, loaded = checker.model, assessment.members
    table = _Table(assessment.member_findings, len(model.members), [each.name for each in checker.ultimate])
    classify = checker.standard.section_class
    with np.errstate(all="ignore"):
        classes = classify(loaded) if classify else 0
    sizes = (loaded.tension, loaded.compression, np.maximum(loaded.y.peak, loaded.z.peak), classes)
    tension, compression, moment, highest_class = (table.full(size).max(axis=1).tolist() for size in sizes)
    about_y, about_z = (table.full(axis.buckling_length)[:, 0].tolist() for axis in (loaded.y, loaded.z))
    results = {}
    for row, member in enumerate(model.members):
        assert member.section is not None
        checks = most_used_first(result for _, _, result in table.applying(row))
        results[member.name] = MemberResult(
            member.name,
            checks,
            _reasons(table.ranges(row, only_broken=True), checks),
            member.group,
            member.section,
            member.material,
            float(assessment.ultimate.forces.lengths[0, row, 0]),
            float(masses[row]),
            tension[row],
            compression[row],
            moment[row],
            int(highest_class[row]) if classify and member.section.depth else None,
            (about_y[row], about_z[row]),
            tuple(table.remarks(row, provisional=True)),
            tuple(table.remarks(row, provisional=False)),
        )
    return results


def read_joints(checker: Checker, assessment: Assessment) -> dict[str, JointResult]:
    combinations = [each.name for each in checker.ultimate]
    faces: dict[int, list[JointResult]] = {}
    for number, batch in enumerate(checker.batches):
        table = _Table(assessment.face_findings[number], len(batch.joint), combinations)
        face = assessment.faces[number]
        welds = [[table.full(size).max(axis=1).tolist() for size in weld] for weld in checker.standard.welds(face)]
        for row, joint in enumerate(batch.joint.tolist()):
            sized = [WeldResult(throat[row], length[row]) if throat[row] > 0 else None for throat, length in welds]
            faces.setdefault(joint, []).append(_read_face(table, face, row, brace_names(checker, number, row), sized))

    nodes, results = list(checker.model.nodes), {}
    for number, joint in enumerate(checker.joints):
        parts = faces.get(number, [])
        checks = most_used_first(check for part in parts for check in part.checks)
        multiplanar = joint.faces[0].multiplanar if joint.faces else ""
        if multiplanar:  # each plane repeats the checks that they share
            checks = most_used_first({check.name: check for check in reversed(checks)}.values())
        ranges = tuple(dict.fromkeys(each for part in parts for each in part.ranges))
        results[nodes[joint.node]] = JointResult(
            nodes[joint.node],
            checks,
            (joint.not_covered,) if joint.not_covered else _reasons((r for r in ranges if not r.within), checks),
            _type_of_joint(multiplanar, [part.type for part in parts]),
            tuple(checker.model.members[arm.member].name for arm in joint.chord),
            tuple(brace for part in parts for brace in part.braces),
            tuple(pair for part in parts for pair in part.pairs),
            ranges,
            tuple(dict.fromkeys(text for part in parts for text in part.details)),
            tuple(dict.fromkeys(text for part in parts for text in part.provisional)),
        )
    return results


def read_one_face(face: Face, standard: Standard, names: Sequence[str]) -> JointResult:
    """A face whose numbers are single ones, checked on its own."""
    with np.errstate(all="ignore"):
        table = _Table(standard.check_face(face), 1, [""])
    result = _read_face(table, face, 0, list(names), [None] * len(names))
    checks = most_used_first(result.checks)
    return replace(result, checks=checks, not_covered=_reasons((r for r in result.ranges if not r.within), checks))


def broken_limits(findings: Findings, rows: int, row: int, combinations: Sequence[str]) -> tuple[str, ...]:
    return _reasons(_Table(findings, rows, combinations).ranges(row, only_broken=True), ())


def read_deflection(checker: Checker, assessment: Assessment) -> DeflectionResult:
    values = assessment.displacement[0]
    if not values.size:
        return DeflectionResult(0.0, None, "", "")
    member, column = np.unravel_index(values.argmax(), values.shape)
    name, combination = checker.model.members[member].name, checker.service[column].name
    return DeflectionResult(float(values[member, column]), checker.max_displacement, name, combination)


def brace_names(checker: Checker, batch: int, row: int) -> list[str]:
    return [checker.model.members[member].name for member in checker.batches[batch].braces.member[:, row]]


def with_brace_names(text: str, names: Sequence[str]) -> str:
    """The rules number the braces of a face; people know them by name."""

    def named(found: re.Match[str]) -> str:
        return re.sub(r"\d", lambda digit: names[int(digit[0]) - 1], found[0])

    return re.sub(r"^braces? \d(?: and \d)?", named, text)


def _read_face(table: _Table, face: Face, row: int, names: list[str], welds: list[WeldResult | None]) -> JointResult:
    checks: list[CheckResult] = []
    braces: list[BraceResult] = []
    for check, column, result in table.applying(row):
        checks.append(result._replace(name=with_brace_names(result.name, names)))
        if check.actions:
            braces.append(_read_brace(face, len(braces), check, (0, row, column), result, names[len(braces)]))
    one = map_arrays(lambda values: element(values, (0, row, 0)), face)
    pairs = tuple(_read_pair(one, pair, names) for pair in range(len(one.gaps)))
    return JointResult(
        "",
        tuple(checks),
        (),
        _type_of(one, braces),
        (),
        tuple(brace._replace(weld=weld) for brace, weld in zip(braces, welds)),
        pairs,
        tuple(each._replace(name=with_brace_names(each.name, names)) for each in table.ranges(row)),
        tuple(table.remarks(row, provisional=False)),
        tuple(table.remarks(row, provisional=True)),
    )


@np.errstate(all="ignore")
def _read_brace(
    face: Face, number: int, check: Check, index: tuple[int, int, int], result: CheckResult, name: str
) -> BraceResult:
    shares = [float(element(action.share, index)) for action in check.actions]
    parts = [
        max((share / element(resistance, index), mode) for mode, resistance in action.resistances.items())
        for share, action in zip(shares, check.actions)
        if share > 0 and action.resistances
    ]
    modes = (
        (action.kind, mode, float(element(resistance, index)))
        for share, action in zip(shares, check.actions)
        for mode, resistance in action.resistances.items()
        if share > 0
    )
    brace = face.braces[number]
    return BraceResult(
        name,
        float(element(brace.theta, index)),
        float(element(brace.force, index)),
        (shares[0], shares[1], shares[2]),
        float(np.divide(1, sum(part for part, _ in parts))),
        max(parts, default=(0, ""))[1],
        result.utilisation,
        result.combination,
        tuple(each for each in modes if each[2] != math.inf),
    )


@np.errstate(all="ignore")
def _read_pair(face: Face, pair: int, names: list[str]) -> PairResult:
    gap, eccentricity = float(face.gaps[pair]), float(face.eccentricities[pair])
    left, right = names[pair : pair + 2]
    if not gap < 0:
        return PairResult((left, right), gap, 0.0, eccentricity)
    overlap = overlap_of(face.braces[pair], face.braces[pair + 1], face.gaps[pair])
    return PairResult((left, right) if overlap.left_on_top else (right, left), gap, float(overlap.ratio), eccentricity)


def _type_of(face: Face, braces: list[BraceResult]) -> str:
    if not face.braces:
        return "knee" if face.kink > 0 else "splice"
    upright = any(brace.theta >= _SQUARE for brace in face.braces)
    if len(face.braces) == 1:
        return "X" if braces and braces[0].shares[1] >= 0.5 else "T" if upright else "Y"
    shape = "KT" if len(face.braces) == 3 else "N" if upright else "K"
    return f"{shape} {'overlap' if any(gap < 0 for gap in face.gaps) else 'gap'}"


def _type_of_joint(multiplanar: str, faces: list[str]) -> str:
    if multiplanar == KK:
        return f"KK {'overlap' if any('overlap' in face for face in faces) else 'gap'}"
    if multiplanar == MIXED:
        return " + ".join(sorted(faces)) + " in two planes"
    return multiplanar or " + ".join(dict.fromkeys(faces)) or "unknown"


def _reasons(broken: Iterable[RangeResult], checks: tuple[CheckResult, ...]) -> tuple[str, ...]:
    reasons = tuple(dict.fromkeys(map(str, broken)))
    return reasons or ((NO_RESULT,) if checks and math.isnan(checks[0].utilisation) else ())
