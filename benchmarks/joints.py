"""A million joints under three codes, as arrays and in a loop. Answers are compared before any time counts.

python benchmarks/joints.py [--joints N] [--cpu]

The loop takes one joint at a time through the same rule functions, with single numbers where the arrays have many.
Its inputs are made beforehand. It would take many minutes, so it is timed on a sample of every batch and scaled up.
"""

from __future__ import annotations

import argparse
import math
import time
from collections.abc import Iterator
from typing import Any, Callable, NamedTuple

import numpy as np

import kingpost as kp
from kingpost.codes.joint import Face
from kingpost.codes.names import COMPARED, EN_2005
from kingpost.design.single.joint_inputs import TYPES, Joints, face_of
from kingpost.design.standards import standard_of
from kingpost.rules.arrays import map_arrays
from kingpost.units import MPa, deg, mm

GRADES = [["S235"], ["S275"], ["S355"], ["S460"]]
CATALOGUES = {"round": ("CHS",), "rectangular": ("SHS", "RHS")}
SAMPLE = 100
ROUNDS = 3


class Batch(NamedTuple):
    """Joints of one type and shape. Sections are (grade, size) places in the catalogue."""

    type: str
    catalogue: Any
    chord: tuple[np.ndarray, np.ndarray]
    braces: list[tuple[np.ndarray, np.ndarray]]
    angles: list[np.ndarray]
    gap: np.ndarray | None
    chord_force: np.ndarray
    forces: list[np.ndarray]


def batches(count: int) -> Iterator[Batch]:
    """Equal numbers of each type on each shape. Every joint has its own sizes, grade, angles, gap and forces."""
    random = np.random.default_rng(0)
    sizes = iter(np.diff(np.linspace(0, count, len(CATALOGUES) * len(TYPES) + 1).round().astype(int)))
    for names in CATALOGUES.values():
        sections = sorted((each for name in names for each in kp.catalogue(name)), key=lambda each: each.width)
        catalogue = kp.tubes(sections, GRADES)
        for type in TYPES:
            yield _batch(type, catalogue, next(sizes), random)


def _batch(type: str, catalogue: Any, size: int, random: np.random.Generator) -> Batch:
    widths, squash, count = catalogue.width[0], catalogue.area * catalogue.fy, len(TYPES[type].left_to_right)
    grade, chord = random.integers(len(GRADES), size=size), random.integers(len(widths), size=size)
    braces = [(grade, np.searchsorted(widths, widths[chord] * random.uniform(0.3, 1, size))) for _ in range(count)]
    angles = [random.uniform(30, 90 if count == 1 else 60, size) * deg for _ in range(count)]
    if type in ("T", "N", "KT"):
        angles[-1] = np.full(size, 90 * deg)
    first = squash[braces[0]] * random.uniform(-0.5, 0.5, size)
    others = [-first * np.sin(angles[0]) / np.sin(angle) / (count - 1) for angle in angles[1:]]
    gap = widths[chord] * random.uniform(-0.4, 0.4, size) if count > 1 else None
    chord_force = squash[grade, chord] * random.uniform(-0.8, 0.8, size)
    return Batch(type, catalogue, (grade, chord), braces, angles, gap, chord_force, [first, *others])


def as_arrays(batch: Batch, loaded: bool, codes: tuple[str, ...] = COMPARED) -> list[kp.JointChecks]:
    """Includes picking each joint's sections from the catalogue."""
    chord, braces = batch.catalogue.take(batch.chord), [batch.catalogue.take(brace) for brace in batch.braces]
    given = {"gap": batch.gap, "chord_force": batch.chord_force, "forces": batch.forces if loaded else None}
    return [
        kp.check_joints(batch.type, chord, braces, batch.angles, **given, criteria=kp.Criteria(code)) for code in codes
    ]


def sample_of(batch: Batch) -> list[Face]:
    none = (None,) * len(batch.braces)
    sections = batch.catalogue.take(batch.chord), tuple(batch.catalogue.take(brace) for brace in batch.braces)
    gaps = (batch.gap,) * len(batch.braces[1:])
    joints = Joints(*sections, tuple(batch.angles), gaps, batch.chord_force, np.float64(0), none, none, none)
    face = face_of(TYPES[batch.type], joints)
    return [map_arrays(lambda values, row=row: values[row], face) for row in range(min(SAMPLE, len(batch.chord_force)))]


