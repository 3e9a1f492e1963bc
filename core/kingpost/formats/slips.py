"""What a project file may say, but its other keys show to be more likely a slip in units."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass
from functools import cache, partial
from typing import Annotated, Any, Union, get_args, get_origin

from kingpost.formats import rate_values, values
from kingpost.formats.parametric import form_key
from kingpost.formats.places import PlacedError, at, fault_in_words
from kingpost.formats.schema import ProjectFile
from kingpost.formats.schema.elements import MaterialTable
from kingpost.formats.search_ranges import kinds_of
from kingpost.formats.usual import Usual
from kingpost.formats.values import folded
from kingpost.model import ASCE_7
from kingpost.rules.wording import US

_MOST_KEYS = 8
_BARE_TEXT = re.compile(r"[\s\d.,eE+−-]*[1-9][\s\d.,eE+−-]*")
_NO_SYSTEM = (
    *(values.Name, values.Names, values.NodePair, values.NodeOrPoint, values.Switch, values.Count, values.Number),
    *(values.NumberPair, values.Fractions, values.Lean, values.Ratio, values.SomeCounts, values.Angle, values.Rotation),
    *(rate_values.PerKilogram, rate_values.PerKilogramByClass, values.Unread, values.Lines),
)
_LIGHTEST_STEEL, _SOFTEST_STEEL = 7000, 150e9
_DENSITY = Usual("kg/m³", low=100)
_OF_STEEL = {key: Usual("MPa", low) for key, low in (("E", 500), ("G", 200), ("fy", 100), ("fu", 100))}
_IN_KSI = (("E", 29_000), ("E", 29_500), ("G", 11_200))
# No shape has a polar moment below A²/2π. One in cm⁴ beside an area in mm² is 10,000 times too small.
_LEAST_SPREAD = 0.02

Place = tuple[Union[str, int], ...]
Question = tuple[Place, str]
Asker = Callable[[Any, Place], Iterator[Question]]


def require_usual_materials(data: dict[str, Any], file: ProjectFile) -> None:
    """Refuses what is taken for steel, and has a modulus in GPa or a strength that no steel has."""
    for name, material, typed in _materials(data, file):
        if _weighs_as_steel(material):
            for key in _OF_STEEL if material.E > _SOFTEST_STEEL else ("E",):
                with at("materials", name, key):
                    _OF_STEEL[key].require(_entry(typed, folded(key)) or 0)


def likely_slips(data: dict[str, Any], file: ProjectFile) -> Iterator[str]:
    """`data` is the file as parsed, and `file` the same once it has been read without fault."""
    yield from _once_for_each_key([*_material_questions(data, file), *_unusual_numbers(data, file)])
    if file.roof and file.roof.actions != ASCE_7 and "mph" in str(_entry(_entry(data, "roof"), "wind_speed")).lower():
        yield (
            "wind_speed is in mph, but the actions are those of EN 1991, which takes it as a 10-minute mean. "
            f'If it is a 3-second gust from ASCE 7, add actions = "{ASCE_7}" to [roof].'
        )
    for name, each in file.sections.items():
        if each.iy and each.iz and each.iy + each.iz < _LEAST_SPREAD * each.area**2:
            yield f"No shape with the area of section {name!r} has so small an iy and iz: are they in mm⁴?"
    if file.design.units == US and (
        keys := list(dict.fromkeys([*_bare_keys(data, ProjectFile, ""), *_bare_ranges(file)]))
    ):
        named = ", ".join(keys[:_MOST_KEYS]) + (", ..." if len(keys) > _MOST_KEYS else "")
        yield f'Numbers with no unit were read as metric, even with units = "US": {named}. Write "90 ft" for feet.'


def _materials(data: dict[str, Any], file: ProjectFile) -> Iterator[tuple[str, MaterialTable, dict[str, Any]]]:
    return zip(file.materials, file.materials.values(), (_entry(data, "materials") or {}).values())


def _weighs_as_steel(material: MaterialTable) -> bool:
    return material.density is None or material.density > _LIGHTEST_STEEL


def _material_questions(data: dict[str, Any], file: ProjectFile) -> Iterator[Question]:
    """Steel's constants in ksi could be those of concrete or timber in MPa."""
    for name, material, typed in _materials(data, file):
        for key, usual in (_OF_STEEL if _weighs_as_steel(material) else {"density": _DENSITY}).items():
            value = _entry(typed, folded(key)) or 0
            if (
                question := usual.asked(value, "is steel's in ksi")
                if (key, value) in _IN_KSI
                else usual.question(value)
            ):
                yield ("materials", name, key), question


