"""What a project's [groups] mean for its frame under another scheme or of another size."""

from __future__ import annotations

import inspect
import math
from dataclasses import replace
from typing import Any

import numpy as np

from kingpost.design.optimising.tasks import misfit
from kingpost.formats.group_origins import cells_of, frame_origins
from kingpost.formats.schema import FrameTable, GroupTable, ProjectFile, given
from kingpost.formats.values import group_key
from kingpost.forms import braced_frame
from kingpost.forms.frames.schemes import TENSION_ONLY
from kingpost.model import Model
from kingpost.model.framing import BEAM, BRACE, COLUMN
from kingpost.units import mm


def for_scheme(file: ProjectFile, own: Model, scheme: str) -> dict[str, GroupTable]:
    """The tables that apply under this scheme, by the groups of the file's `own` frame.

    A table of braces describes the file's own scheme. Another scheme takes only its catalogue and material, and those
    only if both schemes have struts, since a tube is no choice for a tie.
    """
    assert own.framing
    tables = {}
    for typed, table in file.groups.items():
        group = group_key(typed)
        if scheme == own.framing.scheme or group not in own.groups or _kind(own, group) != BRACE:
            tables[typed] = table
        elif TENSION_ONLY not in (own.framing.scheme, scheme):
            tables[typed] = GroupTable(material=table.material, catalogue=table.catalogue)
    return tables


def passed_over(file: ProjectFile, own: Model, scheme: str) -> list[str]:
    """A warning, if this scheme goes without some of what the file says of its braces."""
    assert own.framing
    kept, lost = for_scheme(file, own, scheme), []
    for name, table in file.groups.items():
        # Beside a catalogue, a section is only the last one chosen.
        used = {*(["section"] if table.catalogue else ()), *(given(kept[name]) if name in kept else ())}
        if keys := [key for key in given(table) if key not in used]:
            lost.append(f"{', '.join(keys)} of {name}")
    which = "Tension-only braces" if scheme == TENSION_ONLY else f"Schemes other than {own.framing.scheme}"
    return [f"{which} were sized without the {'; '.join(lost)}."] if lost else []


def require_no_longer_braces(file: ProjectFile, own: Model, frame: Model) -> None:
    """A buckling length that was given for some braces is too short for those of a wider bay, or a longer knee."""
    for typed, table in file.groups.items():
        if table.buckling_length and _kind(frame, group := group_key(typed)) == BRACE:
            sources = frame_origins(own, frame).get(group, ())
            longest = max((own.lengths[own.groups[name]].max() for name in sources), default=math.inf)
            if frame.lengths[frame.groups[group]].max() > longest + mm:
                raise misfit(f"the buckling_length of {group!r} was given for shorter braces than this shape has")


def for_any_size(file: ProjectFile, own: Model) -> ProjectFile:
    """With no fixed sections, which suit one load, and no buckling lengths that suit one width of the braced bays."""
    stretched = _stretched(file, own)
    freed = {
        name: replace(table, section=None, buckling_length=None if name in stretched else table.buckling_length)
        for name, table in file.groups.items()
    }
    return replace(file, groups=freed)


def not_swept(file: ProjectFile, own: Model) -> list[str]:
    """A warning, if a sweep goes without some buckling lengths."""
    names = ", ".join(_stretched(file, own))
    return [f"The sweep was sized without the buckling_length of {names}, which suits one bay width."] if names else []


def _stretched(file: ProjectFile, own: Model) -> list[str]:
    """The tables that give a buckling length to the beams or braces of a braced bay.

    All that give one, if those bays are unequal: a sweep makes them equal, and so joins groups.
    """
    cells = cells_of(own)
    braced = {bay for kind, bay, _ in cells if kind == BRACE}
    widths = np.diff(np.unique([own.nodes[name][0] for name in own.supports]))[sorted(braced)]
    is_unequal = np.ptp(widths) > mm
    groups = {group for (kind, bay, _), group in cells.items() if is_unequal or (kind != COLUMN and bay in braced)}
    return [name for name, table in file.groups.items() if table.buckling_length and group_key(name) in groups]


def catalogue_names(table: FrameTable, frame: Model, group: str) -> list[str]:
    """Those that [frame] gives this group."""
    assert frame.framing
    braces = "ties" if frame.framing.scheme == TENSION_ONLY else "struts"
    names = frame_value(table, {COLUMN: "columns", BEAM: "beams", BRACE: braces}[_kind(frame, group)])
    return [names] if isinstance(names, str) else list(names)


def frame_value(table: FrameTable, key: str) -> Any:
    """The default if the table leaves the key out."""
    value = getattr(table, key)
    return inspect.signature(braced_frame).parameters[key].default if value is None else value


def _kind(frame: Model, group: str) -> str:
    assert frame.framing
    return frame.framing.kinds[frame.groups[group][0]]
