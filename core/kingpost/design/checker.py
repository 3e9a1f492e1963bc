"""Analyse and check many choices of sections for one structure, as arrays."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kingpost.analysis import Frame, Response, combination_factors, pin_jointed_motion
from kingpost.codes.en1993_1_3 import service_inertia
from kingpost.codes.findings import Findings, Limit, any_of
from kingpost.codes.joint import Face
from kingpost.codes.member import Axis, LoadedMember
from kingpost.design.brackets import Bracketed, Brackets, bolted_through_webs
from kingpost.design.connections import Assessed, Connections
from kingpost.design.criteria import Criteria
from kingpost.design.frame_rules import (
    DIRECT_ANALYSIS_LEAN,
    Apexes,
    Crossings,
    buckling_factors,
    require_built_as_analysed,
    require_sway_analysed,
)
from kingpost.design.portal_rules import PortalMovement, require_checkable
from kingpost.design.restraints import across_splices, restraints_of
from kingpost.design.standards import Standard, standard_of
from kingpost.design.storeys import Movement, Storeys
from kingpost.errors import InputError
from kingpost.joints import (
    FaceBatch,
    Layout,
    batch_faces,
    change_findings,
    find_joints,
    find_splices,
    lay_out,
    loaded_face,
    spacing_limits,
    spacing_of,
    unspliced,
    with_continuous_chords,
    with_working_hinges,
)
from kingpost.model import SELF_WEIGHT_CASE, Combination, Model
from kingpost.rules.arrays import map_arrays
from kingpost.sections.arrays import Properties


class Assessment(NamedTuple):
    """Everything found. Arrays broadcast to (candidates, members or faces, combinations)."""

    layout: Layout
    ultimate: Response
    service: Response
    members: LoadedMember
    member_findings: Findings
    faces: list[Face]
    face_findings: list[Findings]
    displacement: np.ndarray  # of each member; only each candidate's greatest is sure to be exact
    movement: Movement | None = None  # this and the next, of a braced frame or a portal
    connections: Assessed | Bracketed | None = None


class Checker:
    """A model with all that does not depend on its sections worked out.

    Without `joints`, only members and deflection are checked, and every member aims at its nodes.

    Raises:
        InputError: If there is nothing to check the model under.
        MechanismError: If a node can move without straining any member.
    """

    def __init__(self, model: Model, criteria: Criteria, *, may_fall: bool = False, joints: bool = True) -> None:
        is_bolted = bool(model.framing or model.portal)
        self.criteria, self.standard = criteria, standard_of(criteria, welded=not is_bolted)
        self.max_displacement = criteria.max_displacement or model.max_displacement
        self.ultimate = [each for each in model.load_combinations if each.ultimate]
        self.service = [each for each in model.load_combinations if each.serviceability]
        self.limits_movement = bool(self.max_displacement or is_bolted)
        if self.ultimate and self.limits_movement and not self.service:
            raise InputError("No combination is for serviceability, and the model's movement is checked: add one")
        if not self.ultimate:
            raise InputError("The model has no loads to be checked under: add loads, or turn self_weight on")
        _require_every_load_seen(model, self.standard)
        if model.framing:
            require_sway_analysed(model, criteria, self.standard)
            require_built_as_analysed(model, model.framing)
        if model.portal:
            require_checkable(model, criteria)
        if model.second_order and not self.standard.allows_second_order:
            raise InputError(
                "By ASD a second-order analysis must be run at 1.6 times the loads, which Kingpost does not do: "
                "use LRFD (code = 'AISC360-22'), or set second_order = false"
            )
        self.ultimate_factors = combination_factors(model, self.ultimate)
        self.service_factors = combination_factors(model, self.service)

        is_direct = model.second_order and model.sway_imperfection >= DIRECT_ANALYSIS_LEAN
        self.stiffness_kept = self.standard.direct_stiffness if is_direct else 1.0
        self.storeys = Storeys(model, model.framing) if model.framing else None
        self.crossings = Crossings(model, model.framing) if model.framing else None
        self.apexes = Apexes(model, model.framing) if model.framing else None
        self.connections: Connections | Brackets | None = None
        if is_bolted and joints:
            self.connections = Connections(model, criteria) if model.framing else Brackets(model, criteria)
        self.portal = PortalMovement(model, model.portal) if model.portal else None

        is_welded = not (self.standard.axial_only or is_bolted)
        found = find_joints(model) if is_welded and (joints or _runs_through_a_node(model)) else []
        self.model = with_continuous_chords(model, found)
        self.frame = Frame(self.model, may_fall=may_fall)
        self.splices = find_splices(self.model, found)
        self.whole = unspliced(self.model, self.splices)
        motion = pin_jointed_motion(self.whole.model)
        self.joints = with_working_hinges(self.model, found, self.whole.model, motion) if joints else []
        self.batches = batch_faces(self.model, self.joints)
        self.spacing = spacing_of(self.model, self.joints, self.splices.node.tolist())
        self.triangulated = not motion.any()
        if not self.triangulated or self.splices.node.size:
            Frame(model).require_stable()  # as given, since continuous chords or slid braces could hide a mechanism
        covers_sway = self.standard.analysis_covers_sway or self.stiffness_kept < 1
        self.restraints = restraints_of(self.model, self.splices, self.whole, motion, covers_sway)

    @cached_property
    def first_order_frame(self) -> Frame:
        """Gives forces even for sections so light that the structure would buckle."""
        return Frame(replace(self.model, second_order=False), may_fall=True) if self.model.second_order else self.frame

    @np.errstate(all="ignore")
    def assess(
        self, sections: Properties, ultimate: np.ndarray | None = None, service: np.ndarray | None = None
    ) -> Assessment:
        """Check sections of shape (candidates, members), under the numbered combinations or else under all."""
        layout = lay_out(self.model, self.batches, sections, self.criteria.prefer_joints)
        factors = [
            all_factors if chosen is None else all_factors[:, chosen]
            for all_factors, chosen in ((self.ultimate_factors, ultimate), (self.service_factors, service))
        ]
        analysed = self._softened(sections, factors[1]) if sections.is_channel.any() else sections
        response, in_service = self._responses(analysed, factors, layout.offsets)
        shapes, limited = in_service.shapes, self.storeys or self.portal
        members = self.loaded_members(sections, response)
        faces = [
            loaded_face(batch, face, response, self.criteria.bearing_length)
            for batch, face in zip(self.batches, layout.faces)
        ]
        return Assessment(
            layout,
            response,
            in_service,
            members,
            self.standard.check_member(members),
            faces,
            [self._check_face(batch, face, sections) for batch, face in zip(self.batches, faces)],
            shapes.at_ends() if self.standard.axial_only or self._sag_alone else shapes.greatest_component(),
            limited.movement(in_service) if limited else None,
            self._assess_connections(sections, response, members),
        )

    def _assess_connections(
        self, sections: Properties, response: Response, members: LoadedMember
    ) -> Assessed | Bracketed | None:
        if isinstance(self.connections, Connections):
            peaks = members.y.peak, members.z.peak
            return self.connections.assess(sections, *axial_sizes(response), peaks, members.y.shear)
        return self.connections.assess(sections, response.forces) if self.connections else None

    @np.errstate(all="ignore")
    def displacement_at_ends(self, sections: Properties, service: np.ndarray) -> np.ndarray:
        """Each candidate's greatest, for a fraction of the work of `assess`, whose `displacement` is never less."""
        arms = lay_out(self.model, self.batches, sections, self.criteria.prefer_joints).offsets
        _, in_service = self._responses(
            sections, [self.ultimate_factors[:, :0], self.service_factors[:, service]], arms
        )
        return in_service.shapes.at_ends().max(axis=(1, 2))

    @property
    def _sag_alone(self) -> bool:
        return bool((self.storeys or self.portal) and not self.max_displacement)

    def buckling_factors(self, sections: Properties, members: np.ndarray | None = None) -> np.ndarray:
        """Shape (2, candidates or 1, members), or else for each of these member numbers and its section."""
        given = self.restraints.factor[:, None] if members is None else self.restraints.factor[:, members]
        return buckling_factors(given, sections) if self.storeys else given

    def loaded_members(self, sections: Properties, response: Response) -> LoadedMember:
        forces, restraints = response.forces, self.restraints
        spans = np.where(restraints.at_ends[:, None, :, None], forces.lengths, restraints.span[:, None, :, None])
        y, z = (
            Axis(*forces.bending(plane), spans[plane] * factor[..., None], at_ends[:, None])
            for plane, (factor, at_ends) in enumerate(zip(self.buckling_factors(sections), restraints.at_ends))
        )
        section = map_arrays(lambda values: values[..., None], sections)
        # A factor under 1 counts on fixed ends, which need not stop a member from tipping.
        lateral = spans[1] * np.maximum(restraints.factor[1], 1)[:, None]
        members = LoadedMember(section, *axial_sizes(response), abs(forces.torque), y, z, lateral)
        if framing := self.model.framing:
            bolted = self.model.bolted[:, None]
            members = members._replace(ends_checked=bolted, single_bolt=bolted & framing.bolting.single_pin)
        if self.model.portal:
            members = bolted_through_webs(members)
        if self.crossings and self.apexes:
            least = forces.axial_range()[0]
            members = self.apexes.leaning(self.crossings.leaning(members, least), least)
        return across_splices(members, restraints)

    def moments_in_service(self, sections: Properties, factors: np.ndarray) -> np.ndarray:
        """Each member's greatest in the plane, to first order: (candidates, members, combinations)."""
        return np.asarray(self.first_order_frame.solve(sections, factors).forces.bending(0)[1])

    def _softened(self, sections: Properties, service_factors: np.ndarray) -> Properties:
        """Thin walls buckle locally under their loads in service. That stiffness serves for all combinations."""
        moments = self.moments_in_service(sections, service_factors).max(axis=-1, initial=0.0)
        return sections._replace(iy=np.asarray(service_inertia(sections, moments, self.criteria.single_pass)))

    def _responses(self, sections: Properties, factors: list[np.ndarray], arms: np.ndarray | None) -> list[Response]:
        """For each set of combinations. A linear structure is solved once, for its cases or for those if fewer."""
        if self.standard.greatest_modulus:
            sections = sections._replace(E=np.minimum(sections.E, self.standard.greatest_modulus))
        if not self.model.is_linear:
            softened = sections._replace(E=sections.E * self.stiffness_kept, G=sections.G * self.stiffness_kept)
            return [self.frame.solve(*each, arms=arms) for each in zip((softened, sections), factors)]
        together = np.hstack(factors)
        cases, combinations = together.shape
        solved = self.frame.solve(sections, together if combinations < cases else None, arms=arms)
        if combinations < cases:
            factors = np.split(np.eye(combinations), [factors[0].shape[1]], axis=1)
        return [solved.combine(each) for each in factors]

    def _check_face(self, batch: FaceBatch, face: Face, sections: Properties) -> Findings:
        findings = self.standard.check_face(face)
        if not batch.brace_count:
            findings = findings.only(face.kink > 0)
        return findings.joined(self.surroundings(batch, face, sections))

    def surroundings(self, batch: FaceBatch, face: Face, sections: Properties) -> Findings:
        """Whether the real joint is the one that a `Face` describes: alone, on one chord, and square to its plane."""
        askew = any_of(
            np.any(sections.is_rectangular[:, arms.member] & arms.askew, axis=1)[..., None]
            for arms in (batch.chord, batch.braces)
        )
        limits = [Limit("a rectangular tube is turned out of the joint's plane", "", applies=askew)]
        limits += spacing_limits(self.spacing, batch, face)
        return change_findings(self.splices, batch, face, sections).joined(Findings(limits=limits))


