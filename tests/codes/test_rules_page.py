"""docs/rules.md must list every rule of every code."""

import importlib
import inspect
import pkgutil
from pathlib import Path

import kingpost.codes

PAGE = (Path(__file__).parents[2] / "docs" / "rules.md").read_text(encoding="utf-8")


def labels():
    for found in pkgutil.walk_packages(kingpost.codes.__path__, "kingpost.codes."):
        for function in vars(importlib.import_module(found.name)).values():
            if inspect.isfunction(function) and (label := inspect.getclosurevars(function).nonlocals.get("label")):
                yield label


def test_every_clause_has_a_row_that_agrees_on_whether_it_is_provisional():
    rows = [[cell.strip() for cell in line.split("|")] for line in PAGE.splitlines() if line.count("|") > 4]
    cited = [label for label in labels() if label.clause]
    assert len(cited) > 200

    def listed(label):
        return any(label.clause in row[2] and (row[4] == "yes" or not label.provisional) for row in rows)

    assert {(label.standard, label.clause) for label in cited if not listed(label)} == set()
