"""Pressures on plan, shared to nodes by tributary area."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from kingpost.errors import InputError, require_number, require_plausible, unit_hint
from kingpost.model import NodeLoad
from kingpost.model.arguments import require_kind
from kingpost.rules import in_each_system
from kingpost.rules.quantities import KILOPASCALS, METRES
from kingpost.units import kPa

# The lower bound catches a pressure given in kPa, which would pass anything.
_LEAST_PRESSURE, _GREATEST_PRESSURE = 10.0, 100 * kPa


def tributary_lengths(positions: Sequence[float], length: float) -> list[float]:
    """The part of 0 to `length` that is nearest to each of these rising positions."""
    edges = [0.0, *((a + b) / 2 for a, b in zip(positions, positions[1:])), length]
    return [end - start for start, end in zip(edges, edges[1:])]


def loaded_width(area_loads: Mapping[str, float] | None, spacing: float | None) -> float:
    """The width of roof that one truss carries."""
    if spacing is not None:
        require_plausible("spacing", spacing, 0.2, 50, "m")
    elif area_loads:
        raise InputError("area_loads need a spacing: give the distance between trusses, in m")
    return spacing or 0.0


def node_loads(area_loads: Mapping[str, float] | None, areas: Mapping[str, float]) -> tuple[NodeLoad, ...]:
    loads: list[NodeLoad] = []
    require_kind("area_loads", area_loads or {}, Mapping, "a pressure in Pa for each load case, such as {'G': 400}")
    for case, pressure in (area_loads or {}).items():
        require_number(f"The area load of case {case!r}", pressure)
        if pressure != 0 and not _LEAST_PRESSURE <= abs(pressure) <= _GREATEST_PRESSURE:
            raise InputError(
                f"The area load of case {case!r} is {pressure / kPa:g} kPa, and must be zero or from "
                f"{_LEAST_PRESSURE / kPa:g} to {_GREATEST_PRESSURE / kPa:g} kPa up or down: {unit_hint('kPa')}"
            )
        loads += [NodeLoad(case, node, (0.0, 0.0, -pressure * area)) for node, area in areas.items()]
    return tuple(loads)


def load_assumptions(area_loads: Mapping[str, float] | None, spacing: float | None = None) -> tuple[str, ...]:
    return (in_each_system(lambda: _in_words(area_loads, spacing)),) if area_loads else ()


def _in_words(area_loads: Mapping[str, float], spacing: float | None) -> str:
    pressures = ", ".join(f"{case} = {KILOPASCALS.show(pressure)}" for case, pressure in area_loads.items())
    width = f", over a width of {METRES.show(spacing)}" if spacing else ""
    return (
        f"The area loads, downward on plan and without factors, are {pressures}{width}. Each covers the whole roof and "
        "reaches the top nodes only, by tributary area. No drifted or partial load is derived from them."
    )
