"""Set-ups added to a structure. They win over what it has already, but may not contradict each other."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from kingpost.errors import InputError
from kingpost.formats.parametric import FORMS
from kingpost.formats.places import shown
from kingpost.formats.values import folded, group_key
from kingpost.forms.bars import DIAGONALS, END_DIAGONALS, STRUTS
from kingpost.model import Model
from kingpost.model.pieces import chord_of
from kingpost.sections import material
from kingpost_gh.merging import join_groups, merged, update
from kingpost_gh.messages import remark, warn
from kingpost_gh.tables import Tables, absent_groups
from kingpost_gh.wires import Setup, Structure

EVERY_GROUP = "*"
TRUSS_ROOF = "* truss roof"  # beside a whole [roof]: what it takes for the keys that a portal has of its own
_LISTS = ("loads", "supports", "springs", "assumptions")  # which add up
_MAKERS = (*FORMS, "drawing")
_WEBS = (DIAGONALS, END_DIAGONALS, STRUTS)
_FORM_TRAITS = {
    "material": "material",
    "braces": "ends",
    **dict.fromkeys(("buckling_factor", "chord_buckling_factor", "brace_buckling_factor"), "buckling_factor"),
}


def assembled(structure: Structure, setups: Sequence[Setup]) -> Structure:
    if not setups:
        return structure
    model, tables, added = structure.model, structure.tables, _together(setups)
    maker = next((key for key in _MAKERS if key in tables), None)
    if "supports" in added and maker in FORMS:
        raise InputError("This form has its own supports: disconnect these, or pass its lines to Model from Curves")
    for load in added.get("loads", ()):
        if isinstance(load, dict) and str(load.get("group")) in model.member_numbers.keys() - model.groups.keys():
            load["member"] = load.pop("group")
    if repeated := sum(load in tables.get("loads", ()) for load in added.get("loads", ())):
        warn(f"The model has {repeated} of these loads already, and both the old and the new act.")
    _choose_combinations(tables, added)
    _make_way_for_roof(tables, added, model)
    has_webs, groups = maker in FORMS and not (model.framing or model.portal), added.pop("groups", {})
    if has_webs and (lacking := absent_groups({"groups": groups}, model)):
        remark(f"This shape has no {' or '.join(lacking)}.")
    if maker and isinstance(added.get(maker), dict):
        _require_agreement(added[maker], maker, groups.get(EVERY_GROUP, {}))
    new_groups = join_groups(_listed("members", added.get("members", [])), tables.get("members", []))
    _add_groups(tables, groups, model, maker, _WEBS if has_webs else new_groups)
    for key in added.keys() & _LISTS:
        added[key] = [*_listed(key, tables.get(key, [])), *added[key]]
    update(tables, added)
    return Structure.described(tables, structure, _without_absent_groups(tables, model) if has_webs else None)


def _together(setups: Sequence[Setup]) -> Tables:
    together: Tables = {}
    for setup, count in Counter(setups).items():
        if count > 1 and "loads" in setup.tables:
            warn(f"This load comes in {count} times, and acts {count} times: {setup}.")
    for setup in setups:
        tables = setup.tables
        for key in tables.keys() & _LISTS:
            together.setdefault(key, []).extend(_listed(key, tables.pop(key)))
        _join(together, tables, ())
    return together


def _join(together: Tables, tables: Tables, place: tuple[str, ...]) -> None:
    for key, value in tables.items():
        if isinstance(value, dict) and isinstance(together.setdefault(key, {}), dict):
            _join(together[key], value, (*place, key))
        elif together.setdefault(key, value) is not value and together[key] != value:
            owner = "every group" if place[-1:] == (EVERY_GROUP,) else f"{place[-1]!r}" if place else "the project"
            raise InputError(
                f"Two set-ups give the {key} of {owner}, as {_shown(together[key])} and {_shown(value)}: keep one. "
                "A list of values makes a set-up for each"
            )


def _shown(value: Any) -> str:
    return f"[{', '.join(map(shown, value[:4]))}]" if isinstance(value, list) else shown(value)


def _listed(key: str, entries: Any) -> list[Any]:
    """A file may key its supports and springs by node."""
    if isinstance(entries, dict) and key == "supports":
        return [{"node": node, "held": held} for node, held in entries.items()]
    if isinstance(entries, dict) and key == "springs":
        return [{"node": node, **each} if isinstance(each, dict) else each for node, each in entries.items()]
    return entries if isinstance(entries, list) else [entries]


def _require_agreement(form: Tables, maker: str, common: Tables) -> None:
    """What is said of every group would win without a word over a form's own key for the same thing."""
    for key, trait in _FORM_TRAITS.items():
        if key in form and trait in common and _meant(trait, form[key]) != _meant(trait, common[trait]):
            raise InputError(
                f"One set-up gives the {trait} of every group as {_shown(common[trait])}, and another the {key} of "
                f"[{maker}] as {_shown(form[key])}: keep one, or name the groups"
            )


