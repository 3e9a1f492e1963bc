"""The classic discrete sizing problems beside their best known weights, and the time to size the 40 m example.

python benchmarks/sizing.py

docs/validation.md gives the source of each problem and record.
"""

from __future__ import annotations

import json
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import kingpost as kp

EXAMPLE = Path(__file__).parents[1] / "examples" / "roof_truss_40m.toml"
POUND = 0.45359237


def numbers(text: str) -> list[float]:
    return [float(word) for word in text.split()]


def bars(text: str) -> list[tuple[int, ...]]:
    return [tuple(map(int, word.split("-"))) for word in text.split()]


AREAS_42 = numbers(
    "1.62 1.8 1.99 2.13 2.38 2.62 2.63 2.88 2.93 3.09 3.13 3.38 3.47 3.55 3.63 3.84 3.87 3.88 4.18 4.22 4.49 4.59 4.8 "
    "4.97 5.12 5.74 7.22 7.97 11.5 13.5 13.9 14.2 15.5 16 16.9 18.8 19.9 22 22.9 26.5 30 33.5"
)
AREAS_64 = sorted(
    AREAS_42
    + numbers("0.111 0.141 0.196 0.25 0.307 0.391 0.442 0.563 0.602 0.766 0.785 0.994 1 1.228 1.266 1.457 1.563")
    + numbers("8.53 9.3 10.85 24.5 28")
)
TENTHS = [tenths / 10 for tenths in range(1, 35)]


class Units(NamedTuple):
    length: str
    force: str
    area: str
    weight: str
    kg_per_weight: float


US = Units("in", "kip", "in2", "lb", POUND)
METRIC = Units("mm", "kN", "mm2", "kg", 1.0)
ALUMINIUM = {"E": "10000 ksi", "density": "0.1 lb/in3"}


class Problem(NamedTuple):
    """A pin-jointed truss. Nodes are counted from 0, and plane problems are in x and z."""

    record: float
    units: Units
    nodes: Sequence[Sequence[float]]
    groups: Sequence[Sequence[Sequence[int]]]
    pinned: Sequence[int]
    cases: Sequence[dict[int, Sequence[float]]]
    areas: Sequence[float]
    material: dict[str, Any]
    limits: dict[str, Any]

    def project(self) -> kp.Project:
        def vector(values: Sequence[float], unit: str) -> list[str]:
            return [f"{value} {unit}" for value in (values if len(values) == 3 else (values[0], 0, values[1]))]

        sections = {f"A{number}": {"area": f"{area} {self.units.area}"} for number, area in enumerate(self.areas)}
        group = {"catalogue": list(sections), "material": "metal", "ends": "pinned"}
        content = {
            "format": 1,
            "materials": {"metal": self.material},
            "sections": sections,
            "nodes": {f"N{node}": vector(place, self.units.length) for node, place in enumerate(self.nodes)},
            "members": [
                {"nodes": [f"N{node}" for node in ends], "group": f"G{number}"}
                for number, members in enumerate(self.groups)
                for ends in members
            ],
            "groups": {f"G{number}": group for number in range(len(self.groups))},
            "supports": {f"N{node}": "pinned" for node in self.pinned},
            "loads": [
                {"case": f"Q{case}", "node": f"N{node}", "force": vector(force, self.units.force)}
                for case, forces in enumerate(self.cases)
                for node, force in forces.items()
            ],
            "analysis": {"self_weight": False, **({"plane": "xz"} if len(self.nodes[0]) == 2 else {})},
            "design": {"code": "allowable-stress", **self.limits},
        }
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "truss.json"
            path.write_text(json.dumps(content), encoding="utf-8")
            return kp.read_project(path)


def ten_bar() -> Problem:
    nodes = [(x, z) for x in (720, 360, 0) for z in (360, 0)]
    groups = [[ends] for ends in bars("4-2 2-0 5-3 3-1 2-3 0-1 4-3 5-2 2-1 3-0")]
    limits = {"allowable_stress": "25 ksi", "max_displacement": "2 in"}
    return Problem(5490.74, US, nodes, groups, (4, 5), [{1: (0, -100), 3: (0, -100)}], AREAS_42, ALUMINIUM, limits)


def fifteen_bar() -> Problem:
    nodes = [*((2540 * bay, 0) for bay in range(5)), (2540, 3810), (5080, 5080), (7620, 3810)]
    groups = [[ends] for ends in bars("0-1 1-2 2-3 3-4 0-5 5-6 6-7 7-4 1-5 2-6 3-7 1-6 3-6 2-5 2-7")]
    areas = numbers("113.2 143.2 145.9 174.9 185.9 235.9 265.9 297.1 308.6 334.3 338.2 497.8 507.6 736.7 791.2 1063.7")
    steel, limits = {"E": 200_000, "density": 7800}, {"allowable_stress": 120, "max_displacement": 10}
    return Problem(105.735, METRIC, nodes, groups, (0, 4), [dict.fromkeys((5, 6, 7), (0, -35))], areas, steel, limits)


