"""A structure with its sections and every check of it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar, cast

import numpy as np

from kingpost.analysis import combination_factors
from kingpost.codes.findings import Findings
from kingpost.design.analysis import Analysis, loaded, masses_of, sections_of
from kingpost.design.assumptions import assumptions_of, warnings_of
from kingpost.design.checker import Assessment, Checker
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.costs import Amounts, Quantities, amounts_of, quantities_of
from kingpost.design.criteria import GAP_ONLY, Criteria
from kingpost.design.objectives import show_value
from kingpost.design.portal_rules import floor_area
from kingpost.design.practical import LimitResult, joint_limits, member_limits
from kingpost.design.rates import Rates, require_known_grades, tariff_of
from kingpost.design.reading import read_deflection, read_joints, read_members
from kingpost.design.records import DeflectionResult, JointResult, MemberResult, StoreyResult, Verdict, severity
from kingpost.loads import RoofLoading, RoofLoads
from kingpost.loads.cases import LoadCase
from kingpost.model import Model
from kingpost.rules import shown_in
from kingpost.rules.quantities import KILOGRAMS, KILOGRAMS_PER_SQUARE_METRE, MILLIMETRES
from kingpost.sections import Section
from kingpost.sections.arrays import Properties

Result = TypeVar("Result", bound=Verdict)

_MOST_NAMES = 8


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

    @property
    def _totals(self) -> dict[str, str]:
        """Cost and carbon in words, where the user has shown an interest in them."""
        criteria, totals = self.criteria, {}
        if self.cost:
            totals["Cost"] = show_value("cost", self.cost.total, criteria)
        if criteria.objective == "carbon" or criteria.rates != Rates():
            totals["Embodied carbon"] = f"{show_value('carbon', self.carbon.total, criteria)} (A1-A3)"
        return totals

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
            and not self._unmet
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
        found = [f"Stability: the structure buckles under {name}" for name in self._unstable]
        found += [*_problems("Member", self.members), *_problems("Joint", self.joints)]
        found += _problems("Connection", self.connections)
        for number, storey in enumerate(self.storeys, start=1):
            if not storey.passed:
                found.append(f"Drift of storey {number}: {self._against(*storey[1:3])}, under {storey.combination}")
        if self.sway and not self.sway.passed:
            found.append(f"Sway of the eaves: {self._against(*self.sway[:2])}, under {self.sway.combination}")
        if not self.deflection.passed:
            found.append(f"Deflection: {self._deflection}, under {self.deflection.combination}")
        return (*found, *self._unmet)

    @property
    def _unmet(self) -> list[str]:
        return [f"Practical limit not met ({each.limit}): {each.fault}" for each in self.practical_limits if each.fault]

    @cached_property
    def _unstable(self) -> list[str]:
        """The combinations under which the structure buckles."""
        checker, assessment = self._checker, self._assessment
        flags = (*assessment.ultimate.unstable[0], *assessment.service.unstable[0])
        return list(
            dict.fromkeys(each.name for each, flag in zip((*checker.ultimate, *checker.service), flags) if flag)
        )

    @property
    def _verdict(self) -> str:
        with shown_in(self.criteria.units):
            per_area = f", {KILOGRAMS_PER_SQUARE_METRE.fixed(self.unit_mass, 2)}" if self.unit_mass else ""
            return f"{'passed' if self.passed else 'NOT PASSED'}, {KILOGRAMS.fixed(self.mass, 0)}{per_area}"

    @property
    def _deflection(self) -> str:
        return self._against(self.deflection.value, self.deflection.limit)

    def _against(self, value: float, limit: float | None) -> str:
        if math.isnan(value):
            return "unknown"
        with shown_in(self.criteria.units):
            allowed = f"of {MILLIMETRES.show(limit)} allowed" if limit else "(no limit)"
            return f"{MILLIMETRES.fixed(value, 1)} {allowed}"

    def __repr__(self) -> str:
        return f"Design({self.model.name!r}: {self._verdict})"

    def __str__(self) -> str:
        lines = [f"{self.model.name}: {self._verdict}"]
        lines += [f"  {warning}" for warning in warnings_of(self._checker)]
        lines += [f"  {group}: {section.name}" for group, section in self.sized.items()]
        if member := governing(self.members):
            lines.append(f"  Governing member {member.name}: {_outcome(member)}")
        if joint := governing(self.joints):
            lines.append(f"  Governing joint {joint.name}, {joint.type}: {_outcome(joint)}")
        lines += self._frame_lines()
        lines.append(f"  Deflection: {self._deflection}")
        lines += [f"  {line}" for line in self._unmet]
        lines += [f"  {name}: {total}" for name, total in self._totals.items()]
        for kind, results in (("members", self.members), ("joints", self.joints), ("connections", self.connections)):
            if names := [name for name, result in results.items() if result.provisional]:
                more = f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
                lines.append(f"  Provisional rules are used for {kind} {', '.join(names[:_MOST_NAMES])}{more}")
        if clauses := dict.fromkeys(case.clause for case in self._provisional_cases):
            lines.append(f"  Provisional loads are used: {'; '.join(clauses)}")
        return "\n".join(lines)

    @property
    def _provisional_cases(self) -> list[LoadCase]:
        return [case for case in self._loading.cases if case.provisional] if self._loading else []

    def _frame_lines(self) -> Iterator[str]:
        if connection := governing(self.connections):
            named = ", ".join(filter(None, (connection.name, connection.bolting)))
            yield f"  Governing connection {named}: {_outcome(connection)}"
            if groups := self._governed_by_connections if self.model.framing else None:
                yield f"  The connections, not the members, govern {', '.join(groups)}"
            with shown_in(self.criteria.units):
                yield f"  Plates and bolts: {KILOGRAMS.fixed(self.connection_mass, 0)} more"
        if self.sway:
            yield f"  Sway of the eaves: {self._against(*self.sway[:2])}"
        if self.storeys:
            number, storey = max(enumerate(self.storeys, start=1), key=lambda each: severity(each[1].utilisation))
            yield f"  Drift of storey {number}: {self._against(storey.drift, storey.limit)}"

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


def governing(results: Mapping[str, Result]) -> Result | None:
    """The worst result: one that does not pass before any that does."""
    return max(results.values(), key=lambda result: (not result.passed, severity(result.utilisation)), default=None)


def _problems(kind: str, results: Mapping[str, Verdict]) -> Iterator[str]:
    for result in sorted(results.values(), key=lambda result: -severity(result.utilisation)):
        if result.utilisation > 1:
            verb = "fails" if result.valid else "is overloaded"
            yield f"{kind} {result.name} {verb}: {_governing_check(result)}, under {result.governing.combination}"
        for reason in result.not_covered:
            yield f"{kind} {result.name} is not covered: {reason}"


def _outcome(result: Verdict) -> str:
    return _governing_check(result) if result.valid else f"not covered: {result.not_covered[0]}"


def _governing_check(result: Verdict) -> str:
    return f"{show_utilisation(result.utilisation)} ({result.governing.name or 'no force'})"


def show_utilisation(value: float) -> str:
    """Rounded up, so that a check that fails never reads 1.00."""
    return f"{math.ceil(value * 100 - (1e-9 if value <= 1 else 0)) / 100:.2f}" if math.isfinite(value) else f"{value:g}"
