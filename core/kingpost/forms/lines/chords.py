"""Which edges are chords, which ends are continuous, and how long each unbroken bar is."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from kingpost.forms.lines.network import Network, components
from kingpost.forms.lines.proximity import norm
from kingpost.forms.lines.runs import opposite_arms
from kingpost.units import deg

_GENTLE_BEND = 30 * deg
_SHARPEST_RIDGE = 90.5 * deg
SHARPEST_CHORD_BEND = 80 * deg


class Parts(NamedTuple):
    """For each edge.

    Attributes:
        roles: None where no chord is near, so that the joint's geometry decides.
        rigid: Shape (edges, 2).
        unbroken: The length of the whole chord or run; NaN for an edge that stands alone.
        held: The nodes at which such a length of chord ends.
    """

    roles: list[str | None]
    rigid: np.ndarray
    unbroken: np.ndarray
    held: np.ndarray


def parts_of(network: Network, runs: np.ndarray, roles: Mapping[str, str]) -> Parts:
    nodes, count = network.edges.ravel(), len(network.edges)
    outward = network.points[network.edges[:, ::-1].ravel()] - network.points[nodes]
    _, sharing, shared = np.unique(nodes * (runs.max() + 1) + runs.repeat(2), return_inverse=True, return_counts=True)
    runs_on = shared[sharing] == 2
    arms = np.flatnonzero(runs_on)
    straight = arms[np.argsort(sharing[arms], kind="stable")].reshape(-1, 2)
    at_corners = np.flatnonzero(~np.isin(nodes, nodes[runs_on]))
    bent = _bends(network, outward, at_corners)

    # A line that only crosses others, as in an X, is no chord.
    is_landed_on = np.isin(nodes[straight[:, 0]], nodes[~runs_on])
    is_chord = np.isin(runs, runs[np.concatenate([straight[is_landed_on], bent]) // 2])
    for number, name in enumerate(network.names):
        role = roles.get(name) or ("chord" if name.lower().endswith(("chord", "chords")) else None)
        if role:
            is_chord[network.groups == number] = role == "chord"

    at_chord = np.isin(nodes, network.edges[is_chord])
    rigid = is_chord[:, None] | (runs_on & ~at_chord).reshape(-1, 2)
    is_brace = (at_chord | runs_on).reshape(-1, 2).all(axis=1) & at_chord.reshape(-1, 2).any(axis=1)
    found = ["chord" if chord else "brace" if brace else None for chord, brace in zip(is_chord, is_brace)]

    tips = np.flatnonzero(is_chord.repeat(2) & ~runs_on)
    knees = tips[opposite_arms(nodes[tips], outward[tips], SHARPEST_CHORD_BEND)[0]]
    through = np.concatenate([straight, bent, knees, _hips(network, outward, at_corners, is_chord)])
    bars = components(count, through // 2)
    unbroken = np.where(np.bincount(bars) > 1, np.bincount(bars, norm(outward[::2])), np.nan)[bars]
    held = np.unique(nodes[np.setdiff1d(np.flatnonzero(np.isin(bars, bars[is_chord]).repeat(2)), through)])
    given = [roles.get(network.names[group], role) for group, role in zip(network.groups, found)]
    return Parts(given, rigid, unbroken, held)


def _hips(network: Network, outward: np.ndarray, arms: np.ndarray, is_chord: np.ndarray) -> np.ndarray:
    """The pairs at which a chord's group goes on in one line. That is jointed as a web, but buckles with the chord."""
    places = network.edges.ravel()[arms] * len(network.names) + network.groups[arms // 2]
    _, place, counts = np.unique(places, return_inverse=True, return_counts=True)
    arms, place = arms[counts[place] == 2], place[counts[place] == 2]
    pairs = arms[opposite_arms(place, outward[arms], SHARPEST_CHORD_BEND)[0]]
    lines = components(len(is_chord), pairs // 2)
    return pairs[np.isin(lines[pairs[:, 0] // 2], lines[is_chord])]


def _bends(network: Network, outward: np.ndarray, arms: np.ndarray) -> np.ndarray:
    """At each node of these arms, the straightest pair, if it is a gentle bend within one group or a ridge."""
    nodes = network.edges.ravel()
    pairs, kinks = opposite_arms(nodes[arms], outward[arms], _SHARPEST_RIDGE)
    pairs, node = arms[pairs], nodes[arms[pairs[:, 0]]]
    is_ridge = (outward[pairs, 2] < -network.tolerance).all(axis=1) & (network.degrees[node] > 2)
    is_one_group = np.equal(*network.groups[pairs // 2].T)
    order = np.argsort(kinks, kind="stable")
    straightest = order[np.unique(node[order], return_index=True)[1]]
    return pairs[straightest[(is_one_group & (is_ridge | (kinks <= _GENTLE_BEND)))[straightest]]]
