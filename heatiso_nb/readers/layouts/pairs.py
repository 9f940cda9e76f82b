"""Edges that do not have a row of cells each: typed as "1-2", run together, or in two rows."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from heatiso_nb.readers.layouts.edge_doubts import WIDEST
from heatiso_nb.readers.layouts.edge_rows import build_edges
from heatiso_nb.readers.layouts.fit import Block, Fit, Support, first_number, is_simple
from heatiso_nb.readers.tables.announcement import Counts
from heatiso_nb.readers.tables.columns import ARROWS
from heatiso_nb.readers.tables.header import named_ends
from heatiso_nb.readers.tables.rows import Row
from heatiso_nb.readers.tables.titles import TITLE_ROWS
from heatiso_nb.readers.values import is_count, value

_NAME = r"""(?:\w+(?:\.\w+)*|'[^']*'|"[^"]*")"""
_WEIGHT = r"[+-]?\d*\.?\d+(?:[eE][+-]?\d+)?"
_TYPED = re.compile(
    rf"(?:(?P<tail>{_NAME})\s*(?P<mark><->|--?>|→|--?|[–—])\s*(?P<head>{_NAME})"
    r"|(?P<tail3>\d+),(?P<head3>\d+)(?=:)"
    rf"|\(\s*(?P<tail2>{_NAME})\s*[, ]\s*(?P<head2>{_NAME})\s*"
    rf"(?:,\s*(?P<inside>{_WEIGHT}|\{{[^{{}}]*\}})\s*)?\))"
    rf"(?:(?:\s*[:=]\s*|\s+)(?P<after>{_WEIGHT})$)?(?:\s*[,;]\s*|\s+|\.?$|(?=\())"
)
_SPACED_PAIRS = re.compile(
    r"\w+ \w+(?:(?:\s\s+|[,;] ?)\w+ \w+)*[,;]?|\w+,\w+(?:;?\s+\w+,\w+|;\w+,\w+)*;?"
)
_END = re.compile(r"[^\s,;]+")
_LABEL = re.compile(r"(?i)(?:(?P<vertices>vertices|nodes|V)|edges|E)\s*[:=]\s*(?=\S+[\s,;]+\S)")
_MARKS = {"->": "->", "-->": "->", "→": "->"}


def _edge_fit(
    block: Block,
    description: str,
    support: Support,
    rows: list[Row],
    counts: Counts | None = None,
    titles: list[Row] | None = None,
) -> Fit:
    """The fit of edges that have been rewritten with a row each."""
    if counts:
        size = (counts.vertices,)
        block = replace(block, stated=replace(block.stated, vertices=size, edges=counts.edges))
    ends = (0, 2) if any(row.cell(1) in ARROWS for row in rows) else (0, 1)
    build = partial(build_edges, block, titles or [], rows, [], ends, [])
    return Fit(description, support, build, {"header": counts is not None})


def fits(block: Block) -> Iterator[Fit]:
    yield from _typed_fits(block)
    yield from _run_together_fits(block)
    yield from _listed_fits(block)


def _listed_fits(block: Block) -> Iterator[Fit]:
    """A row with all the vertices, perhaps under counts, and then an edge in each row."""
    rows = block.table.rows
    counts = next((one for one in block.counts(rows) if len(one.row.cells) < 3), None)
    listed, *edges = (counts.body if counts else rows) or [Row(None, [])]
    names = set(listed.cells)
    if not len(names) == len(listed.cells) > 3 or (counts and counts.vertices != len(names)):
        return
    # If no row starts as another does, they may be an adjacency list.
    if all(len(row.cells) == 2 and names.issuperset(row.cells) for row in edges) and (
        len({row.cells[0] for row in (listed, *edges)}) <= len(edges)
    ):
        alone = [Row(listed.line, [name], name) for name in listed.cells]
        yield _edge_fit(block, "vertices and their edges", Support.STRONG, alone + edges, counts)


