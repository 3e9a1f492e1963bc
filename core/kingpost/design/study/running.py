"""Generate a study's joints, and compute them under each code."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from kingpost.codes.names import EN_2005, SHELL
from kingpost.design.criteria import Criteria
from kingpost.design.single.joint_inputs import TOKEN_FORCE, TYPES, tubes
from kingpost.design.single.joints import CHUNK, JointChecks, check_joints
from kingpost.design.study.packing import joined, packed
from kingpost.design.study.results import Cases, CodeResults, StudyResults
from kingpost.design.study.scope import UPRIGHT, Study
from kingpost.design.study.shells import by_shell
from kingpost.design.workers import design_runner
from kingpost.errors import InputError, KingpostError
from kingpost.jobs import Arrays, Run
from kingpost.rules import Floats
from kingpost.rules.arrays import map_arrays
from kingpost.sections import Shape
from kingpost.sections.arrays import Properties
from kingpost.shell.tools import require_tools

_BLOCK = 4 * CHUNK


class _Block(NamedTuple):
    """Joints of one type on chords of one shape, as places in the study's lists."""

    type: str
    gap: float | None
    chord: np.ndarray
    brace: np.ndarray
    grade: np.ndarray
    angle: np.ndarray
    preload: np.ndarray


class _Part(NamedTuple):
    """Which block: the joints from `start` to `stop` among those of one type and gap on chords of one shape."""

    round: bool
    type: str
    gap: float | None
    start: int
    stop: int


