"""The sections that each group of a portal may take."""

from __future__ import annotations

from kingpost.design.channels.coils import coil_of
from kingpost.design.channels.shapes import optimised_catalogue
from kingpost.design.criteria import Criteria
from kingpost.design.portals.folding import Folding, of_same_coil
from kingpost.design.portals.trials import Sections
from kingpost.design.sizing.stock import Stock
from kingpost.errors import InputError
from kingpost.model import Model
from kingpost.model.portal import LAYOUT, SEARCHED, STANDARD
from kingpost.sections import Material, Section
from kingpost.sections.cross_section import is_channel


class Offer:
    """A group with no catalogue keeps its section. Each other gains the folds that the portal's `shapes` allow."""

    def __init__(self, model: Model, criteria: Criteria) -> None:
        assert model.portal is not None
        self._portal, self._criteria = model.portal, criteria
        if criteria.stock is not None and model.portal.shapes != STANDARD:
            raise InputError(f"shapes = {model.portal.shapes!r} folds sections that no stock holds: leave one out")
        listed = dict(zip(model.catalogues, Stock(model, criteria).listed))
        self._sized = [number for number, group in enumerate(LAYOUT) if group in listed]
        self._listed = [each for sections in listed.values() for each in sections]
        self.options: list[Sections] = []
        known: dict[object, Sections] = {}
        for group in LAYOUT:
            member = model.members[model.groups[group][0]]
            if group in listed and (key := (listed[group], member.material)) not in known:
                known[key] = self._with_folds(*key)
            self.options.append(known[key] if group in listed else (member.section,))  # type: ignore[arg-type]
        stiffest = [max(listed.get(group, own), key=lambda each: each.iy) for group, own in zip(LAYOUT, self.options)]
        self.stiffest = tuple(stiffest)

    @property
    def is_folded(self) -> bool:
        return self._portal.shapes == SEARCHED

    def kinds_of(self, sections: Sections) -> Sections:
        """Sets with the same coils come to the same, once their folds are searched."""
        return tuple(of_same_coil(each, self._listed) or each for each in sections) if self.is_folded else sections

    def foldings(self, sections: Sections) -> dict[int, Folding]:
        """For the groups whose folds are searched. Under a limit on distinct sections, those alike stay alike."""
        shared: dict[object, Folding] = {}
        is_limited = (self._criteria.max_sections or len(LAYOUT)) < len(LAYOUT)
        found = {}
        for group in self._sized if self.is_folded else ():
            if (coil := of_same_coil(sections[group], self._listed)) and (folding := Folding(coil)).is_possible:
                found[group] = shared.setdefault(sections[group] if is_limited else group, folding)
        fixed = {each for group, each in enumerate(sections) if group not in found}
        return {group: each for group, each in found.items() if not (is_limited and sections[group] in fixed)}

    def _with_folds(self, listed: Sections, steel: Material) -> Sections:
        channels = list({coil_of(each): each for each in listed if is_channel(each)}.values())
        if self._portal.shapes == STANDARD or not channels:
            return listed
        single_pass = self._criteria.single_pass
        folds: list[Section] = [*optimised_catalogue(channels, steel, self._portal.restraint_spacing, single_pass)]
        folds += [each for channel in channels if self.is_folded for each in Folding(channel).samples()]
        return tuple(dict.fromkeys((*listed, *folds)))
