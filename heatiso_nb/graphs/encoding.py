"""Labels as bytes that are the same on every machine, and equal exactly for equal values.

Stored canonical hashes depend on every byte here. Nothing may change under the same scheme.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from numbers import Complex, Rational
from typing import Any

import numpy as np

from heatiso_nb.errors import HeatisoError


def stable_bytes(value: Any) -> bytes:
    """
    >>> stable_bytes(1) == stable_bytes(1.0) != stable_bytes("1")
    True
    """
    if value is None:
        return b"-"
    if isinstance(value, str):
        return _tagged(b"s", str.encode(value, "utf-8", "surrogatepass"))
    if isinstance(value, bytes):
        return _tagged(b"b", bytes(value))
    if isinstance(value, np.ndarray | np.bool_):
        return stable_bytes(value.tolist())
    if isinstance(value, Complex | Decimal) and not isinstance(value, np.timedelta64):
        return _number(value)
    if isinstance(value, list | tuple):
        return joined(b"l" if isinstance(value, list) else b"t", map(stable_bytes, value))
    if isinstance(value, Set):
        return joined(b"e", sorted(set(map(stable_bytes, value))))
    if isinstance(value, Mapping):
        return joined(b"m", sorted(stable_bytes(pair) for pair in value.items()))
    raise HeatisoError(
        f"The label {value!r} is a {type(value).__name__}, which has no encoding that is the same "
        "on every machine. Use numbers, strings, bytes, or lists, tuples, sets and dicts of them."
    )


def joined(tag: bytes, parts: Iterable[bytes]) -> bytes:
    return _tagged(tag, b"".join(parts))


def _tagged(tag: bytes, content: bytes) -> bytes:
    return b"%b%d:%b" % (tag, len(content), content)


def _number(value: Any) -> bytes:
    """A finite real number is its exact ratio, whatever its type."""
    if value != value:
        return b"n"
    if value.imag:
        return joined(b"c", map(_number, (value.real, value.imag)))
    value = value.real
    if value in (float("inf"), float("-inf")):
        return b"+" if value > 0 else b"_"
    if isinstance(value, Rational):
        ratio = Fraction(int(value.numerator), int(value.denominator))
    else:
        ratio = Fraction(*value.as_integer_ratio())
    return _tagged(b"q", b"%x/%x" % (ratio.numerator, ratio.denominator))
