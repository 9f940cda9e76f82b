"""Nested brackets as Python, numpy, MATLAB and Mathematica print them. Nothing is evaluated."""

from __future__ import annotations

import re
from typing import Any

from heatiso_nb.readers.limits import MAX_CELLS, MAX_DEPTH, require_at_most
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.values import number

_TOKEN = re.compile(
    r"""(?:[\s,]+|\#.*)*+(?:
        (?P<cut>\.\.\.|…)
      | (?P<setting>(?:dtype|device|shape)=(?:\([^()]*\)|[^\s,()]+))
      | (?P<assignment>[A-Za-z_][\w.]*\s*:?=)
      | (?P<open>[A-Za-z_][\w.]*\(|[\[({])
      | (?P<close>[\])}])
      | (?P<mark>[:;])
      | (?P<text>'[^'\\\n]*'|"[^"\\\n]*")
      | (?P<word>[^\s,:;'"\[\](){}]+)
      | (?P<end>\Z)
    )""",
    re.VERBOSE,
)
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_CONSTANTS = {"True": True, "False": False, "None": None, "true": True, "false": False}
_PARTS = (("V", "E"), ("vertices", "edges"), ("nodes", "edges"))
_NEW_ROW = re.compile(r"[ \t]*\n[^,]*$")  # MATLAB ends a row at the end of a line
_COLON, _SEMICOLON = object(), object()


def parse_literals(text: str) -> list[tuple[int, Any]]:
    """The outermost values with their lines. Those called V and E become one dict.

    >>> parse_literals("A = array([[0 1]\\n [1 0]])\\n{'a': (1, 2.5)}")
    [(1, [[0, 1], [1, 0]]), (3, {'a': (1, 2.5)})]
    """
    found: list[tuple[int, Any]] = []
    stack: list[tuple[str, int, list[Any]]] = []  # each open bracket, its line and its items
    names: list[str] = []
    position, line, tokens = 0, 1, 0
    while match := _TOKEN.match(text, position):
        kind = match.lastgroup or ""
        token, position, line = match[kind], match.end(), line + match[0].count("\n")
        require_at_most(tokens := tokens + 1, MAX_CELLS, "values", line)
        if kind == "end":
            if stack:
                raise GraphFileError(
                    "a bracket is never closed: the file is cut short.", stack[-1][1]
                )
            named = dict(zip(names, (item for _, item in found), strict=False))
            return [(1, named)] if len(found) == 2 and tuple(named) in _PARTS else found
        if kind == "cut":
            raise GraphFileError('"..." stands for entries that were left out in printing.', line)
        if kind == "open":
            require_at_most(len(stack) + 1, MAX_DEPTH, "levels of nesting", line)
            stack.append((token, line, []))
        elif kind == "close":
            if not stack or _CLOSERS[stack[-1][0][-1]] != token:
                break
            opening, start, items = stack.pop()
            if stack:
                stack[-1][2].append(_collection(opening, items, start))
            else:
                found.append((start, _collection(opening, items, start)))
        elif stack and kind in ("mark", "text", "word"):
            if (
                len(stack) == 1
                and stack[0][0] == "["
                and kind == "word"
                and _NEW_ROW.match(match[0])
            ):
                stack[-1][2].append(_SEMICOLON)
            stack[-1][2].append(_atom(kind, token))
        elif kind == "assignment" and not stack:
            names.append(token.rstrip(":= "))
        elif kind != "setting" and (stack or token != ";"):
            break
    rest = text[match.start(match.lastgroup or 0) if match else position :][:40].strip()
    raise GraphFileError(f"{quoted(rest)} is out of place among the brackets.", line)


def _atom(kind: str, token: str) -> Any:
    if kind == "mark":
        return _COLON if token == ":" else _SEMICOLON
    if kind == "text":
        return token[1:-1]
    amount = number(token)
    return _CONSTANTS.get(token, token) if amount is None else amount


def _collection(opening: str, items: list[Any], line: int) -> Any:
    if _COLON in items:
        keys, colons, values = items[::3], items[1::3], items[2::3]
        regular = colons == [_COLON] * len(keys) and len(values) == len(keys)
        if not regular or not all(map(_is_key, keys)) or len(set(keys)) < len(keys):
            raise GraphFileError("expected pairs KEY: VALUE, with each key once.", line)
        return dict(zip(keys, values, strict=True))
    if _SEMICOLON in items:  # MATLAB's rows
        rows: list[list[Any]] = [[]]
        for item in items:
            if item is _SEMICOLON:
                rows.append([])
            else:
                rows[-1].append(item)
        return list(filter(None, rows))
    if len(opening) > 1:  # a call such as array(...), np.int64(3) or Matrix(5, 5, [...])
        if sum(isinstance(item, list | dict) for item in items) > 1:
            raise GraphFileError(f"{quoted(opening + '...)')} is not read.", line)
        return items[-1] if items else []
    return tuple(items) if opening == "(" else {} if opening == "{" and not items else items


def _is_key(item: Any) -> bool:
    return (
        all(map(_is_key, item)) if isinstance(item, tuple) else isinstance(item, str | int | float)
    )
