"""What the bolted connections ask of the sections, under frozen forces.

A connection depends on its brace and on the beam and column that its gusset is welded to.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count, repeat

import numpy as np

from kingpost.analysis import Response
from kingpost.design.checker import Checker, axial_sizes
from kingpost.design.connections import Connections
from kingpost.design.sizing.choices import Choices
from kingpost.rules import Floats

_NEAREST = 40
_MOST_MENDS = 6


def demand_of(utilisation: Floats, broken: Floats) -> np.ndarray:
    """A broken limit counts as a great overload, so that there is still a nearest miss."""
    return np.fmin(utilisation, 100.0) + 100.0 * broken


class FrozenConnections:
    """Groups of braces, of beams or of columns are tried together, if no connection depends on two of them."""

    def __init__(self, checker: Checker, choices: Choices, response: Response, governing: np.ndarray) -> None:
        """Only the `governing` combinations are tried, and those with each brace's greatest forces."""
        assert isinstance(checker.connections, Connections) and checker.model.framing is not None
        self._connections, self._choices = checker.connections, choices
        axial = axial_sizes(response)
        worst = np.union1d(governing, [each[0, checker.model.bolted].argmax(axis=1) for each in axial])
        y, z = (response.forces.bending(plane) for plane in (0, 1))
        self._forces = [each[..., worst] for each in np.broadcast_arrays(*axial, y.peak, z.peak, y.shear)]
        self._sites: dict[int, list[int]] = {}
        for site, members in enumerate(checker.connections.members):
            for group in choices.scope(members):
                self._sites.setdefault(group, []).append(site)
        self._kinds: dict[tuple[str, int], list[int]] = {}
        taken: dict[tuple[str, int], set[int]] = {}
        for group, sites in self._sites.items():
            kind = checker.model.framing.kinds[choices.members[group][0]]
            turn = next(each for each in zip(repeat(kind), count()) if taken.setdefault(each, set()).isdisjoint(sites))
            taken[turn].update(sites)
            self._kinds.setdefault(turn, []).append(group)

    def mended(self, picks: np.ndarray, options: Sequence[np.ndarray], thorough: bool) -> np.ndarray:
        """With the changes of section that remove the most overload for their value, until there is none."""
        for _ in range(_MOST_MENDS):
            (demand,), _ = self._tried(picks[None])
            failing = {
                group: options[group][: None if thorough else _NEAREST]
                for group, sites in self._sites.items()
                if demand[sites].max() > 1
            }
            moves = []
            for group, (found, _) in self._each_alone(picks, failing).items():
                gain = _excess(demand[self._sites[group]]) - _excess(found)
                values = self._choices.values[group]
                merit = gain / np.maximum(values[failing[group]] - values[picks[group]], 1e-3 * values[picks[group]])
                if merit.max() > 0:
                    moves.append((-merit.max(), group, failing[group][merit.argmax()]))
            if not moves:
                break
            picks, changed = picks.copy(), set[int]()
            for _, group, pick in sorted(moves):
                if changed.isdisjoint(overloaded := [site for site in self._sites[group] if demand[site] > 1]):
                    picks[group] = pick
                    changed.update(overloaded)
        return picks

    def demands(self, picks: np.ndarray, options: Sequence[np.ndarray]) -> dict[int, tuple[np.ndarray, np.ndarray]]:
        """For each option of a group, with the others as picked: the worst utilisation, and kg of plates and bolts."""
        found = self._each_alone(picks, {group: options[group] for group in self._sites})
        return {group: (demand.max(axis=1), mass.sum(axis=1)) for group, (demand, mass) in found.items()}

    def _each_alone(
        self, picks: np.ndarray, options: dict[int, np.ndarray]
    ) -> dict[int, tuple[np.ndarray, np.ndarray]]:
        """Arrays (options, the group's sites)."""
        found = {}
        for kind in self._kinds.values():
            if groups := [group for group in kind if group in options]:
                rows = np.tile(picks, (max(len(options[group]) for group in groups), 1))
                for group in groups:
                    rows[: len(options[group]), group] = options[group]
                demand, mass = self._tried(rows)
                for group in groups:
                    own = np.s_[: len(options[group]), self._sites[group]]
                    found[group] = demand[own], mass[own]
        return found

    def _tried(self, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        tension, compression, y, z, shear = (
            np.broadcast_to(each, (len(rows), *each.shape[1:])) for each in self._forces
        )
        found = self._connections.assess(self._choices.sections(rows), tension, compression, (y, z), shear)
        return demand_of(found.utilisation, found.broken).max(axis=2), np.nan_to_num(found.plate_mass + found.bolt_mass)


def _excess(demand: np.ndarray) -> np.ndarray:
    """Passing counts for more than coming near."""
    return (np.log(np.maximum(demand, 1)) + 0.2 * (demand > 1)).sum(axis=-1)
