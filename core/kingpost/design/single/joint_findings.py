"""What a code finds for one chunk of joints, reduced to arrays and, on request, to text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Callable

import numpy as np

from kingpost.codes.findings import Check, Findings, Limit, Remark, any_of
from kingpost.codes.joint import Face, force_shares
from kingpost.codes.modes import FACE, SIDE_WALL
from kingpost.design.reading import with_brace_names
from kingpost.design.records import RangeResult
from kingpost.design.single.joint_inputs import Joints, JointType, face_of, with_gap_force
from kingpost.rules import Flags, Floats
from kingpost.rules.arrays import element

_UNBALANCED = "The braces do not balance within 20 %, so the utilisation adds a K share and a Y share of each force."
_NO_RESULT = "a resistance or a check could not be computed"


class Names:
    """Texts as small numbers, so that a million of them cost little. Zero is no text."""

    def __init__(self) -> None:
        self._numbers = {"": 0}

    def number(self, text: str) -> np.int16:
        return np.int16(self._numbers.setdefault(text, len(self._numbers)))

    def texts(self, numbers: np.ndarray) -> np.ndarray:
        return np.array(list(self._numbers), dtype=object)[numbers]


class Chunk:
    """Joints along one axis. Each array has that axis, or is one number for them all."""

    @np.errstate(all="ignore")
    def __init__(
        self, kind: JointType, joints: Joints, count: int, check_face: Callable[[Face], Findings], names: Names
    ) -> None:
        self.kind, self.count, self.names = kind, count, names
        self.face = face_of(kind, joints)
        found = check_face(self.face)
        checks = _with_true_gap_checks(found.checks, self.face, check_face) if joints.loaded else found.checks
        self.limits = [*found.limits, _chord_yield(self.face)]
        self.remarks = [*found.remarks, *(_balance(self.face) if joints.loaded else ())]

        places = [kind.left_to_right.index(number) for number in range(len(joints.braces))]
        of_braces = [[check for check in checks if check.name == f"brace {place + 1}"] for place in places]
        self.resistance, self.mode, self.face_resistance = zip(*map(self._resistances, of_braces))
        self.utilisation, self.governing = self._utilisation(checks if joints.loaded else ())
        self.broken = [limit.broken() for limit in self.limits]
        unknown = [*map(np.isnan, self.resistance), np.isnan(self.utilisation) & joints.loaded]
        self.valid = ~_any([*self.broken, *unknown])
        self.provisional = _any(remark.applies for remark in self.remarks if remark.provisional)

    def reasons(self, row: int) -> tuple[str, ...]:
        if element(self.valid, (row,)):
            return ()
        broken = (self.limits[place] for place in np.flatnonzero(self._broken_table[row]))
        return tuple(dict.fromkeys(str(self._range(limit, row)) for limit in broken)) or (_NO_RESULT,)

    def notes(self, row: int, provisional: bool) -> tuple[str, ...]:
        applying = (self.remarks[place] for place in np.flatnonzero(self._remark_table[row]))
        return tuple(dict.fromkeys(remark.text for remark in applying if remark.provisional == provisional))

    def _resistances(self, checks: list[Check]) -> tuple[Floats, Floats, Floats]:
        """The least resistance, its mode, and that of the chord face. NaN where no mode applies."""
        least: Floats = np.inf
        mode: Floats = np.int16(0)
        face: Floats = np.inf
        for check in checks:
            everywhere = np.all(check.applies)
            for action in (action for action in check.actions if action.kind == self.kind.action):
                for name, values in action.resistances.items():
                    resistance = values if everywhere else np.where(check.applies, values, np.inf)
                    mode = mode + (resistance < least) * (self.names.number(name) - mode)
                    least = np.minimum(least, resistance)
                    face = np.minimum(face, resistance) if name in (FACE, SIDE_WALL) else face
        known = np.isfinite(least)
        least, face = (np.where(np.isfinite(each), np.maximum(each, 0), np.nan) for each in (least, face))
        return least, mode * known, face

    def _utilisation(self, checks: Sequence[Check]) -> tuple[Floats, Floats]:
        """A negative ratio comes from a negative resistance, so it counts as unknown."""
        worst: Floats = -np.inf
        governing: Floats = np.int16(0)
        for check in checks:
            ratio = np.where(check.applies, np.where(check.utilisation < 0, np.nan, check.utilisation), -np.inf)
            governing = np.where(ratio > worst, self.names.number(self._renumbered(check.name)), governing)
            worst = np.maximum(worst, ratio)
        return np.where(worst >= 0, worst, np.nan), governing * (worst >= 0)

    def _range(self, limit: Limit, row: int) -> RangeResult:
        value, low, high = (float(element(each, (row,))) for each in (limit.value, limit.low, limit.high))
        return RangeResult(self._renumbered(limit.name), limit.clause, value, low, high, limit.unit, False)

    def _renumbered(self, text: str) -> str:
        """The rules count a KT joint's braces from left to right, and users count the middle one last."""
        order = self.kind.left_to_right
        return with_brace_names(text, [str(number + 1) for number in order]) if len(order) == 3 else text

    @cached_property
    def _broken_table(self) -> np.ndarray:
        return self._table(self.broken)

    @cached_property
    def _remark_table(self) -> np.ndarray:
        return self._table([remark.applies for remark in self.remarks])

    def _table(self, columns: list[Flags]) -> np.ndarray:
        return np.array([np.broadcast_to(each, self.count) for each in columns], dtype=bool).reshape(-1, self.count).T


def _any(flags: Iterable[Flags]) -> Flags:
    """Single flags come first, because joining one to an array is slow."""
    return any_of(sorted(flags, key=np.size))


def _with_true_gap_checks(checks: Sequence[Check], face: Face, check_face: Callable[[Face], Findings]) -> list[Check]:
    """With one force on both sides, the rules would add a brace's component to it and find that in the gap."""
    others = [check for check in checks if "gap" not in check.name]
    if len(others) == len(checks):
        return others
    return others + [check for check in check_face(with_gap_force(face)).checks if "gap" in check.name]


def _chord_yield(face: Face) -> Limit:
    """Nothing else checks the chord here, and some codes' stress functions run on past yield."""
    chord = face.chord
    n, m = np.abs(face.force_left) / (chord.area * chord.fy), np.abs(face.moment_in_plane) / (chord.wpl_y * chord.fy)
    return Limit("chord: (N / Npl)² + M / Mpl", "", n * n + m, high=1, applies=chord.is_hollow)


def _balance(face: Face) -> list[Remark]:
    if not face.gaps:
        return []
    shares = zip(force_shares(face), face.braces)
    return [Remark(_UNBALANCED, any_of((share.k < 1) & (brace.force != 0) for share, brace in shares))]
