"""Read a project file."""

from __future__ import annotations

import inspect
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from kingpost.design.criteria import Criteria
from kingpost.design.preparing import loaded
from kingpost.detailing.requirements import require_makeable
from kingpost.detailing.shop import Shop, TitleBlock
from kingpost.errors import InputError, require_choice
from kingpost.formats.actions import read_combinations, read_loads
from kingpost.formats.bracing_groups import for_scheme, passed_over, require_no_longer_braces
from kingpost.formats.criteria import read_criteria, require_every_price
from kingpost.formats.definitions import Definitions
from kingpost.formats.drawn import drawn_layout
from kingpost.formats.explicit import explicit_layout
from kingpost.formats.groups import absent_groups
from kingpost.formats.layout import Layout
from kingpost.formats.named_files import drawing_path, is_size_list
from kingpost.formats.named_places import with_places_kept
from kingpost.formats.parametric import CATALOGUE_KEYS, FORMS, form_key, form_layout, form_model
from kingpost.formats.places import PlacedError, at, in_file
from kingpost.formats.regrouping import regrouped
from kingpost.formats.schema import ProjectFile, given
from kingpost.formats.search_ranges import Values, read_ranges, read_sweep
from kingpost.formats.sideways import with_restraints
from kingpost.formats.slips import likely_slips, require_usual_materials
from kingpost.formats.stocked_steel import with_grades_compared
from kingpost.formats.structuring import structure
from kingpost.formats.supports import read_springs, read_supports
from kingpost.formats.syntax import is_json, parse
from kingpost.formats.text import read_text
from kingpost.formats.values import folded, group_key
from kingpost.forms.lines import Repair
from kingpost.loads import NationalParameters, RoofLoads, apply_roof_loads
from kingpost.loads.parameters import ON_COMBINATIONS
from kingpost.memory import collection_paused
from kingpost.model import ASCE_7, Model
from kingpost.rules import shown_in
from kingpost.rules.wording import SI

_LOAD_PARAMETERS = {parameter.name for parameter in fields(NationalParameters)}


class _Form(NamedTuple):
    """What it takes to build the project's form again with other parameters. `model` has the file's own."""

    key: str
    file: ProjectFile
    definitions: Definitions
    warnings: tuple[str, ...]
    model: Model

    def table(self, parameters: Mapping[str, Any]) -> Any:
        table = getattr(self.file, self.key)
        for name in parameters.keys() - table.__dataclass_fields__.keys():
            require_choice(f"parameter of [{self.key}]", name, table.__dataclass_fields__)
        return replace(table, **parameters)

    def fitted(self, form: Model, parameters: Mapping[str, Any]) -> ProjectFile:
        """The file as it must read to say the same of `form`, which has these parameters."""
        file, own = with_places_kept(self.file, self.model, form), self.model
        if form.framing:
            file = replace(file, groups=for_scheme(file, own, form.framing.scheme))
        before, now = (getattr(self.table(each), "splices", ()) for each in ({}, parameters))
        file = regrouped(file, own, form, same_splices=np.array_equal(before, now))
        if form.framing:
            file = replace(file, groups={name: t for name, t in file.groups.items() if group_key(name) in form.groups})
            if parameters.keys() & {"braced_bays", "knee"}:
                require_no_longer_braces(file, own, form)
        return file


