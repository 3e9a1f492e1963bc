"""A knee-braced portal frame of cold-formed channels."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple, Union

from kingpost.errors import InputError, is_number, require_choice, require_number, require_plausible, wrong_kind
from kingpost.forms.bars import sections_named, steel_of
from kingpost.forms.frames.braced_frame import Catalogue, Values, bolting_of, require_ratio
from kingpost.model import PINNED, RIGID, SUPPORTS, End, Member, Model
from kingpost.model import portal as names
from kingpost.model.actions import Vector
from kingpost.model.arguments import flag
from kingpost.model.portal import COLUMNS, KNEES, LAYOUT, RAFTERS, SHAPINGS, STANDARD, Portal
from kingpost.rules import in_each_system
from kingpost.rules.quantities import KILONEWTON_METRES, METRES
from kingpost.sections import Material
from kingpost.units import deg, kNm

STRIP_STEEL = "S390GD"
FIXITIES = ("pinned", "rigid")

Fixity = Union[str, float]

# So that the knee's brackets stay clear of the base's and the apex's.
_MOST_OF_COLUMN = _MOST_OF_RAFTER = 0.8
_COLUMNS_IN_A_ROW = 2


class _Fixities(NamedTuple):
    bases: End
    eaves: End
    knee_ends: End
    apex: End


def portal_frame(
    *,
    span: float,
    eaves_height: float,
    spacing: float,
    pitch: float = 10 * deg,
    knee_depth: float | None = None,
    knee_angle: float = 50 * deg,
    restraint_spacing: float = 1.3,
    material: str | Material = STRIP_STEEL,
    sections: Catalogue = "2C",
    shapes: str = STANDARD,
    bases: Fixity = "pinned",
    eaves: Fixity = "pinned",
    knee_ends: Fixity = "pinned",
    apex: Fixity = "rigid",
    serviceability: bool = True,
    sway_limit: float = 1 / 100,
    apex_limit: float = 1 / 200,
    bolt_grade: str = "8.8",
    bolt_diameters: Values | None = None,
    plate_material: str | Material = "S355",
) -> Model:
    """One frame of a row, in the xz plane, analysed to second order. Load it with `RoofLoads(spacing=None, ...)`.

    Lengths are in m between the members' axes, and angles in rad.

    Args:
        spacing: Between the frames.
        knee_depth: From the eaves down the column to the knee brace. Left out, a quarter of the height.
        knee_angle: Between the knee brace and the column.
        restraint_spacing: Between the purlins, and the side rails, that hold both flanges sideways.
        sections: The catalogues or sections that columns, rafters and knees may take.
        shapes: "standard" takes those sections as they are. "pre-optimised" also offers each one's coil folded for
            the greatest bending resistance, and "searched" folds the coils to suit this frame.
        bases: "pinned", "rigid", or the stiffness of the joint in Nm/rad. So are `eaves`, `knee_ends` and `apex`.
        serviceability: With False, sway and deflection are not limited.
        sway_limit: Of the eaves, as a share of their height.
        apex_limit: Of the apex's vertical movement, as a share of the span.
        bolt_diameters: Those that may be used, in m.
        plate_material: Of the brackets.
    """
    for name, value, low, high in (
        ("span", span, 3, 60),
        ("eaves_height", eaves_height, 1.5, 20),
        ("spacing", spacing, 1, 30),
        ("restraint_spacing", restraint_spacing, 0.2, 20),
    ):
        require_plausible(name, value, low, high, "m")
    for name, angle, least, most in (("pitch", pitch, 1, 45), ("knee_angle", knee_angle, 15, 75)):
        require_number(name, angle)
        require_plausible(name, round(angle / deg, 9), least, most, "degrees")
    require_choice("shapes", shapes, SHAPINGS)
    require_ratio("sway_limit", sway_limit)
    require_ratio("apex_limit", apex_limit)
    given = {"bases": bases, "eaves": eaves, "knee_ends": knee_ends, "apex": apex}
    fixities = _Fixities(*(_end(name, value) for name, value in given.items()))

    nodes = _nodes(span, eaves_height, pitch, eaves_height / 4 if knee_depth is None else knee_depth, knee_angle)
    sway, fall = (sway_limit, apex_limit) if flag("serviceability", serviceability, usual=True) else (None, None)
    bolting = bolting_of(bolt_grade, bolt_diameters, steel_of(plate_material), single_pin=False)
    return Model(
        nodes,
        tuple(_members(nodes, steel_of(material), fixities, restraint_spacing)),
        dict.fromkeys(names.BASES, SUPPORTS["pinned" if fixities.bases == PINNED else "fixed"]),
        catalogues=dict.fromkeys(LAYOUT, sections_named(sections)),
        plane="xz",
        name=in_each_system(lambda: f"{METRES.show(span)} cold-formed portal"),
        assumptions=tuple(_assumptions(given, restraint_spacing)),
        second_order=True,
        sway_imperfection=lean_of(eaves_height),
        portal=Portal(spacing, restraint_spacing, sway, fall, bolting, shapes),
    )


def _end(name: str, fixity: Fixity) -> End:
    if isinstance(fixity, str):
        if fixity not in FIXITIES:
            raise InputError(f"{name} must be 'pinned', 'rigid' or a stiffness, not {fixity!r}")
        return PINNED if fixity == "pinned" else RIGID
    if not is_number(fixity):
        raise wrong_kind(name, "'pinned', 'rigid' or a stiffness", fixity)
    require_plausible(name, fixity / kNm, 1, 1e7, "kNm/rad")
    return End(ry=float(fixity))


def _nodes(span: float, height: float, pitch: float, depth: float, angle: float) -> dict[str, Vector]:
    require_plausible("knee_depth", depth, 0.3, _MOST_OF_COLUMN * height, "m")
    closing = math.cos(pitch + angle)
    reach = depth * math.sin(angle) * math.cos(pitch) / closing if closing > 0 else math.inf
    if reach > _MOST_OF_RAFTER * span / 2:
        raise InputError(
            f"The knee brace would meet the rafter beyond {_MOST_OF_RAFTER:g} of the way to the apex: "
            "lessen knee_depth, knee_angle or pitch"
        )
    left = [(0.0, 0.0), (0.0, height - depth), (0.0, height), (reach, height + reach * math.tan(pitch))]
    pairs = list(zip((names.BASES, names.KNEE_FEET, names.EAVES, names.KNEE_HEADS), left))
    return {
        **{pair[0]: (x, 0.0, z) for pair, (x, z) in pairs},
        names.APEX: (span / 2, 0.0, height + span / 2 * math.tan(pitch)),
        **{pair[1]: (span - x, 0.0, z) for pair, (x, z) in reversed(pairs)},
    }


def _members(nodes: dict[str, Vector], steel: Material, fixities: _Fixities, restraints: float) -> Iterator[Member]:
    """The column's head turns with the eaves' node, and the apex's spring is shared by two ends in series."""
    joined = {
        COLUMNS: dict.fromkeys(names.BASES, RIGID if fixities.bases == PINNED else fixities.bases),
        RAFTERS: {
            **dict.fromkeys(names.EAVES, fixities.eaves),
            names.APEX: fixities.apex._replace(ry=2 * fixities.apex.ry),
        },
        KNEES: dict.fromkeys((*names.KNEE_FEET, *names.KNEE_HEADS), fixities.knee_ends),
    }
    whole = {COLUMNS: ("BL", "EL"), RAFTERS: ("EL", names.APEX), KNEES: ("CL", "RL")}
    for group, members in LAYOUT.items():
        length = math.dist(*(nodes[node] for node in whole[group]))
        spans = (length, length if group == KNEES else min(restraints, length))
        for name in members:
            start, end = name.split("-")
            ends = (joined[group].get(start, RIGID), joined[group].get(end, RIGID))
            yield Member(name, start, end, group, steel, ends=ends, buckling_span=spans)


