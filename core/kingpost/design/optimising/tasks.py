"""The work on one shape. Items and results are plain values, so that workers and journals can hold them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable, NamedTuple

from kingpost.design.criteria import Criteria
from kingpost.design.optimising.angles import too_sharp
from kingpost.design.optimising.lattice import Lattice
from kingpost.design.preparing import loaded
from kingpost.design.sizing.bounded import bounds_of, size_below
from kingpost.design.standards import standard_of
from kingpost.errors import InputError, MechanismError
from kingpost.loads import RoofLoads
from kingpost.model import Model

TOO_SHARP = "Its braces meet the chord, or each other, at too sharp an angle for the joint rules."
MISFIT = "What the project says does not fit:"

Form = Callable[..., Model]


class Problem(NamedTuple):
    """`outline` gives the same nodes and members as `form`, and may be quicker."""

    form: Form
    outline: Form
    lattice: Lattice
    loads: RoofLoads | None
    criteria: Criteria

    def model(self, shape: int) -> Model:
        model = self.form(**self.lattice.arguments(shape))
        if not isinstance(model, Model):
            raise InputError(f"The form must give a Model, not {type(model).__name__}")
        return model

    def loaded(self, shape: int) -> Model:
        return loaded(self.model(shape), self.loads, self.criteria)[0]


def misfit(cause: str) -> InputError:
    """Rules out a shape that could be built. A search knows it by its first words, and says that it left it out."""
    return InputError(f"{MISFIT} {cause}")


def obstacles(problem: Problem, shapes: list[int]) -> list[str]:
    """For each shape, why it cannot be built; empty if it may be."""
    least_angles, found = standard_of(problem.criteria).least_angles, []
    for shape in shapes:
        try:
            model = problem.outline(**problem.lattice.arguments(shape))
            found.append(TOO_SHARP if isinstance(model, Model) and too_sharp(model, *least_angles) else "")
        except InputError as error:
            found.append(str(error))
    return found


def bound(problem: Problem, item: Mapping[str, Any]) -> dict[str, Any]:
    try:
        model = problem.loaded(item["shape"])
        return bounds_of(model, problem.criteria, item["ceilings"], item["hint"], item["weight"])._asdict()
    except (InputError, MechanismError) as error:
        return {"obstacle": str(error)}


def size(problem: Problem, item: Mapping[str, Any]) -> dict[str, Any]:
    arguments = dict(item)
    return size_below(problem.loaded(arguments.pop("shape")), problem.criteria, **arguments)._asdict()
