"""A structure with its sections and every check of it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, cast

import numpy as np

from kingpost.analysis import combination_factors
from kingpost.codes.findings import Findings
from kingpost.design.analysis import Analysis, masses_of
from kingpost.design.assumptions import assumptions_of
from kingpost.design.checker import Assessment, Checker
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.costs.quantities import Amounts, Quantities, amounts_of, quantities_of
from kingpost.design.costs.rates import require_known_grades, tariff_of
from kingpost.design.criteria import GAP_ONLY, Criteria
from kingpost.design.portal_rules import floor_area
from kingpost.design.practical import LimitResult, joint_limits, member_limits
from kingpost.design.preparing import loaded, sections_of
from kingpost.design.reading import read_deflection, read_joints, read_members
from kingpost.design.records import DeflectionResult, JointResult, MemberResult, StoreyResult, severity
from kingpost.design.summary import problems_of, summary_of, verdict_of
from kingpost.loads import RoofLoading, RoofLoads
from kingpost.loads.cases import LoadCase
from kingpost.model import Model
from kingpost.rules import shown_in
from kingpost.sections import Section
from kingpost.sections.arrays import Properties


@dataclass(frozen=True, eq=False, repr=False)
class Design:
    """The result of `check` or `size`, in SI units.

    Attributes:
        sized: The section that sizing chose for each group; empty after `check`.
        search: A sentence on how far sizing searched; empty after `check`.
    """

    _checker: Checker
    _assessment: Assessment
    _loading: RoofLoading | None
    _assumptions: tuple[str, ...]
    sized: Mapping[str, Section] = field(default_factory=dict)
    search: str = ""

    @property
    def model(self) -> Model:
        """The model that was checked, with its loads and sections."""
        return self._checker.model

    @property
    def criteria(self) -> Criteria:
        return self._checker.criteria

    @property
    def assumptions(self) -> tuple[str, ...]:
        return (*self.model.assumptions, *self._assumptions)

    @cached_property
    def analysis(self) -> Analysis:
        """Forces and displacements, with the joints' eccentricities."""
        model, arms = self.model, self._assessment.layout.offsets
        factors, sections = combination_factors(model, model.load_combinations), self._sections
        return Analysis(model, self._checker.frame.solve(sections, factors, arms=arms), arms, self.criteria.units)

    @property
    def _sections(self) -> Properties:
        return self._assessment.service.bars.sections  # the ultimate ones may be softened

    @property
    def mass(self) -> float:
        """Of the members, from node to node."""
        return float(masses_of(self._assessment.ultimate).sum())

    @cached_property
    def members(self) -> Mapping[str, MemberResult]:
        with shown_in(self.criteria.units):
            return read_members(self._checker, self._assessment, masses_of(self._assessment.ultimate))

    @cached_property
    def joints(self) -> Mapping[str, JointResult]:
        with shown_in(self.criteria.units):
            return read_joints(self._checker, self._assessment)

    @cached_property
    def connections(self) -> Mapping[str, ConnectionResult]:
        """The bolted ends and the crossings of a frame's braces, or a portal's brackets."""
        checker, assessed = self._checker, self._assessment.connections
        if checker.connections is None or assessed is None:
            return {}
        with shown_in(self.criteria.units):
            return checker.connections.read(cast(Any, assessed), [each.name for each in checker.ultimate])

    @property
    def connection_mass(self) -> float:
        """Of a frame's plates and bolts."""
        return sum((each.mass for each in self.connections.values()), 0.0)

    @cached_property
    def storeys(self) -> tuple[StoreyResult, ...]:
        """Of a braced frame, from the ground up."""
        checker, movement = self._checker, self._assessment.movement
        if checker.storeys is None or movement is None:
            return ()
        return checker.storeys.read(movement, [each.name for each in checker.service], self._sections)

    @cached_property
    def deflection(self) -> DeflectionResult:
        """For a braced frame, the worst sag of a beam, and for a portal the movement of its apex.

        A `max_displacement` that is nearer to being exceeded takes their place.
        """
        checker, movement = self._checker, self._assessment.movement
        found = [read_deflection(checker, self._assessment)]
        if checker.storeys is not None and movement is not None:
            found.insert(0, checker.storeys.worst_sag(movement, [each.name for each in checker.service]))
        if checker.portal is not None:
            found.insert(0, checker.portal.apex(self._assessment.service, [each.name for each in checker.service]))
        return max(found, key=lambda each: severity(each.utilisation))

    @cached_property
    def sway(self) -> DeflectionResult | None:
        """Of a portal's eaves; None for any other structure."""
        portal, names = self._checker.portal, [each.name for each in self._checker.service]
        return portal.sway(self._assessment.service, names) if portal else None

    @property
    def unit_mass(self) -> float | None:
        """A portal's `mass` over the floor area that it covers, in kg/m²; None for any other structure."""
        return self.mass / floor_area(self.model) if self.model.portal else None

    @cached_property
    def quantities(self) -> Quantities:
        """Mass, cuts, weld volume, painted area and distinct sections."""
        return quantities_of(self.model, self.members, self.joints, self.connections)

    @cached_property
    def cost(self) -> Amounts | None:
        """The total and its parts, in the currency of the rates; None if no price is given."""
        return None if self.criteria.rates.steel is None else self._amounts("cost")

    @cached_property
    def carbon(self) -> Amounts:
        """The total and its parts, in kg CO₂e for stages A1-A3."""
        return self._amounts("carbon")

    def _amounts(self, objective: str) -> Amounts:
        tariff = tariff_of(objective, self.criteria.rates)
        require_known_grades(tariff, {member.material.name for member in self.model.members})
        return amounts_of(tariff, self.quantities, self.members, self.connections)

    @cached_property
    def practical_limits(self) -> tuple[LimitResult, ...]:
        """Each limit that the criteria set on stock, wall, chord width, distinct sections or overlaps."""
        criteria = self.criteria
        joints = self.joints if criteria.prefer_joints == GAP_ONLY else {}  # slow to read, so only if needed
        with shown_in(criteria.units):
            return (*member_limits(self.model, criteria), *joint_limits(joints, criteria))

    @cached_property
    def passed(self) -> bool:
        """Whether every check and practical limit passes, with every rule inside its range."""
        return bool(
            self.max_utilisation <= 1
            and not any(np.any(limit.broken()) for found in self._findings for limit in found.limits)
            and not any(joint.not_covered for joint in self._checker.joints)
            and not (self._assessment.connections and self._assessment.connections.broken.any())
            and not self._unstable
            and not any(each.fault for each in self.practical_limits)
        )

    @cached_property
    def max_utilisation(self) -> float:
        """NaN if any check could not be computed."""
        values = [self.deflection.utilisation, *(found.utilisation() for found in self._findings), *self._frame_ratios]
        return float(np.max([np.max(each) for each in values]))

    @property
    def _frame_ratios(self) -> list[np.ndarray]:
        movement, connections = self._assessment.movement, self._assessment.connections
        return [*([movement.drift] if movement else ()), *([connections.utilisation] if connections else ())]

    @property
    def _findings(self) -> list[Findings]:
        return [self._assessment.member_findings, *self._assessment.face_findings]

    @cached_property
    def problems(self) -> tuple[str, ...]:
        """One line for each thing that fails or is not covered, the worst of each kind first."""
        return problems_of(self)

    @cached_property
    def _unstable(self) -> list[str]:
        """The combinations under which the structure buckles."""
        checker, assessment = self._checker, self._assessment
        flags = (*assessment.ultimate.unstable[0], *assessment.service.unstable[0])
        return list(
            dict.fromkeys(each.name for each, flag in zip((*checker.ultimate, *checker.service), flags) if flag)
        )

    def __repr__(self) -> str:
        return f"Design({self.model.name!r}: {verdict_of(self)})"

    def __str__(self) -> str:
        return summary_of(self)

    @property
    def _provisional_cases(self) -> list[LoadCase]:
        return [case for case in self._loading.cases if case.provisional] if self._loading else []

    @cached_property
    def _governed_by_connections(self) -> list[str]:
        """The groups of braces that their ends keep from being lighter, or from passing."""
        from kingpost.design.bracing.governing import CONNECTION, what_governs_braces  # which needs a Design

        if self.passed:
            return [group for group, cause in what_governs_braces(self).items() if cause == CONNECTION]
        braces = (
            self.members[end.member] for each in self.connections.values() if not each.passed for end in each.ends
        )
        return list(dict.fromkeys(brace.group for brace in braces if brace.passed))


def check(model: Model, loads: RoofLoads | None = None, criteria: Criteria | None = None) -> Design:
    """Check the members, the joints and the deflection, with the sections as given.

    Raises:
        InputError: If a member has no section, or there are no loads.
        MechanismError: If a node can move without straining any member.
    """
    model, loading = loaded(model, loads, criteria)
    return check_loaded(model, loading, criteria or Criteria())


def check_loaded(model: Model, loading: RoofLoading | None, criteria: Criteria) -> Design:
    sections = sections_of(model)
    with shown_in(criteria.units):
        checker = Checker(model, criteria)
        return Design(checker, checker.assess(sections), loading, tuple(assumptions_of(model, checker)))
