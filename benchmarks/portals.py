"""The example portal searched in three ways, beside the published designs under the same checks.

With --grid it also tries every set of the likely sections over a grid of geometries, as a check on the search.

Usage: python benchmarks/portals.py [--grid]
"""

from __future__ import annotations

import math
import sys
import time
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path

import kingpost as kp
from kingpost.design.channels.shapes import optimised_catalogue
from kingpost.design.optimising.parameters import show_parameters
from kingpost.design.portals.offers import Offer
from kingpost.design.portals.trials import Trials
from kingpost.model.portal import LAYOUT, SHAPINGS
from kingpost.units import deg

PROJECT = kp.read_project(Path(__file__).parents[1] / "examples" / "cold_formed_portal.toml")
TARGET_SAVING, TARGET_SECONDS = 0.05, 60

# Phan et al., Tables 4 and 5: whether sway is limited, the knee's depth and angle, the spacing, the pitch, the column,
# rafter and knee, and the kg/m². A star marks a coil folded anew, to a shape that the paper does not give.
PUBLISHED = [
    (False, 1.87, 40.1, 4.3, 6, "30030 30030 14015", 10.62),
    (True, 1.4, 52.8, 2.21, 6, "30030 30030 14015", 20.63),
    (False, 1.85, 40.5, 4.55, 6, "30030* 30030* 20015*", 10.19),
    (True, 1.4, 52.7, 2.77, 6, "30030* 30030* 14014*", 16.42),
]


def section_of(name: str) -> kp.Section:
    standard, model = kp.section(f"2C{name.rstrip('*')}"), PROJECT.model
    assert model.portal is not None
    if not name.endswith("*"):
        return standard
    return optimised_catalogue([standard], model.members[0].material, model.portal.restraint_spacing)[0]


def published() -> None:
    for limited, depth, angle, spacing, pitch, names, printed in PUBLISHED:
        sections = dict(zip(LAYOUT, map(section_of, names.split())))
        shape = {"knee_depth": depth, "knee_angle": angle * deg, "pitch": pitch * deg, "serviceability": limited}

        def form(spacing: float, sections: dict = sections, shape: dict = shape) -> kp.Model:
            return replace(PROJECT.variant(spacing=spacing, **shape).with_sections(sections), catalogues={})

        design = kp.check(form(spacing), PROJECT.loads, PROJECT.criteria)
        widest = kp.optimise(form, {"spacing": kp.Range(1, 20)}, PROJECT.loads, PROJECT.criteria)
        print(f"Published at {printed} kg/m², {names}: {design!r}")
        print(f"  {uses(design)}")
        print(f"  at its widest passing spacing, {widest.parameters['spacing']} m: {widest.design!r}")


def uses(design: kp.Design) -> str:
    assert design.sway is not None
    members = {group: max(design.members[name].utilisation for name in names) for group, names in LAYOUT.items()}
    found = {**members, "brackets": max(each.utilisation for each in design.connections.values())}
    return (
        ", ".join(f"{name} {value:.2f}" for name, value in found.items()) + f", sway {design.sway.value * 1e3:.1f} mm"
    )


def searched(limited: bool) -> dict[str, tuple[float, float]]:
    found = {}
    for shapes in SHAPINGS:
        form, start = partial(PROJECT.variant, serviceability=limited, shapes=shapes), time.perf_counter()
        optimum = kp.optimise(form, PROJECT.ranges, PROJECT.loads, PROJECT.criteria, start=PROJECT.parameters)
        design, seconds = optimum.design, time.perf_counter() - start
        assert design.passed and design.unit_mass
        found[shapes] = design.unit_mass, seconds
        print(f"ULS{' with SLS' * limited}, {shapes}: {design.unit_mass:.2f} kg/m² in {seconds:.1f} s")
        print(f"  {show_parameters(optimum.parameters, portal=True)}")
        print(f"  {', '.join(each.name for each in design.sized.values())}")
        print(f"  {uses(design)}; brackets and bolts add {design.connection_mass / design.mass:.0%}")
    return found


def on_grid(limited: bool, shapes: str) -> float:
    """The least kg/m², with each geometry's best three sets taken to their widest spacing."""
    trials = Trials(
        partial(PROJECT.variant, serviceability=limited, shapes=shapes), PROJECT.loads, PROJECT.criteria, bool
    )
    knees = [(6, depth, angle) for depth in (1.6, 2) for angle in range(40, 56, 3)]
    least = math.inf
    for pitch, depth, angle in [*knees, (9, 2, 43), (9, 2, 55), (15, 2, 46)]:
        point = {"pitch": pitch * deg, "knee_depth": depth, "knee_angle": angle * deg, "spacing": 3.8}
        listed = Offer(trials.checker(point).model, PROJECT.criteria).options[0]
        heavy, light = [s for s in listed if s.mass_per_metre > 13.5], [s for s in listed if s.mass_per_metre < 10]
        sets = list(product(heavy, heavy, light))
        trials.confirm(point, sets[-1])
        outcome = trials.run_each(point, sets)
        for place in (outcome.unit_mass * outcome.worst).argsort()[:3]:
            widest = dict(point)
            for _ in range(5):
                found = trials.confirm(widest, sets[place])
                widest["spacing"] = max(2, widest["spacing"] / found.worst[0])
            least = min(least, found.unit_mass[0] * found.worst[0])
    return least


def main() -> None:
    for limited, shapes in product((False, True), SHAPINGS[:2]) if "--grid" in sys.argv else ():
        print(f"ULS{' with SLS' * limited}, {shapes}, on the grid: {on_grid(limited, shapes):.2f} kg/m²")
    published()
    searched(False)
    _, (coupled, _), (together, seconds) = searched(True).values()
    print(f"Searching all at once saves {1 - together / coupled:.1%}, against a target of {TARGET_SAVING:.0%},")
    print(f"and takes {seconds:.0f} s, against a target of {TARGET_SECONDS} s")


if __name__ == "__main__":
    main()
