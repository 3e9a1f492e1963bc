"""Numbers and formulas as an engineer writes them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from fractions import Fraction

from markupsafe import Markup, escape

from kingpost.design.verdicts import show_utilisation
from kingpost.rules import format_number
from kingpost.rules.quantities import Unit
from kingpost.units import inch

NOTHING = "–"

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "epsilon": "ε",
    "eta": "η",
    "theta": "θ",
    "kappa": "κ",
    "lambda": "λ",
    "mu": "μ",
    "nu": "ν",
    "xi": "ξ",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "phi": "φ",
    "Phi": "Φ",
    "chi": "χ",
    "psi": "ψ",
    "omega": "ω",
    "Omega": "Ω",
}
_SYMBOL = re.compile(r"(?<![\w&#])([A-Za-z]+)(?:_([A-Za-z0-9]+(?:[,_][A-Za-z0-9]+)*))?")
_POWER = re.compile(r"\^\{([^{}]*)\}")
_POWER_OF_TEN = re.compile(r"(?<=\d)e([-+]?\d+)")
_ROUNDING_NOISE = re.compile(r"-?[\d.]+e-\d{2,}")  # what a solver leaves of a zero
_MINUS = re.compile(r"(?<!kip)-")
_BEFORE_UNIT = re.compile(r"(?<=[\d}]) (?=[A-Za-z])")


def fixed(value: float, unit: float | Unit = 1.0, decimals: int = 1) -> str:
    """`decimals` are those of the SI unit."""
    if not math.isfinite(value):
        return NOTHING
    if isinstance(unit, Unit):
        return fixed(value, unit.shown.size, max(decimals + unit.shown.more_decimals, 0))
    return f"{round(value / unit, decimals) + 0.0:.{decimals}f}".replace("-", "−")  # adding zero mends "-0.0"


def significant(value: float, unit: float | Unit = 1.0) -> Markup:
    size = unit.shown.size if isinstance(unit, Unit) else unit
    return numbers(format_number(value / size)) if math.isfinite(value) else Markup(NOTHING)


def at_least(value: float, unit: Unit, decimals: int = 1) -> str:
    """Rounded up, for a size that must be provided."""
    step = unit.shown.size / 10 ** (decimals + unit.shown.more_decimals)
    return fixed(math.ceil(value / step - 1e-6) * step, unit, decimals)


def sixteenths(length: float) -> str:
    """In inches as a fraction, rounded up."""
    whole, part = divmod(Fraction(math.ceil(length / inch * 16 - 1e-6), 16), 1)
    return " ".join(str(each) for each in (whole, part) if each)


def utilisation(value: float) -> str:
    return "unknown" if math.isnan(value) else "∞" if math.isinf(value) else show_utilisation(value)


def numbers(text: str) -> Markup:
    """Typeset values with their units, such as a step's substituted formula."""
    text = _ROUNDING_NOISE.sub("0", text.replace("−", "-"))
    text = _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", _POWER_OF_TEN.sub(r"×10^{\1}", text))
    text = re.sub(r"\binf\b", "∞", re.sub(r"\bnan\b", "unknown", text))
    return _with_powers(str(escape(_MINUS.sub("−", text))))


def symbols(text: str, defined: Iterable[str] = (), european: bool = True) -> Markup:
    """Typeset a formula. An argument's name cannot hold a comma, so `N_bRd` is spelt as a `defined` `N_b,Rd`."""
    spellings = {symbol.replace(",", ""): symbol.partition("_")[2] for symbol in defined}

    def typeset(found: re.Match[str]) -> str:
        name, subscript = found[1], spellings.get(found[0], found[2])
        letter = _GREEK.get(name, name)
        # The Eurocodes put a bar on a relative slenderness, but not on the overlap.
        barred = ' class="bar"' if european and name == "lambda" and subscript != "ov" else ""
        base = f"<i{barred}>{letter}</i>" if len(letter) == 1 else letter
        parts = (_GREEK.get(part, part) for part in re.split("[,_]", subscript or ""))
        return f"{base}<sub>{','.join(parts)}</sub>" if subscript else base

    return _with_powers(_SYMBOL.sub(typeset, str(escape(text))))


def _with_powers(html: str) -> Markup:
    while _POWER.search(html):
        html = _POWER.sub(r"<sup>\1</sup>", html)
    return Markup(html)
