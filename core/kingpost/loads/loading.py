"""Put a roof's loads and their combinations on a model."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from kingpost.errors import InputError
from kingpost.loads import snow as en_snow
from kingpost.loads import wind as en_wind
from kingpost.loads.asce7 import snow as asce_snow
from kingpost.loads.asce7 import wind as asce_wind
from kingpost.loads.assumptions import load_assumptions
from kingpost.loads.cases import LoadCase
from kingpost.loads.combinations import Cases
from kingpost.loads.combining import EN_1990, combination_assumptions, combinations_of
from kingpost.loads.gravity import dead_case, imposed_cases, services_cases
from kingpost.loads.parameters import RoofLoads, spacing_of
from kingpost.loads.portal import fitted_to, portal_loads, portal_purlins
from kingpost.loads.purlins import purlin_forces, purlin_loads, purlin_positions
from kingpost.loads.roof import Roof, roof_of
from kingpost.model import ASCE_7, EN_1991, TOP_CHORD, Model
from kingpost.model.actions import Load
from kingpost.model.restraints import hold_by_purlins
from kingpost.rules import Step
from kingpost.rules.quantities import METRES
from kingpost.rules.wording import system_shown

_CLIMATE = {EN_1991: (en_snow, en_wind), ASCE_7: (asce_snow, asce_wind)}
_SLIGHT = 0.01


@dataclass(frozen=True, repr=False)
class RoofLoading:
    """A loaded model, and how its loads came about.

    Attributes:
        purlins: The x of each purlin, in m.
        own_loads: Those that the model had before.
    """

    model: Model
    loads: RoofLoads
    purlins: tuple[float, ...]
    cases: tuple[LoadCase, ...]
    own_loads: tuple[Load, ...] = ()

    def __repr__(self) -> str:
        return f"RoofLoading({self.model.name!r}: {len(self.cases)} cases, {len(self.model.combinations)} combinations)"

    def working(self) -> tuple[Step, ...]:
        """The formulas for the snow load and the peak wind pressure, with their values."""
        roof, (snow_code, wind_code) = roof_of(self.model), _CLIMATE[self.loads.actions]
        return (*snow_code.snow_working(roof, self.loads), *wind_code.wind_working(roof, self.loads))


class _Applied(NamedTuple):
    bare: Model
    given: RoofLoads
    key: tuple[str, str]
    loading: RoofLoading


# A project's loads are applied as a trial when it is read, and at once again to check or size it.
_latest: _Applied | None = None


def apply_roof_loads(model: Model, loads: RoofLoads, method: str = EN_1990) -> RoofLoading:
    """Load a truss in the xz plane through purlins on its group "top chord", which they also hold sideways.

    A portal takes the same cases along its rafters, and wind along its columns too.

    The cases are G (roofing and purlins), G2 (services), Q1 to Q3 or Lr1 to Lr3 (imposed), S1... (snow) and W1...
    (wind). Loads that the model already has in one of these cases are kept. They are combined by the `method`.

    Raises:
        InputError: The roof is not flat, monopitch or duopitch, or the model has combinations or cases of its own.
    """
    global _latest
    key, latest = (method, system_shown()), _latest
    if latest is None or latest.bare is not model or latest.given is not loads or latest.key != key:
        latest = _latest = _Applied(model, loads, key, _applied(model, loads, method))
    return latest.loading


def _applied(model: Model, loads: RoofLoads, method: str) -> RoofLoading:
    if model.actions is not None:
        raise InputError("Roof loads have actions of their own: name the standard there, and not for the model")
    loads = fitted_to(model, model.portal, loads) if model.portal else loads
    spacing_of(loads)
    roof, (snow_code, wind_code) = roof_of(model), _CLIMATE[loads.actions]
    dead, services, imposed = dead_case(roof, loads), services_cases(roof, loads), imposed_cases(roof, loads)
    snow, wind = snow_code.snow_cases(roof, loads), wind_code.wind_cases(roof, loads)
    cases = [dead, *services, *imposed, *snow, *wind]
    _require_no_rival_loads(model, _names(cases))

    names = Cases((dead.name,), _names(services), (), _names(imposed), _names(snow), _names(wind))
    combining = (names, loads.actions, method, loads.national)
    carried: Iterable[Load]
    if model.portal:
        purlins = portal_purlins(roof, model.portal)
        held, (carried, totals) = model, portal_loads(roof, model.portal, loads, purlins, cases)
    else:
        purlins = purlin_positions(roof, loads)
        held, forces = hold_by_purlins(model, TOP_CHORD, purlins.tolist()), purlin_forces(roof, loads, purlins, cases)
        carried, totals = purlin_loads(roof, purlins, cases, forces), forces[1].sum(axis=1).tolist()
    loaded = replace(
        held,
        loads=(*model.loads, *carried),
        combinations=combinations_of(*combining),
        assumptions=(
            *model.assumptions,
            *load_assumptions(roof, loads, purlins, cases),
            *combination_assumptions(*combining),
        ),
        warnings=(*model.warnings, *_left_uncovered(model, roof)),
    )
    totalled = (replace(case, vertical_force=total) for case, total in zip(cases, totals))
    return RoofLoading(loaded, loads, tuple(purlins.tolist()), tuple(totalled), tuple(model.loads))


def _left_uncovered(model: Model, roof: Roof) -> Iterator[str]:
    """As when one rafter was drawn on another layer."""
    left, right = float(model.coordinates[:, 0].min()), float(model.coordinates[:, 0].max())
    if right - left > (1 + _SLIGHT) * roof.width:
        yield (
            f"The roof loads cover only {METRES.show(roof.width)} of the structure's {METRES.show(right - left)}, "
            f"since the group {TOP_CHORD!r} runs from {roof.nodes[0]} to {roof.nodes[-1]}. "
            "Put the rest of the roof in it, or give those loads yourself."
        )


def _names(cases: list[LoadCase]) -> tuple[str, ...]:
    return tuple(case.name for case in cases)


def _require_no_rival_loads(model: Model, cases: tuple[str, ...]) -> None:
    if model.combinations:
        raise InputError("The model already has combinations, and roof loads bring their own: give one or the other")
    for load in model.loads:
        if load.case not in cases:
            raise InputError(
                f"Load case {load.case!r} would be in no combination of the roof loads: "
                f"move its loads to one of {', '.join(cases)}"
            )
