"""The parts of a braced frame, from its pieces and its connections as they were designed."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from kingpost.design import Design
from kingpost.design import connection_records as records
from kingpost.design.connection_records import ConnectionResult, Seam, joined
from kingpost.design.connections.limits import ROOM
from kingpost.design.frame_rules import NOT_DESIGNED
from kingpost.design.pieces import Piece, framing_of, pieces_of
from kingpost.detailing.bars import Cutting, cut_bars
from kingpost.detailing.contours import polygon
from kingpost.detailing.cuts import square_end
from kingpost.detailing.kit import Kit, names_of
from kingpost.detailing.outlines import is_tube
from kingpost.detailing.parts import Bar, Bolt, Hole, Slot, Weld
from kingpost.detailing.placement import ELEVATION, Placement
from kingpost.detailing.plates import flat_plate
from kingpost.detailing.steelwork import Arrival, Junction
from kingpost.legible import some_names
from kingpost.model import Member, local_axes
from kingpost.model.framing import BEAM, BRACE, COLUMN, Site
from kingpost.sections import Shape
from kingpost.sections.extents import is_round
from kingpost.units import mm

_OVERSHOOT = 5 * mm  # so that no face of a slot lies in a face of its tube
_GREATEST_STEP = 50 * mm  # in depth or width: about one serial size of column
_ROLLING_STEP = 15 * mm  # within one serial size


def frame_kit(design: Design) -> Kit:
    return _Frame(design).kit


class _Frame:
    def __init__(self, design: Design) -> None:
        self.kit, self._connections = Kit(notes=[NOT_DESIGNED]), design.connections
        sites = [site for site in framing_of(design).sites if site.name in design.connections]
        self._sites_of: dict[str | None, list[Site]] = {}
        for site in sites:
            for member in {*site.braces, site.through}:
                self._sites_of.setdefault(member, []).append(site)
        self._bars: dict[str | None, list[tuple[Piece, list[Bar]]]] = {}
        self._model, pieces = design.model, pieces_of(design)
        for piece in pieces:
            bars = self._cut(piece) if piece.kind == BRACE else self._sawn(piece)
            self.kit.parts += bars
            for member in piece.members:
                self._bars.setdefault(member, []).append((piece, bars))
        for site in sites:
            self._connect(site, design.connections[site.name])
        braces = (piece for piece in pieces if piece.kind == BRACE and not is_round(piece.section))
        if rolled := [piece.name for piece in braces if self._members(piece)[0].roll]:
            self.kit.warnings.append(
                f"These braces are drawn without the roll that was analysed: {some_names(rolled)}."
            )
        if bare := [name for name, each in design.connections.items() if not (each.plates or each.passed)]:
            self.kit.warnings.append(f"No connection is detailed for {some_names(bare)}: the brace runs to its node.")
        if crowded := [name for name, each in design.connections.items() if _has_no_room(each)]:
            self.kit.warnings.append(
                f"There is no room for {some_names(crowded)}: the plates may run into other parts."
            )
        if steps := list(_steep_splices(pieces)):
            self.kit.warnings.append(
                "These columns are larger than the length below, or much smaller, so "
                f"their splices may need a division plate: {some_names(steps)}."
            )

    def _members(self, piece: Piece) -> list[Member]:
        return [self._model.members[self._model.member_numbers[name]] for name in piece.members]

    def _sawn(self, piece: Piece) -> list[Bar]:
        """A column or a beam, with its roll."""
        axes = Placement(_point(piece.start), self._model.axes[self._model.member_numbers[piece.members[0]]])
        cutting = Cutting((square_end(0.0, 1), square_end(piece.length, -1)))
        return cut_bars(piece.name, piece.kind, piece.section, piece.material, axes, cutting, piece.members)

    def _cut(self, piece: Piece) -> list[Bar]:
        """An angle starts from the end that turns its outstanding leg away from the plate, with its heel below."""
        start, end = (np.array([x, piece.shift, z]) for x, z in (piece.start, piece.end))
        if piece.section.shape == Shape.ANGLE and (end[0] > start[0]) == (piece.shift < 0):
            start, end = end, start
        axes = Placement(start, local_axes(end - start))
        names = dict.fromkeys(site.name for member in piece.members for site in self._sites_of.get(member, ()))
        own = [self._connections[name] for name in names]
        cutting = Cutting((square_end(0.0, 1), square_end(piece.length, -1)))
        if is_tube(piece.section):
            cutting = cutting._replace(slots=tuple(slot for each in own for slot in _slots(piece, axes, each)))
        else:
            bolts = (bolt for each in own for bolt in each.bolts if _holds(piece.outline, bolt))
            centres = ((axes.to_local(_point(bolt.point)).tolist(), bolt.hole) for bolt in bolts)
            cutting = cutting._replace(holes=tuple(Hole(x, z, hole) for (x, _, z), hole in centres))
        return cut_bars(piece.name, piece.kind, piece.section, piece.material, axes, cutting, piece.members)

    def _connect(self, site: Site, connection: ConnectionResult) -> None:
        kit, plates = self.kit, self._plates(connection)
        braces = [each for member in (*site.braces, site.through) for each in self._bars.get(member, ())]
        bolts = []
        for number, bolt in enumerate(connection.bolts, start=1):
            plies = [name for name, plate in plates.items() if _grips(plate, bolt)]
            plies += [bar.name for piece, bars in braces if _holds(piece.outline, bolt) for bar in bars if bar.holes]
            head, nut = bolt.grip
            point, direction = _point(bolt.point, head), np.array([0.0, math.copysign(1, nut - head), 0.0])
            size = bolt.diameter, bolt.grade, abs(nut - head), bolt.mass
            bolts.append(Bolt(f"{site.name}, bolt {number}", point, direction, *size, tuple(dict.fromkeys(plies))))
        welds = [self._weld(site, connection, number, plates) for number in range(len(connection.seams))]
        kit.bolts += bolts
        kit.welds += welds
        centre = _point(site.point)
        arrivals = (
            Arrival(self._nearest([member], centre + _point(way)).name, centre, _point(way), math.asin(abs(way[1])))
            for member, way in zip(site.braces, site.directions)
        )
        around = [*braces, *(each for member in (site.beam, site.column) for each in self._bars.get(member, ()))]
        parts = [bar.name for piece, bars in around if _reaches(piece, site) for bar in bars]
        names = tuple(dict.fromkeys([*parts, *plates])), names_of(bolts), names_of(welds)
        views, notes = (Placement(centre, ELEVATION),), connection.details
        kit.junctions.append(
            Junction(site.name, connection.type, views, *names, tuple(arrivals), (), notes, connection)
        )

    def _plates(self, connection: ConnectionResult) -> dict[str, records.Plate]:
        """By name. A gusset that two connections share is one plate, which the first of them adds to the kit."""
        other, found = self._connections.get(connection.shares_gusset_with), {}
        roles = [plate.role for plate in connection.plates]
        for number, plate in enumerate(connection.plates):
            count = f" {roles[: number + 1].count(plate.role)}" if roles.count(plate.role) > 1 else ""
            name, bolts, is_new = f"{connection.name}, {plate.role}{count}", connection.bolts, True
            if other and plate.role == "gusset":
                first, second = sorted((connection, other), key=lambda each: each.name)
                name, bolts, is_new = (
                    f"{first.name} and {second.name}, gusset",
                    bolts + other.bolts,
                    first is connection,
                )
                plate = joined(first.plates[0], second.plates[0])
            found[name] = plate
            if is_new:
                holes = [Hole(*bolt.point, bolt.hole) for bolt in bolts if _grips(plate, bolt)]
                shape = Placement(np.array([0.0, plate.faces[1], 0.0]), ELEVATION), polygon(plate.outline)
                self.kit.parts.append(
                    flat_plate(name, plate.role, plate.material, *shape, plate.thickness, holes, True)
                )
        return found

    def _weld(self, site: Site, connection: ConnectionResult, number: int, plates: dict[str, records.Plate]) -> Weld:
        """A gusset travels on its beam, or else on its column, and is welded to anything else on site."""
        seam = connection.seams[number]
        role = next(role for role in ("gusset", "crossing", "tongue") if role in seam.joins)
        middle = shapely.Point(np.mean([seam.start, seam.end], axis=0))
        of_role = [name for name, plate in plates.items() if plate.role == role]
        name = min(of_role, key=lambda name: shapely.Polygon(plates[name].outline).distance(middle))
        path = np.array([_point(point, plates[name].faces[0]) for point in (seam.start, seam.end)])
        to = seam.joins.split()[-1] if role == "gusset" else role
        members = {BEAM: [site.beam], COLUMN: [site.column], "crossing": [site.through], "tongue": site.braces}.get(to)
        parts = (name, self._nearest(list(members), path.mean(axis=0)).name) if members else (name,)
        on_site = not members or (to == COLUMN and any(map(_is_on_beam, connection.seams)))
        return Weld(
            f"{site.name}, weld {number + 1}", parts, "fillet", seam.throat, path, False, seam.count > 1, on_site
        )

    def _nearest(self, members: list[str | None], point: np.ndarray) -> Bar:
        found = [each for member in members for each in self._bars[member]]
        at = shapely.Point(point[::2])
        return min(found, key=lambda each: shapely.LineString([each[0].start, each[0].end]).distance(at))[1][0]


def _slots(piece: Piece, axes: Placement, connection: ConnectionResult) -> Iterator[Slot]:
    """Through both walls, wherever a plate passes into the tube."""
    low, high = piece.edges
    for plate in connection.plates:
        shape = shapely.Polygon(axes.to_local(np.array([_point(point) for point in plate.outline]))[:, ::2])
        inside = shape.intersection(shapely.box(0, low, piece.length, high))
        if inside.area > mm**2 and abs(np.mean(plate.faces) - piece.shift) < piece.section.width / 2:
            around = shapely.box(-_OVERSHOOT, low - _OVERSHOOT, piece.length + _OVERSHOOT, high + _OVERSHOOT)
            ring = shape.intersection(around).convex_hull.simplify(1e-9).exterior
            points = ring.coords[:-1] if ring.is_ccw else ring.coords[:0:-1]
            first, second = sorted((face - piece.shift) * float(axes.axes[1, 1]) for face in plate.faces)
            yield Slot(tuple(points), (first, second))


def _reaches(piece: Piece, site: Site) -> bool:
    """A tie that is cut at its crossing is one member, but only one of its halves comes to each corner."""
    return piece.kind != BRACE or site.through is not None or not any(piece.sites) or site.name in piece.sites


def _steep_splices(pieces: Iterable[Piece]) -> Iterator[str]:
    """Sizing takes each length of a column on its own."""
    columns = [piece for piece in pieces if piece.kind == COLUMN]
    ending = {_to_the_millimetre(piece.end): piece.section for piece in columns}
    for upper in columns:
        if lower := ending.get(_to_the_millimetre(upper.start)):
            steps = lower.depth - upper.section.depth, lower.width - upper.section.width
            if round(max(steps), 6) > _GREATEST_STEP or min(steps) < -_ROLLING_STEP:
                yield f"{upper.name} ({upper.section.name} on {lower.name})"


def _to_the_millimetre(point: records.Point) -> tuple[float, ...]:
    return tuple(round(each, 3) for each in point)


def _has_no_room(connection: ConnectionResult) -> bool:
    return bool(connection.plates) and any(each.name in ROOM and not each.within for each in connection.ranges)


def _is_on_beam(seam: Seam) -> bool:
    return seam.joins.endswith(BEAM)


def _holds(outline: np.ndarray | tuple[records.Point, ...], bolt: records.Bolt) -> bool:
    return bool(shapely.contains_xy(shapely.Polygon(outline), *bolt.point))


def _grips(plate: records.Plate, bolt: records.Bolt) -> bool:
    return _holds(plate.outline, bolt) and min(bolt.grip) < sum(plate.faces) / 2 < max(bolt.grip)


def _point(point: records.Point, y: float = 0.0) -> np.ndarray:
    return np.array([point[0], y, point[1]])
