"""The loads on a frame's floors."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kingpost.forms.frames.skeleton import Skeleton
from kingpost.model import SELF_WEIGHT_CASE, LineLoad, Load, NodeLoad

IMPOSED_CASE = "L"
FROM_LEFT, FROM_RIGHT = "W left", "W right"
ON_BEAMS = ("dead", "imposed")

_PROPPED = 3 / 8  # of a beam's end reactions, where a rigid prop holds its middle


class StoreyLoads(NamedTuple):
    """Each has a value for every level above the ground."""

    wind: Sequence[float]
    dead: Sequence[float]
    imposed: Sequence[float]
    column_dead: Sequence[float]
    column_imposed: Sequence[float]

    def on(self, skeleton: Skeleton, bays: int, eccentricity: float) -> Iterator[Load]:
        """A beam's reaction acts `eccentricity` off its column's axis."""
        unbalanced = _unbalanced_lengths(skeleton)
        for case, on_beams, on_columns in (
            (SELF_WEIGHT_CASE, self.dead, self.column_dead),
            (IMPOSED_CASE, self.imposed, self.column_imposed),
        ):
            for run in skeleton.beams:
                if load := on_beams[run.storey - 1]:
                    yield from (LineLoad(case, member, (0.0, 0.0, -load)) for member in run.members)
            for run in skeleton.columns:
                if moment := on_beams[run.storey - 1] * unbalanced[run.nodes[-1]] * eccentricity:
                    yield NodeLoad(case, run.nodes[-1], moment=(0.0, moment, 0.0))
                if load := on_columns[run.storey - 1]:
                    yield NodeLoad(case, run.nodes[-1], (0.0, 0.0, -load))
        for case, line, sign in ((FROM_LEFT, 0, 1), (FROM_RIGHT, bays, -1)):
            for level, load in enumerate(self.wind, start=1):
                if load:
                    yield NodeLoad(case, skeleton.grid(line, level), (sign * load, 0.0, 0.0))


def _unbalanced_lengths(skeleton: Skeleton) -> dict[str, float]:
    """The length of beam that each column carries on its right, less that on its left.

    Braces that meet in a beam's middle prop it. Their prop is taken as rigid or as absent, whichever is worse.
    """
    lengths: dict[str, tuple[float, float]] = {}
    for run in skeleton.beams:
        left, right = run.nodes[0], run.nodes[-1]
        half = (skeleton.nodes[right][0] - skeleton.nodes[left][0]) / 2
        share = _PROPPED if len(run.members) == 2 else 1.0
        for node, length in ((left, half), (right, -half)):
            free, propped = lengths.get(node, (0.0, 0.0))
            lengths[node] = free + length, propped + share * length
    return {node: round(one if abs(one) >= abs(other) else other, 9) for node, (one, other) in lengths.items()}
