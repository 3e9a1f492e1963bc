"""What a project's [groups] mean for its frame under another scheme or of another size."""

from __future__ import annotations

import inspect
from dataclasses import replace
from typing import Any

from kingpost.formats.schema import FrameTable, GroupTable, ProjectFile, given
from kingpost.formats.values import group_key
from kingpost.forms import braced_frame
from kingpost.forms.frames.schemes import TENSION_ONLY
from kingpost.model import Model
from kingpost.model.framing import BEAM, BRACE, COLUMN


def fitted_groups(file: ProjectFile, frame: Model) -> dict[str, GroupTable]:
    """The tables that apply to this variant of the file's frame.

    A table of braces describes the file's own scheme. Another scheme takes only its catalogue and material, and those
    only if both schemes have struts, since a tube is no choice for a tie.
    """
    assert file.frame and frame.framing
    own, scheme = frame_value(file.frame, "scheme"), frame.framing.scheme
    tables = {}
    for typed, table in file.groups.items():
        if (group := group_key(typed)) not in frame.groups:
            continue
        if scheme == own or _kind(frame, group) != BRACE:
            tables[typed] = table
        elif TENSION_ONLY not in (own, scheme):
            tables[typed] = GroupTable(material=table.material, catalogue=table.catalogue)
    return tables


def passed_over(file: ProjectFile, frame: Model) -> list[str]:
    """A warning, if this variant of the file's frame goes without some of what the file says of its braces."""
    assert file.frame and frame.framing
    kept, lost = fitted_groups(file, frame), []
    for name, table in file.groups.items():
        # Beside a catalogue, a section is only the last one chosen.
        used = {*(["section"] if table.catalogue else ()), *(given(kept[name]) if name in kept else ())}
        if group_key(name) in frame.groups and (keys := [key for key in given(table) if key not in used]):
            lost.append(f"{', '.join(keys)} of {name}")
    own = frame_value(file.frame, "scheme")
    which = "Tension-only braces" if frame.framing.scheme == TENSION_ONLY else f"Schemes other than {own}"
    return [f"{which} were sized without the {'; '.join(lost)}."] if lost else []


def for_any_size(file: ProjectFile) -> ProjectFile:
    """With no fixed sections and no buckling lengths, which suit one bay and one load."""
    freed = {name: replace(table, section=None, buckling_length=None) for name, table in file.groups.items()}
    return replace(file, groups=freed)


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
