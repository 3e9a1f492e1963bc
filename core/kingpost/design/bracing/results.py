"""The schemes of one frame, ranked."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from kingpost.design.bracing.measures import BRACING_MASS, COST, Masses, masses_of, measures_of, provisional_rules
from kingpost.design.criteria import Criteria
from kingpost.design.design import Design
from kingpost.design.objectives import show_value
from kingpost.design.records import StoreyResult, severity
from kingpost.legible import as_lines
from kingpost.rules import shown_in
from kingpost.rules.quantities import KILOGRAMS, KILONEWTONS, METRES, MILLIMETRES

PASSED, NOT_PASSED, NOT_BUILT, NOT_REACHED = "passed", "not passed", "not built", "not reached"
CLOSE = 0.02  # a margin that rates, or one step in a catalogue, can overturn


class Outcome(NamedTuple):
    """One scheme, sized.

    Attributes:
        status: "passed", "not passed", "not built" if the frame cannot have this scheme, or "not reached" after a stop.
        reason: Why it did not pass.
        values: By "cost", "mass" and any other measure; empty with no design. Plates and bolts count in each.
        sections: The name of each group's.
        braces: Those of the braces, from the ground up.
    """

    scheme: str
    status: str
    reason: str = ""
    values: Mapping[str, float] = {}
    sections: Mapping[str, str] = {}
    braces: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        return self.status == PASSED


class Ranking(NamedTuple):
    """Those that pass, the cheapest first, and then the others."""

    outcomes: tuple[Outcome, ...]

    @classmethod
    def of(cls, outcomes: Iterable[Outcome]) -> Ranking:
        return cls(tuple(sorted(outcomes, key=lambda each: each.values[COST] if each.passed else math.inf)))

    @property
    def passing(self) -> list[Outcome]:
        return [each for each in self.outcomes if each.passed]

    @property
    def complete(self) -> bool:
        return all(each.status != NOT_REACHED for each in self.outcomes)

    def winner(self, measure: str = COST) -> str | None:
        """None if no scheme passes, or some were not reached."""
        return (
            min(self.passing, key=lambda each: each.values[measure]).scheme if self.passing and self.complete else None
        )

    @property
    def runner_up(self) -> Outcome | None:
        return self.passing[1] if self.complete and len(self.passing) > 1 else None

    def excess(self, outcome: Outcome | None) -> float:
        """Its cost over the cheapest one's, less 1; NaN if it does not pass."""
        if outcome is None or not outcome.passed:
            return math.nan
        cost, least = outcome.values[COST], self.passing[0].values[COST]
        return cost / least - 1 if least else math.inf if cost else 0.0


class Cell(NamedTuple):
    """One point of a sweep, in m and N."""

    bay_width: float
    total_wind: float
    ranking: Ranking


