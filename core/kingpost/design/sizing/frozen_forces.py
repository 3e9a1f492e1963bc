"""Quick tests that rule out sections without a new analysis.

In a statically determinate truss the forces hardly depend on the sections. So those of one reference design are
frozen, lowered by a margin, and tried on whole catalogues with the code's own rules.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, partial
from typing import Callable

import numpy as np

from kingpost.analysis import Response
from kingpost.codes.findings import Findings
from kingpost.codes.joint import Brace, Face, Shares
from kingpost.codes.member import LoadedMember
from kingpost.design.checker import Checker
from kingpost.design.sizing.choices import Choices, Scope
from kingpost.design.sizing.screen import Filter, Screen
from kingpost.joints import FaceBatch, lay_out, loaded_face, nominal_face, splice_limits
from kingpost.rules.arrays import element, map_arrays
from kingpost.sections.arrays import Properties

# What is left of the reference's values, allowing for another spread of weight and for slid braces.
_FORCE_KEPT = 0.95
_MOMENT_KEPT = 0.5
_DEFLECTION_KEPT = 0.98
_DEFLECTION_GOVERNS = 0.9
# Inertia scaled by this leaves the moments from loads between nodes, and none from the rigidity of joints.
_LIMP = 1e-3


class FrozenForces:
    """The forces of a reference design, with every member aimed at its nodes.

    Each combination takes the reference's self-weight or the part `lightest` of it, whichever strains it less.
    `heaviest` scales that self-weight first. If `whole`, they keep all their moments and have no margin taken off.
    """

    def __init__(
        self,
        checker: Checker,
        choices: Choices,
        reference: np.ndarray,
        lightest: float = 1.0,
        *,
        whole: bool = False,
        heaviest: float = 1.0,
    ) -> None:
        self.checker, self.choices, self.reference = checker, choices, reference
        self.lightest, self.whole = lightest, whole
        self._frame = checker.first_order_frame
        sections = choices.sections(reference[None])
        self.sections = sections._replace(density=sections.density * heaviest)
        self._flexibilities: dict[float, np.ndarray] = {}
        self._axials: list[np.ndarray] = []

    def eased(self, lightest: float = 1.0, *, whole: bool = False) -> FrozenForces:
        """Of the same reference with other margins. The two share the analyses that do not depend on those."""
        other = FrozenForces(self.checker, self.choices, self.reference, lightest, whole=whole)
        other.sections, other._flexibilities, other._axials = self.sections, self._flexibilities, self._axials
        return other

    def of(self, reference: np.ndarray) -> FrozenForces:
        """These again if it is the same reference, or else its own with no margin on weight."""
        return self if reference is self.reference else FrozenForces(self.checker, self.choices, reference)

    def screen(self) -> Screen:
        return self.member_screen()._replace(
            filters=[*self._splice_filters(), *self._fit_filters(), *self._joint_filters()]
        )

    def tight_screen(self, deflection: float) -> Screen:
        """With no margin on deflection, if that governs: it may miss the lightest design, but comes near quickly.

        Args:
            deflection: The reference's own, as a share of the limit.
        """
        screen, estimate = self.screen(), np.sum(self.flexibility / self._areas)
        if estimate < _DEFLECTION_GOVERNS:
            return screen
        return screen._replace(flexibility=screen.flexibility * deflection / estimate)

    def stiffness_screen(self) -> Screen:
        return Screen(self.choices.all_options, [], self.flexibility)

    def member_screen(self) -> Screen:
        options = [np.flatnonzero(demand <= 1) for demand in self.member_demands]
        return Screen(options, [], self.flexibility)

    def weight_share(self) -> float:
        """How much of the members' greatest forces is due to their own weight."""
        full, none = (np.abs(self._axial(weight)).max(axis=1) for weight in (1.0, 0.0))
        lengths = self.checker.model.lengths
        return float(lengths @ np.abs(full - none) / max(lengths @ np.maximum(full, none), 1e-9))

    @cached_property
    def member_demands(self) -> list[np.ndarray]:
        """For each group, its members' utilisation with each of its sections; infinite where no rule covers them."""
        choices, loaded = self.choices, self._members
        slender = (loaded.compression * np.nan_to_num(axis.buckling_length) ** 2 for axis in (loaded.y, loaded.z))
        strains = np.array(np.broadcast_arrays(loaded.tension, loaded.compression, loaded.y.peak, *slender))[:, 0]
        # Only the member and combination with the most of each strain are tried: (groups, strains).
        worst = np.array([strains[:, members].reshape(len(strains), -1).argmax(axis=1) for members in choices.members])
        places, columns = np.divmod(worst, strains.shape[-1])
        rows = np.array([members[each] for members, each in zip(choices.members, places)])
        counts = [len(values) for values in choices.values]
        rows, columns = np.repeat(rows, counts, axis=0), np.repeat(columns, counts, axis=0)
        frozen = map_arrays(lambda values: element(values, (0, rows, columns)), loaded, but=Properties)
        y, z = (
            axis._replace(shear=0.0, peak=(1.0 if self.whole else _MOMENT_KEPT) * axis.peak)
            for axis in (frozen.y, frozen.z)
        )
        sections = choices.of_members(rows, np.concatenate(choices.all_options)[:, None])
        findings = self.checker.standard.check_member(frozen._replace(section=sections, torque=0.0, y=y, z=z))
        demand = np.where(findings.broken_limits() > 0, np.inf, findings.utilisation())
        demand = np.nan_to_num(np.broadcast_to(demand, rows.shape).max(axis=1), nan=np.inf, posinf=np.inf)
        return np.split(demand, np.cumsum(counts)[:-1])

    @cached_property
    def _response(self) -> Response:
        sections = self.sections
        if self.whole:
            return self._frame.solve(sections, self.checker.ultimate_factors)
        scale = _LIMP if self.checker.triangulated else 1.0
        limp = sections._replace(iy=sections.iy * scale, iz=sections.iz * scale, it=sections.it * scale)
        weight = None
        if self.lightest < 1:
            light, heavy = (self.checker.model.lengths @ np.abs(self._axial(each)) for each in (self.lightest, 1.0))
            weight = np.where(light < heavy, self.lightest, 1.0)
        return self._frame.solve(limp, self.checker.ultimate_factors * _FORCE_KEPT, weight=weight)

    def _axial(self, weight: float) -> np.ndarray:
        """Under this part of the self-weight, and in proportion if ties go slack."""
        if not self._axials:
            sections = self.sections.take(np.zeros(2, dtype=int))
            sections = sections._replace(density=sections.density * np.arange(2)[:, None])
            factors = self.checker.ultimate_factors
            self._axials.extend(self._columns(sections, factors, lambda response: response.forces.mean_axial))
        none, full = self._axials
        return none + weight * (full - none)

    def _columns(self, sections: Properties, factors: np.ndarray, read: Callable[[Response], np.ndarray]) -> np.ndarray:
        """One result under each combination. Superposing just that is much quicker than superposing all."""
        if self._frame.model.is_linear:
            return read(self._frame.solve(sections)) @ factors
        return read(self._frame.solve(sections, factors))

    @cached_property
    def _members(self) -> LoadedMember:
        return self.checker.loaded_members(self.sections, self._response)

    def _splice_filters(self) -> Iterator[Filter]:
        pairs = {self.choices.scope(pair): pair for pair in self.checker.splices.member if self.checker.joints}
        for scope, pair in pairs.items():
            if len(scope) == 2:
                yield Filter(self.choices, scope, partial(self._splices, pair))

    def _splices(self, pair: np.ndarray, picks: np.ndarray) -> np.ndarray:
        both = self.choices.sections(picks, pair)
        return Findings(limits=splice_limits(both.take(np.s_[:, 0]), both.take(np.s_[:, 1]))).broken_limits() == 0

    def _fit_filters(self) -> Iterator[Filter]:
        """The ranges that a brace and its chord must keep to, whatever else is at the joint."""
        pairs: dict[tuple[Scope, bool, bool], tuple[int, int]] = {}
        for batch in self.checker.batches:
            for members, turned in zip(batch.braces.member.tolist(), batch.braces.turned.tolist()):
                for key in zip(batch.chord.member[0].tolist(), members, batch.chord.turned[0].tolist(), turned):
                    scope = self.choices.scope(list(key[:2]))
                    if len(scope) == 2:
                        pairs.setdefault((scope, *key[2:]), key[:2])
        for (scope, *turns), pair in pairs.items():
            yield Filter(self.choices, scope, partial(self._fits, np.array(pair), turns))

    @np.errstate(all="ignore")
    def _fits(self, pair: np.ndarray, turns: list[bool], picks: np.ndarray) -> np.ndarray:
        both = self.choices.sections(picks, pair)
        chord, tube = (both.take(np.s_[:, place]).turned(turned) for place, turned in enumerate(turns))
        limits = self.checker.standard.joint_limits(Face(chord, (Brace(tube, np.pi / 2),)), [Shares(1.0, 0.0, 0.0)])
        return Findings(limits=limits).broken_limits() == 0

    def _joint_filters(self) -> Iterator[Filter]:
        """For the faces that join the same groups, the few with the most extreme forces."""
        checker = self.checker
        layout = lay_out(checker.model, checker.batches, self.sections, checker.criteria.prefer_joints)
        for batch, geometry in zip(checker.batches, layout.faces):
            face = loaded_face(batch, geometry, self._response, checker.criteria.bearing_length)
            # A face on its own joins fewer groups than it does with its other planes, and so rules sets out sooner.
            for planes in (1, 1 + len(batch.others)) if batch.others else (1,) if batch.brace_count else ():
                arms = [batch.chord, *(each.braces for each in (batch, *batch.others)[:planes])]
                alike: dict[Scope, list[int]] = {}
                for row, members in enumerate(np.concatenate([each.member for each in arms]).T):
                    alike.setdefault(self.choices.scope(members), []).append(row)
                for scope, rows in alike.items():
                    faces, columns = _extreme_cases(face, np.array(rows))
                    frozen = map_arrays(partial(element, index=(0, faces, columns)), face, but=Properties)
                    frozen = frozen._replace(others=frozen.others[: planes - 1])
                    yield Filter(self.choices, scope, partial(self._joints_pass, batch.take(faces), frozen))

    def _joints_pass(self, batch: FaceBatch, frozen: Face, picks: np.ndarray) -> np.ndarray:
        findings = self.checker.standard.check_face(self._with_sections(batch, frozen, picks))
        return np.all((findings.utilisation() <= 1) & (findings.broken_limits(lenient=True) == 0), axis=1)

    def _with_sections(self, batch: FaceBatch, frozen: Face, picks: np.ndarray) -> Face:
        face = nominal_face(batch, partial(self.choices.sections, picks), self.checker.criteria.prefer_joints)
        if self.whole:
            face = face._replace(moment_in_plane=frozen.moment_in_plane, moment_out_of_plane=frozen.moment_out_of_plane)
        kept = ("force", "moment_in_plane", "moment_out_of_plane") if self.whole else ("force",)
        pairs = zip(face.braces, frozen.braces)
        return face._replace(
            braces=tuple(new._replace(**{name: getattr(old, name) for name in kept}) for new, old in pairs),
            force_left=frozen.force_left,
            force_right=frozen.force_right,
            pull_behind=frozen.pull_behind,
            reaction=frozen.reaction,
            bearing_length=frozen.bearing_length,
            others=tuple(self._with_sections(*other, picks) for other in zip(batch.others, frozen.others)),
        )

    @cached_property
    def flexibility(self) -> np.ndarray:
        weights, known = {self.lightest, 1.0}, self._flexibilities
        known.update({weight: self._flexibility(weight) for weight in weights if weight not in known})
        return min((known[weight] for weight in weights), key=lambda each: np.sum(each / self._areas))

    def _flexibility(self, weight: float) -> np.ndarray:
        """Halving one group's stiffness adds just that group's part to a displacement."""
        checker, groups = self.checker, len(self.reference)
        if not checker.max_displacement:
            return np.zeros(groups)
        sections = self.sections.take(np.zeros(groups + 1, dtype=int))
        kept = np.where(self.choices.group_of == np.arange(groups + 1)[:, None], 0.5, 1.0)
        softened = sections._replace(area=sections.area * kept, density=weight * sections.density / kept)
        moved = self._columns(softened, checker.service_factors, lambda response: response.displacements[:, :, :3])
        moved = moved.reshape(groups + 1, -1)
        *each_softened, plain = moved[:, np.abs(moved[-1]).argmax()]
        parts = (np.array(each_softened) - plain) * np.sign(plain)
        if parts.min() < -(1 - _DEFLECTION_KEPT) * abs(plain) or parts.sum() > abs(plain) / _DEFLECTION_KEPT:
            return np.zeros(groups)  # softer members would help here, so the sum bounds nothing
        return np.maximum(parts, 0) * self._areas * _DEFLECTION_KEPT / checker.max_displacement

    @property
    def _areas(self) -> np.ndarray:
        return np.array([areas[pick] for areas, pick in zip(self.choices.areas, self.reference)])


def _extreme_cases(face: Face, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The faces and combinations with the greatest pull and push of any brace, and of the chord."""
    across = np.array([brace.across[0, rows] for brace in face.braces])
    along = np.array(np.broadcast_arrays(face.force_left, face.force_right))[:, 0, rows]
    places = np.unique([(sign * forces).max(axis=0).argmax() for forces in (across, along) for sign in (1, -1)])
    faces, columns = np.unravel_index(places, across.shape[1:])
    return rows[faces], columns
