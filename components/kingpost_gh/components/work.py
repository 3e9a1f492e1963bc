"""Analysing, checking and sizing, which are quick enough for a slider."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Annotated, Any, Callable, NamedTuple, Optional, TypeVar

import kingpost as kp
from kingpost.codes.names import EN_2005, STANDARDS
from kingpost.design.fitness import FAILED
from kingpost.design.objectives import value_of
from kingpost.design.single.joint_inputs import TYPES
from kingpost.design.verdicts import show_utilisation
from kingpost.errors import InputError
from kingpost.units import deg, kN, kNm, mm
from kingpost_gh.declaring import WORK, About, component
from kingpost_gh.messages import label, remark, warn
from kingpost_gh.verdicts import announce, known, warn_about_loads
from kingpost_gh.wires import Analysed, Designed, Structure

Model = Annotated[Structure, About("From Assemble, or straight from the Geometry panel")]
Passed = Annotated[bool, About("Whether every member, joint and deflection passes, inside the rules' ranges")]
Mass = Annotated[float, About("Of the members, from node to node", "kg")]

Value = TypeVar("Value")

_NO_DESIGN = FAILED * 1e6  # worse than any that fails


class Forces(NamedTuple):
    analysis: Annotated[Analysed, About("Forces and displacements, for the Results panel")]
    mass: Mass


class Verdict(NamedTuple):
    design: Annotated[Designed, About("For the Results and Out panels. A panel shows what governs")]
    passed: Passed
    mass: Mass
    utilisation: Annotated[Optional[float], About("The greatest of any check; null if unknown. Read it with passed")]


class JointVerdict(NamedTuple):
    passed: Annotated[bool, About("Whether it carries the forces, inside the rules' ranges")]
    utilisation: Annotated[Optional[float], About("Null with no forces, or if unknown. Read it with passed")]
    resistance: Annotated[Sequence[Optional[float]], About("Of each brace; null if no rule gives one", "kN")]
    mode: Annotated[Sequence[str], About("The failure that limits each brace")]
    notes: Annotated[Sequence[str], About("Why it is not covered, what is provisional, and what the checks rely on")]


class Score(NamedTuple):
    score: Annotated[
        float, About("To minimise: the mass, cost or carbon, per m² for a portal, if it passes; and else over 1e9")
    ]


@component("Analyse", WORK)
def analyse(model: Model) -> Forces:
    """Forces, reactions and displacements under every combination. Each member needs a section."""
    project = model.project
    _require_sections(model, "Analyse")
    analysis = kp.analyse(project.model, project.loads, project.criteria)
    warn_about_loads(model)
    for text in analysis.model.warnings:
        warn(text)
    if not analysis.model.combinations:
        warn("No combinations are given: each load case is analysed alone and with no partial factor.")
    label("not checked")
    return Forces(Analysed(model, analysis), analysis.mass)


@component("Check", WORK)
def check(model: Model) -> Verdict:
    """Checks the members, the joints and the deflection, with the sections as given."""
    _require_sections(model, "Check")
    return _verdict(Designed(model, _design(kp.check, _as_designed(model))))


@component("Size", WORK)
def size(model: Model) -> Verdict:
    """Gives each group the lightest section with which its members and its joints pass. Escape cancels."""
    design = _design(kp.size, _as_designed(model))
    remark(design.search or "Every group has a fixed section, so they were only checked.")
    return _verdict(Designed(model, design))


@component("Joint", WORK, row=2)
def joint(
    kind: Annotated[str, About("Of joint", choices=tuple(TYPES))] = "K",
    chord: Annotated[str, About("Its section")] = "SHS 200x200x10",
    braces: Annotated[Sequence[str], About("One section for all, or one for each")] = ("SHS 100x100x6.3",),
    angles: Annotated[Sequence[float], About("To the chord, for all or for each", "degrees", 1, 179)] = (),
    gap: Annotated[Optional[float], About("Negative for an overlap; left out, the axes meet", "mm")] = None,
    forces: Annotated[
        Sequence[float], About("In each brace, tension positive. Of two, the second may be left to balance", "kN")
    ] = (),
    chord_force: Annotated[float, About("On the side that governs, tension positive", "kN")] = 0.0,
    chord_moment: Annotated[float, About("Positive compresses the connected face", "kNm")] = 0.0,
    grade: Annotated[str, About("Of the steel")] = "S355",
    standard: Annotated[str, About("The design code", choices=STANDARDS)] = EN_2005,
) -> JointVerdict:
    """One welded joint of hollow sections, without its members. With no angles, sloping braces are at 45°."""
    given = joint_arguments(kind, chord, braces, angles, gap, forces, chord_force, chord_moment, grade)
    checks = kp.check_joints(**given, criteria=kp.Criteria(standard))
    utilisation = known(float(checks.utilisation)) if forces else None
    faults = [f"Not covered: {reason}" for reason in checks.reasons()]
    if utilisation is not None and utilisation > 1:
        faults.append(f"NOT PASSED: {show_utilisation(utilisation)} ({checks.governing})")
    doubts = [f"Provisional: {note}" for note in checks.remarks(provisional=True)]
    for text in (*faults, *doubts):
        (warn if text in faults else remark)(text)
    label("passed" if checks.passed else "NOT PASSED" if faults or forces else "resistance only")
    resistance, modes = list(map(known, (checks.resistance / kN).tolist())), checks.mode.tolist()
    return JointVerdict(bool(checks.passed), utilisation, resistance, modes, [*faults, *doubts, *checks.remarks()])


@component("Fitness", WORK, row=2)
def fitness(
    design: Annotated[
        Optional[Designed], About("From Check or Size; a null scores worst of all", takes_null=True)
    ] = None,
) -> Score:
    """One number for Galapagos to minimise. Failing designs are graded, so that it can find its way to a pass."""
    if design is None:
        warn("There is no design, which scores worst of all.")
        return Score(_NO_DESIGN)
    checked = design.design
    score = _value(checked) if checked.passed else kp.fitness(checked)
    if checked.passed and not (math.isfinite(score) and score < FAILED):
        raise InputError("The cost is over 1e9, where failing designs begin: give the rates in thousands")
    label(checked.criteria.objective if checked.passed else "NOT PASSED")
    return Score(score)


def joint_arguments(
    kind: str,
    chord: str,
    braces: Sequence[str],
    angles: Sequence[float],
    gap: Optional[float],
    forces: Sequence[float],
    chord_force: float,
    chord_moment: float,
    grade: str,
) -> dict[str, Any]:
    """From the ports of one joint, for `check_joints` or `check_shell`."""
    usual = {"T": (90,), "X": (90,), "N": (45, 90), "KT": (45, 45, 90)}.get(kind, (45,))
    count = len(TYPES[kind].left_to_right)
    loads: list[Optional[float]] = [force * kN for force in forces]
    return {
        "type": kind,
        "chord": chord,
        "braces": _for_each(braces, count),
        "angles": [angle * deg for angle in _for_each(angles or usual, count)],
        "material": grade,
        "gap": None if gap is None else gap * mm,
        "chord_force": chord_force * kN,
        "chord_moment": chord_moment * kNm,
        "forces": [*loads, None] if (len(loads), count) == (1, 2) else loads or None,
    }


def _value(design: kp.Design) -> float:
    """A portal's is per m² of floor, as Optimise has it. Otherwise the closest frames would always win."""
    objective = design.criteria.objective
    if design.unit_mass is None:
        return value_of(design, objective)
    return design.unit_mass * (1 if objective == "mass" else value_of(design, objective) / design.mass)


def _verdict(designed: Designed) -> Verdict:
    announce(designed)
    design = designed.design
    return Verdict(designed, design.passed, design.mass, known(design.max_utilisation))


def _as_designed(model: Structure) -> Structure:
    return model.without("shop", "title_block", "optimise")


@lru_cache(maxsize=8)
def _design(work: Callable[..., kp.Design], model: Structure) -> kp.Design:
    """So that a change to the title block does not size the structure again."""
    return work(model.project.model, model.project.loads, model.project.criteria)


def _require_sections(model: Structure, title: str) -> None:
    if bare := list(dict.fromkeys(member.group for member in model.model.members if member.section is None)):
        raise InputError(f"{title} needs a section for {', '.join(bare)}: add a Section to Assemble, or use Size first")


def _for_each(values: Sequence[Value], count: int) -> list[Value]:
    return list(values) * (count if len(values) == 1 else 1)
