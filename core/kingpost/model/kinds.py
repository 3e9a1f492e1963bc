"""The kind of thing that each argument of a model must be, before `validation` asks whether they fit together."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence, Sized
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np

from kingpost.errors import is_number, wrong_kind
from kingpost.model.actions import LOAD_KINDS, Combination
from kingpost.model.arguments import is_series
from kingpost.model.freedoms import SUPPORTS
from kingpost.model.member import End, Member
from kingpost.sections import Section

if TYPE_CHECKING:
    from kingpost.model.model import Model

_FREEDOMS = "a list of freedoms, such as ['x', 'z']"
_WANTED = {
    "nodes": "a dict such as {'A': (0, 0, 0)}",
    "supports": "a dict such as {'A': ['x', 'z']}",
    "springs": "a dict such as {'A': {'z': 5e6}}",
    "catalogues": "a dict such as {'beams': catalogue('IPE')}",
    "sections": "a dict such as {'beams': 'IPE 300'}",
    "members": "a list of Members",
    "loads": "a list of loads, such as [NodeLoad('Q', 'A', (0, 0, -5e3))]",
    "combinations": "a list such as [Combination('ULS', {'G': 1.35})]",
    "assumptions": "a list of sentences",
    "warnings": "a list of sentences",
}
_ENTRIES = {"members": Member, "loads": LOAD_KINDS, "combinations": Combination, "assumptions": str, "warnings": str}


def require_kinds(model: Model) -> None:
    for name in ("nodes", "supports", "springs", "catalogues"):
        require_mapping(name, getattr(model, name))
    for name, kinds in _ENTRIES.items():
        _require_entries(name, getattr(model, name), kinds)
    for node, freedoms in model.supports.items():
        if type(freedoms) is not tuple:
            _require_lasting_freedoms(node, freedoms)
    for springs in model.springs.values():
        if not (isinstance(springs, Mapping) and all(map(is_number, springs.values()))):
            raise wrong_kind("springs", _WANTED["springs"], springs)
    for sections in model.catalogues.values():
        # The first alone, since a catalogue may be far longer than the model.
        if not _is_list(sections) or (len(sections) and not isinstance(next(iter(sections)), Section)):
            raise wrong_kind("catalogues", _WANTED["catalogues"], sections)


def require_mapping(name: str, value: Any) -> None:
    if not hasattr(value, "items"):
        raise wrong_kind(name, _WANTED[name], value)


def require_list(name: str, value: Any) -> None:
    """Or anything else that gives its entries in turn."""
    if not (is_series(value) or value == {}):
        raise wrong_kind(name, _WANTED[name], value)


def require_freedoms(node: str, freedoms: Any) -> None:
    # Every key of a mapping is held, even one whose value is False.
    if not (all(held == 1 for held in freedoms.values()) if isinstance(freedoms, Mapping) else is_series(freedoms)):
        raise wrong_kind(f"The support at {node!r}", _FREEDOMS, freedoms)


def require_stiffnesses(model: Model, ends: Sequence[End]) -> None:
    """True reads as "held", but would be 1 Nm/rad, which is all but a release. `ends` are the model's distinct ones."""
    if set(map(type, chain.from_iterable(ends))) <= {float, int, np.float64}:
        return
    for member in model.members:
        for stiffness in chain.from_iterable(member.ends):
            if not is_number(stiffness) or stiffness is True or stiffness is np.True_:
                raise wrong_kind(f"An End of member {member.name!r}", "in Nm/rad, or inf where it is rigid", stiffness)


def _require_lasting_freedoms(node: str, freedoms: Any) -> None:
    if isinstance(freedoms, Iterator) or (isinstance(freedoms, str) and freedoms in SUPPORTS):
        raise wrong_kind(f"The support at {node!r}", f"{_FREEDOMS}, or be given to with_supports", freedoms)
    if not isinstance(freedoms, str):
        require_freedoms(node, freedoms)


def _is_list(value: Any) -> bool:
    return type(value) is tuple or (is_series(value) and isinstance(value, Sized))


def _require_entries(name: str, entries: Any, kinds: Any) -> None:
    if not (_is_list(entries) or entries in ("", {})):
        raise wrong_kind(name, _WANTED[name], entries)
    for kind in set(map(type, entries)):
        if not issubclass(kind, kinds):
            stray = next(each for each in entries if not isinstance(each, kinds))
            raise wrong_kind(name, _WANTED[name], [stray])
