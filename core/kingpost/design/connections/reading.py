"""Readable records, and the working behind them, for the first candidate."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kingpost.codes.bolted import BoltedCode
from kingpost.codes.bolted.groups import TOGETHER
from kingpost.codes.bolted.plates import used, with_stress
from kingpost.codes.findings import Limit
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.connections import words
from kingpost.design.connections.assessed import First
from kingpost.design.connections.choice import Chooser
from kingpost.design.connections.detail import Detail, Kind
from kingpost.design.connections.edges import edge_modes, weld_modes
from kingpost.design.connections.limits import NO_FORCE, compression_limit, room_limits, seat_limit, why_not_bolted
from kingpost.design.connections.modes import FOURTH, PULL, PUSH, THIRD, Mode, end_modes, weakest
from kingpost.design.connections.parts import Parts
from kingpost.design.connections.planes import Planes
from kingpost.design.connections.tables import Solved, by_kind, solve
from kingpost.design.records import CheckResult, RangeResult
from kingpost.design.verdicts import NO_RESULT, most_used_first
from kingpost.rules import Flags, Floats, Step, Term, named, steps_of
from kingpost.rules.arrays import element, map_arrays, traced
from kingpost.rules.wording import system_shown

_LEAST_FACTOR = 1e-3
_BENDING_UNKNOWN = "the bending stress in the tube under the gusset is not known"


class _Made(NamedTuple):
    """One site's row of the arrays of its kind."""

    kind: Kind
    solved: Solved
    row: int

    def plain(self, nested: Floats) -> Floats:
        return map_arrays(lambda values: element(values, (self.row, 0)), nested)


class _Traced(NamedTuple):
    """Kept because a report asks for one check after another."""

    first: First
    key: tuple[int, str]
    made: _Made
    modes: list[Mode]


def face_factor(code: BoltedCode, is_round: Flags, stress: Floats) -> Floats:
    """Never quite zero, so that a gusset on a tube with no reserve fails by a number."""
    return np.maximum(code.face_factor(is_round, stress), _LEAST_FACTOR)


class Reader:
    def __init__(self, chooser: Chooser) -> None:
        self._chooser, self._places = chooser, chooser.places
        self._stock, self._code = chooser.stock, chooser.stock.code
        self._doubts: dict[tuple[object, ...], dict[str, list[str]]] = {}
        self._last_traced: _Traced | None = None

    @np.errstate(all="ignore")
    def read(self, first: First, combinations: Sequence[str]) -> dict[str, ConnectionResult]:
        made = self._made(first, np.arange(len(self._places.sites)))
        return {
            site.name: self._result(first, number, made[number], combinations)
            if number in made
            else self._not_bolted(first, number)
            for number, site in enumerate(self._places.sites)
        }

    @np.errstate(all="ignore")
    def working(self, first: First, name: str, check: CheckResult) -> tuple[Step, ...]:
        number = [site.name for site in self._places.sites].index(name)
        last, key = self._last_traced, (number, system_shown())
        if last is None or last.first is not first or last.key != key:
            made = self._made(first, np.array([number]))[number]
            last = self._last_traced = _Traced(first, key, made, self._traced(made))
        mode, forces = next(each for each in last.modes if each.name == check.name), first.forces[:, number]
        sizes = forces[list(mode.under)].max(axis=0)
        column = int(sizes.argmax())
        if _is_on_face(last.made.kind, mode):
            sizes = forces[:THIRD].max(axis=0)
        resistance = self._stressed(last.made, mode, first.stresses[:, number, column])
        return steps_of(used(Term(sizes[column]), resistance))

    def _stressed(self, made: _Made, mode: Mode, stresses: np.ndarray) -> Floats:
        """A traced resistance, with the factor on it if it is that of a tube's face."""
        if not _is_on_face(made.kind, mode):
            return mode.resistance
        side = mode.under[0] - THIRD
        factor = face_factor(self._code, made.plain(made.solved.detail.supports[side].is_round), Term(stresses[side]))
        return with_stress(factor, named(mode.resistance, "N_0"))

    def _result(self, first: First, number: int, made: _Made, combinations: Sequence[str]) -> ConnectionResult:
        site, kind, detail = self._places.sites[number], made.kind, made.plain(made.solved.detail)
        ranges = tuple(_ranges([*made.plain(tuple(made.solved.limits)), *_late(first, number, detail)]))
        reasons = tuple(dict.fromkeys(str(each) for each in ranges if not each.within))
        if kind.passing:
            forces, details = _greatest_forces(first, number), (words.RODS_PASS,)
            return ConnectionResult(
                site.name, (), reasons, "rods that pass each other", "", *forces, math.nan, math.nan, details=details
            )
        modes = _worth_listing([made.plain(mode) for mode in made.solved.modes])
        checks = most_used_first(_checks(modes, first.forces[:, number], combinations))
        twin = self._places.sites[self._places.twin[number]]
        parts = Parts(self._stock, site, kind, detail, Planes(*first.planes[:, number].tolist()))
        return ConnectionResult(
            site.name,
            checks,
            reasons or ((NO_RESULT,) if math.isnan(checks[0].utilisation) else ()),
            words.type_of(site, kind, detail),
            words.bolting_of(self._code.grade, kind, detail),
            *_greatest_forces(first, number),
            *self._resistances(first, number, kind, detail, modes),
            tuple(parts.ends),
            tuple(parts.plates),
            tuple(parts.bolts),
            tuple(parts.seams),
            ranges,
            tuple(words.details_of(site, kind, detail)),
            self._provisional(made, detail, checks),
            twin.name if detail.place.shared and not first.unlike[number] else "",
        )

    def _not_bolted(self, first: First, number: int) -> ConnectionResult:
        site, brace = self._places.sites[number], first.sections.take((0, self._places.members[0, number]))
        name, forces = f"brace on {words.plate_of(site)}", _greatest_forces(first, number)
        return ConnectionResult(site.name, (), (why_not_bolted(brace),), name, "", *forces, math.nan, math.nan)

    def _made(self, first: First, sites: np.ndarray) -> dict[int, _Made]:
        choice, found = first.choice, {}
        case = self._chooser.case(first.sections, sites, choice.pattern[sites], choice.setback[sites])
        for kind, rows, part in by_kind(self._stock, case):
            solved = solve(self._stock, kind, part, self._stock.thicknesses[choice.thickness[sites[rows]], None])
            found.update({site: _Made(kind, solved, row) for row, site in enumerate(sites[rows].tolist())})
        return found

    def _traced(self, made: _Made) -> list[Mode]:
        detail = traced(made.solved.detail, (made.row, 0))
        modes = list(end_modes(self._code, made.kind, detail))
        if not made.kind.crossing:
            modes += [*edge_modes(self._code, detail), *weld_modes(self._code, made.kind, detail)]
        return [mode for mode in modes if mode.applies]

    def _resistances(
        self, first: First, site: int, kind: Kind, detail: Detail, modes: list[Mode]
    ) -> tuple[float, float]:
        faces = [
            weakest(modes, THIRD + side) * face_factor(self._code, member.is_round, first.stresses[side, site].max())
            for side, member in enumerate(() if kind.crossing else detail.supports)
        ]
        pull, push = (float(np.min([weakest(modes, force), *faces])) for force in (PULL, PUSH))
        return pull, push if first.choice.takes_compression[site] else math.nan

    def _provisional(self, made: _Made, detail: Detail, checks: tuple[CheckResult, ...]) -> tuple[str, ...]:
        """Read off the working, which takes the same rules wherever the parts are of the same shapes."""
        shapes = (section.shape for section in (detail.brace, *detail.supports))
        place = detail.place
        key = (made.kind, *shapes, place.on_flat, place.has_beam, place.has_column, place.shared)
        if key not in self._doubts:
            self._doubts[key] = {
                mode.name: _doubts(steps_of(self._stressed(made, mode, np.zeros(2)))) for mode in self._traced(made)
            }
        listed = {check.name for check in checks}
        texts = [text for name, texts in self._doubts[key].items() if name in listed for text in texts]
        return tuple(dict.fromkeys([*self._code.doubts, *texts]))


