"""Every load, in global axes and one direction to a row."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from kingpost.design import Design
from kingpost.design.as_analysed import sections_analysed
from kingpost.formats.saf.book import Book, Row
from kingpost.formats.saf.cases import Case, add_cases
from kingpost.formats.saf.structure import Names
from kingpost.model import (
    SELF_WEIGHT_CASE,
    LineLoad,
    Load,
    Model,
    NodeLoad,
    PointLoad,
    Settlement,
    TemperatureLoad,
    Vector,
)
from kingpost.sections.extents import bounds_of
from kingpost.units import GRAVITY, kN, kNm, mm

_FROM_START = {"Coordinate definition": "Relative", "Origin": "From start"}
_MILLIRADIAN = 1e-3


def add_loads(book: Book, design: Design, names: Names) -> dict[Case, str]:
    """Returns the names of the load cases."""
    model = design.model
    loads: list[tuple[Load, str]] = [(load, "Self weight") for load in _weights(book, design)]
    loads += [(_in_global_axes(model, load), "Standard") for load in model.loads]
    cases = add_cases(book, design, {load.case for load, _ in loads if _leaning(load, 0, 1.0)})
    for load, cause in loads:
        _add(book, model, names, load, cases[Case(load.case)], cause)
        for lean in (lean for lean in (0, 1) if Case(load.case, lean) in cases):
            if sideways := _leaning(load, lean, model.sway_imperfection):
                _add(book, model, names, sideways, cases[Case(load.case, lean)], "Standard")
    return cases


def _weights(book: Book, design: Design) -> Iterator[LineLoad]:
    """As loads, since a receiver's own would differ with its library, and would get no sway imperfection."""
    if design.model.self_weight:
        book.note(
            f"The members' own weight is written as line loads in case {SELF_WEIGHT_CASE}. Do not add the receiver's "
            "self-weight, and revise those loads if a section changes."
        )
        sections = sections_analysed(design)
        for member, mass in zip(design.model.members, (sections.area * sections.density).tolist()):
            yield LineLoad(SELF_WEIGHT_CASE, member.name, (0.0, 0.0, -GRAVITY * mass))


def _in_global_axes(model: Model, load: Load) -> Load:
    if not isinstance(load, (LineLoad, PointLoad)) or not load.local:
        return load
    axes = model.axes[model.member_numbers[load.member]]

    def turned(vector: Vector) -> Vector:
        x, y, z = np.round(np.asarray(vector) @ axes, 9).tolist()
        return x, y, z

    if isinstance(load, PointLoad):
        return replace(load, force=turned(load.force), local=False)
    return replace(load, line=turned(load.line), line_end=load.line_end and turned(load.line_end), local=False)


def _leaning(load: Load, axis: int, angle: float) -> Load | None:
    """What a lean along x or y adds to a load; None unless that has a vertical part."""

    def sideways(vector: Vector) -> Vector:
        return (0.0, -angle * vector[2], 0.0) if axis else (-angle * vector[2], 0.0, 0.0)

    if isinstance(load, NodeLoad) and load.force[2]:
        return NodeLoad(load.case, load.node, sideways(load.force))
    if isinstance(load, PointLoad) and load.force[2]:
        return replace(load, force=sideways(load.force))
    if isinstance(load, LineLoad) and (load.line[2] or (load.line_end and load.line_end[2])):
        return replace(load, line=sideways(load.line), line_end=load.line_end and sideways(load.line_end))
    return None


def _add(book: Book, model: Model, names: Names, load: Load, case: str, cause: str) -> None:
    if isinstance(load, NodeLoad):
        place, rows = load.node, _on_node(load, names.nodes[load.node])
    elif isinstance(load, Settlement):
        place, rows = load.node, _settled(load, names.supports.get(load.node, ""))
    elif isinstance(load, PointLoad):
        place, rows = load.member, _on_beam(load, names.members[load.member])
    elif isinstance(load, LineLoad):
        place, rows = load.member, _along_beam(load, names.members[load.member], cause)
    else:
        place, rows = load.member, _warmed(book, model, load, names.members[load.member])
    for sheet, row in rows:
        way = row.get("Direction") or row["Variation"].lower()
        book.add(sheet, f"{case} {place} {way if cause == 'Standard' else 'weight'}", {**row, "Load case": case})


def _on_node(load: NodeLoad, node: str) -> Iterator[tuple[str, Row]]:
    where = {"Force action": "In node", "Reference node": node, "Coordinate system": "Global"}
    for axis, force, moment in zip("XYZ", load.force, load.moment):
        if force:
            yield "StructuralPointAction", {"Type": "Standard", "Direction": axis, **where, "Value [kN]": force / kN}
        if moment:
            row = {"Type": "Standard", "Direction": f"M{axis.lower()}", **where, "Value [kNm]": moment / kNm}
            yield "StructuralPointMoment", row


def _settled(load: Settlement, support: str) -> Iterator[tuple[str, Row]]:
    for axis, shift, turn in zip("XYZ", load.displacement, load.rotation):
        for direction, moved, turned in ((axis, shift / mm, None), (f"R{axis.lower()}", None, turn / _MILLIRADIAN)):
            if moved or turned:
                values = {"Translation value [mm]": moved, "Rotation value [mrad]": turned}
                yield "StructuralPointSupportDef", {"Point support": support, "Direction": direction, **values}


def _on_beam(load: PointLoad, member: str) -> Iterator[tuple[str, Row]]:
    where = {"Force action": "On beam", "Reference member": member, "Coordinate system": "Global", **_FROM_START}
    for axis, force in zip("XYZ", load.force):
        if force:
            row = {"Type": "Standard", "Direction": axis, **where, "Value [kN]": force / kN}
            yield "StructuralPointAction", {**row, "Position x [m]": float(load.at), "Repeat (n)": 1}


def _along_beam(load: LineLoad, member: str, cause: str) -> Iterator[tuple[str, Row]]:
    where: Row = {"Member": member, "Coordinate system": "Global", "Location": "Length", **_FROM_START}
    where |= {"Extent": "Full", "Start point [m]": float(load.between[0]), "End point [m]": float(load.between[1])}
    where |= {"Eccentricity ey [mm]": 0.0, "Eccentricity ez [mm]": 0.0}
    for axis, first, last in zip("XYZ", load.line, load.line_end or load.line):
        if first or last:
            row = {"Type": cause, "Force action": "On beam", "Distribution": "Uniform" if first == last else "Trapez"}
            values = {"Value 1 [kN/m]": first / kN, "Value 2 [kN/m]": last / kN}
            yield "StructuralCurveAction", {**row, "Direction": axis, **values, **where}


def _warmed(book: Book, model: Model, load: TemperatureLoad, member: str) -> Iterator[tuple[str, Row]]:
    where = {"Force action": "On beam", "Member": member, **_FROM_START, "Start point [m]": 0.0, "End point [m]": 1.0}
    if load.change:
        yield "StructuralCurveActionThermal", {"Variation": "Constant", "deltaT [°C]": float(load.change), **where}
    if any(load.gradient):
        section = model.members[model.member_numbers[load.member]].section
        assert section is not None
        left, bottom, right, top = bounds_of(section)
        along_y, along_z = load.gradient
        if along_y:
            book.note("In temperature loads the right side is that of positive local y. Check it in the receiver.")
        faces = {"L": along_y * left, "R": along_y * right, "T": along_z * top, "B": along_z * bottom}
        temperatures = {f"Temp{face} [°C]": value for face, value in faces.items()}
        yield "StructuralCurveActionThermal", {"Variation": "Linear", **temperatures, **where}
