"""One edge a row, under titles, counts or a header. A single name is a vertex without edges."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from heatiso_nb.readers.layouts.counted_edges import counted_fits
from heatiso_nb.readers.layouts.edge_rows import build_edges, without_last_remark
from heatiso_nb.readers.layouts.fit import Block, Fit, Support
from heatiso_nb.readers.limits import MAX_COLUMNS, require_at_most
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.source import Options, Source
from heatiso_nb.readers.tables.columns import possible_ends
from heatiso_nb.readers.tables.header import (
    commented_header,
    likely_ends,
    named_ends,
    possible_tops,
    under_header,
)
from heatiso_nb.readers.tables.rows import BLANKS, Row
from heatiso_nb.readers.values import is_count, is_number

WIDEST = 4  # columns that are usual without a header: two ends, a weight and a time
UNDER_HEADER = "edge list under a header"

Doubt = tuple[str, int | None]


def fits(block: Block) -> Iterator[Fit]:
    rows = block.table.rows
    for row in rows:
        require_at_most(len(row.cells), MAX_COLUMNS, "columns in a list of edges", row.line)
    tops = possible_tops(block.table, block.options)
    for start, header in tops:
        counted = list(counted_fits(block, rows[:start], rows[start:]))
        if header and not counted and _may_be_title(block, rows[start:]):
            below = counted_fits(block, rows[: start + 1], rows[start + 1 :])
            counted = [fit for fit in below if fit.options["header"]]
            for fit in counted:
                fit.options = {"skip_lines": rows[start].line, "header": True}
        if len(rows) > start + 3 and all(row.text.isdigit() for row in rows[start : start + 3]):
            counted += _counted_under_flag(block, rows[start], rows[start + 1 :])
        found = [] if counted and block.options.header else list(_plain(block, start, header))
        for fit in counted:
            if not block.options.format and (doubt := _doubt_in_shape(rows[start + 2 :])):
                fit.support, fit.doubt = Support.DOUBTFUL, doubt
        if any("skip_lines" in fit.options for fit in counted):
            for fit in found:
                fit.options["skip_lines"] = rows[start - 1].line if start else 0
        for fit in counted + found:
            if tops[0][0] != tops[-1][0]:
                title = rows[tops[-1][0]]
                above = rows[start - 1].line if start else 0
                fit.options.setdefault("skip_lines", above)
                fit.doubt = f"{quoted(title.text)} could be a title or data.", title.line
            elif len(tops) > 1:
                cause = "could be a header or an edge, as its names occur nowhere else."
                fit.doubt = f"{quoted(rows[start].text)} {cause}", rows[start].line
            yield fit


def _counted_under_flag(block: Block, flag: Row, rows: list[Row]) -> list[Fit]:
    """Counts may follow a lone number that means something else, such as "undirected"."""
    found = [fit for fit in counted_fits(block, [], rows) if fit.support == Support.STRONG]
    for fit in found:
        fit.support, fit.options = Support.POSSIBLE, {"skip_lines": flag.line}
    return found[:1] if block.options.skip_lines is None else []


def _may_be_title(block: Block, rows: list[Row]) -> bool:
    """Whether a seeming header may be words above the counts, such as "My graph" or "n,m"."""
    if (
        not rows
        or block.options.header
        or block.options.skip_lines is not None
        or likely_ends(rows[0].cells)
    ):
        return False
    return block.table.delimiter == BLANKS or rows[0].cell(1).lower() in ("m", "edges")


def _plain(block: Block, start: int, header: bool) -> Iterator[Fit]:
    """The fits of the rows below `start` titles, with no counts: one for each pair of columns."""
    table, options = block.table, block.options
    scratch = Source("", options)
    names, rows = commented_header(table), table.rows[start:]
    if header and rows:
        names, rows = under_header(rows, table, scratch)
    choices = possible_ends(replace(table, rows=rows), names, options.columns)
    certain = options.format or options.columns or block.stated.line is not None
    if certain and len(choices) != 1:
        choices = [(0, 1)]
    line = rows[0].line if rows else None
    if not choices:
        raise GraphFileError(f"no columns among {quoted(names)} are source and target.", line)
    doubt = None if names or choices == [(0, 2)] or options.format else _doubt_in_shape(rows)
    widths = {len(row.cells) for row in rows} - {1} if doubt else set()
    if doubt and len(widths) > 1 and max(widths) > WIDEST and not certain:
        raise GraphFileError(*doubt)  # so unlike edges that the reading is not even offered
    if len(choices) > 1:
        doubt = doubt or ("the first two columns may not be the ends of the edges.", line)
    for ends in choices:
        build = partial(build_edges, block, table.rows[:start], rows, names, ends, scratch.notes)
        selection = {"header": header, "columns": (ends[0] + 1, ends[1] + 1)}
        description = UNDER_HEADER if header else "edge list"
        if len(choices) > 1:
            description += f" with the ends in columns {ends[0] + 1} and {ends[1] + 1}"
        support = Support.DOUBTFUL if doubt and not options.columns else Support.POSSIBLE
        if support and (block.stated.edges == len(rows) or named_ends(names)):
            support = Support.STRONG
        yield Fit(description, support, build, selection, doubt)


def _doubt_in_shape(all_rows: list[Row]) -> Doubt | None:
    """What speaks against rows without a header being two ends and their attributes."""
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
