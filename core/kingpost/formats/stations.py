"""Where a form's nodes lie, in terms that hold while the form is made longer or deeper."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from kingpost.model import BOTTOM_CHORD, TOP_CHORD, Model
from kingpost.model.pieces import chord_of
from kingpost.model.portal import BASES, EAVES

_SAME = 1e-6


class Stations:
    """The datums are a frame's column lines and floors, a portal's bases and eaves, and a truss's ends and sides.

    A truss has none for height: its nodes are told apart by their chords.
    """

    def __init__(self, model: Model) -> None:
        self.model, self._numbers = model, {name: number for number, name in enumerate(model.nodes)}
        if model.framing or model.portal:
            storeys = model.framing.storeys if model.framing else ()
            corners = [name for each in storeys for name in (*each.feet, *each.heads)] or [*BASES, *EAVES]
            self._datums = [np.unique(each) for each in np.array([model.nodes[name] for name in corners]).T]
        else:
            self._datums = [np.unique([each.min(), each.max()]) for each in model.coordinates.T[:2]]

    @cached_property
    def shares(self) -> np.ndarray:
        """For each node and axis: 0 at the first datum, 1 at the second, and so on."""
        along = zip(self.model.coordinates.T, self._datums)
        return np.column_stack([np.interp(values, datums, range(len(datums))) for values, datums in along])

    def node_like(self, name: str, other: Stations) -> str | None:
        """The node that lies here as the named one does in `other`."""
        names, chords = list(self._numbers), other._chords(name)
        apart = np.abs(self.shares - other.shares[other._numbers[name]]).max(axis=1)
        found = [names[each] for each in np.flatnonzero(apart < _SAME) if self._chords(names[each]) == chords]
        if found:
            return found[0]
        # A knee or a splice is set out by a distance, which a longer span leaves as it is.
        if name in self._numbers and self._chords(name) == chords:
            pairs = zip(self._measures(name), other._measures(name))
            return name if all((np.abs(here - there) < _SAME).any() for here, there in pairs) else None
        return None

    def _measures(self, name: str) -> list[np.ndarray]:
        """For each axis, the node's share, and its distances from the datums on either side if it is on none."""
        measures = []
        for share, value, datums in zip(self.shares[self._numbers[name]], self.model.nodes[name], self._datums):
            beside = datums[[int(np.floor(share)), int(np.ceil(share))]]
            measures.append(np.array([share, *(value - beside if share % 1 else [np.nan] * 2)]))
        return measures

    def _chords(self, name: str) -> set[str]:
        meeting = np.flatnonzero((self.model.ends == self._numbers[name]).any(axis=1))
        return {chord_of(self.model.members[index].group) for index in meeting} & {TOP_CHORD, BOTTOM_CHORD}
