import re
from urllib.parse import unquote

import pytest

from manual.pages import PAGES, ROOT, anchors, code_spans, links, name_of

FOLDERS = ("core", "ifc", "plugin", "components", "cli", "tests", "examples", "benchmarks", "docs")


def resolves(page, link):
    path, _, anchor = unquote(link).partition("#")
    target = (page.parent / path).resolve() if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_every_link_and_anchor_resolves(page):
    assert [link for link in links(page) if not resolves(page, link)] == []


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_every_path_that_is_named_exists(page):
    words = (word for span in code_spans(page) for word in span.split())
    paths = [word for word in words if re.fullmatch(rf"({'|'.join(FOLDERS)})/[\w./-]+", word)]
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_the_contents_list_every_page():
    listed = set(links(ROOT / "docs" / "README.md"))
    assert {page.name for page in PAGES} - listed == {"README.md"}


def test_every_page_that_the_source_names_exists():
    files = (
        path
        for folder in FOLDERS[:-1]
        for kind in ("py", "toml", "txt", "html")
        for path in (ROOT / folder).rglob(f"*.{kind}")
    )
    named = {name.decode() for path in files for name in re.findall(rb"docs/[\w-]+\.md", path.read_bytes())}
    assert named
    assert {name for name in named if not (ROOT / name).exists()} == set()
