"""The joints that a shell check is asked for: from arrays of single joints, or from a design."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kingpost.codes.joint import Face
from kingpost.codes.names import COMPARED
from kingpost.design.criteria import Criteria
from kingpost.design.design import Design
from kingpost.design.reading import brace_names, broken_limits, read_one_face
from kingpost.design.records import severity
from kingpost.design.shell.scope import refusals
from kingpost.design.single.joints import JointChecks
from kingpost.design.standards import Standard, standard_of
from kingpost.errors import InputError, require_choice
from kingpost.rules.arrays import element, map_arrays

GOVERNING, OUT_OF_RANGE = "governing", "out of range"
_CLOSE = 0.7


class Case(NamedTuple):
    """One face of one joint under one set of forces. Its numbers are single ones."""

    face: Face | None  # None where a design's joint has no braces that could be laid out
    braces: tuple[str, ...] = ()  # their names, from left to right
    loaded: bool = True  # if not, only the forces' proportions count
    name: str = ""
    combination: str = ""
    criteria: Criteria | None = None  # its own, where those of the cases differ
    misfits: tuple[str, ...] = ()  # how the real joint differs from what the face can say

    @property
    def refusals(self) -> tuple[str, ...]:
        """Why there can be no model."""
        return self.misfits or refusals(self.face)


def single_cases(checks: JointChecks) -> list[Case]:
    """One for each joint, in the order of `ravel`."""
    face = checks._face
    names = tuple(f"brace {number + 1}" for number in checks._kind.left_to_right)
    return [Case(_one(face, index), names, checks._joints.loaded) for index in np.ndindex(*checks.shape)]


def design_cases(design: Design, joints: str | Sequence[str], combination: str | None) -> list[Case]:
    """Each face with braces, under the combinations that may govern it."""
    if combination is not None:
        require_choice("ultimate combination", combination, [each.name for each in design._checker.ultimate])
    cases = []
    for name in joints_named(design, joints):
        found = []
        for of_face in _cases_by_face(design, name, combination):
            found += of_face if combination else _likely_worst(of_face, design.criteria)
        cases += found or [Case(None, name=name, misfits=design.joints[name].not_covered)]
    return cases


def _cases_by_face(design: Design, name: str, combination: str | None) -> Iterator[list[Case]]:
    """Under that combination, or else under each."""
    checker = design._checker
    combinations = [each.name for each in checker.ultimate]
    columns = [combinations.index(combination)] if combination else range(len(combinations))
    for face, number, row in _faces(design, list(design.model.nodes).index(name)):
        batch, names = checker.batches[number], tuple(brace_names(checker, number, row))
        with np.errstate(all="ignore"):
            around = checker.surroundings(batch, face, design._sections)
            misfits = broken_limits(around, len(batch.node), row, combinations)
        yield [
            Case(_one(face, (0, row, column)), names, True, name, combinations[column], misfits=misfits)
            for column in columns
        ]


def _likely_worst(cases: list[Case], criteria: Criteria) -> list[Case]:
    """The worst by each code, since each is blind to something, and one with reversed forces if it comes close.

    If no model takes some combination, the joint cannot pass, and that one stands alone.
    """
    faces = [case.face for case in cases if case.face]
    uses = np.array(
        [
            [severity(read_one_face(face, standard, cases[0].braces).utilisation) for face in faces]
            for standard in compared_standards(criteria).values()
        ]
    )
    order = np.argsort(-uses.max(axis=0), kind="stable").tolist()
    if refused := [place for place in order if cases[place].refusals]:
        return [cases[refused[0]]]
    pulls = [faces[place].braces[0].force > 0 for place in order]
    reversed_ = [place for place, each in zip(order, pulls) if each != pulls[0]][:1]
    close = [place for place in reversed_ if uses[:, place].max() > _CLOSE * uses.max()]
    return [cases[place] for place in dict.fromkeys([order[0], *uses.argmax(axis=1).tolist(), *close])]


def compared_standards(criteria: Criteria) -> dict[str, Standard]:
    return {code: standard_of(replace(criteria, code=code, allowable_stress=None)) for code in COMPARED}


def joints_named(design: Design, joints: str | Sequence[str]) -> list[str]:
    """The nodes that these names and words stand for. The governing joint is one that a shell model can take."""
    results, names = design.joints, []
    if not results:
        raise InputError("This design has no welded joints of hollow sections, so there is none for a shell check")
    for word in [joints] if isinstance(joints, str) else joints:
        keyword = "" if word in results else keyword_of(word)
        if keyword == GOVERNING:
            ranked = sorted(results, key=lambda name: -severity(results[name].utilisation))
            names.append(next((name for name in ranked if _can_be_modelled(design, name)), ranked[0]))
        elif keyword == OUT_OF_RANGE:
            names += [name for name, result in results.items() if not result.valid]
        else:
            require_choice("joint", word, (GOVERNING, OUT_OF_RANGE, *results))
            names.append(word)
    return list(dict.fromkeys(names))


def keyword_of(word: str) -> str:
    return str(word).strip().lower().replace("-", " ").replace("_", " ")


def _can_be_modelled(design: Design, name: str) -> bool:
    cases = [case for of_face in _cases_by_face(design, name, None) for case in of_face]
    return bool(cases) and not any(case.refusals for case in cases)


def _faces(design: Design, node: int) -> Iterator[tuple[Face, int, int]]:
    for number, (batch, face) in enumerate(zip(design._checker.batches, design._assessment.faces)):
        if batch.brace_count:
            yield from ((face, number, int(row)) for row in np.flatnonzero(batch.node == node))


def _one(face: Face, index: tuple[int, ...]) -> Face:
    return map_arrays(lambda values: element(values, index), face)
