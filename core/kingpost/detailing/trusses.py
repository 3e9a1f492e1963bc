"""The parts of a truss, or of any model that is not a braced frame."""

from __future__ import annotations

from kingpost.design import Design
from kingpost.detailing.camber import Camber
from kingpost.detailing.clashes import Obstacles
from kingpost.detailing.cleats import Seat, cleat_on, seats_of
from kingpost.detailing.fitting_up import FitUp
from kingpost.detailing.fittings import Fitter
from kingpost.detailing.kit import NOMINAL, Kit
from kingpost.detailing.lengths import Lengths
from kingpost.detailing.parts import Bar, Plate
from kingpost.detailing.placement import Placement, facing
from kingpost.detailing.shipping import splices_for
from kingpost.detailing.shop import Practice
from kingpost.detailing.skeleton import Skeleton
from kingpost.detailing.steelwork import Junction
from kingpost.detailing.welded_joints import WeldedJoints
from kingpost.legible import some_names
from kingpost.rules.quantities import MILLIMETRES


def truss_kit(design: Design, practice: Practice, camber: Camber, lie: Placement) -> tuple[Kit, list[Seat]]:
    """With the seats that have a cleat."""
    kit, fitter = Kit(), Fitter(practice)
    skeleton, fit = _fitted(design, camber, fitter)
    seats = seats_of(skeleton, fit, fitter, practice)
    lengths = Lengths(kit, skeleton, fit, splices_for(skeleton, fit, seats, lie, practice))
    obstacles = Obstacles([part for part in kit.parts if isinstance(part, Bar)])
    splices, kit.junctions = kit.junctions, []
    joints = WeldedJoints(kit, skeleton, fit, fitter, lengths, obstacles)
    for node, arms in enumerate(skeleton.arms):
        if len(arms) > 1 and node not in skeleton.open_nodes:
            joints.add(node)
    kit.junctions += splices
    cleated = [seat for seat in seats if _add_cleat(kit, seat, skeleton, fitter, lengths, obstacles)]

    names = skeleton.node_names
    if skeleton.open_nodes:
        nodes = some_names([names[node] for node in sorted(skeleton.open_nodes)])
        kit.warnings.append(f"No joint is detailed at {nodes}: the bars stop short, and are joined by others.")
    if clashing := sorted({names[node] for node in (*fit.crowded, *_clashing(skeleton, lengths, obstacles))}):
        kit.warnings.append(f"Members run into one another at {some_names(clashing)}.")
    if crossing := [f"{one.name} with {other.name}" for one, other in obstacles.crossings(_nodes_of(skeleton))]:
        kit.warnings.append(f"Bars cross with no joint, and neither is cut for the other: {some_names(crossing)}.")
    if missed := [f"{seat.kind} {seat.number}" for seat in seats if not any(seat is each for each in cleated)]:
        kit.warnings.append(f"There is no room for the cleat of {some_names(missed)}, which is left out.")
    if bare := [node for node in design.model.supports if design.model.node_numbers[node] not in joints.bearings]:
        kit.notes.append(f"The supports at {some_names(bare)} are not detailed.")
    if roles := sorted({part.role for part in kit.parts if isinstance(part, Plate) and not part.designed}):
        kit.notes.append(f"{NOMINAL} {', '.join(f'{role} plates' for role in roles)}.")
    if joints.bearings:
        kit.notes.append("Holding-down bolts, and any sliding at a bearing, are by others.")
    if camber.rise:
        kit.notes.append(
            f"The camber is {MILLIMETRES.show(camber.rise)} at midspan, on a parabola. Chords are cut straight "
            "and sprung to it on the jig. The lengths and the cuts of the braces include it."
        )
    return kit, cleated


def _fitted(design: Design, camber: Camber, fitter: Fitter) -> tuple[Skeleton, FitUp]:
    """With no joint at either end of a bar that is too short to be cut to both."""
    cramped: set[int] = set()
    while True:
        skeleton = Skeleton(design, camber, cramped)
        fit = FitUp(skeleton, fitter)
        if not (more := fit.cramped()):
            return skeleton, fit
        cramped |= more


def _nodes_of(skeleton: Skeleton) -> dict[str, tuple[str, str]]:
    return {member.name: (member.start, member.end) for member in skeleton.model.members}


def _add_cleat(
    kit: Kit, seat: Seat, skeleton: Skeleton, fitter: Fitter, lengths: Lengths, obstacles: Obstacles
) -> bool:
    chord = lengths.on(seat.run, seat.place)
    bars, carrier = [chord.name], chord.name
    if seat.division is not None:
        bars = [lengths.at(arm).name for arm in skeleton.chord_at(seat.division)]
        carrier = f"{skeleton.node_names[seat.division]}, division plate"
    elif not 0 < chord.placement.to_local(seat.axes.origin)[0] < chord.length:
        return False
    (plate,), (weld,) = cleat_on(seat, carrier, fitter)
    if obstacles.hit_by(plate):
        return False
    kit.parts.append(plate)
    kit.welds.append(weld)
    views, parts = (facing(seat.axes.origin, *seat.axes.axes[1:]),), tuple(dict.fromkeys([*bars, carrier, plate.name]))
    kit.junctions.append(Junction(f"{seat.kind} {seat.number}", f"{seat.kind} cleat", views, parts, (), (weld.name,)))
    return True


def _clashing(skeleton: Skeleton, lengths: Lengths, obstacles: Obstacles) -> list[int]:
    """Layout keeps neighbours on one face apart, but not braces in different planes, or at different nodes."""
    found = []
    for node, joint in skeleton.joints.items():
        braces = (arm for face in joint.faces for arm in face.braces)
        if any(obstacles.hit_at(lengths.at(arm), skeleton.leg(arm).axes.origin) for arm in braces):
            found.append(node)
    return found
