"""Which columns of an edge table hold the ends, and what the other columns hold."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import combinations, filterfalse
from typing import Any

from heatiso_nb.readers.gexf import DIRECTIONS
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.repeats import Attributes
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.header import ends_of_header
from heatiso_nb.readers.tables.rows import Row, Table
from heatiso_nb.readers.values import is_count, is_number, value

ARROWS = {"--": False, "-": False, "<->": False, "->": True, "-->": True, "→": True}
_NO_END = re.compile(r"(edge.?)?(id|index|no|key|label|weight|value|date|time(stamp)?|year|type)")
_DECIMAL_COMMA = re.compile(r"[+-]?(?:\d+|\d{1,3}(?:[.\s]\d{3})+),\d+(?:[eE][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?\d{1,3}(?:[.\s]\d{3})+")
_ITEM = re.compile(r"""\s*(['"])([^'"\\]*)\1:\s*('[^'\\]*'|"[^"\\]*"|[\w.+-]+)\s*(?:,|$)""")
_YES_OR_NO = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_DIRECTION_COLUMNS = {"type": DIRECTIONS, "directed": _YES_OR_NO}
_CONSTANTS = {"True": True, "False": False, "None": None}


def possible_ends(
    table: Table, names: list[str], asked: Sequence[str | int] | None
) -> list[tuple[int, int]]:
    """The two columns, counted from 0. Several answers if the first two are in doubt."""
    rows = [row for row in table.rows if len(row.cells) > 1]
    width = max([len(names), *(len(row.cells) for row in rows)])
    if asked:
        tail, head = (_position(column, names, width) for column in asked)
        if tail == head:
            raise GraphFileError("columns= must give two different columns.")
        return [(tail, head)]
    if ends := ends_of_header(names):
        return [ends]
    if rows and all(row.cell(1) in ARROWS for row in rows) and width > 2:
        return [(0, 2)]
    if names and not names[0] and width > 2:
        return [(1, 2)]
    if any(_NO_END.fullmatch(name.lower()) for name in names[:2]):
        others = [n for n, name in enumerate(names) if not _NO_END.fullmatch(name.lower())]
        return [*combinations(others[:3], 2), (0, 1)] if others[1:] else []
    words = [
        set(filterfalse(is_number, {row.cell(n) for row in rows} - {""}))
        for n in range(min(width, 20) if width > 2 else 0)
    ]
    sharing = [(a, b) for a, b in combinations(range(len(words)), 2) if words[a] & words[b]]
    if width > 2 and not names and _is_keyed(rows):
        return [(1, 2), (0, 1)]
    if (0, 1) in sharing:  # then only a name that strays out of these two raises a doubt
        sharing = [] if names else [(a, b) for a, b in sharing if a < 2 <= b]
    return [*sharing[:2], (0, 1)]


def _is_keyed(rows: list[Row]) -> bool:
    """Whether rows such as "e1 4 7" may give an edge's name and then its numbered ends."""
    if not all(is_count(row.cell(1)) and not is_number(row.cells[0]) for row in rows):
        return False
    keys, tails, heads = ({row.cell(n) for row in rows} for n in range(3))
    return len(keys) in (1, len(rows)) and all(map(is_count, heads)) and bool(tails & heads)


def _position(column: str | int, names: list[str], width: int) -> int:
    if isinstance(column, str) and column in names:
        return names.index(column)
    if is_count(str(column)) and 1 <= int(column) <= width:
        return int(column) - 1
    known = quoted(names) if names else f"1 to {width}"
    raise GraphFileError(f"there is no column {quoted(column)}. The columns are {known}.")


def edge_attributes(
    table: Table, names: list[str], ends: tuple[int, int], source: Source
) -> list[Attributes]:
    """Each row's other cells, under their columns' names. An unnamed third is the weight."""
    found: list[Attributes] = [{} for _ in table.rows]
    by_column: dict[int, list[tuple[int, str]]] = {}
    for place, row in enumerate(table.rows):
        for column, cell in enumerate(row.cells):
            if not cell or column in ends or (column == 1 and cell in ARROWS):
                continue
            if cell.startswith("{") and not names:
                found[place] |= _dictionary(cell)
            elif column or names[:1] != [""]:
                by_column.setdefault(column, []).append((place, cell))
    for column, filled in by_column.items():
        commas = table.delimiter != "," and any(_DECIMAL_COMMA.fullmatch(c) for _, c in filled)
        values = [_continental(cell) if commas else value(cell) for _, cell in filled]
        texts = [
            n for n, item in enumerate(values) if isinstance(item, str) and not is_number(item)
        ]
        name = names[column] if column < len(names) else ""
        if not name and column == max(ends) + 1:
            name = "label" if len(texts) == len(values) else "weight"
        if not name or name in names[:column]:
            name = f"column {column + 1}"
        if 0 < 2 * len(texts) <= len(values):
            place, cell = filled[texts[0]]
            message = f"{quoted(cell)} is not a number like the rest of {quoted(name)}"
            source.note(f"{message}, and was kept as text.", table.rows[place].line)
        for (place, _), item in zip(filled, values, strict=True):
            found[place][name] = item
    return found


def stated_direction(attributes: Attributes) -> bool | None:
    """Whether an edge is an arc, if Gephi's column Type or one called directed says so."""
    for name, item in attributes.items():
        meanings = _DIRECTION_COLUMNS.get(str(name).lower())
        if meanings and (word := str(item).lower()) in meanings:
            return meanings[word]
    return None


def _continental(cell: str) -> Any:
    """A number in a column that has decimal commas, where a point separates thousands."""
    if _DECIMAL_COMMA.fullmatch(cell) or _GROUPED.fullmatch(cell):
        cell = re.sub(r"[.\s]", "", cell).replace(",", ".")
    return value(cell)


def _dictionary(text: str) -> Attributes:
    """networkx's "{'weight': 3}", read and never evaluated. One that is not flat stays text."""
    inside, found, position = text[1:].removesuffix("}").strip(), {}, 0
    while position < len(inside):
        if not (match := _ITEM.match(inside, position)):
            return {"data": text}
        item, position = match[3], match.end()
        found[match[2]] = item[1:-1] if item[0] in "'\"" else _CONSTANTS.get(item, value(item))
    return found
