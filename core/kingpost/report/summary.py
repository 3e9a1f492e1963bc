"""The totals and the governing results."""

from __future__ import annotations

from itertools import groupby
from typing import NamedTuple

from kingpost.design import Design
from kingpost.design.diagrams import plan_area, roof_loading
from kingpost.design.records import JointResult, MemberResult
from kingpost.design.summary import totals_of
from kingpost.design.verdicts import governing, worst_first
from kingpost.loads.parameters import purlin_section, spacing_of
from kingpost.report.listing import Listing, first_of, gathered
from kingpost.sections import Material, Section

_MOST_GROUPS, _MOST_IN_A_FRAME = 30, 200
_MOST_PROBLEMS_OF_A_KIND = 10


class GroupRow(NamedTuple):
    """The members of one group that have the same section and steel."""

    worst: MemberResult
    members: int
    length: float
    mass: float
    provisional: bool


class RoofMass(NamedTuple):
    """In kg per m² of the plan that one truss carries. The purlins' share is None if they have no section."""

    plan_area: float
    truss: float
    with_purlins: float | None


class Summary(NamedTuple):
    """What the first page says.

    Attributes:
        problems: The worst few of each kind, so that many failing members do not hide the joints.
        provisional: The members and the joints for which each provisional rule is used, by the rule and their kind.
        details: The joints at which each detail is relied on.
        notes: The members that miss each recommendation of the code.
        totals: Cost and carbon in words, if they were asked for.
    """

    member: MemberResult | None
    joint: JointResult | None
    problems: list[str]
    further_problems: list[str]
    groups: Listing[GroupRow]
    sections: list[tuple[Section, Material]]
    roof_mass: RoofMass | None
    provisional: list[tuple[tuple[str, str], list[str]]]
    details: list[tuple[str, list[str]]]
    notes: list[tuple[str, list[str]]]
    totals: dict[str, str]


def summary_of(design: Design) -> Summary:
    members, joints, connections = design.members.values(), design.joints.values(), design.connections.values()
    provisional = [((text, "Member"), member.name) for member in members for text in member.provisional]
    provisional += [((text, "Joint"), joint.name) for joint in joints for text in joint.provisional]
    provisional += [((text, "Connection"), each.name) for each in connections for text in each.provisional]
    return Summary(
        governing(design.members),
        governing(design.joints),
        *_problems(design),
        _groups(design),
        list(dict.fromkeys((member.section, member.material) for member in members)),
        _roof_mass(design),
        gathered(provisional),
        gathered((text, joint.name) for each in (joints, connections) for joint in each for text in joint.details),
        gathered((text, member.name) for member in members for text in member.notes),
        totals_of(design),
    )


def _problems(design: Design) -> tuple[list[str], list[str]]:
    worst, further = [], []
    for _, of_a_kind in groupby(design.problems, key=lambda line: line.split()[0]):
        lines = list(of_a_kind)
        worst += lines[:_MOST_PROBLEMS_OF_A_KIND]
        further += lines[_MOST_PROBLEMS_OF_A_KIND:]
    return worst, further


def _groups(design: Design) -> Listing[GroupRow]:
    alike: dict[tuple[str, Section, Material], list[MemberResult]] = {}
    for member in design.members.values():
        alike.setdefault((member.group, member.section, member.material), []).append(member)
    rows = [
        GroupRow(
            worst_first(each)[0],
            len(each),
            sum(m.length for m in each),
            sum(m.mass for m in each),
            any(m.provisional for m in each),
        )
        for each in alike.values()
    ]
    most = _MOST_IN_A_FRAME if design.model.framing else _MOST_GROUPS
    if len(rows) > most:
        by_name = {row.worst.name: row for row in rows}
        rows = [by_name[member.name] for member in worst_first(row.worst for row in rows)]
    return first_of(rows, most)


def _roof_mass(design: Design) -> RoofMass | None:
    roof, area = roof_loading(design), plan_area(design)
    if roof is None or area is None:
        return None
    spacing, purlin = spacing_of(roof.loads), purlin_section(roof.loads)
    if purlin is None:
        return RoofMass(area, design.mass / area, None)
    purlins = len(roof.purlins) * purlin.mass_per_metre * spacing
    return RoofMass(area, design.mass / area, (design.mass + purlins) / area)