def in_a_loop(type: str, faces: list[Face]) -> list[list[tuple[float, bool]]]:
    """For each code and joint, brace 1's resistance and whether the joint is valid."""
    answers: list[list[tuple[float, bool]]] = []
    for code in COMPARED:
        check_face = standard_of(kp.Criteria(code)).check_face
        answers.append([])
        for face in faces:
            found = check_face(face)
            check = next(check for check in found.checks if check.name == "brace 1" and check.applies)
            modes = next(action.resistances for action in check.actions if action.kind == TYPES[type].action)
            answers[-1].append((min(modes.values()), not any(limit.broken() for limit in found.limits)))
    return answers


def round_y_with_math(
    d0: float, t0: float, fy0: float, area: float, d: float, fy: float, theta: float, n: float
) -> float:
    """For scale: one type, shape and code written out again for floats, with no other brace action and no ranges."""
    beta, gamma, sine, n_p = d / d0, d0 / (2 * t0), math.sin(theta), max(-n / (area * fy0), 0)
    resistance = (1 - 0.3 * n_p * (1 + n_p)) * gamma**0.2 * fy0 * t0**2 * (2.8 + 14.2 * beta**2) / sine
    if d <= d0 - 2 * t0 + 1e-6 * mm:
        resistance = min(resistance, fy0 / math.sqrt(3) * t0 * math.pi * d * (1 + sine) / (2 * sine**2))
    return resistance * (0.9 if max(fy0, fy) > 355.001 * MPa else 1)


def require_agreement(checks: kp.JointChecks, resistances: Any, valid: Any = None) -> None:
    count = len(resistances)
    same = np.allclose(checks.resistance[0, :count], np.maximum(resistances, 0), rtol=1e-9, atol=0)
    if not same or (valid is not None and not np.array_equal(checks.valid[:count], valid)):
        raise SystemExit("The arrays and the loop give different answers")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--joints", type=int, default=1_000_000)
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a busy machine")
    options = parser.parse_args()
    clock = time.process_time if options.cpu else time.perf_counter

    every = list(batches(options.joints))
    samples = [(batch.type, sample_of(batch)) for batch in every]
    valid = 0
    for batch, sample in zip(every, samples):
        for checks, answers in zip(as_arrays(batch, loaded=False), in_a_loop(*sample)):
            require_agreement(checks, *zip(*answers))
            valid += checks.valid.sum()
    round_y = next(batch for batch in every if batch.type == "Y")
    chord, brace = round_y.catalogue.take(round_y.chord), round_y.catalogue.take(round_y.braces[0])
    columns = chord.width, chord.wall, chord.fy, chord.area, brace.width, brace.fy, *round_y.angles, round_y.chord_force
    floats = np.transpose(columns).tolist()
    require_agreement(as_arrays(round_y, False, (EN_2005,))[0], [round_y_with_math(*row) for row in floats])
    sampled = sum(len(faces) for _, faces in samples)
    print(f"{options.joints:,} joints under {', '.join(COMPARED)}; {valid / options.joints / len(COMPARED):.0%} valid")
    print(f"The loop agrees on its sample of {sampled:,}. Medians of {ROUNDS} rounds:")

    works: list[Callable[[], Any]] = [
        lambda: [as_arrays(batch, loaded=False) for batch in every],
        lambda: [as_arrays(batch, loaded=True) for batch in every],
        lambda: [in_a_loop(*sample) for sample in samples],
        lambda: as_arrays(round_y, False, (EN_2005,)),
        lambda: [round_y_with_math(*row) for row in floats],
    ]
    times = np.zeros((ROUNDS, len(works)))
    for turn, place in np.ndindex(times.shape):
        start = clock()
        works[place]()
        times[turn, place] = clock() - start
    arrays, loaded, loop, y_arrays, y_math = np.median(times, axis=0)
    loop *= options.joints / sampled
    print(f"  arrays: resistances and validity  {arrays:8.2f} s   target: 5 s for a million")
    print(f"  arrays: with forces, utilisation  {loaded:8.2f} s")
    print(f"  loop: resistances and validity    {loop:8.0f} s   {loop / arrays:.0f} times the arrays; target: 100")
    print(
        f"Two formulas of round Y joints, rewritten with `math`, take {y_math / y_arrays:.1f} times the arrays' time."
    )


if __name__ == "__main__":
    main()
