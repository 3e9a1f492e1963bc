"""Finding gmsh and CalculiX, which are optional."""

from __future__ import annotations

import os
import shutil
from typing import Any

from kingpost.errors import InputError

_LIBRARIES = "apt-get install libglu1-mesa libgl1 libxcursor1 libxinerama1 libxft2 libgomp1"


class NoResult(Exception):
    """A model could not be made or solved. The text says why."""


def load_gmsh() -> Any:
    try:
        import gmsh
    except ImportError:
        mend = "run 'pip install gmsh', or install Kingpost with its extra 'shell'"
        raise InputError(f"A shell check needs gmsh: {mend}") from None
    except OSError as error:
        raise InputError(f"gmsh is installed but does not load ({error}): on Debian, run '{_LIBRARIES}'") from None
    return gmsh


def find_ccx() -> str:
    named = os.environ.get("KINGPOST_CCX")
    found = shutil.which(named or "ccx")
    if found:
        return os.path.abspath(found)  # noqa: PTH100 (a link may be what sets the program up)
    if named:
        raise InputError(f"KINGPOST_CCX names {named!r}, which is no program: set it to CalculiX's ccx")
    raise InputError(
        "A shell check needs CalculiX's program ccx: run 'apt-get install calculix-ccx' or "
        "'conda install -c conda-forge calculix', or set KINGPOST_CCX to its path"
    )


def require_tools() -> None:
    """Name all that is missing, before any work."""
    missing = []
    for find in (load_gmsh, find_ccx):
        try:
            find()
        except InputError as error:
            missing.append(str(error))
    if missing:
        raise InputError(". ".join(missing))
