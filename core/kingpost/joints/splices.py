"""Splices: nodes with no brace, where a straight chord may change section."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kingpost.joints.chords import Arm, arms_at_nodes, run_from
from kingpost.joints.finding import Joint
from kingpost.joints.matching import rolled_alike
from kingpost.model import Member, Model


class Splices(NamedTuple):
    """A model's splices, as arrays."""

    node: np.ndarray
    member: np.ndarray  # (splices, 2): the two that meet
    end: np.ndarray  # (splices, 2)
    continuous: np.ndarray  # whether neither member is rolled against the other
    distance: np.ndarray  # (members, 2): from an end at a joint, along the member to a splice; or else infinite


class Unspliced(NamedTuple):
    """A structure with one bar through each splice, and no loads. A splice holds nothing, so this is what is braced."""

    model: Model
    bar: np.ndarray  # for each member of the spliced model, its number in this one


def find_splices(model: Model, joints: list[Joint]) -> Splices:
    found = [
        joint for joint in joints if len(joint.chord) == len(joint.arms) and joint.faces and not joint.faces[0].kink
    ]
    member, end = np.array([joint.chord for joint in found], dtype=int).reshape(-1, 2, 2).transpose(2, 0, 1)
    aligned = rolled_alike(np.abs(model.axes[member, 1].prod(axis=1).sum(axis=-1)))
    nodes = np.array([joint.node for joint in found], dtype=int)
    return Splices(nodes, member, end, aligned, _distances(model, joints, found))


def unspliced(model: Model, splices: Splices) -> Unspliced:
    """A splice on a support or a spring keeps its node."""
    grounded = (model.supported | (model.spring_stiffness > 0)).any(axis=1)
    dropped = splices.continuous & ~grounded[splices.node]
    if not dropped.any():
        return Unspliced(model, np.arange(len(model.members)))
    onward = {}
    for members, ends in zip(splices.member[dropped].tolist(), splices.end[dropped].tolist()):
        left, right = map(Arm, members, ends)
        onward.update({left: right, right: left})

    bar = np.full(len(model.members), -1)
    bars: list[Member] = []
    for number, member in enumerate(model.members):
        if bar[number] >= 0:
            continue
        bar[number], tips = len(bars), []
        for tip in (Arm(number, 0), Arm(number, 1)):
            while tip in onward:
                tip = Arm(onward[tip].member, 1 - onward[tip].end)
                bar[tip.member] = len(bars)
            piece = model.members[tip.member]
            tips.append(((piece.start, piece.end)[tip.end], piece.ends[tip.end], piece.offsets[tip.end]))
        (start, end), fixings, offsets = zip(*tips)
        bars.append(replace(member, start=start, end=end, ends=fixings, offsets=offsets))
    gone = set(splices.node[dropped].tolist())
    nodes = {name: point for number, (name, point) in enumerate(model.nodes.items()) if number not in gone}
    supports = {name: held for name, held in model.supports.items() if name in nodes}
    springs = {name: held for name, held in model.springs.items() if name in nodes}
    bare = replace(
        model, nodes=nodes, members=tuple(bars), supports=supports, springs=springs, loads=(), combinations=(),
        catalogues={},
    )  # fmt: skip
    return Unspliced(bare, bar)


def _distances(model: Model, joints: list[Joint], splices: list[Joint]) -> np.ndarray:
    distance = np.full((len(model.members), 2), np.inf)
    if not splices:
        return distance
    arms, stops = arms_at_nodes(model), {joint.node for joint in joints}
    for splice in splices:
        for arm in splice.chord:
            far, run = run_from(model, arms, stops, arm)
            distance[far] = run
    return distance
