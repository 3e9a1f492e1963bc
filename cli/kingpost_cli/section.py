"""The `section` command."""

import json
from collections.abc import Iterable
from typing import Annotated, Any, Optional

import typer

import kingpost as kp
from kingpost.formats.section_sheet import section_sheet
from kingpost.rules import format_number
from kingpost.units import MPa


def section(
    words: Annotated[list[str], typer.Argument(metavar="NAME", help="Such as SHS 150x150x6.3.")],
    fy: Annotated[Optional[float], typer.Option(metavar="MPA", help="For thin walls. Defaults to S355's.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    single_pass: Annotated[bool, typer.Option("--single-pass", help="Do not iterate a channel's section.")] = False,
) -> None:
    """Print a section's properties."""
    sheet = section_sheet(kp.section(" ".join(words)), None if fy is None else fy * MPa, single_pass)
    typer.echo(json.dumps(sheet, indent=2) if as_json else "\n".join(_rows(sheet)))


def _rows(sheet: dict[str, Any], prefix: str = "") -> Iterable[str]:
    for key, value in sheet.items():
        if isinstance(value, dict):
            yield from _rows(value, f"{key} ")
        else:
            yield f"{prefix + key:<22}{format_number(value) if isinstance(value, float) else value}"
