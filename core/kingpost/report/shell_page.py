"""Shell checks as a part of the report, or one as a page of its own."""

from __future__ import annotations

import base64
from collections.abc import Sequence
from typing import Any

from kingpost.design import Design
from kingpost.design.shell.results import PROVISIONAL, RELIES_ON, ShellCheck
from kingpost.report.shell_plots import pictures_of
from kingpost.report.shell_words import governing_left_out, problems_of, title_of


def shell_part(checks: Sequence[ShellCheck], design: Design | None = None) -> dict[str, Any]:
    return {
        "checks": checks,
        "problems": problems_of(checks),
        "unsettled": [check for check in checks if check.failure or check.not_covered],
        "left_out": governing_left_out(design, checks) if design else "",
        "provisional": PROVISIONAL,
        "relies_on": RELIES_ON,
        "title": title_of,
        "pictures": _embedded,
    }


def _embedded(check: ShellCheck) -> list[tuple[str, str]]:
    return [(picture.caption, base64.b64encode(picture.png).decode()) for picture in pictures_of(check)]
