"""Choose each site's bolts and plate. Arrays here are flat: one entry for each site of each candidate."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from kingpost.codes.findings import Findings
from kingpost.design.connections.detail import Case
from kingpost.design.connections.ladders import Ladder, ladders_of
from kingpost.design.connections.limits import room_limits
from kingpost.design.connections.memo import Memo, hashed
from kingpost.design.connections.modes import FORCES, PULL, PUSH
from kingpost.design.connections.places import Places
from kingpost.design.connections.stock import Stock
from kingpost.design.connections.tables import Extent, Table, tabulate
from kingpost.rules.arrays import map_arrays
from kingpost.sections.arrays import Properties
from kingpost.units import mm

# Where no thickness will do: by how much to overrate the forces in choosing the bolts, and how far to set the end back.
_RETRIES = ((1.3, 0), (1, 100 * mm), (2, 0), (1, 250 * mm), (100, 0), (100, 250 * mm))
_WORTH_RETRYING = 1.25  # the utilisation of the best bolts on the usual gusset
_HOPELESS, _BROKEN = 1e6, 1e7
_TELLING = "shape area depth width wall flange inner_radius centroid_y centroid_z spacing fy fu E".split()  # noqa: SIM905


class Choice(NamedTuple):
    """The options taken, and their entries in the `Table`. `shortfall` is 1 for a connection that passes."""

    shortfall: np.ndarray
    pattern: np.ndarray
    setback: np.ndarray
    thickness: np.ndarray
    resistance: np.ndarray
    broken: np.ndarray
    plate_mass: np.ndarray
    bolt_mass: np.ndarray
    weld_volume: np.ndarray
    seat: np.ndarray
    extent: np.ndarray
    takes_compression: np.ndarray
    across: np.ndarray


class _Request(NamedTuple):
    """`sections` are (candidates, members), and `forces` are (forces, entries)."""

    sections: Properties
    braces: np.ndarray
    keys: np.ndarray
    forces: np.ndarray


class Chooser:
    """Remembers the ladder of each section and the table of each case, as neither depends on the forces."""

    def __init__(self, stock: Stock, places: Places) -> None:
        self.stock, self.places = stock, places
        self._ladders, self._tables = {False: Memo(), True: Memo()}, Memo()

    def choose(self, sections: Properties, forces: np.ndarray) -> Choice:
        """`forces` are (forces, candidates, sites). The bolts are for the greatest in a brace or a crossed pair."""
        places = self.places
        of_members = hashed(getattr(sections, name) for name in _TELLING)
        braces, *supports = (of_members[:, members] for members in places.members)
        keys = hashed([braces, *supports, places.kind, places.beam_ends(sections)])
        request = _Request(sections, braces.ravel(), keys.ravel(), forces.reshape(FORCES, -1))
        pull, push = (places.greatest_in_family(forces[each]).ravel() for each in (PULL, PUSH))

        entries = np.arange(keys.size).reshape(keys.shape)
        leaders = np.where(braces == braces[:, places.family], entries[:, places.family], entries).ravel()
        leading = np.flatnonzero(leaders == entries.ravel())
        pattern, overload = np.empty(keys.size, dtype=np.intp), np.empty(keys.size)
        pattern[leading], overload[leading] = self._bolts(request, leading, pull[leading], push[leading])
        best = self._plates(request, entries.ravel(), pattern[leaders], 0.0)

        failing = np.flatnonzero((best.shortfall > 1) & (overload[leaders] <= _WORTH_RETRYING))
        for factor, setback in _RETRIES:
            if not len(failing):
                break
            pattern = self._bolts(request, failing, factor * pull[failing], factor * push[failing])[0]
            other = self._plates(request, failing, pattern, setback)
            _adopt(best, failing, other, other.shortfall < best.shortfall[failing])
            failing = failing[other.shortfall > 1]

        no_room = Findings(limits=room_limits(*self.room(best.extent))).broken_limits()
        cramped = np.flatnonzero(no_room + no_room[:, places.twin])
        if len(cramped):
            pattern = self._bolts(request, cramped, pull[cramped], push[cramped], shortest=True)[0]
            other = self._plates(request, cramped, pattern, 0.0)
            shorter = Extent(*other.extent.T).reach < Extent(*best.extent[cramped].T).reach
            _adopt(best, cramped, other, shorter & (other.shortfall == 1))
        return best

    def room(self, extents: np.ndarray) -> np.ndarray:
        """Shape (2, candidates, sites): what is left of the brace, and beside the gusset up to the next member."""
        spans, sites = self.places.spans, len(self.places.sites)
        extent = Extent(*np.moveaxis(extents.reshape(-1, sites, len(Extent._fields)), -1, 0))
        near, far = (
            np.where(passes, extent.passing[:, site], extent.reach[:, site])
            for site, passes in ((spans.site, spans.passes), (spans.other, spans.passes_other))
        )
        across = spans.across - extent.right[:, spans.site] - extent.wall[:, spans.other]
        up = spans.up - extent.top[:, spans.site] - extent.floor[:, spans.other]
        left = np.hypot(spans.across, spans.up) - near - far, np.minimum(across, up)
        return np.array([self.places.least_over_spans(each) for each in left])

    def case(self, sections: Properties, entries: np.ndarray, pattern: np.ndarray, setback: np.ndarray) -> Case:
        candidate, site = np.divmod(entries, len(self.places.sites))
        brace, beam, column = (sections.take((candidate, members[site])) for members in self.places.members)
        bolts = map_arrays(lambda values: values[pattern], self.stock.patterns)
        beam_end = self.places.beam_ends(sections)[candidate, site]
        return Case(self.places.at(site), brace, (beam, column), bolts, setback, beam_end)

    def _bolts(
        self, request: _Request, entries: np.ndarray, pull: np.ndarray, push: np.ndarray, shortest: bool = False
    ) -> tuple[np.ndarray, np.ndarray]:
        def compute(new: np.ndarray) -> Ladder:
            candidate, site = np.divmod(entries[new], len(self.places.sites))
            return ladders_of(self.stock, request.sections.take((candidate, self.places.members[0, site])), shortest)

        rows = self._ladders[shortest].rows(request.braces[entries], compute)
        ladder = Ladder(*self._ladders[shortest].columns)
        shortfall = _shortfall(np.maximum(pull[:, None] / ladder.pull[rows], push[:, None] / ladder.push[rows]))
        rung = shortfall.argmin(axis=1)
        return ladder.pattern[rows, rung], shortfall[np.arange(len(rung)), rung]

    def _plates(self, request: _Request, entries: np.ndarray, pattern: np.ndarray, setback: float) -> Choice:
        setbacks = np.full(len(entries), float(setback))

        def compute(new: np.ndarray) -> Table:
            return tabulate(self.stock, self.case(request.sections, entries[new], pattern[new], setbacks[new]))

        rows = self._tables.rows(hashed([request.keys[entries], pattern, setbacks]), compute)
        table, forces = Table(*self._tables.columns), request.forces[:, entries, None]
        used = np.maximum(*(forces[each] / table.resistance[rows, each] for each in (PULL, PUSH)))
        for each in range(PUSH + 1, FORCES):
            loaded = np.flatnonzero(forces[each])
            used[loaded] = np.maximum(used[loaded], forces[each, loaded] / table.resistance[rows[loaded], each])
        shortfall = _shortfall(used) + _BROKEN * table.broken[rows]
        pick = shortfall.argmin(axis=1)
        return Choice(
            shortfall[np.arange(len(pick)), pick],
            pattern,
            setbacks,
            pick,
            table.resistance[rows, :, pick],
            table.broken[rows, pick],
            table.plate_mass[rows, pick],
            table.bolt_mass[rows, pick],
            table.weld_volume[rows, pick],
            table.seat[rows, pick],
            table.extent[rows],
            table.takes_compression[rows],
            table.across[rows],
        )


def _adopt(best: Choice, entries: np.ndarray, other: Choice, where: np.ndarray) -> None:
    for kept, found in zip(best, other):
        kept[entries[where]] = found[where]


def _shortfall(utilisation: np.ndarray) -> np.ndarray:
    """All that pass tie, so the first of the least is the lightest that passes, or else the strongest."""
    return np.maximum(np.fmin(utilisation, _HOPELESS, out=utilisation), 1, out=utilisation)
