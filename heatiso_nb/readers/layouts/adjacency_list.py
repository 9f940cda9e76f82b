"""Adjacency lists: each row is a vertex, perhaps a colon or an arrow, and then its neighbours."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.layouts.edge_rows import hold_to_announcement
from heatiso_nb.readers.layouts.fit import (
    Block,
    Fit,
    Support,
    is_simple,
    is_symmetric,
    symmetric_support,
)
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.announcement import Announcement
from heatiso_nb.readers.tables.rows import Row
from heatiso_nb.readers.tables.titles import TITLE_ROWS
from heatiso_nb.readers.values import is_count, vertex_names

# Names such as "12:30" or "chr1:5" have colons too, so the rest of the row must have none.
_MARKED = re.compile(
    r"(?P<vertex>(?:(?!->|→| -+ )[^:,;\t{]){1,200}?)\s*"
    r"(?P<mark>:(?=[\s\[{,]|$|\d+(?:[\s,;]|$))|--?>|=>|→|(?<=\s)--?(?=\s|$))"
    r"(?P<rest>(?:(?!->|→| -+ )[^:])*)"
)
_ARROWS = ("->", "-->", "=>", "→")
_WORD = re.compile(r"[^\s,;|\[\]{}'\"]+")
_VERTEX_WORD = re.compile(r"(?i)^(?:vertex|node)\s+(?=\S+$)")


class _Listing(NamedTuple):
    line: int | None
    vertex: str
    others: list[str]
    mark: str = ""


def fits(block: Block) -> Iterator[Fit]:
    rows = block.table.rows
    stamped = any(text.startswith("# GMT ") for _, text in block.table.top_comments())
    if marked := _marked_listings(rows):
        tops = [marked]
    elif not (stamped or block.options.format) and _repeat_first_cells(rows[TITLE_ROWS:]):
        return
    else:
        start = len(block.titles) if rows and is_count(rows[-1].cells[0]) and not stamped else 0
        starts = [start] if not block.options.header or start else [1]
        lists_all = len(rows) > 3 and sorted(rows[0].cells) == sorted(r.cells[0] for r in rows[1:])
        if (block.counts(rows[start:]) or (lists_all and not start)) and not stamped:
            starts.append(start + 1)
        tops = [(start, _plain_listings(rows[start:])) for start in starts]
    found = []
    for start, listings in tops:
        stated = block.stated
        for counts in block.counts([row for row in rows[:start] if row.integers()])[:1]:
            size, edges = (counts.vertices,), stated.edges or counts.edges
            stated = replace(stated, line=counts.row.line, vertices=size, edges=edges, first=1)
        if not listings or _is_something_else(listings):
            continue
        # networkx puts a time stamp above its adjacency lists.
        named = listings[0].mark == ":" or (stamped and not listings[0].mark)
        support = Support.DECISIVE if named else _support(listings, stated, block.options.format)
        unlikely_count = block.options.format and not support and stated is not block.stated
        if support is not None and not unlikely_count:
            titles = [row for row in rows[:start] if not row.integers()]
            build = partial(_build, block, titles, listings, stated)
            found.append(Fit("adjacency list", support, build))
    # A row at the top that can be a count is one, unless the lists fit better with it.
    yield from sorted(found, key=lambda fit: fit.support)[-1:]


def _repeat_first_cells(rows: list[Row]) -> bool:
    return len({row.cells[0] for row in rows}) < len(rows)


def _is_something_else(listings: list[_Listing]) -> bool:
    """Whether the rows are those of a matrix, "a: 0 1 1", or lists such as "Edges: a-b, b-c"."""
    size = len(listings)
    if size > 2 and all(
        len(one.others) == size and {*one.others} <= {"0", "1"} for one in listings
    ):
        return True
    return any(one.mark and one.vertex.lower() == "edges" and one.others for one in listings[:3])


def _plain_listings(rows: list[Row]) -> list[_Listing]:
    return [_Listing(row.line, row.cells[0], list(filter(None, row.cells[1:]))) for row in rows]


def _marked_listings(rows: list[Row]) -> tuple[int, list[_Listing]] | None:
    """Where the rows with a colon or an arrow start, and what they list, if all are like that."""
    top = [_MARKED.fullmatch(row.text.strip('"')) for row in rows[:TITLE_ROWS]]
    start = next((n for n, match in enumerate(top) if match), None)
    if start is None or any(len(row.integers() or ()) > 3 for row in rows[:start]):
        return None
    # Names have spaces only if commas part them, and if some row starts with such a name.
    spaced = any(
        match and " " in _VERTEX_WORD.sub("", match["vertex"]) for match in top[start + 1 :]
    )
    listings: list[_Listing] = []
    for above, row in zip([rows[0], *rows][start:], rows[start:], strict=False):
        if match := _MARKED.fullmatch(row.text.strip('"')):
            vertex = _VERTEX_WORD.sub("", match["vertex"]).strip("'\"")
            rest = match["rest"].removesuffix(".") if row is rows[-1] else match["rest"]
            others = re.split("[,;\t]", rest) if spaced else _WORD.findall(rest)
            others = [name for other in others if (name := other.strip(" []'\""))]
            listings.append(_Listing(row.line, vertex, others, match["mark"]))
        elif row.integers() and not above.text.endswith(";") and rows[-1].text.endswith(";"):
            listings[-1].others.extend(map(str, row.integers() or ()))  # showg wraps long rows
        else:
            return None
    while len(listings) > 1 and _is_title(listings[0], listings[1:]):
        start, listings = start + 1, listings[1:]
    alike = len({one.mark for one in listings}) == 1
    return (start, listings) if alike and start < len(listings) + 3 else None


def _is_title(first: _Listing, below: list[_Listing]) -> bool:
    """Whether a row such as "Adjacency list:" or "Name: cube" stands above the others."""
    if is_count(first.vertex) or any(first.vertex in one.others for one in below):
        return False
    if first.mark != below[-1].mark:
        return first.mark == ":"
    if is_count(below[-1].vertex):
        return not first.others or not all(map(is_count, first.others))
    return not first.others and bool(re.search(r"(?i)graph|list|adjacency|edges", first.vertex))


def _support(listings: list[_Listing], stated: Announcement, asked: str | None) -> Support | None:
    """None if the rows are no adjacency list, or if they say nothing that edges would not."""
    lists = {one.vertex: one.others for one in listings}
    widths = {len(others) for others in lists.values()}
    names = set(lists).union(*lists.values())
    pairs = [(vertex, other) for vertex, others in lists.items() for other in others]
    sizes_hold = stated.vertices in ((), (len(names),)) and stated.edges in (
        None,
        len(set(map(frozenset, pairs))),
    )
    if len(lists) < len(listings) or not sizes_hold:
        return Support.DOUBTFUL if asked else None
    complete = len(lists) == len(names)
    if max(widths) < 2 and not asked and not (complete and (0 in widths or stated.vertices)):
        return None
    if pairs and is_symmetric(lists) and is_simple(pairs):
        few = len(widths) == 1 and len(pairs) <= 8
        return symmetric_support(few, counted=bool(stated.vertices))
    if listings[0].mark:
        firsts = set(lists).union(others[0] for others in lists.values() if others)
        extras = [other for others in lists.values() for other in others[1:]]
        words_recur = any(other in firsts and not is_count(other) for other in extras)
        if words_recur or len(widths) > 1:
            return (
                Support.STRONG
                if all(map(_WORD.fullmatch, names)) and not _weights(extras)
                else None
            )
        closed = firsts.issuperset(extras) and len(set(pairs)) == len(pairs)
        return Support.POSSIBLE if closed and all(a != b for a, b in pairs) else Support.DOUBTFUL
    once_each = is_simple(pairs) and len(widths) > 1
    if complete and once_each and (len(lists) > 3 or stated.vertices):
        return Support.STRONG if stated.vertices else Support.POSSIBLE
    return Support.DOUBTFUL if asked or 2 * len(lists) > len(names) else None


def _weights(cells: list[str]) -> bool:
    return any(re.fullmatch(r"-?\d*\.\d+", cell) for cell in cells)


def _build(
    block: Block, titles: list[Row], listings: list[_Listing], stated: Announcement, source: Source
) -> Draft:
    for line, vertex, others, _ in listings:
        if not vertex:
            raise GraphFileError("the row does not start with a vertex.", line)
        for other in others:
            if (
                other.startswith("{")
                or other.count("(") != other.count(")")
                or re.match(r"\w+\(", other)
            ):
                cause = f"{quoted(other)}: an adjacency list with edge attributes is not read."
                raise GraphFileError(cause, line)
    numbered = {one.vertex: one.others for one in listings if is_count(one.vertex)}
    if len(numbered) > 2 and len(numbered) < len(listings) and is_symmetric(numbered):
        for line, vertex, others, _ in listings:
            if vertex not in numbered and others:
                raise GraphFileError(f"{quoted(vertex)} is no vertex of the lists above.", line)
    names = vertex_names(name for one in listings for name in (one.vertex, *one.others))
    directed = block.skip(titles, source) or listings[0].mark in _ARROWS
    draft = Draft("mirror", directed=directed or _is_showg_digraph(listings, stated))
    for line, vertex, _, _ in listings:
        draft.mention(names[vertex], line)
    for line, vertex, others, _ in listings:
        for other in others:
            draft.mention(names[other], line)
            draft.join(names[vertex], names[other], {}, line)
    if stated.vertices and len(draft.vertices) > stated.vertices[0]:
        cause = f"{stated.vertices[0]} vertices are announced, and {len(draft.vertices)} listed."
        raise GraphFileError(cause, stated.line)
    known: dict[Hashable, Hashable] = {vertex: vertex for vertex in draft.vertices}
    hold_to_announcement(draft, [known], stated, source)
    return draft


def _is_showg_digraph(listings: list[_Listing], stated: Announcement) -> bool:
    """showg lists an undirected graph from both ends of each edge, or else from the lower."""
    if not stated.showg or is_symmetric({one.vertex: one.others for one in listings}):
        return False
    ends = [(one.vertex, other) for one in listings for other in one.others]
    return any((len(head), head) < (len(tail), tail) for tail, head in ends)