def run_study(study: Study, *, run: Run | None = None) -> StudyResults:
    """Compute every joint of a study, and keep those that are valid under at least one of its codes.

    A run that is stopped gives the joints done so far, as a study whose name starts with "PARTIAL".

    Raises:
        InputError: If no joint is valid, or the code "shell" lacks gmsh or CalculiX.
        KingpostError: If the run is stopped before a valid joint is found.
    """
    if SHELL in study.codes and not (isinstance(run, Run) and run.cluster):
        require_tools()
    generator = _Generator(study)
    parts = list(generator.parts())
    if isinstance(run, Run) and (show := run.progress):
        run = replace(run, progress=lambda stage, done, total: show(stage, study.size * done // total, study.size))
    with design_runner(run, generator, replace(study, name="Any")) as runner:
        found = runner.map("Computing", _compute, parts, slow=SHELL in study.codes)
    done = [arrays for arrays in found if arrays is not None]
    tried = sum(part.stop - part.start for part, arrays in zip(parts, found) if arrays is not None)
    stopped = runner.stopped if len(done) < len(parts) else None
    if not any(len(arrays["chord"]) for arrays in done):
        if stopped:
            raise KingpostError(f"The study stopped ({stopped}) before it found a valid joint: give it longer")
        filtered = "the valid ones overlap, or are stronger than their brace, and the study leaves those out"
        mend = next(filter(None, (str(arrays["reason"]) for arrays in done)), filtered)
        raise InputError(f"None of the study's {tried:,} joints is valid under any of its codes: {mend}")
    if stopped:
        study = replace(study, name=f"PARTIAL ({tried:,} of {study.size:,} joints tried): {study.name}")
    return StudyResults(study, *joined(done, study.codes), tried, stopped)


class _Generator:
    """One shape of chord at a time, since a mix would take every joint through the rules of both."""

    def __init__(self, study: Study) -> None:
        self.study = study
        grades = np.array(study.grades, dtype=object)[:, None].tolist()
        self.chords, self.braces = tubes(study.chords, grades), tubes(study.narrowest_first, grades)
        self._pairs = {shape == Shape.CHS: _pairs(study, shape) for shape in (Shape.CHS, Shape.RHS)}

    def parts(self) -> Iterator[_Part]:
        size = 1 if SHELL in self.study.codes else _BLOCK  # each solve is then shared out and recorded on its own
        for round, type in product(self._pairs, self.study.types):
            count = math.prod(self._sizes(round, type))
            for gap, start in product(self.study.gaps_of(type), range(0, count, size)):
                yield _Part(round, type, gap, start, min(start + size, count))

    def block(self, part: _Part) -> _Block:
        rows = np.arange(part.start, part.stop)
        grade, angle, preload, pair = np.unravel_index(rows, self._sizes(part.round, part.type))
        chord, brace = self._pairs[part.round]
        angles, preloads = np.array(self.study.angles_of(part.type)), np.array(self.study.preloads)
        return _Block(part.type, part.gap, chord[pair], brace[pair], grade, angles[angle], preloads[preload])

    def _sizes(self, round: bool, type: str) -> tuple[int, ...]:
        return (*self.study.cases_of(type)[1:], len(self._pairs[round][0]))


def _pairs(study: Study, shape: Shape) -> tuple[np.ndarray, np.ndarray]:
    counts = study.fitting() * [chord.shape == shape for chord in study.chords]
    chord = np.repeat(np.arange(len(counts)), counts)
    return chord, np.arange(len(chord)) - (np.cumsum(counts) - counts)[chord]


def _compute(generator: _Generator, part: _Part) -> Arrays:
    study, block = generator.study, generator.block(part)
    chord, brace = generator.chords.take((block.grade, block.chord)), generator.braces.take((block.grade, block.brace))
    joints = (block.type, chord, brace, block.angle, block.gap, block.preload)
    checks = [check_case(study, EN_2005 if code == SHELL else code, *joints) for code in study.codes]
    found, reasons = zip(
        *(by_shell(each) if code == SHELL else _by_rules(each) for code, each in zip(study.codes, checks))
    )
    reason = reasons[0] and f"in the {_last_joint(study, block)}, for example, {reasons[0]}"
    return Arrays(packed(*_kept(study, block, chord, brace, checks[0], found)), reason=np.array(reason))


def _by_rules(checks: JointChecks) -> tuple[CodeResults, str]:
    """And, if no joint is valid, why the last is not."""
    valid = checks.valid
    found = CodeResults(
        checks.resistance[0], checks.face_resistance[0], checks.mode[0], valid, checks.provisional, valid
    )
    return found, "" if valid.any() else checks.reasons(len(valid) - 1)[0]


def check_case(
    study: Study,
    code: str,
    type: str,
    chord: Properties,
    brace: Properties,
    angle: Floats,
    gap: Floats | None,
    preload: Floats,
) -> JointChecks:
    """Joints as a study builds them: equal braces, with those of an N or KT joint's upright at 90°."""
    angles = {"N": [angle, UPRIGHT], "KT": [angle, angle, UPRIGHT]}.get(type, [angle] * len(TYPES[type].left_to_right))
    forces = None
    if study.brace_force == "tension":
        first = TOKEN_FORCE * brace.area * brace.fy
        forces = [first, *(-first * np.sin(angle) / np.sin(other) / len(angles[1:]) for other in angles[1:])]
    return check_joints(
        type,
        chord,
        [brace] * len(angles),
        angles,
        gap=gap,
        chord_force=preload * chord.area * chord.fy,
        forces=forces,
        criteria=Criteria(code=code),
        characteristic=study.characteristic,
    )


def _kept(
    study: Study, block: _Block, chord: Properties, brace: Properties, layout: JointChecks, found: Sequence[CodeResults]
) -> tuple[Cases, list[CodeResults]]:
    ceiling = np.inf if study.stronger_than_brace else brace.area * brace.fy
    counted = [each.valid & (each.resistance <= ceiling) for each in found]
    missing = np.full(len(block.chord), np.nan)
    gap, eccentricity = (each[0] if len(each) else missing for each in (layout.gap, layout.eccentricity))
    rows = np.flatnonzero(np.any(counted, axis=0) & (study.overlaps | ~(gap < 0)))
    type = np.full(len(gap), study.types.index(block.type), dtype=np.int8)
    beta, gamma = brace.width / chord.width, chord.width / (2 * chord.wall)
    places = (each.astype(np.int32) for each in (block.chord, block.brace, block.grade))
    cases = Cases._make((type, *places, block.angle, block.preload, gap, eccentricity, beta, gamma))
    codes = [each._replace(counted=counts) for each, counts in zip(found, counted)]
    return map_arrays(lambda values: values[rows], cases), [map_arrays(lambda v: v[rows], each) for each in codes]


def _last_joint(study: Study, block: _Block) -> str:
    brace, chord = study.narrowest_first[block.brace[-1]], study.chords[block.chord[-1]]
    return f"{block.type} joint of {brace.name} on {chord.name}"