def _greatest_forces(first: First, site: int) -> tuple[float, float]:
    return float(first.forces[PULL, site].max()), float(first.forces[PUSH, site].max())


def _is_on_face(kind: Kind, mode: Mode) -> bool:
    return mode.under[0] in (THIRD, FOURTH) and not kind.crossing


def _doubts(steps: tuple[Step, ...]) -> list[str]:
    rules = (step.rule for step in steps if step.rule.provisional)
    return [f"Unconfirmed, or used beyond its letter: {rule.title} ({rule.standard}, {rule.clause})." for rule in rules]


def _worth_listing(modes: list[Mode]) -> list[Mode]:
    """Shear and bearing together is listed only where it is less than each alone."""
    modes = [mode for mode in modes if mode.applies]
    place = [mode.name for mode in modes].index(TOGETHER)
    alone = min(mode.resistance for mode in modes[:place])
    return modes if modes[place].resistance < alone * (1 - 1e-12) else modes[:place] + modes[place + 1 :]


def _checks(modes: list[Mode], forces: np.ndarray, combinations: Sequence[str]) -> Iterator[CheckResult]:
    """A mode of one sense alone is left out where no force has that sense."""
    for mode in modes:
        sizes = forces[list(mode.under)].max(axis=0)
        column = int(sizes.argmax())  # it prefers NaN
        if len(mode.under) > 1 or sizes[column] != 0:
            utilisation = used(sizes[column], np.maximum(mode.resistance, 0))
            yield CheckResult(mode.name, float(utilisation), combinations[column])


def _late(first: First, site: int, detail: Detail) -> list[Limit]:
    """The limits that depend on the forces, or on the brace's other end."""
    pushed = not first.choice.takes_compression[site] and (first.forces[PUSH, site] > NO_FORCE).any()
    return [
        compression_limit(detail.brace, np.bool_(pushed)),
        Limit(_BENDING_UNKNOWN, "", applies=first.bending_unknown[site]),
        Limit("the two braces on this gusset differ, or what they meet does", "", applies=first.unlike[site]),
        *room_limits(*first.room[:, site]),
        seat_limit(first.choice.seat[site], first.planes[0, site]),
    ]


def _ranges(limits: list[Limit]) -> Iterator[RangeResult]:
    for limit in limits:
        if limit.applies:
            values = float(limit.value), float(limit.low), float(limit.high)
            yield RangeResult(limit.name, limit.clause, *values, limit.unit, not limit.broken())
