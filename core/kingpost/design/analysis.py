"""Forces and displacements of one structure, by name."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Callable, NamedTuple

import numpy as np

from kingpost.analysis import Frame, Response, combination_factors
from kingpost.design.criteria import Criteria
from kingpost.design.preparing import loaded, sections_of
from kingpost.errors import InputError, MechanismError, require_choice
from kingpost.legible import as_lines
from kingpost.loads import RoofLoads
from kingpost.model import Model, Vector
from kingpost.rules.quantities import KILOGRAMS
from kingpost.rules.wording import SI, shown_in

_MOST_MODES = 100
_MOST_KEPT = 50
_BUCKLED = 1.002  # a critical load factor of 1, to within its accuracy


class Forces(NamedTuple):
    """At one section of a member, in its local axes.

    Tension is positive. A positive `My` stretches the -z side and a positive `Mz` the -y side; `Vz` and `Vy` are their
    rates of change along the member. A positive `T` twists the end right-handedly about x, relative to the start.
    """

    N: float
    Vy: float
    Vz: float
    T: float
    My: float
    Mz: float


class Envelope(NamedTuple):
    """A member's extremes, between its nodes too. `sag` is its greatest distance from the line between its ends."""

    least: Forces
    greatest: Forces
    sag: float


class Mode(NamedTuple):
    """A buckling mode: the factor on the loads, the member that moves most, and each node's part of that movement."""

    factor: float
    member: str
    shape: dict[str, Vector]


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """The result of `analyse`, in m and N. Combinations are named as in `combinations`.

    A position `at` is a fraction of a member's length from its start.
    """

    model: Model
    _response: Response  # a column for each combination
    _arms: np.ndarray | None = None  # beyond the model's own offsets
    _units: str = SI

    def __repr__(self) -> str:
        return f"Analysis({self.model.name!r}: {self._shown_mass}, {len(self.combinations)} combinations)"

    def __str__(self) -> str:
        warnings = (f"  {warning}" for warning in self.model.warnings)
        return as_lines([f"{self.model.name}: analysed, not checked, {self._shown_mass}", *warnings])

    @property
    def _shown_mass(self) -> str:
        with shown_in(self._units):
            return KILOGRAMS.fixed(self.mass, 0)

    @cached_property
    def combinations(self) -> tuple[str, ...]:
        return tuple(combination.name for combination in self.model.load_combinations)

    @property
    def mass(self) -> float:
        """The mass of the members, in kg."""
        return float(masses_of(self._response).sum())

    def displacement(self, node: str, combination: str) -> Vector:
        return self._at_node(self._response.displacements[:, :, :3], node, combination)

    def rotation(self, node: str, combination: str) -> Vector:
        """Zero about any axis that no member grips, as where all are pinned."""
        return self._at_node(self._response.displacements[:, :, 3:], node, combination)

    def reaction(self, node: str, combination: str) -> Vector:
        """The force that the support or spring puts on the structure."""
        return self._at_node(self._response.reactions[:, :, :3], node, combination)

    def reaction_moment(self, node: str, combination: str) -> Vector:
        return self._at_node(self._response.reactions[:, :, 3:], node, combination)

    def axial_force(self, member: str, combination: str) -> float:
        """At mid-length, positive in tension."""
        return float(self._axial[self._row(member), self._column(combination)])

    def forces(self, member: str, combination: str, at: float) -> Forces:
        """At a point load, the forces just before it."""
        return Forces(*self._on_member(self._forces_at, member, combination, at))

    def displacement_along(self, member: str, combination: str, at: float) -> Vector:
        """In global axes."""
        x, y, z = self._on_member(self._moved_at, member, combination, at)
        return x, y, z

    def envelope(self, member: str, combination: str | None = None) -> Envelope:
        """Under one combination. Left out, forces are under the ultimate ones and sag under the serviceability ones."""
        row = self._row(member)
        if combination is None:
            least, greatest, sag = (values[..., row] for values in self._envelopes)
        else:
            least, greatest, sag = (values[..., row, self._column(combination)] for values in self._extremes)
        return Envelope(Forces(*least.tolist()), Forces(*greatest.tolist()), float(sag))

    def buckling(self, combination: str, modes: int = 1) -> tuple[Mode, ...]:
        """The lowest elastic critical load factors, from the first-order forces; none if nothing is compressed."""
        from kingpost.analysis.buckling import buckling_modes

        if not 1 <= modes <= _MOST_MODES:
            raise InputError(f"modes must be from 1 to {_MOST_MODES}, not {modes}")
        model = self.model
        factors = combination_factors(model, [model.load_combinations[self._column(combination)]])
        found = buckling_modes(self._first_order.solve(self._response.bars.sections, factors, arms=self._arms), modes)
        return tuple(
            Mode(factor, model.members[member].name, dict(zip(model.nodes, map(tuple, shape))))
            for factor, shape, member in zip(*(each.tolist() for each in found))
        )

    def ends(self, member: str) -> tuple[Vector, Vector]:
        """Where the member's axis starts and ends: off its nodes if it has offsets, or was slid along a chord."""
        start, end = self._ends[self._row(member)].tolist()
        return tuple(start), tuple(end)

    @cached_property
    def _axial(self) -> np.ndarray:
        return self._response.forces.axial(0.5)[0]

    @cached_property
    def _ends(self) -> np.ndarray:
        arms = self._response.bars.geometry.arms
        return self.model.coordinates[self.model.ends] + (0.0 if arms is None else arms[:, :, 0].transpose(2, 0, 1))

    @cached_property
    def _first_order(self) -> Frame:
        return Frame(replace(self.model, second_order=False))

    @cached_property
    def _extremes(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The least and the greatest forces (6, members, combinations), and the sag."""
        forces = self._response.forces
        shears, moments = ([of(plane) for plane in (0, 1)] for of in (forces.shear_range, forces.moment_range))
        least, greatest = zip(forces.axial_range(), *shears[::-1], (forces.torque,) * 2, *moments)
        return self._stacked(least), self._stacked(greatest), self._response.shapes.greatest_sag()[0]

    @cached_property
    def _envelopes(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        least, greatest, sag = self._extremes
        combinations = self.model.load_combinations
        ultimate = [column for column, each in enumerate(combinations) if each.ultimate] or list(
            range(len(combinations))
        )
        service = [column for column, each in enumerate(combinations) if each.serviceability] or ultimate
        if not combinations:
            return least.sum(axis=-1), greatest.sum(axis=-1), sag.sum(axis=-1)
        return least[..., ultimate].min(axis=-1), greatest[..., ultimate].max(axis=-1), sag[:, service].max(axis=-1)

    def _forces_at(self, at: float) -> np.ndarray:
        """Shape (6, members, combinations)."""
        forces = self._response.forces
        shears, moments = ([of(plane, at) for plane in (0, 1)] for of in (forces.shear, forces.moment))
        return self._stacked((forces.axial(at), *shears[::-1], forces.torque, *moments))

    def _moved_at(self, at: float) -> np.ndarray:
        return self._stacked(self._response.shapes.at(at))

    @cached_property
    def _kept(self) -> Callable[[Callable[[float], np.ndarray], float], np.ndarray]:
        """A diagram asks for the same positions on each member in turn."""
        return lru_cache(_MOST_KEPT)(lambda of, at: of(at))

    def _on_member(self, of: Callable[[float], np.ndarray], member: str, combination: str, at: float) -> list[float]:
        if not 0 <= at <= 1:
            raise InputError(f"at = {at:g} is off the member: give a fraction of its length, 0 to 1")
        return self._kept(of, at)[:, self._row(member), self._column(combination)].tolist()

    def _stacked(self, arrays: Iterable[np.ndarray]) -> np.ndarray:
        shape = self._response.natural.shape[1:]
        return np.array([np.broadcast_to(values, shape)[0] for values in arrays]) + 0.0

    def _row(self, member: str) -> int:
        return _number("member", member, self.model.member_numbers)

    def _column(self, combination: str) -> int:
        return _number("combination", combination, self._columns)

    @cached_property
    def _columns(self) -> dict[str, int]:
        return {name: column for column, name in enumerate(self.combinations)}

    def _at_node(self, values: np.ndarray, node: str, combination: str) -> Vector:
        return tuple(values[0, _number("node", node, self.model.node_numbers), :, self._column(combination)].tolist())


def analyse(model: Model, loads: RoofLoads | None = None, criteria: Criteria | None = None) -> Analysis:
    """Forces and displacements under every combination, with no joint laid out.

    The code in `criteria` decides how the loads are combined.

    Raises:
        InputError: If a member has no section.
        MechanismError: If a node can move without straining any member, or the structure buckles at second order.
    """
    model, _ = loaded(model, loads, criteria)
    response = Frame(model).solve(sections_of(model), combination_factors(model, model.load_combinations))
    analysis = Analysis(model, response, _units=criteria.units if criteria else SI)
    for column in np.flatnonzero(analysis._response.unstable[0]):
        raise MechanismError(_instability(analysis, analysis.combinations[column]))
    return analysis


def _instability(analysis: Analysis, combination: str) -> str:
    for factor, member, _ in analysis.buckling(combination):
        if factor <= _BUCKLED:
            cause = f"its critical load factor is {factor:.3g}, and member {member} moves most"
            return f"The structure is unstable under {combination!r}: {cause}. Stiffen it or brace it"
    return f"No stable equilibrium was found under {combination!r}, as the forces shift with the movement: stiffen it"


def masses_of(response: Response) -> np.ndarray:
    """Of the first candidate's members."""
    bars = response.bars
    return bars.sections.area[0] * bars.sections.density[0] * bars.lengths[0, :, 0]


def _number(kind: str, name: str, numbers: dict[str, int]) -> int:
    if name not in numbers:
        require_choice(kind, name, numbers)
    return numbers[name]
