"""What holds for every component that writes files."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from kingpost.files import remarks_to, together
from kingpost.formats.own_folder import keeping_users_files
from kingpost.formats.spared import sparing
from kingpost_gh.messages import warn
from kingpost_gh.wires import Structure


@contextmanager
def writing_into(folder: Path, structure: Structure) -> Iterator[None]:
    """All or nothing is written, never over a file that `structure` is read from, and nothing of the user's is lost."""
    inputs = [*filter(None, [structure.opened]), *structure.project._named_files]
    with remarks_to(lambda text: warn(f"{text}.")), sparing(inputs), keeping_users_files(folder), together():
        yield
