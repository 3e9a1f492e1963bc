"""A file's lines, in m and from the chosen layers."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from kingpost.errors import InputError
from kingpost.formats.cad.contents import SEPARATOR, Contents
from kingpost.formats.cad.dxf import read_dxf
from kingpost.formats.cad.rhino import read_3dm
from kingpost.formats.places import in_file, shown
from kingpost.formats.quantities import unit_size
from kingpost.formats.text import read_bytes
from kingpost.formats.values import group_key, unknown
from kingpost.forms.lines import DrawnLines, Line, Repair

_READERS = {".dxf": read_dxf, ".3dm": read_3dm}
# The median line, in m. Many programs write their template's unit, whatever the drawing is in.
_USUAL_LINE = (0.1, 25)


def read_lines(
    path: str | os.PathLike[str], units: str | None = None, *, layers: Iterable[str] | None = None
) -> DrawnLines:
    """The straight lines of a .dxf or .3dm file, in m, for `model_from_lines`.

    Each line's group is its layer's name, in lower case and with spaces for underscores. Whatever is left out,
    such as arcs and hidden layers, is listed in the result's `repairs`.

    Args:
        path: The file.
        units: Such as "mm" or "ft". Needed if the file states none, and otherwise overrides the file's.
        layers: Those to take, hidden or not, with their sublayers. Left out, all that are visible.

    Raises:
        InputError: If the file cannot be read, has no lines, or its units are missing or implausible.
    """
    with in_file(path):
        reader = _READERS.get(Path(path).suffix.lower())
        if reader is None:
            raise InputError("Lines are read from .dxf and .3dm files: save the drawing as one of those")
        contents = reader(read_bytes(Path(path)))
        lines, notes = chosen_lines(contents, layers)
        ends = np.array([line[:2] for line in lines], dtype=float)
        size, how = _unit(contents.unit, units, ends)
    # Rounded, so that 2300 mm is 2.3 m to the last digit.
    scaled = (ends * size).round(12).tolist()
    return DrawnLines(
        tuple(Line(tuple(start), tuple(end), line.group) for (start, end), line in zip(scaled, lines)),
        (Repair("units", None, f"{len(lines)} lines were read from {Path(path).name}, {how}."), *notes),
    )


def chosen_lines(contents: Contents, layers: Iterable[str] | None) -> tuple[list[Line], list[Repair]]:
    """The lines of those layers, or of all that are visible, in groups named after them; and what is left out."""
    counts = Counter(line.group for line in contents.lines)
    taken = _taken(contents, [layers] if isinstance(layers, str) else layers)
    left_out = list(_left_out(contents, counts, taken, by_choice=layers is not None))
    lines = [line for line in contents.lines if line.group in taken]
    if not lines:
        raise InputError(" ".join(["There are no straight lines to read.", *left_out[:3]]))
    if not (np.abs(np.array([line[:2] for line in lines], dtype=float)) < 1e15).all():
        raise InputError("A line has a coordinate that is not a finite number: remove that line")
    groups = groups_of_layers({line.group for line in lines})
    notes = [Repair("file", None, text) for text in contents.notes]
    notes += [Repair("ignored", None, text) for text in left_out]
    return [line._replace(group=groups[line.group]) for line in lines], notes


def _taken(contents: Contents, wanted: Iterable[str] | None) -> set[str]:
    layers = {line.group for line in contents.lines} | {layer for layer, _ in contents.skipped}
    if wanted is None:
        return layers - contents.hidden
    taken = set()
    for typed in wanted:
        name = f"{SEPARATOR}{group_key(typed)}{SEPARATOR}"
        paths = {layer: f"{SEPARATOR}{group_key(layer)}{SEPARATOR}" for layer in layers}
        found = {layer for layer, path in paths.items() if name in path}
        if not found:
            raise unknown("layer", typed, sorted(layers))
        taken |= {layer for layer in found if layer not in contents.hidden or paths[layer].endswith(name)}
    return taken


def _left_out(contents: Contents, counts: Counter[str], taken: set[str], by_choice: bool) -> Iterator[str]:
    for layer in sorted({layer for layer, _ in contents.skipped} & taken):
        things = [f"{what} ({count})" for (on, what), count in sorted(contents.skipped.items()) if on == layer]
        where = f" of the layer {shown(layer)}" if layer else ""
        yield f"Left out{where}: {', '.join(things)}."
    if others := sorted({*counts, *(layer for layer, _ in contents.skipped)} - taken):
        listed = ", ".join(f"{shown(layer)} (lines: {counts[layer]})" for layer in others)
        yield f"Layers left out because they are {'not chosen' if by_choice else 'hidden'}: {listed}."


def _unit(stated: str | None, given: str | None, ends: np.ndarray) -> tuple[float, str]:
    """Its size in m, and the words for it."""
    unit = given or stated
    if unit is None:
        extent = np.ptp(ends.reshape(-1, 3), axis=0).max()
        raise InputError(f'The file states no known unit, and is {extent:g} across: give one, as in units = "mm"')
    size = unit_size(unit)
    if given is not None:
        overridden = stated is not None and unit_size(stated) != size
        return size, f"in {given} as given" + (f", although the file states {stated}" if overridden else "")
    lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) * size
    usual = float(np.median(lengths[lengths > 0])) if lengths.any() else 0.0
    if not _USUAL_LINE[0] <= usual <= _USUAL_LINE[1]:
        raise InputError(
            f"The file states {stated}, which makes a typical line {usual:.4g} m long: is that the unit it was "
            f'drawn in? Give the right one, or confirm it with units = "{stated}"'
        )
    return size, f"in {'inches' if stated == 'in' else stated} as the file states"


def groups_of_layers(layers: set[str]) -> dict[str, str]:
    """A nested layer goes by its own name, unless another has the same."""
    short = {group_key(layer): group_key(layer.rpartition(SEPARATOR)[2]) for layer in layers}
    counts = Counter(short.values())
    names = {path: name if counts[name] == 1 else path for path, name in short.items()}
    return {layer: names[group_key(layer)] for layer in layers}
