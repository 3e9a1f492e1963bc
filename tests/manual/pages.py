"""The README and the manual, as Markdown's own parser reads them."""

import re
from collections import Counter
from functools import cache
from pathlib import Path
from typing import NamedTuple

from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


class Block(NamedTuple):
    language: str
    text: str
    place: str
    needs: str = ""
    file: str = ""


def name_of(page):
    return page.relative_to(ROOT).as_posix()


@cache
def _tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def _inline(page, *kinds):
    return [child for token in _tokens(page) for child in token.children or () if child.type in kinds]


def blocks(page):
    found = []
    for token in _tokens(page):
        if token.type == "fence":
            language, *marks = token.info.split() or ["text"]
            place = f"{name_of(page)}:{token.map[0] + 1}"
            found.append(Block(language, token.content, place, **dict(mark.split("=") for mark in marks)))
    return found


def code_spans(page):
    return [span.content for span in _inline(page, "code_inline")]


def links(page):
    targets = (link.attrs.get("href") or link.attrs["src"] for link in _inline(page, "link_open", "image"))
    return [target for target in targets if not re.match(r"\w+:", target)]


@cache
def anchors(page):
    """Those that GitHub makes of the headings, and those written in HTML."""
    tokens = _tokens(page)
    titles = (title.content for opening, title in zip(tokens, tokens[1:]) if opening.type == "heading_open")
    slugs = Counter(re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles)
    made = {f"{slug}-{repeat}" if repeat else slug for slug, count in slugs.items() for repeat in range(count)}
    return made | set(re.findall(r'<a (?:id|name)="([^"]+)"', page.read_text(encoding="utf-8")))
