"""One structure under several design codes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from kingpost.codes.names import ALLOWABLE_STRESS, COMPARED, code_named
from kingpost.design.criteria import Criteria, criteria_or_usual
from kingpost.design.design import Design, check
from kingpost.design.preparing import require_model
from kingpost.design.records import Verdict
from kingpost.design.sizing import size
from kingpost.design.verdicts import governing, show_utilisation
from kingpost.errors import InputError
from kingpost.legible import as_lines
from kingpost.loads import RoofLoads
from kingpost.model import Model
from kingpost.rules import shown_in
from kingpost.rules.quantities import KILOGRAMS


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """The result of `compare_codes`. Each mapping is by code, in the order asked for.

    Attributes:
        checked: The same sections under each code.
        sized: What each code would size the structure to; empty if no group has a catalogue.
        sized_to: The code that chose the sections of `checked`; None if they were given.
    """

    checked: Mapping[str, Design]
    sized: Mapping[str, Design]
    sized_to: str | None

    @property
    def passed(self) -> bool:
        """Whether the given sections pass under every code or, if none were given, every code has sections that do."""
        return all(design.passed for design in (self.sized if self.sized_to else self.checked).values())

    def __repr__(self) -> str:
        verdicts = ", ".join(f"{code}: {_verdict(design)}" for code, design in self.checked.items())
        return f"Comparison({verdicts})"

    def __str__(self) -> str:
        first = next(iter(self.checked.values()))
        with shown_in(first.criteria.units):
            return as_lines(self._lines(first))

    def _lines(self, first: Design) -> Iterator[str]:
        sections = f"sized to {self.sized_to}" if self.sized_to else "as given"
        yield f"{first.model.name}, {sections}, {KILOGRAMS.fixed(first.mass, 0)}:"
        for code, design in self.checked.items():
            worst = _worst("member", design.members) + _worst("joint", design.joints)
            worst += _worst("connection", design.connections)
            yield f"  {code}: {_verdict(design)}{worst}{_provisional(design)}"
        if self.sized:
            yield "Sized to each code:"
        for code, design in self.sized.items():
            yield f"  {code}: {_verdict(design)}, {KILOGRAMS.fixed(design.mass, 0)}{_provisional(design)}"


def compare_codes(
    model: Model, loads: RoofLoads | None = None, criteria: Criteria | None = None, *, codes: Sequence[str] = COMPARED
) -> Comparison:
    """Check one structure under each code, as `check` would with that `code`, and size it to each where it can be.

    A structure whose sections are not all given is first sized to the code of `criteria`.

    Raises:
        InputError: If a code is unknown, or as `check` and `size` do.
        MechanismError: If a node can move without straining any member.
    """
    require_model(model)
    if model.portal:
        raise InputError("A cold-formed portal has the rules of EN 1993-1-3 alone, so there are no codes to compare")
    criteria = criteria_or_usual(criteria)
    names = list(dict.fromkeys(map(code_named, [codes] if isinstance(codes, str) else codes)))
    if len(names) < 2 or ALLOWABLE_STRESS in names:
        raise InputError(f"Name two or more codes with rules for joints to compare, such as {', '.join(COMPARED)}")
    settings = {name: replace(criteria, code=name, allowable_stress=None) for name in names}
    sized = {name: size(model, loads, each) for name, each in settings.items()} if model.catalogues else {}
    sized_to = criteria.code if sized and any(member.section is None for member in model.members) else None
    if sized_to:
        model = model.with_sections((sized.get(sized_to) or size(model, loads, criteria)).sized)
    return Comparison({name: check(model, loads, each) for name, each in settings.items()}, sized, sized_to)


def uses_provisional_rules(design: Design) -> bool:
    """From the arrays, which is quick enough for a slider."""
    remarks = (remark for found in design._findings for remark in found.remarks if remark.provisional)
    return (
        bool(design._provisional_cases)
        or any(np.any(each.applies) for each in remarks)
        or any(each.provisional for each in design.connections.values())
    )


def _verdict(design: Design) -> str:
    return "passed" if design.passed else "NOT PASSED"


def _provisional(design: Design) -> str:
    return " (with provisional rules)" if uses_provisional_rules(design) else ""


def _worst(kind: str, results: Mapping[str, Verdict]) -> str:
    result = governing(results)
    if result is None:
        return ""
    return f", {kind} {result.name} {show_utilisation(result.utilisation) if result.valid else 'not covered'}"
