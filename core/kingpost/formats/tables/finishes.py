"""Whether some words call a tube cold-formed or hot-finished."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from kingpost.formats.tables.remarks import words_of
from kingpost.sections import Section

COLD, HOT, IN_DOUBT = "cold", "hot", "in doubt"

_COLD_TUBE = re.compile(
    r"en ?10219\b|\b(?:astm a ?500|a ?500 (?:gr\w*|[bc])|a1085|hybox|strongbox|kalt(?:hohl|profil)\w*)\b"
    r"|\bcf ?[csr]hs|\b[csr]hs[\d x]*(?:cf|cold)\b"
)
_COLD_MADE = r"\b(?:cold ?(?:form|roll|finish|drawn)\w*|kalt ?(?:ge|ver)\w*|(?:\w+ )?(?:a froid|za studena|en frio))\b"
_TUBE = (
    r"\b(?:tub\w+|pipes?|hollow|box|[csr]hs\w*|sections?|sizes|stock|truss(?:es)?|members?|chords?|braces?|all|finish"
    r"|\w*rohre?|\w*profil\w*|perfil\w*|trubk\w+|jekl\w*)\b"
)
_OF_STEEL = r"(?: (?:steel|welded|structural|square|rectangular|circular|round|and|\w*\d\w*|\w+ene|\w+ane))*"
# Of tubes or of nothing else, unlike `cold-formed Z purlins` and `purlins: cold-formed`.
_SAID_OF_TUBES = re.compile(rf"{_COLD_MADE}{_OF_STEEL} {_TUBE}|(?:^|{_TUBE}(?: \w+){{0,3}} ){_COLD_MADE}{_OF_STEEL}$")
_HOT = re.compile(
    r"\b(?:hot ?(?:form|roll|finish)|warm ?(?:ge|ver|hohl|profil))|\b(?:hot|warm) (?:and|und|or|oder)\b"
    r"|(?<!galvanise )(?<!galvanises )\ba chaud\b|\bza tepla\b|(?<!galvanizado )\ben caliente\b"
    r"|(?:en ?|10219 )10210\b|\b(?:astm a ?501|celsius)\b|\bhf ?[csr]hs|\b[csr]hs[\d x]*(?:hf|hot)\b"
)
_ALONE = {
    **dict.fromkeys(("cold", "cf", "kalt", "froid", "studena", "frio"), COLD),
    **dict.fromkeys(("hot", "hf", "warm", "chaud", "tepla", "caliente"), HOT),
}
_OF_FINISH = re.compile(r"^$|finish|process|form|typ|tipo|\bart\b|herstell|fertig|fabric|provedeni|cold|\bcf\b")
# A part of each phrase for cold, which spares most cells of a long table the search.
_MAY_BE_COLD = re.compile(r"cold|cf|kalt|froid|studena|fr[ií]o|10219|a\W?500|a1085|box")
_STANDARDS = {"10219": COLD, "10210": HOT}
_NOT_TICKED = ("", "no", "n", "nein", "non", "ne", "false", "0", "none")
_HEDGE = re.compile(
    r"\b(?:not?|non|also|except|instead|request|others|nicht|keine?|auch|pas|aussi|ne|take|tambien)\b(?! \d)"
)


@lru_cache(maxsize=4096)
def finish_in(text: str, heading: str = "") -> str:
    """Empty if the text names none. In doubt if it mentions cold forming, and does not plainly say so of the tubes."""
    words = words_of(text)
    if words in _ALONE:  # under another heading, CF may be a supplier or someone's initials
        return _ALONE[words] if _OF_FINISH.search(words_of(heading)) else IN_DOUBT if _ALONE[words] == COLD else ""
    if words in _STANDARDS and re.search(r"standard|norm|^en$", words_of(heading)):
        return _STANDARDS[words]
    clauses = [words_of(each) for each in re.split(r"[,;(]| [-–] ", text)]
    cold = [place for place, each in enumerate(clauses) if _COLD_TUBE.search(each) or re.search(_COLD_MADE, each)]
    if not cold:
        return IN_DOUBT if "10210 10219" in words else HOT if _HOT.search(words) and not _HEDGE.search(words) else ""
    if _HOT.search(words) or any(_HEDGE.search(clauses[place]) for place in cold):
        return IN_DOUBT
    return (
        COLD
        if _COLD_TUBE.search(words) or _SAID_OF_TUBES.search(words) or _SAID_OF_TUBES.search(clauses[0])
        else IN_DOUBT
    )


def finishes_among(cells: Iterable[object], heading: str) -> dict[object, str]:
    """Of the cells that may say cold."""
    if finish_in(heading) == COLD:
        return {cell: COLD for cell in cells if is_ticked(cell)}
    return {
        cell: finish_in(cell, heading) for cell in cells if isinstance(cell, str) and _MAY_BE_COLD.search(cell.lower())
    }


def is_ticked(cell: object) -> bool:
    """As by an x under `Cold-formed`."""
    return words_of(str(cell)) not in _NOT_TICKED


def is_hot_tube(section: Section) -> bool:
    """One that would be another section if its name ended in CF."""
    return section.name.startswith(("CHS", "SHS", "RHS")) and not section.cold_formed
