"""One structure under several codes, as one self-contained page."""

from __future__ import annotations

import numpy as np
from markupsafe import Markup

from kingpost.design import Design
from kingpost.design.comparison import Comparison, uses_provisional_rules
from kingpost.design.diagrams import code_title, roof_loading
from kingpost.design.records import MemberResult, severity
from kingpost.design.verdicts import governing
from kingpost.report.figures.canvas import plain_style
from kingpost.report.figures.codes import draw_joints_by_code
from kingpost.report.figures.drawing import Drawing
from kingpost.report.figures.utilisation import draw_key, draw_utilisation
from kingpost.report.figures.view import view_of
from kingpost.report.listing import Listing, first_of, gathered
from kingpost.report.page import page_environment
from kingpost.rules import shown_in

_MOST_JOINTS = 120
_MOST_PLOTTED = 48
_MOST_GROUPS = 40


def render(comparison: Comparison) -> str:
    designs = comparison.checked
    first = next(iter(designs.values()))
    with shown_in(first.criteria.units), np.errstate(all="ignore"), plain_style():
        plotted = _joints(comparison, _MOST_PLOTTED)
        return (
            page_environment()
            .get_template("comparison.html")
            .render(
                comparison=comparison,
                designs=designs,
                first=first,
                title=code_title,
                governing=governing,
                uses_provisional_rules=uses_provisional_rules,
                groups=first_of(first.model.groups, _MOST_GROUPS),
                worst_in=_worst_in,
                joints=_joints(comparison, _MOST_JOINTS),
                plotted=plotted,
                plot=draw_joints_by_code(designs, plotted.rows) if plotted.rows else None,
                elevations={code: _elevation(design, number) for number, (code, design) in enumerate(designs.items())},
                key=draw_key(bool(first.joints), roof_loading(first) is not None, bool(first.model.springs)),
                doubts={code: _doubts(design) for code, design in designs.items()},
                assumptions=_assumptions(comparison),
            )
        )


def _joints(comparison: Comparison, most: int) -> Listing[str]:
    """All in their own order, or only the worst under any code if they are too many."""
    designs = list(comparison.checked.values())

    def badness(name: str) -> tuple[bool, float]:
        return max((not each.joints[name].passed, severity(each.joints[name].utilisation)) for each in designs)

    names = list(designs[0].joints)
    return first_of(names if len(names) <= most else sorted(names, key=badness, reverse=True), most)


def _worst_in(design: Design, group: str) -> MemberResult | None:
    return governing({name: member for name, member in design.members.items() if member.group == group})


def _elevation(design: Design, number: int) -> Markup:
    drawing = Drawing(design.model, view_of(design.model.coordinates), whole=True)
    return draw_utilisation(design, drawing, f"utilisation-{number}")


def _doubts(design: Design) -> list[tuple[str, list[str]]]:
    doubts = [(text, name) for name, member in design.members.items() for text in member.provisional]
    return gathered(doubts + [(text, name) for name, joint in design.joints.items() for text in joint.provisional])


def _assumptions(comparison: Comparison) -> list[tuple[str, list[str]]]:
    """Each with the codes that make it; none, if all do."""
    found = gathered((text, code) for code, design in comparison.checked.items() for text in design.assumptions)
    return [(text, codes if len(set(codes)) < len(comparison.checked) else []) for text, codes in found]
