"""Whether some words call a tube cold-formed or hot-finished."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from kingpost.formats.tables.remarks import words_of
from kingpost.sections import Section

COLD, HOT, IN_DOUBT = "cold", "hot", "in doubt"

_NOT_A_TUBE = r"(?! (?:steel )?(?:purlins?|girts?|rails?|sheet\w*|deck\w*|channels?|pfetten))"
_PHRASES = {
    COLD: re.compile(
        rf"\b(?:cold ?(?:form|roll|finish|drawn)\w*|kalt ?(?:ge|ver|hohl|profil)\w*)\b{_NOT_A_TUBE}"
        r"|\ba froid\b|\bza studena\b|\ben frio\b|en ?10219\b|\b(?:astm a ?500|a ?500 (?:gr\w*|[bc])|a1085)\b"
        r"|\b(?:hybox|strongbox)\b|\bcf ?[csr]hs|\b[csr]hs[\d x]*(?:cf|cold)\b"
    ),
    HOT: re.compile(
        r"\b(?:hot ?(?:form|roll|finish)|warm ?(?:ge|ver|hohl|profil))"
        r"|(?<!galvanise )(?<!galvanises )\ba chaud\b|\bza tepla\b|(?<!galvanizado )\ben caliente\b"
        r"|en ?10210\b|\b(?:astm a ?501|celsius)\b|\bhf ?[csr]hs|\b[csr]hs[\d x]*(?:hf|hot)\b"
    ),
}
_ALONE = {
    **dict.fromkeys(("cold", "cf", "kalt", "froid", "studena", "frio"), COLD),
    **dict.fromkeys(("hot", "hf", "warm", "chaud", "tepla", "caliente"), HOT),
}
# A part of each phrase for cold, which spares most cells of a long table the search.
_MAY_BE_COLD = re.compile(r"cold|cf|kalt|froid|studena|fr[ií]o|10219|a\W?500|a1085|box")
_STANDARDS = {"10219": COLD, "10210": HOT}
_NOT_TICKED = ("", "no", "n", "nein", "non", "ne", "false", "0", "none")
_HEDGE = re.compile(
    r"\b(?:not?|non|also|or|except|instead|nicht|keine?|auch|oder|pas|aussi|ou|ne|take|nebo|tambien)\b(?! \d)"
    r"|\b(?:hot|cold|warm|kalt) (?:and|und)\b|\b10219\b.*\b10210\b|\b10210\b.*\b10219\b"
)
_INITIALS = re.compile(r"\b(?:by|check\w*|drawn|engineer|initials|gepr\w*|bearb\w*|par|por|kontrol\w*)\b")


@lru_cache(maxsize=4096)
def finish_in(text: str, heading: str = "") -> str:
    """Empty if the text names none. In doubt if it names both, or hedges as in `also sold cold-formed`."""
    words = words_of(text)
    if words in _ALONE:
        return "" if _INITIALS.search(words_of(heading)) else _ALONE[words]
    if words in _STANDARDS and re.search(r"standard|norm|^en$", words_of(heading)):
        return _STANDARDS[words]
    named = [finish for finish, phrase in _PHRASES.items() if phrase.search(words)]
    if len(named) > 1 or (named and _HEDGE.search(words)):
        return IN_DOUBT
    return named[0] if named else ""


def cold_among(cells: Iterable[object], heading: str) -> set[object]:
    if finish_in(heading) == COLD:
        return {cell for cell in cells if is_ticked_as_cold(cell, heading)}
    texts = (cell for cell in cells if isinstance(cell, str) and _MAY_BE_COLD.search(cell.lower()))
    return {text for text in texts if finish_in(text, heading) == COLD}


def is_ticked_as_cold(cell: object, heading: str) -> bool:
    """As by an x under `Cold-formed`."""
    return finish_in(heading) == COLD and words_of(str(cell)) not in _NOT_TICKED


def is_hot_tube(section: Section) -> bool:
    """One that would be another section if its name ended in CF."""
    return section.name.startswith(("CHS", "SHS", "RHS")) and not section.cold_formed
