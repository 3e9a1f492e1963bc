"""One part as an NC1 file."""

from __future__ import annotations

from kingpost.detailing.lying import Lying, lying
from kingpost.detailing.outlines import is_tube
from kingpost.detailing.parts import Bar, Part, Plate
from kingpost.detailing.stamps import stamp_on_face, stamp_on_plate
from kingpost.detailing.unrolling import NOT_PROVED, seam_of, unrolled
from kingpost.detailing.walls import faces_of
from kingpost.drawing.notes import left_open
from kingpost.formats.nc1.blocks import LETTERS, face_contours, hole_block, plate_contour, stamp_block
from kingpost.formats.nc1.header import Job, header_lines, profile_of_bar, profile_of_plate
from kingpost.sections import Shape
from kingpost.sections.extents import is_round
from kingpost.units import mm


def nc1_bytes(part: Part, quantity: int, job: Job) -> bytes:
    lines = _plate(part, quantity, job) if isinstance(part, Plate) else _bar(part, quantity, job)
    return "\r\n".join([*lines, "EN", ""]).encode("ascii")


def _plate(plate: Plate, quantity: int, job: Job) -> list[str]:
    notes = [] if plate.designed else ["Size by rule of thumb, not checked"]
    return [
        *header_lines(job, plate, quantity, profile_of_plate(plate), "", notes),
        *plate_contour(plate.outline),
        *hole_block("v", plate.holes),
        *stamp_block(stamp_on_plate(plate), plate.mark),
    ]


def _bar(bar: Bar, quantity: int, job: Job) -> list[str]:
    laid, comment = lying(bar), ""
    notes = ["Shape not known: shown as a rod"] if bar.section.shape == Shape.GENERIC else []
    if bar.section.shape == Shape.CHANNEL:  # the header has no line for a lip
        notes.append(f"Lips {bar.section.lip / mm:g} overall")
    notes += left_open([bar]) + ["Slots have no clearance for their plates"] * bool(bar.slots and is_tube(bar.section))
    if not is_round(bar.section):
        faces = faces_of(laid)
    elif _is_only_sawn(laid):
        faces = []
    else:
        faces = [unrolled(laid)]
        comment = f"{NOT_PROVED}. Seam at the {'front' if seam_of(laid) else 'bottom'}, y anticlockwise from the start"
        notes.append("Unrolling not proved: cut a trial piece")
    lines = header_lines(job, bar, quantity, profile_of_bar(bar, laid), comment, notes)
    lines += [line for face in faces for line in face_contours(face)]
    lines += [line for face in faces for line in hole_block(LETTERS[face.name], face.holes)]
    return lines + (stamp_block(stamp_on_face(faces[0], bar.mark), bar.mark) if faces else [])


def _is_only_sawn(laid: Lying) -> bool:
    """Whether it is a rod that the header describes in full."""
    plain = all(end.kind in ("square", "mitre") for end in laid.ends)
    return laid.section.shape != Shape.CHS and plain and not laid.slots and not laid.holes
