"""The tables of the general arrangement."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np

from kingpost.detailing.parts import Bolt
from kingpost.detailing.steelwork import Steelwork
from kingpost.detailing.stitches import PACK
from kingpost.drawing.details import Reference
from kingpost.drawing.figures import Figures
from kingpost.drawing.joint_views import bolt_length, profile_of
from kingpost.drawing.strokes import Block
from kingpost.drawing.tables import Column, abreast, table

Room = tuple[float, float]

_MANY_LETTERS = 600  # in the positions of pieces, which then take twice the width


def piece_list(steelwork: Steelwork, room: Room) -> list[Block]:
    figures, rows = Figures(steelwork.design.criteria.units), []
    for mark, alike in steelwork.assemblies_by_mark.items():
        first = alike[0]
        what = first.role if first.role == "truss" else f"{first.role}, {profile_of(first.parts[0], figures)}"
        what += f" ({first.parts[0].mark})" if len(first.parts) == 1 else ""
        names, bay = [each.name for each in alike if each.bay == first.bay], f"bay {first.bay}: "
        if steelwork.design.model.portal:
            names = ["each stitch bolt"] if first.role == PACK else [name.removesuffix(", bracket") for name in names]
        where = "each bay: " * names[0].startswith(bay) + _in_runs([name.removeprefix(bay) for name in names])
        size = " × ".join(map(figures.length, first.size))
        rows.append(
            [
                mark,
                str(len(alike)),
                what,
                where,
                size,
                figures.mass(first.mass),
                figures.mass(sum(each.mass for each in alike)),
            ]
        )
    unit = figures.mass_unit
    columns = [Column("Mark"), Column("No.", "right"), Column("Piece"), Column("Position"), Column("Size")]
    columns += [Column(f"Each, {unit}", "right"), Column(f"All, {unit}", "right")]
    total = [
        "Total",
        str(len(steelwork.assemblies)),
        "",
        "",
        "",
        "",
        figures.mass(steelwork.mass - steelwork.bolt_mass),
    ]
    is_wordy = sum(len(row[3]) for row in rows) > _MANY_LETTERS
    return table("SHIPPING PIECES", columns, rows, (room[0] * (1 + is_wordy), room[1]), total=total, stretch=True)


def bolt_list(steelwork: Steelwork, room: Room) -> list[Block]:
    if not steelwork.bolts:
        return []
    figures = Figures(steelwork.design.criteria.units)
    kinds: dict[tuple[float, float, str, bool], list[Bolt]] = {}
    for bolt in steelwork.bolts:
        kinds.setdefault((round(bolt.diameter, 6), round(bolt.length, 6), bolt.grade, bolt.designed), []).append(bolt)
    rows = [
        [
            bolts[0].size,
            bolt_length(bolts[0]),
            grade,
            "designed" if designed else "nominal",
            str(len(bolts)),
            figures.mass(sum(bolt.mass for bolt in bolts)),
        ]
        for (_, _, grade, designed), bolts in sorted(kinds.items())
    ]
    columns = [Column("Size"), Column("Length", "right"), Column("Grade"), Column("Basis"), Column("No.", "right")]
    columns.append(Column(f"All, {figures.mass_unit}", "right"))
    total = ["Total", "", "", "", str(len(steelwork.bolts)), figures.mass(steelwork.bolt_mass)]
    title = f"SITE BOLTS (with them the steelwork weighs {figures.mass(steelwork.mass)} {figures.mass_unit})"
    return table(title, columns, rows, room, total=total, stretch=True)


def node_list(steelwork: Steelwork, references: Mapping[str, Reference], room: Room) -> list[Block]:
    """In the model's own axes, before any camber."""
    model, figures = steelwork.design.model, Figures(steelwork.design.criteria.units)
    axes = [axis for axis in range(3) if axis != 1 or np.ptp(model.coordinates[:, 1]) > figures.step / 2]
    cambers = [float(steelwork.nodes[name][2] - point[2]) for name, point in model.nodes.items()]
    cambered, detailed = any(map(abs, cambers)), any(name in references for name in model.nodes)
    columns = [Column("Node"), *(Column("XYZ"[axis], "right") for axis in axes)]
    columns += [Column("Camber", "right")] * cambered + [Column("Detail")] * detailed
    rows = []
    for (name, point), camber in zip(model.nodes.items(), cambers):
        row = [name, *(figures.length(point[axis]) for axis in axes), *[figures.length(camber)] * cambered]
        rows.append(row + [str(references.get(name, ""))] * detailed)
    is_offset = np.abs(model.coordinates).sum(axis=1).min() > figures.step
    return abreast("NODES" + " (model's axes)" * bool(is_offset), columns, rows, room, 22)


def detail_list(steelwork: Steelwork, references: Mapping[str, Reference], room: Room) -> list[Block]:
    """Of those that the list of nodes does not lead to."""
    nodes, rows = steelwork.design.model.nodes, []
    for reference in sorted({each.number: each for each in references.values()}.values(), key=lambda each: each.number):
        if names := [junction.name for junction in reference.junctions if junction.name not in nodes]:
            rows.append([str(reference), reference.junctions[0].type, _in_runs(names)])
    columns = [Column("Detail"), Column("Type"), Column("At")]
    return table("CONNECTIONS", columns, rows, room, stretch=True) if rows else []


def _in_runs(names: Sequence[str]) -> str:
    """Three or more that are numbered in turn are written as "purlin 1 to 10"."""

    def run_of(numbered: tuple[int, str]) -> tuple[str, int]:
        place, (noun, _, number) = numbered[0], numbered[1].partition(" ")
        return (noun, int(number) - place) if noun in ("purlin", "tie") and number.isdecimal() else ("", place)

    runs = ([name for _, name in run] for _, run in groupby(enumerate(names), run_of))
    return ", ".join(f"{run[0]} to {run[-1].split()[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