def _meant(trait: str, value: Any) -> set[Any]:
    """One value may stand for a pair, and a grade has several spellings."""
    if trait == "material":
        with suppress(InputError):
            return {material(str(value)).name}
    values = value if isinstance(value, list) else [value]
    return {float(each) if isinstance(each, (int, float)) else folded(str(each)) for each in values}


def _choose_combinations(tables: Tables, added: Tables) -> None:
    by_code, by_formula = "actions" in added.get("analysis", {}), "combinations" in added
    if (by_code or by_formula) and ("roof" in added or "roof" in tables):
        raise InputError("Roof Loads bring their own combinations: disconnect Combinations")
    if by_code and by_formula:
        raise InputError("One Combinations has formulas, and another leaves them to the code: keep one")
    if by_code or "roof" in added:
        tables.pop("combinations", None)
    if by_formula or "roof" in added:
        tables.get("analysis", {}).pop("actions", None)


def _make_way_for_roof(tables: Tables, added: Tables, model: Model) -> None:
    """A whole roof replaces the model's, or an input that is left out would not have the default that it names."""
    usual = added.pop(TRUSS_ROOF, None)
    if usual and not model.portal:
        added["roof"] = {**usual, **added["roof"]}
    elif usual and (own := [key for key in usual if key in added["roof"]]):
        raise InputError(f"A portal has its own {' and '.join(own)}: give that to Portal Frame, and not to Roof Loads")
    is_whole = usual or added.get("roof", {}).keys() >= {"spacing", "dead"}
    if is_whole and (lost := [key for key in tables.pop("roof", {}) if key not in added["roof"]]):
        warn(f"These roof loads replace the model's own, which also gave {', '.join(lost)}.")


def _add_groups(tables: Tables, added: Tables, model: Model, maker: str | None, possible: Sequence[str]) -> None:
    """What is said of all also reaches the `possible` groups, which a search or added members may bring."""
    names = {group_key(group): group for group in model.groups}

    def known(name: str) -> str:
        return name if name in model.groups else names.get(group_key(name), group_key(name))

    groups = {known(name): table for name, table in tables.get("groups", {}).items()}
    common = added.pop(EVERY_GROUP, {})
    own: Tables = {}
    for name, table in added.items():
        _join(own, {known(name): table}, ())
    if maker and "material" in common:  # so that a frame's plates, and any group of another shape, have it too
        tables[maker]["material"] = common.pop("material")
        for table in groups.values():
            table.pop("material", None)
    for name in dict.fromkeys([*model.groups, *own, *possible]):
        if not (changes := _changes(name, common, own)):
            continue
        if "section" in changes:
            groups.get(name, {}).pop("catalogue", None)  # which would let sizing change that section
        groups[name] = merged(groups.get(name, {}), changes, name)
        for index in model.groups.get(name, ()) if "members" in tables else ():
            for key in changes:
                tables["members"][index].pop(key, None)  # which would win over its group's
    if groups:
        tables["groups"] = groups


def _changes(name: str, common: Tables, own: Tables) -> Tables:
    """What is said of a group wins over what is said of its chord, and that over what is said of all."""
    is_piece = chord_of(name) != name
    changes: Tables = {}
    for said in (common, own.get(chord_of(name), {}) if is_piece else {}, own.get(name, {})):
        if "section" in said:
            changes.pop("catalogue", None)
        changes.update(said)
    if is_piece and "restraint_spacing" not in own.get(name, {}):
        changes.pop("restraint_spacing", None)  # restraints are spread along the whole chord
    return changes


def _without_absent_groups(tables: Tables, model: Model) -> Tables | None:
    """A slider may take the struts away. A search needs their table still, for the shapes that have them."""
    absent = absent_groups(tables, model)
    if not absent or "optimise" in tables:
        return None
    return {**tables, "groups": {name: table for name, table in tables["groups"].items() if name not in absent}}