def twenty_five_bar() -> Problem:
    corners = ((-1, 1), (1, 1), (1, -1), (-1, -1))
    nodes = [(-37.5, 0.0, 200), (37.5, 0.0, 200)]
    nodes += [(half * x, half * y, z) for half, z in ((37.5, 100), (100, 0)) for x, y in corners]
    members = (
        "0-1, 0-3 1-2 0-4 1-5, 1-3 1-4 0-2 0-5, 2-5 3-4, 2-3 4-5, 2-9 5-6 3-8 4-7, 3-6 2-7 4-9 5-8, 5-9 2-6 3-7 4-8"
    )
    groups = [bars(group) for group in members.split(",")]
    loads = {0: (1, -10, -10), 1: (0, -10, -10), 2: (0.5, 0, 0), 5: (0.6, 0, 0)}
    areas, limits = [*TENTHS[:26], *TENTHS[27::2]], {"allowable_stress": "40 ksi", "max_displacement": "0.35 in"}
    return Problem(484.85, US, nodes, groups, range(6, 10), [loads], areas, ALUMINIUM, limits)


def fifty_two_bar() -> Problem:
    nodes = [(2000 * column, 3000 * level) for level in range(5) for column in range(4)]
    storey = [bars(group) for group in ("0-4 1-5 2-6 3-7", "0-5 1-4 1-6 2-5 2-7 3-6", "4-5 5-6 6-7")]
    areas, loads = [area * 25.4**2 for area in AREAS_64], dict.fromkeys(range(16, 20), (100, 200))
    steel, limits = {"E": 207_000, "density": 7860}, {"allowable_stress": 180}
    return Problem(1902.605, METRIC, nodes, _four_storeys(storey), range(4), [loads], areas, steel, limits)


def seventy_two_bar(record: float, areas: Sequence[float]) -> Problem:
    nodes = [(x, y, 60 * level) for level in range(5) for x, y in ((0, 0), (120, 0), (120, 120), (0, 120))]
    storey = [bars(g) for g in ("0-4 1-5 2-6 3-7", "0-5 1-4 1-6 2-5 2-7 3-6 3-4 0-7", "4-5 5-6 6-7 7-4", "4-6 5-7")]
    cases = [{16: (5, 5, -5)}, dict.fromkeys(range(16, 20), (0, 0, -5))]
    limits = {"allowable_stress": "25 ksi", "max_displacement": "0.25 in"}
    return Problem(record, US, nodes, _four_storeys(storey), range(4), cases, areas, ALUMINIUM, limits)


def _four_storeys(groups: list[list[tuple[int, ...]]]) -> list[list[tuple[int, int]]]:
    return [[(start + 4 * level, end + 4 * level) for start, end in group] for level in range(4) for group in groups]


PROBLEMS = {
    "10-bar": ten_bar(),
    "15-bar": fifteen_bar(),
    "25-bar": twenty_five_bar(),
    "52-bar": fifty_two_bar(),
    "72-bar, tenths": seventy_two_bar(385.54, TENTHS[:32]),
    "72-bar, AISC": seventy_two_bar(389.33, AREAS_64),
}


def timed(project: kp.Project) -> tuple[kp.Design, float]:
    """The design, which must pass a check of its own, and the processor time to size it."""
    start = time.process_time()
    design = kp.size(project.model, project.loads, project.criteria)
    seconds = time.process_time() - start
    if not kp.check(project.model.with_sections(design.sized), project.loads, project.criteria).passed:
        raise SystemExit(f"The sections found for {project.model.name} do not pass")
    return design, seconds


def main() -> None:
    print("| Problem | Groups | Sections | Found | Record | Seconds |\n|---|---|---|---|---|---|")
    for name, problem in PROBLEMS.items():
        design, seconds = timed(problem.project())
        found, unit = design.mass / problem.units.kg_per_weight, problem.units.weight
        counts = f"{len(problem.groups)} | {len(problem.areas)}"
        print(f"| {name} | {counts} | {found:.2f} {unit} | {problem.record} {unit} | {seconds:.1f} |")
    runs = [timed(kp.read_project(EXAMPLE)) for _ in range(5)]
    print(f"\nThe 40 m example: {runs[0][0].mass:.0f} kg in {min(seconds for _, seconds in runs):.2f} s, the best of 5")


if __name__ == "__main__":
    main()
