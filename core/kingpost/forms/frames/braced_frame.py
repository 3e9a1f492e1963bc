"""A plane frame of columns, beams and bolted braces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, Union

import numpy as np

from kingpost.errors import InputError, is_number, require_choice, require_number, require_plausible, wrong_kind
from kingpost.forms.bars import sections_named, steel_of, whole_number
from kingpost.forms.frames import members as made
from kingpost.forms.frames.schemes import CROSSED, KNEE, PROPPING, SCHEMES, TENSION_ONLY, TITLES
from kingpost.forms.frames.skeleton import Skeleton
from kingpost.forms.frames.slight_loads import doubts_about, require_some_real_load
from kingpost.forms.frames.storey_loads import ON_BEAMS, StoreyLoads
from kingpost.model import EN_1991, SUPPORTS, Model
from kingpost.model.arguments import flag, is_ordered, is_series
from kingpost.model.framing import BEAM, BRACE, COLUMN, Bolting, Framing, Storey
from kingpost.rules import in_each_system
from kingpost.rules.quantities import METRES, MILLIMETRES
from kingpost.sections import Material, Section
from kingpost.units import kN, mm

BOLT_GRADES = ("4.6", "4.8", "5.6", "8.8", "10.9", "A307", "A325", "A490")
MOST_BAYS = MOST_STOREYS = 100

_PINNED_FACTOR, _BOLTED_FACTOR = 1.0, 0.85
_KNEE_SHARE = 0.4

Values = Union[float, Sequence[float]]
Catalogue = Union[str, Sequence[Union[str, Section]]]


def braced_frame(
    *,
    bays: Values,
    storeys: Values,
    scheme: str = CROSSED,
    braced_bays: Sequence[int] | None = None,
    wind: Values = 0.0,
    dead: Values = 0.0,
    imposed: Values = 0.0,
    column_dead: Values = 0.0,
    column_imposed: Values = 0.0,
    actions: str | None = EN_1991,
    material: str | Material = "S355",
    columns: Catalogue = ("HEA", "HEB"),
    beams: Catalogue = ("IPE", "HEA"),
    struts: Catalogue = "CHS",
    ties: Catalogue = "L",
    storeys_per_column: int = 3,
    beam_restraint_spacing: float | None = None,
    beam_eccentricity: float = 200 * mm,
    knee: float | None = None,
    single_pin: bool = False,
    brace_buckling_factor: Values | None = None,
    bolt_grade: str = "8.8",
    bolt_diameters: Values | None = None,
    plate_material: str | Material | None = None,
    drift_limit: float = 1 / 300,
    sag_limit: float = 1 / 250,
) -> Model:
    """A frame in the xz plane on pinned bases, analysed to second order with a lean of 1/200.

    Each load is one value for all levels, or one for each level from the first floor up.

    Args:
        bays: The width of each bay from the left, in m.
        storeys: The height of each storey from the ground, in m.
        scheme: "crossed", "tension-only", "single", "chevron", "V", "K" or "knee".
        braced_bays: Their numbers, from 1. Left out, all are braced.
        wind: The horizontal load at a level, in N. It acts from the left and from the right in turn.
        dead: On the beams, in N/m, besides the steel's own weight.
        imposed: The same for the imposed load.
        column_dead: A further load on each column, in N.
        column_imposed: The same for the imposed load.
        actions: The standard of these loads, "EN1991" or "ASCE7-22". With None, give the combinations yourself.
        columns: The catalogues or sections that columns may take.
        beams: The same for beams.
        struts: The same for braces that carry compression.
        ties: The same for tension-only braces.
        storeys_per_column: Columns may change section after this many storeys.
        beam_restraint_spacing: Between the points that hold a beam against buckling sideways and twisting, in m.
            Left out, only the columns do.
        beam_eccentricity: From a column's axis to where a beam's reaction acts on it, in m.
        knee: How far a knee brace reaches along the beam and down the column, in m. Left out, 0.4 of the least
            bay or storey.
        single_pin: One bolt at each end of a brace, in place of two or more.
        brace_buckling_factor: One value, or two: in the plane and out of it. Left out, 1.0 for a single pin and else
            0.85.
        bolt_diameters: Those that may be used, in m.
        plate_material: Left out, that of the members.
        drift_limit: Of a storey's sway, as a share of its height.
        sag_limit: Of a beam's deflection, as a share of its span.
    """
    require_choice("scheme", scheme, SCHEMES)
    widths, heights = _sizes("bays", bays, MOST_BAYS), _sizes("storeys", storeys, MOST_STOREYS)
    braced = _braced(braced_bays, len(widths))
    reach = _knee(knee, [widths[bay] for bay in braced], heights) if scheme == KNEE else 0.0
    if beam_restraint_spacing is not None:
        require_plausible("beam_restraint_spacing", beam_restraint_spacing, 0.1, 100, "m")
    single_pin = flag("single_pin", single_pin)
    require_number("beam_eccentricity", beam_eccentricity)
    require_plausible("beam_eccentricity", beam_eccentricity / mm, 0, 1000, "mm")
    require_ratio("drift_limit", drift_limit)
    require_ratio("sag_limit", sag_limit)

    skeleton, steel = Skeleton(widths, heights, braced, scheme, reach), steel_of(material)
    layout, factors = made.Layout(skeleton, scheme, widths, braced, steel), _factors(brace_buckling_factor, single_pin)
    parts = {
        COLUMN: (list(made.columns(layout, whole_number("storeys_per_column", storeys_per_column, 1))), columns),
        BEAM: (list(made.beams(layout, beam_restraint_spacing)), beams),
        BRACE: (list(made.braces(layout, factors)), ties if scheme == TENSION_ONLY else struts),
    }
    given = {"wind": wind, "dead": dead, "imposed": imposed, "column_dead": column_dead}
    loads = StoreyLoads(*(_loads(*each, len(heights)) for each in {**given, "column_imposed": column_imposed}.items()))
    require_some_real_load(loads)
    framing = Framing(
        scheme,
        tuple(kind for kind, (members, _) in parts.items() for _ in members),
        tuple(_storeys(skeleton, heights)),
        tuple(run.members for run in skeleton.beams),
        tuple(skeleton.sites()),
        bolting_of(bolt_grade, bolt_diameters, steel_of(plate_material or steel), single_pin),
        drift_limit,
        sag_limit,
    )
    return Model(
        skeleton.nodes,
        tuple(member for members, _ in parts.values() for member in members),
        {name: SUPPORTS["pinned"] for name, (_, _, z) in skeleton.nodes.items() if z == 0},
        tuple(loads.on(skeleton, len(widths), beam_eccentricity)),
        catalogues={
            member.group: sections
            for members, sections in ((members, sections_named(names)) for members, names in parts.values())
            for member in members
        },
        plane="xz",
        name=f"{len(heights)}-storey frame with {TITLES[scheme]}",
        assumptions=tuple(_assumptions(scheme, factors, beam_restraint_spacing, beam_eccentricity)),
        second_order=True,
        sway_imperfection=1 / 200,
        actions=actions,
        warnings=tuple(doubts_about(loads)),
        framing=framing,
    )


def require_ratio(name: str, limit: float) -> None:
    require_number(name, limit)
    if not 1 / 5000 <= limit <= 1 / 20:
        raise InputError(f"{name} must be a ratio from 1/5000 to 1/20, such as 1/300, not {limit:g}")


def _listed(name: str, values: Any, *, ordered: bool = True) -> list[float]:
    is_list = is_ordered(values) if ordered else is_series(values)
    if is_list or is_number(values):
        given = list(values) if is_list else [values]
        # Flags for each bay would be read as the numbers of bays.
        if not any(isinstance(each, (bool, np.bool_)) and each for each in given):
            with suppress(TypeError, ValueError):
                return [float(each) for each in given]
    raise wrong_kind(name, "a number or a list of numbers", values)


def _sizes(name: str, values: Values, most: int) -> list[float]:
    sizes = _listed(name, values)
    if not 1 <= len(sizes) <= most:
        raise InputError(f"{name} must list from 1 to {most} sizes, not {len(sizes)}")
    for size in sizes:
        require_plausible(name, size, 1, 50, "m")
    return sizes


def _braced(numbers: Sequence[int] | None, count: int) -> list[int]:
    if numbers is None:
        return list(range(count))
    listed = _listed("braced_bays", numbers, ordered=False)
    braced = {whole_number("Each of braced_bays", number, 1, count) - 1 for number in listed}
    if not braced:
        raise InputError("braced_bays is empty, and a frame with no braces falls over: name a bay")
    return sorted(braced)


def _knee(knee: float | None, widths: list[float], heights: list[float]) -> float:
    if knee is None:
        return _KNEE_SHARE * min(*widths, *heights)
    require_plausible("knee", knee, 0.2, min(0.45 * min(widths), 0.9 * min(heights)), "m")
    return knee


def _loads(name: str, values: Values, levels: int) -> list[float]:
    loads = _listed(name, values)
    if len(loads) not in (1, levels):
        raise InputError(f"{name} has {len(loads)} values for {levels} levels: give one for all, or one for each")
    on_beams = name in ON_BEAMS
    for load in loads:
        require_plausible(name, load / kN, 0, 1000 if on_beams else 20_000, "kN/m" if on_beams else "kN")
    return loads * (levels // len(loads))


def _factors(values: Values | None, single_pin: bool) -> tuple[float, float]:
    usual = _PINNED_FACTOR if single_pin else _BOLTED_FACTOR
    factors = [usual] if values is None else _listed("brace_buckling_factor", values)
    if len(factors) not in (1, 2):
        raise InputError("brace_buckling_factor is one value, or two: in the plane and out of it")
    for factor in factors:
        require_plausible("brace_buckling_factor", factor, 0.5, 10)
    return factors[0], factors[-1]


def bolting_of(grade: str, diameters: Values | None, plate: Material, single_pin: bool) -> Bolting:
    require_choice("bolt_grade", str(grade), BOLT_GRADES)
    sizes = None if diameters is None else tuple(sorted(set(_listed("bolt_diameters", diameters, ordered=False))))
    if sizes == ():
        raise InputError("bolt_diameters is empty: name a size, or leave it out")
    for size in sizes or ():
        require_plausible("bolt_diameters", size / mm, 10, 40, "mm")
    return Bolting(str(grade), sizes, plate, bool(single_pin))


def _storeys(skeleton: Skeleton, heights: list[float]) -> Iterator[Storey]:
    for level, height in enumerate(heights, start=1):
        feet, heads = zip(*((run.nodes[0], run.nodes[-1]) for run in skeleton.columns if run.storey == level))
        braces = tuple(name for run in skeleton.braces if run.storey == level for name in run.members)
        yield Storey(height, feet, heads, braces)


def _assumptions(
    scheme: str, factors: tuple[float, float], restraint_spacing: float | None, eccentricity: float
) -> Iterator[str]:
    yield (
        "Columns are continuous and stand on pins. Beams and braces are pinned at their ends, and all axes meet in "
        "their nodes. Each floor holds the columns out of the frame's plane."
    )
    yield in_each_system(
        lambda: (
            f"The dead and imposed loads on a beam reach each column {MILLIMETRES.show(eccentricity)} off its axis, "
            "and its own weight and any further loads on the axis. The imposed load acts on all beams at once, with no "
            "pattern."
        )
    )
    yield (
        "The frame steadies only the gravity loads that stand on it. Any other columns that lean on it must be in the "
        "model, as unbraced bays."
    )
    yield in_each_system(
        lambda: (
            "Beams are held against buckling sideways and twisting "
            + (f"every {METRES.show(restraint_spacing)}." if restraint_spacing else "only at the columns.")
        )
    )
    if scheme in PROPPING:
        yield (
            "Out of the plane, two braces lean on the beam where they meet it. Unless it is held just there, it is "
            "checked for a further compression: π²/48 of its length between restraints, times the sum of each "
            "brace's thrust over its length."
        )
    if scheme == TENSION_ONLY:
        yield "The ties are bolted together where they cross, so half a diagonal counts for their slenderness."
        return
    lengths = "half a diagonal in the plane and a whole one out of it" if scheme == CROSSED else "node to node"
    yield (
        f"Braces buckle over {factors[0]:g} of their length in the plane and {factors[1]:g} out of it, measured "
        f"{'over ' if scheme == CROSSED else 'from '}{lengths}. For angles no factor is taken below 1."
    )
