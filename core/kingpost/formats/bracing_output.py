"""A comparison of bracing schemes as JSON, as tables, and as a page."""

from __future__ import annotations

import math
import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from kingpost.design import Design
from kingpost.design.bracing import SchemeComparison
from kingpost.design.bracing.measures import COST, masses_of, provisional_rules
from kingpost.design.bracing.results import Cell, Outcome, Ranking, worst_storey
from kingpost.design.costs.quantities import Amounts
from kingpost.files import Change, change_files, together, write_atomically
from kingpost.formats.own_folder import keeping_users_files
from kingpost.formats.result import FORMAT, Table, dumps
from kingpost.formats.tables import write_table
from kingpost.units import kN, mm

FILES = ("schemes.html", "schemes.json", "schemes.csv")
SWEEP_FILE = "sweep.csv"


def write_schemes(comparison: SchemeComparison, folder: str | os.PathLike[str]) -> list[Path]:
    """Write schemes.html, schemes.json and schemes.csv, and sweep.csv after a sweep, and give their paths.

    With no sweep, an earlier one's file is removed.

    Raises:
        InputError: If a file cannot be written.
    """
    from kingpost.report.bracing_page import render  # here, since Jinja2 and matplotlib are slow to import

    page, data, table = paths = [Path(folder) / name for name in FILES]
    with keeping_users_files(folder), together():
        write_atomically(page, render(comparison))
        write_atomically(data, dumps(_known(_data(comparison))))
        write_table(table, _columns([_row(comparison, each) for each in comparison.ranking.outcomes]))
        if comparison.sweep:
            paths.append(Path(folder) / SWEEP_FILE)
            write_table(paths[-1], _columns(list(_sweep_rows(comparison))))
        else:
            change_files([Change(Path(folder) / SWEEP_FILE, None)])
    return paths


def _data(comparison: SchemeComparison) -> Table:
    criteria, ranking = comparison.criteria, comparison.ranking
    schemes = {each.scheme: _standing(ranking, each) for each in ranking.outcomes}
    for each in ranking.outcomes:
        if design := comparison.designs.get(each.scheme):
            governs = comparison.governs.get(each.scheme, {})
            schemes[each.scheme].update(sections=each.sections, governs=governs, **_design(design))
    return {
        "format": FORMAT,
        "name": comparison.name,
        "code": criteria.code,
        "objective": criteria.objective,
        "currency": criteria.rates.currency,
        "index": criteria.rates.index,
        "stopped": comparison.stopped,
        "warnings": comparison.warnings,
        "winner": comparison.winner,
        "winner_by": comparison.winners,
        "schemes": schemes,
        "sweep": [_cell(cell) for cell in comparison.sweep],
    }


def _standing(ranking: Ranking, outcome: Outcome) -> Table:
    return {
        "rank": ranking.passing.index(outcome) + 1 if outcome.passed else None,
        "status": outcome.status,
        "reason": outcome.reason,
        "over_cheapest_percent": 100 * ranking.excess(outcome),
    }


def _design(design: Design) -> Table:
    assert design.cost
    return {
        "mass_kg": masses_of(design)._asdict(),
        "cost": design.cost._asdict(),
        "carbon_kgCO2e": design.carbon.total,
        "max_utilisation": design.max_utilisation,
        "provisional": bool(provisional_rules(design)),
        "problems": design.problems,
        "storeys": [
            {"drift_mm": each.drift / mm, "limit_mm": each.limit / mm, "compression_share": each.compression_share}
            for each in design.storeys
        ],
        "connections": {
            name: {"type": each.type, "bolting": each.bolting, "utilisation": each.utilisation, "mass_kg": each.mass}
            for name, each in design.connections.items()
        },
    }


def _cell(cell: Cell) -> Table:
    ranking, second = cell.ranking, cell.ranking.runner_up
    return {
        **_place(cell),
        "winner": ranking.winner(),
        "runner_up": second and second.scheme,
        "margin_percent": 100 * ranking.excess(second),
        "complete": ranking.complete,
    }


def _place(cell: Cell) -> Table:
    return {"bay_width_m": cell.bay_width, "total_wind_kN": cell.total_wind / kN}


def _row(comparison: SchemeComparison, outcome: Outcome) -> Table:
    row = {"scheme": outcome.scheme, **_standing(comparison.ranking, outcome)}
    reason = row.pop("reason")
    if design := comparison.designs.get(outcome.scheme):
        assert design.cost
        storey, bolting = worst_storey(design), Counter(each.bolting for each in design.connections.values())
        row.update(cost=design.cost.total, cost_unit=comparison.criteria.rates.currency)
        row.update({f"cost_{part}": getattr(design.cost, part) for part in Amounts._fields[1:]})
        row.update({f"{part}_mass_kg": mass for part, mass in masses_of(design)._asdict().items()})
        row.update(drift_mm=storey.drift / mm, drift_limit_mm=storey.limit / mm)
        row.update(compression_share=design.storeys[0].compression_share)
        row.update(governs="; ".join(comparison.governs.get(outcome.scheme, {}).values()))
        row.update(bolting="; ".join(filter(None, bolting)), provisional=bool(provisional_rules(design)))
        row.update({f"section of {group}": name for group, name in outcome.sections.items()})
    return {**row, "reason": reason}


def _sweep_rows(comparison: SchemeComparison) -> Iterator[Table]:
    for cell in comparison.sweep:
        for each in cell.ranking.outcomes:
            standing = _standing(cell.ranking, each)
            reason = standing.pop("reason")
            yield {
                **_place(cell),
                "scheme": each.scheme,
                "winner": each.scheme == cell.ranking.winner(),
                **standing,
                "cost": each.values.get(COST, math.nan),
                "cost_unit": comparison.criteria.rates.currency,
                "total_mass_kg": each.values.get("mass", math.nan),
                "braces": "; ".join(each.braces),
                "reason": reason,
            }


def _columns(rows: list[Table]) -> Table:
    columns: Table = {}
    for name in dict.fromkeys(name for row in rows for name in row):
        cells = [row.get(name) for row in rows]
        columns[name] = np.array(cells, dtype=float) if any(isinstance(cell, float) for cell in cells) else cells
    return columns


def _known(value: Any) -> Any:
    """JSON has no NaN."""
    if isinstance(value, dict):
        return {key: _known(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_known(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
