"""The lengths of steel in a braced frame, as they are cut. Points are (x, z), and y is across the frame."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from kingpost.design.connection_records import BraceEnd, Point
from kingpost.model import RIGID, Member, Model
from kingpost.model.framing import BEAM, BRACE, COLUMN, Framing, Site
from kingpost.sections import Material, Section
from kingpost.sections.extents import reach_of
from kingpost.units import mm

if TYPE_CHECKING:
    from kingpost.design.design import Design

BEAM_CLEARANCE = 10 * mm


class Piece(NamedTuple):
    """One straight length, which may be several members of the model or half of one.

    Attributes:
        shift: The y of its centroid.
        slots: The length of the slot at its start and at its end.
        roll: Of a column or a beam. A brace has none, since its connections are laid out without it.
        sites: The names of the connections at those ends; empty for none.
    """

    name: str
    kind: str
    members: tuple[str, ...]
    section: Section
    material: Material
    start: Point
    end: Point
    shift: float = 0.0
    slots: tuple[float, float] = (0.0, 0.0)
    sites: tuple[str, str] = ("", "")
    roll: float = 0.0

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def along(self) -> np.ndarray:
        return np.subtract(self.end, self.start) / self.length

    @property
    def across(self) -> np.ndarray:
        """Along the section's depth: upward, and so away from an angle's heel."""
        x, z = self.along
        return np.array([-z, x]) * (-1 if x < 0 else 1)

    @property
    def edges(self) -> tuple[float, float]:
        """How far the section reaches from its axis, along `across`."""
        return _edges(self.section, self.roll)

    def line(self, offset: float) -> np.ndarray:
        return np.array([self.start, self.end]) + offset * self.across

    @property
    def outline(self) -> np.ndarray:
        low, high = map(self.line, self.edges)
        return np.concatenate([low, high[::-1]])


class _Stop(NamedTuple):
    site: str
    end: BraceEnd


def framing_of(design: Design) -> Framing:
    framing = design.model.framing
    if framing is None:
        raise ValueError(f"{design.model.name} is not a braced frame")
    return framing


def pieces_of(design: Design) -> list[Piece]:
    """Columns reach the top of the roof beams, beams stop clear of columns, and braces stop at their connections."""
    model, framing = design.model, framing_of(design)
    reaches: dict[tuple[str, str], float] = {}
    for member, kind in zip(model.members, framing.kinds):
        reach = max(map(abs, _edges(design.members[member.name].section, member.roll)))
        for node in (member.start, member.end):
            reaches[kind, node] = max(reaches.get((kind, node), 0.0), reach)
    sites: dict[str, list[Site]] = {}
    for site in framing.sites:
        for name in set(site.braces):
            sites.setdefault(name, []).append(site)

    pieces = []
    for kind, run in _runs(model, framing):
        first, last, result = run[0].start, run[-1].end, design.members[run[0].name]
        name = run[0].name if len(run) == 1 else f"{first}-{last}"
        start, end = ((model.nodes[node][0], model.nodes[node][2]) for node in (first, last))
        piece = Piece(name, kind, tuple(member.name for member in run), result.section, result.material, start, end)
        piece = piece._replace(roll=0.0 if kind == BRACE else run[0].roll)
        if kind == BRACE:
            pieces += _cut(design, piece, [site for member in piece.members for site in sites.get(member, ())])
        elif kind == BEAM:
            left, right = (reaches[COLUMN, node] + BEAM_CLEARANCE for node in (first, last))
            pieces.append(piece._replace(start=(start[0] + left, start[1]), end=(end[0] - right, end[1])))
        else:
            above = reaches[BEAM, last] if last in framing.storeys[-1].heads else 0.0
            pieces.append(piece._replace(end=(end[0], end[1] + above)))
    return pieces


def _edges(section: Section, roll: float) -> tuple[float, float]:
    upward = np.array([math.sin(roll), math.cos(roll)])
    return -reach_of(section, -upward), reach_of(section, upward)


def _runs(model: Model, framing: Framing) -> Iterator[tuple[str, list[Member]]]:
    """Members of one group, section and roll that are joined rigidly, end to end."""
    runs: list[tuple[str, list[Member]]] = []
    open_at: dict[tuple[object, ...], list[Member]] = {}
    for member, kind in zip(model.members, framing.kinds):
        alike = member.group, member.section, member.material, member.roll
        run = open_at.pop((member.start, *alike), None) if member.ends[0] == RIGID else None
        if run is None:
            run = []
            runs.append((kind, run))
        run.append(member)
        if member.ends[1] == RIGID:
            open_at[(member.end, *alike)] = run
    yield from runs


def _cut(design: Design, whole: Piece, sites: list[Site]) -> list[Piece]:
    """A brace whose connection could not be laid out runs to its node."""

    def place(point: Point) -> float:
        return float(np.subtract(point, whole.start) @ whole.along)

    starts, stops = ([_Stop("", BraceEnd(whole.name, point, 0.0, 0.0))] for point in (whole.start, whole.end))
    for site in sorted(sites, key=lambda site: place(site.point)):
        connection = design.connections.get(site.name)
        ends = [end for end in (connection.ends if connection else ()) if end.member in whole.members]
        ends.sort(key=lambda end: place(end.point))
        if place(site.point) < mm:
            starts[0] = _Stop(site.name, ends[0] if ends else starts[0].end)
        elif place(site.point) > whole.length - mm:
            stops[-1] = _Stop(site.name, ends[0] if ends else stops[-1].end)
        elif len(ends) == 2:
            stops.insert(-1, _Stop(site.name, ends[0]))
            starts.append(_Stop(site.name, ends[1]))
    pieces = []
    for number, (start, stop) in enumerate(zip(starts, stops), start=1):
        piece = whole._replace(
            name=whole.name if len(starts) == 1 else f"{whole.name}/{number}",
            shift=start.end.shift or stop.end.shift,
            sites=(start.site, stop.site),
        )
        if place(stop.end.point) > place(start.end.point) + mm:  # else its connections leave no room for it
            piece = piece._replace(start=start.end.point, end=stop.end.point, slots=(start.end.slot, stop.end.slot))
        pieces.append(piece)
    return pieces
