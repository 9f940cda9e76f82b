"""Writing to consoles and pipes that may be closed, or may not know UTF-8."""

from __future__ import annotations

import math
import os
import sys
import unicodedata
from contextlib import suppress
from typing import Any, TextIO

ISOMORPHIC, NOT_ISOMORPHIC, BAD_INPUT, UNDECIDED = range(4)

# Control characters could move the cursor or forge a line, and these reorder the text.
_UNSAFE_CATEGORIES = ("Cc", "Cs", "Zl", "Zp")
_REORDERING = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
_PLAIN = str.maketrans(
    {"→": "->", "↦": "->", "…": "...", "×": "x", "−": "-", "–": "-", "’": "'", "≤": "<=", "≥": ">="}
)


def say(line: str) -> None:
    """Write one line of the answer."""
    _write(line, sys.stdout)


def complain(message: str) -> None:
    """Write one line about the run, apart from the answer."""
    with suppress(OSError):
        _write(f"heatiso: {message}", sys.stderr)


def as_json(value: Any) -> Any:
    """A vertex name or a label, or a collection of them, in the types that JSON has."""
    if isinstance(value, tuple | list):
        return list(map(as_json, value))
    if isinstance(value, dict):
        return {str(key): as_json(item) for key, item in value.items()}
    is_number = isinstance(value, int) or (isinstance(value, float) and math.isfinite(value))
    return value if value is None or is_number else str(value)


def _write(line: str, stream: TextIO | None) -> None:
    if stream is None:
        return
    if not line.isprintable():
        line = "".join(map(_harmless, line))
    encoding = stream.encoding or "utf-8"
    try:
        line.encode(encoding)
    except UnicodeEncodeError:
        line = line.translate(_PLAIN).encode(encoding, "backslashreplace").decode(encoding)
    try:
        print(line, file=stream, flush=True)
    except OSError as error:
        # Python flushes once more on the way out, and would change the exit code if that failed.
        with open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), stream.fileno())
        if not isinstance(error, BrokenPipeError):
            complain(f"the output could not be written: {error.strerror}.")


def _harmless(character: str) -> str:
    unsafe = character in _REORDERING or unicodedata.category(character) in _UNSAFE_CATEGORIES
    return ascii(character)[1:-1] if unsafe else character