def lean_of(height: float) -> float:
    """EN 1993-1-1, 5.3.2 (5.5)."""
    return min(max(2 / math.sqrt(height), 2 / 3), 1) * math.sqrt((1 + 1 / _COLUMNS_IN_A_ROW) / 2) / 200


def _assumptions(fixities: dict[str, Fixity], restraints: float) -> Iterator[str]:
    def joints() -> str:
        words = [
            f"{name.replace('_', ' ')} {each if isinstance(each, str) else f'{KILONEWTON_METRES.show(each)}/rad'}"
            for name, each in fixities.items()
        ]
        return (
            f"The joints are taken as: {', '.join(words)}, unless a group gives its own ends. Columns and rafters run "
            "past the knee braces, and all axes meet in their nodes. The slip of bolts is left out."
        )

    yield in_each_system(joints)
    yield (
        "In the frame's plane a column buckles over its height, a rafter from eaves to apex and a knee brace over its "
        "length, since the analysis covers sway (EN 1993-1-1, 5.2.2(7)). A group's own buckling length or factor "
        "goes before these and the restraints' spacing."
    )
    yield in_each_system(
        lambda: (
            f"Purlins and side rails, with stays to the inner flange, hold the columns and rafters against moving "
            f"sideways and twisting every {METRES.show(restraints)} at most, and at each end of a knee brace. Knee "
            "braces are held at their ends alone."
        )
    )
