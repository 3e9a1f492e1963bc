"""Checking joints by shell finite elements."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from kingpost.codes.joint import Face
from kingpost.codes.names import AISC_ASD, EN_2005, EN_2024, standard_behind
from kingpost.design.criteria import Criteria
from kingpost.design.design import Design
from kingpost.design.reading import read_one_face
from kingpost.design.shell.cases import GOVERNING, Case, compared_standards, design_cases, single_cases
from kingpost.design.shell.models import brace_moments, models_of
from kingpost.design.shell.results import CodeValue, ShellCheck
from kingpost.design.shell.scope import doubts
from kingpost.design.single.joint_inputs import TOKEN_FORCE, Grades
from kingpost.design.single.joints import Tubes, check_joints
from kingpost.errors import InputError, require_plausible, require_positive
from kingpost.jobs import Run, Runner
from kingpost.shell.joint import Joint
from kingpost.shell.solved import TIME_LIMIT, Solved
from kingpost.shell.tools import require_tools

STOPPED = "the run was stopped before this joint was done"


class Settings(NamedTuple):
    fineness: float = 1.0
    time_limit: float = TIME_LIMIT  # for each model
    brief: bool = False  # keep no mesh, strain field or deck


def check_shell(
    type: str,
    chord: Tubes,
    braces: Sequence[Tubes],
    angles: Sequence[float],
    *,
    material: Grades | None = None,
    gap: float | None = None,
    chord_force: float = 0.0,
    chord_moment: float = 0.0,
    forces: Sequence[float | None] | None = None,
    moments_in_plane: Sequence[float | None] | None = None,
    criteria: Criteria | None = None,
    fineness: float = 1.0,
    time_limit: float = TIME_LIMIT,
) -> ShellCheck:
    """Check one T, Y, X, K or N joint by shell finite elements. The joint is given as to `check_joints`.

    Args:
        chord_force: The greater of those on the joint's two sides. It is applied first, and held.
        criteria: For the partial factors. The shell's resistance is divided by `gamma_m5`, or takes φ = 0.9.
        fineness: 2 halves the elements and the increments.
        time_limit: In seconds, for each model.

    Raises:
        InputError: If gmsh or CalculiX is missing, or an argument is wrong.
    """
    joints = check_joints(
        type,
        chord,
        braces,
        angles,
        material=material,
        gap=gap,
        chord_force=chord_force,
        chord_moment=chord_moment,
        forces=forces,
        moments_in_plane=moments_in_plane,
    )
    if math.prod(joints.shape) != 1:
        raise InputError("check_shell takes one joint: for several, use a table or a study with the code 'shell'")
    return check_cases(single_cases(joints), criteria, Settings(fineness, time_limit), Run(workers=1))[0]


def check_shell_joints(
    design: Design,
    joints: str | Sequence[str] = GOVERNING,
    *,
    combination: str | None = None,
    fineness: float = 1.0,
    time_limit: float = TIME_LIMIT,
    run: Run | None = None,
) -> tuple[ShellCheck, ...]:
    """Check some of a design's joints by shell finite elements: one check for each face that has braces.

    Args:
        joints: Names of nodes, "governing" for the most utilised joint that a model can take, or "out of range".
        combination: Left out, each face is solved under those that the codes find worst, and the worst is returned.
    """
    if not isinstance(design, Design):
        raise InputError("check_shell_joints takes the result of check or size")
    cases = design_cases(design, joints, combination)
    checks = check_cases(cases, design.criteria, Settings(fineness, time_limit), run)
    return tuple(max(alike, key=_gravity) for _, alike in groupby(checks, lambda check: (check.name, check.braces)))


def _gravity(check: ShellCheck) -> tuple[bool, bool, float]:
    return check.utilisation > 1, not check.passed, float(np.nan_to_num(check.utilisation))


def check_cases(
    cases: Sequence[Case], criteria: Criteria | None, settings: Settings, run: Run | None
) -> list[ShellCheck]:
    require_plausible("fineness", settings.fineness, 1, 4)
    require_positive("time_limit", settings.time_limit, "s")
    faces = [None if case.face is None or case.refusals else _with_loads(case.face) for case in cases]
    models = [[] if face is None else models_of(face) for face in faces]
    distinct = list(dict.fromkeys(model for each in models for model in each))
    found: dict[Joint, Solved] = {}
    if distinct:
        if not (isinstance(run, Run) and run.cluster):
            require_tools()
        with Runner(run, (distinct, settings), (distinct, settings)) as runner:
            results = runner.map("Solving shell models", _solve, range(len(distinct)), slow=True)
        found = {model: _restored(result) for model, result in zip(distinct, results)}
    return [
        _check(case, face, [found[model] for model in each], case.criteria or criteria or Criteria())
        for case, face, each in zip(cases, faces, models)
    ]


def _with_loads(face: Face) -> Face:
    """Braces that carry nothing still have a resistance: that with the first in compression."""
    if any(brace.force for brace in face.braces) or any(brace_moments(face)):
        return face
    first = face.braces[0]
    across = -TOKEN_FORCE * first.tube.area * first.tube.fy * np.sin(first.theta)
    braces = (brace._replace(force=side * across / np.sin(brace.theta)) for brace, side in zip(face.braces, (1, -1)))
    return face._replace(braces=tuple(braces), pull_behind=0.0)


def _solve(shared: tuple[list[Joint], Settings], place: int) -> Solved:
    from kingpost.shell.solving import solve  # slow to import

    models, settings = shared
    solved = solve(models[place], settings.fineness, settings.time_limit)
    return solved._replace(elements=np.zeros(0), field=np.zeros(0), deck="") if settings.brief else solved


def _restored(result: list | None) -> Solved:
    if result is None:
        return Solved(failure=STOPPED)
    return Solved._make(np.array(each) if isinstance(each, list) else each for each in result)


def _partial_factor(criteria: Criteria) -> float:
    """On the model's load. AISC and SANS have none for this, so theirs for yielding is taken."""
    return criteria.gamma_m5 if standard_behind(criteria.code) in (EN_2005, EN_2024) else 1 / 0.9


