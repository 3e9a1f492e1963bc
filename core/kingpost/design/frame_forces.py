"""What a report needs of a braced frame: its loads level by level, and the forces on joints that others design."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from kingpost.design.design import Design
from kingpost.design.pieces import Piece, framing_of
from kingpost.model import LineLoad, Model, NodeLoad, PointLoad
from kingpost.model.framing import COLUMN
from kingpost.units import mm


class BeamEnd(NamedTuple):
    """The greatest forces between a beam and a column, each under its own combination.

    Attributes:
        alone: The beam's own shear, tension and compression.
        with_braces: The same if any part of the force in each brace that is welded to this end passes through the
            joint too; None if there is no such brace.
        moment: None at a pin.
    """

    node: str
    beam: str
    alone: tuple[float, float, float]
    with_braces: tuple[float, float, float] | None
    moment: float | None


class Splice(NamedTuple):
    """The greatest forces at the foot of the upper column, each under its own combination."""

    node: str
    above: str
    compression: float
    tension: float
    shear: float
    moment: float


class BaseCase(NamedTuple):
    """Forces that act together on a foundation. `down` is negative for uplift, and `shear` is along +x.

    A positive `moment` would tip it towards +x.
    """

    node: str
    case: str
    down: float
    shear: float
    combination: str
    moment: float = 0.0


def beam_ends(design: Design) -> list[BeamEnd]:
    model, framing = design.model, framing_of(design)
    pushes, forces = _on_nodes(design), design._assessment.ultimate.forces
    moments = [np.abs(forces.moment(0, at)[0]) for at in (0.0, 1.0)]
    braces: dict[tuple[str | None, tuple[float, float]], list[str]] = {}
    for site in framing.sites:
        braces.setdefault((site.beam, site.point), []).extend(site.braces)

    def on(node: str, member: str) -> np.ndarray:
        number = model.member_numbers[member]
        return pushes[int(model.members[number].end == node), number]

    ends = []
    for span in framing.spans:
        for beam, side in ((span[0], 0), (span[-1], 1)):
            member = model.members[model.member_numbers[beam]]
            node, inward = (member.start, member.end)[side], np.array([[-1.0 if side else 1.0], [1.0]])
            own = inward * on(node, beam)
            added = [inward * on(node, name) for name in braces.get((beam, model.nodes[node][::2]), ())]
            low, high = (own + sum(bound(each, 0) for each in added) for bound in (np.minimum, np.maximum))
            number, with_braces = model.member_numbers[beam], _extremes(low, high) if added else None
            moment = _above_zero(moments[side][number]) if model.end_stiffness[number, side, 1:].any() else None
            ends.append(BeamEnd(node, beam, _extremes(own, own), with_braces, moment))
    return ends


def _on_nodes(design: Design) -> np.ndarray:
    """What each member puts on its nodes along x and z: (ends, members, 2, ultimate combinations)."""
    forces, axes = design._assessment.ultimate.forces, design.model.axes[:, :, ::2, None]
    return np.array(
        [
            sign * (forces.axial(at)[0][:, None] * axes[:, 0] - forces.shear(0, at)[0][:, None] * axes[:, 2])
            for at, sign in ((0.0, 1), (1.0, -1))
        ]
    )


def _extremes(low: np.ndarray, high: np.ndarray) -> tuple[float, float, float]:
    return float(np.abs([low[1], high[1]]).max()), _above_zero(high[0]), _above_zero(-low[0])


def _above_zero(values: np.ndarray) -> float:
    return float(values.max(initial=0.0))


def splices(design: Design, pieces: list[Piece]) -> list[Splice]:
    model, forces = design.model, design._assessment.ultimate.forces
    axial, shear, moment = forces.axial(0.0)[0], np.abs(forces.shear(0, 0.0)[0]), np.abs(forces.moment(0, 0.0)[0])
    rows = [model.member_numbers[each.members[0]] for each in pieces if each.kind == COLUMN and each.start[1] > 0]
    return [
        Splice(
            model.members[row].start,
            model.members[row].name,
            *(_above_zero(each[row]) for each in (-axial, axial, shear, moment)),
        )
        for row in rows
    ]


def base_cases(design: Design) -> Iterator[BaseCase]:
    """For each support, the combinations with the most load, the least load, the most shear and any moment."""
    model, reactions = design.model, design._assessment.ultimate.reactions[0]
    for node in sorted(model.supports, key=model.nodes.__getitem__):
        shear, down, moment = reactions[model.node_numbers[node], ::2] * ((-1,), (1,), (-1,))
        least = "most uplift" if down.min() < 0 else "least load"
        columns = {"most load": down.argmax(), least: down.argmin(), "most shear": np.abs(shear).argmax()}
        if "ry" in model.supports[node] or model.springs.get(node, {}).get("ry"):
            columns["most moment"] = np.abs(moment).argmax()
        for name, column in columns.items():
            combination = design._checker.ultimate[column].name
            yield BaseCase(node, name, float(down[column]), float(shear[column]), combination, float(moment[column]))


def level_loads(design: Design) -> dict[str, np.ndarray]:
    """By case, the total along x and downward (levels, 2) on each floor and its storey, without own weight."""
    levels = np.cumsum([storey.height for storey in framing_of(design).storeys])
    totals: dict[str, np.ndarray] = {}
    for case, height, force in _resultants(design.model):
        level = min(int(levels.searchsorted(height - mm)), len(levels) - 1)
        totals.setdefault(case, np.zeros((len(levels), 2)))[level] += force[0], -force[2]
    return totals


def _resultants(model: Model) -> Iterator[tuple[str, float, np.ndarray]]:
    for load in model.loads:
        if isinstance(load, NodeLoad):
            yield load.case, model.nodes[load.node][2], np.array(load.force)
        elif isinstance(load, (LineLoad, PointLoad)):
            number = model.member_numbers[load.member]
            if isinstance(load, PointLoad):
                force = np.array(load.force)
            else:
                length = np.linalg.norm(model.spans[number]) * (load.between[1] - load.between[0])
                force = np.add(load.line, load.line if load.line_end is None else load.line_end) / 2 * length
            height = model.coordinates[model.ends[number], 2].max()
            yield load.case, height, force @ model.axes[number] if load.local else force


def shape_under(design: Design, combination: str) -> np.ndarray:
    """Displacements (members, even stations, 3) under a serviceability combination."""
    column = [each.name for each in design._checker.service].index(combination)
    moved = np.array([design._assessment.service.shapes.at(position) for position in np.linspace(0, 1, 9)])
    return moved[:, :, 0, :, column].transpose(2, 0, 1)
