"""Open a DXF file, mending what can be mended without guessing at a number."""

from __future__ import annotations

import codecs
import io
import logging
import re
from typing import Any

from kingpost.errors import InputError

_BINARY = b"AutoCAD Binary DXF"
_MEND = "export it again from the CAD program"

# With no handler, Python would print each of ezdxf's complaints above the one message that says what to do.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def open_dxf(content: bytes) -> tuple[Any, list[str]]:
    """The ezdxf document, and notes on any damage."""
    if content.startswith(_BINARY):
        if b"EOF" not in content[-16:]:
            raise InputError(f"The file is cut short: {_MEND}")
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or 0 in content[:2]:
        raise InputError(f"A DXF file cannot be in UTF-16: {_MEND}")
    elif b"EOF" not in content.rstrip(b" \t\r\n\x1a\0")[-200:].upper():
        raise InputError(f"This is not a DXF file, or it is cut short: {_MEND}")
    # ezdxf meets a damaged file with many kinds of exception.
    try:
        return _loaded(content), []
    except Exception:
        try:
            return _recovered(content)
        except InputError:
            raise
        except Exception as error:
            raise InputError(f"This is not a DXF file, or it is damaged ({error}): {_MEND}") from None


def _loaded(content: bytes) -> Any:
    import ezdxf
    from ezdxf.document import Drawing
    from ezdxf.filemanagement import dxf_stream_info
    from ezdxf.lldxf.tagger import binary_tags_loader

    if content.startswith(_BINARY):
        return Drawing.load(binary_tags_loader(content))
    # ezdxf passes over a section whose name has a space after it.
    plain = re.sub(rb"(?<![ \t])[ \t]+(?=[\r\n])", b"", content.removeprefix(codecs.BOM_UTF8))
    encoding = dxf_stream_info(io.TextIOWrapper(io.BytesIO(plain), "utf-8", "ignore")).encoding
    return ezdxf.read(io.TextIOWrapper(io.BytesIO(plain), encoding, "surrogateescape"))


def _recovered(content: bytes) -> tuple[Any, list[str]]:
    from ezdxf import recover
    from ezdxf.audit import AuditError

    document, auditor = recover.read(io.BytesIO(content.removeprefix(codecs.BOM_UTF8).lstrip()))
    for fault in (*auditor.errors, *auditor.fixes):
        # It would read "1,5" as 1.
        if fault.code in (AuditError.INVALID_FLOATING_POINT_VALUE, AuditError.INVALID_INTEGER_VALUE):
            what = fault.message.removeprefix("recovered ").rpartition(" as ")[0]
            raise InputError(f"The file has an {what}: {_MEND}")
    return document, ["The DXF file is not well formed and was read in recovery mode: check that no line is missing."]
