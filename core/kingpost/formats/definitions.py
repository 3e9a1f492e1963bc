"""What the names of materials, sections and catalogues stand for in one project."""

from __future__ import annotations

import difflib
import math
from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING

from kingpost.errors import InputError
from kingpost.formats.named_files import drawing_path, is_size_list
from kingpost.formats.places import at, shown
from kingpost.formats.schema import ProjectFile, given
from kingpost.formats.values import folded
from kingpost.forms.bars import is_one_section
from kingpost.sections import Material, Section, catalogue, custom_material, generic_section, material, section

if TYPE_CHECKING:
    from kingpost.formats.tables.listed_grades import ListedGrade

DEFAULT_MATERIAL = "S355"


class Definitions:
    """The file's own [materials] and [sections], and behind them the built-in ones."""

    def __init__(self, file: ProjectFile, folder: Path) -> None:
        self._folder = folder
        self._materials: dict[str, Material] = {}
        self._sections: dict[str, Section] = {}
        for name, constants in file.materials.items():
            with at("materials", name):
                self._materials[name] = custom_material(name, **given(constants))
        for name, properties in file.sections.items():
            with at("sections", name):
                self._sections[name] = generic_section(name, **given(properties))
        self._catalogues: dict[tuple[str, ...], tuple[Section, ...]] = {}
        self._rows: dict[str, list[tuple[Section, ListedGrade | None]]] = {}
        self._grades: dict[tuple[str, ...], dict[Section, ListedGrade]] = {}
        self._own_materials = {folded(name): name for name in self._materials}
        self._own_sections = {folded(name): name for name in self._sections}

    def material(self, name: str) -> Material:
        if name in self._materials:
            return self._materials[name]
        try:
            grade = material(name)
        except InputError as error:
            raise _or_misspelt(error, "material", name, self._materials) from None
        _require_no_twin(name, grade.name, self._own_materials, "materials")
        return grade

    def section(self, name: str) -> Section:
        if name in self._sections:
            return self._sections[name]
        try:
            standard = section(name)
        except InputError as error:
            raise _or_misspelt(error, "section", name, self._sections) from None
        _require_no_twin(name, standard.name, self._own_sections, "sections")
        return standard

    def catalogue(self, names: tuple[str, ...]) -> tuple[Section, ...]:
        """The sections of a mix of catalogues, lists of sizes and single sections, each once, in the order given."""
        if not names:
            raise InputError("The list is empty: name a catalogue such as 'CHS', or some sections")
        if names not in self._catalogues:
            listed = (entry for name in dict.fromkeys(names) for entry in self._listed(name))
            self._catalogues[names] = tuple(dict.fromkeys(listed))
        return self._catalogues[names]

    @property
    def names_grades(self) -> bool:
        return any(grade for rows in self._rows.values() for _, grade in rows)

    def source_of(self, sections: Collection[Section]) -> tuple[str, ...]:
        """The names that `catalogue` made into these sections, if it did. A form may have left some out."""
        wanted = set(sections)
        fitting = (
            (each is not sections, len(each), names) for names, each in self._catalogues.items() if wanted <= set(each)
        )
        return min(fitting, default=(True, 0, ()))[-1]

    def grades_in(self, names: tuple[str, ...]) -> dict[Section, ListedGrade]:
        """The strongest of each size, of those that these names offer only with a grade."""
        if names not in self._grades:  # a search asks for each group of each shape
            self._grades[names] = self._strongest(names)
        return self._grades[names]

    def _strongest(self, names: tuple[str, ...]) -> dict[Section, ListedGrade]:
        rows = [row for name in names for row in self._rows.get(name) or [(each, None) for each in self._listed(name)]]
        free = {each for each, grade in rows if grade is None}
        graded = [(each, grade) for each, grade in rows if grade and each not in free]
        return dict(sorted(graded, key=lambda row: (math.isnan(row[1].fy), row[1].fy)))

    def _listed(self, name: str) -> tuple[Section, ...]:
        if name not in self._sections and is_size_list(name):
            from kingpost.formats.size_list import read_listed

            rows = self._rows[name] = read_listed(drawing_path(self._folder, name))
            return tuple(each for each, _ in rows)
        if name in self._sections or is_one_section(name):
            return (self.section(name),)
        try:
            sections = catalogue(name)
        except InputError as error:
            raise _or_misspelt(error, "section", name, self._sections) from None
        for entry in sections:
            _require_no_twin(entry.name, entry.name, self._own_sections, "sections")
        return sections


def _or_misspelt(error: InputError, kind: str, name: str, own: Collection[str]) -> InputError:
    """A name that is not built in may be a slip for one of the file's own."""
    by_folded = {folded(known): known for known in own}
    nearest = difflib.get_close_matches(folded(name)[:100], by_folded, n=1)
    return InputError(f"Unknown {kind} {shown(name)}: did you mean {by_folded[nearest[0]]!r}?") if nearest else error


def _require_no_twin(typed: str, built_in: str, own: dict[str, str], table: str) -> None:
    twin = own.get(folded(typed)) or own.get(folded(built_in))
    if twin is not None:
        raise InputError(f"{typed!r} could be the built-in one or {twin!r} of [{table}]: give yours another name")
