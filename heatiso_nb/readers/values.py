"""Numbers and names in text. Python's own `int` and `float` accept more than a file means."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Hashable, Iterable
from decimal import Decimal

from heatiso_nb.readers.problems import GraphFileError, quoted

_WHOLE = re.compile(r"[+-]?[0-9]{1,100}")
_REAL = re.compile(r"[+-]?(?:[0-9]{1,100}(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
_PADDED = re.compile(r"[+-]?0[0-9]")
# Numbers that programs do not write, but that people use as names: "-0" beside "+0", or "10E1".
_CODE = re.compile(r"[+-]0|[0-9]+[eE][0-9]+")


def number(text: str) -> int | float | None:
    """The finite number that the text spells, if any."""
    if _WHOLE.fullmatch(text):
        return int(text)
    if _REAL.fullmatch(text) and math.isfinite(real := float(text)):
        return real
    return None


def is_number(text: str) -> bool:
    return is_count(text) or number(text) is not None


def is_count(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= 100


def value(text: str) -> int | float | str:
    """An attribute: a number where the text is one, but "007" is a code and stays text."""
    found = None if _PADDED.match(text) else number(text)
    return text if found is None else found


def require_number(text: str, meaning: str, line: int | None) -> int | float:
    if (found := number(text)) is None:
        raise GraphFileError(f"{meaning} must be a number, not {quoted(text)}.", line)
    return found


def require_count(text: str, meaning: str, line: int | None) -> int:
    if not is_count(text):
        raise GraphFileError(f"{meaning} must be a whole number, not {quoted(text)}.", line)
    return int(text)


def require_vertex(text: str, size: int, line: int | None, first: int = 1) -> int:
    """The number of a vertex in a graph whose `size` vertices are numbered from `first`."""
    vertex = require_count(text, "a vertex", line)
    if not first <= vertex < first + size:
        raise GraphFileError(
            f"there is no vertex {vertex}: the header announces {size}, numbered from {first}.",
            line,
        )
    return vertex


def vertex_names(texts: Iterable[str]) -> dict[str, Hashable]:
    """Integers for the names if all are whole numbers ("3" and "3.0" alike), or else the texts."""
    names: dict[str, Hashable] = {text: text for text in texts}
    if any(isinstance(value(text), str) for text in names):
        return names
    exact = {text: Decimal(text) for text in names}
    if any(amount != int(amount) for amount in exact.values()):
        return names
    whole = {text: int(amount) for text, amount in exact.items()}
    spellings = Counter(whole.values())
    if any(spellings[n] > 1 and _CODE.fullmatch(text) for text, n in whole.items()):
        return names
    return dict(whole)
