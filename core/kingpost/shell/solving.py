"""From a joint to the factor on its braces' loads that it resists."""

from __future__ import annotations

import time
from typing import Callable

import numpy as np

from kingpost.shell.cache import cache_file, keep, recall
from kingpost.shell.deck import Decks
from kingpost.shell.gauges import Gauges
from kingpost.shell.joint import Joint
from kingpost.shell.limits import INDENTATION, INDENTATION_LIMIT, STRAIN, Curve
from kingpost.shell.mesh import Mesh, mesh_joint
from kingpost.shell.printout import Increment, Printout
from kingpost.shell.solved import TIME_LIMIT, Solved
from kingpost.shell.solver import NOT_CONVERGED, RAN_ITS_COURSE, Solution, run_ccx
from kingpost.shell.tools import NoResult, find_ccx

MOST_ELEMENTS = 20_000


def solve(joint: Joint, fineness: float = 1.0, time_limit: float = TIME_LIMIT) -> Solved:
    program = find_ccx()
    try:
        mesh = mesh_joint(joint, fineness)
    except NoResult as error:
        return Solved(failure=str(error))
    if len(mesh.elements) > MOST_ELEMENTS:
        return Solved(failure=f"the mesh would have {len(mesh.elements):,} elements, over {MOST_ELEMENTS:,}")
    decks, start, began = Decks(joint, mesh, fineness), None, time.monotonic()
    deck = decks.preload() if decks.preload_time else ""

    def run(enough: Callable[[list[Increment]], bool]) -> Solution:
        path = cache_file(program, deck)
        solution = recall(path)
        if solution is None or not (solution.cut_short or enough(solution.increments)):
            solution = run_ccx(program, deck, Printout(mesh.triangles), enough, began + time_limit)
            if solution.cut_short in ("", NOT_CONVERGED, RAN_ITS_COURSE):
                keep(path, solution)
        return solution

    try:
        if decks.preload_time:
            preloaded = run(lambda increments: increments[-1].time > decks.preload_time - 1e-6)
            if preloaded.cut_short:
                raise NoResult(f"{preloaded.cut_short}, under the chord's own loads")
            start = preloaded.increments[-1]
        deck, history = decks.main(start and start.displacements), _History(joint, mesh, decks, start)
        return history.solved(run(history.shows_enough))._replace(deck=deck)
    except NoResult as error:
        return Solved(failure=str(error), deck=deck)


class _History:
    """The increments after `start`, at which the chord has its own loads."""

    def __init__(self, joint: Joint, mesh: Mesh, decks: Decks, start: Increment | None) -> None:
        self._mesh, self._decks, self._gauges = mesh, decks, Gauges(mesh)
        self._indentation_limit = INDENTATION_LIMIT * joint.chord.width
        at_rest = Increment(0.0, 0.0, np.zeros((len(mesh.watched), 3)), np.zeros((len(mesh.elements), 4, 4)))
        self._start = start or at_rest

    def shows_enough(self, increments: list[Increment]) -> bool:
        return self._measured(increments)[0].shows_enough

    def solved(self, solution: Solution) -> Solved:
        curve, fields = self._measured(solution.increments)
        places = curve.places()
        if not places:
            raise NoResult(solution.cut_short)
        limit = min(places, key=places.__getitem__)
        before, part = int(places[limit]), places[limit] % 1
        field = (1 - part) * fields[before] + part * fields[min(before + 1, len(fields) - 1)]
        worst = int((field / self._gauges.strain_limits).max(axis=1).argmax())
        strain_limit = float(self._gauges.strain_limits[worst, 0])
        return Solved(
            max(curve.load_at(places[limit]), 0.0),
            limit,
            "",
            curve.load_at(places.get(STRAIN)),
            curve.load_at(places.get(INDENTATION)),
            curve.load,
            curve.indentation_use * self._indentation_limit,
            curve.strain_use * strain_limit,
            self._mesh.points[self._mesh.elements],
            field,
            strain_limit,
            int(self._mesh.parts[worst]),
        )

    def _measured(self, increments: list[Increment]) -> tuple[Curve, np.ndarray]:
        loaded = [self._start, *(each for each in increments if each.time > self._start.time + 1e-6)]
        fields = np.array([self._gauges.strains(each) for each in loaded])
        dents = np.array([self._gauges.indentations(each) for each in loaded])
        load = np.array([0.0, *(each.reaction for each in loaded[1:])]) * self._decks.factor_per_newton
        strain_use = (fields / self._gauges.strain_limits).max(axis=(1, 2))
        return Curve(load, strain_use, np.abs(dents - dents[0]).max(axis=1) / self._indentation_limit), fields
