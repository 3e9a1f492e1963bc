"""result.json: an analysis or a design, in engineers' units."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from kingpost.design import Analysis, Design
from kingpost.design.analysis import masses_of
from kingpost.design.costs.quantities import Amounts
from kingpost.design.diagrams import apex_movement
from kingpost.design.optimising import Optimum
from kingpost.design.shell.results import ShellCheck
from kingpost.detailing.steelwork import Steelwork, require_made_from
from kingpost.errors import InputError
from kingpost.files import write_atomically
from kingpost.formats.result_records import (
    Table,
    connection_table,
    finite,
    joint_table,
    member_table,
    movement_table,
    steelwork_table,
    storey_table,
)
from kingpost.formats.search import search_summary
from kingpost.formats.shell_output import shell_table
from kingpost.forms.lines import Repair
from kingpost.memory import collection_paused
from kingpost.report.shell_words import checks_of_design, problems_of
from kingpost.units import deg, kN, kNm, mm

FORMAT = 1

_FORCES = {"N_kN": kN, "Vy_kN": kN, "Vz_kN": kN, "T_kNm": kNm, "My_kNm": kNm, "Mz_kNm": kNm}
_MOST_STATIONS = 101


def write_result(
    result: Analysis | Design | Optimum,
    path: str | os.PathLike[str],
    *,
    stations: int = 0,
    modes: int = 0,
    repairs: Sequence[Repair] = (),
    steelwork: Steelwork | None = None,
    shell: Iterable[ShellCheck] = (),
) -> None:
    """Write the result of `analyse`, `check`, `size` or `optimise` as JSON. A value that could not be computed is null.

    Args:
        stations: Also write forces and displacements at this many even places along each member.
        modes: Also write this many buckling modes of each ultimate combination.
        repairs: Also list what was done to the drawing.
        steelwork: Also write the masses, shipping pieces and splices that `detail` made of this design.
        shell: Also write what `check_shell_joints` found for this design. If one fails, `passed` is false.
    """
    if stations and not 2 <= stations <= _MOST_STATIONS:
        raise InputError(f"stations must be from 2 to {_MOST_STATIONS}, not {stations}")
    search = {"optimisation": search_summary(result)} if isinstance(result, Optimum) else {}
    result = result.design if isinstance(result, Optimum) else result
    require_made_from(result, steelwork)
    shell = checks_of_design(result, shell)
    analysis = result.analysis if isinstance(result, Design) else result
    with collection_paused():
        data = {**search, **_analysis(analysis)}
        if stations:
            _add_diagrams(data["members"], analysis, stations)
        if modes:
            data["buckling"] = _buckling(analysis, modes)
        if repairs:
            data["repairs"] = [{"kind": each.kind, "place": each.place, "text": each.text} for each in repairs]
        if steelwork:
            data["steelwork"] = steelwork_table(steelwork)
        write_atomically(path, dumps(_design(result, data, shell) if isinstance(result, Design) else data))


def dumps(data: Table) -> str:
    """One line for each node, member or joint, so that a large file stays quick to write and to search."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode

    def entry(key: str, value: Any) -> str:
        if isinstance(value, dict) and value:
            rows = ",\n".join(f"    {encode(name)}: {encode(row)}" for name, row in value.items())
            return f"  {encode(key)}: {{\n{rows}\n  }}"
        return f"  {encode(key)}: {encode(value)}"

    return "{\n" + ",\n".join(entry(key, value) for key, value in data.items()) + "\n}\n"


def _analysis(analysis: Analysis) -> Table:
    model, response = analysis.model, analysis._response

    def by_combination(values: np.ndarray, unit: float) -> list[Table]:
        return [dict(zip(analysis.combinations, row)) for row in _listed(np.moveaxis(values, -1, 1), unit)]

    moved, held = response.displacements[0], response.reactions[0]
    nodes = {name: {"displacement_mm": each} for name, each in zip(model.nodes, by_combination(moved[:, :3], mm))}
    if moved[:, 3:].any():
        for node, each in zip(nodes.values(), by_combination(moved[:, 3:], deg)):
            node["rotation_deg"] = each
    supported = list(dict.fromkeys([*model.supports, *model.springs]))
    held = held[[model.node_numbers[name] for name in supported]]
    for name, force, moment in zip(supported, by_combination(held[:, :3], kN), by_combination(held[:, 3:], kNm)):
        nodes[name].update(reaction_kN=force, reaction_kNm=moment)

    members = {
        member.name: {
            "group": member.group,
            "section": member.section and member.section.name,
            "material": member.material.name,
            "mass_kg": mass,
            "axial_kN": axial,
            "envelope": envelope,
        }
        for member, mass, axial, envelope in zip(
            model.members, masses_of(response).tolist(), by_combination(analysis._axial, kN), _envelopes(analysis)
        )
    }
    return {
        "format": FORMAT,
        "name": model.name,
        "mass_kg": analysis.mass,
        "combinations": {combination.name: dict(combination.factors) for combination in model.load_combinations},
        "nodes": nodes,
        "members": members,
    }


