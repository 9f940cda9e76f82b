"""Edges under their counts. The difficulty is that "5 4" can be an edge as well."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.layouts.edge_rows import build_edges
from heatiso_nb.readers.layouts.fit import Block, Fit, Support, damaged, first_number, is_simple
from heatiso_nb.readers.limits import MAX_VERTICES
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.announcement import Counts
from heatiso_nb.readers.tables.columns import ARROWS
from heatiso_nb.readers.tables.header import named_ends
from heatiso_nb.readers.tables.rows import Row
from heatiso_nb.readers.values import is_count

# With this many vertices, under one edge list in a thousand starts with its own counts by chance.
_BEYOND_CHANCE = 32


def counted_fits(block: Block, titles: list[Row], rows: list[Row]) -> Iterator[Fit]:
    for counts in block.counts(rows):
        names = []
        if counts.body and named_ends(counts.body[0].cells) == (0, 1):
            names, counts = counts.body[0].cells, counts._replace(body=counts.body[1:])
        row, size, edges, body = counts
        columns = (0, 2) if body and all(edge.cell(1) in ARROWS for edge in body) else (0, 1)
        ends = {edge.cell(column) for edge in body for column in columns} - {""}
        used = set(map(int, ends)) if all(map(is_count, ends)) else None
        if used is None:
            holds = len(ends) <= size and not any(map(is_count, ends))
        else:
            holds = first_number(used, size) is not None and all(
                all(map(edge.cell, columns)) for edge in body
            )
            # Numbers with gaps, under a row that gives both their counts and is no edge.
            holds |= (len(ends), len(body)) == (size, edges) and _is_no_edge(counts, used)
        doubt = f"{quoted(row.text)} could be the size of the graph or a part of it.", row.line
        build = partial(_build, block, titles, counts, names, columns)
        if edges is None and size == len(body) != len(ends) and block.options.skip_lines is None:
            plain = partial(build_edges, block, titles, body, names, columns, [])
            options = {"header": False, "skip_lines": row.line}
            yield Fit("edge list under its length", Support.POSSIBLE, plain, options, doubt)
        edgeless = not body and (block.options.header or block.stated.showg)
        if not holds or not (edgeless or any(edge.cells[1:] for edge in body)):
            continue
        if edges is None or _lists_so_many(body, columns, edges):
            support = Support.STRONG if _is_evident(counts, ends, used) else Support.POSSIBLE
            if size > MAX_VERTICES:
                support = Support.STRONG  # so that the file is refused, not read without its size
            yield Fit("edge list under its counts", support, build, {"header": True}, doubt)
        elif len(ends) == size and len(body) > 2 and _is_no_edge(counts, used):
            cause = f"{quoted(row.text)} announces {edges} edges, but {len(body)} are listed."
            yield damaged(GraphFileError(cause, row.line), header=True)


def _lists_so_many(body: list[Row], columns: tuple[int, int], edges: int) -> bool:
    """Whether there are so many rows, or so many edges that are each listed in both orders."""
    pairs = [list(map(row.cell, columns)) for row in body if len(row.cells) > 1]
    if len(pairs) != 2 * edges:
        return len(pairs) == edges
    return is_simple(pairs) and len(set(map(frozenset, pairs))) == edges


def _is_no_edge(counts: Counts, used: set[int] | None) -> bool:
    """Whether the row of counts, as an edge, would be unlike all the others."""
    row, size, edges, body = counts
    if used is None or all(len(other.cells) != len(row.cells) for other in body):
        return True
    loop_apart = int(row.cells[0]) == int(row.cell(1) or -1) and (len(row.cells) > 2 or 0 in used)
    return loop_apart or (edges or 0) > size + 1


def _is_evident(counts: Counts, ends: set[str], used: set[int] | None) -> bool:
    """Whether counts that hold are far likelier than an edge or a vertex that looks like them."""
    _, size, edges, body = counts
    nearly_all = 3 * len(ends) > 2 * size
    if edges is None:
        return len(ends) == size or (nearly_all and size != len(body))
    if len(body) == 1 and len(counts.row.cells) == len(body[0].cells) and used is not None:
        return False
    if used is None or edges >= size or _is_no_edge(counts, used):
        return True
    if body[0].cell(1) in ARROWS:
        return True
    pairs = [(int(row.cells[0]), int(row.cells[1])) for row in body]
    if (size, edges) in pairs or (edges, size) in pairs:
        return len(pairs) > 2 and is_simple(pairs)  # as an edge, the row would be the only repeat
    # Here the row has its larger number first, and its first number is the largest of all.
    ascending = 4 * sum(tail < head for tail, head in pairs) >= 3 * len(pairs)
    in_order = all(one[0] <= other[0] for one, other in pairwise(pairs))
    return nearly_all and len(pairs) > 2 and (ascending or in_order or size >= _BEYOND_CHANCE)


def _build(
    block: Block,
    titles: list[Row],
    counts: Counts,
    names: list[str],
    columns: tuple[int, int],
    source: Source,
) -> Draft:
    row, size, edges, body = counts
    like_an_edge = body and len(row.cells) == len(body[0].cells) and is_count(body[0].cells[0])
    if like_an_edge and edges is not None and block.options.header is None:
        source.note(
            f"read {quoted(row.text)} as the numbers of vertices and edges. If it is an edge, "
            "give header=False.",
            row.line,
        )
    stated = replace(block.stated, line=row.line, vertices=(size,), edges=edges, first=1)
    return build_edges(replace(block, stated=stated), titles, body, names, columns, [], source)
