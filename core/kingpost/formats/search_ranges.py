"""The [optimise] and [sweep] tables: the values that a search may give the parameters of the project's form."""

from __future__ import annotations

from dataclasses import fields
from typing import Any, Union, get_args

from kingpost.design.bracing.grid import swept_values
from kingpost.design.ranges import Range
from kingpost.errors import InputError
from kingpost.formats.definitions import Definitions
from kingpost.formats.parametric import FORMS, form_key
from kingpost.formats.places import PlacedError, at, each_placed, shown
from kingpost.formats.schema import FRAME_CHOICES, ProjectFile, given
from kingpost.formats.structuring import reader_of, rekeyed
from kingpost.formats.values import Angle, Count, ForceSize, Length, Number, matching
from kingpost.model.limits import require_at_most

Values = Union[Range, tuple[Any, ...]]

_MOST_LISTED = 1000
# In m. A search would only rule out, one by one, the shapes with such a length.
_LONGEST = 500
_ENDS = ("from", "to", "step")
_SWEPT = {"bay_width": Length, "total_wind": ForceSize}


def read_ranges(file: ProjectFile, definitions: Definitions) -> dict[str, Values]:
    if not file.optimise:
        return {}
    form = form_key(file)
    with at("optimise"):
        if form is None:
            tables = ", ".join(f"[{key}]" for key in FORMS)
            raise InputError(f"Only the parameters of a form ({tables}) can be searched: remove this table")
        kinds = kinds_of(getattr(file, form))
        typed = rekeyed(file.optimise, lambda key: matching(f"key of [{form}]", key, kinds))
        for key in typed if form == "frame" else ():
            if key not in FRAME_CHOICES:
                raise PlacedError(f"This cannot be searched: a [frame] can be over {', '.join(FRAME_CHOICES)}", key)
        ranges = dict(zip(typed, each_placed(lambda key: _values(typed[key], kinds[key]), zip(typed, typed))))
        for key in (key for key in ranges if kinds[key] is Length):
            with at(key):
                _require_metres(ranges[key])
        with at("material"):
            for name in ranges.get("material", ()):  # type: ignore[union-attr]
                definitions.material(name)
    return ranges


def read_sweep(file: ProjectFile) -> dict[str, tuple[float, ...]]:
    swept = {}
    for key, value in given(file.sweep).items():
        with at("sweep", key):
            if file.frame is None:
                raise InputError("Only a [frame] has bracing schemes to sweep: remove this table")
            swept[key] = swept_values(key, _values(value, _SWEPT[key]))
    return swept


def kinds_of(table: Any) -> dict[str, Any]:
    """The type of each key of a form's table, without its Optional."""
    return {key.name: get_args(key.type)[0] if key.default is None else key.type for key in fields(table)}


def _values(value: Any, kind: Any) -> Values:
    read = reader_of(kind)
    if isinstance(value, list):
        if not value:
            raise InputError("The list is empty: give the values to try, or leave the key out")
        require_at_most(len(value), _MOST_LISTED, "values", "give fewer, or a range")
        values = each_placed(read, enumerate(value))
        return tuple(each for index, each in enumerate(values) if each not in values[:index])
    if kind not in (Length, Number, Count, ForceSize, Angle):
        raise InputError(f"Expected a list of the values to try, in [brackets], not {shown(value)}")
    if not isinstance(value, dict):
        raise InputError(f"Expected {{ from = 1, to = 2, step = 0.5 }} or a list of values, not {shown(value)}")
    typed = rekeyed(value, lambda key: matching("key", key, _ENDS))
    for end in _ENDS[:2]:
        if end not in typed:
            raise InputError(f"The key {end!r} is missing: add it")
    ends = dict(zip(typed, each_placed(read, typed.items())))
    return Range(ends["from"], ends["to"], ends.get("step", 1 if kind is Count else None))


def _require_metres(lengths: Values) -> None:
    longest = lengths.high if isinstance(lengths, Range) else max(lengths)
    if longest > _LONGEST:
        raise InputError(f"The search reaches {longest:g} m: is it in m?")
