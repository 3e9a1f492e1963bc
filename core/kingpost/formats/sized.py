"""Write a project again, with the sections that were chosen for it."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from kingpost.errors import InputError
from kingpost.files import write_atomically
from kingpost.formats.bracing_groups import catalogue_names
from kingpost.formats.fitting_edits import fitting_edits
from kingpost.formats.groups import absent_groups
from kingpost.formats.named_files import drawing_path, is_size_list
from kingpost.formats.parametric import CATALOGUE_KEYS, FORMS
from kingpost.formats.places import in_file
from kingpost.formats.project import Project, project_from_text
from kingpost.formats.schema.portal import Fixity
from kingpost.formats.search_ranges import kinds_of
from kingpost.formats.structuring import reader_of
from kingpost.formats.syntax import parse
from kingpost.formats.toml_edits import Edit, as_typed, edited
from kingpost.formats.values import Angle, Length, Lengths, group_key, read_name
from kingpost.forms.tubes import AMERICAN
from kingpost.model import Model
from kingpost.model.pieces import chord_of
from kingpost.rules.wording import US
from kingpost.sections import Section, catalogue
from kingpost.units import deg, ft, kNm


def write_sized(
    project: Project,
    sections: Mapping[str, Section],
    path: str | os.PathLike[str],
    parameters: Mapping[str, Any] | None = None,
) -> None:
    """Write the project as TOML with each group of `sections` set to its section. Comments and catalogues stay.

    `parameters`, in SI units, go into the table of the project's form.

    Raises:
        InputError: If the file cannot be written, or would not read back as this project with these sections.
    """
    with in_file(path):
        written = sized_project(project, sections, Path(path).parent.resolve(), parameters)
    write_atomically(path, written._source)


def sized_project(
    project: Project, sections: Mapping[str, Section], folder: Path, parameters: Mapping[str, Any] | None = None
) -> Project:
    """What `write_sized` would write into `folder`, read back."""
    if not project._source:
        raise InputError("Only a project from read_project can be written")
    model = project.variant(**parameters) if parameters else project.model
    text = project._source
    if parameters and project._form:
        fitted = project._form.fitted(project.bare(**parameters), parameters)
        if fitted != project._form.file:
            text = edited(text, list(fitting_edits(parse(text), project._form.file, fitted)))
    data = parse(text)
    edits = [
        *_edits(data, project, model, sections),
        *(_form_edits(data, project, model, parameters) if parameters else ()),
    ]
    text = edited(text, edits)
    if any(_path_edits(data, project._folder, folder)):  # afterwards, since an edit may have copied a path
        text = edited(text, list(_path_edits(parse(text), project._folder, folder)))
    written = project_from_text(text, project.model.name, folder)
    # A warning may be about settings that have now been taken out.
    if written != replace(project, model=model.with_sections(sections)._annotated(warnings=written.model.warnings)):
        raise InputError(
            "The file would not read back as this project: "
            "make changes in the project file, and use only sections that it can name"
        )
    return written


def _edits(data: dict[str, Any], project: Project, model: Model, sections: Mapping[str, Section]) -> list[Edit]:
    edits = []
    is_explicit = as_typed("members", data) in data
    is_form = any(as_typed(key, data) in data for key in FORMS)
    if not is_form and as_typed("name", data) not in data:
        # The name came from the file's stem, which is about to change.
        edits.append(Edit((), "name", model.name))

    groups_key = as_typed("groups", data)
    groups = data.get(groups_key, {})
    typed_names = {read_name(name) if is_explicit else group_key(name): name for name in groups}
    # In the model's order, which is that of the pieces in its note on a spliced chord's keys.
    order = {group: place for place, group in enumerate(model.groups if is_form else ())}
    for group, section in sorted(sections.items(), key=lambda each: order.get(each[0], 0)):
        name = typed_names.get(group, group)
        table = groups.get(name, {})
        if group in model.catalogues and as_typed("catalogue", table) not in table:
            # A section alone would fix the group.
            chord = groups.get(typed_names.get(chord_of(group)), {}) if is_form else {}
            names = chord.get(as_typed("catalogue", chord))
            if model.framing and project._form:
                names = catalogue_names(project._form.table({}), model, group)
            if model.portal and project._form:
                names = list(project._form.table({}).sections or ())
            names = names or _catalogue_names(model.catalogues[group])
            edits.append(Edit((groups_key, name), "catalogue", names))
        edits.append(Edit((groups_key, name), as_typed("section", table), section.name))

    members_key = as_typed("members", data)
    for index, (table, member) in enumerate(zip(data.get(members_key, ()), model.members)):
        if member.group in sections and as_typed("section", table) in table:
            # A member's own section would win over its group's.
            edits.append(Edit((members_key, index), as_typed("section", table), None))
    return edits


def _form_edits(data: dict[str, Any], project: Project, model: Model, parameters: Mapping[str, Any]) -> Iterator[Edit]:
    assert project._form is not None
    table_key, old = as_typed(project._form.key, data), project._form.table({})
    for name, value in parameters.items():
        if value == getattr(old, name):
            continue
        key = as_typed(name, data[table_key])
        written = np.asarray(value).tolist()
        written = _in_file_units(written, kinds_of(old)[name])
        was_bare = np.asarray(data[table_key].get(key, "")).dtype.kind in "if"
        if kinds_of(old)[name] in (Length, Lengths) and project.criteria.units == US and not was_bare:
            written = list(map(_with_unit, written)) if isinstance(written, list) else _with_unit(written)
        yield Edit((table_key,), key, written)
    if not project.ranges:  # only a file with ranges may describe a group that its shape lacks
        groups_key = as_typed("groups", data)
        typed_names = {read_name(name): name for name in data.get(groups_key, {})}
        yield from (Edit((groups_key,), typed_names[name], None) for name in absent_groups(project._form.file, model))


def _in_file_units(value: Any, kind: Any) -> Any:
    """An angle is in degrees, or in rad if only that reads back to the last digit."""
    if kind is Angle:
        return typed if reader_of(Angle)(typed := round(value / deg, 9)) == value else f"{value!r} rad"
    return round(value / kNm, 9) if kind is Fixity and not isinstance(value, str) else value


def _with_unit(length: float) -> str:
    """In feet, if that reads back to the last digit."""
    in_feet = f"{length / ft:.10g} ft"
    return in_feet if reader_of(Length)(in_feet) == length else f"{length!r} m"


def _path_edits(data: dict[str, Any], old_folder: Path, new_folder: Path) -> Iterator[Edit]:
    """The paths of the drawing, the rates and the lists of sizes, as seen from the new folder."""

    def moved(typed: Any) -> str:
        path = drawing_path(old_folder, read_name(typed))
        with suppress(ValueError):  # on Windows, no relative path leads to another drive
            path = Path(os.path.relpath(path, new_folder))
        return path.as_posix()

    for table_key in (as_typed("drawing", data), as_typed("rates", data)):
        if (key := as_typed("file", data.get(table_key, {}))) in data.get(table_key, {}):
            yield Edit((table_key,), key, moved(data[table_key][key]))
    design, groups = as_typed("design", data), as_typed("groups", data)
    places: list[tuple[tuple[str, ...], dict[str, Any], str]] = [((design,), data.get(design, {}), "stock")]
    places += [((groups, name), table, "catalogue") for name, table in data.get(groups, {}).items()]
    forms = [as_typed(key, data) for key in FORMS]
    places += [((form,), data[form], key) for form in forms if form in data for key in CATALOGUE_KEYS]
    for path, table, wanted in places:
        listed = table.get(key := as_typed(wanted, table), [])
        names = listed if isinstance(listed, list) else [listed]
        if names != (new := [moved(name) if is_size_list(read_name(name)) else name for name in names]):
            yield Edit(path, key, new if isinstance(listed, list) else new[0])


def _catalogue_names(sections: tuple[Section, ...]) -> list[str]:
    """The families that make up a form's default catalogue; failing that, every section's name."""
    for names in AMERICAN:
        if sections[0].name.startswith(names[0].split()[0]) and sections == catalogue(names[0]):
            return list(names)
    families = list(dict.fromkeys(section.name.split()[0] for section in sections))
    is_whole = sections == tuple(section for family in families for section in catalogue(family))
    return families if is_whole else [section.name for section in sections]
