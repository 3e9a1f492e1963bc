"""What the report says of a braced frame alone."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np

from kingpost.design import Design
from kingpost.design.bracing.governing import CONNECTION, what_governs_braces
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.frame_forces import BaseCase, BeamEnd, Splice, base_cases, beam_ends, level_loads, splices
from kingpost.design.frame_rules import NOT_DESIGNED
from kingpost.design.pieces import framing_of, pieces_of
from kingpost.design.records import MemberResult, severity
from kingpost.design.verdicts import governing, worst_first
from kingpost.forms.frames.schemes import TITLES
from kingpost.model.framing import BRACE, Site
from kingpost.report.connection_words import plates_in_words, seam_in_words
from kingpost.report.listing import Listing, first_of
from kingpost.units import mm

_MOST_DETAILS = 48


class Detail(NamedTuple):
    """Connections that are made alike, or as each other's mirror image, with the worst first."""

    connections: list[ConnectionResult]
    parts: list[str]


class BraceRow(NamedTuple):
    """The worst member and the worst connection of a group of braces, and what governs its size if that is known."""

    member: MemberResult
    connection: ConnectionResult | None
    cause: str

    @property
    def connection_governs(self) -> bool:
        return self.cause == CONNECTION


class LoadColumn(NamedTuple):
    case: str
    direction: str
    values: list[float]


class FrameReport(NamedTuple):
    """Lists are from the ground up.

    Attributes:
        worst_storey: Its number, from 1.
        cut_mass: Of the members at the lengths to which they are cut.
    """

    bracing: str
    not_designed: str
    connection: ConnectionResult | None
    worst_storey: int
    braces: list[BraceRow]
    details: Listing[Detail]
    cut_mass: float
    plate_mass: float
    bolt_mass: float
    bolts: int
    loads: list[LoadColumn]
    beam_ends: list[BeamEnd]
    splices: list[Splice]
    bases: list[BaseCase]


def frame_report(design: Design) -> FrameReport:
    pieces, connections = pieces_of(design), design.connections.values()
    bolts = [bolt for each in connections for bolt in each.bolts]
    return FrameReport(
        TITLES[framing_of(design).scheme],
        NOT_DESIGNED,
        governing(design.connections),
        worst_storey(design),
        list(_braces(design)),
        _details(design),
        sum(piece.length * piece.section.as_made.area * piece.material.density for piece in pieces),
        sum(plate.mass for each in connections for plate in each.plates),
        sum(bolt.mass for bolt in bolts),
        len(bolts),
        [
            LoadColumn(case, direction, values.tolist())
            for case, totals in level_loads(design).items()
            for direction, values in zip(("along x", "down"), totals.T)
            if values.any()
        ],
        beam_ends(design),
        splices(design, pieces),
        list(base_cases(design)),
    )


def worst_storey(design: Design) -> int:
    """Its number, from 1."""
    return int(np.argmax([severity(storey.utilisation) for storey in design.storeys])) + 1


def _braces(design: Design) -> Iterator[BraceRow]:
    framing = framing_of(design)
    members: dict[str, list[MemberResult]] = {}
    for member, kind in zip(design.members.values(), framing.kinds):
        if kind == BRACE:
            members.setdefault(member.group, []).append(member)
    connections: dict[str, dict[str, ConnectionResult]] = {group: {} for group in members}
    for site in framing.sites:
        if site.name in design.connections:
            connections[design.members[site.braces[0]].group][site.name] = design.connections[site.name]
    causes = (
        what_governs_braces(design) if design.passed else dict.fromkeys(design._governed_by_connections, CONNECTION)
    )
    for group, each in members.items():
        yield BraceRow(worst_first(each)[0], governing(connections[group]), causes.get(group, ""))


def _details(design: Design) -> Listing[Detail]:
    """From the ground up, or only the worst if they are too many."""
    alike: dict[Hashable, list[ConnectionResult]] = {}
    for site in sorted(framing_of(design).sites, key=lambda site: site.point[1] + mm * site.directions[0][1]):
        if site.name in design.connections:
            alike.setdefault(_make(design, site), []).append(design.connections[site.name])
    details = [Detail(worst_first(each), _parts(each[0])) for each in alike.values()]
    if len(details) > _MOST_DETAILS:
        by_name = {detail.connections[0].name: detail for detail in details}
        details = [by_name[worst.name] for worst in worst_first(detail.connections[0] for detail in details)]
    return first_of(details, _MOST_DETAILS)


def _make(design: Design, site: Site) -> Hashable:
    """All that its drawing shows, whichever way it faces."""
    connection = design.connections[site.name]

    def placed(points: object) -> Hashable:
        offsets = (np.reshape(np.asarray(points), (-1, 2)) - site.point) * (np.sign(site.directions[0][0]), 1)
        return frozenset(map(tuple, np.rint(offsets / mm + 0.01).tolist()))  # so that no half falls either way

    return (
        connection.type,
        connection.bolting,
        tuple(name and design.members[name].section for name in (site.beam, site.column, *site.braces)),
        tuple(_parts(connection)),
        frozenset(placed(plate.outline) for plate in connection.plates),
        placed([bolt.point for bolt in connection.bolts]),
    )


def _parts(connection: ConnectionResult) -> list[str]:
    return [*dict.fromkeys(plates_in_words(connection)), *sorted(set(map(seam_in_words, connection.seams)))]
