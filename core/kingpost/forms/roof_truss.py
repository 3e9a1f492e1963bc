"""Duopitch, monopitch and parallel-chord trusses."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from kingpost.errors import InputError, require_choice, require_plausible
from kingpost.forms.bars import Fabrication, whole_number
from kingpost.forms.plane_truss import plane_truss, tied
from kingpost.forms.splices import spliced
from kingpost.forms.webs import WEBS
from kingpost.model import TOP_CHORD, Model, hold_sideways
from kingpost.rules import in_each_system
from kingpost.rules.quantities import METRES
from kingpost.sections import Material

SHAPES = ("duopitch", "monopitch", "parallel")
FLAT_MONOPITCH = "The roof is flat, although its shape is monopitch: a mid_depth over end_depth would give it a slope."


def roof_truss(
    *,
    span: float,
    end_depth: float,
    panels: int,
    mid_depth: float | None = None,
    shape: str = "duopitch",
    web: str = "pratt",
    braces: str = "pinned",
    material: str | Material = "S355",
    tie_spacing: float | None = None,
    chord_buckling_factor: float = 0.9,
    brace_buckling_factor: float = 0.75,
    splices: Sequence[float] | None = None,
) -> Model:
    """A welded truss in the xz plane, on a pin and a roller under the ends of its level bottom chord.

    Args:
        span: Distance between the bearings, in m.
        end_depth: Depth between chord axes at the ends (at the left end of a monopitch), in m.
        panels: Number of spaces between top-chord nodes.
        mid_depth: Depth at midspan, in m. Left out, the chords are parallel.
        shape: "duopitch", "monopitch" or "parallel".
        web: "pratt", "howe", "warren" or "warren-verticals".
        braces: "pinned" or "rigid" ends. Chords are always continuous.
        material: Steel grade.
        tie_spacing: Greatest distance between the ties that hold the bottom chord sideways, in m.
            Left out, only the bearings hold it.
        chord_buckling_factor: Buckling length over the distance between restraints (EN 1993-1-1, BB.1.3).
        brace_buckling_factor: The same for braces.
        splices: Distances from the left bearing at which both chords may change section, in m.
    """
    require_plausible("span", span, 1, 300, "m")
    require_choice("web", web, WEBS)
    panels = whole_number("panels", panels, 2)
    depths = _depths(shape, end_depth, end_depth if mid_depth is None else mid_depth)

    pattern = WEBS[web](panels, shape == "duopitch" and not math.isclose(depths[0], depths[1]))
    stations = sorted({brace.top for brace in pattern})
    heights = dict(zip(stations, np.interp(np.divide(stations, panels), (0, 0.5, 1), depths).tolist()))
    fabrication = Fabrication(material, braces, chord_buckling_factor, brace_buckling_factor)
    name = in_each_system(lambda: f"{METRES.show(span)} {shape} truss")
    model = plane_truss(name, span, panels, heights, pattern, fabrication)
    if shape == "monopitch":
        model = model._annotated(assumptions=(*model.assumptions, in_each_system(lambda: _slope(span, depths))))
    model = tied(hold_sideways(model, TOP_CHORD, []), span, tie_spacing)
    return spliced(model, span, splices, symmetric=math.isclose(depths[0], depths[2]))


def _slope(span: float, depths: tuple[float, float, float]) -> str:
    left, _, right = depths
    if math.isclose(left, right):
        return FLAT_MONOPITCH
    return (
        f"The top chord rises at {math.degrees(math.atan2(right - left, span)):.3g}° over a level bottom chord, "
        f"from a depth of {METRES.show(left)} on the left to {METRES.show(right)} on the right."
    )


def _depths(shape: str, end_depth: float, mid_depth: float) -> tuple[float, float, float]:
    """Depths at the left end, midspan and the right end."""
    require_choice("shape", shape, SHAPES)
    require_plausible("end_depth", end_depth, 0.1, 50, "m")
    require_plausible("mid_depth", mid_depth, 0.1, 50, "m")
    if shape == "parallel" and not math.isclose(mid_depth, end_depth):
        raise InputError("A parallel-chord truss has one depth: leave mid_depth out or make it equal to end_depth")
    if mid_depth < end_depth and not math.isclose(mid_depth, end_depth):
        raise InputError(
            f"mid_depth ({METRES.show(mid_depth)}) is less than end_depth ({METRES.show(end_depth)}): "
            "the roof must rise"
        )
    return end_depth, mid_depth, 2 * mid_depth - end_depth if shape == "monopitch" else end_depth
