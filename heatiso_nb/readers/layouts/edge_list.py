"""One edge a row, under titles, counts or a header. A single name is a vertex without edges."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from heatiso_nb.readers.layouts.counted_edges import counted_fits
from heatiso_nb.readers.layouts.edge_doubts import WIDEST, doubt_in_edges, doubt_in_ends
from heatiso_nb.readers.layouts.edge_rows import build_edges
from heatiso_nb.readers.layouts.fit import Block, Fit, Support
from heatiso_nb.readers.limits import MAX_COLUMNS, require_at_most
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.columns import possible_ends
from heatiso_nb.readers.tables.header import (
    commented_header,
    likely_ends,
    named_ends,
    possible_tops,
    under_header,
)
from heatiso_nb.readers.tables.rows import BLANKS, Row

UNDER_HEADER = "edge list under a header"


def fits(block: Block) -> Iterator[Fit]:
    rows = block.table.rows
    for row in (row for row in rows if len(row.cells) > MAX_COLUMNS):
        require_at_most(len(row.cells), MAX_COLUMNS, "columns in a list of edges", row.line)
    tops = possible_tops(block.table, block.options)
    starts = sorted({start for start, _ in tops})
    for start, header in tops:
        found = _counted(block, start, header)
        if not found or not block.options.header:
            found += _plain(block, start, header)
        skipping = len(starts) > 1 or any("skip_lines" in fit.options for fit in found)
        for fit in found:
            if skipping:
                fit.options.setdefault("skip_lines", rows[start - 1].line if start else 0)
            if len(tops) > 1:
                row = rows[starts[0]]
                cause = "a header or an edge, as its names occur nowhere else"
                cause = "a title or data" if len(starts) > 1 else cause
                fit.doubt = f"{quoted(row.text)} could be {cause}.", row.line
        yield from found


def _counted(block: Block, start: int, header: bool) -> list[Fit]:
    """The fits with counts below `start` titles, or below one more row that is no data."""
    rows, options = block.table.rows, block.options
    found = list(counted_fits(block, rows[:start], rows[start:]))
    if options.skip_lines is None and not options.header and rows[start + 2 :]:
        # Words that pass for a header may be a title, and a lone number may be a flag.
        titled = header and not found and _may_be_title(rows[start], block.table.delimiter)
        lone = all(row.text.isdigit() for row in rows[start : start + 3])
        flagged = lone or rows[start].text in ("0", "1")
        below = counted_fits(block, rows[: start + 1], rows[start + 1 :])
        for fit in below if titled or flagged else ():
            if fit.options["header"] and (titled or fit.support == Support.STRONG):
                fit.options["skip_lines"] = rows[start].line
                found.append(fit if titled else replace(fit, support=Support.POSSIBLE))
    # The second row may hold counts or a header. If it is wider than the last, it is neither.
    wider = rows[start + 2 :] and len(rows[start + 1].cells) > max(len(rows[-1].cells), 3)
    if found and not options.format and (doubt := doubt_in_edges(rows[start + 2 - bool(wider) :])):
        return [replace(fit, support=Support.DOUBTFUL, doubt=doubt) for fit in found]
    return found


def _may_be_title(row: Row, delimiter: str) -> bool:
    """Whether a seeming header may be words above the counts, such as "My graph" or "n,m"."""
    above_counts = delimiter == BLANKS or row.cell(1).lower() in ("m", "edges")
    return above_counts and not likely_ends(row.cells)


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
    doubt = None
    if (0, 1) in choices and not options.format and not likely_ends(names):
        doubt = doubt_in_ends(rows) if names else doubt_in_edges(rows)
    widths = {len(row.cells) for row in rows[1:]} - {1} if doubt else set()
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
