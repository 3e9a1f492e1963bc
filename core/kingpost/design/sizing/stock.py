"""Every section that a model's members may take, with its steel, as one table."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from kingpost.design.criteria import Criteria
from kingpost.design.practical import allowed, depth_lies_across
from kingpost.design.preparing import sections_of
from kingpost.errors import InputError
from kingpost.model import Model
from kingpost.sections import Material, Section
from kingpost.sections.arrays import Properties

_MOST_REMEMBERED = 64

Sections = tuple[Section, ...]

# A search of shapes makes thousands of models from the same catalogues. Each entry keeps its sections alive, so
# that their ids stay theirs.
_remembered: dict[object, tuple[Sections, Sections, Properties]] = {}


class Stock:
    """A member's rows follow one another, in the order of its group's catalogue.

    Attributes:
        listed: Each sized group's catalogue, without repeats and without what the practical limits forbid.
        first_row: For each member.

    Raises:
        InputError: If a member has neither a section nor a catalogue, or the limits leave a group no section.
    """

    def __init__(self, model: Model, criteria: Criteria) -> None:
        if any(member.section is None and member.group not in model.catalogues for member in model.members):
            sections_of(model.with_sections({group: each[0] for group, each in model.catalogues.items()}))
        self._model = model
        self._blocks: list[tuple[Sections, Material]] = []
        starts: dict[object, int] = {}
        listed, tables, first_rows, rows = {}, [], [], 0
        for member in model.members:
            sized = member.group in model.catalogues
            key = (member.group if sized else member.section, member.material)
            if key not in starts:
                if sized:
                    sections, table = _allowed(tuple(model.catalogues[member.group]), member.material, criteria)
                    listed[member.group] = sections
                else:
                    assert member.section is not None
                    sections, table = (member.section,), Properties.of([(member.section, member.material)])
                if not sections:
                    raise InputError(
                        f"No section in the catalogue of group {member.group!r} is in the stock and has min_wall: "
                        "widen one of them"
                    )
                starts[key], rows = rows, rows + len(sections)
                self._blocks.append((sections, member.material))
                tables.append(table)
            first_rows.append(starts[key])
        self.listed = [listed[group] for group in model.catalogues]
        self.table, self.first_row = Properties(*map(np.concatenate, zip(*tables))), np.array(first_rows)

    @cached_property
    def identity(self) -> np.ndarray:
        """For each row, a number that it shares with those of the same section and steel."""
        known: dict[object, int] = {}
        pairs = ((section.name, steel.name) for sections, steel in self._blocks for section in sections)
        return np.array([known.setdefault(pair, len(known)) for pair in pairs])

    @cached_property
    def _turned(self) -> np.ndarray:
        return depth_lies_across(self._model)

    def one_of_each_kind(self, members: np.ndarray) -> np.ndarray:
        """Members of one kind always have the same section, lying the same way."""
        kinds = zip(self.first_row[members].tolist(), self._turned[members].tolist())
        return np.array(list(dict(zip(kinds, members.tolist())).values()), dtype=int)

    def width_across(self, members: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """Across the truss's plane."""
        return np.where(self._turned[members], self.table.depth[rows], self.table.width[rows])


def _allowed(catalogue: Sections, material: Material, criteria: Criteria) -> tuple[Sections, Properties]:
    key = tuple(map(id, catalogue)), material, criteria.min_wall, criteria.stock and criteria._stocked
    if key not in _remembered:
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        sections = tuple(section for section in dict.fromkeys(catalogue) if allowed(section, criteria))
        _remembered[key] = catalogue, sections, Properties.of([(each, material) for each in sections or catalogue[:1]])
    return _remembered[key][1:]
