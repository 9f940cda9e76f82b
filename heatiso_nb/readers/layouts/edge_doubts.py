"""What speaks against rows without a header being edges, though any rows can be read so."""

from __future__ import annotations

from heatiso_nb.readers.layouts.edge_rows import without_last_remark
from heatiso_nb.readers.layouts.fit import Doubt
from heatiso_nb.readers.problems import quoted
from heatiso_nb.readers.source import Options, Source
from heatiso_nb.readers.tables.rows import Row
from heatiso_nb.readers.values import is_count, is_number

WIDEST = 4  # columns that are usual without a header: two ends, a weight and a time


def doubt_in_shape(all_rows: list[Row]) -> Doubt | None:
    """The first thing that is unlike two ends and their attributes, or None."""
    all_rows = without_last_remark(all_rows, Source("", Options()))
    rows = [row for row in all_rows if len(row.cells) > 1]
    if not rows:
        return None
    lone = [row for row in all_rows if len(row.cells) == 1]
    if lone and (doubt := _doubt_in_lone_rows(all_rows)):
        return doubt
    if all("." in cell for cell in rows[0].cells[:2]) and _are_measurements(rows):
        return "the first two columns look like measurements, not like vertices.", rows[0].line
    widths = [len(row.cells) - row.cells[-1].startswith("{") for row in rows]
    if max(widths) == 2:
        return None
    if len(rows) <= 2 and min(widths) > 2 * WIDEST and is_number(rows[0].cells[1]):
        return f"rows of {widths[0]} cells may not be edges.", rows[0].line
    extras = {cell for row, n in zip(rows, widths, strict=True) for cell in row.cells[2:n]}
    weighted = any(is_number(cell) and not is_count(cell) for cell in extras)
    if weighted and (max(widths) <= WIDEST or len(set(widths)) == 1):
        return None  # some of the weights may be missing
    for row, width in zip(rows, widths, strict=True):
        if width != widths[0]:
            unlike = f", and line {rows[0].line} has {widths[0]}" if row.line else ""
            return f"this row has {width} cells{unlike}. Quote names that have spaces.", row.line
    firsts = {row.cells[0] for row in all_rows}
    listed = lone and len(firsts) == len(all_rows) and all(firsts >= set(r.cells) for r in rows)
    if listed or (widths[0] > WIDEST and all(map(is_count, extras)) and _are_not_columns(rows)):
        return f"rows of {widths[0]} cells may not be edges.", rows[0].line
    return None


def _doubt_in_lone_rows(rows: list[Row]) -> Doubt | None:
    """A single name is a vertex, unless it is unlike the others or one of a list of neighbours."""
    edges = [n for n, row in enumerate(rows) if len(row.cells) > 1]
    ends = {cell for n in edges for cell in rows[n].cells[:2]}
    kinds = set(map(is_number, ends))
    for number, row in enumerate(rows):
        if len(row.cells) == 1 and is_number(row.cells[0]) not in kinds:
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


def _are_measurements(rows: list[Row]) -> bool:
    """Whether the ends are fractions of which none recurs, as in a table of coordinates."""
    ends = [cell for row in rows for cell in row.cells[:2]]
    fractions = all(map(is_number, ends)) and any(float(end) % 1 for end in ends)
    return fractions and len(set(ends)) == len(ends)