@dataclass(frozen=True, eq=False, repr=False)
class SchemeComparison:
    """The result of `compare_schemes`. Each mapping is by scheme, in the order of `ranking`.

    Attributes:
        criteria: Those given, with a relative index for rates if they had no prices.
        designs: Of each scheme that could be sized, whether or not it passes.
        governs: For each scheme that passes, what keeps each group of its braces from being lighter.
        sweep: Row by row of load, if a sweep was asked for.
        stopped: None, "time limit" or "interrupted".
        warnings: On the project, such as settings of its braces that other schemes go without.
    """

    name: str
    criteria: Criteria
    ranking: Ranking
    designs: Mapping[str, Design]
    governs: Mapping[str, Mapping[str, str]]
    sweep: tuple[Cell, ...]
    stopped: str | None
    warnings: tuple[str, ...] = ()

    @property
    def winner(self) -> str | None:
        """The cheapest scheme that passes; None if none does, or if a stop left some unsized."""
        return self.ranking.winner()

    @property
    def winners(self) -> dict[str, str | None]:
        """By "cost", by "mass", by the other index if the cost is one, and by "bracing mass", without the frame."""
        return {measure: self.ranking.winner(measure) for measure in measures_of(self.criteria)}

    @property
    def masses(self) -> dict[str, Masses]:
        return {scheme: masses_of(design) for scheme, design in self.designs.items()}

    @property
    def _basis(self) -> str:
        if index := self.criteria.rates.index:
            return f"Costs are points of the relative index {index}, not money. For prices, give your own [rates]."
        currency = self.criteria.rates.currency
        return f"Costs are at the project's rates{currency and ', in '}{currency}."

    @property
    def _conclusions(self) -> Iterator[str]:
        ranking, winner = self.ranking, self.winner
        if winner is None:
            yield "No scheme passes." if ranking.complete else "No winner is named, as some schemes were not reached."
            return
        if ranking.runner_up is None:
            yield f"Only {winner} passes."
            return
        excess = ranking.excess(ranking.runner_up)
        close = ", which is too close to call" if excess < CLOSE else ""
        yield f"Cheapest: {winner}. Next is {ranking.runner_up.scheme}, at {show_excess(excess)}{close}."
        others = {_in_words(name): scheme for name, scheme in self.winners.items() if name not in (COST, BRACING_MASS)}
        if same := [words for words, scheme in others.items() if scheme == winner]:
            yield f"The winner is the same {' and '.join(same)}."
        yield from (f"The winner changes {words}: {scheme}." for words, scheme in others.items() if scheme != winner)
        if (lightest := self.winners[BRACING_MASS]) != winner:
            yield f"Braces, plates and bolts alone are lightest in {lightest}, but the columns and beams count too."

    def __repr__(self) -> str:
        return f"SchemeComparison({self.name!r}: {self.winner or 'no winner'})"

    def __str__(self) -> str:
        with shown_in(self.criteria.units):
            heads = "", "Scheme", "Cost", "", "Mass", "Drift", "Braces governed by"
            rows = [self._row(place, each) for place, each in enumerate(self.ranking.passing, start=1)]
            lines = [f"{self.name}, to {self.criteria.code}:", *(_aligned([heads, *rows], "><>>>><") if rows else ())]
            others = (each for each in self.ranking.outcomes if not each.passed)
            lines += [f"  {each.scheme}: {each.status.upper()}. {each.reason}".rstrip() for each in others]
            lines += [*self._conclusions, *self.warnings, self._basis]
            if any(map(provisional_rules, self.designs.values())):
                lines.append("Some rules are provisional: the page, or each design, lists them.")
            return as_lines([*lines, *(self._map() if self.sweep else ())])

    def _row(self, place: int, outcome: Outcome) -> tuple[str, ...]:
        return (
            str(place),
            outcome.scheme,
            show_value(COST, outcome.values[COST], self.criteria).split()[0],
            show_excess(self.ranking.excess(outcome)) if place > 1 else "",
            KILOGRAMS.fixed(outcome.values["mass"], 0),
            MILLIMETRES.fixed(worst_storey(self.designs[outcome.scheme]).drift, 1),
            ", ".join(dict.fromkeys(self.governs[outcome.scheme].values())),
        )

    def _map(self) -> list[str]:
        widths = list(dict.fromkeys(cell.bay_width for cell in self.sweep))
        rows: dict[float, list[str]] = {}
        for cell in self.sweep:
            rows.setdefault(cell.total_wind, []).append(
                cell.ranking.winner() or ("none" if cell.ranking.complete else "?")
            )
        table = [
            ("", *map(METRES.show, widths)),
            *((KILONEWTONS.show(wind), *row) for wind, row in reversed(rows.items())),
        ]
        return ["Cheapest by bay width and total wind:", *_aligned(table, ">" + "<" * len(widths))]


def worst_storey(design: Design) -> StoreyResult:
    return max(design.storeys, key=lambda storey: severity(storey.utilisation))


def show_excess(excess: float) -> str:
    return f"+{100 * excess:.1f} %" if math.isfinite(excess) else ""


def _in_words(measure: str) -> str:
    return f"by {measure}" if measure in ("mass", "carbon") else f"under the index {measure}"


def _aligned(rows: list[tuple[str, ...]], sides: str) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return [
        "  ".join(["", *(f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths))]).rstrip()
        for row in rows
    ]
