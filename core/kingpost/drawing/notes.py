"""The general notes: how the steelwork is to be made, and what the design leaves open."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from kingpost.design.assumptions import is_american
from kingpost.design.records import JointResult
from kingpost.detailing.finishes import is_galvanised
from kingpost.detailing.kit import NOMINAL
from kingpost.detailing.outlines import is_tube
from kingpost.detailing.parts import Bar, Part, Plate, Weld
from kingpost.detailing.steelwork import Steelwork
from kingpost.drawing.figures import Figures
from kingpost.drawing.title_block import NOT_PASSED
from kingpost.sections.cross_section import is_channel
from kingpost.units import ksi

Note = tuple[str, bool]
"""Its words, and whether they are bold."""

_WELD_QUALITY = {"EXC1": "D", "EXC2": "C", "EXC3": "B", "EXC4": "B"}
_MOST_PROBLEMS = 5
_NOT_DETAILED = {"beam": "Joints to columns", "column": "Bases, splices and beam joints"}


def general_notes(steelwork: Steelwork) -> list[Note]:
    plain = [*_conventions(steelwork), *_materials(steelwork), *_workmanship(steelwork)]
    plain += [*nominal_note(steelwork.parts.values(), steelwork.welds.values())]
    plain += [note for note in steelwork.notes if not note.startswith(NOMINAL)]  # just said, with the plates' marks
    alerts = [*_verdict(steelwork), *steelwork.design.model.warnings, *steelwork.warnings]
    return [*((text, True) for text in alerts), *((text, False) for text in [*plain, *_provisional(steelwork)])]


def nominal_note(parts: Iterable[Part], welds: Iterable[Weld]) -> Iterator[str]:
    roles: dict[str, set[str]] = {}
    for part in parts:
        if isinstance(part, Plate) and not part.designed:
            roles.setdefault(part.role, set()).add(part.mark)
    if roles:
        named = (f"{role} {', '.join(sorted(marks))}" for role, marks in sorted(roles.items()))
        yield f"Nominal plates, whose sizes and bolts are not checked: {'; '.join(named)}."
    sized = {bool(weld.throat) for weld in welds if not weld.designed}
    if True in sized:
        yield 'Welds whose symbols say "nominal" are not checked.'
    if False in sized:
        yield 'Welds whose symbols say "NOT SIZED" must be sized by the engineer.'


def left_open(parts: Sequence[Part]) -> list[str]:
    """What the design's verdict does not cover in bars of one mark."""
    bars = [part for part in parts if isinstance(part, Bar)]
    unchecked = ["Not designed: the section is not checked"] * any(not bar.members for bar in bars)
    # A column with holes is a portal's, whose joints are detailed.
    joints = sorted({_NOT_DETAILED[bar.role] for bar in bars if bar.role in _NOT_DETAILED and not bar.holes})
    return unchecked + [f"{each} are not designed or shown" for each in joints]


def _verdict(steelwork: Steelwork) -> Iterator[str]:
    if steelwork.passed:
        return
    splices = (f"Splice {each.name} is {each.status}" for each in steelwork.splices if not each.passed)
    problems = [*steelwork.design.problems, *splices]
    more = [f"The report has {len(problems) - _MOST_PROBLEMS} more"] * (len(problems) > _MOST_PROBLEMS)
    yield ". ".join([NOT_PASSED, *problems[:_MOST_PROBLEMS], *more]) + "."


def _conventions(steelwork: Steelwork) -> Iterator[str]:
    figures = Figures(steelwork.design.criteria.units)
    units = "feet and inches, and weights in lb" if figures.is_us else "mm, and masses in kg"
    yield f"Dimensions are in {units}. Do not scale. Running dimensions are from the circled zero."
    if steelwork.welds:
        size = "A fillet's size is its leg, in inches" if figures.is_us else 'A size after "a" is the throat'
        yield f"Weld symbols follow ISO 2553, system A. {size}. Welds are made in the shop unless flagged."
    if any(isinstance(each.result, JointResult) for each in steelwork.junctions):
        yield (
            "A brace's weld must have the throat of its symbol all round. Where a fillet cannot give it, as at the toe "
            "of a brace flatter than 60° or beside one as wide as its chord, prepare the wall for a butt weld."
        )


def _materials(steelwork: Steelwork) -> Iterator[str]:
    uses: dict[str, set[str]] = {}
    for part in (parts[0] for parts in steelwork.parts_by_mark.values()):
        uses.setdefault(part.material.name, set()).add(_product(part))
    for grade, products in sorted(uses.items()):
        name = f"ASTM {grade}" if re.match(r"A\d{2,4}\b", grade) else grade
        yield f"Steel {name}: {'; '.join(sorted(products))}."
    if not is_american(steelwork.design.criteria):
        yield "The steel's toughness subgrade and inspection documents are for the engineer to specify."


def _product(part: Part) -> str:
    if isinstance(part, Bar) and is_channel(part.section):
        return "cold-formed channels" + " of galvanised strip to EN 10346" * is_galvanised(part)
    european = re.fullmatch(r"S\d{3}", part.material.name)
    if not isinstance(part, Bar):
        return "plates to EN 10025" if european else "plates"
    if not is_tube(part.section):
        return "rolled sections and bars to EN 10025" if european else "rolled sections and bars"
    if not european:
        return "hollow sections"
    cold = part.section.cold_formed
    return "cold-formed hollow sections to EN 10219" if cold else "hot-finished hollow sections to EN 10210"


def _workmanship(steelwork: Steelwork) -> Iterator[str]:
    criteria, shop = steelwork.design.criteria, steelwork.shop
    if is_american(criteria):
        yield "Fabricate and erect to AISC 360 and AISC 303."
        if steelwork.welds:
            yield f"Weld and inspect to AWS D1.1, with E{criteria.weld_metal / ksi:.0f} filler metal."
        if steelwork.bolts:
            yield "Install high-strength bolts to the RCSC Specification: snug-tight unless a detail says otherwise."
    else:
        yield f"Execution to EN 1090-2, class {shop.execution_class}, with its tolerances and its extent of inspection."
        if steelwork.welds:
            level = _WELD_QUALITY[shop.execution_class]
            yield f"Weld quality level {level} of EN ISO 5817. Filler metal at least matches the steel."
        if steelwork.bolts:
            yield "Bolt assemblies to EN 15048, or to EN 14399 where a detail asks for preload."
    parts = [alike[0] for alike in steelwork.parts_by_mark.values()]
    if any(isinstance(part, Bar) and is_channel(part.section) for part in parts) and not is_american(criteria):
        yield "Make and erect cold-formed members to EN 1090-4. A channel's thickness is that of its core, uncoated."
    finish, what = shop.finish.strip(), "Finish"
    if any(map(is_galvanised, parts)):
        yield "Galvanised strip is not painted. Its coating is for the engineer to specify."
        what = "Finish of the other steel"
    yield f"{what}: {finish.rstrip('.') or 'not specified'}."
    if "galvani" in finish.lower() and not steelwork.design.model.portal:
        yield "Closed sections need vent and drain holes, which are not shown: agree them with the galvaniser."


def _provisional(steelwork: Steelwork) -> Iterator[str]:
    if any(each.result and each.result.provisional for each in steelwork.junctions):
        yield "Details marked PROVISIONAL rest on a rule that is unconfirmed or used beyond its letter."
    if any(each.provisional for each in steelwork.design.members.values()):
        yield "Some members are checked with provisional rules: see the report."
