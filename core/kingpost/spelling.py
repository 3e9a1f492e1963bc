"""Text as keyboards and clipboards leave it."""

from __future__ import annotations

from unicodedata import normalize

_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))
_PLAIN = {**_FULL_WIDTH, **_INVISIBLE}


def plain(text: str) -> str:
    """With composed accents, no full-width forms and nothing invisible. NFKC would also turn 10² into 102."""
    return text if text.isascii() else normalize("NFC", text.translate(_PLAIN))
