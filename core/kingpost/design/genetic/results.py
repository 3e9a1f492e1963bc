"""What a genetic search found."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from kingpost.design.design import Design
from kingpost.design.summary import verdict_of
from kingpost.sections import Section

_VERDICTS = {True: ", passed", False: ", NOT PASSED", None: ""}


class Candidate(NamedTuple):
    """A Design's objective is its mass. `passed` is None where the function returned no Design to check."""

    parameters: dict[str, Any]
    objectives: tuple[float, ...]
    passed: bool | None


class Generation(NamedTuple):
    """The candidates tried so far, and the best of them; None while all were impossible."""

    tried: int
    best: Candidate | None


@dataclass(frozen=True, eq=False, repr=False)
class GeneticResult:
    """The best candidate found, which is not proven to be the best there is.

    Attributes:
        value: What the function returns for `parameters`. Of two objectives, the first decides which is best.
        passed: None where the function returns no Design, since nothing was then checked.
        front: For two objectives, the candidates that no other beats in both, by the first. None of them fails.
        history: An entry for each generation.
        impossible: How many of the `tried` candidates were.
        stopped: "time limit" or "interrupted" if the search was cut short.
    """

    parameters: dict[str, Any]
    value: Any
    passed: bool | None
    front: tuple[Candidate, ...]
    history: tuple[Generation, ...]
    tried: int
    impossible: int
    stopped: str | None

    def __repr__(self) -> str:
        return f"GeneticResult(best found of {self.tried:,} tried{_VERDICTS[self.passed]})"

    def __str__(self) -> str:
        values = self.value if isinstance(self.value, (tuple, list)) else [self.value]
        stopped = f" (stopped early: {self.stopped})" if self.stopped else ""
        lines = [f"Best found of {self.tried:,} tried{stopped}: {' and '.join(map(_shown, values))}"]
        lines += [f"  {name}: {_shown(value)}" for name, value in self.parameters.items()]
        if self.front:
            lines.append(f"  Candidates on the Pareto front: {len(self.front):,}")
        if self.impossible:
            lines.append(f"  Impossible candidates: {self.impossible:,}")
        return "\n".join(lines)


def _shown(value: Any) -> str:
    if isinstance(value, Design):
        return verdict_of(value)
    return value.name if isinstance(value, Section) else f"{value:.6g}" if isinstance(value, float) else str(value)