def axial_sizes(response: Response) -> tuple[np.ndarray, np.ndarray]:
    """The greatest tension and the greatest compression along each member."""
    least, greatest = response.forces.axial_range()
    return np.maximum(greatest, 0), np.maximum(-least, 0)


def _runs_through_a_node(model: Model) -> bool:
    """Whether two members meet in line with no other, as at a splice."""
    along, pull = model.axes[:, 0], np.zeros((len(model.nodes), 3))
    np.add.at(pull, model.ends, np.stack([along, -along], axis=1))
    return bool(np.any((np.bincount(model.ends.ravel(), minlength=len(pull)) == 2) & (np.abs(pull).max(axis=1) < 0.1)))


def cases_in(combinations: Iterable[Combination]) -> set[str]:
    return {case for combination in combinations for case, factor in combination.factors.items() if factor}


def _require_every_load_seen(model: Model, standard: Standard) -> None:
    combined = cases_in(each for each in model.load_combinations if each.ultimate or each.serviceability)
    for case in model.cases:
        if case in combined:
            continue
        if case == SELF_WEIGHT_CASE and all(load.case != case for load in model.loads):
            raise InputError(f"The self-weight is in no combination: add {case} to one, or set self_weight = false")
        raise InputError(f"Load case {case!r} is in no combination: add it to one, or remove its loads")
    if model.plane == "xy" and model.self_weight and not standard.axial_only:
        raise InputError(
            "The self-weight acts in z, out of the plane 'xy', which would carry it unchecked: "
            "use the plane 'xz', or no plane, or set self_weight = false"
        )
