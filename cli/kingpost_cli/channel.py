"""The `channel` command."""

from pathlib import Path
from typing import Annotated, Optional, Union

import typer

import kingpost as kp
from kingpost.design.criteria import SINGLE_PASS
from kingpost.formats.own_folder import keeping_users_files
from kingpost.formats.quantities import Measure
from kingpost.formats.tables import require_writable
from kingpost.formats.values import read_length
from kingpost.forms.bars import sections_named
from kingpost.units import MPa, kN, mm
from kingpost_cli.options import option, read_option
from kingpost_cli.printing import NOT_PASSED, print_written

_SIZE, _LINE_LOAD = Measure("a length", ("mm", "in"), mm), Measure("a line load", ("kN/m", "klf", "plf"), kN)
_STRESS = Measure("a stress", ("MPa", "ksi"), MPa)
_USUAL_GRADE = "S350GD"


def channel(
    span: Annotated[str, option("M", "Of the simply supported beam.")],
    load: Annotated[str, option("KN/M", "The design load, with the beam's own weight.")],
    names: Annotated[
        Optional[list[str]],
        typer.Argument(metavar="[NAME]...", help="Channels or catalogues whose coils to use, such as 2C20015 or 2C."),
    ] = None,
    coil: Annotated[Optional[str], option("MM", "In place of a name: the width of the strip.")] = None,
    wall: Annotated[Optional[str], option("MM", "Its core thickness.")] = None,
    pair: Annotated[bool, typer.Option("--pair", help="With --coil: two channels back to back.")] = False,
    restraint_spacing: Annotated[Optional[str], option("M", "Left out, only the ends are held.")] = None,
    lip: Annotated[Optional[str], option("MM", "A fixed lip.")] = None,
    radius: Annotated[Optional[str], option("MM", "Inside the corners. Left out, the named channel's, or 3.")] = None,
    grade: Annotated[Optional[str], option("NAME", f"The steel; {_USUAL_GRADE} if left out.")] = None,
    fy: Annotated[Optional[str], option("MPA", "In place of a grade.")] = None,
    service_load: Annotated[Optional[str], option("KN/M", "For deflection. Left out, the load over 1.35.")] = None,
    span_over_deflection: Annotated[float, option("RATIO", "The least that is allowed.")] = 200,
    single_pass: Annotated[bool, typer.Option("--single-pass", help="Do not iterate the effective section.")] = False,
    units: Annotated[str, option("SI|US", "Of the results.")] = "SI",
    out: Annotated[Optional[Path], option("FILE", "Save the shapes as a catalogue, in CSV or xlsx.")] = None,
) -> None:
    """Fold each coil into the lipped channel of greatest bending resistance, and check it as a beam.

    A size may carry its unit, as in '20 ft'. The exit status is 1 if a coil has no shape that passes.
    """
    if bool(names) == (coil is not None) or (coil is None) != (wall is None) or (names and pair):
        raise kp.InputError(
            "Name a channel or a catalogue, such as C20015 or 2C; or give --coil, --wall and any --pair"
        )
    if out is not None:
        require_writable(out)
    coils: list[Union[float, kp.Section]] = [*sections_named(names or ())]
    if coil is not None:
        coils.append(read_option("--coil", _SIZE, coil))
    results = [
        kp.optimise_channel(
            each,
            _if_given("--wall", _SIZE, wall),
            span=read_option("--span", read_length, span),
            load=read_option("--load", _LINE_LOAD, load),
            restraint_spacing=_if_given("--restraint-spacing", read_length, restraint_spacing),
            lip=_if_given("--lip", _SIZE, lip),
            radius=_if_given("--radius", _SIZE, radius),
            pair=pair or None,
            material=_steel(grade, _if_given("--fy", _STRESS, fy)),
            service_load=_if_given("--service-load", _LINE_LOAD, service_load),
            span_over_deflection=span_over_deflection,
            criteria=kp.Criteria(effective_section=SINGLE_PASS if single_pass else "iterated", units=units.upper()),
        )
        for each in coils
    ]
    remarks = dict.fromkeys(remark for result in results for remark in result.remarks)
    typer.echo("\n".join([*map(str, results), *remarks]))
    if out is not None:
        shapes = [each.section for result in results for each in (result, result.alternative) if each]
        with keeping_users_files(out.parent):
            kp.write_sizes(shapes, out)
        print_written([out])
    raise typer.Exit(0 if all(result.passed or result.alternative for result in results) else NOT_PASSED)


def _if_given(name: str, measure: Measure, text: Optional[str]) -> Optional[float]:
    return None if text is None else read_option(name, measure, text)


def _steel(grade: Optional[str], fy: Optional[float]) -> kp.Material:
    if grade is not None and fy is not None:
        raise kp.InputError("Give --grade or --fy, not both")
    steel = kp.material(grade or _USUAL_GRADE)
    return steel if fy is None else kp.custom_material("the given steel", steel.E, steel.G, fy=fy)