def _check(case: Case, modelled: Face | None, results: list[Solved], criteria: Criteria) -> ShellCheck:
    margin = _partial_factor(criteria)
    # A model without a result might have been the weakest, which matters unless another has failed already.
    unknown = margin if case.loaded and modelled is case.face else -math.inf
    solved = min(results, key=lambda each: (unknown, 0) if each.failure else (each.factor, 1), default=Solved())
    reasons = doubts(modelled) if modelled else case.refusals
    if modelled and standard_behind(criteria.code) == AISC_ASD:
        reasons += ("the loads are those of ASD, and a model that yields needs factored ones: use LRFD",)
    given = () if case.face is None else case.face.braces
    sizes = [abs(float(brace.force)) for brace in (modelled.braces if modelled else given)]
    leading = next((place for place, size in enumerate(sizes) if size), 0)

    def at(factor: float) -> tuple[float, ...]:
        return tuple(factor * size / margin for size in sizes)

    utilisation = math.nan
    if case.loaded and solved.limit:
        demand = margin if modelled is case.face else 0.0
        utilisation = demand / solved.factor if solved.factor > 0 else math.inf
    kind, codes = _by_codes(modelled or case.face, case.braces, criteria)
    return ShellCheck(
        case.name,
        kind,
        case.combination,
        case.braces,
        tuple(float(brace.force) if case.loaded else math.nan for brace in given),
        at(solved.factor),
        solved.limit,
        at(solved.strain_factor),
        at(solved.indentation_factor),
        utilisation,
        codes,
        reasons,
        solved.failure,
        solved,
        leading,
        sizes[leading] if sizes else math.nan,
        float(case.face.chord.width) if case.face else math.nan,
    )


def _by_codes(face: Face | None, names: Sequence[str], criteria: Criteria) -> tuple[str, dict[str, CodeValue]]:
    """The joint's type, and its resistances."""
    kind = "unknown"
    values: dict[str, CodeValue] = {}
    if face is None:
        return kind, values
    for code, standard in compared_standards(criteria).items():
        result = read_one_face(face, standard, names)
        resistances = tuple(brace.resistance for brace in result.braces) or (math.nan,) * len(names)
        kind, values[code] = result.type, CodeValue(resistances, result.valid, bool(result.provisional))
    return kind, values
