"""The joints that a shell check is asked for: from arrays of single joints, or from a design."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kingpost.codes.joint import Face
from kingpost.design.criteria import Criteria
from kingpost.design.design import Design
from kingpost.design.reading import brace_names, read_one_face
from kingpost.design.records import severity
from kingpost.design.shell.scope import refusals
from kingpost.design.single.joints import JointChecks
from kingpost.errors import InputError, require_choice
from kingpost.rules.arrays import element, map_arrays

GOVERNING, OUT_OF_RANGE = "governing", "out of range"


class Case(NamedTuple):
    """One face of one joint under one set of forces. Its numbers are single ones."""

    face: Face | None  # None where a design's joint has no braces that could be laid out
    braces: tuple[str, ...] = ()  # their names, from left to right
    loaded: bool = True  # if not, only the forces' proportions count
    name: str = ""
    combination: str = ""
    criteria: Criteria | None = None  # its own, where those of the cases differ


def single_cases(checks: JointChecks) -> list[Case]:
    """One for each joint, in the order of `ravel`."""
    face = checks._face
    names = tuple(f"brace {number + 1}" for number in checks._kind.left_to_right)
    return [Case(_one(face, index), names, checks._joints.loaded) for index in np.ndindex(*checks.shape)]


def design_cases(design: Design, joints: str | Sequence[str], combination: str | None) -> list[Case]:
    """Each face with braces, under the combination that uses it most by the design's code."""
    checker = design._checker
    combinations, nodes = [each.name for each in checker.ultimate], list(design.model.nodes)
    if combination is not None:
        require_choice("ultimate combination", combination, combinations)
    cases = []
    for name in joints_named(design, joints):
        found = []
        for face, number, row in _faces(design, nodes.index(name)):
            names = brace_names(checker, number, row)
            ones = {each: _one(face, (0, row, column)) for column, each in enumerate(combinations)}
            uses = {each: read_one_face(one, checker.standard, names).braces for each, one in ones.items()}
            worst = max(uses, key=lambda each: max((severity(brace.utilisation) for brace in uses[each]), default=0))
            found.append(Case(ones[combination or worst], tuple(names), True, name, combination or worst))
        cases += found or [Case(None, name=name)]
    return cases


def joints_named(design: Design, joints: str | Sequence[str]) -> list[str]:
    """The nodes that these names and words stand for. The governing joint is one that a shell model can take."""
    results, names = design.joints, []
    if not results:
        raise InputError("This design has no welded joints of hollow sections, so there is none for a shell check")
    for word in [joints] if isinstance(joints, str) else joints:
        keyword = "" if word in results else str(word).strip().lower().replace("-", " ").replace("_", " ")
        if keyword == GOVERNING:
            ranked = sorted(results, key=lambda name: -severity(results[name].utilisation))
            names.append(next((name for name in ranked if _can_be_modelled(design, name)), ranked[0]))
        elif keyword == OUT_OF_RANGE:
            names += [name for name, result in results.items() if not result.valid]
        else:
            require_choice("joint", word, (GOVERNING, OUT_OF_RANGE, *results))
            names.append(word)
    return list(dict.fromkeys(names))


def _can_be_modelled(design: Design, name: str) -> bool:
    return not any(refusals(case.face) for case in design_cases(design, [name], None))


def _faces(design: Design, node: int) -> Iterator[tuple[Face, int, int]]:
    for number, (batch, face) in enumerate(zip(design._checker.batches, design._assessment.faces)):
        if batch.brace_count:
            yield from ((face, number, int(row)) for row in np.flatnonzero(batch.node == node))


def _one(face: Face, index: tuple[int, ...]) -> Face:
    return map_arrays(lambda values: element(values, index), face)
