"""The start of an NC1 file: a comment, and 24 lines in a fixed order. Lengths are in mm, even for US sections."""

from __future__ import annotations

import math
import re
import unicodedata
from typing import NamedTuple

from kingpost.detailing.finishes import is_galvanised
from kingpost.detailing.lying import Lying
from kingpost.detailing.parts import Bar, Part, Plate
from kingpost.detailing.sawing import saw_angles
from kingpost.sections import Shape
from kingpost.sections.extents import is_round
from kingpost.units import mm

_CODES = {
    Shape.CHS: "RO",
    Shape.RHS: "M",
    Shape.I: "I",
    Shape.ANGLE: "L",
    Shape.CHANNEL: "C",
    Shape.ROD: "RU",
    Shape.GENERIC: "RU",
}
_BLOCK_CODE = re.compile(r"ST|EN|BO|SI|AK|IK|PU|KO|SC|TO|UE|PR|KA|IN")
_SPELT = str.maketrans({"×": "x", "Ø": "O", "ø": "o", "Ł": "L", "ł": "l", "ß": "ss", "–": "-", "—": "-", "⁄": "/"})
_LONGEST = 78


class Job(NamedTuple):
    """What all the files of one structure share."""

    order: str
    passed: bool


class Profile(NamedTuple):
    """Lines 8 to 20. `sizes` are the length, height, flange width, flange thickness, web thickness and radius."""

    code: str
    sizes: tuple[float, float, float, float, float, float]
    mass: float
    paint: float
    angles: tuple[float, float, float, float] = (0.0, 0.0, 0.0, 0.0)


def ascii_line(text: str) -> str:
    """Accents are dropped. What is left cannot be taken for a comment or for the start of a block."""
    letters = unicodedata.normalize("NFKD", " ".join(text.split())).translate(_SPELT)
    plain = re.sub(r"[^ -~]", "?", "".join(each for each in letters if not unicodedata.combining(each)))
    plain = plain.lstrip("* ")[:_LONGEST].rstrip()
    return f"{plain}_" if _BLOCK_CODE.fullmatch(plain.upper()) else plain


def profile_of_plate(plate: Plate) -> Profile:
    edges = plate.perimeter * plate.thickness**2 / plate.gross_volume
    sizes = (*plate.size, 0.0, 0.0, plate.thickness, 0.0)
    return Profile("B", sizes, plate.thickness * plate.material.density, 2 + edges)


def profile_of_bar(bar: Bar, laid: Lying) -> Profile:
    """A flat counts as a plate, whose mass and paint are for a square metre."""
    section, angles = laid.section, saw_angles(laid)
    mass, paint = section.area * bar.material.density, section.perimeter or math.pi * laid.height
    if section.shape == Shape.FLAT:
        sizes = (laid.length, laid.height, 0.0, 0.0, laid.width, 0.0)
        return Profile("B", sizes, mass / laid.height, paint / laid.height, angles)
    if is_round(section):
        wall = section.wall if section.shape == Shape.CHS else 0.0
        walls = (wall, wall, 0.0)
    else:
        radius = section.outer_radius if section.shape == Shape.RHS else section.inner_radius
        walls = (section.flange or section.wall, section.wall, radius)
    return Profile(_CODES[section.shape], (laid.length, laid.height, laid.width, *walls), mass, paint, angles)


def header_lines(job: Job, part: Part, quantity: int, profile: Profile, comment: str, notes: list[str]) -> list[str]:
    verdict = "" if job.passed else "NOT PASSED - not for fabrication"
    texts = [*filter(None, [verdict, *[part.role] * (len(notes) + bool(verdict) < 4), *notes]), "", "", ""][:4]
    names = (job.order, part.mark, "1", part.mark, part.material.name, str(quantity), part.profile, profile.code)
    ratios = (profile.mass, 0.0 if is_galvanised(part) else profile.paint, *map(math.degrees, profile.angles))
    fields = [
        *(ascii_line(name) or "-" for name in names),
        *(f"{size / mm:10.2f}" for size in profile.sizes),
        *(f"{round(value, 3) + 0.0:10.3f}" for value in ratios),
        *map(ascii_line, texts),
    ]
    remark = ". ".join(filter(None, [f"Kingpost {part.mark}", verdict, comment]))
    return ["ST", f"** {remark}", *(f"  {field}" for field in fields)]