def _envelopes(analysis: Analysis) -> list[Table]:
    """The axial force, and whatever else any member has."""
    least, greatest, sag = analysis._envelopes
    ranges = zip(_FORCES.items(), np.stack([least, greatest], axis=-1))
    columns = {key: _listed(values, unit) for (key, unit), values in ranges if values.any() or key == "N_kN"}
    if sag.any():
        columns["sag_mm"] = _listed(sag, mm)
    return [dict(zip(columns, row)) for row in zip(*columns.values())]


def _add_diagrams(members: Table, analysis: Analysis, stations: int) -> None:
    positions = np.linspace(0, 1, stations).tolist()
    forces, moved = (
        np.stack([of(at) for at in positions], axis=-1) for of in (analysis._forces_at, analysis._moved_at)
    )
    columns = {key: _listed(values, unit) for (key, unit), values in zip(_FORCES.items(), forces)}
    columns["displacement_mm"] = _listed(np.moveaxis(moved, 0, -1), mm)
    for member, *by_combination in zip(members.values(), *columns.values()):
        member["diagrams"] = {
            name: dict(zip(columns, row)) for name, *row in zip(analysis.combinations, *by_combination)
        }


def _buckling(analysis: Analysis, modes: int) -> Table:
    ultimate = (each.name for each in analysis.model.load_combinations if each.ultimate)
    return {name: [mode._asdict() for mode in analysis.buckling(name, modes)] for name in ultimate}


def _listed(values: np.ndarray, unit: float) -> list[Any]:
    values = values / unit + 0.0  # adding zero turns -0.0 into 0.0
    known = np.isfinite(values)
    return (values if known.all() else np.where(known, values.astype(object), np.array(None))).tolist()


def _design(design: Design, data: Table, shell: Sequence[ShellCheck]) -> Table:
    checks = checks_of(design)
    members = {name: {**checks["members"][name], **forces} for name, forces in data["members"].items()}
    head = {"format": FORMAT, "name": design.model.name, **summary_of(design), **_amounts(design)}
    for check in shell:
        checks["joints"][check.name].setdefault("shell", []).append(shell_table(check))
    if problems := problems_of(shell):
        head.update(passed=False, problems=[*design.problems, *problems])
    return {**head, **data, **checks, "members": members}


def _amounts(design: Design) -> Table:
    def parts(amounts: Amounts) -> Table:
        return {name: finite(value) for name, value in amounts._asdict().items()}

    quantities, criteria = design.quantities, design.criteria
    return {
        "objective": criteria.objective,
        "practical_limits": [{**each._asdict(), "passed": each.passed} for each in design.practical_limits],
        "quantities": {
            "cuts": quantities.cuts,
            "profiled_cuts": quantities.profiled_cuts,
            "weld_volume_mm3": finite(quantities.weld_volume, mm**3),
            "painted_area_m2": finite(quantities.painted_area),
            "distinct_sections": quantities.distinct_sections,
        },
        "cost": design.cost and {"currency": criteria.rates.currency, **parts(design.cost)},
        "carbon_kgCO2e": parts(design.carbon),
    }


def checks_of(design: Design) -> Table:
    connections = {name: connection_table(each) for name, each in design.connections.items()}
    return {
        "members": {name: member_table(member) for name, member in design.members.items()},
        "joints": {name: joint_table(joint) for name, joint in design.joints.items()},
        **({"connections": connections} if design.model.framing or design.model.portal else {}),
    }


def summary_of(design: Design) -> Table:
    return {
        "code": design.criteria.code,
        "passed": design.passed,
        "mass_kg": design.mass,
        **(_frame(design) if design.model.framing else {}),
        **(_portal(design) if design.model.portal else {}),
        "max_utilisation": finite(design.max_utilisation),
        "problems": design.problems,
        "search": design.search or None,
        "sections": {group: section.name for group, section in design.sized.items()},
        "deflection": movement_table(design.deflection),
        "assumptions": design.assumptions,
    }


def _portal(design: Design) -> Table:
    movements = {"sway": design.sway, "apex": apex_movement(design)}
    return {
        "kg_per_m2": design.unit_mass,
        "connection_mass_kg": finite(design.connection_mass),
        **{key: movement_table(each) for key, each in movements.items() if each},
    }


def _frame(design: Design) -> Table:
    storeys = [storey_table(number, storey) for number, storey in enumerate(design.storeys, start=1)]
    return {"connection_mass_kg": finite(design.connection_mass), "storeys": storeys}
