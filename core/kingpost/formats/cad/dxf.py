"""The lines of a DXF file's model space."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from kingpost.errors import InputError
from kingpost.formats.cad.contents import Contents, Parts, require_few_objects
from kingpost.formats.cad.dxf_file import open_dxf
from kingpost.forms.lines import Line

_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 7: "km", 10: "yd", 14: "dm"}
_INHERITS = "0"
# An arc this flat rises 0.005 mm over 10 m.
_NO_BULGE = 1e-6
_SMOOTHED = 2 | 4  # a POLYLINE's flags for a fitted curve and a spline


def read_dxf(content: bytes) -> Contents:
    document, notes = open_dxf(content)
    # Where the file has no header, ezdxf supplies one that says metres.
    unit = _UNITS.get(document.header.get("$INSUNITS")) if b"$INSUNITS" in content else None
    try:
        walk = _Walk(document, Contents(unit, notes=notes))
        require_few_objects(_parts(document.modelspace()), lambda name: _parts(document.blocks.get(name) or ()))
        walk.add(document.modelspace(), None, _INHERITS)
    except (ArithmeticError, AttributeError, TypeError, UnicodeError) as error:
        raise InputError(f"An object is damaged ({error}): audit the drawing in the CAD program") from None
    sheets = (sheet for sheet in document.layouts if sheet.is_any_paperspace)
    on_sheets = sum(each.dxftype() in ("LINE", "LWPOLYLINE", "POLYLINE") for sheet in sheets for each in sheet)
    if on_sheets:
        notes.append(f"Lines in paper space were left out ({on_sheets}).")
    return walk.contents


def _parts(entities: Iterable[Any]) -> Parts:
    for entity in entities:
        if entity.dxftype() == "INSERT":
            yield max(entity.mcount, 1), entity.dxf.name
        else:
            yield len(entity) if entity.dxftype() in ("LWPOLYLINE", "POLYLINE") else 1, None


class _Walk:
    def __init__(self, document: Any, contents: Contents) -> None:
        self.contents, self._code_page = contents, document.encoding
        self._names = {layer.dxf.name.lower(): self._decoded(layer.dxf.name) for layer in document.layers}
        self._frozen = {self._decoded(layer.dxf.name) for layer in document.layers if layer.is_frozen()}
        contents.hidden = self._frozen | {self._decoded(layer.dxf.name) for layer in document.layers if layer.is_off()}

    def add(self, entities: Iterable[Any], matrix: Any, outer: str, frozen: str | None = None) -> None:
        """`outer` is the layer of the block's insert. `frozen` is that of a frozen insert, which hides all it holds."""
        for entity in entities:
            kind, own = entity.dxftype(), entity.dxf.layer if entity.dxf.is_supported("layer") else _INHERITS
            layer = frozen or (outer if own == _INHERITS else self._layer(own))
            if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
                self._skip(layer, "invisible objects")
            elif kind == "INSERT":
                self._insert(entity, matrix, layer)
            elif kind == "LINE":
                self._polyline([entity.dxf.start, entity.dxf.end], [0, 0], False, matrix, layer)
            elif kind == "LWPOLYLINE":
                bulges = [bulge for (bulge,) in entity.get_points("b")]
                self._polyline(list(entity.vertices_in_wcs()), bulges, entity.closed, matrix, layer)
            elif kind != "POLYLINE":
                self._skip(layer, kind)
            elif not (entity.is_2d_polyline or entity.is_3d_polyline) or entity.dxf.flags & _SMOOTHED:
                self._skip(layer, "meshes and smoothed polylines")
            else:
                bulges = [vertex.dxf.bulge for vertex in entity.vertices]
                self._polyline(_vertices(entity), bulges, entity.is_closed, matrix, layer)

    def _layer(self, typed: str) -> str:
        if typed.lower() not in self._names:
            self._names[typed.lower()] = self._decoded(typed)
        return self._names[typed.lower()]

    def _decoded(self, typed: str) -> str:
        """Before 2007, a letter outside the file's code page is written as \\U+010D."""
        from ezdxf import decode_dxf_unicode

        name = decode_dxf_unicode(typed).strip()
        if name.encode(errors="replace").decode() == name:
            return name
        guess = name.encode(errors="surrogateescape").decode(self._code_page, "backslashreplace")
        note = f"The name of the layer {guess!r} is not in the file's encoding, and may be misspelt."
        if note not in self.contents.notes:
            self.contents.notes.append(note)
        return guess

    def _skip(self, layer: str, what: str) -> None:
        self.contents.skipped[layer, what] += 1

    def _insert(self, insert: Any, matrix: Any, layer: str) -> None:
        block = insert.block()
        if block is None or block.block.is_xref:
            self._skip(layer, "external or missing blocks")
        elif insert.has_extension_dict and "ACAD_FILTER" in insert.get_extension_dict():
            self._skip(layer, "clipped blocks")
        else:
            for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
                inner = each.matrix44() if matrix is None else each.matrix44() * matrix
                self.add(block, inner, layer, layer if layer in self._frozen else None)

    def _polyline(self, points: list[Any], bulges: list[float], closed: bool, matrix: Any, layer: str) -> None:
        corners = [point.xyz for point in (points if matrix is None else matrix.transform_vertices(points))]
        for start, end, bulge in zip(corners, corners[1:] + corners[:closed], bulges):
            if abs(bulge) <= _NO_BULGE:
                self.contents.lines.append(Line(start, end, layer))
            else:
                self._skip(layer, "arcs of polylines")


def _vertices(polyline: Any) -> list[Any]:
    """A 2D polyline's height is its elevation or, in old files, that of its vertices."""
    points = list(polyline.points())
    if polyline.is_3d_polyline:
        return points
    elevation = polyline.dxf.elevation.z
    return list(polyline.ocs().points_to_wcs(point.replace(z=elevation or point.z) for point in points))
