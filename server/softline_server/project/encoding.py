"""Bytes to text and back, in the encoding that a file marks or declares."""

from __future__ import annotations

import codecs
import re

from softline.languages import REGISTRY
from softline_server.project.problem import Problem

# The mark stays in the text, where the library keeps it. UTF-32 first: its mark starts alike.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)


def encoding_of(data: bytes, language: str) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    declaration = REGISTRY[language].encoding_declaration
    if declaration and (match := re.match(declaration, data)):
        name = match[1].decode()
        return re.sub("-(?:unix|dos|mac)$", "", name)  # Emacs adds the line ending.
    return "utf-8"


def decode(path: str, data: bytes, encoding: str) -> str:
    """Text that encodes back to the same bytes."""
    try:
        text = data.decode(encoding)
        if encoding != "utf-8" and text.encode(encoding) != data:
            raise Problem(path, f"cannot be written back unchanged as {encoding}", 1)
    except LookupError:
        raise Problem(path, f"declares an unknown encoding, {encoding}", 1) from None
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        line, column = before.count("\n") + 1, len(before) - before.rfind("\n")
        cause = f"not valid {encoding.upper()} (byte 0x{data[error.start]:02x})"
        advice = "it looks binary" if b"\0" in data else "save it as UTF-8"
        raise Problem(path, f"{cause}: {advice}", line, column) from None
    except UnicodeError as error:
        raise Problem(path, f"not valid {encoding}: {error}", 1) from None
    return text


def encode(path: str, text: str, encoding: str, language: str) -> bytes:
    """Bytes that will be read back as the same text."""
    data = text.encode(encoding)
    # Dropping blank lines can lift a `coding:` comment to where it starts to count.
    declared = encoding_of(data, language)
    if declared != encoding and decode(path, data, declared) != text:
        raise Problem(path, f"left as written: formatted, it would be read as {declared}", 1)
    return data
