"""What speaks against rows being edges, though any rows can be read so."""

from __future__ import annotations

import re

from heatiso_nb.readers.layouts.edge_rows import without_last_remark
from heatiso_nb.readers.layouts.fit import Doubt
from heatiso_nb.readers.problems import quoted
from heatiso_nb.readers.source import Options, Source
from heatiso_nb.readers.tables.columns import ARROWS
from heatiso_nb.readers.tables.rows import Row
from heatiso_nb.readers.tables.titles import SAMPLE_ROWS, series
from heatiso_nb.readers.values import is_count, is_number

WIDEST = 4  # columns that are usual without a header: two ends, a weight and a time
_MEASURE = re.compile(r"[+-]?\d*\.\d*[1-9]\d*(?:[eE][+-]?\d+)?|\d\d:\d\d:[\d.,]+|\d{4}-\d\d-\d\d")
# What is left of a row that has another layout: an open bracket, an arrow or a colon.
_NO_NAME = re.compile(r"[(\[{<]\W*[^)\]}>]+|.+ -+> .+|.+:")


def doubt_in_edges(all_rows: list[Row]) -> Doubt | None:
    """The first thing in rows without a header that is unlike edges, or None."""
    all_rows = without_last_remark(all_rows, Source("", Options()))
    rows = [row for row in all_rows if len(row.cells) > 1]
    if not rows:
        return None
    return (
        (_doubt_in_lone_rows(all_rows) if len(rows) < len(all_rows) else None)
        or _doubt_in_widths(rows, all_rows)
        or doubt_in_ends(rows)
        or _doubt_in_numbers(rows)
    )


def doubt_in_ends(rows: list[Row]) -> Doubt | None:
    """The names of vertices are of one kind or recur. Measurements and prose do neither."""
    rows = [row for row in rows[:SAMPLE_ROWS] if len(row.cells) > 1]
    if not rows:
        return None
    tails, heads = ({row.cells[column] for row in rows} for column in (0, 1))
    names, line = tails | heads, rows[0].line
    narrow = len(rows[0].cells) == 2
    hubs = narrow and 3 * min(len(tails), len(heads)) <= 2 * len(rows)
    for column in (tails, heads):
        measures = sum(bool(_MEASURE.fullmatch(cell)) for cell in column)
        if not hubs and 2 * measures > len(rows) and 4 * len(tails & heads) < len(names):
            return "the first two columns look like measurements, not like vertices.", line
        if all(map(_NO_NAME.fullmatch, column)):
            return f"{quoted(min(column))} does not look like a vertex.", line
    if len(heads) == 1 < len(rows) and _is_sign(min(heads)) and heads.isdisjoint(ARROWS):
        return f"{quoted(min(heads))} does not look like a vertex.", line
    # The ends of a matching may be numbered or lettered, one way for each column.
    if len(names) < 2 * len(rows) or len(set(map(series, names))) <= 1 + narrow:
        return None
    unlike = len(rows) > 2 and all(is_number(r.cells[0]) != is_number(r.cells[1]) for r in rows)
    words = [cell for cell in rows[0].cells[2:] if not is_number(cell) and cell[:1] != "{"]
    if unlike or len(words) > 1 or any(map(_is_sign, words)):
        return "no name occurs twice, so the rows may not be edges.", line
    return None


def _is_sign(text: str) -> bool:
    return not any(map(str.isalnum, text))


def _doubt_in_numbers(rows: list[Row]) -> Doubt | None:
    """Rows that are a part of a matrix, or a row "0 0" that ends a list numbered from 1."""
    if len(rows) > 2 and all(row.cells[2:] and {*row.cells[:3]} <= {*"01", "-1"} for row in rows):
        return "rows of zeros and ones may be a matrix, and not edges.", rows[0].line
    marked = [row for row in rows if "0" in row.cells[:2] or row.cells[0] == row.cells[1]]
    if len(marked) == 1 and marked[0].cells == ["0", "0"] and marked[0] not in rows[:2]:
        return "'0 0' could be a loop or a mark of the end.", marked[0].line
    return None


def _doubt_in_widths(rows: list[Row], all_rows: list[Row]) -> Doubt | None:
    widths = [len(row.cells) - row.cells[-1].startswith("{") for row in rows]
    if max(widths) == 2:
        return None
    wide = f"rows of {widths[0]} cells may not be edges.", rows[0].line
    if len(rows) <= 2 and min(widths) > 2 * WIDEST and is_number(rows[0].cells[1]):
        return wide
    extras = {cell for row, n in zip(rows, widths, strict=True) for cell in row.cells[2:n]}
    weighted = any(is_number(cell) and not is_count(cell) for cell in extras)
    if weighted and (max(widths) <= WIDEST or len(set(widths)) == 1):
        return None  # some of the weights may be missing
    for row, width in zip(rows, widths, strict=True):
        if width != widths[0]:
            unlike = f", and line {rows[0].line} has {widths[0]}" if row.line else ""
            return f"this row has {width} cells{unlike}. Quote names that have spaces.", row.line
    firsts = {row.cells[0] for row in all_rows}
    if len(rows) < len(firsts) == len(all_rows) and all(firsts >= set(r.cells) for r in rows):
        return wide
    if widths[0] > WIDEST and all(map(is_count, extras)) and _are_not_columns(rows):
        return wide
    return None


def _doubt_in_lone_rows(rows: list[Row]) -> Doubt | None:
    """A single name is a vertex, unless it is unlike the others or one of a list of neighbours."""
    edges = [n for n, row in enumerate(rows) if len(row.cells) > 1]
    ends = {cell for n in edges for cell in rows[n].cells[:2]}
    kinds = set(map(is_number, ends))
    for number, row in enumerate(rows):
        if len(row.cells) > 1:
            continue
        if (
            (False in kinds and row.text not in ends)
            if is_number(row.cells[0])
            else kinds == {True}
        ):
            return f"{quoted(row.text)} is not like the names in the edges.", row.line
        if kinds == {True} and edges[0] < number < edges[-1] and row.text in ends:
            return f"{quoted(row.text)} has edges, and yet stands alone among them.", row.line
    return None


def _are_not_columns(rows: list[Row]) -> bool:
    """Whether wide rows of whole numbers repeat their first two, or are few and all vertices."""
    if len({tuple(row.cells[:2]) for row in rows}) <= len(rows) // 4:
        return True
    cells = {cell for row in rows[:1000] for cell in row.cells}
    if len(rows) > len(rows[0].cells) or not all(map(is_count, cells)):
        return False
    return len(rows[0].cells) > 2 * WIDEST or max(map(int, cells)) <= 2 * len(cells)
