"""One joint by shell finite elements, which waits for `run`."""

import math
from collections.abc import Sequence
from typing import Annotated, NamedTuple, Optional

import numpy as np

import kingpost as kp
from kingpost.design.records import severity
from kingpost.design.shell.cases import GOVERNING
from kingpost.design.shell.checking import STOPPED
from kingpost.design.shell.results import PROVISIONAL, RELIES_ON
from kingpost.jobs.cancelling import Abandoned
from kingpost.report.shell_surface import surface_of
from kingpost.report.shell_words import governing_left_out, marked
from kingpost.shell.solved import TIME_LIMIT
from kingpost.units import kN, mm
from kingpost_gh.components.work import joint_arguments
from kingpost_gh.declaring import SLOW, WORK, About, component
from kingpost_gh.messages import label, remark, warn
from kingpost_gh.preview.drawing import repeated
from kingpost_gh.verdicts import known, warn_unless_passed
from kingpost_gh.wires import Designed
from kingpost_rhino.shapes import Mesh


class ShellVerdict(NamedTuple):
    passed: Annotated[bool, About("Whether the model carries the forces, and is covered. It never passes a design")]
    status: Annotated[str, About("passed, failed, not covered, no result or, with no forces, no verdict")]
    utilisation: Annotated[Optional[float], About("Null with no forces or no result. Read it with passed")]
    resistance: Annotated[Sequence[Optional[float]], About("Of each brace; null with no result", "kN")]
    limit: Annotated[Optional[str], About("What governs: peak load, plastic strain or indentation")]
    load: Annotated[Sequence[float], About("The curve: the force in the first loaded brace, at each increment", "kN")]
    indentation: Annotated[Sequence[float], About("The curve: that of the chord, at each increment", "mm")]
    mesh: Annotated[
        Optional[Mesh], About("Plastic strain, at the origin: grey is elastic, green to blue more, and red the limit")
    ]
    codes: Annotated[Sequence[str], About("Each code's name, and whether it is out of range or provisional")]
    by_codes: Annotated[Sequence[Optional[float]], About("What each gives for the first loaded brace", "kN")]
    deck: Annotated[Optional[str], About("The input for CalculiX")]
    notes: Annotated[Sequence[str], About("The result in words, and what it relies on")]


@component("Shell Check", WORK, row=2, effort=SLOW)
def shell_check(
    design: Annotated[Optional[Designed], About("To take the joint from, in place of kind to grade")] = None,
    node: Annotated[str, About("A name, governing or out of range; of several, the worst is given")] = GOVERNING,
    kind: Annotated[str, About("Of joint", choices=("T", "Y", "X", "K", "N"))] = "X",
    chord: Annotated[str, About("Its section")] = "CHS 168.3x6.3",
    braces: Annotated[Sequence[str], About("One section for all, or one for each")] = ("CHS 88.9x5",),
    angles: Annotated[Sequence[float], About("To the chord, for all or for each", "degrees", 1, 179)] = (),
    gap: Annotated[Optional[float], About("Left out, the axes meet", "mm")] = None,
    forces: Annotated[
        Sequence[float], About("In each brace, tension positive. Of two, the second may be left to balance", "kN")
    ] = (),
    chord_force: Annotated[float, About("The greater of the two sides', tension positive", "kN")] = 0.0,
    chord_moment: Annotated[float, About("Positive compresses the connected face", "kNm")] = 0.0,
    grade: Annotated[str, About("Of the steel")] = "S355",
    time_limit: Annotated[float, About("For each model, after which there is no result", "s", 1, 86_400)] = TIME_LIMIT,
) -> ShellVerdict:
    """One welded joint by shell finite elements, alone or from a design. Needs gmsh and CalculiX. Escape cancels."""
    if design is None:
        given = joint_arguments(kind, chord, braces, angles, gap, forces, chord_force, chord_moment, grade)
        checks: Sequence[kp.ShellCheck] = [kp.check_shell(**given, time_limit=time_limit)]
    else:
        warn_unless_passed(design)
        alone = kp.Run(workers=1)  # a worker could not see Escape
        checks = kp.check_shell_joints(design.design, node, time_limit=time_limit, run=alone)
        if not checks:
            raise kp.InputError("No joint is out of range: name a node, or governing")
        if left_out := governing_left_out(design.design, checks):
            remark(left_out)
    if any(check.failure == STOPPED for check in checks):
        raise Abandoned
    for check in checks:
        (remark if check.status in ("passed", "no verdict") else warn)(str(check))
    worst = max(checks, key=lambda each: (each.utilisation > 1, not each.passed, severity(each.utilisation)))
    label({"no verdict": "resistance only", "failed": "NOT PASSED"}.get(worst.status, worst.status))
    return _verdict(worst, [*map(str, checks), *([f"Provisional: {PROVISIONAL}", RELIES_ON] if worst.limit else [])])


def _verdict(check: kp.ShellCheck, notes: list[str]) -> ShellVerdict:
    return ShellVerdict(
        check.passed,
        check.status,
        known(check.utilisation),
        [known(force / kN or math.nan) for force in check.resistance],  # an idle brace's is not known
        check.limit or None,
        (check.curve[:, 0] / kN).tolist(),
        (check.curve[:, 1] / mm).tolist(),
        _mesh(check),
        [marked(code, value) for code, value in check.codes.items()],
        [known(value.resistance[check._leading] / kN) for value in check.codes.values()],
        check.deck or None,
        notes,
    )


def _mesh(check: kp.ShellCheck) -> Optional[Mesh]:
    surface = surface_of(check)
    if surface is None:
        return None
    return repeated(surface.quarters.reshape(-1, 4, 3), np.arange(4)[None], surface.colours.reshape(-1, 3))
