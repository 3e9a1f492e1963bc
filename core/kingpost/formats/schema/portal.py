"""The keys of [portal]."""

from dataclasses import dataclass
from typing import Annotated, Any, Optional, Union

from kingpost.formats.values import (
    Angle,
    Length,
    Name,
    Names,
    OneOf,
    Ratio,
    SomeSmallLengths,
    Switch,
    grade_of,
    turning_stiffness,
)
from kingpost.forms import BOLT_GRADES
from kingpost.forms.portal import FIXITIES
from kingpost.model.portal import SHAPINGS


def _fixity(value: Any) -> Union[str, float]:
    is_word = isinstance(value, str) and not any(map(str.isdigit, value))
    return OneOf(FIXITIES)(value) if is_word else turning_stiffness(value)


Fixity = Annotated[Union[str, float], _fixity]


@dataclass(frozen=True)
class PortalTable:
    span: Length
    eaves_height: Length
    spacing: Length
    pitch: Optional[Angle] = None
    knee_depth: Optional[Length] = None
    knee_angle: Optional[Angle] = None
    restraint_spacing: Optional[Length] = None
    material: Optional[Name] = None
    sections: Optional[Names] = None
    shapes: Optional[Annotated[str, OneOf(SHAPINGS)]] = None
    bases: Optional[Fixity] = None
    eaves: Optional[Fixity] = None
    knee_ends: Optional[Fixity] = None
    apex: Optional[Fixity] = None
    serviceability: Optional[Switch] = None
    sway_limit: Optional[Ratio] = None
    apex_limit: Optional[Ratio] = None
    bolt_grade: Optional[Annotated[str, grade_of(BOLT_GRADES)]] = None
    bolt_diameters: Optional[SomeSmallLengths] = None
    plate_material: Optional[Name] = None