@dataclass(frozen=True)
class Project:
    """What a project file says, in SI units.

    Attributes:
        model: The structure with the file's own loads, but without the roof loads.
        loads: The roof loads, if the file has a [roof] table.
        repairs: What was changed, left out or found doubtful in the lines of a [drawing].
        ranges: The values that [optimise] lets a search give each parameter of the form.
        shop: What [shop] and [title_block] say, for `detail`.
    """

    model: Model
    loads: RoofLoads | None
    criteria: Criteria
    repairs: tuple[Repair, ...] = field(default=(), repr=False)
    _source: str = field(default="", repr=False, compare=False)
    _folder: Path = field(default=Path(), repr=False, compare=False)
    ranges: Mapping[str, Values] = field(default_factory=dict)
    _form: _Form | None = field(default=None, repr=False, compare=False)
    _sweep: Mapping[str, tuple[float, ...]] = field(default_factory=dict, repr=False, compare=False)
    shop: Shop = field(default_factory=Shop)
    _named_files: tuple[Path, ...] = field(default=(), repr=False, compare=False)

    @property
    def parameters(self) -> dict[str, Any]:
        """For each key of `ranges`, the value that `model` has: that of the form's table, or else the default."""
        if self._form is None:
            return {}
        values, defaults = given(self._form.table({})), inspect.signature(FORMS[self._form.key]).parameters
        return {name: values.get(name, defaults[name].default) for name in self.ranges}

    def bare(self, **parameters: Any) -> Model:
        """The form alone, with these parameters in SI units in place of the file's.

        Raises:
            InputError: If the form has no such shape.
        """
        if self._form is None:
            return self.variant(**parameters)
        with shown_in(self.criteria.units):
            return form_model(self._form.key, self._form.table(parameters), self._form.definitions)

    def variant(self, **parameters: Any) -> Model:
        """As `model` would be if the file had these parameters.

        Loads, springs and the tables of groups stay with the places and members that they have in `model`, whatever
        this shape calls those. A group that it lacks is passed over. So is whatever the tables of a frame's braces say
        that does not suit another scheme, with a warning.

        Raises:
            InputError: If the form has no such shape, or the file's loads, groups or restraints do not fit it.
        """
        if self._form is None:
            for name in parameters:
                raise InputError(f"Only a project with a form, such as [truss], has parameters: leave {name} out")
            return self.model
        key, file, definitions, warnings, own = self._form
        form = self.bare(**parameters)
        with shown_in(self.criteria.units):
            if form.framing:
                warnings = (*warnings, *passed_over(file, own, form.framing.scheme))
            file = _without_absent_groups(self._form.fitted(form, parameters), form)
            return _model(form_layout(key, file, form, definitions), file, definitions, warnings)


def read_project(path: str | os.PathLike[str]) -> Project:
    """Read a project from TOML, or from JSON of the same shape.

    Raises:
        InputError: One line with the file, the place of the fault, its cause and the mend.
    """
    with in_file(path):
        text = read_text(path)
        if Path(path).suffix.lower() == ".json" and not is_json(text):
            raise InputError("A JSON project is one object: start the file with {, and leave out comments")
        return project_from_text(text, Path(path).stem, Path(path).parent.resolve())


def project_from_text(text: str, default_name: str, folder: Path) -> Project:
    with collection_paused():
        data = parse(text)
        if {"codes", "types"} <= {folded(key) for key in data}:
            raise InputError("This describes a study of joints, and no structure: run it with `kingpost study`")
        file = structure(data)
        with shown_in(file.design.units or SI):
            definitions = Definitions(file, folder)
            require_usual_materials(data, file)
            criteria = _criteria(file, definitions, folder)
            ranges, sweep = read_ranges(file, definitions), read_sweep(file)
            warnings = tuple(likely_slips(data, file))
            layout, fitting = _layout(file, definitions, default_name, folder)
            model = _model(layout, fitting, definitions, warnings)
            require_every_price(model, criteria)
            loads = _roof_loads(file, model, definitions)
            shop = _shop(file, model, loads, definitions)
    with at("analysis", "actions"):
        loaded(model, None, criteria)  # a trial, as for the roof
    form = _Form(key, file, definitions, warnings, model) if (key := form_key(file)) else None
    named = _named_files(file, ranges, folder)
    return Project(model, loads, criteria, layout.repairs, text, folder, ranges, form, sweep, shop, named)


def _named_files(file: ProjectFile, ranges: Mapping[str, Any], folder: Path) -> tuple[Path, ...]:
    """Even a list of sizes that only another shape of the form would read."""
    form = given(getattr(file, key)) if (key := form_key(file)) else {}
    offers = [file.design.stock, *(group.catalogue for group in file.groups.values())]
    offers += [offer for key in CATALOGUE_KEYS for offer in (form.get(key), *ranges.get(key, ()))]
    lists = (name for offer in offers for name in offer or () if is_size_list(name))
    names = (file.drawing.file if file.drawing else None, file.rates.file, *lists)
    return tuple(drawing_path(folder, name) for name in dict.fromkeys(names) if name)


