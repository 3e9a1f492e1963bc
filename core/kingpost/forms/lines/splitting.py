"""Nodes part of the way along a line: where another ends on it, crosses it, or a support or load sits."""

from __future__ import annotations

import numpy as np

from kingpost.errors import InputError
from kingpost.forms.lines.merging import apart
from kingpost.forms.lines.network import Network
from kingpost.forms.lines.proximity import beside, between, crossings, fewest_crossings, tree
from kingpost.forms.lines.repairs import spelled
from kingpost.model.limits import require_at_most
from kingpost.units import mm

# A split bends an edge a little, which can bring it within reach of another node.
_ROUNDS = 3
_MOST_CROSSINGS = 200_000
_MEND = "keep only the structure's centre lines"


def require_few_crossings(network: Network) -> None:
    """Asked first, since every step of the tidying is slow on a tangle."""
    if fewest_crossings(network.segments, network.tolerance) > _MOST_CROSSINGS:
        raise InputError(f"There are over {_MOST_CROSSINGS:,} crossings of lines, which is the limit: {_MEND}")


def split_at_ends(network: Network) -> np.ndarray:
    """Returns the nodes at which a line was split."""
    nodes = np.empty(0, dtype=np.int64)
    for _ in range(_ROUNDS):
        found = _split(network, np.flatnonzero(network.degrees))
        if not len(found):
            break
        nodes = np.union1d(nodes, found)
    return nodes


def handle_crossings(network: Network, join: bool) -> None:
    places = crossings(network.points, network.edges, network.tolerance)
    if not len(places):
        return
    require_at_most(len(places), _MOST_CROSSINGS, "crossings of lines", _MEND)
    places = apart(places, network.tolerance)[0]
    if not join:
        network.note("crossing", places, "lines cross and were not joined")
        return
    is_clear = tree(network.points[network.degrees > 0]).query(places)[0] > network.tolerance
    network.note("crossing", places[~is_clear], "lines cross too close to a node to be joined")
    if is_clear.any():
        _split(network, network.add_nodes(places[is_clear]))
        network.note("crossing joined", places[is_clear], "lines that cross were joined")


def nodes_at(network: Network, points: np.ndarray, drawn: np.ndarray, became: np.ndarray) -> np.ndarray:
    """The node at each point. It follows the drawn end that is there; on a bare line, one is made."""
    used = np.flatnonzero(network.degrees)
    known = np.concatenate([became, used])
    distances, nearest = tree(np.concatenate([drawn, network.points[used]])).query(points)
    nodes, missing = known[nearest], np.flatnonzero(distances > network.tolerance)
    if not len(missing):
        return nodes
    near = beside(points[missing], network.segments, network.tolerance)
    for index, count in zip(missing, np.bincount(near.point, minlength=len(missing))):
        asked, found = spelled(points[index]), spelled(network.points[nodes[index]])
        if count == 0:
            within = f"{network.tolerance / mm:g} mm"
            raise InputError(f"No line passes within {within} of {asked} m: the nearest node is at {found}")
        if count > 1:
            raise InputError(f"The lines at {asked} m are not joined: join the crossings, or choose another point")
    places, numbers = apart(between(network.segments[near.segment], near.fraction), network.tolerance)
    added = network.add_nodes(places)
    nodes[missing[near.point]] = added[numbers]
    _split(network, added)
    network.note("node added", places, "a node was added on a line, for a support or a load")
    return nodes


def _split(network: Network, candidates: np.ndarray) -> np.ndarray:
    near = beside(network.points[candidates], network.segments, network.tolerance)
    nodes = candidates[near.point]
    if len(nodes):
        count = len(network.edges)
        owners = np.concatenate([np.arange(count), near.segment, np.arange(count)])
        order = np.argsort(owners, kind="stable")
        owners, stops = owners[order], np.concatenate([network.edges[:, 0], nodes, network.edges[:, 1]])[order]
        is_piece = owners[1:] == owners[:-1]
        network.take(owners[1:][is_piece])
        network.edges = np.column_stack([stops[:-1], stops[1:]])[is_piece]
        network.firm[nodes] = False
        network.remove_repeats("overlap", "two lines lay on one another, and one was kept")
    return nodes
