"""A model's loads as arrays in global axes, with one column for each load case."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from kingpost.analysis.columns import FEW_COLUMNS
from kingpost.analysis.diagram import Step
from kingpost.errors import InputError
from kingpost.model import (
    FREEDOMS,
    SELF_WEIGHT_CASE,
    Combination,
    LeaningCombination,
    LineLoad,
    Model,
    NodeLoad,
    PointLoad,
    Settlement,
    TemperatureLoad,
)
from kingpost.model.actions import LOAD_KINDS
from kingpost.units import GRAVITY

_POINT, _LINE, _RAMP = range(3)
_ROUND_OFF = 1e-9


class Loading(NamedTuple):
    """None stands for no such load.

    Attributes:
        steps: Forces (3, members, columns), per metre for lines, with ramps per fraction of the length. Every member
            has as many as the busiest; the spare ones are zero.
        strains: Free (3, members, columns): the axial strain, then the curvature in each bending plane.
    """

    on_nodes: np.ndarray  # (nodes, 6, columns)
    gravity: np.ndarray | None  # (3, columns)
    steps: tuple[Step, ...]
    settlements: np.ndarray | None  # (nodes, 6, columns)
    strains: np.ndarray | None

    def combine(self, factors: np.ndarray) -> Loading:
        def each(table: Any) -> Any:
            return None if table is None else superpose(table, factors)

        steps = tuple(Step(step.at, *map(each, step[1:])) for step in self.steps)
        return Loading(each(self.on_nodes), each(self.gravity), steps, each(self.settlements), each(self.strains))


def superpose(by_case: np.ndarray, factors: np.ndarray) -> np.ndarray:
    """From load cases to combinations along the last axis, as one matrix product."""
    table, columns = by_case.reshape(math.prod(by_case.shape[:-1]), len(factors)), factors.shape[1]
    product = (factors.T @ table.T).T if columns <= FEW_COLUMNS else table @ factors
    return product.reshape(*by_case.shape[:-1], columns)


def combination_factors(model: Model, combinations: Sequence[Combination]) -> np.ndarray:
    """The matrix (columns of the loading, combinations) that `Frame.solve` and `Response.combine` take."""
    rows = {case: row for row, case in enumerate(model.cases)}
    factors = np.zeros((len(combinations), len(rows)))
    for of_one, combination in zip(factors, combinations):
        for case, factor in combination.factors.items():
            of_one[rows[case]] = factor
    if not np.isfinite(factors).all():
        raise InputError("A factor of a combination is not a finite number")
    if model.sway_imperfection:
        leans = [each.lean if isinstance(each, LeaningCombination) else (0.0, 0.0) for each in combinations]
        factors = np.hstack([factors, *(factors * lean[:, None] for lean in np.reshape(leans, (-1, 2)).T)])
    return np.ascontiguousarray(factors.T)


def tabulate_loads(model: Model) -> Loading:
    """With a sway imperfection, two more sets of columns hold the forces that a unit lean along x and y adds."""
    by_kind: dict[type, list[Any]] = {}
    for load in model.loads:
        by_kind.setdefault(type(load), []).append(load)
    for derived in [kind for kind in by_kind if kind not in LOAD_KINDS]:  # or a user's subclass would load nothing
        by_kind.setdefault(next(kind for kind in LOAD_KINDS if issubclass(derived, kind)), []).extend(by_kind[derived])
    columns = {case: column for column, case in enumerate(model.cases)}

    def table(numbers: dict[str, int], width: int, rows: list[tuple[str, str, tuple[float, ...]]]) -> np.ndarray:
        places = np.array([numbers[name] * width * len(columns) + columns[case] for name, case, _ in rows], dtype=int)
        values = np.array([values for _, _, values in rows], dtype=float).reshape(-1, width)
        spread = places[:, None] + len(columns) * np.arange(width)
        sums = np.bincount(spread.ravel(), values.ravel(), len(numbers) * width * len(columns))
        return _finite(sums.astype(float, copy=False)).reshape(len(numbers), width, len(columns))

    forces = [(load.node, load.case, (*load.force, *load.moment)) for load in by_kind.get(NodeLoad, ())]
    moved = [(load.node, load.case, (*load.displacement, *load.rotation)) for load in by_kind.get(Settlement, ())]
    warmed = [(load.member, load.case, _free_strains(model, load)) for load in by_kind.get(TemperatureLoad, ())]
    gravity = np.zeros((3, len(columns))) if model.self_weight else None
    if gravity is not None:
        gravity[2, columns[SELF_WEIGHT_CASE]] = -GRAVITY
    loading = Loading(
        table(model.node_numbers, 6, forces),
        gravity,
        _steps(model, columns, [*by_kind.get(PointLoad, ()), *by_kind.get(LineLoad, ())]),
        table(model.node_numbers, 6, moved) if moved else None,
        table(model.member_numbers, 3, warmed).swapaxes(0, 1) if warmed else None,
    )
    _refuse_lost_loads(model, loading)
    return _with_leaning_columns(loading) if model.sway_imperfection else loading


def _free_strains(model: Model, load: TemperatureLoad) -> tuple[float, ...]:
    expansion = model.members[model.member_numbers[load.member]].material.expansion
    along_y, along_z = load.gradient
    return expansion * load.change, -expansion * along_z, -expansion * along_y


def _steps(model: Model, columns: dict[str, int], loads: list[PointLoad | LineLoad]) -> tuple[Step, ...]:
    if not loads:
        return (Step(0.0),) if model.self_weight else ()
    jumps = [
        (model.member_numbers[load.member], columns[load.case], load.local, *j) for load in loads for j in _jumps(load)
    ]
    member, column, local, at, kind, force = map(np.array, zip(*jumps))
    force = _finite(force.astype(float))
    if local.any():
        force[local] = np.einsum("ni,nix->nx", force[local], model.axes[member[local]])

    stations: dict[int, set[float]] = {}
    for number, place in zip(member[at > 0].tolist(), at[at > 0].tolist()):
        stations.setdefault(number, {0.0}).add(place)
    ranks = {(number, place): rank for number, places in stations.items() for rank, place in enumerate(sorted(places))}
    rank = np.array([ranks.get(key, 0) for key in zip(member.tolist(), at.tolist())])
    places = np.ones((rank.max() + 1, len(model.members), 1))
    places[rank, member, 0] = at

    def sizes(step: int, wanted: int) -> np.ndarray | None:
        chosen = (rank == step) & (kind == wanted)
        if not chosen.any():
            return None
        table = np.zeros((3, len(model.members), len(columns)))
        np.add.at(table.transpose(1, 2, 0), (member[chosen], column[chosen]), force[chosen])
        return table

    return tuple(
        Step(place if step else 0.0, *(sizes(step, each) for each in (_POINT, _LINE, _RAMP)))
        for step, place in enumerate(places)
    )


def _jumps(load: PointLoad | LineLoad) -> Iterator[tuple[float, int, Sequence[float]]]:
    if isinstance(load, PointLoad):
        yield load.at, _POINT, load.force
        return
    (start, end), last = load.between, load.line_end
    yield start, _LINE, load.line
    if end < 1:
        yield end, _LINE, [-value for value in (load.line if last is None else last)]
    if last is not None:
        ramp = [(final - first) / (end - start) for first, final in zip(load.line, last)]
        yield start, _RAMP, ramp
        if end < 1:
            yield end, _RAMP, [-value for value in ramp]


def _with_leaning_columns(loading: Loading) -> Loading:
    """Each downward force brings an equal one along the lean, which the combination scales by its angle."""

    def widened(table: Any, axis: int | None) -> Any:
        if table is None:
            return None
        extra = np.zeros((2, *table.shape))
        if axis is not None:
            for direction in (0, 1):
                np.moveaxis(extra[direction], axis, 0)[direction] = -table.take(2, axis)
        return np.concatenate([table, *extra], axis=-1)

    return Loading(
        widened(loading.on_nodes, 1),
        widened(loading.gravity, 0),
        tuple(Step(step.at, *(widened(table, 0) for table in step[1:])) for step in loading.steps),
        widened(loading.settlements, None),
        widened(loading.strains, None),
    )


def _finite(values: np.ndarray) -> np.ndarray:
    if not np.isfinite(values).all():
        raise InputError("A load is not a finite number")
    return values


def _refuse_lost_loads(model: Model, loading: Loading) -> None:
    def place(node: int, freedom: int, case: int) -> str:
        return f"of case {model.cases[case]!r} at node {list(model.nodes)[node]!r} acts in {FREEDOMS[freedom]}"

    outside = ~model.in_plane[:, None]
    for kind, table in (("load", loading.on_nodes), ("settlement", loading.settlements)):
        for found in np.argwhere((table != 0) & outside) if table is not None and model.plane else ():
            raise InputError(f"The {kind} {place(*found)}, out of the plane {model.plane!r}: remove it or the plane")
    for forces in (table for step in loading.steps for table in step[1:] if table is not None and model.plane):
        sizes = np.abs(forces)
        for _, member, case in np.argwhere(sizes[outside[:3, 0]] > _ROUND_OFF * sizes.max(axis=0)):
            raise InputError(
                f"A load of case {model.cases[case]!r} on member {model.members[member].name!r} acts out of the "
                f"plane {model.plane!r}: remove it or the plane"
            )
    if loading.settlements is not None:
        for found in np.argwhere((loading.settlements != 0) & ~model.supported[..., None]):
            raise InputError(f"The settlement {place(*found)}, which no support holds: hold it, or remove it")
