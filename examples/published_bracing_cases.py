"""Re-run the 52 bays of Saunders (University of the Witwatersrand, 2023) to SANS 10162-1.

    python examples/published_bracing_cases.py

Kingpost finds the shares, the capacities and the alternatives itself. See docs/validation.md.
"""

import csv
import math
from collections.abc import Iterable
from pathlib import Path
from statistics import mean

import numpy as np

import kingpost as kp
from kingpost.design.existing_bay import EquivalentBracing, compression_shares, equivalent_bracing
from kingpost.units import deg, kN, mm

TABLE_5_1 = {30: 52.7, 35: 52.7, 40: 52.4, 45: 51.9, 50: 51.7, 55: 51.5, 60: 51.1, 65: 50.8}
# The twelve frames of Appendix F, as the load at each level. Their sizes do not matter at a given brace angle.
APPENDIX_F = [(1,)] * 2 + [(0, 1), (1, 1)] * 3 + [(0, 0, 1), (1, 1, 1)] * 2
# Legs up to 60 mm are rolled in commercial steel, as the source's resistances imply.
ANGLES = {
    "commercial": [angle for angle in kp.catalogue("L ZA") if angle.depth < 61 * mm],
    "S355JR SANS": [angle for angle in kp.catalogue("L ZA") if angle.depth > 61 * mm],
}


def mean_share(angle: float) -> float:
    shares = {loads: compression_shares(1, math.tan(angle * deg), loads) for loads in set(APPENDIX_F)}
    return mean(share for loads in APPENDIX_F for share in shares[loads])


def read_cases() -> list[dict[str, str]]:
    lines = Path(__file__).with_suffix(".csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def run(case: dict[str, str], shares: dict[int, float]) -> EquivalentBracing:
    angle, factor = float(case["angle_deg"]), float(case["K"])
    diagonal = float(case["effective_length_mm"]) * mm / factor
    bay = {
        "width": diagonal * math.cos(angle * deg),
        "height": diagonal * math.sin(angle * deg),
        "tube": case["tube"],
        "material": "S355JR SANS",
        "buckling_factor": factor,
        "share": float(np.interp(angle, list(shares), list(shares.values()))),
        "criteria": kp.Criteria(code="SANS10162-1"),
    }
    if case["bolts"]:
        bay.update(
            bolts=int(case["bolts"]), bolt_diameter=int(case["bolt_mm"]) * mm, shear_planes=int(case["shear_planes"])
        )
    found = [equivalent_bracing(**bay, angles=angles, angle_material=steel) for steel, angles in ANGLES.items()]
    return min(found, key=lambda result: result.angles.mass if result.angles else math.inf)


def cost_ratio(result: EquivalentBracing, index: str, material_only: bool = False) -> float:
    """The crossed tubes over the angles, without plates."""
    rates = kp.Rates(index=index)

    def rate(kind: str) -> float:
        return rates.steel[kind] + (0 if material_only else rates.labour[kind] + rates.erection)

    kind = "open light" if result.angles.section.mass_per_metre <= 25 else "open heavy"
    return result.mass_ratios[0] * rate("tube") / rate(kind)


def print_cases(cases: list[dict[str, str]], results: list[EquivalentBracing]) -> None:
    print(f"\n{'Load in kN':>41}  {'Angle':30}Single tube")
    print(
        f"{'Case':4} {'Crossed tubes':15}{'KL/r':>6}{'ours':>8}{'theirs':>7}  {'ours':15}{'theirs':15}{'ours':20}theirs"
    )
    for case, result in zip(cases, results):
        angle, single = result.angles, result.single
        tubes = f"{single.number} x {single.section.name.removesuffix(' CF')}" if single else "none"
        print(
            f"{case['case']:>4} {case['tube']:15}{result.crossed.slenderness:6.0f}{result.brace_force / kN:8.1f}"
            f"{case['design_load_kN']:>7}  {angle.section.name if angle else 'none':15}{case['angle']:15}"
            f"{tubes:20}{case['single_tubes']}"
        )


def print_summary(results: list[EquivalentBracing]) -> None:
    def above_one(ratios: Iterable[float]) -> float:
        """Of all the cases. Two tubes side by side weigh the same as the crossed pair."""
        return 100 * sum(ratio > 1.0001 for ratio in ratios) / len(results)

    with_angles = [result for result in results if result.angles]
    masses = [result.mass_ratios[0] for result in with_angles]
    material = [cost_ratio(result, "saunders-1", material_only=True) for result in with_angles]
    totals = [[cost_ratio(result, f"saunders-{model}") for result in with_angles] for model in (1, 2)]
    print(f"\n{'Crossed tubes, in %':54}{'ours':>10}{'published':>11}")
    for title, ours, published in (
        ("cases heavier than angles", [above_one(masses)], 79),
        ("cases heavier than a single tube", [above_one(result.mass_ratios[1] for result in results)], 87),
        ("mean mass against angles", [100 * mean(masses)], 130),
        ("cases dearer than angles in material, by model I", [above_one(material)], 92),
        ("cases dearer than angles in all, by models I and II", map(above_one, totals), 90),
        ("mean cost against angles, by models I and II", [100 * mean(each) for each in totals], 158),
    ):
        print(f"  {title:52}{', '.join(f'{value:.0f}' for value in ours):>10}{published:11}")

    print("\nCrossed tubes are lighter than angles (published: below KL/r of 80 to 90, or under very high loads):")
    for number, result in enumerate(results, start=1):
        if not result.mass_ratios[0] >= 1:
            ratio = f"{result.mass_ratios[0]:.2f} of their mass" if result.angles else "no angle will do"
            print(f"  case {number}: KL/r {result.crossed.slenderness:.0f}, {result.brace_force / kN:.0f} kN, {ratio}")


def main() -> None:
    shares = {angle: mean_share(angle) for angle in TABLE_5_1}
    print(f"Compression share in %\n{'Angle':>7}{'ours':>7}{'Table 5.1':>11}")
    for angle, share in shares.items():
        print(f"{angle:7}{100 * share:7.1f}{TABLE_5_1[angle]:11}")
    cases = read_cases()
    results = [run(case, shares) for case in cases]
    print_cases(cases, results)
    print_summary(results)


if __name__ == "__main__":
    main()
