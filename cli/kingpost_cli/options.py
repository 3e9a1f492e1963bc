"""Options whose values may carry a unit."""

from typing import Any

import typer

from kingpost.errors import InputError
from kingpost.formats.quantities import Measure


def option(metavar: str, text: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=text)


def read_option(name: str, measure: Measure, text: str) -> float:
    try:
        return measure(text)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
