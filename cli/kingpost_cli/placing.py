"""The options that say what model.ifc holds, and where in a building model the structure goes."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Optional

import typer

import kingpost as kp
from kingpost.detailing.requirements import require_makeable
from kingpost.formats.places import shown
from kingpost.formats.quantities import Measure
from kingpost.formats.values import read_angle, read_length
from kingpost.forms.lines.repairs import spelled
from kingpost.rules import shown_in
from kingpost_cli.options import read_option
from kingpost_cli.printing import printable
from kingpost_ifc.bars import require_saddles
from kingpost_ifc.host import Host, require_host

Into = Annotated[Optional[Path], typer.Option(metavar="HOST.ifc", help="Write model.ifc as this, with the structure.")]
Storey = Annotated[Optional[str], typer.Option(metavar="NAME", help="The host's storey, by name or GlobalId.")]
At = Annotated[Optional[str], typer.Option(metavar="X,Y,Z", help="The model's origin in the storey: m, or with units.")]
Rotate = Annotated[Optional[str], typer.Option(metavar="DEGREES", help="Turn it anticlockwise on plan.")]
Schema = Annotated[Optional[str], typer.Option(metavar="NAME", help="IFC4 (the default), IFC2X3 or IFC4X3.")]
Saddles = Annotated[Optional[str], typer.Option(metavar="KIND", help="mesh (the default) or solid, in the IFC.")]
AnalysisModel = Annotated[bool, typer.Option("--analysis-model", help="Add nodes, supports and loads to the IFC.")]
Trusses = Annotated[Optional[int], typer.Option(metavar="N", help="Repeat the truss or portal, with purlins.")]


def shop_of(project: kp.Project, trusses: Optional[int]) -> kp.Shop:
    if trusses is None:
        return project.shop
    shop = replace(project.shop, trusses=trusses)
    with shown_in(project.criteria.units):
        require_makeable(project.model, project.loads, shop)
    return shop


def ifc_options(
    path: Optional[Path],
    into: Optional[Path],
    storey: Optional[str],
    at: Optional[str],
    rotate: Optional[str],
    schema: Optional[str],
    saddles: Optional[str],
    analysis: bool,
) -> dict[str, Any]:
    """For `write_ifc`. They are tried before the work, so that a refusal costs nothing."""
    options = {
        "into": into,
        "storey": storey,
        "at": None if at is None else _point(at),
        "rotation": None if rotate is None else _read("--rotate", read_angle, rotate),
        "schema": schema,
        "saddles": saddles and saddles.lower(),
        "analysis": analysis or None,
    }
    given = {name: value for name, value in options.items() if value is not None}
    if path is None:
        if given:
            raise kp.InputError("An option is given for model.ifc, which --only leaves out: add ifc to its list")
        return given
    if saddles:
        require_saddles(saddles.lower())
    if host := require_host(into, path, schema, storey):
        typer.echo(printable(f"Host: {into}, {_place_in(host, given)}"))
    return given


def _place_in(host: Host, options: dict[str, Any]) -> str:
    """Said aloud, since the storey may be a default and a wrong one is seen only in another program."""
    container = host.container and host.container["Name"]
    origin = f"the model's origin at {spelled(options.get('at', (0, 0, 0)))} m"
    turned = f", turned by {math.degrees(options['rotation']):g}°" if options.get("rotation") else ""
    return f"{f'in {container!r}, ' if container else ''}with {origin}{turned}"


def _point(text: str) -> tuple[float, ...]:
    values = text.split(";" if ";" in text else ",")
    if len(values) not in (2, 3):
        raise kp.InputError(f"--at takes x,y or x,y,z, as in 12.5,6,0, or with semicolons between: not {shown(text)}")
    return (*(_read("--at", read_length, value) for value in values), 0.0)[:3]


def _read(option: str, read: Measure, text: str) -> float:
    value = read_option(option, read, text.strip())
    if not math.isfinite(value):
        raise kp.InputError(f"{option} must be a finite number, not {shown(text)}")
    return value
