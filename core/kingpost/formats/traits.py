"""The keys that a member or its group may have, as fields of Member."""

from __future__ import annotations

from typing import Any

from kingpost.errors import InputError, require_plausible
from kingpost.formats.definitions import Definitions
from kingpost.formats.places import PlacedError, at
from kingpost.formats.schema import TraitsTable
from kingpost.model import PINNED, RIGID, End
from kingpost.model.member import ENDS

# In m. A longer one was most likely typed in mm.
_LONGEST_BUCKLING_LENGTH = 1000


def with_traits(inherited: dict[str, Any], table: TraitsTable, definitions: Definitions) -> dict[str, Any]:
    """The inherited fields, changed by whatever the table gives."""
    fields = dict(inherited)
    for key in ("section", "material"):
        if name := getattr(table, key):
            with at(key):
                fields[key] = getattr(definitions, key)(name)
    for span in table.buckling_length or ():
        require_plausible("buckling_length", span, 0.001, _LONGEST_BUCKLING_LENGTH, "m")
    for factor in table.buckling_factor or ():
        require_plausible("buckling_factor", factor, 0.1, 100)
    for key in ("role", "buckling_factor", "roll", "tension_only"):
        if getattr(table, key) is not None:
            fields[key] = getattr(table, key)
    if table.buckling_length:
        fields["buckling_span"] = table.buckling_length
    fields["ends"] = _ends(inherited.get("ends", (RIGID, RIGID)), table)
    if fields.get("tension_only") and any(end.ry or end.rz for end in fields["ends"]):
        raise InputError("A tension-only member is pinned at both ends: remove its ends or end_springs")
    return fields


def _ends(inherited: tuple[End, End], table: TraitsTable) -> tuple[End, ...]:
    if table.ends:
        inherited = ENDS[table.ends[0]], ENDS[table.ends[1]]
    elif table.tension_only:
        inherited = PINNED, PINNED
    ends = []
    for end, released, sprung in zip(inherited, table.releases or ((), ()), table.end_springs or ((), ())):
        for axis in sorted(dict(released).keys() & dict(sprung)):
            raise PlacedError(f"An end has both a release and a spring about {axis}: keep one", "end_springs")
        ends.append(end._replace(**dict(released + sprung)))
    return tuple(ends)
