"""The `restraint_spacing` of groups: what holds a chord against buckling out of its truss's plane."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from kingpost.errors import InputError, require_plausible
from kingpost.formats.layout import Layout
from kingpost.formats.places import PlacedError, at
from kingpost.formats.schema import ProjectFile
from kingpost.forms.plane_truss import TIED_EVERY, UNTIED, ties_in_words
from kingpost.model import BOTTOM_CHORD, TOP_CHORD, Model, even_positions, hold_sideways
from kingpost.model.pieces import chord_of
from kingpost.rules import in_each_system
from kingpost.rules.quantities import METRES
from kingpost.units import mm

_UPRIGHT = 10 * mm
_TIES_NOT_USED = f"tie_spacing is not used, since the {BOTTOM_CHORD} has a restraint_spacing: keep one of the two."


def with_restraints(model: Model, file: ProjectFile, layout: Layout) -> Model:
    if file.roof and any(member.roll and chord_of(member.group) == TOP_CHORD for member in model.members):
        raise PlacedError(f"Purlins hold the {TOP_CHORD} about its local z: remove its roll", "roof")
    for typed, table in file.groups.items():
        if table.restraint_spacing is None:
            continue
        group = layout.group(typed)
        with at("groups", typed, "restraint_spacing"):
            if model.portal:
                raise InputError("A portal has one for all its members: give it in [portal], or a buckling_length here")
            if layout.whole_chords and chord_of(group) != group:
                raise InputError(f"Restraints are spread along a whole chord: give this to {chord_of(group)!r}")
            if file.roof and chord_of(group) == TOP_CHORD:
                raise InputError(f"The purlins of [roof] hold the {TOP_CHORD}: give purlin_spacing there instead")
            if _has_length(file, layout, model.pieces_of(group)) or (layout.own_names and _has_spans(model, group)):
                raise InputError("The group also has a buckling_length: keep one of the two")
            if isinstance(table.restraint_spacing, str):
                model, spacing = _held_at_nodes(model, group), None
            else:
                model, spacing = _held_every(model, group, table.restraint_spacing)
        if group == BOTTOM_CHORD and (file.truss or file.bowstring):
            model = _without_ties(model, spacing)
        note = in_each_system(partial(_in_words, group, spacing))
        model = replace(model, assumptions=(*model.assumptions, note))
    return model


def _without_ties(model: Model, spacing: float | None) -> Model:
    """The group's restraints have taken the place of the form's own."""
    note = next(text for text in model.assumptions if text == UNTIED or text.startswith(TIED_EVERY))
    agrees = note == UNTIED or (spacing is not None and note == ties_in_words(spacing))
    return model._annotated(
        assumptions=tuple(text for text in model.assumptions if text is not note),
        warnings=model.warnings if agrees else (*model.warnings, _TIES_NOT_USED),
    )


def _in_words(group: str, spacing: float | None) -> str:
    where = "at every node" if spacing is None else f"at its two ends and every {METRES.show(spacing)}"
    return f"The group {group!r} is held sideways {where}. The restraints themselves are not designed here."


def _has_length(file: ProjectFile, layout: Layout, groups: list[str]) -> bool:
    return any(table.buckling_length and layout.group(typed) in groups for typed, table in file.groups.items())


def _has_spans(model: Model, group: str) -> bool:
    return any(any(model.members[index].buckling_span) for index in model.members_along(group))


def _held_at_nodes(model: Model, group: str) -> Model:
    if model.plane is None:
        raise InputError("Sideways has no meaning in a model with no plane: give buckling_length instead")
    # With no span of its own, a member of a plane model is held out of the plane at its nodes.
    pieces = model.pieces_of(group)
    members = (replace(each, buckling_span=(None, None)) if each.group in pieces else each for each in model.members)
    return replace(model, members=tuple(members))


def _held_every(model: Model, group: str, spacing: float) -> tuple[Model, float]:
    require_plausible("restraint_spacing", spacing, 0.2, 300, "m")
    nodes = model.nodes_along(group)
    members = [model.members[index] for index in model.members_along(group)]
    x, y, _ = np.array([model.nodes[name] for name in nodes]).T
    is_one_line = {frozenset((each.start, each.end)) for each in members} == set(map(frozenset, zip(nodes, nodes[1:])))
    is_upright = model.plane != "xy" and np.ptp(y) <= _UPRIGHT and not any(each.roll for each in members)
    if not (is_one_line and is_upright and np.diff(x).min() > mm):
        raise InputError(
            "This needs a group that runs along x in one unbroken line, in an upright truss and with no roll: "
            "give buckling_length instead"
        )
    joints = np.array([model.nodes[name][0] for name in model.nodes_along(group, splices=False)])
    held = even_positions(x[0], x[-1], spacing, joints)
    return hold_sideways(model, group, held), float(np.ptp(x)) / (len(held) - 1)
