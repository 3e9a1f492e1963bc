"""A project's search, and what it adds to the outputs."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from kingpost.design.objectives import value_of
from kingpost.design.optimising import Optimum
from kingpost.design.optimising.lattice import Lattice
from kingpost.design.optimising.optimise import solve
from kingpost.design.optimising.parameters import unit_of
from kingpost.design.optimising.tasks import Problem
from kingpost.files import together, write_atomically
from kingpost.formats.project import Project
from kingpost.formats.tables import write_table
from kingpost.jobs import Run
from kingpost.model.arguments import require_kind

FRONT_FILES = ("pareto.csv", "pareto.png")

_HEADINGS = {"mass": "mass_kg", "cost": "cost", "carbon": "carbon_kg"}


def optimise_project(
    project: Project, *, objective: str | None = None, against: str | None = None, run: Run | None = None
) -> Optimum:
    """As `optimise`, over the project's ranges and starting from its own shape. `objective` replaces the file's."""
    require_kind("project", project, Project, "a Project, such as read_project(path)")
    criteria = replace(project.criteria, objective=objective) if objective else project.criteria
    problem = Problem(project.variant, project.bare, Lattice(project.ranges), project.loads, criteria)
    return solve(problem, against, project.parameters, run)


@together()
def write_front(optimum: Optimum, folder: str | os.PathLike[str]) -> list[Path]:
    from kingpost.report.figures.front import front_png  # here, since matplotlib is slow to import

    table, plot = paths = [Path(folder) / name for name in FRONT_FILES]
    front = optimum.front
    columns: dict[str, Any] = {_HEADINGS[name]: np.array([p.values[name] for p in front]) for name in front[0].values}
    columns.update({name: [_plain(point.parameters[name]) for point in front] for name in optimum.parameters})
    for group in dict.fromkeys(group for point in front for group in point.design.sized):
        columns[f"section of {group}"] = [getattr(point.design.sized.get(group), "name", None) for point in front]
    write_table(table, columns)
    write_atomically(plot, front_png(optimum))
    return paths


def search_summary(optimum: Optimum) -> dict[str, Any]:
    """For result.json."""
    objective = optimum.design.criteria.objective
    summary = {
        "objective": objective,
        "value": optimum.value,
        "parameters": _parameters(optimum.parameters),
        "complete": optimum.complete,
        "lower_bound": optimum.lower_bound if optimum.lower_bound != math.inf else None,
        "stopped": optimum.stopped,
        "shapes": len(optimum.shapes),
        "ruled_out": sum(bool(shape.obstacle) for shape in optimum.shapes),
    }
    if optimum.design.model.portal:
        summary["parameters"] = {name: _in_table_units(name, value) for name, value in optimum.parameters.items()}
    if optimum.members_first:
        alone, thickened, repaired = optimum.members_first
        summary["members_first"] = {
            "value": value_of(alone, objective),
            "joints_not_passed": sum(not joint.passed for joint in alone.joints.values()),
            "thickened_value": thickened and value_of(thickened, objective),
            "repaired_value": repaired and value_of(repaired, objective),
        }
    if optimum.front:
        summary["front"] = [
            {
                **{_HEADINGS[name]: value for name, value in point.values.items()},
                "parameters": _parameters(point.parameters),
                "sections": {group: section.name for group, section in point.design.sized.items()},
            }
            for point in optimum.front
        ]
    return summary


def _parameters(parameters: Mapping[str, Any]) -> dict[str, Any]:
    return {name: _plain(value) for name, value in parameters.items()}


def _in_table_units(name: str, value: Any) -> Any:
    """As [portal] takes it."""
    return round(value / unit_of(name, portal=True).size, 9) if isinstance(value, float) else _plain(value)


def _plain(value: Any) -> Any:
    return value if isinstance(value, (str, int, float)) else str(getattr(value, "name", value))
