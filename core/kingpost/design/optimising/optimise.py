"""The steps of optimising."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from kingpost.design.criteria import Criteria, criteria_or_usual
from kingpost.design.design import Design
from kingpost.design.objectives import show_value, value_of
from kingpost.design.optimising.front import explore_front, undominated
from kingpost.design.optimising.lattice import Lattice
from kingpost.design.optimising.members_first import members_first, with_named_sections
from kingpost.design.optimising.portals import is_portal, solve_portal
from kingpost.design.optimising.results import FrontPoint, Optimum, Shape
from kingpost.design.optimising.search import Candidate, Outcome, Search, Tally
from kingpost.design.optimising.tasks import MISFIT, TOO_SHARP, Form, Problem
from kingpost.design.preparing import require_roof_loads
from kingpost.design.sizing import size
from kingpost.design.sizing.search import WORDS
from kingpost.design.workers import design_runner
from kingpost.errors import InputError, wrong_kind
from kingpost.jobs import Run
from kingpost.jobs.stopping import cut_short_by
from kingpost.loads import RoofLoads
from kingpost.model.arguments import require_kind
from kingpost.rules import shown_in


def optimise(
    form: Form,
    parameters: Mapping[str, Any],
    loads: RoofLoads | None = None,
    criteria: Criteria | None = None,
    *,
    against: str | None = None,
    start: Mapping[str, Any] | None = None,
    run: Run | None = None,
) -> Optimum:
    """Find the shape and the sections with the least mass, cost or carbon such that every check passes.

    For a portal it is the least mass per floor area.

    Args:
        form: Makes a model from the parameters, as `roof_truss` does. An `InputError` rules that shape out.
        parameters: By name. Each `Range`, list or tuple is searched, and any other value is passed as it is.
        criteria: Also holds the objective, its rates and the practical limits.
        against: A second objective, for a Pareto front between the two.
        start: A shape to size first, so that even a search that is cut short is no worse than it.

    Raises:
        InputError: If no shape can be built and loaded, or there are too many.
    """
    if not callable(form):
        raise wrong_kind("form", "a function that makes a Model, such as roof_truss", form)
    require_kind("parameters", parameters, Mapping, "a dict such as {'span': 20, 'panels': Range(4, 12, 2)}")
    require_roof_loads(loads)
    if start:
        require_kind("start", start, Mapping, "a dict such as {'panels': 8}")
    lattice = Lattice(parameters)
    return solve(Problem(form, form, lattice, loads, criteria_or_usual(criteria)), against, start, run)


def solve(problem: Problem, against: str | None, start: Mapping[str, Any] | None, run: Run | None) -> Optimum:
    if is_portal(problem):
        return solve_portal(problem, against, start, run)
    criteria, lattice = problem.criteria, problem.lattice
    lattice.require_few_enough()
    objectives = [criteria.objective]
    if against is not None:
        objectives.append(replace(criteria, objective=against).objective)
        if against == criteria.objective:
            raise InputError(f"A Pareto front needs two different objectives, and both are {against!r}")
    first = lattice.find(start) if start else None
    tally = Tally(getattr(run, "progress", None))
    with design_runner(replace(run, progress=tally) if isinstance(run, Run) else run, problem, problem) as runner:
        search = Search(runner, lattice, objectives, first, tally)
        outcome = search.run({objectives[0]: 1.0})
        if against and outcome.best and (other := search.run({against: 1.0}).best):
            explore_front(search, [outcome.best, other], objectives)
        stopped = runner.stopped

    best = min(search.found, key=lambda found: found.values[criteria.objective], default=None)
    shape = best.shape if best else _nearest_miss(search, lattice, first, stopped)
    model = problem.model(shape)
    design = _checked(problem, best) if best else size(model, problem.loads, criteria)
    complete = outcome.complete and design.passed == bool(best)
    lower_bound = _lower_bound(outcome, design)
    misfits = [why for _, why in sorted(search.obstacles.items()) if why.startswith(MISFIT)]
    sentence = _sentence(design, lattice.size - len(misfits), complete, lower_bound, stopped)
    return Optimum(
        replace(design, search=sentence + _left_out(misfits)),
        lattice.parameters(shape),
        complete,
        lower_bound,
        stopped,
        _shapes(search, lattice, outcome, criteria.objective),
        _front(problem, search.found, objectives) if against else (),
        members_first(model, problem.loads, criteria) if design.passed and design.joints and not stopped else None,
        problem,
    )


def _checked(problem: Problem, candidate: Candidate) -> Design:
    return with_named_sections(problem.model(candidate.shape), candidate.sections, problem.loads, problem.criteria)


def _nearest_miss(search: Search, lattice: Lattice, start: int | None, stopped: str | None) -> int:
    """The shape whose failures are worth showing."""
    if search.bounds:
        return min(search.bounds, key=lambda shape: (search.bounds[shape]["values"]["mass"], shape != start))
    buildable = [shape for shape in range(lattice.size) if search.obstacles.get(shape, TOO_SHARP) == TOO_SHARP]
    if not buildable:
        raise InputError(f"No shape in the ranges can be built and checked: {search.obstacles[start or 0]}")
    return start if start is not None and start in buildable else buildable[-1]


def _lower_bound(outcome: Outcome, design: Design) -> float | None:
    """Sliding the braces changes a design's value a little from the one by which it was ranked."""
    if outcome.lower_bound is None or outcome.best is None:
        return None
    value = value_of(design, design.criteria.objective)
    return value if outcome.complete else min(outcome.lower_bound, value)


def _sentence(design: Design, shapes: int, complete: bool, lower_bound: float | None, stopped: str | None) -> str:
    criteria = design.criteria
    among = f"of {shapes:,} shapes" if shapes > 1 else "for this shape"
    cut_short = cut_short_by(stopped)
    if not design.passed:
        return f"No design {among} was found to pass{cut_short}. This one shows what stands in the way."
    if complete:
        words = WORDS[criteria.objective]
        return f"This is the {words['best']} design {among}: every {words['better']} one was checked or screened out."
    if lower_bound is None:
        return f"This is the best design found {among}{cut_short}. A better one may exist."
    with shown_in(criteria.units):
        least = show_value(criteria.objective, lower_bound, criteria)
    return f"This is the best design found {among}{cut_short}. None can come below {least}."


def _left_out(misfits: Sequence[str]) -> str:
    if not misfits:
        return ""
    which = f"{len(misfits):,} other shapes were left out. In the first" if misfits[1:] else "Another was left out"
    return f" {which}:{misfits[0].removeprefix(MISFIT)}."


def _shapes(search: Search, lattice: Lattice, outcome: Outcome, objective: str) -> tuple[Shape, ...]:
    values: dict[int, float] = {}
    for found in search.found:
        values[found.shape] = min(found.values[objective], values.get(found.shape, math.inf))
    return tuple(
        Shape(lattice.parameters(shape), values.get(shape), outcome.least.get(shape), search.obstacles.get(shape, ""))
        for shape in range(lattice.size)
    )


def _front(problem: Problem, found: Sequence[Candidate], objectives: Sequence[str]) -> tuple[FrontPoint, ...]:
    def pair(point: Candidate | FrontPoint) -> tuple[float, float]:
        return point.values[objectives[0]], point.values[objectives[1]]

    points = []
    for candidate in undominated(found, pair):
        design = _checked(problem, candidate)
        values = {objective: value_of(design, objective) for objective in objectives}
        points.append(FrontPoint(problem.lattice.parameters(candidate.shape), design, values))
    return tuple(undominated(points, pair))
