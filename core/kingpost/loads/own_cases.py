"""The standard combinations of a model's own load cases, which are known by their names."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from kingpost.errors import InputError
from kingpost.loads.combinations import Cases
from kingpost.loads.combining import combination_assumptions, combinations_of
from kingpost.loads.parameters import NationalParameters
from kingpost.model import Model
from kingpost.model.limits import MOST_COMBINATIONS, require_at_most

_KINDS = {"G": "dead", "D": "dead", "L": "live", "Lr": "roof_live", "S": "snow", "W": "wind"}
# No letter may follow, so that "SDL" is not taken for snow.
_NAME = re.compile(r"(Lr|[GDLSW])(?:[\d _+-].*)?")


def with_standard_combinations(model: Model, method: str, national: NationalParameters) -> Model:
    """The model itself, unless it has `actions`.

    Raises:
        InputError: If a case's name does not say what it is.
    """
    if model.actions is None:
        return model
    kinds = {case: _kind(case) for case in model.cases}
    cases = Cases(**{kind: tuple(case for case in kinds if kinds[case] == kind) for kind in kinds.values()})
    ways = math.prod(len(each) or 1 for each in (cases.live, cases.roof_live + cases.snow, cases.wind))
    require_at_most(ways, MOST_COMBINATIONS, "ways to combine the cases", "give the combinations yourself")
    alternatives = [" or ".join(each) for each in (cases.live, cases.roof_live, cases.snow, cases.wind) if each[1:]]
    if model.framing and len(alternatives) == 1 and len(cases.wind) == 2:
        alternatives = []  # the form's own wind, from either side
    warnings = [f"Cases of one action never act together: {'; '.join(alternatives)}."] if alternatives else []
    return replace(
        model,
        actions=None,
        combinations=combinations_of(cases, model.actions, method, national),
        assumptions=(*model.assumptions, *combination_assumptions(cases, model.actions, method, national)),
        warnings=(*model.warnings, *warnings),
    )


def _kind(case: str) -> str:
    name = _NAME.fullmatch(case)
    if name is None:
        raise InputError(
            f"Load case {case!r} has no place in the standard combinations: name it D or G, L, Lr, S or W, "
            "alone or as in W1 or 'W left', or give the combinations yourself"
        )
    return _KINDS[name[1]]
