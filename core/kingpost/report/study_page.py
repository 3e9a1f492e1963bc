"""A joint study as one self-contained page."""

from __future__ import annotations

import base64
from collections.abc import Sequence
from typing import Any

from kingpost.codes.names import SHELL
from kingpost.design.shell.results import NO_RESULT, PROVISIONAL
from kingpost.design.study import Statistics, StudyResults
from kingpost.design.study.results import GROUPS
from kingpost.report.page import page_environment
from kingpost.report.study_plots import Plot
from kingpost.units import deg, mm

_WORDS = {"shape": "{} chord", "angle": "{:.4g}°", "preload": "preload {:g}"}
_MOST_PRELOAD_COLUMNS = 11


def render(results: StudyResults, plots: Sequence[Plot]) -> str:
    study = results.study
    by_one = [results.statistics(*by) for by in ((), *((name,) for name in GROUPS))]
    crossed = results.statistics("shape", "type", "preload") if 1 < len(study.preloads) <= _MOST_PRELOAD_COLUMNS else []
    return (
        page_environment()
        .get_template("study.html")
        .render(
            study=study,
            results=results,
            angles=[f"{angle / deg:.4g}°" for angle in study.angles],
            gaps=["concentric" if gap is None else f"{gap / mm:.4g} mm" for gap in study.gaps],
            tables={code: _tables(code, by_one) for code in study.codes[1:]},
            crossed={code: _crossed(code, crossed) for code in study.codes[1:]},
            shell_note=_shell_note(results) if SHELL in study.codes else "",
            in_words=_in_words,
            plots=[(plot.caption, base64.b64encode(plot.png).decode()) for plot in plots],
        )
    )


def _shell_note(results: StudyResults) -> str:
    failures = int((results.codes[SHELL].mode == NO_RESULT).sum())
    unsolved = f" The solver gave no result for {failures:,} of these joints." if failures else ""
    return f"{PROVISIONAL}. A model takes only T, Y, X and gap K or N joints.{unsolved}"


def _tables(code: str, groupings: list[list[Statistics]]) -> list[list[Statistics]]:
    """A grouping into one group would only repeat the whole."""
    whole, *parts = ([row for row in rows if row.code == code] for rows in groupings)
    return [whole, *(rows for rows in parts if len(rows) > 1)] if whole else []


def _crossed(code: str, rows: list[Statistics]) -> dict[str, dict[float, Statistics]]:
    table: dict[str, dict[float, Statistics]] = {}
    for row in rows:
        if row.code == code:
            table.setdefault(f"{row.group['type']}, {row.group['shape']} chord", {})[row.group["preload"]] = row
    return table


def _in_words(group: dict[str, Any]) -> str:
    words = (_WORDS.get(name, "{}").format(value / deg if name == "angle" else value) for name, value in group.items())
    return ", ".join(words).replace(" -", " −") or "all joints"
