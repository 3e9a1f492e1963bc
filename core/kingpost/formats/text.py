"""Read a text file, however it was saved."""

from __future__ import annotations

import codecs
import os
import re
from pathlib import Path
from unicodedata import normalize

from kingpost.errors import InputError
from kingpost.formats.code_pages import code_page

LARGEST_FILE = 100_000_000

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_FENCED = re.compile(r"\s*```\w*[ \t]*(?=\n)")
_NOT_TEXT = "This is not a text file, or it is damaged: save the project as plain text in UTF-8"


def read_text(path: str | os.PathLike[str]) -> str:
    """The file's text, with no byte-order mark, with plain line ends, and with each accent joined to its letter."""
    text = _decode(read_bytes(Path(path))).lstrip("\ufeff")
    if _CONTROL.search(text):
        raise InputError(_NOT_TEXT)
    return _unfenced(normalize("NFC", re.sub(r"\r+\n?", "\n", text) if "\r" in text else text))


def _unfenced(text: str) -> str:
    """Text that was copied from a Markdown page with its code fence. Its lines keep their numbers."""
    fence = _FENCED.match(text)
    return "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```") if fence else text


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise IsADirectoryError
        with path.open("rb") as file:
            # `read` sets aside as much memory as it is asked for. A pipe has no size.
            content = file.read(min(os.fstat(file.fileno()).st_size or LARGEST_FILE, LARGEST_FILE) + 1)
    except FileNotFoundError:
        raise InputError("There is no such file: check its name and folder") from None
    except IsADirectoryError:
        raise InputError("This is a directory: name a file in it") from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read the file: {getattr(error, 'strerror', error)}") from None
    if len(content) > LARGEST_FILE:
        raise InputError(f"The file is over the limit of {LARGEST_FILE / 1e6:g} MB: is it the right one?")
    return content


def _decode(content: bytes) -> str:
    try:
        return content.decode(_encoding(content))
    except UnicodeDecodeError:
        raise InputError(_NOT_TEXT) from None


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero half of its first character, which is ASCII in any project.
    if 0 in content[:2]:
        return "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        if 0 not in content:
            return code_page(content)
    return "utf-8"
