"""What Rhino's properties panel says of each object."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Union

from kingpost.design.connection_records import ConnectionResult
from kingpost.design.records import JointResult, MemberResult
from kingpost.design.verdicts import governing, show_utilisation
from kingpost.detailing.names import original_of
from kingpost.detailing.parts import Bar, Bolt, Part
from kingpost.detailing.steelwork import Flange, Steelwork

Text = dict[str, str]
Joint = Union[JointResult, ConnectionResult, Flange]

_UNCHECKED = {"status": "not designed"}


class Describer:
    """A bar's `status` is that of its worst member, and a plate's or a bolt's that of its joint."""

    def __init__(self, steelwork: Steelwork) -> None:
        self._design = design = steelwork.design
        self._copies = steelwork.shop.trusses
        self._whole = {"code": design.criteria.code, "structure": "passed" if steelwork.passed else "NOT PASSED"}
        self._joints: dict[str, list[Joint]] = {}
        for junction in steelwork.junctions:
            for name in (*junction.parts, *junction.bolts):
                self._joints.setdefault(name, []).extend([junction.result] if junction.result else [])
        self._connections: dict[str, list[Joint]] = {}
        for connection in design.connections.values():
            for end in connection.ends:
                self._connections.setdefault(end.member, []).append(connection)

    def of_part(self, part: Part, assembly: str) -> Text:
        text = {"mark": part.mark, "assembly": assembly, "profile": part.profile, "material": part.material.name}
        length = part.length if isinstance(part, Bar) else max(part.size)
        text.update(length_m=f"{length:.3f}", mass_kg=f"{part.mass:.2f}")
        if isinstance(part, Bar):
            return {**text, **self._of_members(part.members, self._around(part.name) if part.members else [])}
        return {**text, **self._of_fitting(part.name, part.designed)}

    def of_bolt(self, bolt: Bolt) -> Text:
        text = {"profile": bolt.size, "material": bolt.grade}
        text.update(length_m=f"{bolt.length:.3f}", mass_kg=f"{bolt.mass:.2f}")
        return {**text, **self._of_fitting(bolt.name, bolt.designed)}

    def of_member(self, member: MemberResult) -> Text:
        """With no mass, so that a sum over all objects counts the steel once."""
        text = {"profile": member.section.name, "material": member.material.name, "length_m": f"{member.length:.3f}"}
        return {**text, **self._of_members((member.name,), self._connections.get(member.name, []))}

    def _around(self, name: str) -> list[Joint]:
        return self._joints.get(original_of(name, self._copies), [])

    def _of_members(self, names: tuple[str, ...], around: list[Joint]) -> Text:
        design, model = self._design, self._design.model
        members = [model.members[model.member_numbers[name]] for name in names]
        nodes = (node for member in members for node in (member.start, member.end))
        joints = [*(design.joints[node] for node in nodes if node in design.joints), *around]
        text = {"members": ", ".join(names), **(_worst(design.members[name] for name in names) or _UNCHECKED)}
        text.update({f"joint_{key}": value for key, value in _worst(joints).items()})
        return _filled({**text, **self._whole})

    def _of_fitting(self, name: str, designed: bool) -> Text:
        return _filled({**(_worst(self._around(name) if designed else ()) or _UNCHECKED), **self._whole})


def _worst(results: Iterable[MemberResult | Joint]) -> Text:
    found = {str(number): each for number, each in enumerate(results)}
    worst = governing(found)
    if worst is None:
        return {}
    return {
        "status": worst.status,
        "utilisation": show_utilisation(worst.utilisation),
        "check": worst.governing.name,
        "combination": worst.governing.combination,
        "governing": worst.name,
        "not_covered": "; ".join(worst.not_covered),
        "provisional": " ".join(dict.fromkeys(text for each in found.values() for text in each.provisional)),
    }


def _filled(text: Text) -> Text:
    """Rhino takes an empty value as the wish to delete its key."""
    return {key: value for key, value in text.items() if value}
