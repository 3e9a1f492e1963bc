"""The problems in Kingpost. Answers are arrays: displacements (cases, nodes, axes) and forces (cases, members)."""

from __future__ import annotations

import numpy as np
from problems import Bars

import kingpost as kp
from kingpost.analysis import Frame, Response
from kingpost.design.preparing import sections_of
from kingpost.model import PINNED, RIGID
from kingpost.sections import generic_section

Answer = tuple[np.ndarray, np.ndarray]

_VARIANTS_AT_ONCE = 100


def build(bars: Bars, plane: str | None = None, inertia: float = 0.0) -> kp.Model:
    """With an inertia, the joints are rigid and the analysis is of second order."""
    names = [str(number) for number in range(len(bars.points))]
    steel, ends = kp.material("S355"), (RIGID, RIGID) if inertia else (PINNED, PINNED)
    sections = {area: generic_section("bar", area, inertia) for area in set(bars.areas)}
    members = (
        kp.Member(str(number), names[start], names[end], "bars", steel, sections[area], ends)
        for number, ((start, end), area) in enumerate(zip(bars.ends, bars.areas))
    )
    return kp.Model(
        dict(zip(names, bars.points)),
        tuple(members),
        {**{names[node]: ("x", "y", "z") for node in bars.pins}, **{names[node]: ("z",) for node in bars.rollers}},
        loads=tuple(kp.NodeLoad(str(c), names[n], force) for c, loads in enumerate(bars.cases) for n, force in loads),
        plane=plane,
        self_weight=False,
        second_order=bool(inertia),
    )


def solve(bars: Bars, plane: str | None = None, inertia: float = 0.0) -> Answer:
    moved, forces = _answers(kp.analyse(build(bars, plane, inertia))._response)
    return moved[0], forces[0]


class Prepared:
    """One topology, to be solved for other coordinates and areas."""

    def __init__(self, bars: Bars, inertia: float = 0.0) -> None:
        self.frame = Frame(build(bars._replace(areas=bars.areas[:1] * len(bars.areas)), "xz", inertia))
        self.sections = sections_of(self.frame.model)

    def solve(self, coordinates: np.ndarray, areas: np.ndarray) -> Answer:
        """With one more axis in front, for the variants."""
        parts = []
        for first in range(0, len(areas), _VARIANTS_AT_ONCE):
            some = slice(first, first + _VARIANTS_AT_ONCE)
            parts.append(
                _answers(self.frame.solve(self.sections._replace(area=areas[some]), coordinates=coordinates[some]))
            )
        moved, forces = zip(*parts)
        return np.concatenate(moved), np.concatenate(forces)


def _answers(response: Response) -> Answer:
    moved = response.displacements[:, :, response.bars.kinematics.moves]
    return moved.transpose(0, 3, 1, 2), response.natural[0].swapaxes(1, 2)
