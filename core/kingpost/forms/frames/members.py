"""A frame's members, with their groups, end joints and buckling lengths."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from kingpost.forms.frames.schemes import CROSSED, KNEE, TENSION_ONLY
from kingpost.forms.frames.skeleton import Run, Skeleton
from kingpost.legible import letters_of
from kingpost.model import PINNED, RIGID, Member
from kingpost.sections import Material


class Layout(NamedTuple):
    """`braced` holds the numbers of bays, from 0. Pairs are in the frame's plane and out of it."""

    skeleton: Skeleton
    scheme: str
    bays: Sequence[float]
    braced: Sequence[int]
    steel: Material

    def length(self, run: Run) -> float:
        return math.dist(self.skeleton.nodes[run.nodes[0]], self.skeleton.nodes[run.nodes[-1]])

    def kind_of_bay(self, bay: int) -> tuple[float, bool]:
        return (round(self.bays[bay], 6), bay in self.braced) if 0 <= bay < len(self.bays) else (0.0, False)


def columns(layout: Layout, storeys_per_column: int) -> Iterator[Member]:
    """Continuous from the base to the roof. Only the floors hold them out of the plane."""
    places = range(len(layout.bays) + 1)
    suffix = _suffixes(places, lambda line: frozenset(map(layout.kind_of_bay, (line - 1, line))))
    for run in layout.skeleton.columns:
        group, height = f"columns {(run.storey - 1) // storeys_per_column + 1}{suffix[run.place]}", layout.length(run)
        spans = height if layout.scheme == KNEE else None, height
        for name, start, end in zip(run.members, run.nodes, run.nodes[1:]):
            yield Member(name, start, end, group, layout.steel, buckling_span=spans)


def beams(layout: Layout, restraint_spacing: float | None) -> Iterator[Member]:
    """Pinned to the columns, and continuous over the braces."""
    suffix = _suffixes(range(len(layout.bays)), layout.kind_of_bay)
    for run in layout.skeleton.beams:
        span = layout.length(run)
        # Both are given, since a rolled beam takes the longer about both axes.
        spans = span if layout.scheme == KNEE else span / len(run.members), min(span, restraint_spacing or span)
        yield from _pinned_at_its_ends(run, f"beams {run.storey}{suffix[run.place]}", layout.steel, spans)


def braces(layout: Layout, factors: tuple[float, float]) -> Iterator[Member]:
    """A crossing holds a strut in the plane only, and a tie both ways."""
    suffix = _suffixes(layout.braced, layout.kind_of_bay)
    for number, run in enumerate(layout.skeleton.braces):
        group, length = f"braces {run.storey}{suffix[run.place]}", layout.length(run)
        if layout.scheme == TENSION_ONLY:
            ties = _pinned_at_its_ends(run, group, layout.steel, (length / 2, length / 2), role="brace")
            yield from (replace(tie, tension_only=True) for tie in ties)
            continue
        in_two_pieces = layout.scheme == CROSSED and number % 2
        for piece in [run._replace(nodes=run.nodes[at : at + 2]) for at in (0, 1)] if in_two_pieces else [run]:
            spans = length / (len(run.nodes) - 1), length
            yield from _pinned_at_its_ends(piece, group, layout.steel, spans, factors, "brace")


def _pinned_at_its_ends(
    run: Run,
    group: str,
    steel: Material,
    spans: tuple[float | None, float],
    factors: tuple[float, float] = (1.0, 1.0),
    role: str | None = None,
) -> Iterator[Member]:
    for name, start, end in zip(run.members, run.nodes, run.nodes[1:]):
        ends = PINNED if start == run.nodes[0] else RIGID, PINNED if end == run.nodes[-1] else RIGID
        yield Member(name, start, end, group, steel, None, ends, role, spans, factors)


def _suffixes(places: Sequence[int], kind_of: Callable[[int], Hashable]) -> dict[int, str]:
    """Places of one kind share a group, which is named after the first of them if there are other kinds."""
    first: dict[Hashable, int] = {}
    for place in places:
        first.setdefault(kind_of(place), place)
    return {place: f" {letters_of(first[kind_of(place)]).lower()}" if len(first) > 1 else "" for place in places}
