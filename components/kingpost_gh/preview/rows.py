"""A row of plain values, in engineers' units, for each member and each joint."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from kingpost.design import Design
from kingpost.design.analysis import masses_of
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.records import JointResult, MemberResult
from kingpost.design.verdicts import show_utilisation
from kingpost.model import Model
from kingpost.units import kN, kNm, mm
from kingpost_gh.preview.drawing import lines_of
from kingpost_gh.preview.solved import member_ends, model_of, response_of
from kingpost_gh.wires import Designed, Result
from kingpost_rhino.shapes import Line, Point


class MemberRow(NamedTuple):
    line: Line
    name: str
    group: str
    section: str
    utilisation: float | None
    status: str
    governing: str | None
    tension: float | None
    compression: float | None
    moment: float | None
    mass: float


class JointRow(NamedTuple):
    point: Point
    name: str
    type: str
    utilisation: float | None
    status: str
    governing: str
    gap: float | None
    eccentricity: float | None
    details: str


def member_rows(result: Result, groups: set[str]) -> Iterator[MemberRow]:
    masses = masses_of(response_of(result)).tolist()
    for member, line, mass in zip(model_of(result).members, lines_of(member_ends(result)), masses):
        if member.group not in groups:
            continue
        assert member.section is not None
        verdict: tuple[float | None, str, str | None]
        if isinstance(result, Designed):
            record = result.design.members[member.name]
            verdict, tension, compression, moment = _verdict(record), record.tension, record.compression, record.moment
        else:
            least, greatest, _ = result.analysis.envelope(member.name)
            verdict, tension, compression = (None, "not checked", None), max(0.0, greatest.N), max(0.0, -least.N)
            moment = max(map(abs, (least.My, least.Mz, greatest.My, greatest.Mz)))
        forces = _known(tension / kN), _known(compression / kN), _known(moment / kNm)
        yield MemberRow._make([line, member.name, member.group, member.section.name, *verdict, *forces, mass])


def joint_rows(design: Design, groups: set[str]) -> Iterator[JointRow]:
    """The welded joints, then the bolted connections, at which a member of those groups ends."""
    model = design.model
    members = {member.name: member for member in model.members if member.group in groups}
    nodes = {node for member in members.values() for node in (member.start, member.end)}
    for name, joint in design.joints.items():
        if name in nodes:
            gap = _known(min((pair.gap for pair in joint.pairs), default=math.nan) / mm)
            offset = _known(max((pair.eccentricity for pair in joint.pairs), key=abs, default=math.nan) / mm)
            point = Point(*map(float, model.nodes[name]))
            yield JointRow(point, name, joint.type, *_verdict(joint), gap, offset, " ".join(joint.details))
    for site in model.framing.sites if model.framing and design.connections else ():
        if members.keys() & {*site.braces, site.beam, site.column, site.through}:
            yield _bolted(in_frame(model, site.point), design.connections[site.name])
    for name, bracket in design.connections.items() if model.portal else ():
        if name in nodes:
            yield _bolted(Point(*map(float, model.nodes[name])), bracket)


def _bolted(point: Point, each: ConnectionResult) -> JointRow:
    details = " ".join([f"{each.bolting}." if each.bolting else "", *each.details]).strip()
    return JointRow(point, each.name, each.type, *_verdict(each), None, None, details)


def in_frame(model: Model, point: tuple[float, float]) -> Point:
    return Point(float(point[0]), float(model.coordinates[0, 1]), float(point[1]))


def _verdict(record: MemberResult | JointResult | ConnectionResult) -> tuple[float | None, str, str]:
    check = record.governing
    braces = record.braces if isinstance(record, JointResult) else ()
    modes = [f": {brace.mode}" for brace in braces if brace.mode and check.name == f"brace {brace.member}"]
    checked = f"{check.name}{''.join(modes[:1])}, under {check.combination}" if check.name else "no force"
    words = ("; ".join(record.not_covered) or checked) + " (uses provisional rules)" * bool(record.provisional)
    return _known(float(show_utilisation(record.utilisation))), record.status, words


def _known(value: float) -> float | None:
    """NaN is neither above nor below any limit that a user compares it with, so it leaves as a null."""
    return None if math.isnan(value) else float(value)
