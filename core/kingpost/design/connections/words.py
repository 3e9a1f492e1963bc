"""What a connection is called, and what its maker must know."""

from __future__ import annotations

from collections.abc import Iterator

from kingpost.codes.bolted import Grade
from kingpost.design.connections.detail import Detail, Kind
from kingpost.design.connections.ends import SLOT_PLAY
from kingpost.model import Model
from kingpost.model.framing import Site
from kingpost.rules.quantities import MILLIMETRES
from kingpost.sections import Shape

RODS_PASS = "Both rods run through, side by side. Nothing joins them, and no turnbuckle may lie at the crossing."
_TAKE_UP = (
    "Take-up is not designed. The rod is checked on its whole section, and a thread cut in it is weaker: the "
    "turnbuckle and its threads must be chosen for the rod's force. The rod's steel must be weldable."
)


def assumptions_of(model: Model, of_code: str) -> Iterator[str]:
    """Only of the kinds of brace that the frame has."""
    shapes = {member.section.shape for member, bolted in zip(model.members, model.bolted) if bolted and member.section}
    yield (
        "Bolts are not preloaded, and their threads are in the shear planes. "
        "The slip in their holes is not in the drift."
    )
    yield of_code
    if shapes & {Shape.CHS, Shape.RHS}:
        yield (
            "A tube is slotted and welded to a tongue plate as thick as its gusset. In compression the two are checked "
            "as free to sway, with the moment from their lap. That moment is left out in tension."
        )
    if Shape.ROD in shapes:
        yield (
            "A rod is welded in a slot of a tongue plate as thick as its gusset, in tension only. The moment from "
            "their lap is left out, and its turnbuckle and threads are not designed."
        )
    if shapes & {Shape.ANGLE, Shape.DOUBLE_ANGLE}:
        yield "An angle has its centroid on the brace's axis. The moment from its bolts being off it is left out."
    yield (
        "A corner gusset shares its force by the uniform force method. The beam-to-column joint and the base must "
        "carry what it passes to them. A gusset may stand off the plane of the webs by up to its thickness."
    )


def type_of(site: Site, kind: Kind, detail: Detail) -> str:
    brace = detail.brace
    bar = "flat" if brace.is_flat else "angle" if brace.is_angle else "double angle"
    name = "rod in a slotted tongue" if kind.rod else "slotted tube" if kind.tongue else bar
    covers = " with cover plates" if kind.covers else ""
    return f"{name}{'s' if kind.crossing else ''}{covers} on {plate_of(site)}"


def plate_of(site: Site) -> str:
    if site.through:
        return "a crossing plate"
    if site.column:
        return "a corner gusset" if site.beam else "a base gusset" if site.on_ground else "a column gusset"
    return "a beam gusset" if site.beam else "a foundation gusset"


def bolting_of(grade: Grade, kind: Kind, detail: Detail) -> str:
    bolts = detail.end.bolts
    text = f"{bolts.number:g} {'× ' if grade.inches else ''}{grade.size_name(bolts.diameter)} {grade.name}"
    lines = f" in {bolts.lines:g} lines" if bolts.lines > 1 else ""
    return text + lines + (", on each side of the joint" if kind.covers else "")


def details_of(site: Site, kind: Kind, detail: Detail) -> Iterator[str]:
    if kind.rod:
        yield f"The slot in the tongue is at most {MILLIMETRES.show(SLOT_PLAY)} wider than its rod."
        yield _TAKE_UP
    elif kind.tongue:
        yield f"Each slot is at most {MILLIMETRES.show(SLOT_PLAY)} wider than its plate."
    if kind.crossing:
        yield (
            "The crossing plate passes through slots in the continuous tube, and is welded to it on both sides."
            if kind.tongue
            else "One bolt holds the crossing plate to the continuous brace."
        )
    elif detail.place.on_flat and not site.beam:
        yield "The base plate must reach under the whole gusset, and be of a steel no weaker. It is not designed here."
    elif site.beam and site.column:
        yield "The gusset is welded to the beam and to the column, so one of those welds is made on site."
    elif not site.on_ground:
        member = "beam" if site.beam else "column"
        yield f"The {member} must be held against twisting and moving sideways at the gusset."
    if detail.place.shared:
        yield "This gusset and its neighbour are the halves of one plate: cut them in one piece."
    if detail.end.bolts.rows == 1 and detail.end.bolts.planes == 1:
        yield "The bolt has a washer under its head as well as under its nut."
    if not kind.tongue and detail.brace.is_double_angle:
        yield "The packs and bolts that join the two angles along their length are not counted here."
