"""The tubes that a group is sized from, where the user names none."""

from __future__ import annotations

from kingpost.sections import Material

ROUND, RECTANGULAR = ("CHS",), ("SHS", "RHS")
AMERICAN = HSS, HSS_SQUARE, HSS_ROUND, PIPE = ("HSS",), ("HSS square",), ("HSS round",), ("Pipe",)


def usual_tubes(steel: Material, chords: tuple[str, ...]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The catalogues for chords and for braces. ASTM's steels for tubes are made in American sizes alone."""
    if steel.name == "A53 B":
        return PIPE, PIPE
    if steel.name in ("A500 B", "A500 C", "A1085"):
        # AISC 360 has no rule of its own for a round brace on a rectangular chord.
        return (HSS_ROUND, HSS_ROUND) if chords == ROUND else (HSS, HSS_SQUARE)
    return chords, ROUND
