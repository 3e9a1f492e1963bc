"""The direct stiffness method: prepare a structure once, then solve it for many sections and shapes."""

from __future__ import annotations

import numpy as np

from kingpost.analysis.bars import Bars, Stiffness
from kingpost.analysis.equations import Equations
from kingpost.analysis.equilibrium import State, equilibrium
from kingpost.analysis.kinematics import Geometry, Kinematics
from kingpost.analysis.loading import Loading, tabulate_loads
from kingpost.analysis.member_loads import MemberLoads
from kingpost.analysis.nonlinear import Solution, iterate
from kingpost.analysis.probe import Probe
from kingpost.analysis.response import Response
from kingpost.analysis.stability import gripped_freedoms, without_spins
from kingpost.errors import InputError, MechanismError
from kingpost.model import FREEDOMS, Model
from kingpost.sections.arrays import Properties

# The least eigenvalue of the scaled matrix: below the first a mechanism is looked for, and below the second too few
# digits are left to give an answer.
_SUSPECT = 1e-11
_HOPELESS = 1e-14
_PROBES = 2
_OUT_OF_BALANCE = 1e-6
_MOST_ENTRIES = 4_000_000  # of the member matrices of the combinations that are iterated together


class Frame:
    """A model with its numbering and load tables. With `may_fall`, too few taut ties make it unstable, and no error."""

    def __init__(self, model: Model, *, may_fall: bool = False) -> None:
        self.may_fall = may_fall
        self.model, self.loading = model, tabulate_loads(model)
        self.kinematics = Kinematics(
            model, model.end_stiffness, sways=model.second_order, loaded_across=_loaded_across(model, self.loading)
        )
        self.equations = Equations(self.kinematics, gripped_freedoms(self.kinematics))
        self._known_stable = False

    def require_stable(self, geometry: Geometry | None = None) -> None:
        """Raises MechanismError if a node can move without straining any member."""
        free = without_spins(geometry or self.kinematics.geometry, self.equations.free)
        if (free != self.equations.free).any():
            self.equations = Equations(self.kinematics, free)
        self._known_stable |= geometry is None

    def solve(
        self,
        sections: Properties,
        factors: np.ndarray | None = None,
        *,
        arms: np.ndarray | None = None,
        coordinates: np.ndarray | None = None,
        weight: np.ndarray | None = None,
    ) -> Response:
        """Solve each combination of `combination_factors`, or else each load case.

        Args:
            sections: Arrays of shape (candidates, members).
            arms: Rigid arms (candidates, members, 2, 3), added to the members' own offsets.
            coordinates: Other places (candidates, nodes, 3) for the nodes.
            weight: A further factor on the self-weight in each combination.

        Raises:
            MechanismError: If a node can move without straining any member.
        """
        if factors is not None and weight is None and self.model.is_linear and factors.shape[1] > factors.shape[0]:
            return self.solve(sections, arms=arms, coordinates=coordinates).combine(factors)
        self._require_rigidity(sections)
        bars = Bars(self.kinematics.moved(coordinates, arms), sections)
        loading = self.loading if factors is None else self.loading.combine(factors)
        if weight is not None and loading.gravity is not None:
            loading = loading._replace(gravity=loading.gravity * weight)
        loads = MemberLoads(bars, loading)
        stiffness = bars.stiffness()
        state = self._first_order(loads, stiffness, coordinates)
        response = linear = Response(loads, stiffness, state.movements, state.natural)
        if not self.model.is_linear and state.natural.size:
            movements, natural, stiffness, slack = self._iterated(loads, state, stiffness)
            response = Response(loads, stiffness, movements, natural, slack)
        # To second order, a brace that is slid along a leaning chord seems to leave its axis, and so to spin it.
        self._require_balance(linear if self.model.second_order and arms is not None else response)
        return response

    def _first_order(self, loads: MemberLoads, stiffness: Stiffness, coordinates: np.ndarray | None) -> State:
        probe = None
        if coordinates is not None or not self._known_stable:
            probe = Probe.of(loads.bars, stiffness, _PROBES if coordinates is None else 1)
        state = equilibrium(self.equations, loads, stiffness, probe)
        if len(suspects := _softer_than(_SUSPECT, state)):
            for candidate in suspects[: 1 if coordinates is None else None]:
                self.require_stable(
                    None if coordinates is None else self.kinematics.moved(coordinates[[candidate]], None)
                )
            state = equilibrium(self.equations, loads, stiffness, probe)
            if len(_softer_than(_HOPELESS, state)):
                raise MechanismError("The structure is all but a mechanism: its stiffnesses differ too widely")
        self._known_stable |= coordinates is None
        return state

    def _iterated(self, loads: MemberLoads, linear: State, stiffness: Stiffness) -> Solution:
        _, candidates, members, columns = linear.natural.shape
        batch = max(1, _MOST_ENTRIES // (len(self.kinematics.gather) ** 2 * candidates * members))
        if columns <= batch:
            return iterate(self.equations, loads, linear, stiffness, self.may_fall)
        parts = []
        for start in range(0, columns, batch):
            some = slice(start, start + batch)
            state = linear._replace(movements=linear.movements[..., some], natural=linear.natural[..., some])
            part = MemberLoads(loads.bars, loads.loading.combine(np.eye(columns)[:, some]))
            parts.append(iterate(self.equations, part, state, stiffness, self.may_fall))
        movements, natural, axial, slack = (
            None if each[0] is None else np.concatenate(each, axis=-1)
            for each in zip(*((p.movements, p.natural, p.stiffness.axial, p.slack) for p in parts))
        )
        assert movements is not None and natural is not None
        return Solution(movements, natural, loads.bars.stiffness(axial), slack)

    def _require_rigidity(self, sections: Properties) -> None:
        shape = self.kinematics
        needs = [("it", shape.twisted)] if shape.twist is not None else []
        for plane in shape.bends:
            needs.append(
                (("iy", "iz")[plane], shape.strained[plane] & shape.end_stiffness[:, :, 1 + plane].any(axis=1))
            )
        for name, needed in needs:
            for member in (needed & ~(getattr(sections, name) > 0)).nonzero()[1]:
                raise InputError(
                    f"The section of member {self.model.members[member].name!r} has no {name}: "
                    "give it one, or pin the member's ends"
                )

    def _require_balance(self, response: Response) -> None:
        """A rotation that was left out of the solve must turn out to need no restraint."""
        model = self.model
        idle = model.in_plane & ~self.equations.free & ~model.supported
        if not idle.any() or not (len(self.kinematics.turns) or self.loading.on_nodes[:, 3:].any()):
            return
        forces = (response.natural, response.loads.on_nodes, response.node_loads)
        tolerance = _OUT_OF_BALANCE * max(np.nanmax(np.abs(values), initial=0.0) for values in forces)
        for _, place, _ in np.argwhere(np.abs(response.unbalanced[:, idle]) > tolerance):
            node, freedom = np.argwhere(idle)[place]
            raise MechanismError(
                f"Node {list(model.nodes)[node]} can turn freely in {FREEDOMS[freedom]} under its loads: "
                "hold it, or join a member to it rigidly"
            )


def _softer_than(limit: float, state: State) -> np.ndarray:
    """The numbers of those candidates."""
    return np.flatnonzero(
        state.failed[:, 0] if state.softest is None else state.failed[:, 0] | ~(state.softest > limit)
    )


def _loaded_across(model: Model, loading: Loading) -> bool:
    """Whether weight or temperature may bend the members of a plane model out of it, between their nodes."""
    return loading.strains is not None or (model.plane == "xy" and model.self_weight)
