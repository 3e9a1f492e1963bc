"""What a single-part drawing says in words."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from kingpost.detailing.contours import is_circle
from kingpost.detailing.cuts import End
from kingpost.detailing.finishes import GALVANISED, is_galvanised
from kingpost.detailing.lying import Lying, Prism
from kingpost.detailing.outlines import is_tube
from kingpost.detailing.parts import Bar, Hole, Part, Plate
from kingpost.detailing.sawing import Cut, twist_between
from kingpost.detailing.templates import END_NAMES
from kingpost.drawing.figures import Figures
from kingpost.drawing.plate_figure import MOST_CORNERS
from kingpost.legible import some_names
from kingpost.sections import Shape
from kingpost.units import mm

_MOST_PIECES = 6


def summary_of(parts: Sequence[Part], pieces: Sequence[str], figures: Figures) -> list[str]:
    """What it is cut from, and then what it is for."""
    part = parts[0]
    if isinstance(part, Plate):
        sizes = " × ".join(map(figures.length, sorted(part.size)))
        shape = f"Ø{figures.size(part.size[0])}" if is_circle(part.outline) else sizes
        stock = f"PL {figures.size(part.thickness)} × {shape}"
    else:
        stock = f"{part.profile} × {figures.length(part.length)}"
    roles = " and ".join(sorted({each.role for each in parts})).capitalize()
    mass = f"{figures.mass(part.mass)} {figures.mass_unit} each"
    return [f"{stock}, {part.material.name}, {mass}", f"{roles} in {some_names(pieces, _MOST_PIECES)}"]


def plate_notes(parts: Sequence[Part], figures: Figures) -> list[str]:
    plates = [each for each in parts if isinstance(each, Plate)]
    plate, notes = plates[0], _holes(plates[0].holes, figures)
    reaches = [math.dist(hole[:2], [size / 2 for size in plate.size]) for hole in plate.holes]
    if is_circle(plate.outline) and len(reaches) > 2 and max(reaches) - min(reaches) < 0.1 * mm:
        notes[-1] += f" on a circle of Ø{figures.size(2 * reaches[0])}"
    if len(plate.outline) > MOST_CORNERS:
        notes.append(f"Take the outline from plates/{plate.mark}.dxf")
    return notes + ([] if all(each.designed for each in plates) else ["Size by rule of thumb, not checked"])


def bar_notes(
    bar: Bar, laid: Lying, cuts: tuple[list[Cut], list[Cut]], templates: Sequence[str], figures: Figures
) -> list[str]:
    """`templates` has a name, or nothing, for each end."""
    notes = [
        f"{name.capitalize()}: {_end(end, own, figures)}" + (f"; template {template}" if template else "")
        for name, end, own, template in zip(END_NAMES, laid.ends, cuts, templates)
    ]
    notes = ["Both ends square"] if all(cut.kind == "square" for end in cuts for cut in end) else notes
    twist = twist_between(*cuts)
    between = "ends" if all(len(end) == 1 for end in cuts) else "ends' steepest cuts"
    notes += [] if twist is None else [f"Twist between the {between}: {figures.angle(twist)}"]
    notes += [each + ", through both walls" * is_tube(bar.section) for each in _holes(laid.holes, figures)]
    notes += _folds(bar, figures) if bar.section.shape == Shape.CHANNEL else []
    if is_tube(bar.section):
        slots = Counter(_slot(slot, laid, figures) for slot in laid.slots)
        notes += [f"{_number(count, 'slot')} {words}" for words, count in slots.items()]
        notes += ["Slots are as wide as their plates: add clearance, within the detail's limit"] if slots else []
    elif laid.slots:
        notes.append(_number(len(laid.slots), "notch"))
    if any(bar.bow):
        notes.append("Cut straight; sprung to the camber as it is assembled")
    return notes + (["Shape not known: drawn as a rod of the same area"] * (bar.section.shape == Shape.GENERIC))


def _folds(bar: Bar, figures: Figures) -> list[str]:
    s = bar.section
    bends = f"four bends of 90°, inside radius {figures.size(s.inner_radius)}"
    strip = f"Strip {figures.length(s.area / s.wall)} wide on its mid-line, core {figures.size(s.wall)} thick"
    return [f"{strip}; {bends}", *[GALVANISED] * is_galvanised(bar)]


def is_central(slot: Prism, laid: Lying) -> bool:
    """Whether it goes through the top and the bottom, on their middle line."""
    return slot.rear > 0 and abs(slot.rear + slot.front - laid.width) < 0.1 * mm


def _slot(slot: Prism, laid: Lying, figures: Figures) -> str:
    width = min(slot.front - slot.rear, float(np.ptp(slot.outline[:, 1])))
    start, end = np.clip([slot.outline[:, 0].min(), slot.outline[:, 0].max()], 0, laid.length).tolist()
    place = " at an end" if start == 0 or end == laid.length else ""
    length = f" × {figures.length(end - start)} long" if place else ""
    return f"{figures.size(width)} wide{length}{place}" + (", on the centre line" if is_central(slot, laid) else "")


def _end(end: End, cuts: list[Cut], figures: Figures) -> str:
    words = [
        cut.kind
        + (f" {figures.angle(cut.angle)}" if cut.angle else "")
        + (f" on Ø{figures.size(2 * cut.radius)}" if cut.radius else "")
        for cut in cuts
    ]
    return " + ".join(words) + (", as a notch" if end.kind == "notch" and len(cuts) > 1 else "")


def _holes(holes: Sequence[Hole], figures: Figures) -> list[str]:
    sizes = Counter(figures.size(hole.diameter) for hole in holes)
    return [f"{_number(count, 'hole')} Ø{size}" for size, count in sizes.items()]


def _number(count: int, thing: str) -> str:
    return f"{count} {thing}" + ("" if count == 1 else "es" if thing.endswith("ch") else "s")
