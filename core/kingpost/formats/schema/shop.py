"""The [shop] and [title_block] tables of a project file."""

import datetime
from dataclasses import dataclass
from typing import Annotated, Any, Optional

from kingpost.detailing.shop import EXECUTION_CLASSES, SHEETS
from kingpost.formats.values import Count, Length, Millimetres, Name, OneOf, SomeLengths, grade_of, read_name
from kingpost.forms import BOLT_GRADES


def _as_typed(value: Any) -> str:
    """TOML reads a date without quotes as a date. Empty text leaves the field blank."""
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return "" if isinstance(value, str) and not value.strip() else read_name(value)


Field = Annotated[str, _as_typed]


@dataclass(frozen=True)
class ShopTable:
    transport_length: Optional[Length] = None
    transport_width: Optional[Length] = None
    camber: Optional[Millimetres] = None
    trusses: Optional[Count] = None
    tie: Optional[Name] = None
    bolt_grade: Optional[Annotated[str, grade_of(BOLT_GRADES)]] = None
    plate: Optional[Name] = None
    stock_lengths: Optional[SomeLengths] = None
    kerf: Optional[Millimetres] = None
    trim: Optional[Millimetres] = None
    execution_class: Optional[Annotated[str, OneOf(EXECUTION_CLASSES)]] = None
    finish: Optional[Field] = None
    sheet: Optional[Annotated[str, OneOf(SHEETS)]] = None


@dataclass(frozen=True)
class TitleBlockTable:
    owner: Optional[Field] = None
    number: Optional[Field] = None
    creator: Optional[Field] = None
    date: Optional[Field] = None
    revision: Optional[Field] = None
    status: Optional[Field] = None
