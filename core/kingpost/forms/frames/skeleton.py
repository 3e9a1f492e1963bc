"""The nodes of a frame, and the lines that its columns, beams and braces follow."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from kingpost.forms.frames.schemes import CENTRE, CROSSED, SCHEMES, TENSION_ONLY, Point
from kingpost.legible import letters_of
from kingpost.model import Vector
from kingpost.model.framing import Site


class Run(NamedTuple):
    """One length of steel, as the nodes along it. `place` is the number of its bay or column line, from 0."""

    storey: int
    place: int
    nodes: tuple[str, ...]

    @property
    def members(self) -> tuple[str, ...]:
        return tuple(f"{start}-{end}" for start, end in zip(self.nodes, self.nodes[1:]))


class Skeleton:
    """Column lines are lettered and levels numbered, so B2 is on the second line at the second floor.

    A node between those takes the name of the one at its left or above it, and a letter: x for a crossing, h on a
    column, and m, l or r on a beam.
    """

    def __init__(
        self, bays: Sequence[float], storeys: Sequence[float], braced: Sequence[int], scheme: str, knee: float
    ) -> None:
        self._xs, self._zs = [0.0, *accumulate(bays)], [0.0, *accumulate(storeys)]
        self.nodes: dict[str, Vector] = {
            self.grid(line, level): (x, 0.0, z) for level, z in enumerate(self._zs) for line, x in enumerate(self._xs)
        }
        self._on_columns: dict[tuple[int, int], set[str]] = {}
        self._on_beams: dict[tuple[int, int], set[str]] = {}
        self.braces: list[Run] = []
        self._crossings: list[tuple[str, tuple[float, float], Run, Run]] = []
        for storey, height in enumerate(storeys, start=1):
            for order, bay in enumerate(braced):
                lines = SCHEMES[scheme]((knee / bays[bay], knee / height))
                # Every other braced bay is mirrored, so that single diagonals and K braces work against each other.
                ends = [[self._node(bay, storey, (1 - x if order % 2 else x, z)) for x, z in line] for line in lines]
                self._add_panel(bay, storey, scheme, ends)
        levels = range(1, len(storeys) + 1)
        self.columns = [self._column(line, storey) for storey in levels for line in range(len(bays) + 1)]
        self.beams = [self._beam(bay, storey) for storey in levels for bay in range(len(bays))]

    @staticmethod
    def grid(line: int, level: int) -> str:
        return f"{letters_of(line)}{level}"

    def sites(self) -> Iterator[Site]:
        at_nodes: dict[str, list[tuple[bool, Run]]] = {}
        for upright, runs in ((False, self.beams), (True, self.columns)):
            for run in runs:
                for node in run.nodes:
                    at_nodes.setdefault(node, []).append((upright, run))
        for brace in self.braces:
            for index in (0, -1):
                node, member = brace.nodes[index], brace.members[index]
                x, _, z = self.nodes[node]
                along = self._direction(node, brace.nodes[-1 - index])
                beside = {
                    upright: name for upright, run in at_nodes.get(node, ()) if (name := self._beside(run, node, along))
                }
                supports = beside.get(False), beside.get(True)
                yield Site(f"{member} at {node}", (x, z), (member,), (along,), *supports, on_ground=z == 0)
        for name, point, whole, cut in self._crossings:
            x, z = self._direction(cut.nodes[0], cut.nodes[-1])
            pieces = cut.members[0], cut.members[-1]
            yield Site(f"crossing {name}", point, pieces, ((-x, -z), (x, z)), through=whole.members[0])

    def _add_panel(self, bay: int, storey: int, scheme: str, ends: list[list[str]]) -> None:
        name, point = f"{self.grid(bay, storey)}x", self._point(bay, storey, CENTRE)
        # Slack ties would leave a node at their crossing loose, so each tie is one member.
        if scheme == CROSSED:
            self.nodes[name] = (point[0], 0.0, point[1])
        runs = [Run(storey, bay, (start, name, end) if scheme == CROSSED else (start, end)) for start, end in ends]
        self.braces += runs
        if scheme in (CROSSED, TENSION_ONLY):
            self._crossings.append((name, point, runs[0], runs[1]))

    def _point(self, bay: int, storey: int, at: Point) -> tuple[float, float]:
        (left, right), (low, high) = self._xs[bay : bay + 2], self._zs[storey - 1 : storey + 1]
        return left * (1 - at[0]) + right * at[0], low * (1 - at[1]) + high * at[1]

    def _node(self, bay: int, storey: int, at: Point) -> str:
        (across, up), (x, z) = at, self._point(bay, storey, at)
        line, level = bay + (across == 1), storey - (up == 0)
        name = self.grid(line, level)
        if up not in (0, 1):
            name += "h"
            self._on_columns.setdefault((line, storey), set()).add(name)
        elif across not in (0, 1):
            name += "m" if across == 0.5 else "l" if across < 0.5 else "r"
            self._on_beams.setdefault((bay, level), set()).add(name)
        self.nodes.setdefault(name, (x, 0.0, z))
        return name

    def _column(self, line: int, storey: int) -> Run:
        between = self._on_columns.get((line, storey), ())
        return Run(storey, line, (self.grid(line, storey - 1), *between, self.grid(line, storey)))

    def _beam(self, bay: int, storey: int) -> Run:
        between = sorted(self._on_beams.get((bay, storey), ()), key=self.nodes.__getitem__)
        return Run(storey, bay, (self.grid(bay, storey), *between, self.grid(bay + 1, storey)))

    def _direction(self, start: str, end: str) -> tuple[float, float]:
        x, _, z = (b - a for a, b in zip(self.nodes[start], self.nodes[end]))
        return x / math.hypot(x, z), z / math.hypot(x, z)

    def _beside(self, run: Run, node: str, along: tuple[float, float]) -> str | None:
        """The member of a run that leaves the node on the brace's side of it."""
        for member, pair in zip(run.members, zip(run.nodes, run.nodes[1:])):
            if node in pair:
                x, z = self._direction(node, pair[pair[0] == node])
                if x * along[0] + z * along[1] > 0:
                    return member
        return None
