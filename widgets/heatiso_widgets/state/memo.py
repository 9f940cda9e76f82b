"""Keeping one result, so that a redrawing need not compute it again."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any


class Memo:
    """The latest result of a computation, kept for as long as its key stays equal."""

    def __init__(self) -> None:
        self._key: object = self
        self._value: Any = None

    def get(self, key: object, compute: Callable[..., Any]) -> Any:
        if self._key != key:
            self._value, self._key = compute(), key
        return self._value
