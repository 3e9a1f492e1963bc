"""`optimise` for a portal, which has a search of its own."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import closing, suppress
from typing import Any

from kingpost.design.optimising.results import Optimum
from kingpost.design.optimising.tasks import MISFIT, Problem
from kingpost.design.portals import Space, search_portal
from kingpost.design.portals.results import design_of
from kingpost.errors import InputError
from kingpost.jobs import Run
from kingpost.jobs.stopping import Stop
from kingpost.model import Model


def is_portal(problem: Problem) -> bool:
    """By the first of a few shapes that can be built."""
    last = problem.lattice.size - 1
    for shape in dict.fromkeys((0, last // 2, last)):
        with suppress(InputError):
            model = problem.outline(**problem.lattice.arguments(shape))
            return isinstance(model, Model) and model.portal is not None
    return False


def _require_fit(problem: Problem, start: Mapping[str, Any]) -> None:
    """The search is continuous and lists no shapes, so it could not say which of them it had left out."""
    for name, values in problem.lattice.values.items() if start else ():
        for value in (values[0], values[len(values) // 2], values[-1]):
            try:
                problem.form(**{**problem.lattice.fixed, **start, name: value})
            except InputError as error:
                if str(error).startswith(MISFIT):
                    raise InputError(f"{error}. Leave {name} out of the search, or move that load") from None


def solve_portal(problem: Problem, against: str | None, start: Mapping[str, Any] | None, run: Run | None) -> Optimum:
    """In this process, and with no journal, since it takes seconds."""
    if against is not None:
        raise InputError("A portal is searched for its mass per floor area alone: leave out the second objective")
    if not (run is None or isinstance(run, Run)):
        raise InputError(f"run must be a Run, such as Run(time_limit=60), not {run!r}")
    space, run = Space(problem.lattice.given, problem.loads), run or Run()
    _require_fit(problem, start or {})
    report = run.progress or (lambda stage, done, total: None)
    with closing(Stop(run.time_limit)) as stop:
        stop.listen()
        result = search_portal(
            problem.form,
            space,
            problem.loads,
            problem.criteria,
            start or {},
            stop.due,
            lambda done, total: report("Searching", done, total),
        )
    model = problem.form(**space.fixed, **result.parameters)
    design = design_of(model, problem.loads, problem.criteria, result, stop.reason)
    return Optimum(design, result.parameters, False, None, stop.reason, (), (), None, problem)
