"""The cleats that hold purlins and ties to a truss in the plane xz. They are sized by rule of thumb."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from kingpost.design.diagrams import roof_loading
from kingpost.detailing.fitting_up import FitUp
from kingpost.detailing.fittings import LIP, Fitter, Fitting, reach_towards, seated
from kingpost.detailing.parts import Hole
from kingpost.detailing.placement import Placement, square_to, unit
from kingpost.detailing.plates import flat_plate
from kingpost.detailing.shop import Practice
from kingpost.detailing.skeleton import Leg, Run, Skeleton
from kingpost.joints.chords import Arm
from kingpost.loads.parameters import purlin_section
from kingpost.model import BOTTOM_CHORD, TOP_CHORD, Model
from kingpost.model.axes import cross
from kingpost.sections import Section, Shape, section
from kingpost.sections.extents import bounds_of, is_round
from kingpost.units import inch, mm

_USUAL_PURLIN = "IPE 200"  # only for the height of the holes, where the project names no purlin
_STAND_OFF = LIP + 5 * mm  # of a purlin from its chord, to clear the cleat's weld and any cap
_TWO_BOLTS = 140 * mm
_ANGLE_GAUGE = 0.57
_AT_NODE = 30 * mm
_ACROSS = np.array([0.0, 1.0, 0.0])


class Sizes(NamedTuple):
    """Of a cleat. Its holes are `pitch` to each side of the truss."""

    thickness: float
    pitch: float
    edge: float
    bolt: float
    hole: float

    @property
    def half_width(self) -> float:
        return self.pitch + self.edge


_METRIC = Sizes(8 * mm, 40 * mm, 30 * mm, 16 * mm, 18 * mm)
_INCHES = Sizes(5 / 16 * inch, 1.5 * inch, 1.25 * inch, 5 / 8 * inch, 11 / 16 * inch)


class Seat(NamedTuple):
    """Where a purlin or a tie meets the truss.

    Attributes:
        kind: "purlin" or "tie".
        axes: On the chord's axis, with y pointing away from the truss and z along the chord.
        face: From the axis to what the cleat stands on.
        division: The node on whose division plate it stands, if it does.
        rail: The section that is bolted to it.
    """

    kind: str
    number: int
    run: Run
    place: float
    axes: Placement
    face: float
    division: int | None
    rail: Section
    sizes: Sizes

    @property
    def name(self) -> str:
        return f"{self.kind} {self.number}, cleat"

    @property
    def rail_level(self) -> float:
        """Of its centroid."""
        return self.face + _STAND_OFF - bounds_of(self.rail)[1]

    @property
    def rail_holes(self) -> tuple[float, ...]:
        """Their z in the rail's section."""
        _, bottom, _, top = bounds_of(self.rail)
        if self.rail.shape in (Shape.ANGLE, Shape.DOUBLE_ANGLE):
            return (bottom + round(_ANGLE_GAUGE * (top - bottom) / (5 * mm)) * 5 * mm,)
        gauge = round(0.4 * (top - bottom) / (10 * mm)) * 10 * mm
        return (-gauge / 2, gauge / 2) if top - bottom >= _TWO_BOLTS - mm else (0.0,)


def seats_of(skeleton: Skeleton, fit: FitUp, fitter: Fitter, practice: Practice) -> list[Seat]:
    roof, sizes = roof_loading(skeleton.design), _INCHES if fitter.grade.inches else _METRIC
    purlins = [*roof.purlins] if roof else _held_at(skeleton.model, TOP_CHORD)
    purlin = (roof and purlin_section(roof.loads)) or section(_USUAL_PURLIN)
    ties = _held_at(skeleton.model, BOTTOM_CHORD)
    wanted = ("purlin", TOP_CHORD, purlins, purlin, 1), ("tie", BOTTOM_CHORD, ties, practice.tie, -1)
    return [
        Seat(kind, number, *_on_chord(skeleton, fit, group, x, np.array([0.0, 0.0, side])), rail, sizes)
        for kind, group, positions, rail, side in wanted
        for number, x in enumerate(positions, start=1)
    ]


