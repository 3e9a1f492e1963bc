"""The tables of set-ups laid over those of a model, so that nothing of the model's is lost without a word."""

from __future__ import annotations

from typing import Any

from kingpost.formats.values import folded
from kingpost_gh.messages import warn
from kingpost_gh.tables import Tables

_BY_NAME = ("area_loads", "rename")  # each entry of these stands alone
_OF_RANGES = ("optimise", "sweep")


def update(tables: Tables, added: Tables) -> None:
    for key, value in added.items():
        old = tables.get(key)
        if isinstance(value, dict) and isinstance(old, dict):
            value = {**old, **value} if key in _OF_RANGES else merged(old, value, key)
        elif key == "members" and isinstance(value, list) and isinstance(old, list):
            restated = {each for member in value for each in _identities(member)}
            value = [*(member for member in old if restated.isdisjoint(_identities(member))), *value]
        tables[key] = value


def merged(old: Tables, new: Tables, owner: str) -> Tables:
    """A table within it, such as a combination or a material, is one value and so is replaced whole."""
    both = {**old, **new}
    for key, value in new.items():
        if not (isinstance(value, dict) and isinstance(before := old.get(key), dict)):
            continue
        if key in _BY_NAME:
            both[key] = {**before, **value}
            changed = [case for case in before if both[key][case] != before[case]]
            if changed and key == "area_loads":
                warn(f"These area loads take the place of the model's own {', '.join(changed)}, and are not added.")
        elif lost := [name for name in before if folded(name) not in map(folded, value)]:
            warn(f"This {key} of {owner} replaces the model's own, which also gave {', '.join(lost)}.")
    return both


def join_groups(added: list[Any], old: list[Any]) -> list[str]:
    """Put each restated member in the group of the one that it replaces. Returns the groups of all that are added."""
    members = [member for member in added if isinstance(member, dict)]
    groups = {each: member.get("group") or _name(member) for member in old if members for each in _identities(member)}
    for member in members:
        for identity in (each for each in _identities(member) if each in groups):
            member.setdefault("group", groups[identity])
    return [str(member.get("group") or _name(member)) for member in members]


def _identities(member: Any) -> list[object]:
    """A second bar between the same nodes would share the load."""
    nodes = member.get("nodes")
    return [_name(member), *([frozenset(map(str, nodes))] if isinstance(nodes, list) else ())]


def _name(member: Any) -> str:
    nodes = member.get("nodes")
    return str(member.get("name") or ("-".join(map(str, nodes)) if isinstance(nodes, list) else nodes))
