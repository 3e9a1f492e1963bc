"""Sort parts into shipping pieces by their shop welds, and mark both."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from kingpost.design.connection_records import BRACKET
from kingpost.detailing.contours import flattened, is_circle
from kingpost.detailing.marks import ASSEMBLY, grains, long_mark, shortened
from kingpost.detailing.meshes import end_curve
from kingpost.detailing.outlines import outline_of
from kingpost.detailing.parts import Bar, Part, Plate, Weld
from kingpost.detailing.placement import Placement, square_to
from kingpost.detailing.steelwork import Assembly
from kingpost.sections import Shape
from kingpost.sections.extents import bounds_of, is_round

_SAME = 1e-6


def assemblies_of(parts: Sequence[Part], welds: Sequence[Weld], lie: Placement, name: str) -> list[Assembly]:
    """With long marks. Pieces of several bars are numbered along `lie`, after `name`; others take their main part's."""
    leader = {part.name: part.name for part in parts}

    def found(name: str) -> str:
        while leader[name] != name:
            leader[name] = name = leader[leader[name]]
        return name

    in_shop = [weld for weld in welds if not weld.on_site]
    for weld in in_shop:
        for other in weld.parts[1:]:
            leader[found(other)] = found(weld.parts[0])
    groups: dict[str, tuple[list[Part], list[Weld]]] = {}
    for part in parts:
        groups.setdefault(found(part.name), ([], []))[0].append(part)
    for weld in in_shop:
        groups[found(weld.parts[0])][1].append(weld)
    assemblies = [_assembly(*group, lie) for group in groups.values()]
    trusses = [each for each in assemblies if each.role == "truss"]
    trusses.sort(key=lambda each: grains(lie.to_local(each.view.to_world(np.array(each.size) / 2))))
    numbered = [replace(each, name=f"{name} {number}") for number, each in enumerate(trusses, start=1)]
    return numbered + [each for each in assemblies if each.role != "truss"]


def with_short_marks(assemblies: Sequence[Assembly]) -> list[Assembly]:
    short = shortened(each.mark for assembly in assemblies for each in (assembly, *assembly.parts))
    return [
        replace(each, mark=short[each.mark], parts=tuple(replace(part, mark=short[part.mark]) for part in each.parts))
        for each in assemblies
    ]


def _assembly(parts: list[Part], welds: list[Weld], lie: Placement) -> Assembly:
    main = max(parts, key=lambda part: (isinstance(part, Bar), part.role == BRACKET, round(part.mass, 6)))
    parts = [main, *(part for part in parts if part is not main)]
    is_truss = sum(isinstance(part, Bar) for part in parts) > 1
    axes = lie.axes if is_truss or (main.role == BRACKET and len(parts) > 1) else _lying(main, lie)
    points = np.concatenate([_outermost(part) for part in parts]) @ axes.T
    view, size = Placement(points.min(axis=0) @ axes, axes), tuple(np.ptp(points, axis=0).tolist())
    sizes = sorted((weld.kind, *grains(weld.throat)) for weld in welds)
    mark = long_mark(ASSEMBLY, (_arrangement(parts), sizes) if len(parts) > 1 else (main.mark,))
    return Assembly(main.name, "truss" if is_truss else main.role, tuple(parts), tuple(welds), view, size, mark=mark)


def _lying(part: Part, lie: Placement) -> np.ndarray:
    """Along the part, seen from the same side as the whole structure where it lies in that plane."""
    along, across, up = part.placement.axes
    if isinstance(part, Plate):
        return part.placement.axes
    along = along * (-1 if along @ (lie.axes[0] + 0.01 * lie.axes[1]) < 0 else 1)
    normal = max(across, up, key=lambda axis: round(abs(axis @ lie.axes[2]), 6))
    normal = normal * (-1 if normal @ lie.axes[2] < 0 else 1)
    return Placement.of(part.placement.origin, along, np.cross(normal, along)).axes


def _outermost(part: Part) -> np.ndarray:
    if isinstance(part, Plate):
        corners = flattened(part.outline)
        return part.to_world(np.concatenate([np.insert(corners, 2, z, axis=1) for z in (0.0, part.thickness)]))
    start, end = (end_curve(each, outline_of(part.section).outer) for each in part.ends)
    return part.to_world(np.concatenate([start, end, (start + end) / 2]))


def _arrangement(parts: list[Part]) -> Any:
    """The same for any position of the whole, and different for its mirror image."""
    features = [_features(part) for part in parts]
    marks = [part.mark for part, points in zip(parts, features) for _ in points]
    points = np.concatenate(features)
    points = points - points.mean(axis=0)
    return min(sorted(zip(marks, map(grains, axes.to_local(points)))) for axes in _own_axes(points))


def _own_axes(points: np.ndarray) -> Iterator[Placement]:
    """Towards the furthest point, and towards the furthest from that line. Where several tie, each."""

    def furthest(vectors: np.ndarray) -> np.ndarray:
        distances = np.linalg.norm(vectors, axis=1)
        return vectors[distances > distances.max() - _SAME]

    for first in furthest(points):
        along = first / np.linalg.norm(first)
        across = furthest(points - np.outer(points @ along, along))
        in_line = np.linalg.norm(across[0]) < _SAME
        for second in [square_to(np.eye(3)[np.abs(along).argmin()], along)] if in_line else across:
            yield Placement.of(np.zeros(3), along, second)


def _features(part: Part) -> np.ndarray:
    """Points that fix where a part lies, and that trade places if it is turned into itself."""
    if isinstance(part, Plate):
        corners = np.array(part.outline)[:, :2]
        flat = [*([corners.mean(axis=0)] if is_circle(part.outline) else corners), *(hole[:2] for hole in part.holes)]
        return part.to_world(np.insert(np.array(flat), 2, part.thickness / 2, axis=1))
    ring, (left, bottom, right, top) = outline_of(part.section).outer, bounds_of(part.section)
    points = []
    for end in part.ends:
        x = end.at(ring)
        points.append([x.mean(), *(end.sense * (x - x.mean()) @ ring / (len(ring) * top))])  # leans as the cut does
    if not is_round(part.section):
        box = [(left, bottom), (right, bottom), (left, top), (right, top)]
        points += [[part.length / 2, y, z] for y, z in (box[:3] if part.section.shape == Shape.ANGLE else box)]
    points += [[hole.u, 0.0, hole.v] for hole in part.holes]
    points += [[x, sum(slot.faces) / 2, z] for slot in part.slots for x, z in slot.outline]
    return part.to_world(np.array(points))
