"""Tubes that a list has only in S235 must not be designed as S355."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import replace

from kingpost.errors import InputError
from kingpost.formats.definitions import Definitions
from kingpost.formats.schema import ProjectFile
from kingpost.model import Model
from kingpost.sections import Section


def with_grades_compared(model: Model, file: ProjectFile, definitions: Definitions) -> Model:
    """With a warning for a grade that is not known, or is one of several.

    Raises:
        InputError: If a group may take a size that is listed only in a weaker steel than the group's.
    """
    doubts = [
        doubt
        for group, offered in (model.catalogues.items() if definitions.names_grades else ())
        for names in (file.design.stock, definitions.source_of(offered))
        if names
        for doubt in _compared(model, group, definitions, names, offered)
    ]
    return replace(model, warnings=(*model.warnings, *dict.fromkeys(doubts))) if doubts else model


def _compared(
    model: Model, group: str, definitions: Definitions, names: tuple[str, ...], offered: Collection[Section]
) -> Iterator[str]:
    steels = [each for index in model.groups[group] if (each := model.members[index].material).steps]
    grades = definitions.grades_in(names)
    listed = [grades[each] for each in offered if each in grades]
    for steel in dict.fromkeys(steels):
        for grade in (each for each in listed if each.fy < steel.steps[0].fy):
            raise InputError(
                f"{grade.said}, but the group {group!r} is of {steel.name}: give it the listed steel as its material, "
                "or remove those sizes"
            )
        if unknown := next((each for each in listed if math.isnan(each.fy)), None):
            yield f"{unknown.said}, which is no grade that Kingpost knows: is it as strong as {steel.name}?"
        if mixed := next((each for each in listed if each.surely < steel.steps[0].fy), None):
            yield f"{mixed.said}, and the list names a stronger grade too: can each size be had in {steel.name}?"
