"""The shape of a roof, read from a model's top chord or rafters."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kingpost.errors import InputError
from kingpost.model import TOP_CHORD, Model
from kingpost.model.portal import RAFTERS
from kingpost.units import mm

# Drawn coordinates are often rounded to the millimetre.
_STRAIGHT = 5 * mm
_MOST_GROUPS = 6


class Slope(NamedTuple):
    """One plane of the roof, from x0 to x1. `gradient` is dz/dx."""

    x0: float
    x1: float
    gradient: float

    @property
    def pitch(self) -> float:
        return math.atan(abs(self.gradient))

    @property
    def degrees(self) -> float:
        """The pitch, rounded so that a roof drawn at a table's limit counts as on it."""
        return round(math.degrees(self.pitch), 6)


@dataclass(frozen=True, eq=False)
class Roof:
    """One slope, or two that meet at a ridge.

    Attributes:
        nodes: The top chord's nodes from left to right, which lie at `x`.
        panel_points: The same `x`, without those of splices.
        members: For each panel its member's name, and whether that starts at its left end.
        rise: From the low eaves to the highest point.
        on_walls: Whether the structure also carries the side walls, as a portal does.
    """

    nodes: list[str]
    x: np.ndarray
    panel_points: np.ndarray
    members: list[tuple[str, bool]]
    slopes: tuple[Slope, ...]
    rise: float
    on_walls: bool = False

    @property
    def left(self) -> float:
        return self.slopes[0].x0

    @property
    def right(self) -> float:
        return self.slopes[-1].x1

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def has_ridge(self) -> bool:
        return len(self.slopes) == 2


def roof_of(model: Model) -> Roof:
    group = RAFTERS if model.portal else TOP_CHORD
    if group not in model.groups:
        some = ", ".join(map(repr, list(model.groups)[:_MOST_GROUPS])) + ", ..." * (len(model.groups) > _MOST_GROUPS)
        raise InputError(
            f"Roof loads need a group named {TOP_CHORD!r}, and the groups are {some}: put the members that carry the "
            f'purlins in it or, in [drawing], give rename = {{ LAYER = "{TOP_CHORD}" }}'
        )
    if model.plane not in (None, "xz") or np.ptp(model.coordinates[:, 1]) > _STRAIGHT:
        raise InputError("Roof loads need one truss in the plane 'xz': give every node the same y")
    nodes = model.nodes_along(group)
    x, _, z = np.array([model.nodes[name] for name in nodes], dtype=float).T
    members = _panel_members(model, group, nodes, x)
    panel_points = np.array([model.nodes[name][0] for name in model.nodes_along(group, splices=False)], dtype=float)
    rise = float(z.max() - min(z[0], z[-1]))
    return Roof(nodes, x, panel_points, members, _slopes(nodes, x, z), rise, model.portal is not None)


def _panel_members(model: Model, group: str, nodes: list[str], x: np.ndarray) -> list[tuple[str, bool]]:
    chord = [model.members[index] for index in model.members_along(group)]
    between = {(member.start, member.end): (member.name, True) for member in chord}
    between.update({(member.end, member.start): (member.name, False) for member in chord})
    panels = list(zip(nodes, nodes[1:]))
    for (left, right), run in zip(panels, np.diff(x)):
        if (left, right) not in between or run < _STRAIGHT:
            raise InputError(
                f"The {TOP_CHORD} must run along x in one unbroken line, and does not from {left!r} to {right!r}"
            )
    return [between[panel] for panel in panels]


def _slopes(nodes: list[str], x: np.ndarray, z: np.ndarray) -> tuple[Slope, ...]:
    last, highest = len(x) - 1, int(z.argmax())
    has_ridge = z[highest] > max(z[0], z[last]) + _STRAIGHT
    corners = [0, highest, last] if has_ridge else [0, last]
    off_line = np.abs(z - np.interp(x, x[corners], z[corners]))
    if off_line.max() > _STRAIGHT:
        raise InputError(
            f"Roof loads cover flat, monopitch and duopitch roofs, but the {TOP_CHORD} bends at or near node "
            f"{nodes[int(off_line.argmax())]!r}: straighten it, or give the loads yourself"
        )
    return tuple(
        Slope(float(x[a]), float(x[b]), float((z[b] - z[a]) / (x[b] - x[a]))) for a, b in zip(corners, corners[1:])
    )
