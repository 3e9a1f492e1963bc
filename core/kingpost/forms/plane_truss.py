"""A welded truss in the xz plane with a level bottom chord, from its web and the heights of its top chord."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from kingpost.errors import require_plausible
from kingpost.forms.bars import (
    DIAGONALS,
    END_DIAGONALS,
    SPAN_OVER_DEFLECTION,
    STRUTS,
    Fabrication,
    catalogues_of,
    chain,
)
from kingpost.forms.webs import Brace
from kingpost.model import BOTTOM_CHORD, TOP_CHORD, Model, even_positions, hold_sideways
from kingpost.rules import in_each_system
from kingpost.rules.quantities import METRES

UNTIED = "Only the bearings hold the bottom chord sideways."
TIED_EVERY = "Ties hold the bottom chord sideways every"


def plane_truss(
    name: str, span: float, panels: int, heights: Mapping[float, float], web: Sequence[Brace], fabrication: Fabrication
) -> Model:
    """`heights` has every station of the top chord. Where one is zero, the chords share a node."""
    web = sorted(web, key=sum)
    bottom_stations = sorted({0, panels, *(brace.bottom for brace in web)})
    bottom = {station: f"B{index}" for index, station in enumerate(bottom_stations)}
    top = {at: f"T{index}" if heights[at] else bottom[at] for index, at in enumerate(sorted(heights))}
    nodes = {node: (span * station / panels, 0.0, 0.0) for station, node in bottom.items()}
    nodes.update({node: (span * station / panels, 0.0, heights[station]) for station, node in top.items()})

    bars = {TOP_CHORD: chain(top.values()), BOTTOM_CHORD: chain(bottom.values())}
    for group in (DIAGONALS, END_DIAGONALS, STRUTS):
        bars[group] = [(bottom[brace.bottom], top[brace.top]) for brace in web if _group(brace, panels) == group]
    members = fabrication.members(bars)
    return Model(
        nodes=nodes,
        members=members,
        supports={bottom[0]: ("x", "y", "z"), bottom[panels]: ("y", "z")},
        catalogues=catalogues_of(members, ("SHS", "RHS")),
        plane="xz",
        max_displacement=span / SPAN_OVER_DEFLECTION,
        name=name,
        assumptions=(
            "The truss bears on a pin (left) and a roller (right). The building holds both ends upright.",
            fabrication.assumption,
        ),
    )


def tied(model: Model, span: float, tie_spacing: float | None) -> Model:
    """With its bottom chord held sideways by ties, or else by the bearings alone."""
    if tie_spacing is None:
        ties, note = [], UNTIED
    else:
        require_plausible("tie_spacing", tie_spacing, 0.2, 300, "m")
        ties = even_positions(0, span, tie_spacing)
        note = in_each_system(lambda: ties_in_words(ties[1]))
    return hold_sideways(model, BOTTOM_CHORD, ties)._annotated(assumptions=(*model.assumptions, note))


def ties_in_words(spacing: float) -> str:
    return f"{TIED_EVERY} {METRES.show(spacing)}. The ties themselves are not designed here."


def _group(brace: Brace, panels: int) -> str:
    if brace.top == brace.bottom:
        return STRUTS
    return END_DIAGONALS if max(brace) <= 1 or min(brace) >= panels - 1 else DIAGONALS
