"""Which groups of one shape hold the members that each group of another shape has."""

from __future__ import annotations

import numpy as np

from kingpost.formats.stations import Stations
from kingpost.model import BOTTOM_CHORD, TOP_CHORD, Model
from kingpost.model.framing import BRACE
from kingpost.model.pieces import chord_of

Origins = dict[str, list[str]]
Cell = tuple[str, int, int]
"""A member's kind, its bay or column line, and its storey or floor."""

_SAME = 1e-6


def frame_origins(own: Model, frame: Model) -> Origins:
    """Braces in a bay that had none stand for all those of their storey."""
    before = cells_of(own)
    origins: Origins = {}
    for cell, group in cells_of(frame).items():
        if cell in before:
            origins.setdefault(group, []).append(before[cell])
        elif cell[0] == BRACE and (beside := [name for each, name in before.items() if each[::2] == cell[::2]]):
            origins.setdefault(group, []).extend(beside)
    return origins


def cells_of(frame: Model) -> dict[Cell, str]:
    """The group in each."""
    assert frame.framing
    middles = np.floor(Stations(frame).shares[frame.ends].mean(axis=1) + _SAME).astype(int).tolist()
    return {(kind, x, z): each.group for kind, (x, _, z), each in zip(frame.framing.kinds, middles, frame.members)}


def piece_origins(own: Model, truss: Model, *, in_order: bool) -> Origins:
    """Of the pieces of chords, by where they overlap; or `in_order` from the left, if there are as many."""
    origins: Origins = {}
    for chord in (TOP_CHORD, BOTTOM_CHORD):
        before, now = _pieces(own, chord), _pieces(truss, chord)
        for place, (group, left, right) in enumerate(now):
            overlapping = [name for name, start, end in before if min(right, end) - max(left, start) > _SAME]
            found = [before[place][0]] if in_order and len(before) == len(now) else overlapping
            origins.setdefault(group, []).extend(found)
    return origins


def lines_of(girder: Model, chord: str) -> int:
    """How many lie side by side."""
    return len({girder.nodes[girder.members[index].start][1] for index in girder.groups[chord]})


def _pieces(truss: Model, chord: str) -> list[tuple[str, float, float]]:
    """From the left, each with the shares of the span at its ends."""
    pieces: list[tuple[str, float, float]] = []
    for member, (left, right) in zip(truss.members, Stations(truss).shares[truss.ends, 0].tolist()):
        if chord_of(member.group) == chord:
            runs_on = pieces and pieces[-1][0] == member.group
            pieces.append((member.group, pieces.pop()[1] if runs_on else left, right))
    return pieces
