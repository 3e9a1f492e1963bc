"""From lines to a model, step by step."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from kingpost.errors import InputError, require_choice, require_plausible
from kingpost.forms.bars import steel_of
from kingpost.forms.lines.chords import SHARPEST_CHORD_BEND, parts_of
from kingpost.forms.lines.doubts import note_doubts
from kingpost.forms.lines.drawn import DrawnLines, as_point, gather
from kingpost.forms.lines.ends import joined_at_ends
from kingpost.forms.lines.members import default_catalogues, group_names, members_of, node_names
from kingpost.forms.lines.network import Network
from kingpost.forms.lines.planes import onto_skew_plane, placing_of
from kingpost.forms.lines.proximity import EXACT, norm
from kingpost.forms.lines.repairs import Repair, summary
from kingpost.forms.lines.runs import straight_runs
from kingpost.forms.lines.splitting import handle_crossings, nodes_at, split_at_ends
from kingpost.forms.lines.straightening import make_continuous
from kingpost.legible import some_names
from kingpost.model import FREEDOMS, PLANES, SUPPORTS, Model
from kingpost.model.arguments import flag
from kingpost.model.member import ENDS, ROLES
from kingpost.rules import in_each_system
from kingpost.rules.quantities import METRES, MILLIMETRES
from kingpost.sections import Material
from kingpost.units import deg, mm

TOLERANCE = 5 * mm
# In m. Lines that are mostly longer were drawn in mm.
_LONGEST_USUAL_LINE = 500
_MOST_NAMED = 40


@dataclass(frozen=True)
class Options:
    """As the arguments of `model_from_lines`."""

    tolerance: float
    join_crossings: bool
    plane: str | None
    material: Material
    name: str
    roles: Mapping[str, str] = field(default_factory=dict)
    ends: str | Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        require_plausible("tolerance", self.tolerance / mm, 0.001, 500, "mm")
        if self.plane is not None:
            require_choice("plane", self.plane, ("auto", *PLANES))
        for role in self.roles.values():
            require_choice("role", role, ROLES)
        for ends in [self.ends] if isinstance(self.ends, str) else self.ends.values():
            require_choice("kind of end", ends, ENDS)


def model_from_lines(
    lines: Any,
    *,
    tolerance: float = TOLERANCE,
    join_crossings: bool = False,
    supports: Mapping[Any, str | Sequence[str]] | Iterable[tuple[Any, str | Sequence[str]]] = (),
    keep: Iterable[Any] = (),
    roles: Mapping[str, str] | None = None,
    ends: str | Mapping[str, str] | None = None,
    plane: str | None = "auto",
    material: str | Material = "S355",
    name: str = "Drawn structure",
) -> tuple[Model, tuple[Repair, ...]]:
    """A model from drawn centre lines, in m, and a record of all that was changed or found doubtful in them.

    Args:
        lines: Pairs of 2D or 3D points, each optionally followed by a group's name; a mapping of group to pairs;
            a compas Graph whose edges may have a `group` or `layer`; or what `read_lines` returns.
        tolerance: Ends this close to each other, or to a line, are joined.
        join_crossings: Whether lines that cross get a node there.
        supports: For each point, "fixed", "pinned" or the held freedoms in the model's axes.
        keep: Other points that need a node, such as those to be loaded.
        roles: "chord" or "brace" for a group. Left out, the geometry decides.
        ends: "pinned" or "rigid", for all members or by group. Left out, chords are rigid and webs pinned.
        plane: "auto" finds it, and stands a drawing in XY up into XZ. "xy" keeps that flat, and None leaves
            the lines in space as they are.
        material: Steel grade.
        name: For the report.

    Raises:
        InputError: If a line is malformed, the size is implausible, or a support or kept point is on no line.
    """
    steel = steel_of(material)
    options = Options(tolerance, flag("join_crossings", join_crossings), plane, steel, name, roles or {}, ends or {})
    held = list(supports.items() if isinstance(supports, Mapping) else supports)
    try:
        points = [as_point(point) for point in (*(point for point, _ in held), *keep)]
    except (TypeError, ValueError):
        raise InputError("Give each support and each point to keep as two or three numbers") from None
    model, repairs, nodes = build(lines, options, points)
    at_nodes: dict[str, set[str]] = {}
    for node, (_, freedoms) in zip(nodes, held):
        at_nodes.setdefault(node, set()).update(_freedoms(freedoms))
    if at_nodes:
        model = model.with_supports({node: sorted(each, key=FREEDOMS.index) for node, each in at_nodes.items()})
    return model, repairs


def build(
    lines: Any, options: Options, points: Sequence[tuple[float, ...]]
) -> tuple[Model, tuple[Repair, ...], list[str]]:
    """The model with no supports, its repairs, and the name of the node at each of the points."""
    network, runs, plane, needed = _tidied(lines, options, points)
    for group in options.roles:
        require_choice("group", group, filter(None, network.names))
    parts, names = parts_of(network, runs, options.roles), node_names(network)
    groups = sorted(set(group_names(network, parts)))
    ends = dict.fromkeys(groups, options.ends) if isinstance(options.ends, str) else options.ends
    for group in ends:
        require_choice("group", group, groups)
    members = members_of(network, parts, names, plane, options.material, ends)
    repairs = (*(lines.repairs if isinstance(lines, DrawnLines) else ()), *network.repairs)
    coordinates, held = network.points[list(names)], set(parts.held.tolist())
    model = Model(
        nodes=dict(zip(names.values(), map(tuple, coordinates.tolist()))),
        members=members,
        catalogues=default_catalogues(members),
        plane=plane,
        name=options.name,
        assumptions=(
            in_each_system(lambda: _origin(coordinates, options)),
            *summary(repairs),
            *_modelling(plane, ends, [name for node, name in names.items() if node in held]),
        ),
    )
    return model, repairs, [names[node] for node in needed.tolist()]


def _tidied(
    lines: Any, options: Options, points: Sequence[tuple[float, ...]]
) -> tuple[Network, np.ndarray, str | None, np.ndarray]:
    """The network, each edge's run, the plane, and the node at each point."""
    tolerance = options.tolerance
    ends, groups = gather(lines)
    lengths = norm(ends[:, 1] - ends[:, 0])
    _require_plausible_size(lengths[lengths > EXACT], tolerance)
    placing, notes = placing_of(ends[lengths > EXACT].reshape(-1, 3), options.plane, tolerance)
    if not all(abs(value) < 1e9 for point in points for value in point):
        raise InputError("A support or load is at a point that is not finite")
    located = np.array([placing.located(point, tolerance) for point in points]).reshape(-1, 3)

    network, drawn, became = joined_at_ends(placing.placed(ends), groups, tolerance)
    splits = split_at_ends(network)
    handle_crossings(network, options.join_crossings)
    needed = nodes_at(network, located, drawn, became)
    runs, needed = make_continuous(network, straight_runs(network), needed)
    is_used = network.degrees > 0
    network.note("split", network.points[splits[is_used[splits]]], "a line was split where another ends on it")
    if options.plane == "auto" and placing.plane is None:
        network.points[is_used], notes = onto_skew_plane(network.points[is_used], tolerance)
    note_doubts(network, needed)
    network.repairs[:0] = notes
    return network, runs, placing.plane, needed


