"""The bolts, angles, shares and percentages of Saunders (University of the Witwatersrand, 2023)."""

import re
import runpy
from pathlib import Path

import pytest
from pytest import approx

import kingpost as kp
from kingpost.codes.bolted import bolt_group, bolted_angle, bolted_code
from kingpost.codes.names import SANS
from kingpost.units import kN, mm

EXAMPLE = Path(__file__).parents[2] / "examples" / "published_bracing_cases.py"

# For cases 1 to 52: the angle, its lines and rows of bolts, their size and grade, and Tr in kN.
ANGLES = """
50x50x4 1 4 16 8.8 69; 60x60x4 1 4 16 8.8 87; 60x60x5 1 4 16 8.8 108; 60x60x4 1 4 16 8.8 87;
70x70x6 1 2 16 8.8 132; 80x80x6 1 2 20 8.8 132; 90x90x6 1 2 20 8.8 132; 100x100x8 1 2 20 8.8 175;
150x150x10 2 2 20 8.8 350; 120x120x8 1 3 20 8.8 263; 120x120x8 1 3 20 8.8 263; 100x100x8 1 2 20 8.8 175;
90x90x6 1 2 20 8.8 132; 90x90x6 1 2 20 8.8 132; 80x80x6 1 2 20 8.8 132; 80x80x6 1 2 20 8.8 132;
80x80x6 1 2 20 8.8 132; 70x70x6 1 2 16 8.8 132; 60x60x4 1 4 16 8.8 87; 60x60x4 1 4 16 8.8 87;
50x50x4 1 4 16 8.8 69; 50x50x4 1 4 16 8.8 69; 50x50x5 1 4 16 8.8 84.9; 50x50x3 1 4 16 8.8 53.2;
60x60x4 1 3 16 8.8 65.5; 50x50x5 1 4 16 8.8 84.9; 50x50x4 1 2 16 8.8 48.9; 50x50x4 1 4 16 8.8 69;
50x50x4 1 4 16 8.8 69; 60x60x4 1 4 16 8.8 87; 60x60x4 1 4 16 8.8 87; 60x60x4 1 4 16 8.8 87;
70x70x8 1 4 20 8.8 255; 80x80x10 1 4 20 8.8 350; 70x70x6 1 3 20 8.8 192; 200x200x18 2 7 24 8.8 1698;
150x150x18 1 11 24 8.8 1350; 150x150x18 2 6 20 8.8 1190; 150x150x15 2 7 20 8.8 1030; 70x70x6 1 3 20 8.8 144;
70x70x6 1 3 20 8.8 144; 80x80x8 1 4 20 8.8 308; 150x150x15 1 10 24 8.8 1114; 150x150x10 1 7 24 8.8 762;
80x80x10 1 5 20 8.8 365; 100x100x10 1 6 20 8.8 483; 70x70x10 1 4 20 8.8 314; 70x70x8 1 4 20 8.8 250;
60x60x8 1 6 16 4.8 165; 50x50x6 1 4 20 8.8 100; 150x150x15 2 6 20 8.8 1030; 70x70x6 1 4 20 8.8 197
"""
# The source's resistances imply these end distances in mm. The one for M24 never governs.
END_DISTANCES = {16: 25, 20: 35, 24: 40}
# Ours over the printed value, in %, where it is more than 1 % off. docs/validation.md gives the reasons.
DIFFERENCES = {
    "gross section": {2: -2.6, 3: -3.0, 4: -2.6, 19: -2.6, 20: -2.6, 30: -2.6, 31: -2.6, 32: -2.6, 49: -1.5},
    "net section": {33: -1.6, 35: -24.9, 42: -3.4, 47: -2.1, 50: -5.0, 52: -2.4},
    "bearing on the brace": {5: -28.4, 18: -28.4},
    "bolt shear": {37: -5.6, 38: -11.7},
}


@pytest.mark.parametrize(
    ("bolts", "size", "planes", "printed"),
    [
        (4, 20, 2, 700),
        (4, 24, 1, 504),
        (2, 16, 1, 108),
        (6, 24, 1, 756),
        (9, 24, 1, 1134),
        (1, 24, 1, 126),
        (1, 20, 1, 87.6),
        (1, 16, 1, 54),
    ],
)
def test_bolt_shear(bolts, size, planes, printed):
    """Site B is left out: it prints 141 kN for four M16, which by its own 54 kN carry 216."""
    assert bolt_group(bolted_code(SANS), size * mm, 1, bolts, planes=planes) == approx(printed * kN, rel=0.01)


def test_an_m12_bolt_which_the_source_rounds_to_30_kn():
    assert round(bolt_group(bolted_code(SANS), 12 * mm, 1) / kN) == 120 / 4


def test_the_52_angles():
    differences = {}
    for case, row in enumerate(ANGLES.split(";"), start=1):
        name, lines, rows, size, grade, printed = row.split()
        angle = kp.section(f"L {name}")
        steel = kp.material("commercial" if angle.depth < 61 * mm else "S355JR SANS")
        bolts = int(size) * mm, int(rows), int(lines)
        modes = bolted_angle(bolted_code(SANS, grade), angle, steel, *bolts, end=END_DISTANCES[int(size)] * mm)
        mode = min(modes, key=modes.get)
        if abs(difference := 100 * (modes[mode] / kN / float(printed) - 1)) > 1:
            differences.setdefault(mode, {})[case] = difference
    assert case == 52
    assert differences == {mode: approx(cases, abs=0.1) for mode, cases in DIFFERENCES.items()}


def test_the_example_comes_close_to_the_published_figures(capsys):
    runpy.run_path(str(EXAMPLE), run_name="__main__")
    shares, cases, summary, wins = capsys.readouterr().out.split("\n\n")

    ours = [float(line.split()[1]) for line in shares.splitlines()[2:]]
    assert ours == approx([52.7, 52.7, 52.4, 51.9, 51.7, 51.5, 51.1, 50.8], abs=1)

    loads = [re.match(r" *(\d+) CHS \S+ +\d+ +(\S+) +(\S+)", line).groups() for line in cases.splitlines()[2:]]
    assert len(loads) == 52
    # The source takes a wrong share in 34 and 35, a shorter length in 36, and another method in 40 and 41.
    assert [int(case) for case, ours, theirs in loads if abs(float(ours) / float(theirs) - 1) > 0.02] == [
        34,
        35,
        36,
        40,
        41,
    ]

    def percentage(title):
        return int(re.search(rf"{title} +(\d+)", summary)[1])

    assert percentage("heavier than angles") == approx(79, abs=4)
    assert percentage("heavier than a single tube") == approx(87, abs=6)
    assert percentage("mean mass against angles") == approx(130, abs=5)
    assert {36, 37, 38, 39} <= set(map(int, re.findall(r"case (\d+):", wins)))
