"""Nodal loads in equilibrium.

A force or moment enters a tube as the stresses of beam theory round one cross-section, which neither dent nor stiffen
the tube. So loads can act near the joint, where they have little lever, while the tubes go on far enough not to matter.
"""

from __future__ import annotations

import numpy as np

from kingpost.shell.joint import Joint
from kingpost.shell.mesh import Mesh, Ring
from kingpost.units import deg


def held_loads(joint: Joint, mesh: Mesh) -> np.ndarray:
    """The chord's force and moment, as (nodes, 3)."""
    loads = np.zeros_like(mesh.points)
    for ring, side in zip(mesh.ends[::-1], (1, -1)):
        loads[ring.nodes] += side * joint.chord_force * _share(ring) * axial(ring)
        if joint.chord_moment:
            loads[ring.nodes] -= side * joint.chord_moment / 2 * bending(ring)
    return loads


def growing_loads(joint: Joint, mesh: Mesh) -> np.ndarray:
    """The braces' loads, and what balances them."""
    loads = np.zeros_like(mesh.points)
    for number, nodes in enumerate(mesh.braces):
        opposite = number >= len(joint.braces)
        brace, ring = joint.braces[0 if opposite else number], nodes.loaded
        loads[ring.nodes] += brace.force * _share(ring) * axial(ring)
        if brace.moment:
            loads[ring.nodes] += (-1 if opposite else 1) * brace.moment / 2 * bending(ring)
    if not joint.crossed:
        if joint.pull_behind:
            loads[:, 2] -= joint.pull_behind / joint.copies * _saddle(joint, mesh)
        _balance(joint, mesh, loads)
    return loads


def axial(ring: Ring) -> np.ndarray:
    """Forces at the ring's nodes that add up to 1 along its axis."""
    lengths = _lengths(ring)
    return np.outer(lengths / lengths.sum(), ring.axis)


def bending(ring: Ring) -> np.ndarray:
    """Forces with a moment of 1 about y."""
    height = ring.outline.point(ring.s)[1]
    stress = _lengths(ring) * height
    return np.outer(stress / (stress @ height), ring.axis) * np.cross(ring.up, ring.axis)[1]


def shear(ring: Ring) -> np.ndarray:
    """The shear flow of a force of 1 towards the ring's top."""
    fine = np.linspace(0, ring.outline.length, 1001)
    height = ring.outline.point((fine[:-1] + fine[1:]) / 2)[1]
    flow = np.interp(ring.s, fine, np.append(0, np.cumsum(height))) * _lengths(ring)
    across, up = ring.outline.normal(ring.s)
    return (np.outer(flow * across, ring.up) - np.outer(flow * up, [0, 1, 0])) / (flow @ across)


def _balance(joint: Joint, mesh: Mesh, loads: np.ndarray) -> None:
    """Each side takes half the shear and half of any moment. Beside the braces, the shear adds no moment."""
    thrust, _, lift = loads.sum(axis=0)
    crowns = mesh.points[np.concatenate([brace.crowns for brace in mesh.braces]), 0]
    for ring, crown in zip(mesh.near[::-1], (crowns.max(), crowns.min())):
        force = -lift / len(mesh.near)
        lever = mesh.points[ring.nodes[0], 0] - crown
        loads[ring.nodes] += force * (shear(ring) + lever * bending(ring))
    if not joint.mirrored_along:
        end = mesh.ends[joint.held_left]
        loads[end.nodes] -= thrust * axial(end)
        moment = np.cross(mesh.points, loads)[:, 1].sum()
        for ring in mesh.near:
            loads[ring.nodes] -= moment / 2 * bending(ring)


def _saddle(joint: Joint, mesh: Mesh) -> np.ndarray:
    """Each node's share of a load that bears on the chord's two lower quarters, over a length of one depth."""
    nodes, normals = mesh.elements[mesh.parts == 0, 4:], mesh.normals[mesh.parts == 0, 4:]
    corners = mesh.points[mesh.elements[mesh.parts == 0, :4]]
    areas = np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]), axis=-1)
    middle = np.mean([mesh.points[ring.nodes[0], 0] for ring in mesh.near]) if len(mesh.near) == 2 else 0.0
    downward = -normals[..., 2].mean(axis=1)
    bearing = (downward > np.cos(75 * deg)) & (downward < np.cos(15 * deg))
    offset = np.abs(corners[..., 0].mean(axis=1) - middle)
    bearing &= offset <= max(joint.chord.depth / 2, 1.01 * offset[bearing].min())
    shares = np.bincount(nodes[bearing].ravel(), np.repeat(areas[bearing], 4), len(mesh.points))
    return shares / shares.sum()


def _share(ring: Ring) -> float:
    """How much of the whole cross-section the ring is."""
    return float(ring.s[-1] / ring.outline.length / 2)


def _lengths(ring: Ring) -> np.ndarray:
    """Simpson's weights, which are a quadratic edge's."""
    edges, lengths = ring.s[2::2] - ring.s[:-1:2], np.zeros(len(ring.s))
    lengths[1::2] = 2 / 3 * edges
    lengths[2::2] += edges / 6
    lengths[:-1:2] += edges / 6
    return lengths
