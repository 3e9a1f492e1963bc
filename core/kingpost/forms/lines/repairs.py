"""The record of what was done to a drawing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from kingpost.model import Vector

# What the summary counts. It quotes repairs of the other kinds in full.
_CHANGES = {
    "zero length": "lines with no length removed",
    "duplicate": "duplicates removed",
    "overlap": "overlaps removed",
    "merged": "places where ends were merged",
    "trimmed": "ends trimmed or extended to a line",
    "split": "places where a line was split",
    "continuous": "needless nodes removed",
    "straightened": "nodes moved onto a straight line",
    "crossing joined": "crossings joined",
    "node added": "nodes added for a support or load",
}
_DOUBTS = {
    "crossing": "crossings not joined",
    "near miss": "near misses not joined",
    "free end": "free ends",
    "detached": "parts not joined to the rest",
    "group clash": "lines drawn in two groups",
}
DOUBTFUL = (*_DOUBTS, "ignored", "file", "skew plane")
HARMLESS = ("units", "continuous", "node added")
_MOST_QUOTED = 12


@dataclass(frozen=True)
class Repair:
    """Something that was changed, left out or found doubtful in a drawing.

    Attributes:
        kind: A fixed word or two, such as "merged" or "near miss".
        place: In the model's coordinates, in m. None if it concerns a layer or the whole drawing.
        text: One plain sentence.
    """

    kind: str
    place: Vector | None
    text: str

    def __str__(self) -> str:
        return self.text


def spelled(point: Iterable[float]) -> str:
    return f"({', '.join(f'{round(value, 3) + 0.0:.12g}' for value in point)})"


def repairs_at(kind: str, places: np.ndarray, what: str | Sequence[str]) -> list[Repair]:
    """One record for each place. `what` ends the sentence "At (x, y, z) m, ..."."""
    texts = [what] * len(places) if isinstance(what, str) else what
    return [
        Repair(kind, (x, y, z), f"At {spelled((x, y, z))} m, {text}.")
        for (x, y, z), text in zip(places.tolist(), texts)
    ]


def summary(repairs: Sequence[Repair]) -> list[str]:
    """A few sentences for the report."""
    quoted = [repair.text for repair in repairs if repair.kind not in _CHANGES and repair.kind not in _DOUBTS]
    sentences = quoted[:_MOST_QUOTED]
    if len(quoted) > _MOST_QUOTED:
        sentences.append(f"The list of repairs has {len(quoted) - _MOST_QUOTED} more notes on the drawing.")
    return [*sentences, *counted(repairs)]


def counted(repairs: Sequence[Repair]) -> list[str]:
    """A sentence on what was changed, and one on what is doubtful."""
    counts, sentences = Counter(repair.kind for repair in repairs), []
    for opening, labels in (("Repairs to the lines", _CHANGES), ("To be checked in the drawing", _DOUBTS)):
        if found := [f"{label} ({counts[kind]})" for kind, label in labels.items() if counts[kind]]:
            sentences.append(f"{opening}: {', '.join(found)}.")
    return sentences
