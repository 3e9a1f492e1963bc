"""A file of rates: a table with a row for each class of steel, or the keys of [rates] in TOML or JSON."""

from __future__ import annotations

import math
import os
import re
from functools import partial
from pathlib import Path
from typing import Any
from unicodedata import normalize

from kingpost.design.costs.rates import BY_CLASS, Rates
from kingpost.design.costs.steel_classes import steel_class
from kingpost.errors import InputError
from kingpost.formats.named_files import drawing_path
from kingpost.formats.places import PlacedError, at, in_file, shown
from kingpost.formats.quantities import Measure
from kingpost.formats.schema import RatesTable, given
from kingpost.formats.structuring import reader_of, require_known_format
from kingpost.formats.syntax import parse
from kingpost.formats.tables import Column, Table, read_table
from kingpost.formats.tables.columns import OWN_COLUMN, is_set_aside, key_of, name_and_unit
from kingpost.formats.tables.stated_units import refuse_units_stated_elsewhere
from kingpost.formats.text import read_text
from kingpost.formats.values import folded

_MASS = Measure("a mass", ("t", "kg", "lb"), 1e3)
_PRICE_UNIT = re.compile(r"(?P<currency>[^/\d]{0,12}?) ?(?:/|\bper\b) ?(?P<mass>\w+)", re.IGNORECASE)
_ALIASES = {"steel": ("material",), "labour": ("labor",), "wastage": ("waste",), "plates": ("plate",)}
_NO_RATES = ("total", "sum", "id", "no", "note", "notes", "comment", "comments", "description", "source", "date")


class _PerMass(Measure):
    """Also reads the units of headings such as `labour [EUR/kg]`."""

    def __call__(self, value: Any) -> float:
        unit = _PRICE_UNIT.fullmatch(value.removeprefix("1 ")) if isinstance(value, str) else None
        return 1 / _MASS(f"1 {unit['mass']}") if unit else super().__call__(value)


_PRICE = _PerMass("a price", ("per t", "per kg", "per lb"), 1e-3)
_COLUMNS = (
    Column("class", aliases=("steel class", "section class", "category"), required=True),
    *(Column(name, _PRICE, _ALIASES.get(name, ())) for name in BY_CLASS),
    Column("currency"),
)


def read_rates(path: str | os.PathLike[str]) -> Rates:
    """Read rates from CSV or xlsx with a row for each class, or from TOML or JSON with the keys of [rates].

    Raises:
        InputError: One line with the file, the place of the fault, its cause and the mend.
    """
    keys = _keys(path)
    with in_file(path):
        return Rates(**keys)


def rates_of(table: RatesTable, folder: Path) -> Rates:
    """A key of the project's own wins over that of its file of rates."""
    own = given(table)
    with at("file"):
        from_file = _keys(drawing_path(folder, own.pop("file"))) if table.file else {}
        if len({folded(keys["currency"]) for keys in (own, from_file) if "currency" in keys}) > 1:
            raise InputError(f"Its rates are in {shown(from_file['currency'])}: remove currency from [rates]")
    return Rates(**{**from_file, **own})


def _keys(path: str | os.PathLike[str]) -> dict[str, Any]:
    if Path(path).suffix.lower() not in (".toml", ".json"):
        return _from_table(read_table(path, _COLUMNS))
    with in_file(path):
        data = parse(read_text(path))
        require_known_format(data)
        data = {key: value for key, value in data.items() if folded(key) != "format"}
        keys = given(reader_of(RatesTable)(data.popitem()[1] if list(map(folded, data)) == ["rates"] else data))
        if "file" in keys:
            raise PlacedError("A file of rates cannot name another: give the rates themselves", "file")
        if not keys:
            raise InputError("There are no rates: give steel, per tonne, and any others")
        return keys


def _from_table(table: Table) -> dict[str, Any]:
    classes, seen = table.texts("class"), set()
    prices = {name: table.numbers(name).tolist() for name in BY_CLASS}
    for row, name in enumerate(classes):
        if not name:
            table.refuse([row], "class", "The class is missing: name one, or write default")
        elif steel_class(name) in seen:
            table.refuse([row], "class", "The class {} has a row already: keep one")
        seen.add(steel_class(name))
    for name in BY_CLASS:
        table.refuse(table.numbers(name) < 0, name, "A rate must be zero or more, not {}")
    table.require_faultless()
    keys: dict[str, Any] = {
        name: by_class
        for name, column in prices.items()
        if (by_class := {each: price for each, price in zip(classes, column) if not math.isnan(price)})
    }
    with in_file(table.path):
        _require_no_other_rates(table)
        refuse_units_stated_elsewhere(table, table.others)
        table.log_warnings()
        if not keys:
            raise InputError("There are no rates: add a column material, per tonne, and any others")
        return {**keys, **_currency(table)}


def _require_no_other_rates(table: Table) -> None:
    """A column of prices that was passed over would make every cost too low."""
    for field in table.others:
        is_known = is_set_aside(field.heading) or key_of(name_and_unit(field.heading)[0]) in ("", *_NO_RATES)
        if not is_known and any(re.fullmatch(r"[\d\s.,']*\d", str(cell).strip()) for cell in field.cells):
            raise InputError(
                f"Column {shown(field.heading)} holds numbers, and is none of material, {', '.join(BY_CLASS[1:])}: "
                f"add it to one of those. {OWN_COLUMN}"
            )


def _currency(table: Table) -> dict[str, str]:
    fields = [table.field(name) for name in BY_CLASS if name in table]
    in_cells = (re.sub(r"^[\d\s.,'+-]+", "", cell) for field in fields for cell in field.cells if isinstance(cell, str))
    units = (_PRICE_UNIT.fullmatch(unit.strip()) for unit in (*(field.unit for field in fields), *in_cells))
    named = [*table.texts("currency"), *(unit["currency"].strip() for unit in units if unit)]
    distinct = list({folded(name): name for name in map(partial(normalize, "NFKC"), named) if name}.values())
    if len(distinct) > 1:
        raise InputError(f"The rates are in both {shown(distinct[0])} and {shown(distinct[1])}: use one currency")
    return {"currency": distinct[0]} if distinct else {}
