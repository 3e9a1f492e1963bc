"""The `equivalent` command."""

import re
from typing import Annotated, Optional

import typer

from kingpost.codes.names import EN_2005
from kingpost.design.criteria import Criteria
from kingpost.design.existing_bay import equivalent_bracing
from kingpost.formats.quantities import Measure
from kingpost.formats.values import read_length
from kingpost.units import mm
from kingpost_cli.options import option, read_option
from kingpost_cli.printing import NOT_PASSED

_DIAMETER = Measure("a diameter", ("mm", "in"), mm)


def equivalent(
    width: Annotated[str, option("M", "Of the bay, between the columns' axes.")],
    height: Annotated[str, option("M", "Of the bay, between the levels.")],
    tube: Annotated[str, option("NAME", "The existing braces, such as 'CHS 114.3x3'.")],
    grade: Annotated[str, option("NAME", "The steel.")] = "S355",
    code: Annotated[str, option("CODE", "The design code.", "--code")] = EN_2005,
    bolts: Annotated[Optional[int], option("N", "At each end of a tube. Left out, bolts do not govern.")] = None,
    bolt_diameter: Annotated[Optional[str], option("MM", "Theirs, such as 20, M20 or '3/4 in'.")] = None,
    bolt_grade: Annotated[str, option("NAME", "Of those bolts, and of the angles'.")] = "8.8",
    shear_planes: Annotated[int, option("N", "In each existing bolt.")] = 1,
    buckling_factor: Annotated[
        Optional[float], option("K", "On a whole diagonal. Left out, 1.0 with one bolt and else 0.85.")
    ] = None,
    share: Annotated[Optional[float], option("FRACTION", "The compressed tube's. Left out, by analysis.")] = None,
    area_ratio: Annotated[
        Optional[float], option("RATIO", "Of frame to brace in that analysis; 3 if left out.")
    ] = None,
    tubes: Annotated[Optional[str], option("LIST", "Catalogues or sections for the single tube.")] = None,
    angles: Annotated[Optional[str], option("LIST", "The same for the angles.")] = None,
    angle_grade: Annotated[Optional[str], option("NAME", "The angles' steel, if it differs.")] = None,
    units: Annotated[str, option("SI|US", "Of the results.")] = "SI",
) -> None:
    """Size tension-only angles and a single tube for what a bay's crossed tubes can carry.

    A size may carry its unit, as in '20 ft'. Gussets, welds and the frame are not checked.
    """
    diameter = None if bolt_diameter is None else re.sub(r"(?i)^\s*M ?(?=\d)", "", bolt_diameter)
    result = equivalent_bracing(
        width=read_option("--width", read_length, width),
        height=read_option("--height", read_length, height),
        tube=tube,
        material=grade,
        bolts=bolts,
        bolt_diameter=None if diameter is None else read_option("--bolt-diameter", _DIAMETER, diameter),
        bolt_grade=bolt_grade.strip().upper(),
        shear_planes=shear_planes,
        buckling_factor=buckling_factor,
        share=share,
        area_ratio=area_ratio,
        tubes=_names(tubes),
        angles=_names(angles),
        angle_material=angle_grade,
        criteria=Criteria(code=code, units=units.upper()),
    )
    typer.echo(str(result))
    raise typer.Exit(NOT_PASSED if result.problems else 0)


def _names(text: Optional[str]) -> Optional[list[str]]:
    """A comma before a digit is a decimal one."""
    return None if text is None else [name.strip() for name in re.split(r",(?!\d)", text) if name.strip()]
