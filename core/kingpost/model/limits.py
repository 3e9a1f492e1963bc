"""How large a model may be. Each limit is far above real use, and near what a workstation's memory holds."""

from __future__ import annotations

from kingpost.errors import InputError

MOST_MEMBERS = 1_000_000
MOST_LOADS = 2_000_000
MOST_CASES = 2_000
MOST_COMBINATIONS = 20_000
MOST_RESULTS = 50_000_000  # members times combinations


def require_at_most(count: int, most: int, what: str, mend: str) -> None:
    if count > most:
        raise InputError(f"There are {count:,} {what}, and the limit is {most:,}: {mend}")


def require_within_limits(members: int, loads: int = 0, cases: int = 0, combinations: int = 0) -> None:
    require_at_most(members, MOST_MEMBERS, "members", "split the model")
    require_at_most(loads, MOST_LOADS, "loads on single nodes and members", "add up those of one case")
    require_at_most(cases, MOST_CASES, "load cases", "give loads that act together one case")
    require_at_most(combinations, MOST_COMBINATIONS, "combinations", "keep those that can govern")
    results = members * max(cases, combinations)
    require_at_most(results, MOST_RESULTS, "pairs of a member and a combination", "take the combinations in batches")
