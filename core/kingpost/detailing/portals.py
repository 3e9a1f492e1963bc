"""The parts of a cold-formed portal, from its brackets as they were designed."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from kingpost.codes.bolted.bolts import bolt_mass
from kingpost.design import Design
from kingpost.design import connection_records as records
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.portal_rules import NOT_DESIGNED
from kingpost.detailing.bars import Cutting, cut_bars
from kingpost.detailing.brackets import BASE, add_bracket
from kingpost.detailing.clashes import Obstacles
from kingpost.detailing.contours import rectangle
from kingpost.detailing.cuts import square_end
from kingpost.detailing.kit import Kit, names_of
from kingpost.detailing.parts import Bar, Bolt, Hole, Plate
from kingpost.detailing.placement import ELEVATION, Placement
from kingpost.detailing.plates import flat_plate
from kingpost.detailing.portal_lengths import ACROSS, Length, bracket_thickness, lengths_of
from kingpost.detailing.steelwork import Arrival, Junction
from kingpost.detailing.stitches import PACK, Joined, furthest_apart, levels_in, stations_of, stitching_of
from kingpost.legible import some_names
from kingpost.model.portal import SEATS
from kingpost.rules.quantities import MILLIMETRES
from kingpost.sections import Shape

_ANCHORS = "Anchors, and the holes for them in the base plates, are by others."


def portal_kit(design: Design) -> Kit:
    return _Portal(design).kit


class _Portal:
    def __init__(self, design: Design) -> None:
        assert design.model.portal
        self.kit, self._design, self._portal = Kit(notes=[NOT_DESIGNED]), design, design.model.portal
        self._connections = {name: each for name, each in design.connections.items() if each.plates}
        self._lengths, self._stitching, self._gap = lengths_of(design), stitching_of(design), bracket_thickness(design)
        stations = {each.name: self._stations(each) for each in self._lengths}
        self._bars = {each.name: self._cut(each, stations[each.name]) for each in self._lengths}
        self.kit.parts += [bar for bars in self._bars.values() for bar in bars]
        for node, connection in self._connections.items():
            meeting = [each for each in self._lengths if node in each.nodes]
            add_bracket(self.kit, connection, meeting, self._bars, np.array(design.model.nodes[node]))
        for length in self._lengths:
            if stations[length.name]:
                self._stitch(length, stations[length.name])
        self.kit.warnings += self._warnings()
        self.kit.notes += [_ANCHORS] * any(part.role == BASE for part in self.kit.parts)

    def _warnings(self) -> Iterator[str]:
        if bare := [seat.node for seat in SEATS if seat.node not in self._connections]:
            yield f"No bracket is detailed at {some_names(bare)}: the members run to their nodes."
        obstacles, nodes = Obstacles([bar for bars in self._bars.values() for bar in bars]), self._design.model.nodes
        ends = ((each, node) for each in self._lengths for node in (each.nodes[0], each.nodes[-1]) if node not in bare)
        hit = {node for each, node in ends if obstacles.hit_at(self._bars[each.name][0], np.array(nodes[node]))}
        if hit:
            yield f"Members run into one another at {some_names(sorted(hit))}."
        for pair in (each for each in self._lengths if each.section.shape == Shape.DOUBLE_CHANNEL):
            rows, most = sorted(hole.u for hole in self._bars[pair.name][0].holes), furthest_apart(pair.section)
            if len(levels_in(pair.section, self._stitching)) < 2:
                yield f"The webs of {pair.name} are too shallow for the bolt near each flange that its checks assume."
            if (apart := float(np.diff(rows).max(initial=0.0))) > most:
                yield (
                    f"A bracket leaves {MILLIMETRES.fixed(apart, 0)} between the bolts that join the webs of "
                    f"{pair.name}, whose checks assume {MILLIMETRES.fixed(most, 0)} at most."
                )

    def _bolts_in(self, length: Length, connection: ConnectionResult) -> list[records.Bolt]:
        return [bolt for bolt in connection.bolts if bolt.member in length.members]

    def _stations(self, length: Length) -> list[float]:
        if length.section.shape != Shape.DOUBLE_CHANNEL:
            return []
        brackets, half = [], length.section.depth / 2
        for connection in (self._connections[node] for node in length.nodes if node in self._connections):
            shape = shapely.Polygon([length.place_of(point) for point in connection.plates[0].outline])
            low, _, high, _ = shape.intersection(shapely.box(length.start, -half, length.end, half)).bounds
            rows, lines = zip(*(length.place_of(bolt.point) for bolt in self._bolts_in(length, connection)))
            brackets.append(Joined(low, high, min(rows), max(rows), max(lines) < half / 10))
        ends, most = (length.start, length.end), furthest_apart(length.section)
        return stations_of(ends, brackets, length.restraints, most, self._stitching.pack)

    def _cut(self, length: Length, stations: list[float]) -> list[Bar]:
        bolts = (bolt for each in self._connections.values() for bolt in self._bolts_in(length, each))
        holes = [Hole(*length.place_of(bolt.point), bolt.hole) for bolt in bolts]
        holes += [
            Hole(x, z, self._stitching.hole) for x in stations for z in levels_in(length.section, self._stitching)
        ]
        cutting = Cutting((square_end(length.start, 1), square_end(length.end, -1)), holes=tuple(holes))
        steel = length.section, length.material
        return cut_bars(length.name, length.role, *steel, length.axes, cutting, length.members, gap=self._gap)

    def _stitch(self, length: Length, stations: list[float]) -> None:
        """Its detail shows the middle stitch."""
        bars, levels = self._bars[length.name], levels_in(length.section, self._stitching)
        centres = length.axes.to_world(np.array([(x, 0.0, z) for x in stations for z in levels]))
        made = [self._stitch_bolt(length, number, centre) for number, centre in enumerate(centres, start=1)]
        self.kit.bolts += [bolt for bolt, _ in made]
        self.kit.parts += [pack for _, packs in made for pack in packs]
        middle = len(stations) // 2
        shown = made[middle * len(levels) :][: len(levels)]
        names = names_of([*bars, *(pack for _, packs in shown for pack in packs)]), names_of(bolt for bolt, _ in shown)
        centre = length.axes.to_world(np.array([stations[middle], 0.0, 0.0]))
        arrival, views = Arrival(bars[-1].name, centre, length.axes.axes[0], 0.0), (Placement(centre, ELEVATION),)
        note = f"{len(stations)} in each {length.role}, where its part drawing has their holes."
        name = f"{length.name} stitches"
        self.kit.junctions.append(Junction(name, "stitch", views, *names, (), (arrival,), (), (note,)))

    def _stitch_bolt(self, length: Length, number: int, centre: np.ndarray) -> tuple[Bolt, list[Plate]]:
        """With its pack, unless the webs touch."""
        (grade, diameter, hole, side), packs = self._stitching, []
        if self._gap:
            axes = Placement.of(centre - self._gap / 2 * ACROSS, length.axes.axes[2], length.axes.axes[0])
            shape = axes, rectangle(-side / 2, -side / 2, side / 2, side / 2), self._gap, [Hole(0.0, 0.0, hole)]
            packs.append(flat_plate(f"{length.name}, pack {number}", PACK, self._portal.bolting.plate, *shape))
        grip, plies = self._gap + 2 * length.section.wall, names_of([*self._bars[length.name], *packs])
        head, size = centre - grip / 2 * ACROSS, (diameter, grade.name, grip, float(bolt_mass(diameter, grip)))
        return Bolt(f"{length.name}, stitch bolt {number}", head, ACROSS, *size, plies, False, washers=2), packs
