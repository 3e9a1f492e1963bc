"""The jobs of scaling.py. Each writes its input into a folder, at size 1 or 10."""

from __future__ import annotations

import csv
import json
import random
from collections.abc import Callable
from pathlib import Path
from typing import Any

import kingpost as kp

EXAMPLES = Path(__file__).parents[1] / "examples"
PANELS, PANEL, DEPTH = 16, 2.0, 2.2
CASES, COMBINATIONS, ROWS = 8, 100, 3000


def truss(size: int, folder: Path) -> Path:
    """A Pratt truss of 16 panels and 32 m, continuous over one span or ten, with purlins, snow and wind."""
    roof = {"spacing": 5, "dead": 0.2, "snow": 0.8, "wind_speed": 24, "purlin": "IPE 180"}
    return _project(folder, {**_pratt(size), "roof": roof})


def frame(size: int, folder: Path) -> Path:
    """3 bays by 4 storeys, or 10 by 12, with every third bay braced."""
    bays, storeys = (3, 4) if size == 1 else (10, 12)
    table = {"bays": [6] * bays, "storeys": [3.6] * storeys, "braced_bays": list(range(2, bays + 1, 3))}
    return _project(folder, {"frame": {**table, "wind": 40, "dead": 18, "imposed": 10, "beam_restraint_spacing": 1.5}})


def explicit(size: int, folder: Path) -> Path:
    """A space grid given node by node, of 200 bars or 2,000, on a column every five panels."""
    across, along = (5, 5) if size == 1 else (10, 25)
    grid = kp.double_layer_grid(span_x=3 * along, span_y=3 * across, depth=1.8, panels_x=along, panels_y=across)
    nodes = {name: [float(each) for each in point] for name, point in grid.nodes.items()}
    top = {name: point for name, point in nodes.items() if point[2] == max(z for _, _, z in nodes.values())}
    tables = {
        "nodes": nodes,
        "members": [{"nodes": [each.start, each.end], "group": each.group, "ends": "pinned"} for each in grid.members],
        "groups": {name: {"catalogue": "CHS"} for name in grid.groups},
        "supports": {name: "pinned" for name, (x, y, _) in top.items() if round(x) % 15 == round(y) % 15 == 0},
        "loads": [{"case": case, "node": name, "force": [0, 0, -4]} for case in "GQ" for name in top],
        "combinations": {"ULS": {"G": 1.35, "Q": 1.5}, "SLS": {"G": 1, "Q": 1}},
    }
    return _project(folder, tables)


def combinations(size: int, folder: Path) -> Path:
    """One span of the truss under 100 or 1,000 random combinations of eight cases."""
    chance = random.Random(0)
    loads = [{"case": f"Q{node % CASES}", "node": f"T{node}", "force": [0, 0, -12]} for node in range(PANELS + 1)]
    mixed = {
        f"C{number}": {"G": 1.35, **{f"Q{case}": round(chance.uniform(0.1, 1.5), 2) for case in range(CASES)}}
        for number in range(COMBINATIONS * size)
    }
    return _project(folder, {**_pratt(1), "loads": loads, "combinations": mixed})


def _table(name: str, force: str) -> Callable[[int, Path], Path]:
    def write(size: int, folder: Path) -> Path:
        """The example's rows over and over, each with a force of its own: 3,000 or 30,000."""
        with (EXAMPLES / name).open() as example, (folder / name).open("w", newline="") as file:
            rows = list(csv.DictReader(example))
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            for number in range(ROWS * size):
                row = rows[number % len(rows)]
                value, _, unit = row[force].partition(" ")
                writer.writerow({**row, "id": f"R{number}", force: f"{float(value) * (1 - number / 1e5):.3f} {unit}"})
        return folder / name

    return write


def _pratt(spans: int) -> dict[str, Any]:
    count = PANELS * spans
    bars = [(f"T{at}", f"T{at + 1}", "top chord") for at in range(count)]
    bars += [(f"B{at}", f"B{at + 1}", "bottom chord") for at in range(count)]
    bars += [(f"B{at}", f"T{at}", "struts") for at in range(count + 1)]
    for at in range(count):
        start, end = "TB" if at % PANELS < PANELS / 2 else "BT"
        bars.append((f"{start}{at}", f"{end}{at + 1}", "diagonals"))
    chords, braces = {"catalogue": "SHS", "role": "chord"}, {"catalogue": "CHS", "role": "brace", "ends": "pinned"}
    return {
        "nodes": {f"{row}{at}": [at * PANEL, 0, z] for row, z in (("B", 0), ("T", DEPTH)) for at in range(count + 1)},
        "members": [{"nodes": [start, end], "group": group} for start, end, group in bars],
        "groups": {"top chord": chords, "bottom chord": chords, "struts": braces, "diagonals": braces},
        "supports": {f"B{at}": ["y", "z"] if at else "pinned" for at in range(0, count + 1, PANELS)},
        "analysis": {"plane": "xz"},
    }


def _project(folder: Path, tables: dict[str, Any]) -> Path:
    path = folder / "project.json"
    path.write_text(json.dumps(tables))
    return path


JOBS: dict[str, Callable[[int, Path], Path]] = {
    "truss": truss,
    "frame": frame,
    "explicit": explicit,
    "combinations": combinations,
    "joints": _table("joints.csv", "N1"),
    "members": _table("members.csv", "N"),
}
