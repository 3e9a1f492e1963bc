"""Loads on a frame so small that they are more likely in kN than in N, and would pass anything."""

from __future__ import annotations

from collections.abc import Iterator

from kingpost.errors import InputError, unit_hint
from kingpost.forms.frames.storey_loads import ON_BEAMS, StoreyLoads
from kingpost.units import kN

_NEGLIGIBLE = 0.1 * kN
_UNUSUAL_FORCE, _UNUSUAL_LINE_LOAD = 1 * kN, 0.2 * kN
# A cable or a sign may weigh next to nothing, but the standards give wind and imposed loads a least value.
_VARIABLE = ("wind", "imposed", "column_imposed")


def require_some_real_load(loads: StoreyLoads) -> None:
    """One small load among real ones may be meant, so only a frame with nothing but such loads is refused."""
    greatest = _greatest(loads)
    if max(greatest.values()) < _NEGLIGIBLE:
        for name in filter(greatest.get, _VARIABLE):
            unit = _unit(name)
            raise InputError(
                f"{name} = {greatest[name] / kN:g} {unit}, and no load on the frame reaches {_NEGLIGIBLE / kN:g} kN "
                f"or kN/m: {unit_hint(unit)}"
            )


def doubts_about(loads: StoreyLoads) -> Iterator[str]:
    for name, load in _greatest(loads).items():
        if 0 < load < (_UNUSUAL_LINE_LOAD if name in ON_BEAMS else _UNUSUAL_FORCE):
            unit = _unit(name)
            yield f"{name} is at most {load / kN:g} {unit}, which is unusually small: {unit_hint(unit)}."


def _greatest(loads: StoreyLoads) -> dict[str, float]:
    """Over the levels, since one of them may well have little."""
    return dict(zip(loads._fields, map(max, loads)))


def _unit(name: str) -> str:
    return "kN/m" if name in ON_BEAMS else "kN"
