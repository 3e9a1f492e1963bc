"""Fill the templates."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Sequence
from typing import Any

import jinja2
import numpy as np

from kingpost import units
from kingpost._version import __version__
from kingpost.codes.names import SANS, standard_behind
from kingpost.design import Design
from kingpost.design.assumptions import is_american
from kingpost.design.diagrams import code_title, is_axial_only, roof_loading
from kingpost.design.optimising import Optimum
from kingpost.design.shell.results import ShellCheck
from kingpost.detailing.steelwork import Steelwork, require_made_from
from kingpost.legible import legible
from kingpost.model import ASCE_7
from kingpost.report import inputs, listing, notation
from kingpost.report.actions import actions_of
from kingpost.report.brackets import bracket_details
from kingpost.report.channels import channels_of
from kingpost.report.fabrication import fabrication_of
from kingpost.report.figures import figures_of, is_planar, portal_figures, sketch_connection, sketch_joint
from kingpost.report.frame import frame_report
from kingpost.report.portal import portal_report
from kingpost.report.quantities import items_of
from kingpost.report.search import search_of
from kingpost.report.shell_page import shell_part
from kingpost.report.shell_words import checks_of_design, problems_of
from kingpost.report.summary import summary_of
from kingpost.report.units import UNITS
from kingpost.report.workings import connection_workings, joint_workings, member_workings
from kingpost.rules.wording import US, shown_in


def render(result: Design | Optimum, steelwork: Steelwork | None = None, shell: Iterable[ShellCheck] = ()) -> str:
    design = result.design if isinstance(result, Optimum) else result
    require_made_from(design, steelwork)
    checks = checks_of_design(design, shell)
    with shown_in(design.criteria.units), np.errstate(all="ignore"):  # what cannot be computed is reported as such
        return _filled(design, search_of(result) if isinstance(result, Optimum) else None, steelwork, checks)


def _filled(
    design: Design, search: dict[str, Any] | None, steelwork: Steelwork | None, shell: Sequence[ShellCheck]
) -> str:
    members, joints, roof = member_workings(design), joint_workings(design), roof_loading(design)
    return (
        page_environment()
        .get_template("report.html")
        .render(
            design=design,
            passed=design.passed and not problems_of(shell),
            search=search,
            shell=shell_part(shell, design) if shell else None,
            shell_number=7 + bool(search) + bool(steelwork),
            fabrication=fabrication_of(steelwork) if steelwork else None,
            model=design.model,
            code=code_title(design),
            axial_only=is_axial_only(design),
            american=is_american(design.criteria),
            south_african=standard_behind(design.criteria.code) == SANS,
            frame=frame_report(design) if design.model.framing else None,
            portal=portal_report(design) if design.model.portal else None,
            brackets=bracket_details(design),
            in_us_units=design.criteria.units == US,
            roof=roof,
            by_asce_7=roof is not None and roof.loads.actions == ASCE_7,
            member_options=inputs.member_options(design.model),
            channels=channels_of(design),
            springs=inputs.springs(design.model),
            summary=summary_of(design),
            items=items_of(design),
            actions=actions_of(design),
            figures=portal_figures(design) if design.model.portal else figures_of(design),
            member_workings=members,
            joint_workings=joints,
            connection_workings=connection_workings(design),
            sketch_connection=functools.partial(sketch_connection, design),
            sketch=functools.partial(sketch_joint, design),
            is_planar=functools.partial(is_planar, design),
        )
    )


class _Page(jinja2.Template):
    def render(self, *args: Any, **kwargs: Any) -> str:
        return legible(super().render(*args, **kwargs))


@functools.cache
def page_environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("kingpost.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.template_class = _Page
    environment.globals.update(units=units, u=UNITS, version=__version__)
    environment.filters.update(
        fixed=notation.fixed,
        significant=notation.significant,
        utilisation=notation.utilisation,
        symbols=notation.symbols,
        numbers=notation.numbers,
        at_least=notation.at_least,
        sixteenths=notation.sixteenths,
        end_in_a_word=inputs.end_in_a_word,
        first_of=listing.first_of,
        worst_of=listing.worst_of,
        as_a_run=listing.as_a_run,
        some_names=listing.some_names,
    )
    return environment
