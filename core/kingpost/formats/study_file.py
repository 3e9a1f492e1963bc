"""Read a joint study from TOML or JSON."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, get_args

from kingpost.design.study import Study
from kingpost.design.study.scope import BRACE_FORCES
from kingpost.errors import InputError
from kingpost.formats import values
from kingpost.formats.named_files import drawing_path, is_size_list
from kingpost.formats.places import at, each_placed, in_file, shown
from kingpost.formats.size_list import read_sizes
from kingpost.formats.structuring import rekeyed, require_known_format
from kingpost.formats.syntax import parse
from kingpost.formats.text import read_text
from kingpost.formats.values import OneOf, folded, matching, read_name

Reader = Callable[[Any], Any]

CONCENTRIC = "concentric"

_angle, _number, _small_length, _switch = (
    get_args(kind)[1] for kind in (values.Angle, values.Number, values.SmallLength, values.Switch)
)


class StudyFile(NamedTuple):
    study: Study
    sources: tuple[Path, ...]  # every file that was read, so that none is written over


def read_study(path: str | os.PathLike[str]) -> Study:
    """Read a joint study. A table of sizes that it names is looked for beside it.

    Raises:
        InputError: One line with the file, the place of the fault, its cause and the mend.
    """
    return read_study_file(path).study


def read_study_file(path: str | os.PathLike[str]) -> StudyFile:
    with in_file(path):
        data = parse(read_text(path))
        require_known_format(data)
        if not any(folded(key) == "chords" for key in data) and any(isinstance(v, dict) for v in data.values()):
            raise InputError("This is not a joint study, which has no [headers] and starts with chords = ['CHS']")
        given, sources = {"name": Path(path).stem}, [Path(path)]
        for key, value in rekeyed(data, lambda key: matching("key", key, ("format", *_KEYS))).items():
            if key != "format":
                with at(key):
                    found = _KEYS[key](value)
                    given[key] = _with_tables(found, sources) if key in ("chords", "braces") else found
        if "chords" not in given:
            raise InputError("The key 'chords' is missing: add it, as in chords = ['CHS']")
        return StudyFile(Study(**given), tuple(sources))  # type: ignore[arg-type]


def _with_tables(names: list[str], sources: list[Path]) -> Any:
    """The names, with each table's sections in its place."""
    found: list[Any] = []
    for name in dict.fromkeys(names):
        if is_size_list(name):
            sources.append(drawing_path(sources[0].parent, name))
            found += read_sizes(sources[-1])
        else:
            found.append(name)
    return found


def _listed(read: Reader) -> Reader:
    return lambda value: each_placed(read, enumerate(value)) if isinstance(value, list) else [read(value)]


def _gap(value: Any) -> float | None:
    if isinstance(value, str) and not any(letter.isdigit() for letter in value):
        if folded(value) != CONCENTRIC:
            raise InputError(f"Expected a gap in mm or {CONCENTRIC!r}, not {shown(value)}")
        return None
    return _small_length(value)


def _preload(value: Any) -> float:
    if isinstance(value, str) and value.rstrip().endswith("%"):
        return _number(value.rstrip()[:-1]) / 100
    return _number(value)


_KEYS: dict[str, Reader] = {
    "name": read_name,
    **dict.fromkeys(("chords", "braces", "types", "grades", "codes"), _listed(read_name)),
    "angles": _listed(_angle),
    "gaps": _listed(_gap),
    "preloads": _listed(_preload),
    **dict.fromkeys(("characteristic", "overlaps", "stronger_than_brace"), _switch),
    "brace_force": OneOf(BRACE_FORCES),
}
