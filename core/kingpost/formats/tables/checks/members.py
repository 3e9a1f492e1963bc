"""A table of members."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from kingpost.codes.member import LoadedMember
from kingpost.design.criteria import Criteria
from kingpost.design.single.members import MemberChecks, bent_by
from kingpost.formats.quantities import Measure
from kingpost.formats.tables.checks import inputs
from kingpost.formats.tables.checks.cold_formed import refuse_unmarked_tubes
from kingpost.formats.tables.checks.inputs import FORCE, MOMENT, NUMBER, plausible
from kingpost.formats.tables.checks.results import Results, differ, places, weakened
from kingpost.formats.tables.checks.running import Kind
from kingpost.formats.tables.checks.strays import Stray
from kingpost.formats.tables.columns import Column
from kingpost.formats.tables.table import Table
from kingpost.rules import Floats
from kingpost.rules.arrays import map_arrays
from kingpost.rules.quantities import KILONEWTONS
from kingpost.sections.arrays import Properties

_LENGTH = Measure("a length", ("m", "mm", "ft", "in"))
_SHORTEST, _LONGEST = 0.001, 100
_ACTIONS = {"N": FORCE, "My": MOMENT, "Mz": MOMENT, "Vy": FORCE, "Vz": FORCE, "Mt": MOMENT}
_COLUMNS = (
    *inputs.SHARED,
    Column("section", aliases=("profile", "cross-section"), required=True),
    Column("length", _LENGTH, ("L", "Lcr", "buckling length")),
    Column("length_y", _LENGTH, ("Ly", "Lcr_y")),
    Column("length_z", _LENGTH, ("Lz", "Lcr_z")),
    Column("length_lt", _LENGTH, ("Lb", "L_LT")),
    *(Column(name, measure, (f"{name}_Ed",)) for name, measure in _ACTIONS.items()),
    *(Column(f"{name}_{axis}", NUMBER) for name in ("psi", "Cm") for axis in "yz"),
)
_STRAYS = (
    Stray(
        r"(?:k|beta|mu)(?:cr|k|factor|value|wert)?(?:[xyz]{1,2}|lt|ip|op|major|minor)?|length(?:x|ltb)"
        r"|(?:k?l(?:cr|c|e|eff|u|k|f|fl|p|0)?|sk)(?:[xyzt]|ltb?)?|.*(?:buckling|effective|unbraced)len.*"
        r"|.*(?:buckling|length|eff|effective|unbraced)(?:fact|coef|mult).*|(?:knick|kipp).*(?:lange|beiwert|faktor).*"
        r"|(?:l|coef|fact|beta).*(?:flambe|deversement|pandeo).*|vzperna?d.*|(?:souc|delka).*(?:vzper|klopen).*",
        "buckling lengths, with their factors applied, go in length, length_y, length_z and length_lt",
    ),
)


def _check(results: Results, criteria: Sequence[Criteria | None]) -> Iterator[int]:
    table = results.table
    sections = inputs.sections_in(table, "section")
    table.refuse(sections == "", "section", "Name a section, such as 'SHS 150x150x6.3'")
    refuse_unmarked_tubes(results, {"section": sections})
    steel = inputs.steel_in(table, criteria)
    members = _members(table, inputs.properties(sections, steel))
    results.loaded[:] = np.any([~np.isnan(table.numbers(name)) for name in _ACTIONS], axis=0)
    for settings, rows in inputs.batches(table, criteria):
        _check_batch(results, rows, _taken(members, rows), settings, steel.assumed_fu[rows])
        yield len(rows)


def _taken(members: LoadedMember, rows: np.ndarray) -> LoadedMember:
    return map_arrays(lambda values: values[rows], members)


def _members(table: Table, sections: Properties) -> LoadedMember:
    N, My, Mz, Vy, Vz, Mt = (np.nan_to_num(table.numbers(name)) for name in _ACTIONS)
    length, *own = (plausible(table, name, _SHORTEST, _LONGEST, "m") for name in ("length", "length_y", "length_z"))
    about_y, about_z = (np.where(np.isnan(each), length, each) for each in own)
    # Zero stands for a flange that is held all along.
    lateral = np.maximum(plausible(table, "length_lt", 0, _LONGEST, "m"), _SHORTEST)
    lateral = np.where(np.isnan(lateral), np.fmax(length, about_z), lateral)
    needed = (N < 0) | (My != 0) | (Mz != 0)
    table.refuse(needed & np.isnan(about_y + about_z), "length", "Give the buckling length")
    # A code takes the diagram about y for that between lateral restraints if it knows the diagram about z too.
    between_restraints = ~np.isnan(table.numbers("psi_y")) & (lateral == about_y)
    z = bent_by(Mz, np.where(Mz == 0, np.where(between_restraints, 1, np.nan), _end_ratio(table, "z")), Vy, about_z)
    y = bent_by(My, _end_ratio(table, "y"), Vz, about_y, curved=z.restrained_at_ends & ~between_restraints)
    return LoadedMember(sections, np.maximum(N, 0), np.maximum(-N, 0), np.abs(Mt), y, z, lateral)


def _end_ratio(table: Table, axis: str) -> Floats:
    """A given C_m stands for the linear diagram that has it."""
    psi, factor = plausible(table, f"psi_{axis}", -1, 1), plausible(table, f"Cm_{axis}", 0.4, 1)
    table.refuse(~np.isnan(psi + factor), f"Cm_{axis}", f"Give psi_{axis} or Cm_{axis}, not both")
    return np.where(np.isnan(psi), (factor - 0.6) / 0.4, psi)


def _check_batch(
    results: Results, rows: np.ndarray, members: LoadedMember, criteria: Criteria, assumed_fu: Floats
) -> None:
    checks, loaded = MemberChecks(members, criteria), results.loaded[rows]
    results.utilisation[rows] = np.where(loaded, checks.utilisation, np.nan)
    results.mode[rows] = np.where(loaded, checks.mode, "")
    results.valid[rows] = checks.valid
    results.note_each(rows[~checks.valid], map(checks.reasons, places(~checks.valid)), "Not covered: ")

    has_length = ~np.isnan(members.y.buckling_length + members.z.buckling_length)
    found, remarks = [checks.utilisation], list(checks.remarks)
    for name, compressed, wanted in (("Nt_Rd", False, np.True_), ("Nb_Rd", True, has_length)):
        resistance, probed = checks.under_axial_force(compressed)
        results.quantities[name][rows] = np.where(wanted, resistance, np.nan)
        beyond = wanted & checks.valid & ~probed.valid
        results.note_each(rows[beyond], map(probed.reasons, places(beyond)), f"{name} is not covered: ")
        results.note(rows[probed.too_slender], f"{name} cannot be used: the member is too slender for this code.")
        results.valid[rows[(beyond | probed.too_slender) & ~loaded]] = False
        found.append(resistance)
        remarks += [each._replace(applies=each.applies & wanted) for each in probed.remarks if each.provisional]
    for remark in remarks:
        results.note(rows[remark.applies], f"Provisional: {remark.text}" if remark.provisional else remark.text)
        results.provisional[rows] |= remark.applies & remark.provisional

    if not np.isnan(assumed_fu).all():
        weaker = MemberChecks(members._replace(section=weakened(members.section)), criteria)
        changed = differ(found, [weaker.utilisation, weaker.under_axial_force(compressed=False)[0]])
        results.note_assumed_fu(rows[changed], assumed_fu[changed])


MEMBERS = Kind(
    "members",
    _COLUMNS,
    "N (tension positive), My (about the axis across the depth), Mz, Vy, Vz and Mt (torsion)",
    ("N",),
    "My",
    _STRAYS,
    {"Nt_Rd": KILONEWTONS, "Nb_Rd": KILONEWTONS},
    _check,
)