def _require_plausible_size(lengths: np.ndarray, tolerance: float) -> None:
    usual = float(np.median(lengths)) if len(lengths) else 0.0
    if usual > _LONGEST_USUAL_LINE:
        raise InputError(f"Half of the lines are {usual:g} m long or more: are they in m?")
    if usual <= 2 * tolerance:
        raise InputError(
            f"Half of the lines are {usual / mm:.3g} mm long or less, and the tolerance is {tolerance / mm:g} mm: "
            "are their units right?"
        )


def _freedoms(held: str | Sequence[str]) -> Sequence[str]:
    if isinstance(held, str):
        require_choice("support", held, SUPPORTS)
        return SUPPORTS[held]
    for freedom in held:
        require_choice("freedom", freedom, FREEDOMS)
    return held


def _origin(coordinates: np.ndarray, options: Options) -> str:
    x, y, z = map(METRES.show, np.ptp(coordinates, axis=0).round(3))
    return (
        f"The model is made from drawn lines, joined within {MILLIMETRES.show(options.tolerance)}. "
        f"It measures {x} along x, {y} along y and {z} along z."
    )


def _modelling(plane: str | None, ends: Mapping[str, str], held: list[str]) -> list[str]:
    sentences = ["By default, chords are continuous and other lines are pinned at their ends."]
    sentences += [f"The members of the group {group!r} have {kind} ends." for group, kind in ends.items()]
    if plane:
        where = f": {some_names(held, _MOST_NAMED)}" if held else ""
        sentences.append(
            "By default, a chord is held sideways only at its two ends and at corners sharper than "
            f"{SHARPEST_CHORD_BEND / deg:g}°, and a web member at its ends. "
            f"The building must hold the chords there{where}."
        )
    return sentences
