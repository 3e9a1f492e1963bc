"""Files, and objects in the Rhino document."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, NamedTuple, Optional

import kingpost as kp
from kingpost.errors import InputError
from kingpost.units import deg
from kingpost_gh.components.drawn import report_repairs
from kingpost_gh.components.geometry import Form, form_of
from kingpost_gh.declaring import OUT, READS, WRITES, About, component
from kingpost_gh.messages import label
from kingpost_gh.surroundings import surroundings
from kingpost_gh.verdicts import warn_about_steelwork, warn_unless_passed
from kingpost_gh.wires import Designed, Structure
from kingpost_gh.writing import writing_into
from kingpost_rhino.shapes import Point

Design = Annotated[Designed, About("From Check, Size or Optimise")]
Folder = Annotated[str, About("A full path, or one from the saved definition's folder")]
File = Folder

_ORIGIN = Point(0.0, 0.0, 0.0)


class Written(NamedTuple):
    file: Annotated[str, About("Its full path")]


class AllWritten(NamedTuple):
    files: Annotated[Sequence[str], About("Their full paths")]


class Baked(NamedTuple):
    ids: Annotated[Sequence[str], About("Of the objects in the document")]


@component("IFC", OUT, effort=WRITES, once=True)
def ifc(
    design: Design,
    path: File = "out/model.ifc",
    into: Annotated[str, About("A building's IFC file, of which path becomes a copy with the structure added")] = "",
    storey: Annotated[str, About("Of that building, by name or GlobalId; left out, the one nearest to zero")] = "",
    at: Annotated[Point, About("Where the model's origin goes in the storey")] = _ORIGIN,
    rotation: Annotated[float, About("Anticlockwise on plan", "degrees", -360, 360)] = 0.0,
    schema: Annotated[
        Optional[str], About("Left out, the building's, or else IFC4", choices=("IFC4", "IFC2X3", "IFC4X3"))
    ] = None,
    analysis_model: Annotated[bool, About("Whether to add nodes, supports and loads")] = False,
) -> Written:
    """Writes the structure as it is made, with its check results: as a new file, or into a copy of a building's."""
    from kingpost_ifc import write_ifc  # here, since IfcOpenShell is slow to load

    target, host = _file(path, ".ifc", ".ifczip"), surroundings().path(into) if into else None
    with writing_into(target.parent, design.structure):
        write_ifc(
            _steelwork(design),
            target,
            schema=schema,
            into=host,
            storey=storey or None,
            at=at,
            rotation=rotation * deg,
            analysis=analysis_model,
        )
    return _written(target)


@component("Drawings", OUT, effort=WRITES, once=True)
def drawings(design: Design, folder: Folder = "out") -> AllWritten:
    """Writes each shop drawing as PDF and DXF into drawings, within the folder."""
    target = surroundings().path(folder)
    with writing_into(target, design.structure):
        return _all_written(kp.write_drawings(_steelwork(design), target))


@component("NC1", OUT, effort=WRITES, once=True)
def nc1(design: Design, folder: Folder = "out") -> AllWritten:
    """Writes the shop data into the folder: a DSTV file for each part, a DXF for each plate, and the lists."""
    target, steelwork = surroundings().path(folder), _steelwork(design)
    writers = (kp.write_nc1, kp.write_plates, kp.write_lists)
    with writing_into(target, design.structure):
        return _all_written([path for write in writers for path in write(steelwork, target)])


@component("Report", OUT, effort=WRITES, once=True)
def report(design: Design, path: File = "out/report.html") -> Written:
    """Writes the calculation report, as one HTML page."""
    target = _file(path, ".html", ".htm")
    with writing_into(target.parent, design.structure):
        kp.write_report(design.optimum or design.design, target, steelwork=_steelwork(design))
    return _written(target)


@component("Bake", OUT, effort=WRITES, once=True)
def bake(
    design: Design,
    name: Annotated[str, About("Of the layer. What was baked under this name before is replaced")] = "Structure",
) -> Baked:
    """Puts the solids into the Rhino document, on layers by group, with marks and results as user text."""
    from kingpost_rhino import bake as bake_solids

    ids = bake_solids(_steelwork(design), name=name, document=surroundings().document)
    label(f"{len(ids)} objects")
    return Baked([str(each) for each in ids])


@component("Save Project", OUT, row=1, effort=WRITES, once=True)
def save_project(
    model: Annotated[Structure, About("From Assemble; or a design, which brings its sections")],
    path: File = "out/project.toml",
) -> Written:
    """Writes a project file, which the command line designs to the same result."""
    target = _file(path, ".toml")
    if not model.is_described:
        raise InputError("This model comes from a script, so it has no project to save: use compas.json_dump")
    with writing_into(target.parent, model):
        kp.write_sized(model.project, {}, target)
    return _written(target)


@component("Open Project", OUT, row=1, effort=READS)
def open_project(
    path: Annotated[str, About("Of a TOML or JSON project: full, or from the definition's folder")],
) -> Form:
    """Reads a project file as a model, with its loads and its code. Recompute to read it again."""
    source = surroundings().path(path)
    project = kp.read_project(source)
    report_repairs(project.repairs)
    return form_of(Structure(project, project._source, opened=source))


def _steelwork(design: Designed) -> kp.Steelwork:
    warn_unless_passed(design)
    warn_about_steelwork(design)
    return design.steelwork


def _file(typed: str, *suffixes: str) -> Path:
    """A slip in a path must not replace a file of another kind."""
    path = surroundings().path(typed)
    if path.suffix.lower() not in suffixes:
        raise InputError(f"path must end in {suffixes[0]}, and name a file")
    return path


def _written(path: Path) -> Written:
    label(path.name)
    return Written(str(path))


def _all_written(paths: list[Path]) -> AllWritten:
    label(f"{len(paths)} files")
    return AllWritten([str(path) for path in paths])
