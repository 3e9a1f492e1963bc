"""A tidy network's nodes and members, with their names."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from kingpost.forms.bars import listed_in
from kingpost.forms.lines.chords import Parts
from kingpost.forms.lines.network import Network
from kingpost.forms.lines.planes import NORMALS
from kingpost.forms.tubes import RECTANGULAR, usual_tubes
from kingpost.model import PINNED, RIGID, Member, local_axes
from kingpost.model.member import ENDS
from kingpost.sections import Material, Section


def node_names(network: Network) -> dict[int, str]:
    """N1, N2, ... along x, then y, then z. Compared to the centimetre, so that a post out of plumb keeps its order."""
    used = np.flatnonzero(network.degrees)
    points = network.points[used]
    order = np.lexsort((*points.T[::-1], *points.round(2).T[::-1]))
    return {node: f"N{number}" for number, node in enumerate(used[order].tolist(), start=1)}


def group_names(network: Network, parts: Parts) -> list[str]:
    drawn = (network.names[group] for group in network.groups.tolist())
    return [name or ("chords" if role == "chord" else "webs") for name, role in zip(drawn, parts.roles)]


def members_of(
    network: Network, parts: Parts, names: dict[int, str], plane: str | None, steel: Material, ends: Mapping[str, str]
) -> tuple[Member, ...]:
    """By group, then by node. Each runs from its lower node number to its higher."""
    ranks = np.zeros(len(network.points), dtype=np.int64)
    ranks[list(names)] = np.arange(len(names))
    groups, spans = group_names(network, parts), _sideways_spans(network, parts, plane)
    rows = zip(groups, ranks[network.edges].tolist(), parts.rigid.tolist(), parts.roles, spans)
    by_rank, members = list(names.values()), {}
    for group, (first, second), rigid, role, span in rows:
        if first > second:
            first, second, rigid = second, first, rigid[::-1]
        start, end = by_rank[first], by_rank[second]
        at_start, at_end = (ENDS[ends[group]] if group in ends else RIGID if each else PINNED for each in rigid)
        member = Member(f"{start}-{end}", start, end, group, steel, None, (at_start, at_end), role, span)
        members[group, first, second] = member
    return tuple(members[key] for key in sorted(members))


def default_catalogues(members: tuple[Member, ...]) -> dict[str, tuple[Section, ...]]:
    with_chords = {member.group for member in members if member.role == "chord"}
    for_chords, for_braces = map(listed_in, usual_tubes(members[0].material, RECTANGULAR))
    return {member.group: for_chords if member.group in with_chords else for_braces for member in members}


def _sideways_spans(network: Network, parts: Parts, plane: str | None) -> list[tuple[float | None, float | None]]:
    """A plane holds every node for the analysis, but nothing drawn holds a chord against buckling out of it."""
    if plane is None:
        return [(None, None)] * len(network.edges)
    about_z = np.abs(local_axes(np.diff(network.segments, axis=1)[:, 0])[:, 1, NORMALS[plane]]) > 0.5
    lengths = [None if math.isnan(length) else length for length in parts.unbroken.tolist()]
    return [(None, length) if is_z else (length, None) for length, is_z in zip(lengths, about_z)]