def _unusual_numbers(data: dict[str, Any], file: ProjectFile) -> Iterator[Question]:
    for kind, value, place in (
        (ProjectFile, data, ()),
        (values.ForceSize, file.sweep.total_wind or 0, ("sweep", "total_wind")),
    ):
        yield from ask(value, place) if (ask := _asker(kind)) else ()


def _asker(kind: Any) -> Asker | None:
    """None if no value within `kind` has a usual range, so that most of a large model is never visited."""
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is Annotated:
        usual = arguments[-1]
        return partial(_ask_of_value, usual) if isinstance(usual, Usual) else None
    if is_dataclass(kind):
        askers = {folded(key.name): ask for key in fields(kind) if (ask := _asker(key.type))}
        return partial(_ask_of_table, cache(lambda typed: askers.get(folded(typed)))) if askers else None
    ask = next(filter(None, map(_asker, arguments)), None)
    return partial(_ask_of_entries, ask) if ask and origin in (list, dict) else ask


def _ask_of_value(usual: Usual, value: Any, place: Place) -> Iterator[Question]:
    if question := usual.question(value):
        yield place, question


def _ask_of_table(asker_of: Callable[[str], Asker | None], table: dict[str, Any], place: Place) -> Iterator[Question]:
    for key, value in table.items():
        if ask := asker_of(key):
            yield from ask(value, (*place, key))


def _ask_of_entries(ask: Asker, entries: Any, place: Place) -> Iterator[Question]:
    for key, value in entries.items() if isinstance(entries, dict) else enumerate(entries):
        yield from ask(value, (*place, key))


def _once_for_each_key(questions: list[Question]) -> Iterator[str]:
    """A model in other units has the same doubt at every load."""
    alike: dict[tuple[str, str], list[Question]] = {}
    for place, question in questions:
        alike.setdefault((str(place[0]), folded(str(place[-1]))), []).append((place, question))
    for (place, question), *others in alike.values():
        more = f" The same goes for {len(others):,} more." if others else ""
        yield f"{fault_in_words(PlacedError(question, *place))}.{more}"


def _bare_ranges(file: ProjectFile) -> Iterator[str]:
    form = form_key(file)
    for key, kind in kinds_of(getattr(file, form)).items() if form else ():
        yield from _bare_keys(_entry(file.optimise, key), kind, f"optimise.{key}")


def _entry(table: dict[str, Any], key: str) -> Any:
    return next((value for typed, value in table.items() if folded(typed) == key), None)


def _bare_keys(value: Any, kind: Any, key: str) -> Iterator[str]:
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is Annotated:
        if kind not in _NO_SYSTEM and arguments[0] is not str and _is_bare(value):
            yield key
    elif is_dataclass(kind):
        for field in fields(kind):
            if (entry := _entry(value, folded(field.name))) is not None:
                yield from _bare_keys(entry, field.type, field.name)
    elif origin in (list, dict):
        for entry in () if not isinstance(value, origin) else value.values() if origin is dict else value:
            yield from _bare_keys(entry, arguments[-1], key)
    else:
        for alternative in arguments:
            yield from _bare_keys(value, alternative, key)


def _is_bare(value: Any) -> bool:
    """Zero is the same in any unit."""
    if isinstance(value, (list, dict)):
        return any(map(_is_bare, value.values() if isinstance(value, dict) else value))
    return bool(_BARE_TEXT.fullmatch(value)) if isinstance(value, str) else bool(value)
