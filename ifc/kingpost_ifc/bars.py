"""The shape of a bar. IFC's Z runs along it, and X and Y are the section's y and z."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from kingpost.detailing.contours import polygon
from kingpost.detailing.cuts import Cylinder, End, Plane
from kingpost.detailing.meshes import Mesh, mesh_of
from kingpost.detailing.outlines import outline_of
from kingpost.detailing.parts import Bar
from kingpost.detailing.placement import Placement, square_to, unit
from kingpost.errors import require_choice
from kingpost.sections.extents import bounds_of, reach_of
from kingpost.units import mm
from kingpost_ifc.profiles import disc, outline_profile
from kingpost_ifc.solids import Solid, extrusion, faceted, raised
from kingpost_ifc.writer import Entity, Writer

_SADDLES = ("mesh", "solid")

_TO_IFC = [1, 2, 0]
_OVERSHOOT = 10 * mm  # so that no cut just touches an edge or a face, which booleans do not survive
_ALONG = np.array([1.0, 0.0, 0.0])


def bar_axes(writer: Writer, placement: Placement) -> Entity:
    along, across, _ = placement.axes.tolist()
    return writer.axes(placement.origin.tolist(), along, across)


def bar_solid(writer: Writer, bar: Bar, profile: Entity, saddles: str) -> Solid:
    """Without its slots and holes."""
    kinds = [end.kind for end in bar.ends]
    is_sawn = all(end.planes for end in bar.ends)
    # A cutter of several surfaces would need an intersection, which few receivers work out.
    can_subtract = all(len(cutter) == 1 for end in bar.ends for cutter in end.cutters)
    if any(bar.bow) or not (is_sawn or (saddles == "solid" and can_subtract)):
        points, triangles = mesh_of(bar)
        return faceted(writer, Mesh(points[:, _TO_IFC], triangles))
    before, beyond = (0.0 if kind == "square" else _OVERSHOOT for kind in kinds)
    item = extrusion(writer, profile, raised(writer, -before), before + bar.length + beyond)
    cut = [end for end, kind in zip(bar.ends, kinds) if kind != "square"]
    for plane in (plane for end in cut for plane in _planes(bar, end)):
        item = writer.add("IfcBooleanClippingResult", "DIFFERENCE", item, _half_space(writer, plane))
    for cylinder in (each for end in cut for each in end.surfaces if isinstance(each, Cylinder)):
        item = writer.add("IfcBooleanResult", "DIFFERENCE", item, _solid_cylinder(writer, bar, cylinder))
    return Solid([item], "CSG" if not is_sawn else "Clipping" if cut else "SweptSolid")


def _planes(bar: Bar, end: End) -> Iterator[Plane]:
    """With the middle plane of any cylinder that would leave steel beside it or beyond it."""
    for surface in end.surfaces:
        if isinstance(surface, Plane):
            yield surface
            continue
        middle = Plane(surface.point, end.sense * unit(square_to(_ALONG, surface.axis)))
        tip = -_OVERSHOOT if end.sense > 0 else bar.length + _OVERSHOOT
        if (end.sense * (middle.exit(outline_of(bar.section).outer, end.sense) - tip)).max() > 0:
            yield middle


def _half_space(writer: Writer, plane: Plane) -> Entity:
    """Its normal points into the side that is removed."""
    return writer.add("IfcHalfSpaceSolid", writer.add("IfcPlane", _about(writer, plane.point, -plane.normal)), False)


def _solid_cylinder(writer: Writer, bar: Bar, cylinder: Cylinder) -> Entity:
    """Solid, for a tube would leave a stub inside itself. It is long enough to pass right through the bar."""
    point, axis, radius = cylinder
    across = square_to(axis, _ALONG)
    nearest = point - axis * (point @ across) / (across @ across)
    reach = (reach_of(bar.section) + radius * abs(axis[0])) / np.linalg.norm(across) + _OVERSHOOT
    return extrusion(writer, disc(writer, 2 * radius), _about(writer, nearest - reach * axis, axis), 2 * reach)


def _about(writer: Writer, point: np.ndarray, z: np.ndarray) -> Entity:
    """Axes from a point and a direction in the bar's own."""
    x = unit(square_to(np.eye(3)[np.abs(z).argmin()], z))
    return writer.axes(point[_TO_IFC], z[_TO_IFC], x[_TO_IFC])


def opening_solids(writer: Writer, bar: Bar) -> list[tuple[str, Solid]]:
    """The name and the solid of each slot and hole, in the bar's axes."""
    left, _, right, _ = bounds_of(bar.section)
    cuts = [
        ("Slot", outline_profile(writer, polygon(points - points.mean(axis=0))), points.mean(axis=0), faces)
        for points, faces in ((np.array(slot.outline), slot.faces) for slot in bar.slots)
    ]
    through = left - _OVERSHOOT, right + _OVERSHOOT
    cuts += [("Bolt hole", disc(writer, diameter), np.array([u, v]), through) for u, v, diameter in bar.holes]
    found = []
    for name, profile, (x, z), (low, high) in cuts:
        (start,) = bar.sprung(np.array([[x, high, z]]))
        position = writer.axes(start[_TO_IFC], (-1, 0, 0), (0, 0, 1))
        found.append((name, Solid([extrusion(writer, profile, position, high - low)], "SweptSolid")))
    return found


def require_saddles(kind: str) -> None:
    require_choice("kind of saddles", kind, _SADDLES)
