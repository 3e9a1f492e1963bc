"""A design as shipping pieces, with the places where its parts meet. Values are in SI units."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kingpost.design import Design
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.records import JointResult, Verdict
from kingpost.detailing.parts import Bar, Bolt, Part, Plate, Weld
from kingpost.detailing.placement import Placement
from kingpost.detailing.shop import Practice, Shop
from kingpost.errors import InputError
from kingpost.legible import as_lines
from kingpost.rules import Step, shown_in
from kingpost.rules.quantities import KILOGRAMS
from kingpost.sections import Material


@dataclass(frozen=True)
class Flange(Verdict):
    """A bolted splice of a tube: two like plates, back to back. Points are the (y, z) of the member's section.

    Attributes:
        size: Of a plate, along y and along z; twice its diameter if it is `round`.
        bolting: Such as "8 M20 8.8".
        throat: Of the fillet all round each tube.
        tension: The greatest at the splice under any ultimate combination. So are the next three, as sizes.
        details: What the fabricator must do for the checks to hold.
        provisional: Rules used here that are unconfirmed, or used beyond their letter.
        working: The formulas of the checks, with their values.
    """

    member: str
    round: bool
    size: tuple[float, float]
    thickness: float
    material: Material
    bolts: tuple[tuple[float, float], ...]
    diameter: float
    hole: float
    grade: str
    bolting: str
    throat: float
    tension: float
    compression: float
    moment: float
    shear: float
    details: tuple[str, ...] = ()
    provisional: tuple[str, ...] = ()
    working: tuple[Step, ...] = ()


class Arrival(NamedTuple):
    """A brace at a joint: where its axis meets the chord's, the unit direction away from there, and its angle."""

    bar: str
    point: np.ndarray
    direction: np.ndarray
    angle: float


class Spacing(NamedTuple):
    """Two neighbouring braces, as checked. With a negative `gap`, the first of `bars` overlaps the second.

    Attributes:
        toes: Points (2, 3) on the chord's face, between which the gap or the overlap is measured.
        overlap: As a share of the overlapping brace's footprint.
        crossing: Where the braces' axes cross, which is `eccentricity` from the chord's, away from the braces.
    """

    bars: tuple[str, str]
    gap: float
    toes: np.ndarray
    overlap: float
    eccentricity: float
    crossing: np.ndarray


@dataclass(frozen=True, eq=False)
class Junction:
    """A place that has a detail of its own: a welded joint, a bolted splice, a brace's connection or a cleat.

    Attributes:
        type: Such as "N gap", "flange splice" or "purlin cleat".
        views: One for each plane of braces. The origin is the place, and x and y span the plane: x to the right and y
            upward, where they can.
        parts: The names of the parts that meet here. `bolts` and `welds` are names too.
        notes: What the fabricator must do.
        result: Its checks; None if it is not designed.
    """

    name: str
    type: str
    views: tuple[Placement, ...]
    parts: tuple[str, ...]
    bolts: tuple[str, ...] = ()
    welds: tuple[str, ...] = ()
    arrivals: tuple[Arrival, ...] = ()
    spacings: tuple[Spacing, ...] = ()
    notes: tuple[str, ...] = ()
    result: JointResult | ConnectionResult | Flange | None = None


@dataclass(frozen=True, eq=False)
class Assembly:
    """A shipping piece: parts welded together in the shop, or one loose part.

    Attributes:
        role: "truss", or else that of its main part, which is the first.
        view: How it lies on the shop floor: x along its length, and x and y in its main plane.
        welds: Those made in the shop.
        bay: The number of its truss along the building, or of the truss that it starts from; 1 for the first.
    """

    name: str
    role: str
    parts: tuple[Part, ...]
    welds: tuple[Weld, ...]
    view: Placement
    size: tuple[float, float, float]  # along the axes of `view`
    bay: int = 1
    mark: str = ""

    @property
    def mass(self) -> float:
        """Without weld metal."""
        return sum(part.mass for part in self.parts)


@dataclass(frozen=True, eq=False, repr=False)
class Steelwork:
    """The result of `detail`: everything that is made and bought.

    Attributes:
        junctions: Those of the first truss, or of the frame.
        nodes: Where the model's nodes are as made, with any camber; for the first truss.
        notes: What is not designed or not detailed, for the drawings and the report.
        warnings: What needs someone's attention, such as a piece that is too long for the lorry.
    """

    design: Design
    shop: Shop
    practice: Practice
    assemblies: tuple[Assembly, ...]
    bolts: tuple[Bolt, ...]
    site_welds: tuple[Weld, ...]
    junctions: tuple[Junction, ...]
    nodes: Mapping[str, np.ndarray]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @cached_property
    def parts(self) -> dict[str, Part]:
        """By name."""
        return {part.name: part for assembly in self.assemblies for part in assembly.parts}

    @cached_property
    def welds(self) -> dict[str, Weld]:
        """By name, of the shop and of the site."""
        in_shop = (weld for assembly in self.assemblies for weld in assembly.welds)
        return {weld.name: weld for weld in (*in_shop, *self.site_welds)}

    @cached_property
    def parts_by_mark(self) -> dict[str, list[Part]]:
        """Bars before plates, each in the order of their marks."""
        found: dict[str, list[Part]] = {}
        for part in sorted(self.parts.values(), key=lambda part: (isinstance(part, Plate), part.mark)):
            found.setdefault(part.mark, []).append(part)
        return found

    @cached_property
    def assemblies_by_mark(self) -> dict[str, list[Assembly]]:
        found: dict[str, list[Assembly]] = {}
        for assembly in self.assemblies:
            found.setdefault(assembly.mark, []).append(assembly)
        return found

    @property
    def passed(self) -> bool:
        """Splices are designed after the rest, so the design's own verdict leaves them out."""
        return self.design.passed and all(each.result.passed for each in self.junctions if each.result)

    @property
    def splices(self) -> list[Flange]:
        return [each.result for each in self.junctions if isinstance(each.result, Flange)]

    @property
    def bar_mass(self) -> float:
        return sum(part.mass for part in self.parts.values() if isinstance(part, Bar))

    @property
    def plate_mass(self) -> float:
        return sum(part.mass for part in self.parts.values() if isinstance(part, Plate))

    @property
    def bolt_mass(self) -> float:
        return sum(bolt.mass for bolt in self.bolts)

    @property
    def mass(self) -> float:
        """Of bars and plates as cut, and of bolts. Weld metal and paint are left out."""
        return self.bar_mass + self.plate_mass + self.bolt_mass

    def __repr__(self) -> str:
        return f"Steelwork({self.design.model.name!r}: {len(self.assemblies)} pieces, {len(self.parts)} parts)"

    def __str__(self) -> str:
        with shown_in(self.design.criteria.units):
            mass = KILOGRAMS.fixed(self.mass, 0)
        numbers = {"shipping piece": len(self.assemblies), "part": len(self.parts), "bolt": len(self.bolts)}
        counts = ", ".join(f"{number} {noun}{'s' * (number != 1)}" for noun, number in numbers.items())
        if self.shop.trusses > 1:
            mass += f" for {self.shop.trusses} {'frames' if self.design.model.portal else 'trusses'} in a row"
        return as_lines([f"As made: {mass}; {counts}", *(f"  {warning}" for warning in self.warnings)])


def require_made_from(design: object, steelwork: Steelwork | None) -> None:
    if steelwork is not None and steelwork.design is not design:
        raise InputError("The steelwork was detailed from another design: pass detail(design) of this one")
