"""What the supports take, and how much steel there is, in engineers' units."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from kingpost.design import Design
from kingpost.design.costs.quantities import Amounts
from kingpost.units import kN
from kingpost_gh.preview.drawing import points_of
from kingpost_gh.preview.solved import model_of, under
from kingpost_gh.wires import Result
from kingpost_rhino.shapes import Point, Vector


class Supports(NamedTuple):
    points: list[Point]
    names: list[str]
    forces: list[Vector]
    moments: list[Vector]
    least: list[Vector]
    greatest: list[Vector]
    combination: str


def reactions_of(result: Result, combination: str) -> Supports:
    """With no `combination`, under the ultimate one that gives the greatest force at any support."""
    model, columns = model_of(result), under(result, combination)
    names = list(dict.fromkeys([*model.supports, *model.springs]))
    nodes = [model.node_numbers[name] for name in names]
    values, ultimate = (each.of(each.response.reactions[0, nodes]) / kN for each in (columns, under(result)))
    worst = int(np.linalg.norm(values[:, :3], axis=1).max(axis=0).argmax())
    tables = values[:, :3, worst], values[:, 3:, worst], ultimate[:, :3].min(axis=-1), ultimate[:, :3].max(axis=-1)
    force, moment, least, greatest = ([Vector(*row) for row in (table.round(9) + 0.0).tolist()] for table in tables)
    return Supports(points_of(model.coordinates[nodes]), names, force, moment, least, greatest, columns.names[worst])


def steel_list(design: Design, by_group: bool) -> tuple[list[str], list[float], list[float]]:
    """The names, masses and lengths of the groups, or else of the sections in each steel."""
    masses: dict[str, float] = {}
    lengths: dict[str, float] = {}
    for member in design.members.values():
        name = member.group if by_group else f"{member.section.name}, {member.material.name}"
        masses[name] = masses.get(name, 0.0) + member.mass
        lengths[name] = lengths.get(name, 0.0) + member.length
    return list(masses), list(masses.values()), list(lengths.values())


def parts_of(amounts: Amounts | None) -> dict[str, float]:
    """Those that add anything to the total."""
    parts = amounts._asdict().items() if amounts else ()
    return {name: float(amount) for name, amount in parts if amount and name != "total"}
