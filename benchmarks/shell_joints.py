"""The shell model beside tests, a finer mesh and the three codes: the tables and plot of docs/validation.md.

Solutions are cached. The first run takes about half an hour on two cores.

Usage: python benchmarks/shell_joints.py [tests] [codes] [mesh] [length] [time]
"""

from __future__ import annotations

import csv
import math
import os
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import mean
from typing import NamedTuple
from unittest.mock import patch

import kingpost as kp
from kingpost.codes.names import COMPARED
from kingpost.design.shell.cases import Case, single_cases
from kingpost.design.shell.checking import Settings, check_cases
from kingpost.units import GPa, MPa, deg, kN, mm

ROOT = Path(__file__).parents[1]
SPECIMENS = ROOT / "tests/validation/chs_x_joint_tests.csv"
PLOT = ROOT / "docs/images/shell-against-codes.png"


class Joint(NamedTuple):
    type: str
    chord: str
    brace: str
    angles: tuple[float, ...] = (90,)
    gap: float | None = None
    preload: float = 0.0
    fy: float = 355

    def case(self) -> Case:
        steel = kp.custom_material("steel", 210 * GPa, fy=self.fy * MPa, fu=1.35 * self.fy * MPa)
        joints = kp.check_joints(
            self.type,
            self.chord,
            [self.brace] * len(self.angles),
            [angle * deg for angle in self.angles],
            material=steel,
            gap=self.gap and self.gap * mm,
            chord_force=self.preload * kp.section(self.chord).area * self.fy * MPa,
        )
        return single_cases(joints)[0]

    @property
    def beta(self) -> float:
        return kp.section(self.brace).width / kp.section(self.chord).width

    @property
    def gamma(self) -> float:
        return kp.section(self.chord).width / kp.section(self.chord).wall / 2

    def __str__(self) -> str:
        words = [self.type, *([f"{min(self.angles):g}°"] if min(self.angles) < 90 else [])]
        return (
            " ".join(words)
            + (f", gap {self.gap:g}" if self.gap else "")
            + (f", n = {self.preload:g}" * bool(self.preload))
        )


JOINTS = [
    Joint("X", "CHS 219.1x10", "CHS 76.1x8"),
    Joint("X", "CHS 219.1x10", "CHS 139.7x8"),
    Joint("X", "CHS 219.1x6.3", "CHS 139.7x5", preload=-0.6),
    Joint("X", "CHS 219.1x6.3", "CHS 193.7x6.3"),
    Joint("T", "CHS 219.1x5", "CHS 76.1x5"),
    Joint("T", "CHS 219.1x10", "CHS 139.7x8"),
    Joint("T", "CHS 219.1x5", "CHS 177.8x5"),
    Joint("Y", "CHS 219.1x6.3", "CHS 114.3x5", (45,)),
    Joint("K", "CHS 219.1x10", "CHS 88.9x8", (45, 45), 25),
    Joint("K", "CHS 219.1x6.3", "CHS 114.3x6.3", (45, 45), 25, -0.6),
    Joint("K", "CHS 219.1x5", "CHS 139.7x5", (60, 60), 50),
    Joint("N", "CHS 219.1x8", "CHS 114.3x8", (90, 45), 30),
    Joint("X", "SHS 200x200x10", "SHS 80x80x8"),
    Joint("X", "SHS 200x200x6.3", "SHS 140x140x6.3"),
    Joint("X", "SHS 200x200x6.3", "SHS 200x200x8"),
    Joint("X", "SHS 200x200x8", "SHS 120x120x6.3", preload=-0.6),
    Joint("T", "SHS 200x200x6.3", "SHS 80x80x5"),
    Joint("T", "SHS 200x200x10", "SHS 140x140x8"),
    Joint("T", "SHS 200x200x8", "CHS 114.3x6.3"),
    Joint("Y", "SHS 200x200x8", "SHS 100x100x6.3", (45,)),
    Joint("K", "SHS 200x200x10", "SHS 80x80x8", (45, 45), 60),
    Joint("K", "SHS 200x200x6.3", "SHS 120x120x6.3", (45, 45), 40),
    Joint("K", "SHS 200x200x10", "SHS 140x140x8", (45, 45), 35),
    Joint("N", "SHS 200x200x8", "CHS 114.3x6.3", (90, 45), 45),
]
SPECIMEN = Joint("X", "CHS 101.7x4.1", "CHS 51x4.2", fy=458)
ON_CORNER = [
    Joint("X", "SHS 200x200x10", "SHS 180x180x10"),
    Joint("X", "SHS 200x200x10", "CHS 193.7x10"),
    Joint("T", "SHS 150x150x8", "SHS 140x140x6.3"),
]
REFINED = [SPECIMEN, *(JOINTS[place] for place in (8, 20, 2, 4, 13, 16, 17, 18, 14)), *ON_CORNER]


def solved(joints: Iterable[Joint], fineness: float = 1.0) -> list[kp.ShellCheck]:
    return check_cases([joint.case() for joint in joints], None, Settings(fineness, 7200), None)


def show(*rows: Sequence[object]) -> None:
    for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]):
        print(f"| {' | '.join(map(str, row))} |")
    print()


def in_kn(forces: Sequence[float], digits: int = 0) -> str:
    return "–" if math.isnan(forces[0]) else f"{forces[0] / kN:.{digits}f}"


