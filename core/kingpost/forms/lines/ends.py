"""The ends of lines become nodes."""

from __future__ import annotations

import numpy as np

from kingpost.errors import InputError
from kingpost.forms.lines.merging import apart, leaders
from kingpost.forms.lines.network import Network
from kingpost.forms.lines.proximity import EXACT, beside, between, closest_approach, norm
from kingpost.forms.lines.splitting import require_few_crossings
from kingpost.units import mm

# Where a line is drawn twice, these give way to a layer that someone has named.
_DEFAULT_LAYERS = ("", "0", "default")
# In tolerances. An end that misses a line by one tolerance, at 30 degrees, is two from it along its own length.
_LONGEST_TRIM = 2


def joined_at_ends(ends: np.ndarray, groups: list[str], tolerance: float) -> tuple[Network, np.ndarray, np.ndarray]:
    """The network, the points at which lines were drawn to end, and the node that each of those became."""
    names = sorted(set(groups), key=lambda name: (name.lower() in _DEFAULT_LAYERS, name))
    numbers = {name: index for index, name in enumerate(names)}
    drawn, edges = apart(ends.reshape(-1, 3))
    edges = edges.reshape(-1, 2)
    firm = np.zeros(len(drawn), dtype=bool)
    network = Network(drawn.copy(), firm, edges, np.array([numbers[name] for name in groups]), edges, names, tolerance)
    _remove_needless_lines(network)

    votes = network.degrees
    network.firm = votes > 1
    became = _merge(network, votes)
    require_few_crossings(network)
    trimmed = _trim(network)
    if trimmed.any():
        became = _merge(network, np.where(trimmed, 0, votes + 1))[became]
    is_kept = (votes > 0) & (network.degrees[became] > 0)
    return network, drawn[is_kept], became[is_kept]


def _remove_needless_lines(network: Network) -> None:
    is_point = network.edges[:, 0] == network.edges[:, 1]
    if is_point.all():
        raise InputError("No line is longer than the tolerance: are the lines in m?")
    network.note(
        "zero length", network.points[np.sort(network.edges[is_point, 0])], "a line with no length was removed"
    )
    network.take(~is_point)
    network.remove_repeats("duplicate", "a second line between the same two ends was removed")


def _merge(network: Network, votes: np.ndarray) -> np.ndarray:
    used = np.flatnonzero(network.degrees)
    became = np.arange(len(network.points))
    longest = np.zeros(len(became))
    np.maximum.at(longest, network.edges, norm(np.diff(network.segments, axis=1)[:, 0])[:, None])
    became[used] = used[leaders(network.points[used], votes[used], network.tolerance, longest[used].round(6))]
    furthest = np.zeros(len(became))
    np.maximum.at(furthest, became, norm(network.points - network.points[became]))
    nodes = np.flatnonzero(furthest > EXACT)
    texts = [f"ends were merged, moving by up to {distance / mm:.2g} mm" for distance in furthest[nodes].tolist()]
    network.note("merged", network.points[nodes], texts)
    network.edges = network.parents = became[network.edges]
    _remove_needless_lines(network)
    return became


def _trim(network: Network) -> np.ndarray:
    """Slide each lone end that just misses a line along its own line, so that braces aimed at one point meet there."""
    trimmed = np.zeros(len(network.points), dtype=bool)
    edge, end = np.nonzero(network.degrees[network.edges] == 1)
    if not len(edge):
        return trimmed
    own = np.column_stack([network.edges[edge, end], network.edges[edge, 1 - end]])
    near = beside(network.points[own[:, 0]], network.segments, network.tolerance)
    by_distance = np.argsort(near.distance, kind="stable")
    nearest = by_distance[np.unique(near.point[by_distance], return_index=True)[1]]
    nodes, lines = own[near.point[nearest], 0], network.points[own[near.point[nearest]]]
    along_own, along_other = closest_approach(lines, network.segments[near.segment[nearest]])
    targets = between(lines, along_own)
    moves = norm(targets - lines[:, 0])
    slides = (moves > EXACT) & (moves <= _LONGEST_TRIM * network.tolerance) & (along_own < 0.25)
    slides &= (along_other > 0) & (along_other < 1)
    texts = [
        f"a line was {'trimmed' if shorter else 'extended'} by {move / mm:.2g} mm to end on another"
        for shorter, move in zip(along_own[slides] > 0, moves[slides].tolist())
    ]
    network.note("trimmed", targets[slides], texts)
    network.points[nodes[slides]] = targets[slides]
    trimmed[nodes[slides]] = True
    return trimmed