def _typed_fits(block: Block) -> Iterator[Fit]:
    """Edges such as "1-2", "a->b" and "(1, 2)", any number to a row."""
    rows = block.table.rows
    start = next((n for n, row in enumerate(rows[:TITLE_ROWS]) if _typed_edges(row)), None)
    if start is None or all(row.cell(1) in ARROWS and not row.cell(4) for row in rows[start:]):
        return  # with blanks around each arrow, it is an edge list
    numbers = [row for row in rows[:start] if row.integers()]
    titles = [row for row in rows[:start] if not row.integers()]
    counts = next((one for one in block.counts(numbers) if not one.body), None)
    numbered = rows[start].text.lstrip("( ")[0].isdigit()
    worded = (t.text[0].isalpha() and (numbered or re.search("[ :]", t.text)) for t in titles)
    if (numbers and not counts) or not all(worded) or any(_TYPED.match(t.text) for t in titles):
        return
    if all(len(edge.cells) == 1 for row in rows[start : start + 2] for edge in _typed_edges(row)):
        return
    by_row = []
    for row in rows[start:]:
        if not (found := _typed_edges(row)) and not re.fullmatch(_NAME, row.text):
            return
        by_row.append(found or [row])
    edges, support = [edge for found in by_row for edge in found], Support.STRONG
    # Two to a row may be the ends of one edge, as in a grid whose vertices are called "(0, 1)".
    if max(map(len, by_row)) == 2:
        weighted = any(len(edge.cells) > 3 for edge in edges)
        recur = len({tuple(edge.cells) for edge in edges}) < len(edges)
        support = Support.DOUBTFUL if recur or weighted else Support.POSSIBLE
        if len(by_row) == 1 and edges[0].text.rstrip()[-1] in ",;" and not weighted:
            support = Support.STRONG
    yield _edge_fit(block, "list of pairs", support, edges, counts, titles)


def _typed_edges(row: Row) -> list[Row]:
    """A row "tail mark head weight" for each edge in the row. Empty if it has anything else."""
    label = _LABEL.match(row.text)
    edges, position = [], label.end() if label else 0
    if label and label["vertices"]:
        return [Row(row.line, [name], name) for name in _END.findall(row.text[position:])]
    end_of_row = len(row.text)
    if row.text[position : position + 1] + row.text[-1:] in ("[]", "{}"):
        position, end_of_row = position + 1, end_of_row - 1
    while position < end_of_row:
        if not (match := _TYPED.match(row.text, position, end_of_row)):
            return []
        ends = (match[end] or match[end + "2"] or match[end + "3"] for end in ("tail", "head"))
        tail, head = (end.strip("'\"") for end in ends)
        extra = match["inside"] or match["after"]
        cells = [tail, _MARKS.get(match["mark"], "--"), head, *([extra] if extra else [])]
        edges.append(Row(row.line, cells, match[0]))
        position = match.end()
    return edges


def _run_together_fits(block: Block) -> Iterator[Fit]:
    """Several edges to a row, such as "0 1  0 2  1 2", which is what `showg -e` prints."""
    rows = block.body
    narrow = all(len(_END.findall(row.text)) < 4 for row in rows[:3])
    if (
        block.table.bare
        or not rows
        or (narrow and not (block.options.header or block.stated.showg))
    ):
        return
    spaced = len(rows[0].cells) < 3 or _SPACED_PAIRS.fullmatch(rows[0].text)
    if len(rows) > 2 and not (spaced or block.options.format):
        return
    edges: list[Row] = []
    for row in rows:
        ends = _END.findall(row.text)
        if len(ends) % 2 and (edges or len(ends) > 1):  # only a count may stand alone
            return
        edges += [Row(row.line, ends[n : n + 2]) for n in range(0, len(ends), 2)]
    ends = [end for edge in edges for end in edge.cells]
    numbered = all(map(is_count, ends))
    recur = len(rows) == 1 and len(edges) > 2 and len(set(ends)) < len(ends)
    if not (numbered or recur or all(re.fullmatch(r"[A-Za-z]\d*", end) for end in ends)):
        return  # longer words may be the parts of names that have spaces
    fit = partial(_edge_fit, block, "list of pairs", titles=block.titles)
    used = {int(end) for edge in edges[1:] for end in edge.cells} if numbered else set()
    counts = [one for one in block.counts(edges) if first_number(used, one.vertices) is not None]
    counted = next((one for one in counts if one.edges in (None, len(one.body))), None)
    if counted and counted.edges is None:
        yield fit(_support_of_pairs(rows[1:], edges[1:], Support.POSSIBLE), edges[1:], counted)
    elif counted:
        own_row = rows[0].integers() == edges[0].integers()
        yield fit(Support.STRONG if own_row else Support.POSSIBLE, edges[1:], counted)
    if not block.options.header and len(edges[0].cells) == 2:
        support = _support_of_pairs(rows, edges, Support.POSSIBLE if counted else Support.STRONG)
        if support or len(rows) == 1 or block.options.format:
            yield fit(support, edges)


