"""The forms in which lines can be given."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from kingpost.errors import InputError
from kingpost.forms.lines.repairs import Repair
from kingpost.model import Vector
from kingpost.model.limits import MOST_MEMBERS, require_at_most

# In m. Further out, a float no longer resolves what is compared here.
_FURTHEST = 1e8


class Line(NamedTuple):
    start: Vector
    end: Vector
    group: str = ""


@dataclass(frozen=True, repr=False)
class DrawnLines:
    """The lines of a file, in m, with notes on how it was read and on what was left out."""

    lines: tuple[Line, ...]
    repairs: tuple[Repair, ...] = ()

    def __iter__(self) -> Iterator[Line]:
        return iter(self.lines)

    def __len__(self) -> int:
        return len(self.lines)

    def __repr__(self) -> str:
        return f"DrawnLines({len(self.lines)} lines)"


def gather(lines: Any) -> tuple[np.ndarray, list[str]]:
    """The ends, shape (lines, 2, 3), and each line's group, which is "" if it has none."""
    ends, groups = [], []
    try:
        entries = list(_entries(lines))
    except TypeError:
        raise InputError("Give the lines as pairs of points, as a mapping of group to pairs, or as a Graph") from None
    require_at_most(len(entries), MOST_MEMBERS, "lines", "keep only the structure's centre lines")
    for number, (line, group) in enumerate(entries, start=1):
        try:
            start, end, *named = line
            (group,) = named or [group]
            if not (group is None or isinstance(group, (str, int))):
                raise TypeError
            ends.append((_in_space(start), _in_space(end)))
        except (TypeError, ValueError):
            raise InputError(
                f"Line {number} is not two points of two or three numbers each, followed at most by a group's name"
            ) from None
        groups.append("" if group is None else str(group).strip())
    if not ends:
        raise InputError("There are no lines")
    array = np.array(ends)
    for index in np.flatnonzero(~(np.abs(array) < _FURTHEST).all(axis=(1, 2))):
        raise InputError(f"Line {index + 1} has a coordinate that is not a finite number below {_FURTHEST:g} m")
    return array, groups


def as_point(point: Any) -> tuple[float, ...]:
    """Two or three coordinates, from a sequence or from one of Rhino's points."""
    if isinstance(point, str):
        raise TypeError
    values = tuple(map(float, (point.X, point.Y, point.Z) if hasattr(point, "Z") else point))
    if len(values) not in (2, 3):
        raise ValueError
    return values


def _in_space(point: Any) -> tuple[float, ...]:
    return (*as_point(point), 0.0)[:3]


def _entries(lines: Any) -> Iterator[tuple[Any, Any]]:
    if hasattr(lines, "edge_attribute"):
        for edge in lines.edges():
            group = lines.edge_attribute(edge, "group")
            yield lines.edge_coordinates(edge), lines.edge_attribute(edge, "layer") if group is None else group
    elif isinstance(lines, Mapping):
        yield from ((line, group) for group, in_group in lines.items() for line in in_group)
    else:
        yield from ((line, None) for line in lines)
