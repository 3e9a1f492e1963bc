"""What the report says of a search of shapes."""

from __future__ import annotations

import base64
import math
from collections import Counter
from typing import Any

from kingpost.design import Design
from kingpost.design.objectives import show_value, value_of
from kingpost.design.optimising import Optimum
from kingpost.design.optimising.landscape import Cell, landscape_of
from kingpost.design.optimising.parameters import show_parameter, show_parameters
from kingpost.design.sizing.reasons import what_governs
from kingpost.design.verdicts import governing
from kingpost.report.figures.front import front_png
from kingpost.report.listing import first_of
from kingpost.report.portal_search import portal_search_of

_SHADES = ((1.02, "#8fd0a4"), (1.05, "#b5dfb8"), (1.1, "#d7ecc9"), (1.25, "#f1f3d6"), (math.inf, "#fbf0dc"))
_MOST_GROUPS = 30


def search_of(optimum: Optimum) -> dict[str, Any]:
    design, criteria = optimum.design, optimum.design.criteria
    if design.model.portal:
        return portal_search_of(optimum)
    obstacles = Counter(shape.obstacle for shape in optimum.shapes if shape.obstacle)
    groups = first_of(design.sized, _MOST_GROUPS)

    def shown(value: float, objective: str = criteria.objective) -> str:
        return show_value(objective, value, criteria)

    def of_design(each: Design, objective: str = criteria.objective) -> str:
        return shown(value_of(each, objective), objective)

    def shade(cell: Cell) -> str:
        """A bound near the optimum says only that the cell is no better, so it gets no colour."""
        if not optimum.passed:
            return "none"
        ratio = (cell.value or cell.at_least or math.inf) / optimum.value
        telling = ratio < math.inf and (cell.value or ratio > _SHADES[0][0])
        return next(colour for limit, colour in _SHADES if ratio <= limit) if telling else "none"

    return {
        "optimum": optimum,
        "ranges": optimum._problem.lattice.values,
        "obstacles": obstacles,
        "landscape": landscape_of(optimum),
        "groups": groups,
        "governs": what_governs(design, groups.rows) if design.passed else {},
        "front": base64.b64encode(front_png(optimum)).decode() if optimum.front else None,
        "shown": shown,
        "number": lambda value: shown(value).split()[0],
        "of_design": of_design,
        "saving": lambda other: 1 - optimum.value / value_of(other, criteria.objective),
        "parameter": show_parameter,
        "parameters": show_parameters,
        "governing": governing,
        "shade": shade,
    }
