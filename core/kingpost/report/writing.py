"""Write the report to a file."""

from __future__ import annotations

import os
from collections.abc import Iterable

from kingpost.design import Design
from kingpost.design.optimising import Optimum
from kingpost.design.shell.results import ShellCheck
from kingpost.detailing.steelwork import Steelwork
from kingpost.files import write_atomically


def write_report(
    design: Design | Optimum,
    path: str | os.PathLike[str],
    *,
    steelwork: Steelwork | None = None,
    shell: Iterable[ShellCheck] = (),
) -> None:
    """Write the calculation report as one self-contained HTML file. The same design gives the same bytes.

    The report of an `Optimum` also shows its search. With the design's `steelwork` it shows the masses as made, the
    shipping pieces, the splices' checks and the main drawings. With `shell`, from `check_shell_joints`, it shows those
    checks, and is NOT PASSED if one of them fails.

    Raises:
        InputError: If the file cannot be written.
    """
    from kingpost.report.page import render  # here, since Jinja2 and matplotlib are slow to import

    write_atomically(path, render(design, steelwork, shell))
