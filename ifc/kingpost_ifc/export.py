"""Steelwork as an IFC file."""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path

from kingpost import Design
from kingpost.detailing.detailer import detail
from kingpost.detailing.steelwork import Steelwork
from kingpost.errors import InputError
from kingpost_ifc.analysis import add_analysis_model
from kingpost_ifc.bars import require_saddles
from kingpost_ifc.checks import Checks
from kingpost_ifc.documents import add_drawings
from kingpost_ifc.host import FilePath, reading, take_host
from kingpost_ifc.job import Job
from kingpost_ifc.kinds import Kinds
from kingpost_ifc.measures import MILLIMETRES
from kingpost_ifc.output import merged_file, new_file, save
from kingpost_ifc.properties import Describer
from kingpost_ifc.schemas import IFC4, schema_name, schema_named
from kingpost_ifc.spatial import Setting
from kingpost_ifc.structure import add_structure
from kingpost_ifc.writer import Writer


def write_ifc(
    design: Design | Steelwork,
    path: FilePath,
    *,
    schema: str | None = None,
    into: FilePath | None = None,
    storey: str | None = None,
    at: Sequence[float] = (0, 0, 0),
    rotation: float = 0.0,
    analysis: bool = False,
    saddles: str = "mesh",
    drawings: bool = False,
) -> None:
    """Write the structure as it is made: shipping pieces, cut parts, bolts and welds, with their check results.

    Args:
        design: Steelwork, or a design, which is detailed with the default settings.
        path: An .ifc file, or an .ifczip.
        schema: "IFC4", "IFC2X3" or "IFC4X3". Left out, it is the host's, or else IFC4.
        into: A host, of which `path` becomes a copy with the structure added, or brought up to date.
        storey: The name or the GlobalId of one of the host's. Left out, it is the one nearest to elevation zero.
        at: Where the model's origin goes, in m along the storey's axes.
        rotation: About z, in radians.
        analysis: Whether to add the analysis model, with its supports, releases, loads and combinations.
        saddles: "mesh", or "solid" for an extrusion from which the chord is subtracted.
        drawings: Whether to link the sheets that `write_drawings` puts in the folder of `path`.

    Raises:
        InputError: If an option is wrong, if the host is damaged or lacks the storey, or if `path` is the host.
    """
    require_saddles(saddles)
    at, rotation = _position(at, rotation)
    host = take_host(into, path, schema, storey)
    steelwork = design if isinstance(design, Steelwork) else detail(design)
    name = steelwork.design.model.name
    if host:
        entities = host.file.entities
        writer = Writer(name, entities.schema, host.units, max(entities.texts) + 1)
    else:
        writer = Writer(name, schema_named(schema_name(schema or IFC4)), MILLIMETRES)
    describer = Describer(writer)
    job = Job(writer, Setting(writer, name, host), describer, Kinds(writer, describer), Checks(steelwork))
    structure = add_structure(job, steelwork, at, rotation, saddles)
    if drawings:
        from kingpost.drawing.drawings import sheets_of  # here, since it loads shapely and the fonts

        add_drawings(job, steelwork, structure, sheets_of(steelwork))
    if analysis:
        add_analysis_model(job, steelwork, structure)
    if into and host:
        with reading(into, "what is tied to the earlier export"):
            merged = merged_file(job, host, structure.whole)
        save(Path(path), merged, host.file.attachments)
    else:
        save(Path(path), new_file(writer, name, analysis), {})


def _position(at: Sequence[float], rotation: float) -> tuple[list[float], float]:
    try:
        point = [] if isinstance(at, str) else [float(each) for each in at]
    except (TypeError, ValueError):
        point = []
    if len(point) != 3 or not all(map(math.isfinite, point)):
        raise InputError(f"at must be three finite numbers, x, y and z in m, not {at!r}")
    if not math.isfinite(rotation):
        raise InputError(f"rotation must be a finite angle, not {rotation!r}")
    return point, float(rotation)
