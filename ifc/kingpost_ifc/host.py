"""The building model that a structure is added to: its schema, its units, its contexts and the chosen storey."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, Union

from kingpost import __version__
from kingpost.errors import InputError
from kingpost_ifc.entities import Entities, Record
from kingpost_ifc.host_file import HostError, HostFile, read_host_file
from kingpost_ifc.measures import LENGTH, Units, units_of
from kingpost_ifc.schemas import schema_name

FilePath = Union[str, os.PathLike[str]]

APPLICATION = f"Kingpost {__version__}"

# The file that was last tried, by its stamp. A large host takes many seconds to read.
_read_ahead: dict[tuple[object, ...], HostFile] = {}

_SOLID_VIEWS = ("MODEL_VIEW", "GRAPH_VIEW", "NOTDEFINED")


class Host(NamedTuple):
    """What a host says about where and how to write.

    Attributes:
        container: The storey, or what stands in for one; None if the host has no spatial tree.
        placement: The container's, or else that of the nearest thing above it that has one.
        rise: The elevation in m of a storey that has no placement.
        context: Its 3D model context.
        subcontexts: Those of that context, by identifier.
        application: This release of Kingpost, if it is listed, and `maker` its developer.
    """

    file: HostFile
    project: Record
    units: Units
    container: Record | None
    placement: Record | None
    rise: float
    context: Record | None
    subcontexts: dict[str, Record]
    application: Record | None
    maker: Record | None


def require_host(
    into: FilePath | None, path: FilePath, schema: str | None = None, storey: str | None = None
) -> Host | None:
    """Refuse whatever `write_ifc` would refuse of these arguments. It needs no design, and writes nothing.

    The file is kept for the next `take_host`, which reads it again only if it has changed.
    """
    stamp = into and _stamp(into)
    host = take_host(into, path, schema, storey)
    if host and stamp:
        _read_ahead[stamp] = host.file
    return host


def take_host(into: FilePath | None, path: FilePath, schema: str | None, storey: str | None) -> Host | None:
    """The caller may change what it gets."""
    wanted = None if schema is None else schema_name(schema)
    if into is None:
        if storey is not None:
            raise InputError(f"The storey {storey!r} is one of a host's: give the host's file too")
        return None
    if _is_same_file(into, path):
        raise InputError(f"{path} is the host, which is never written over: choose another place for the result")
    with reading(into, "its project, units, contexts or storeys"):
        file = _read_ahead.pop(_stamp(into), None) or read_host_file(Path(into))
        _read_ahead.clear()
        found = file.entities.schema.name
        if wanted not in (None, found):
            raise HostError(f"is {found}, so the result cannot be {wanted}: leave the schema out")
        return _host(file, storey)


@contextmanager
def reading(host: FilePath, what: str) -> Iterator[None]:
    """Any attribute of a file from elsewhere may be missing, or of the wrong kind."""
    try:
        yield
    except HostError as error:
        raise InputError(f"The host {host} {error}") from error
    except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError) as error:
        raise InputError(f"The host {host} is damaged: {what} cannot be read. Export it again") from error


def _stamp(path: FilePath) -> tuple[object, ...]:
    try:
        found = Path(path).stat()
    except OSError:
        return ()
    return Path(path).resolve(), found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns


def _is_same_file(one: FilePath, other: FilePath) -> bool:
    try:
        return Path(one).samefile(Path(other).resolve())
    except OSError:
        return False


def _host(file: HostFile, storey: str | None) -> Host:
    entities = file.entities
    projects = entities.of("IfcProject")
    if not projects:
        raise HostError("has no IfcProject, so it is not a building model")
    units, container = units_of(projects[0]), _container(entities, storey)
    placement, rise = None, 0.0
    if container:
        placement = _placement(container)
        rise = 0.0 if container["ObjectPlacement"] else _elevation(container) / units.of(LENGTH, 1.0)
    context = _model_context(projects[0])
    subcontexts = {
        (each["ContextIdentifier"] or "").title(): each
        for each in reversed(entities.of("IfcGeometricRepresentationSubContext"))
        if context and each["ParentContext"].number == context.number and each["TargetView"] in _SOLID_VIEWS
    }
    listed = (each for each in entities.of("IfcApplication") if each["ApplicationIdentifier"] == APPLICATION)
    application = next(listed, None)
    maker = application and next(application.linked("ApplicationDeveloper"), None)
    return Host(file, projects[0], units, container, placement, rise, context, subcontexts, application, maker)


def _container(entities: Entities, wanted: str | None) -> Record | None:
    """By default the storey nearest to elevation zero. A host without storeys offers its buildings, or its sites."""
    kinds = ("IfcBuildingStorey", "IfcBuilding", *(["IfcFacility"] * (entities.schema.name == "IFC4X3")), "IfcSite")
    choices = next(filter(None, map(entities.of, kinds)), [])
    if wanted is None:
        return min(choices, key=lambda each: (round(abs(_elevation(each)), 6), -_elevation(each)), default=None)
    wanted = str(wanted).strip()
    found = (
        [each for each in choices if each.global_id == wanted]
        or [each for each in choices if _name(each) == wanted]
        or [each for each in choices if _name(each).casefold() == wanted.casefold()]
    )
    if len(found) == 1:
        return found[0]
    listed = ", ".join(f"{_name(each)!r} ({each.global_id})" for each in found or choices)
    if found:
        raise HostError(f"has {len(found)} storeys named {wanted!r}: give the GlobalId of one of {listed}")
    raise HostError(f"has no storey {wanted!r}: {f'choose from {listed}' if choices else 'leave the storey out'}")


def _name(container: Record) -> str:
    return (container["Name"] or "").strip()


def _elevation(container: Record) -> float:
    if container["Elevation"] is not None:
        return container["Elevation"]
    axes = container["ObjectPlacement"] and container["ObjectPlacement"]["RelativePlacement"]
    return [*axes["Location"]["Coordinates"], 0.0][2] if axes and axes.is_a("IfcAxis2Placement3D") else 0.0


def _placement(element: Record) -> Record | None:
    for placement in element.linked("ObjectPlacement"):
        return placement
    for relationship in element.entities.of("IfcRelAggregates"):
        if any(each.number == element.number for each in relationship.linked("Related")):
            return _placement(relationship["RelatingObject"])
    return None


def _model_context(project: Record) -> Record | None:
    """The project's own list may be incomplete, so it only settles a tie."""
    listed = {each.number for each in project.linked("RepresentationContexts")}
    contexts = project.entities.of("IfcGeometricRepresentationContext")
    solid = (each for each in contexts if each["CoordinateSpaceDimension"] == 3 and not each["ParentContext"])
    return max(solid, key=lambda c: ((c["ContextType"] or "").title() == "Model", c.number in listed), default=None)
