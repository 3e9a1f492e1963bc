"""Sideways restraints along a chord, such as purlins and ties."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kingpost.model.member import Member
from kingpost.model.model import Model
from kingpost.units import mm

_TOUCHING = 1e-6
# A span drawn this much too long does not gain a restraint, and a restraint this near a node is on it.
_DRAWING_SLACK = 10 * mm
_NEARLY_ALL = 0.9  # of a chord's length, which may have changed a little since its spans were set


def even_positions(start: float, end: float, greatest_spacing: float, nodes: np.ndarray | None = None) -> list[float]:
    """The fewest evenly spaced positions from start to end, both included. One that all but meets a node goes on it."""
    intervals = max(1, math.ceil((end - start - _DRAWING_SLACK) / greatest_spacing))
    positions = np.linspace(start, end, intervals + 1)
    if nodes is not None:
        nearest = nodes[np.abs(positions[:, None] - nodes).argmin(axis=1)]
        positions = np.where(np.abs(nearest - positions) <= _DRAWING_SLACK, nearest, positions)
    return positions.tolist()


def hold_sideways(model: Model, group: str, positions: Sequence[float]) -> Model:
    """Restrain a chord that runs along x at these x positions, and at its two ends.

    Each member's buckling span about z becomes the longest unrestrained stretch that it has a part in. The two
    pieces of a spliced panel count as one member.
    """
    points = np.array([model.nodes[name] for name in model.nodes_along(group, splices=False)])
    x = points[:, 0]
    along = np.concatenate([[0.0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))])
    held = np.unique(np.clip([x[0], *positions, x[-1]], x[0], x[-1]))
    stretches = np.diff(np.interp(held, x, along))

    members, numbers = list(model.members), model.members_along(group)
    ends = np.sort(model.coordinates[model.ends[numbers], 0], axis=1)
    panels = np.column_stack([np.searchsorted(x, ends[:, 0], side="right") - 1, np.searchsorted(x, ends[:, 1])])
    ends, lengths = x[panels], np.maximum(np.diff(along[panels])[:, 0], model.lengths[numbers])
    shared = (held[1:] > ends[:, :1] + _TOUCHING) & (held[:-1] < ends[:, 1:] - _TOUCHING)
    for index, span, length in zip(numbers, np.max(shared * stretches, axis=1).tolist(), lengths.tolist()):
        member = members[index]
        # A rolled member may buckle sideways, or between its nodes, about either axis.
        spans = (max(span, length),) * 2 if member.roll else (member.buckling_span[0], span)
        members[index] = replace(member, buckling_span=spans)
    return model._annotated(members=tuple(members))


def hold_by_purlins(model: Model, group: str, positions: Sequence[float]) -> Model:
    """As `hold_sideways`, but a longer span of the user's stays: perhaps only some of the purlins are braced."""
    held, numbers = hold_sideways(model, group, positions), model.members_along(group)
    members, unbroken = list(held.members), _unbroken_length(model, group)
    for index in (index for index in numbers if _has_own_span(model.members[index], unbroken)):
        pairs = zip(model.members[index].buckling_span, members[index].buckling_span)
        about_y, about_z = (max(filter(None, pair), default=None) for pair in pairs)
        members[index] = replace(members[index], buckling_span=(about_y, about_z))
    return held._annotated(members=tuple(members))


def _has_own_span(member: Member, unbroken: float) -> bool:
    """A form or a drawing gives a bare chord no span in the plane, and at least its unbroken length sideways."""
    about_y, about_z = member.buckling_span
    return about_z is not None and (about_z < _NEARLY_ALL * unbroken or (about_y is not None and not member.roll))


def _unbroken_length(model: Model, group: str) -> float:
    """The least between the chord's ends and any corner sharper than a right angle."""
    steps = np.diff([model.nodes[name] for name in model.nodes_along(group)], axis=0)
    corners = np.cumsum(np.append(False, (steps[:-1] * steps[1:]).sum(axis=1) < 0))
    return float(np.bincount(corners, np.linalg.norm(steps, axis=1)).min())
