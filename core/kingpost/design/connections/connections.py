"""Design every connection of a frame, for many candidates at once."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from kingpost.codes.bolted import bolted_code
from kingpost.codes.findings import Findings, PartialFactors
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.connections.assessed import Assessed, First
from kingpost.design.connections.choice import Chooser
from kingpost.design.connections.limits import NO_FORCE, room_limits, seat_limit
from kingpost.design.connections.modes import BEAM_SHEAR, BOTH_PUSH, COLUMN_SHEAR, FORCES, PULL, PUSH, THIRD
from kingpost.design.connections.places import Places
from kingpost.design.connections.planes import planes_of
from kingpost.design.connections.reading import Reader, face_factor
from kingpost.design.connections.stock import Stock
from kingpost.design.connections.words import assumptions_of
from kingpost.design.criteria import Criteria
from kingpost.design.records import CheckResult
from kingpost.model import Model
from kingpost.rules import Step
from kingpost.rules.arrays import map_arrays
from kingpost.sections.arrays import Properties


def _own_and_twins(places: Places) -> list[list[int]]:
    return np.vstack([places.members, places.members[:, places.twin], places.spliced]).T.tolist()


class Connections:
    """The sites of a braced frame, with all that does not depend on its sections worked out.

    Attributes:
        members: For each site, the numbers of the members whose sections matter to it, the brace first. Whether the
            brace is long enough also depends on the site at its other end, and the shear at a corner on the gusset that
            faces it.
    """

    def __init__(self, model: Model, criteria: Criteria) -> None:
        assert model.framing is not None
        bolting = model.framing.bolting
        factors = PartialFactors(criteria.gamma_m0, criteria.gamma_m1, criteria.gamma_m5)
        self._code = bolted_code(criteria.code, bolting.grade, factors, criteria.gamma_m2, criteria.weld_metal)
        self._places = Places(model, model.framing)
        self._chooser = Chooser(Stock(self._code, bolting), self._places)
        self._reader = Reader(self._chooser)
        self.members = [list(dict.fromkeys(members)) for members in _own_and_twins(self._places)]
        self.assumptions = tuple(assumptions_of(model, self._code.assumption))

    @np.errstate(all="ignore")
    def assess(
        self,
        sections: Properties,
        tension: np.ndarray,
        compression: np.ndarray,
        moments: Sequence[np.ndarray] | None = None,
        shears: np.ndarray | None = None,
    ) -> Assessed:
        """Choose and check. Sections are (candidates, members), and forces are sizes with an axis of combinations too.

        `moments` are the members' greatest about y and about z, in the shape of the forces. They matter only under a
        gusset on a tube. Left out, a round tube is taken as fully stressed, and a rectangular one is not covered.
        `shears` are their greatest in the frame's plane, which add to what corner gussets put across them.
        """
        places, shape = self._places, np.broadcast_shapes((*sections.area.shape, 1), tension.shape, compression.shape)
        sections = map_arrays(lambda values: np.broadcast_to(values, shape[:2]), sections)
        tension, compression = np.broadcast_to(tension, shape), np.broadcast_to(compression, shape)
        sites, crossings = (shape[0], len(places.sites)), np.flatnonzero(places.place.crossing)

        forces = np.zeros((FORCES, *sites, shape[2]))
        for force, sizes in ((PULL, tension), (PUSH, compression)):
            forces[force] = sizes[:, places.pieces[0]]
            for which, members in ((force, places.pieces), (THIRD + force, places.continuous)):
                forces[which][:, crossings] = np.maximum(*(sizes[:, each[crossings]] for each in members))
        halves = np.flatnonzero(places.place.shared)
        pushing = forces[PUSH][:, halves] - forces[PULL][:, halves]
        forces[BOTH_PUSH][:, halves] = np.maximum(pushing + pushing[:, np.searchsorted(halves, places.twin[halves])], 0)
        stresses, bending_unknown = self._load_faces(forces, sections, compression, moments)
        loaded = [force for force in range(FORCES) if force < THIRD or forces[force].any()]
        envelope = np.zeros((FORCES, *sites))
        for force in loaded:
            envelope[force] = np.fmax(forces[force].max(axis=2), 0)
        envelope = np.maximum(envelope, envelope[..., places.twin])

        choice = map_arrays(
            lambda each: each.reshape(*sites, *each.shape[1:]), self._chooser.choose(sections, envelope)
        )
        self._load_corners(forces, choice.across, None if shears is None else np.broadcast_to(shears, shape))
        utilisation = np.zeros(forces.shape[1:])
        for force in (*loaded, BEAM_SHEAR, COLUMN_SHEAR):
            np.maximum(utilisation, forces[force] / choice.resistance[..., force, None], out=utilisation)
        room = self._chooser.room(choice.extent)
        unlike = np.zeros(sites, dtype=bool)
        for values in (sections.area[:, places.members[0]], choice.pattern, choice.setback, choice.thickness):
            unlike |= values != values[:, places.twin]
        stock = self._chooser.stock
        planes = planes_of(places, sections, stock.thicknesses[choice.thickness], stock.patterns.covers[choice.pattern])
        limits = [*room_limits(*room), seat_limit(choice.seat, planes.plate)]
        broken = choice.broken + Findings(limits=limits).broken_limits() + bending_unknown + unlike
        pushed = ~choice.takes_compression[..., None] & (forces[PUSH] > NO_FORCE)
        first = First(
            map_arrays(lambda values: values[:1].copy(), sections),
            map_arrays(lambda values: values[0].copy(), choice),
            forces[:, 0].copy(),
            stresses,
            room[:, 0],
            np.array(planes)[:, 0],
            bending_unknown[0],
            unlike[0],
        )
        masses = choice.plate_mass, choice.bolt_mass, choice.weld_volume
        return Assessed(utilisation, broken[..., None] + pushed, *masses, first)

    def read(self, assessed: Assessed, combinations: Sequence[str]) -> dict[str, ConnectionResult]:
        """The first candidate's connections, by the names of their sites."""
        return self._reader.read(assessed.first, combinations)

    def working(self, assessed: Assessed, name: str, check: CheckResult) -> tuple[Step, ...]:
        """The steps of one of a connection's checks, in the order to read them."""
        return self._reader.working(assessed.first, name, check)

    def _load_corners(self, forces: np.ndarray, across: np.ndarray, shears: np.ndarray | None) -> None:
        """Fills in the shear that the analysis does not see: a tie on one face adds to a strut on the other."""
        places, place = self._places, self._places.place
        for side, present in enumerate((place.has_beam, place.has_column)):
            faced = places.facing[side] != np.arange(len(places.sites))
            sites = np.flatnonzero(present & (faced if shears is None else place.on_flat & place.has_column))
            own, other = (
                (forces[PULL][:, each] - forces[PUSH][:, each]) * across[:, each, side, None]
                for each in (sites, places.facing[side, sites])
            )
            in_member = 0.0 if shears is None else shears[:, places.members[1 + side, sites]]
            forces[BEAM_SHEAR + side][:, sites] = abs(own - faced[sites, None] * other) + in_member

    def _load_faces(
        self, forces: np.ndarray, sections: Properties, compression: np.ndarray, moments: Sequence[np.ndarray] | None
    ) -> tuple[np.ndarray, np.ndarray]:
        """Fills in the forces on tubes' faces. Gives the first candidate's stresses, and where they are not known."""
        places = self._places
        stresses, unknown = np.zeros((2, *forces.shape[2:])), np.zeros(forces.shape[1:3], dtype=bool)
        for side, present in enumerate((places.place.has_beam, places.place.has_column)):
            candidate, site = np.nonzero(present & sections.is_hollow[:, places.members[1 + side]])
            at = candidate, places.members[1 + side, site]
            tube = map_arrays(lambda values: values[:, None], sections.take(at))
            if moments is None:
                unknown[candidate, site] |= tube.is_rectangular[:, 0]
                stress = np.where(tube.is_round, 1 / self._code.load_level, 0.0)
            else:
                about_y, about_z = (np.broadcast_to(each, compression.shape)[at] for each in moments)
                stress = (compression[at] / tube.area + about_y / tube.wel_y + about_z / tube.wel_z) / tube.fy
            size = np.maximum(forces[PULL, candidate, site], forces[PUSH, candidate, site])
            forces[THIRD + side, candidate, site] = size / face_factor(self._code, tube.is_round, stress)
            stresses[side, site[candidate == 0]] = stress[candidate == 0]
        return stresses, unknown