def _support_of_pairs(rows: list[Row], edges: list[Row], at_most: Support) -> Support:
    if all(_SPACED_PAIRS.fullmatch(row.text) for row in rows):
        # Two pairs in every row may be columns that were padded to line up.
        return Support.POSSIBLE if len(edges) == 2 * len(rows) > 2 else at_most
    simple = len(rows) == 1 and is_simple([edge.cells for edge in edges])
    return Support.POSSIBLE if simple else Support.DOUBTFUL


def edge_index_fits(block: Block) -> Iterator[Fit]:
    """Two rows: the tails of all the edges, and their heads."""
    rows, titles = block.table.rows, list[Row]()
    if len(block.body) == 2 and all(len(t.cells) < len(rows[-1].cells) for t in block.titles):
        rows, titles = block.body, block.titles
    numbered = len(rows) == 3 and not rows[0].cells[0]
    if (
        len(rows) == 3
        and rows[0].cells[2:]
        and list(filter(None, rows[0].cells)) == _counting(rows)
    ):
        rows = rows[1:]  # pandas numbers the columns
    if len(rows) != 2 or len(rows[0].cells) != len(rows[1].cells):
        return
    columns = list(zip(rows[0].cells, rows[1].cells, strict=True))
    named = len(columns) > 2 and named_ends(list(columns[0])) == (0, 1)
    if named or numbered:
        del columns[0]
    pairs = [(value(tail), value(head)) for tail, head in columns]
    names = {end for pair in pairs for end in pair}
    kinds = {isinstance(name, str) for name in names}
    if (
        len(kinds) != 1
        or names & {"", *ARROWS}
        or any(isinstance(x, float) and x % 1 for x in names)
    ):
        return
    counting = any(names == set(range(first, first + len(names))) for first in (0, 1))
    dense = counting or len(names) <= len(pairs) + 1 or len(pairs) > 2 * WIDEST
    # Two edges seldom have two attributes each, or a loop, that make up a simple graph's names.
    loop = any(row.cell(0) == row.cell(1) for row in rows)
    small = len(pairs) + loop >= WIDEST and counting and is_simple(pairs)
    if named or small or (len(pairs) > WIDEST and dense):
        support = Support.STRONG
    elif len(pairs) > 2:  # the rows may as well be two edges with their weights
        earlier = {end for pair in pairs[:2] for end in pair}
        likely = not titles and is_simple(pairs) and (counting or not earlier.isdisjoint(pairs[-1]))
        support = Support.POSSIBLE if likely else Support.DOUBTFUL
    else:
        support = Support.POSSIBLE if loop and is_simple(pairs) else Support.DOUBTFUL
    edges = [Row(rows[0].line, list(column)) for column in columns]
    yield _edge_fit(block, "two rows of ends (edge_index)", support, edges, titles=titles)


def _counting(rows: list[Row]) -> list[str]:
    """The numbers that pandas writes above the last of these rows."""
    return [str(n) for n in range(len(rows[-1].cells) - (not rows[0].cells[0]))]
