"""What a project file may say, but its other keys show to be more likely a slip in units."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from typing import Annotated, Any, get_args, get_origin

from kingpost.errors import InputError
from kingpost.formats import rate_values, values
from kingpost.formats.parametric import form_key
from kingpost.formats.places import at
from kingpost.formats.schema import ProjectFile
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
_LIGHTEST_STEEL = 7000
_OF_ANY = {"density": Usual(float, "kg/m³", low=100)}
_OF_STEEL = {key: Usual(float, "MPa", low) for key, low in (("E", 500), ("G", 200), ("fy", 100), ("fu", 100))}
_IN_KSI = (("E", 29_000), ("E", 29_500), ("G", 11_200))
# No shape has a polar moment below A²/2π. One in cm⁴ beside an area in mm² is 10,000 times too small.
_LEAST_SPREAD = 0.02


def require_usual_materials(data: dict[str, Any], file: ProjectFile) -> None:
    """What weighs as much as steel is taken for steel, whose constants in GPa or ksi would read as another material."""
    for (name, material), typed in zip(file.materials.items(), (_entry(data, "materials") or {}).values()):
        is_steel = material.density is None or material.density > _LIGHTEST_STEEL
        for key, usual in (_OF_STEEL if is_steel else _OF_ANY).items():
            with at("materials", name, key):
                usual.require(value := _entry(typed, folded(key)) or 0)
                if is_steel and (key, value) in _IN_KSI:
                    raise InputError(f"{value:g} is that of steel in ksi: is it in MPa? Write its unit in quotes")


def likely_slips(data: dict[str, Any], file: ProjectFile) -> Iterator[str]:
    """`data` is the file as parsed, and `file` the same once it has been read without fault."""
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