def _layout(file: ProjectFile, definitions: Definitions, name: str, folder: Path) -> tuple[Layout, ProjectFile]:
    """With the file as it applies to that layout."""
    kinds = [key for key in (*FORMS, "drawing") if getattr(file, key) is not None]
    if len(kinds) > 1:
        raise InputError(f"[{kinds[0]}] and [{kinds[1]}] each describe a structure: keep one")
    if not kinds:
        if not file.members:
            tables = ", ".join(f"[{key}]" for key in (*FORMS, "drawing"))
            raise InputError(f"There is no structure: give {tables}, or [nodes] and [[members]]")
        return explicit_layout(file, definitions, name), file
    for key in ("nodes", "members") if file.drawing else ("nodes", "members", "supports"):
        if getattr(file, key):
            raise PlacedError(
                f"[{kinds[0]}] makes its own {key}: remove either [{kinds[0]}] or the explicit model", key
            )
    if file.drawing:
        return drawn_layout(file.drawing, file, definitions, name, folder), file
    form = form_model(kinds[0], getattr(file, kinds[0]), definitions)
    if file.optimise:
        file = _without_absent_groups(file, form)
    return form_layout(kinds[0], file, form, definitions), file


def _without_absent_groups(file: ProjectFile, form: Model) -> ProjectFile:
    absent = absent_groups(file, form)
    return (
        replace(file, groups={key: each for key, each in file.groups.items() if key not in absent}) if absent else file
    )


def _model(layout: Layout, file: ProjectFile, definitions: Definitions, warnings: tuple[str, ...]) -> Model:
    analysis, parts = file.analysis, dict(layout.parts)
    parts["supports"] = parts.get("supports") or read_supports(file, layout)
    loads = (*parts.get("loads", ()), *read_loads(file, layout, parts["supports"]))
    parts.update(
        name=file.name or parts["name"],
        assumptions=(*parts.get("assumptions", ()), *file.assumptions),
        springs=read_springs(file, layout, parts["supports"]),
        loads=loads,
        combinations=read_combinations(file, loads),
        self_weight=analysis.self_weight,
        shear_deformation=analysis.shear_deformation,
        actions=analysis.actions or (None if file.combinations else parts.get("actions")),
        warnings=warnings,
    )
    parts.update((key, value) for key, value in given(analysis).items() if key in ("second_order", "sway_imperfection"))
    return with_grades_compared(with_restraints(Model(**parts), file, layout), file, definitions)


def _roof_loads(file: ProjectFile, model: Model, definitions: Definitions) -> RoofLoads | None:
    parameters = {key: value for key, value in given(file.national).items() if key in _LOAD_PARAMETERS}
    if file.roof is None:
        for key in parameters:
            raise PlacedError("This acts only on the loads of [roof]: add that table, or remove it", "national", key)
        return None
    if file.frame:
        raise PlacedError("This loads a truss: remove it, and give dead, imposed and wind in [frame]", "roof")
    if file.roof.actions == ASCE_7 and file.roof.terrain:
        raise PlacedError("This belongs to EN 1991: give exposure = 'B', 'C' or 'D' instead", "roof", "terrain")
    for key in parameters if file.roof.actions == ASCE_7 else ():
        if key not in ON_COMBINATIONS:
            raise PlacedError("This belongs to EN 1991, and ASCE 7's factors go in [roof]: remove it", "national", key)
    with at("national"):
        national = NationalParameters(**parameters)
    with at("roof", "purlin"):
        purlin = definitions.section(file.roof.purlin) if file.roof.purlin else None
    with at("roof"):
        loads = RoofLoads(**{**given(file.roof), "spacing": file.roof.spacing, "purlin": purlin}, national=national)
        # A trial, so that a roof which cannot take these loads is refused with the file's name.
        apply_roof_loads(model, loads)
    return loads


def _shop(file: ProjectFile, model: Model, loads: RoofLoads | None, definitions: Definitions) -> Shop:
    settings = given(file.shop)
    for key, find in (("tie", definitions.section), ("plate", definitions.material)):
        with at("shop", key):
            settings.update({key: find(settings[key])} if key in settings else {})
    with at("shop"):
        shop = Shop(**settings, title=TitleBlock(**given(file.title_block)))
        require_makeable(model, loads, shop)
    return shop


def _criteria(file: ProjectFile, definitions: Definitions, folder: Path) -> Criteria:
    criteria = read_criteria(file, definitions, folder)
    factors = {key: value for key, value in given(file.national).items() if key not in _LOAD_PARAMETERS}
    with at("national"):
        return replace(criteria, **factors)
