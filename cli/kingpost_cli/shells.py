"""The option --shell of `check`, `design` and `optimise`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Optional

import typer

import kingpost as kp
from kingpost.design.shell.cases import GOVERNING, OUT_OF_RANGE, keyword_of
from kingpost.design.shell.checking import STOPPED
from kingpost.errors import require_choice
from kingpost.formats.shell_output import require_folder
from kingpost.formats.spared import require_spared
from kingpost.report.shell_words import governing_left_out, problems_of
from kingpost.rules import shown_in
from kingpost.shell.tools import require_tools
from kingpost_cli.running import running

FOLDER = "shell"

Shell = Annotated[
    Optional[list[str]],
    typer.Option(metavar="JOINT", help="Also check by shell elements: governing, out-of-range or a node. Repeatable."),
]


def require_possible(
    asked: Optional[list[str]],
    model: kp.Model,
    out: Optional[Path],
    inputs: Sequence[Path],
    *,
    searched: bool = False,
    remote: bool = False,
) -> None:
    """Asked before the work, so that a refusal costs nothing. A search may yet change the nodes."""
    if not asked:
        return
    if model.framing or model.portal:
        raise kp.InputError("--shell is for welded joints of hollow sections, and this structure's are bolted")
    for word in () if searched else asked:
        if keyword_of(word) not in (GOVERNING, OUT_OF_RANGE):
            require_choice("joint for --shell", word, (GOVERNING, "out-of-range", *model.nodes))
    if out is not None:
        require_folder(out / FOLDER)
        require_spared([out / FOLDER], inputs)
    if not remote:
        require_tools()


def checked(
    asked: Optional[list[str]], design: kp.Design, workers: Optional[int] = None, cluster: Optional[str] = None
) -> Optional[tuple[kp.ShellCheck, ...]]:
    """None if none is asked for. There is no journal, since solutions are cached."""
    if not asked:
        return None
    with running(FOLDER, Path(), workers, cluster, None) as run:
        return kp.check_shell_joints(design, asked, run=replace(run, resume=None))


def stand(checks: Optional[Sequence[kp.ShellCheck]]) -> bool:
    """Whether they leave the exit status as it is."""
    return not problems_of(checks or ()) and all(check.failure != STOPPED for check in checks or ())


def with_verdict(summary: str, design: kp.Design, checks: Optional[Sequence[kp.ShellCheck]]) -> str:
    """A design's summary, with a line for each check. It does not read as passed if one of them fails."""
    if checks is None:
        return summary
    with shown_in(design.criteria.units):
        lines = [str(check) for check in checks] or ["No joint is out of range, so there is no shell check"]
    lines += filter(None, [governing_left_out(design, checks)])
    if design.passed and problems_of(checks):
        summary = summary.replace(f"{design.model.name}: passed", f"{design.model.name}: NOT PASSED", 1)
        lines.append("Only result.json and report.html show a shell check: other files give the code's verdict")
    return "\n".join([summary, *lines, *problems_of(checks)])