def against_tests() -> None:
    rows = list(csv.DictReader(line for line in SPECIMENS.read_text().splitlines() if not line.startswith("#")))
    joints = [
        Joint(
            "X",
            f"CHS {row['d0']}x{row['t0']}",
            f"CHS {row['d1']}x{row['t1']}",
            preload=float(row["n"]),
            fy=float(row["fy"]),
        )
        for row in rows
    ]
    table, errors = [], []
    for row, check in zip(rows, solved(joints)):
        test, program = float(row["test"]), float(row["cbfem"])
        ours, theirs = check.resistance[0] / kN / test - 1, program / test - 1
        errors.append((abs(ours), abs(theirs)))
        limited = (in_kn(each, 1) for each in (check.strain_limited, check.indentation_limited, check.resistance))
        table.append([row["specimen"], row["n"], test, *limited, f"{ours:+.0%}", program, f"{theirs:+.0%}"])
    show(["Specimen", "n", "Test", "By strain", "By indentation", "Kingpost", "Error", "CBFEM", "Error"], *table)
    print("Mean size of the error: Kingpost {:.1%}, CBFEM {:.1%}\n".format(*map(mean, zip(*errors))))


def against_a_finer_mesh() -> None:
    table = []
    for joint, usual, fine in zip(REFINED, solved(REFINED), solved(REFINED, 2)):
        counts = " → ".join(str(len(each._solved.elements)) for each in (usual, fine))
        change = fine.resistance[0] / usual.resistance[0] - 1
        found = (in_kn(each.resistance, 1) for each in (usual, fine))
        table.append([joint, joint.chord, joint.brace, counts, *found, f"{change:+.1%}"])
    show(["Joint", "Chord", "Braces", "Elements", "Usual", "Finer", "Change"], *table)


def against_longer_stubs() -> None:
    joints = [SPECIMEN, JOINTS[3], JOINTS[4]._replace(preload=-0.6), JOINTS[16]]
    usual = solved(joints)
    with patch("kingpost.shell.chord_mesh._STUB", 9), patch("kingpost.shell.mesh._BRACE_LENGTH", 8):
        longer = [solved([joint])[0] for joint in joints]  # one at a time, and so in this process
    for joint, short, long in zip(joints, usual, longer):
        print(f"{joint}, {joint.chord}, with stubs twice as long: {long.resistance[0] / short.resistance[0] - 1:+.1%}")


def against_codes() -> None:
    checks, table = solved(JOINTS), []
    for joint, check in zip(JOINTS, checks):
        values = (
            in_kn(each.resistance) if each.valid else f"({in_kn(each.resistance)})" for each in check.codes.values()
        )
        sizes = (joint.chord, joint.brace, f"{joint.beta:.2f}", f"{joint.gamma:.0f}")
        found = (
            in_kn(check.resistance),
            check.limit.replace(" load", "").split()[-1] if check.limit else check.failure,
        )
        table.append([joint, *sizes, *found, in_kn(check.indentation_limited), *values])
    show(["Joint", "Chord", "Braces", "β", "γ", "Shell", "Limit", "By indentation", *COMPARED], *table)
    plot(checks)


def plot(checks: list[kp.ShellCheck]) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.8), layout="constrained")
    for axes, shape, title in zip(figure.subplots(1, 2, sharey=True), ("CHS", "SHS"), ("Round", "Square")):
        chosen = [(joint, check) for joint, check in zip(JOINTS, checks) if joint.chord.startswith(shape)]
        for code, marker, shift in zip(COMPARED, "osD", (-0.2, 0, 0.2)):
            ratios = [check.resistance[0] / check.codes[code].resistance[0] for _, check in chosen]
            axes.plot([place + shift for place in range(len(chosen))], ratios, marker, markersize=5, label=code)
            print(f"{title} chords over {code}: {min(ratios):.2f} to {max(ratios):.2f}, mean {mean(ratios):.2f}")
        labels = [f"{joint.type}\n{joint.beta:.2f}\n{joint.gamma:.0f}" for joint, _ in chosen]
        axes.set_xticks(range(len(chosen)), labels, fontsize=8)
        axes.set(title=f"{title} chords", xlabel="Type, β and γ")
        axes.axhline(1, color="black", linewidth=0.8)
        axes.grid(axis="y", alpha=0.3)
    figure.axes[0].set_ylabel("Shell over the code's design resistance")
    figure.axes[0].legend(loc="lower left", fontsize=8)
    figure.savefig(PLOT, dpi=110)


def timed() -> None:
    with tempfile.TemporaryDirectory() as os.environ["KINGPOST_CACHE"]:
        for joint in (SPECIMEN, SPECIMEN._replace(preload=0.6), JOINTS[13], JOINTS[14], JOINTS[8]):
            began = time.perf_counter()
            solved([joint])
            print(f"{joint}, {joint.chord}: {time.perf_counter() - began:.1f} s")


if __name__ == "__main__":
    parts = {
        "tests": against_tests,
        "codes": against_codes,
        "mesh": against_a_finer_mesh,
        "length": against_longer_stubs,
        "time": timed,
    }
    for name, part in parts.items():
        if name in (sys.argv[1:] or parts):
            part()
