"""Where each brace meets its chord.

Braces aim at the node unless that brings two too close. Those are slid along the chord, apart or into an overlap,
by the least distance that satisfies the code. The layout depends on the sections alone, never on the loads.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from kingpost.codes.joint import Brace, Face, first_overlaps
from kingpost.codes.welded.gaps import ECCENTRICITY_RANGE, OVERLAP_RANGE, least_gap
from kingpost.joints.batches import FaceBatch
from kingpost.model import Model
from kingpost.sections.arrays import Properties
from kingpost.units import mm

SectionsOf = Callable[[np.ndarray], Properties]
"""Gives the sections (candidates, n) of n members."""

# Sliding one end of a brace changes its angle at the other. Each round cuts that error about tenfold.
_ROUNDS = 5
# Room left inside the code's limits for that change of angle.
_ECCENTRICITY_MARGIN = 0.02
_OVERLAP_MARGIN = 0.01
_GAP_MARGIN = 0.1 * mm
_SETTLED = 1e-9 * mm


class Layout(NamedTuple):
    offsets: np.ndarray | None  # (candidates, members, 2, 3), from the nodes to the members' ends
    faces: list[Face]  # one for each batch, without forces; arrays are (candidates, faces)


def lay_out(model: Model, batches: list[FaceBatch], sections: Properties, prefer: str) -> Layout:
    def plan_of(batch: FaceBatch) -> _Plan:
        return _Plan(batch, sections.of_members, prefer)

    families = [[plan_of(each) for each in (batch, *batch.others)] for batch in batches]
    offsets = _settle(model, [plan for family in families for plan in family], len(sections.area))
    faces = [plan.face()._replace(others=tuple(other.face() for other in others)) for plan, *others in families]
    return Layout(offsets, faces)


def nominal_face(batch: FaceBatch, sections_of: SectionsOf, prefer: str) -> Face:
    """The layout that each face would have if sliding a brace did not change its angle.

    It depends on the face's own members alone, so the braces of other planes are left out.
    """
    plan = _Plan(batch, sections_of, prefer)
    if batch.brace_count > 1:
        plan.slide()
    return plan.face()


def _settle(model: Model, plans: list[_Plan], candidates: int) -> np.ndarray | None:
    """Slide and aim the braces by turns."""
    movable = [plan for plan in plans if plan.batch.brace_count > 1]
    if not movable:
        return None
    offsets = np.zeros((candidates, len(model.members), 2, 3))
    for rounds_left in reversed(range(_ROUNDS)):
        for plan in movable:
            braces = plan.batch.braces
            offsets[:, braces.member, braces.end] = plan.slide().swapaxes(0, 1)[..., None] * plan.legs
        spans = model.spans + offsets[:, :, 1] - offsets[:, :, 0]
        directions = spans / np.sqrt(np.einsum("cmx,cmx->cm", spans, spans))[..., None]
        for plan in movable if rounds_left else plans:
            plan.aim((directions[:, plan.batch.braces.member] * plan.away).swapaxes(0, 1))
    return offsets


class _Plan:
    """The layout of one batch. Arrays are (braces or pairs, candidates, faces)."""

    @np.errstate(all="ignore")
    def __init__(self, batch: FaceBatch, sections_of: SectionsOf, prefer: str) -> None:
        self.batch, self.legs = batch, batch.legs
        self.chord = sections_of(batch.chord.member[0]).turned(batch.chord.turned[0])
        self.tubes = [sections_of(m).turned(turned) for m, turned in zip(batch.braces.member, batch.braces.turned)]
        shape = (batch.brace_count, *self.chord.area.shape)
        self.depths = np.array([tube.depth for tube in self.tubes]).reshape(shape)
        self.half_depths, self.half_chord = self.depths / 2, self.chord.depth / 2
        self.away = 1.0 - 2 * batch.braces.end[..., None]
        self.kinked, self.half_kink = bool(batch.kink.any()), batch.kink / 2
        self.shifts = np.zeros(shape)
        # A section known by its properties alone has no faces to keep apart.
        self.has_sizes = (self.chord.depth > 0) & (self.depths > 0).all(axis=0)
        self.aim(batch.braces.direction[:, None])
        if batch.brace_count > 1:
            self._choose_gap_or_overlap(prefer)

    def aim(self, directions: np.ndarray) -> None:
        """Take the braces' directions (braces, candidates, faces, 3)."""
        batch = self.batch
        self.lean = np.einsum("bcfx,fx->bcf", directions, batch.rightward)
        cosine = np.einsum("bcfx,bfx->bcf", directions, self.legs) if self.kinked else self.lean
        self.sine = _sine(cosine)
        self.sines_on_legs = self.sine, self.sine
        if self.kinked:
            cosine = cosine - self.sine * (batch.side * np.tan(self.half_kink))[:, None]
            angle = np.arccos(self.lean)
            self.sines_on_legs = np.sin(angle + self.half_kink), np.sin(angle - self.half_kink)
        # Square to each brace, from the node's place on the face or from the corner of a kink.
        centres = self.half_chord * cosine
        self.edges = (centres - self.half_depths)[1:], (centres + self.half_depths)[:-1]
        self.natural_gaps = self._gaps(np.zeros(self.sine.shape))

    @np.errstate(all="ignore")
    def slide(self) -> np.ndarray:
        """Move the braces rightward to get the chosen gaps. The middle one of three stays."""
        wanted = np.where(self.overlaps, self._overlapping(), self._gapped()) if self.overlaps.any() else self._gapped()
        self.shifts = self._shifts(wanted - self.natural_gaps)
        for _ in range(_ROUNDS if self.kinked else 0):
            missing = wanted - self._gaps(self.shifts)
            if np.abs(missing).max() <= _SETTLED:
                break
            self.shifts = self.shifts + self._shifts(missing)
        return self.shifts

    def face(self) -> Face:
        batch, opening = self.batch, self.shifts[1:] - self.shifts[:-1]
        braces = zip(self.tubes, np.arcsin(self.sine), self.lean, batch.pinned_length)
        return Face(
            self.chord,
            tuple(Brace(tube, theta, lean=lean, pinned_length=length) for tube, theta, lean, length in braces),
            tuple(self._gaps(self.shifts)),
            tuple(self._eccentricities(opening)),
            kink=np.abs(batch.kink),
            at_chord_end=~batch.chord.present.all(axis=0),
            multiplanar=batch.multiplanar,
            between_planes=batch.between_planes if batch.others or batch.multiplanar else 0.0,
        )

    def _choose_gap_or_overlap(self, prefer: str) -> None:
        """Decided once, with the braces aimed at the node, so that it depends on this joint's sections alone."""
        face, pairs = self.face(), range(self.batch.brace_count - 1)
        needed = np.array([least_gap(face, pair) for pair in pairs])
        self.least_gaps = np.ceil((needed + _GAP_MARGIN) / mm) * mm
        self.left_on_top = np.array([first_overlaps(*face.braces[pair : pair + 2]) for pair in pairs])

        def allowed(gaps: np.ndarray) -> np.ndarray:
            ratio = self._eccentricities(gaps - self.natural_gaps) / self.chord.depth
            low, high = ECCENTRICITY_RANGE
            return (ratio >= low + _ECCENTRICITY_MARGIN) & (ratio <= high - _ECCENTRICITY_MARGIN)

        can_overlap = allowed(self._overlapping()) & (self.natural_gaps < self.least_gaps)
        can_overlap &= prefer != "gap-only"
        self.overlaps = can_overlap & ~allowed(self._gapped()) if prefer == "gap" else can_overlap

    def _shifts(self, opening: np.ndarray) -> np.ndarray:
        opening = np.where(self.has_sizes, opening, 0.0)
        if len(opening) == 1:
            return np.array([-self.batch.left_share * opening[0], (1 - self.batch.left_share) * opening[0]])
        return np.array([-opening[0], np.zeros(opening[0].shape), opening[1]])

    def _gaps(self, shifts: np.ndarray) -> np.ndarray:
        """Along the face. A brace's edge can reach round the corner of a kink, onto the other leg."""
        moved, (on_left, on_right) = shifts * self.sine, self.sines_on_legs
        left_edges, right_edges = self.edges[0] + moved[1:], self.edges[1] + moved[:-1]
        left_sines = np.where(left_edges < 0, on_left[1:], on_right[1:])
        right_sines = np.where(right_edges < 0, on_left[:-1], on_right[:-1])
        return left_edges / left_sines - right_edges / right_sines

    def _gapped(self) -> np.ndarray:
        return np.maximum(self.natural_gaps, self.least_gaps)

    def _overlapping(self) -> np.ndarray:
        footprints = self.depths / self.sine
        footprint = np.where(self.left_on_top, footprints[:-1], footprints[1:])
        least, most = (OVERLAP_RANGE[0] + _OVERLAP_MARGIN) * footprint, (OVERLAP_RANGE[1] - _OVERLAP_MARGIN) * footprint
        if len(self.tubes) == 3:
            # The outer braces must keep a gap for their welds.
            most = np.minimum(most, (footprints[1] - self.tubes[0].wall - self.tubes[2].wall - _GAP_MARGIN) / 2)
        return -np.maximum(np.minimum(-self.natural_gaps, most), least)

    def _eccentricities(self, opening: np.ndarray) -> np.ndarray:
        """How far beyond the chord's axis the axes of each pair cross."""
        cotangents = self.lean / _sine(self.lean)
        return opening / np.maximum(cotangents[1:] - cotangents[:-1], 1e-9)


def _sine(cosine: np.ndarray) -> np.ndarray:
    return np.sqrt(np.maximum(1 - cosine**2, 1e-12))