def cleat_on(seat: Seat, carrier: str, fitter: Fitter) -> Fitting:
    sizes, levels = seat.sizes, [seat.rail_level + z for z in seat.rail_holes]
    top = seat.face + fitter.rounded(max(levels) + sizes.edge - seat.face)
    outline, path = seated(sizes.half_width, top, seat.face, is_round(seat.run.section))
    axes = seat.axes.moved(-seat.axes.axes[2] * sizes.thickness / 2)
    holes = [Hole(side * sizes.pitch, level, sizes.hole) for side in (-1, 1) for level in levels]
    plate = flat_plate(seat.name, "cleat", fitter.steel, axes, outline, sizes.thickness, holes)
    half_chord = bounds_of(seat.run.section)[2]
    path[:, 0] = np.clip(path[:, 0], -half_chord, half_chord)
    return Fitting((plate,), (fitter.fillet(seat.name, carrier, axes.to_world(path)),))


def _held_at(model: Model, chord: str) -> list[float]:
    """The x of restraints between a chord's ends, from the buckling lengths that were checked: even, or at nodes."""
    if chord not in model.groups or np.ptp(model.coordinates[:, 1]) > 5 * mm:
        return []
    members, x = model.members_along(chord), [model.nodes[node][0] for node in model.nodes_along(chord, splices=False)]
    spans = np.array([model.members[member].buckling_span[1] or np.nan for member in members])
    points = np.array([model.nodes[node] for node in model.nodes_along(chord, splices=False)])
    panels = np.linalg.norm(np.diff(points, axis=0), axis=1)
    # Restraints are even on plan, and spans are along the slope.
    along = np.append(0, np.cumsum(panels))
    for count in range(1, round(along[-1] / spans.min()) + 1) if spans.min() > 0 else ():
        held = np.linspace(x[0], x[-1], count + 1)
        stretches = np.diff(np.interp(held, x, along))
        if abs(stretches.max() - spans.max()) < 10 * mm and spans.min() > stretches.min() - 10 * mm:
            return held[1:-1].tolist()
    middles = model.coordinates[model.ends[members], 0].mean(axis=1)
    own = panels[np.clip(np.searchsorted(x, middles) - 1, 0, len(panels) - 1)]
    return x[1:-1] if np.abs(spans - own).max() < 10 * mm else []


def _on_chord(
    skeleton: Skeleton, fit: FitUp, group: str, x: float, side: np.ndarray
) -> tuple[Run, float, Placement, float, int | None]:
    members = skeleton.model.members_along(group)
    ends = skeleton.model.coordinates[skeleton.model.ends[members], 0]
    row = int(np.maximum(ends.min(axis=1) - x, x - ends.max(axis=1)).argmin())
    nearer = Arm(members[row], int(np.abs(ends[row] - x).argmin()))
    run, node = skeleton.run_of[nearer.member], skeleton.node_of(nearer)
    place = float((x - run.axes.origin[0]) / run.axes.axes[0, 0])
    on_run = skeleton.axes_at(run, place)
    division = fit.divisions.get(node) if abs(ends[row, nearer.end] - x) < _AT_NODE else None
    if division:
        inward, _, along = division.axes.axes
        origin, is_inside = division.axes.origin + along * division.thickness / 2, inward @ side > 0
        outward, face = (inward, division.inward) if is_inside else (-inward, division.outward)
    else:
        origin, outward = on_run.origin, unit(square_to(side, on_run.axes[0]))
        face = reach_towards(Leg(run.section, on_run, on_run.axes[0]), outward)
    across = unit(square_to(_ACROSS, outward))
    axes = Placement(origin, np.array([across, outward, cross(across, outward)]))
    return run, place, axes, face, node if division else None
