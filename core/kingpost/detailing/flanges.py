"""The lightest bolted flange splice that passes at one place in a tube."""

from __future__ import annotations

import numpy as np

from kingpost.codes import names
from kingpost.codes.bolted import bolted_code
from kingpost.codes.bolted.flange_checks import STIFFNESS, Demand, Joint, flexibility, utilisations
from kingpost.codes.bolted.flange_codes import FlangeCode, flange_code
from kingpost.codes.bolted.flange_rules import flexibility_ratio
from kingpost.codes.findings import PartialFactors
from kingpost.design import Design
from kingpost.design.records import CheckResult
from kingpost.detailing.flange_demands import FLEXIBILITIES, Demands
from kingpost.detailing.flange_layouts import Layouts, layouts_for
from kingpost.detailing.flange_words import details_of, doubts_on
from kingpost.detailing.shop import Practice
from kingpost.detailing.steelwork import Flange
from kingpost.errors import require_choice
from kingpost.rules import Floats, Step, named, shown_in, steps_of
from kingpost.rules.arrays import traced
from kingpost.rules.term import merged
from kingpost.sections import Shape


@np.errstate(all="ignore")
def design_flange(design: Design, member: str, at: float, practice: Practice, *, trial: bool = False) -> Flange | None:
    """The splice at the fraction `at` of the member's length. One that is returned passes.

    There is none unless the member is a tube that passes its own checks, under a code that has rules for bolts.
    A `trial` is only for its size: it has no working, which takes most of the time, nor the doubts that follow from it.

    Raises:
        InputError: If there is no such member, or `at` is off it.
    """
    criteria = design.criteria
    if member not in design.members:
        require_choice("member", member, design.members)
    result = design.members[member]
    if names.standard_behind(criteria.code) not in names.STANDARDS:
        return None
    if result.section.shape not in (Shape.CHS, Shape.RHS) or not result.passed:
        return None
    if not result.material.fu(result.section) > 0:
        return None
    factors = PartialFactors(criteria.gamma_m0, criteria.gamma_m1, criteria.gamma_m5)
    code = flange_code(bolted_code(criteria.code, practice.bolt_grade, factors, criteria.gamma_m2, criteria.weld_metal))
    demands = Demands(design, code, member, at, practice.transport_length)
    layouts = layouts_for(code, demands.tube, practice.plate, criteria.welds == "full strength")

    added = flexibility(code, layouts.joint, demands.spans)
    steps = np.minimum(np.searchsorted(FLEXIBILITIES, added), len(FLEXIBILITIES) - 1)
    ratios = _ratios(code, layouts.joint, demands.on(steps), added, demands.most_flexibility)
    passing = np.flatnonzero(np.all([ratio <= 1 for ratio in ratios.values()], axis=0))
    if not passing.size:
        return None
    best = int(passing[layouts.mass(practice.plate.density)[passing].argmin()])
    step = int(steps[best])
    causes = demands.causes(step)
    checks = [CheckResult(name, float(ratio[best]), causes[name]) for name, ratio in ratios.items()]
    with shown_in(criteria.units):
        working = () if trial else _working(code, traced(layouts.joint, (best,)), demands, step)
    checks.sort(key=lambda check: -check.utilisation)
    return _record(member, layouts.take(best), demands, practice, tuple(checks), working)


def _ratios(code: FlangeCode, joint: Joint, demand: Demand, added: Floats, most: float) -> dict[str, Floats]:
    return {
        **utilisations(code, joint, demand),
        STIFFNESS: named(flexibility_ratio(added, most), "u_f", "in stiffness"),
    }


def _working(code: FlangeCode, joint: Joint, demands: Demands, step: int) -> tuple[Step, ...]:
    added = flexibility(code, joint, traced(demands.spans, (0,)))
    ratios = _ratios(code, joint, demands.traced_on(step), added, demands.most_flexibility)
    return merged(steps_of(ratio) for ratio in ratios.values())


def _record(
    member: str,
    layout: Layouts,
    demands: Demands,
    practice: Practice,
    checks: tuple[CheckResult, ...],
    working: tuple[Step, ...],
) -> Flange:
    joint, forces, bolted = layout.joint, demands.forces, demands.code.bolted
    diameter = float(joint.diameter)
    return Flange(
        name=member,
        checks=checks,
        not_covered=(),
        member=member,
        round=joint.is_round,
        size=(float(layout.size[0]), float(layout.size[1])),
        thickness=float(joint.plate.t),
        material=practice.plate,
        bolts=layout.bolts(),
        diameter=diameter,
        hole=float(joint.hole),
        grade=bolted.grade.name,
        bolting=f"{joint.number:g}{' ×' * bolted.grade.inches} {bolted.grade.size_name(diameter)} {bolted.grade.name}",
        throat=float(joint.throat),
        tension=max(0.0, float(np.max(forces.N))),
        compression=max(0.0, -float(np.min(forces.N))),
        moment=float(np.hypot(forces.My, forces.Mz).max()),
        shear=float(np.hypot(forces.Vy, forces.Vz).max()),
        details=tuple(details_of(bolted.grade)),
        provisional=tuple(doubts_on(demands, joint, working)),
        working=working,
    )
