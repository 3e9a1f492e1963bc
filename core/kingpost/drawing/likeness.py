"""Which junctions can share one detail."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from kingpost.detailing.parts import Bar, Bolt, Part
from kingpost.detailing.placement import Placement, square_to
from kingpost.detailing.steelwork import Junction, Steelwork
from kingpost.drawing.figures import Figures
from kingpost.drawing.members import away_from, end_points, nearest_on, tangent_at
from kingpost.sections import Shape
from kingpost.sections.extents import is_round
from kingpost.units import mm

_MIRRORS = ((1, 1, 1), (1, 1, -1), (-1, 1, 1), (-1, 1, -1))
_LENGTH, _DIRECTION = 1 * mm, 2e-3
_OFF_CENTRE = 0.4871  # so that round sizes do not lie where rounding turns


class Twin(NamedTuple):
    """A junction that another's detail serves. `swaps` pairs each mark that differs here with the one drawn."""

    junction: Junction
    mirrored: bool
    swaps: tuple[tuple[str, str], ...]


class _Shape(NamedTuple):
    key: Any
    marks: list[str]
    mirrored: bool


def is_cleat(junction: Junction) -> bool:
    """A cleat's detail takes no account of a chord's end that happens to be near."""
    return junction.type.endswith("cleat")


def alike_junctions(steelwork: Steelwork) -> list[list[Twin]]:
    """In the order in which they first come. The first of each group is the one to draw."""
    groups: list[list[Twin]] = []
    drawn: dict[Any, tuple[list[Twin], list[str]]] = {}
    bolts = {bolt.name: bolt for bolt in steelwork.bolts}
    for junction in steelwork.junctions:
        shapes = _shapes_of(junction, steelwork, [bolts[name] for name in junction.bolts])
        matches = [shape for shape in shapes if shape.key in drawn]
        if not matches:
            groups.append([Twin(junction, False, ())])
            drawn[shapes[0].key] = groups[-1], shapes[0].marks
            continue
        group, marks = drawn[matches[0].key]
        match = min(matches, key=lambda shape: sum(here != there for here, there in zip(shape.marks, marks)))
        swaps = dict.fromkeys(pair for pair in zip(match.marks, marks) if pair[0] != pair[1])
        group.append(Twin(junction, match.mirrored, tuple(swaps)))
    return groups


def _shapes_of(junction: Junction, steelwork: Steelwork, bolts: list[Bolt]) -> list[_Shape]:
    """As it is, and in each mirror."""
    figures, result = Figures(steelwork.design.criteria.units), junction.result
    axes, parts = _axes_of(junction, steelwork), [steelwork.parts[name] for name in junction.parts]
    features = [_features_of(part, axes, is_cleat(junction)) for part in parts]
    centres = np.array([bolt.point + bolt.direction * bolt.grip / 2 for bolt in bolts]).reshape(-1, 3)
    sizes = [(bolt.size, bolt.grade, round(bolt.length / mm)) for bolt in bolts]
    welds = [steelwork.welds[name] for name in junction.welds]
    verdict = (result.status, result.not_covered, result.provisional) if result else None
    shapes = []
    for mirror in _MIRRORS:
        keys = {part.name: (what, tuple(sorted(_grains(at * mirror)))) for part, (what, at) in zip(parts, features)}
        angles = sorted((keys[each.bar], figures.angle(each.angle)) for each in junction.arrivals)
        spacings = sorted(
            (
                [keys[bar] for bar in each.bars] if each.gap < 0 else sorted(keys[bar] for bar in each.bars),
                *map(figures.length, (each.gap, each.eccentricity)),
            )
            for each in junction.spacings
        )
        welded = sorted(
            (
                sorted(keys[name] for name in weld.parts if name in keys),
                (weld.kind, figures.fillet(weld.throat), weld.all_round, weld.both_sides, weld.on_site, weld.designed),
                "" if weld.all_round else figures.length(weld.length),
            )
            for weld in welds
        )
        bolted = sorted(zip(sizes, _grains(axes.to_local(centres) * mirror / _LENGTH)))
        key = repr((junction.type, junction.notes, verdict, sorted(keys.values()), angles, spacings, welded, bolted))
        shapes.append(_Shape(key, [part.mark for part in sorted(parts, key=lambda p: keys[p.name])], mirror[0] < 0))
    return shapes


def _axes_of(junction: Junction, steelwork: Steelwork) -> Placement:
    """Turned with a truss's chord, whose slope is no part of the detail. A frame's angles are from the level."""
    view, braces = junction.views[0], {each.bar for each in junction.arrivals}
    parts = (steelwork.parts[name] for name in junction.parts if name not in braces)
    ways = [view.axes[:2] @ tangent_at(part, view.origin) for part in parts if isinstance(part, Bar)]
    x, y = sum((way if way @ (1, 1e-3) > 0 else -way for way in ways), np.zeros(2))
    if steelwork.design.model.framing or steelwork.design.model.portal or math.hypot(x, y) < 0.5:
        return view
    return Placement.of(view.origin, np.array([x, y]) @ view.axes[:2], np.array([-y, x]) @ view.axes[:2])


def _features_of(part: Part, axes: Placement, in_passing: bool) -> tuple[tuple[str, ...], np.ndarray]:
    """What it is, and points and directions (n, 3) that fix how it lies here, in units that are just told apart."""
    what = (part.role, part.profile, part.material.name)
    if not isinstance(part, Bar):
        flat = np.array([*(corner[:2] for corner in part.outline), *(hole[:2] for hole in part.holes)])
        flat = np.concatenate([flat[:2].mean(axis=0)[None], flat[2:]]) if len(part.outline) == 2 else flat
        points = axes.to_local(part.to_world(np.insert(flat, 2, part.thickness / 2, axis=1)))
        sizes = (*sorted(part.size), *sorted(hole.diameter for hole in part.holes))
        return (*what, str(part.designed), *(f"{size / mm:.1f}" for size in sizes)), points / _LENGTH
    ends, ways = end_points(part), away_from(part, axes.origin, 0.02 if in_passing else None)
    near_end = [ends[np.linalg.norm(ends - axes.origin, axis=1).argmin()]] if len(ways) == 1 else []
    points = axes.to_local(np.array([nearest_on(part, axes.origin), *near_end]))
    y, z = part.placement.axes[1:]
    section, along = part.section, tangent_at(part, axes.origin)
    y, z = (square_to(each, along) for each in (y, z))  # as the bar is sprung
    is_square = section.shape == Shape.RHS and section.width == section.depth
    lopsided = {Shape.ANGLE: [y, z], Shape.CHANNEL: [y, z, -z]}
    rolled = [] if is_round(section) else lopsided.get(section.shape, [z, -z, *[y, -y] * is_square])
    return what, np.concatenate([points / _LENGTH, np.array([*ways, *rolled]) @ axes.axes.T / _DIRECTION])


def _grains(values: np.ndarray) -> list[tuple[int, ...]]:
    return [tuple(row) for row in np.floor(values + _OFF_CENTRE).astype(int).tolist()]
