"""The kinds of value in a project file. Each type carries the function that reads it."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Annotated, Any, Union

from kingpost.errors import InputError, suggestion
from kingpost.formats.places import each_placed, shown
from kingpost.formats.quantities import Measure
from kingpost.formats.usual import Usual
from kingpost.model import FREEDOMS, SUPPORTS, Vector
from kingpost.spelling import plain
from kingpost.units import MPa, deg, kN, kNm, kPa, mm

_HALF_CHARACTER = re.compile("[\ud800-\udfff]")

_USUAL_LEAN, _GREATEST_LEAN = 1 / 200, 1 / 20
AT_NODES = "nodes"

_number = Measure("a number")
_small_length = Measure("a length", ("mm", "m", "in"), mm)
read_angle = Measure("an angle", ("degrees", "rad"), deg)
turning_stiffness = Measure("a rotational stiffness", ("kNm/rad", "kNm/deg", "kip ft/rad"), kNm)
read_length = Measure("a length", ("m", "mm", "ft", "in"))
_force = Measure("a force", ("kN", "N", "kip", "lbf"), kN)
_line_load = Measure("a line load", ("kN/m", "N/mm", "klf", "plf"), kN)
# In kN and kNm: about what the heaviest rolled section can take.
_HEAVIEST = 15_000


def folded(word: str) -> str:
    """What keys and enumerated values are compared by."""
    return plain(word).strip().lower()


def group_key(name: str) -> str:
    """What layers, and the groups of a form or a drawing, are compared by."""
    return " ".join(plain(name).replace("_", " ").lower().split())


def read_name(value: Any) -> str:
    """Text, or a whole number standing for its digits."""
    if type(value) is str and value.isascii() and (name := value.strip()):
        return name
    if type(value) is int and value.bit_length() <= 64:
        return str(value)
    if not isinstance(value, str) or not value.strip() or _HALF_CHARACTER.search(value):
        raise InputError(f"Expected some text in quotes, not {shown(value)}")
    return value.strip()


@dataclass(frozen=True)
class OneOf:
    """Reads one of a few words, in any letter case."""

    words: tuple[str, ...]

    def __call__(self, value: Any) -> str:
        if value in self.words:
            return value
        if type(value) not in (str, int):
            raise InputError(f"Expected one of {', '.join(map(repr, self.words))}, not {shown(value)}")
        return matching("value", read_name(value), self.words)


class Standard(OneOf):
    """Reads the name of a standard, however it is spaced. It suggests none: the nearest may be another edition."""

    def __call__(self, value: Any) -> str:
        for word in self.words:
            if re.sub(r"[\s-]", "", folded(str(value))) == folded(word).replace("-", ""):
                return word
        raise InputError(f"Expected one of {', '.join(map(repr, self.words))}, not {shown(value)}")


def matching(kind: str, word: str, known: Collection[str]) -> str:
    """The known word that differs from `word` in letter case at most."""
    for candidate in known:
        if folded(candidate) == folded(word):
            return candidate
    raise unknown(kind, word, known)


def unknown(kind: str, word: str, known: Collection[str]) -> InputError:
    return InputError(f"Unknown {kind} {shown(word)}: {suggestion(word[:100], known)}")


def grade_of(grades: tuple[str, ...]) -> Callable[[Any], str]:
    """Reads 8.8 as well as "8.8" and "8,8"."""
    return lambda value: OneOf(grades)(str(value).replace(",", ".") if type(value) in (float, str) else value)


def _switch(value: Any) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"Expected true or false, without quotes, not {shown(value)}")
    return value


def _count(value: Any) -> int:
    number = _number(value)
    if not number.is_integer():
        raise InputError(f"Expected a whole number, not {shown(value)}")
    return int(number)


def _several(read: Callable[[Any], Any], count: int, wanted: str, *, or_one: bool = False) -> Callable[[Any], Any]:
    def read_all(value: Any) -> tuple[Any, ...]:
        if or_one and not isinstance(value, list):
            return (read(value),) * count
        if not isinstance(value, list) or len(value) != count:
            raise InputError(f"Expected {wanted}, not {shown(value)}")
        return tuple(map(read, value))

    return read_all


def _vector(measure: Measure) -> Callable[[Any], Any]:
    return _several(measure, 3, f"three values [x, y, z] in {measure.units[0]}")


_point = _vector(read_length)


def _names(value: Any) -> tuple[str, ...]:
    return tuple(map(read_name, value if isinstance(value, list) else [value]))


def _lengths(value: Any) -> tuple[float, ...]:
    if not isinstance(value, list):
        raise InputError(f"Expected a list of lengths in m, as in [10, 30], not {shown(value)}")
    return tuple(each_placed(read_length, enumerate(value)))


def _one_or_more(read: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda value: tuple(each_placed(read, enumerate(value))) if isinstance(value, list) else (read(value),)


def _freedoms(value: Any) -> tuple[str, ...]:
    if isinstance(value, str) and folded(value) in SUPPORTS:
        return SUPPORTS[folded(value)]
    if not isinstance(value, list) or not value:
        raise InputError(f"Expected 'fixed', 'pinned' or the held freedoms, as in ['y', 'z'], not {shown(value)}")
    held = tuple(map(OneOf(FREEDOMS), value))
    if len(set(held)) < len(held):
        raise InputError("A freedom is listed twice: was another one meant?")
    return held


def _node(value: Any) -> str | tuple[float, ...]:
    if not isinstance(value, list):
        return read_name(value)
    if len(value) not in (2, 3):
        raise InputError(f"Expected a node's name, or its two or three coordinates in m, not {shown(value)}")
    return tuple(map(read_length, value))


def _lines(value: Any) -> tuple[tuple[Vector, Vector, str], ...]:
    if not isinstance(value, list):
        raise InputError(f"Expected a list of lines, as in [[[0, 0, 0], [4, 0, 3], 'web']], not {shown(value)}")
    return tuple(each_placed(_line, enumerate(value)))


def _line(value: Any) -> tuple[Vector, Vector, str]:
    if not isinstance(value, list) or len(value) not in (2, 3):
        raise InputError(f"Expected two points, followed at most by a group's name, not {shown(value)}")
    return _point(value[0]), _point(value[1]), group_key(read_name(value[2])) if value[2:] else ""


def _lean(value: Any) -> float:
    return _USUAL_LEAN * value if isinstance(value, bool) else _ratio(value, " or true")


def _ratio(value: Any, also: str = "") -> float:
    one_in = re.fullmatch(r"\s*1\s*[/:]\s*([1-9]\d{0,5})\s*", value) if isinstance(value, str) else None
    try:
        lean = 1 / int(one_in[1]) if one_in else _number(value)
    except InputError:
        lean = -1
    if not 0 <= lean <= _GREATEST_LEAN:
        raise InputError(f'Expected a ratio of 1/20 or less, not {shown(value)}: write "1/200" or 0.005{also}')
    return lean


def _spacing(value: Any) -> float | str:
    return AT_NODES if isinstance(value, str) and folded(value) == AT_NODES else read_length(value)


Name = Annotated[str, read_name]
Names = Annotated[tuple[str, ...], _names]
Switch = Annotated[bool, _switch]
Count = Annotated[int, _count]
Number = Annotated[float, _number]

Length = Annotated[float, read_length]
Lengths = Annotated[tuple[float, ...], Usual("m", high=500).only(_lengths)]
SmallLength = Annotated[float, _small_length]
# For a length that would be lost if it were typed in m.
Millimetres = Annotated[float, _small_length, Usual("mm", low=0.5)]
ForceSize = Annotated[float, _force, Usual("kN", high=_HEAVIEST)]
Area = Annotated[float, Measure("an area", ("mm²", "cm²", "in²"), mm**2), Usual("mm²", 0.5, 1e8)]
SecondMoment = Annotated[float, Measure("a second moment of area", ("mm⁴", "cm⁴", "in⁴"), mm**4), Usual("mm⁴", low=0.1)]
Stress = Annotated[float, Measure("a stress", ("MPa", "GPa", "N/mm²", "ksi"), MPa)]
AreaLoad = Annotated[float, Measure("an area load", ("kPa", "kN/m²", "kg/m²", "psf"), kPa, by_mass=True)]
Density = Annotated[float, Measure("a density", ("kg/m³", "pcf"))]
Speed = Annotated[float, Measure("a speed", ("m/s", "km/h", "mph"))]
Angle = Annotated[float, read_angle]
Lean = Annotated[float, _lean]
Ratio = Annotated[float, _ratio]
Spacing = Annotated[Union[float, str], _spacing]
Stiffness = Annotated[float, Measure("a stiffness", ("kN/m", "kN/mm", "kip/in"), kN)]
TurningStiffness = Annotated[float, turning_stiffness]
Warming = Annotated[float, Usual("K", high=1200).only(Measure("a change of temperature", ("K", "°C", "°F")))]

Unread = Annotated[Any, lambda value: value]
UnreadWithUnit = Annotated[Any, lambda value: value]

NodeOrPoint = Annotated[Union[str, tuple[float, ...]], _node]
Displacement = Annotated[Vector, _vector(_small_length), Usual("mm", 0.1, 2000)]
Rotation = Annotated[Vector, Usual("degrees", high=45).only(_vector(read_angle))]
Point = Annotated[Vector, _point]
Lines = Annotated[tuple[tuple[Vector, Vector, str], ...], _lines]
Force = Annotated[Vector, _vector(_force), Usual("kN", high=_HEAVIEST)]
Moment = Annotated[Vector, _vector(Measure("a moment", ("kNm", "Nm", "kip ft"), kNm)), Usual("kNm", high=_HEAVIEST)]
LineForce = Annotated[Vector, _vector(_line_load), Usual("kN/m", high=900)]

SomeCounts = Annotated[tuple[int, ...], _one_or_more(_count)]
SomeLengths = Annotated[tuple[float, ...], _one_or_more(read_length)]
SomeSmallLengths = Annotated[tuple[float, ...], _one_or_more(_small_length)]
SomeForces = Annotated[tuple[float, ...], _one_or_more(_force)]
SomeLineLoads = Annotated[tuple[float, ...], _one_or_more(_line_load)]

_ABOUT_AXES = "one value, or two: about y and about z"
LengthPair = Annotated[tuple[float, float], _several(read_length, 2, _ABOUT_AXES, or_one=True)]
NumberPair = Annotated[tuple[float, float], _several(_number, 2, _ABOUT_AXES, or_one=True)]
NodePair = Annotated[tuple[str, str], _several(read_name, 2, "two node names, as in ['A', 'B']")]
Ends = Annotated[tuple[str, str], _several(OneOf(("pinned", "rigid")), 2, "one word, or two: start, end", or_one=True)]
Offsets = Annotated[
    tuple[Vector, Vector],
    _several(_vector(_small_length), 2, "two arms [x, y, z] in mm: start, end"),
    Usual("mm", 0.5, 10_000),
]
Fractions = Annotated[tuple[float, float], _several(_number, 2, "two fractions of the length, as in [0, 0.5]")]
Gradient = Annotated[
    tuple[float, float],
    _several(Measure("a temperature gradient", ("K/m", "°F/in")), 2, "two values in K/m: along local y, along local z"),
]
Freedoms = Annotated[tuple[str, ...], _freedoms]
