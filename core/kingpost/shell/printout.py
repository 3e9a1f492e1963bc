"""Reading what CalculiX prints after each increment, while it still runs."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from kingpost.shell.tools import NoResult
from kingpost.units import mm

_BLOCK = re.compile(r"^ (forces|displacements|equivalent plastic strain) .* time +(\S+)\n", re.MULTILINE)
_TINY = re.compile(r"\S+\d-\d{3}\b")  # Fortran drops the E of a three-digit exponent


class Increment(NamedTuple):
    time: float
    reaction: float
    displacements: np.ndarray  # of the watched nodes
    plastic_strains: np.ndarray  # (elements, 4 levels, 4 points)


class Printout:
    def __init__(self, triangles: np.ndarray) -> None:
        """Each of four levels through the wall has four points; a triangle has three, and its last counts twice."""
        points = np.where(triangles, 3, 4)[:, None, None]
        first = np.cumsum(4 * points).reshape(-1, 1, 1) - 4 * points
        self._rows = first + points * np.arange(4)[:, None] + np.minimum(np.arange(4), points - 1)
        self._text = ""

    def read(self, more: str) -> list[Increment]:
        """The increments that this text completes."""
        self._text += more
        increments = []
        while len(blocks := list(_BLOCK.finditer(self._text))[:4]) >= 3:
            stop = blocks[3].start() if len(blocks) == 4 else self._text.rfind("\n") + 1
            ends = [block.start() for block in blocks[1:3]] + [stop]
            tables = {block[1][0]: _rows(self._text[block.end() : end]) for block, end in zip(blocks, ends)}
            if len(blocks) == 3 and len(tables.get("e", ())) <= self._rows.max():
                break
            increments.append(self._increment(float(blocks[0][2]), tables))
            self._text = self._text[stop:]
        return increments

    def _increment(self, time: float, tables: dict[str, list[str]]) -> Increment:
        try:
            forces, moved, strains = (np.loadtxt(tables[name], usecols=range(1, 4 - (name == "e"))) for name in "fde")
            levels = strains[self._rows, 1]
        except (LookupError, ValueError):
            raise NoResult(
                "CalculiX printed its results in a form that is not known: use version 2.20 or later"
            ) from None
        if not all(np.isfinite(each).all() for each in (forces, moved, levels)):
            raise NoResult("CalculiX printed results that are not numbers")
        return Increment(time, float(forces[:, 0].sum()), moved * mm, levels)


def _rows(text: str) -> list[str]:
    """Later versions print each increment's number between the tables."""
    return [row for row in _TINY.sub("0", text).splitlines() if row.lstrip()[:1].isdigit()]
