"""Loads and their combinations."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Union

from kingpost.errors import is_number, require_number, wrong_kind
from kingpost.model.arguments import numbers, settle_flags

Vector = tuple[float, float, float]

ZERO: Vector = (0.0, 0.0, 0.0)
SELF_WEIGHT_CASE = "G"

EN_1991, ASCE_7 = "EN1991", "ASCE7-22"
ACTION_STANDARDS = (EN_1991, ASCE_7)

_WHOLE = (0.0, 1.0)
_FORCE = "three numbers (x, y, z) in N, such as (0, 0, -5e3)"
_LINE = "three numbers (x, y, z) in N/m, such as (0, 0, -5e3)"
_FACTORS = "a number for each load case, such as {'G': 1.35, 'Q': 1.5}"


def _settle_numbers(load: Any, name: str, value: Any, count: int, wanted: str) -> None:
    if (found := numbers(name, value, count, wanted)) is not value:
        object.__setattr__(load, name, found)


@dataclass(frozen=True)
class NodeLoad:
    """A force and a moment in global axes."""

    case: str
    node: str
    force: Vector = ZERO
    moment: Vector = ZERO

    def __post_init__(self) -> None:
        _settle_numbers(self, "force", self.force, 3, _FORCE)
        if self.moment is not ZERO:
            _settle_numbers(self, "moment", self.moment, 3, "three numbers (x, y, z) in Nm, such as (0, 5e3, 0)")


@dataclass(frozen=True)
class Settlement:
    """A movement, in global axes, of freedoms that a support holds."""

    case: str
    node: str
    displacement: Vector = ZERO
    rotation: Vector = ZERO

    def __post_init__(self) -> None:
        _settle_numbers(self, "displacement", self.displacement, 3, "three numbers (x, y, z) in m")
        _settle_numbers(self, "rotation", self.rotation, 3, "three numbers (x, y, z) in rad")


@dataclass(frozen=True)
class LineLoad:
    """A load per metre of member, in global axes or, if `local`, in the member's.

    Attributes:
        line_end: The load at the end of the loaded part, if it varies linearly from `line`.
        between: The loaded part, as fractions of the length from the member's start.
    """

    case: str
    member: str
    line: Vector
    line_end: Vector | None = None
    between: tuple[float, float] = _WHOLE
    local: bool = False

    def __post_init__(self) -> None:
        _settle_numbers(self, "line", self.line, 3, _LINE)
        if self.line_end is not None:
            _settle_numbers(self, "line_end", self.line_end, 3, _LINE)
        if self.between is not _WHOLE:
            _settle_numbers(self, "between", self.between, 2, "two fractions of the length, such as (0, 0.5)")
        if self.local is not False:
            settle_flags(self, "local")


@dataclass(frozen=True)
class PointLoad:
    """A force on a member, `at` a fraction of its length from its start, in global axes or the member's."""

    case: str
    member: str
    at: float
    force: Vector
    local: bool = False

    def __post_init__(self) -> None:
        require_number("at", self.at)
        _settle_numbers(self, "force", self.force, 3, _FORCE)
        if self.local is not False:
            settle_flags(self, "local")


@dataclass(frozen=True)
class TemperatureLoad:
    """A member's warming in K, and how much warmer it is per metre along its local y and z."""

    case: str
    member: str
    change: float = 0.0
    gradient: tuple[float, float] = (0.0, 0.0)

    def __post_init__(self) -> None:
        require_number("change", self.change)
        _settle_numbers(self, "gradient", self.gradient, 2, "two numbers in K/m, along local y and z")


Load = Union[NodeLoad, Settlement, LineLoad, PointLoad, TemperatureLoad]
LOADS_ON_NODES = (NodeLoad, Settlement)
LOAD_KINDS = (*LOADS_ON_NODES, LineLoad, PointLoad, TemperatureLoad)


@dataclass(frozen=True)
class Combination:
    """Factors on load cases. Strength is checked under ultimate ones, displacement under serviceability ones."""

    name: str
    factors: Mapping[str, float]
    ultimate: bool = True
    serviceability: bool = True

    def __post_init__(self) -> None:
        if not (hasattr(self.factors, "items") and all(is_number(factor) for _, factor in self.factors.items())):
            raise wrong_kind("factors", _FACTORS, self.factors)
        if type(self.ultimate) is not bool or type(self.serviceability) is not bool:
            settle_flags(self, "ultimate", "serviceability")


@dataclass(frozen=True)
class LeaningCombination(Combination):
    """A combination on a structure that is out of plumb by `lean` along x and along y."""

    lean: tuple[float, float] = (0.0, 0.0)
