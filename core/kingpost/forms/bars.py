"""What the forms share: their groups, and members made from pairs of nodes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from kingpost.errors import InputError, require_choice, require_number, require_plausible, wrong_kind
from kingpost.forms.tubes import usual_tubes
from kingpost.model import BOTTOM_CHORD, PINNED, RIGID, TOP_CHORD, Member
from kingpost.model.arguments import require_kind
from kingpost.sections import Material, Section, catalogue, section
from kingpost.sections import material as find_material

DIAGONALS = "diagonals"
END_DIAGONALS = "end diagonals"
STRUTS = "struts"

MOST_PANELS = 200
SPAN_OVER_DEFLECTION = 250

Bars = Mapping[str, Iterable[tuple[str, str]]]
"""For each group, the start and end node of each member."""


class Fabrication(NamedTuple):
    """The steel, and how chords and braces are joined and buckle."""

    material: str | Material
    braces: str
    chord_buckling_factor: float
    brace_buckling_factor: float
    chords: str = "rigid"

    def members(self, bars: Bars) -> tuple[Member, ...]:
        require_choice("braces", self.braces, ("pinned", "rigid"))
        require_plausible("chord_buckling_factor", self.chord_buckling_factor, 0.5, 10)
        require_plausible("brace_buckling_factor", self.brace_buckling_factor, 0.5, 10)
        steel = steel_of(self.material)
        members: list[Member] = []
        for group, pairs in bars.items():
            role, joined, factor = (
                ("chord", self.chords, self.chord_buckling_factor)
                if _is_chord(group)
                else ("brace", self.braces, self.brace_buckling_factor)
            )
            ends, factors = (PINNED, PINNED) if joined == "pinned" else (RIGID, RIGID), (factor, factor)
            members += [
                Member(f"{a}-{b}", a, b, group, steel, None, ends, role, (None, None), factors) for a, b in pairs
            ]
        return tuple(members)

    @property
    def assumption(self) -> str:
        """For a welded truss."""
        return (
            f"Chords are continuous and braces are {self.braces} at their ends. Buckling lengths are "
            f"{self.chord_buckling_factor:g} times the distance between restraints for chords and "
            f"{self.brace_buckling_factor:g} times the length for braces."
        )


def steel_of(material: str | Material) -> Material:
    require_kind("A material", material, (str, Material), "a Material or the name of a grade, such as 'S355'")
    return find_material(material) if isinstance(material, str) else material


def catalogues_of(members: Sequence[Member], chords: Sequence[str]) -> dict[str, tuple[Section, ...]]:
    """The named catalogues for the chords and round tubes for the rest, or what stands for them in an ASTM steel."""
    for_chords, for_braces = map(listed_in, usual_tubes(members[0].material, tuple(chords)))
    groups = dict.fromkeys(member.group for member in members)
    return {group: for_chords if _is_chord(group) else for_braces for group in groups}


@cache
def listed_in(names: tuple[str, ...]) -> tuple[Section, ...]:
    """Hashing the sections would take a third of the time in which a truss is made."""
    return sections_named(names)


def sections_named(names: str | Section | Iterable[str | Section]) -> tuple[Section, ...]:
    """The sections of a mix of catalogues and single sections, each once."""
    if not isinstance(names, (str, Section, Iterable)):
        raise wrong_kind("Sections", "a name or a list, such as 'IPE' or ['IPE 200', 'IPE 300']", names)
    found: list[Section] = []
    for entry in [names] if isinstance(names, (str, Section)) else names:
        if isinstance(entry, Section):
            found.append(entry)
        else:
            require_kind("Each section", entry, str, "a Section or a name, such as 'IPE 300'")
            found += [section(entry)] if is_one_section(str(entry)) else catalogue(entry)
    return tuple(dict.fromkeys(found))


def is_one_section(name: str) -> bool:
    """Rather than a catalogue, of which only those of back-to-back pairs have a digit, and that first."""
    return any(map(str.isdigit, name.strip()[1:]))


def chain(nodes: Iterable[str]) -> list[tuple[str, str]]:
    names = list(nodes)
    return list(zip(names, names[1:]))


def whole_number(name: str, value: float, least: int, most: int = MOST_PANELS) -> int:
    require_number(name, value)
    if not least <= value <= most or value != int(value):
        raise InputError(f"{name} must be a whole number from {least} to {most}, not {value:g}")
    return int(value)


def _is_chord(group: str) -> bool:
    return group in (TOP_CHORD, BOTTOM_CHORD)
