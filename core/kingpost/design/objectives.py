"""What a search minimises: mass, cost or embodied carbon."""

from __future__ import annotations

from typing import TYPE_CHECKING, Callable, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from kingpost.codes.joint import Brace, Face, first_overlaps
from kingpost.design.checker import Assessment, Checker
from kingpost.design.costs.rates import Rates, tariff_of
from kingpost.design.criteria import OBJECTIVES, Criteria
from kingpost.design.member_ends import member_ends
from kingpost.errors import require_choice
from kingpost.rules import shown_in
from kingpost.rules.quantities import KILOGRAMS
from kingpost.sections import Shape
from kingpost.sections.arrays import Properties

if TYPE_CHECKING:
    from kingpost.design.design import Design

_TELLING = ("area", "density", "depth", "width", "wall", "fy", "fu", "shape", "cold_formed")


class _Work(NamedTuple):
    """What each member needs whatever its section."""

    cuts: np.ndarray
    angles: np.ndarray  # (members, 2), NaN at an end with no weld
    may_be_turned: np.ndarray
    grades: np.ndarray
    at_sites: np.ndarray  # a brace of each bolted connection


_WORK: WeakKeyDictionary[Checker, _Work] = WeakKeyDictionary()


def member_values(objective: str, checker: Checker, members: np.ndarray, sections: Properties) -> np.ndarray:
    """For each option, the sum over these members of their steel, cuts, paint and welds, taken from node to node.

    `sections` broadcasts to (options, members). Whatever depends on another member is taken at its least: each cut
    is flat, and each weld is on a flat chord of the brace's own steel. A weld sized for its force is the least
    allowed. The charge for distinct sections is left to `per_section`.
    """
    lengths = checker.model.lengths[members]
    if objective == "mass":
        return (np.atleast_2d(sections.density * sections.area) * lengths).sum(axis=-1)
    require_choice("objective", objective, OBJECTIVES)
    tariff, work, sections = tariff_of(objective, checker.criteria.rates), _work_of(checker), _narrowed(sections)
    per_metre = sections.density * sections.area * _rates(tariff.per_kilogram, work.grades[members], sections)
    if tariff.paint:
        per_metre = per_metre + tariff.paint * sections.perimeter * ~sections.is_channel
    values = (per_metre * lengths).sum(axis=-1) + tariff.cut * work.cuts[members].sum()
    return values + tariff.weld * _weld_volumes(checker, work, members, sections) if tariff.weld else values


@np.errstate(all="ignore")
def joint_surcharge(objective: str, checker: Checker, assessment: Assessment) -> np.ndarray:
    """For each candidate, what `member_values` leaves out: profiled cuts, welds beyond their least, plates, bolts."""
    if checker.connections:
        return _connection_values(objective, checker, assessment)
    sections = assessment.ultimate.bars.sections
    volume, profiled = np.zeros((2, len(sections.area)))
    if objective == "mass" or not checker.batches:
        return volume
    tariff = tariff_of(objective, checker.criteria.rates)
    for batch, face in zip(checker.batches, assessment.faces):
        shape = (len(volume), len(batch.joint), 1)
        on_top = [face.chord.is_round] * len(face.braces)
        for left, gap in enumerate(face.gaps):
            first = first_overlaps(*face.braces[left : left + 2])
            on_top[left], on_top[left + 1] = on_top[left] | (gap < 0) & first, on_top[left + 1] | (gap < 0) & ~first
        profiled += sum(np.broadcast_to(each, shape).sum(axis=(1, 2)) for each in on_top)
        for weld in checker.standard.welds(face) if tariff.weld else ():
            volume += np.nan_to_num(weld.throat**2 * weld.length).max(axis=2).sum(axis=1)
    if tariff.weld:
        volume -= _weld_volumes(checker, _work_of(checker), np.arange(len(checker.model.members)), sections)
    return np.maximum((tariff.profiled_cut - tariff.cut) * profiled + tariff.weld * volume, 0)


def per_section(objective: str, rates: Rates) -> float:
    """The charge for each distinct pair of section and steel."""
    require_choice("objective", objective, OBJECTIVES)
    return 0.0 if objective == "mass" else tariff_of(objective, rates).section


