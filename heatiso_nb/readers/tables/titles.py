"""Titles above an edge table that has no telltale header to mark where they end."""

from __future__ import annotations

import re
from collections import Counter

from heatiso_nb.readers.tables.rows import BLANKS, Row, Table
from heatiso_nb.readers.values import is_number

TITLE_ROWS = 20
SAMPLE_ROWS = 5000  # rows enough to show what the names are like


def has_row_numbers(rows: list[Row]) -> bool:
    return all(row.cells[0] == str(number) for number, row in enumerate(rows, 1))


def series(name: str) -> str:
    """What a name shares with others of its kind, such as "v1" and "v12", or "a" and "b"."""
    return "letter" if len(name) == 1 and name.isalpha() else re.sub(r"\d+", "0", name)


def title_counts(table: Table) -> list[int]:
    """How many rows at the top are titles: two answers if one may be a part of the graph."""
    rows = table.rows
    widths = Counter(len(row.cells) for row in reversed(rows) if len(row.cells) > 1)
    if not widths or table.bare:
        return [0]
    width = widths.most_common(1)[0][0]
    for start, row in enumerate(rows[:TITLE_ROWS]):
        answer = _is_title(row, rows[start + 1 :], width, table.delimiter)
        if answer is None:
            return [start + 1, start]
        if not answer:
            return [start]
    return [0]


def _is_title(row: Row, below: list[Row], width: int, delimiter: str) -> bool | None:
    """None if the row may be a title as well as an edge or a lone vertex."""
    edges = [other for other in below if len(other.cells) == width]
    if not edges or not row.cells[0]:
        return False
    used = {cell for other in edges for cell in other.cells[:2]}
    ends = row.cells[:2]
    kinds = {is_number(cell) for other in edges[1:SAMPLE_ROWS] or edges for cell in other.cells[:2]}
    numbered = kinds == {True}
    if len(kinds) == 1 and len(set(map(is_number, ends))) == 2:
        # "Graph 1" has a word and a number, where every edge has two of one kind.
        if any(is_number(cell) not in kinds and cell in used for cell in ends):
            return False
        return True if below[0].gap else None
    if is_number(ends[0]) or not used.isdisjoint(ends):
        return False
    if len(row.cells) == width:
        return numbered and not any(map(is_number, below[0].cells[:2]))  # a header follows
    if len(row.cells) == width - 1 > 1:
        # Otherwise it is R's header, which has no corner, or an edge that has no weight.
        return numbered and delimiter == BLANKS and not has_row_numbers(below)
    if numbered or len(row.cells) > 1:
        return True
    if series(ends[0]) in map(series, used):
        return False
    if ends[0].count(" ") > max(name.count(" ") for name in used):
        return True
    return True if " " in ends[0] and below[0].gap else None
