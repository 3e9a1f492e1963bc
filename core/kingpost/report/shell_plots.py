"""The two pictures of a shell check, as PNG."""

from __future__ import annotations

import io
import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kingpost.design.shell.results import ShellCheck
from kingpost.legible import legible
from kingpost.report.figures.canvas import INK, plain_style
from kingpost.report.shell_strain import draw_strain
from kingpost.report.shell_surface import AT_LIMIT, surface_of
from kingpost.report.shell_words import marked, title_of
from kingpost.rules.quantities import KILONEWTONS, MILLIMETRES
from kingpost.rules.wording import system_shown
from kingpost.shell.limits import INDENTATION, INDENTATION_LIMIT, PEAK, STRAIN, Curve

_SIZE, _DOTS_PER_INCH = (4.8, 3.7), 200
_CODE_LINES = (("#0072b2", "-"), ("#d55e00", "--"), ("#009e73", "-."))
_MARKERS = {PEAK: "^", STRAIN: "o", INDENTATION: "s"}


class Picture(NamedTuple):
    name: str
    caption: str
    png: bytes


# The report and the joint's own page show the same ones.
_drawn: WeakKeyDictionary[ShellCheck, dict[str, list[Picture]]] = WeakKeyDictionary()


def pictures_of(check: ShellCheck) -> list[Picture]:
    """None without a result."""
    by_units = _drawn.setdefault(check, {})
    if system_shown() not in by_units:
        with plain_style():
            by_units[system_shown()] = _pictures(check)
    return by_units[system_shown()]


def _pictures(check: ShellCheck) -> list[Picture]:
    surface = surface_of(check)
    if surface is None:
        return []
    curve, strain = (Figure(figsize=_SIZE, layout="constrained") for _ in range(2))
    _draw_curve(curve, check)
    draw_strain(strain, surface)
    return [
        _picture(curve, check, "curve", "Load against indentation"),
        _picture(strain, check, "strain", "Plastic strain at the resistance"),
    ]


def _draw_curve(figure: Figure, check: ShellCheck) -> None:
    solved, axes, limit = check._solved, figure.add_subplot(), INDENTATION_LIMIT * check._chord_width
    # Braces that carry only moments have no force to show.
    scale = check._leading_force / KILONEWTONS.shown.size or 1.0
    dents, loads = solved.indentations / MILLIMETRES.shown.size, solved.factors * scale
    axes.plot(dents, loads, ".-", color=INK, lw=1.3, ms=3, label="shell model")
    axes.axvline(limit / MILLIMETRES.shown.size, color="#555d66", lw=0.8, ls=":", label="3 % of the chord's width")
    places = Curve(solved.factors, solved.strains / solved.strain_limit, solved.indentations / limit).places()
    for name, place in places.items():
        x, y = (np.interp(place, np.arange(len(loads)), each) for each in (dents, loads))
        words = f"{100 * solved.strain_limit:g} % {name}" if name == STRAIN else name
        value = KILONEWTONS.show(y * KILONEWTONS.shown.size) if check._leading_force else f"{y:.3g}"
        label, fill = f"{words}: {value}{', governs' * (name == check.limit)}", AT_LIMIT
        axes.plot(x, y, _MARKERS[name], mec=INK, mfc=fill if name == check.limit else "white", ms=6, label=label)
    if check._leading_force:
        _draw_codes(axes, check)
        axes.set_ylabel(_plain(f"Force in {check.braces[check._leading]} [{KILONEWTONS}]"))
    else:
        axes.set_ylabel("Factor on the braces' moments")
    axes.set(xlabel=f"Indentation [{MILLIMETRES}]", xlim=(0, None), ylim=(0, None))
    axes.grid(color="#e6e8ea", lw=0.5)
    figure.legend(loc="outside lower center", ncols=2, frameon=False, fontsize=6.5, columnspacing=1, handlelength=1.8)


def _draw_codes(axes: Axes, check: ShellCheck) -> None:
    for (code, value), (colour, dashes) in zip(check.codes.items(), _CODE_LINES):
        if math.isfinite(force := value.resistance[check._leading]):
            label = f"{code}: {marked(KILONEWTONS.show(force), value)}"
            axes.axhline(force / KILONEWTONS.shown.size, color=colour, ls=dashes, lw=0.9, label=label)


def _plain(text: str) -> str:
    """A name is never a formula."""
    return legible(text if len(text) < 70 else f"{text[:67]}...").replace("$", r"\$")


def _picture(figure: Figure, check: ShellCheck, name: str, caption: str) -> Picture:
    marks = "provisional, NOT COVERED" if check.not_covered else "provisional"
    figure.suptitle(f"{_plain(title_of(check))}\n{caption} ({marks})", size=8.5, weight="bold")
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=_DOTS_PER_INCH, metadata={"Software": None})
    return Picture(name, caption, file.getvalue())