def value_of(design: Design, objective: str) -> float:
    """From the design's own lengths, cuts and welds. A frame's plates and bolts count too."""
    require_choice("objective", objective, OBJECTIVES)
    if objective == "mass":
        return design.mass + design.connection_mass
    tariff_of(objective, design.criteria.rates)  # refuses a cost with no prices
    amounts = design.cost if objective == "cost" else design.carbon
    assert amounts is not None
    return amounts.total


def show_value(objective: str, value: float, criteria: Criteria) -> str:
    require_choice("objective", objective, OBJECTIVES)
    if objective == "cost":
        return f"{value:.0f} {criteria.rates.currency}".rstrip()
    with shown_in(criteria.units):
        return KILOGRAMS.fixed(value, 0) + (" CO₂e" if objective == "carbon" else "")


def _connection_values(objective: str, checker: Checker, assessment: Assessment) -> np.ndarray:
    """A connection that could not be designed adds nothing, since it fails its candidate anyway."""
    sections, connections = assessment.ultimate.bars.sections, assessment.connections
    if connections is None:
        return np.zeros(len(sections.area))
    if objective == "mass":
        return np.nansum(connections.plate_mass + connections.bolt_mass, axis=1)
    tariff, work = tariff_of(objective, checker.criteria.rates), _work_of(checker)
    braces, grades = sections.take(np.s_[:, work.at_sites]), work.grades[work.at_sites]
    plates = connections.plate_mass * _rates(tariff.plates.of, grades, braces)
    bolts = connections.bolt_mass * _rates(tariff.bolts.of, grades, braces)
    return np.nansum(plates + bolts + tariff.weld * connections.weld_volume, axis=1)


def _work_of(checker: Checker) -> _Work:
    if checker not in _WORK:
        model = checker.model
        ends = member_ends(model)
        sure = np.array([bool(checker.joints) or member.role == "brace" for member in model.members])
        _WORK[checker] = _Work(
            ends.cuts,
            np.where(sure[:, None], ends.angle.round(12), np.nan),
            np.array([model.plane != "xz" or member.roll != 0 for member in model.members]),
            np.array([member.material.name for member in model.members]),
            np.array([members[0] for members in checker.connections.members] if checker.connections else [], dtype=int),
        )
    return _WORK[checker]


def _narrowed(sections: Properties) -> Properties:
    """With two axes, and with one column if every member has the same."""
    if len({np.shape(field) for field in sections}) > 1 or np.ndim(sections.area) < 2:
        sections = Properties(*np.broadcast_arrays(*map(np.atleast_2d, sections)))
    if sections.area.shape[1] == 1:
        return sections
    fields = (getattr(sections, name) for name in _TELLING)
    return sections.take(np.s_[:, :1]) if all((field == field[:, :1]).all() for field in fields) else sections


def _rates(rate_of: Callable[[str, Properties], np.ndarray], grades: np.ndarray, sections: Properties) -> np.ndarray:
    names = dict.fromkeys(grades.tolist())
    if len(names) == 1:
        return rate_of(str(grades[0]), sections)
    rates = np.empty((len(sections.area), len(grades)))
    for name in names:
        own = sections if sections.area.shape[1] == 1 else sections.take(np.s_[:, grades == name])
        rates[:, grades == name] = rate_of(name, own)
    return rates


def _weld_volumes(checker: Checker, work: _Work, members: np.ndarray, sections: Properties) -> np.ndarray | float:
    angles = work.angles[members]
    columns, ends = np.nonzero(~np.isnan(angles))
    if not len(columns):
        return 0.0
    if sections.area.shape[1] == 1:
        tubes, (theta, counts) = sections, np.unique(angles[columns, ends], return_counts=True)
    else:
        tubes, theta, counts = sections.take(np.s_[:, columns]), angles[columns, ends], np.ones_like(columns)
    if work.may_be_turned[members].any():
        tubes = tubes.turned(tubes.depth > tubes.width)  # the way round that has the shorter weld
    face = Face(tubes._replace(shape=np.int8(Shape.RHS)), (Brace(tubes, theta),), (), ())
    for weld in checker.standard.welds(face):
        volumes = weld.throat**2 * weld.length
        return np.where(volumes > 0, volumes, 0.0) @ counts  # a steel with no tensile strength has no weld size
    return 0.0
