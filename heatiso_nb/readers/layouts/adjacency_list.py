"""Adjacency lists: each row is a vertex, perhaps a colon or an arrow, and then its neighbours."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import partial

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
from heatiso_nb.readers.layouts.listings import (
    Listing,
    marked_listings,
    packed_listings,
    plain_listings,
)
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.announcement import Announcement
from heatiso_nb.readers.tables.rows import Row
from heatiso_nb.readers.tables.titles import TITLE_ROWS, series
from heatiso_nb.readers.values import is_count, is_number, vertex_names

_ARROWS = ("->", "-->", "=>", "→")
_EDGE = re.compile(r"\d+-\d+|[A-Za-z]-[A-Za-z]")
_WITH_ATTRIBUTES = re.compile(r"\{|\w+\(|\([^)]*$|[^(]*\)")


def fits(block: Block) -> Iterator[Fit]:
    rows = block.table.rows
    stamped = any(text.startswith("# GMT ") for _, text in block.table.top_comments())
    found = []
    for start, listings in _possible_listings(block, stamped):
        stated = block.stated
        for counts in block.counts([row for row in rows[:start] if row.integers()])[:1]:
            size, edges = (counts.vertices,), stated.edges or counts.edges
            stated = replace(stated, line=counts.row.line, vertices=size, edges=edges, first=1)
        if not listings or _is_something_else(listings):
            continue
        # networkx puts a time stamp above its adjacency lists.
        named = listings[0].mark == ":" or (stamped and not listings[0].mark)
        support = Support.DECISIVE if named else _support(listings, stated, block.options.format)
        if named and not stamped and _are_settings(listings):
            support = Support.DOUBTFUL
        unlikely_count = block.options.format and not support and stated is not block.stated
        if support is not None and not unlikely_count:
            titles = [row for row in rows[:start] if not row.integers()]
            build = partial(_build, block, titles, listings, stated)
            found.append(Fit("adjacency list", support, build))
    # A row at the top that can be a count is one, unless the lists fit better with it.
    yield from sorted(found, key=lambda fit: fit.support)[-1:]


def _possible_listings(block: Block, stamped: bool) -> list[tuple[int, list[Listing]]]:
    """The rows at which the lists may start, each with the lists from there on."""
    rows = block.table.rows
    if marked := marked_listings(rows) or packed_listings(rows):
        return [marked]
    firsts = [row.cells[0] for row in rows]
    repeated = len(set(firsts[TITLE_ROWS:])) < len(firsts[TITLE_ROWS:])
    if not rows or (repeated and not stamped and not block.options.format):
        return []
    start = len(block.titles) if is_count(firsts[-1]) and not stamped else 0
    starts = [start or int(bool(block.options.header))]
    lists_all = not start and len(rows) > 3 and sorted(rows[0].cells) == sorted(firsts[1:])
    if (block.counts(rows[start:]) or lists_all) and not stamped:
        starts.append(start + 1)
    return [(start, plain_listings(rows[start:])) for start in starts]


def _is_something_else(listings: list[Listing]) -> bool:
    """Whether the rows are those of a matrix, "a: 0 1 1", or lists such as "Edges: a-b, b-c"."""
    size = len(listings)
    if size > 2 and all(
        len(one.others) == size and {*one.others} <= {"0", "1"} for one in listings
    ):
        return True
    if any(re.fullmatch(r"-|\d+ [\d ]+", one.vertex) for one in listings[:3]):
        return True  # the dashes are a diagonal
    return any(one.mark and one.vertex.lower() == "edges" and one.others for one in listings[:3])


def _are_settings(listings: list[Listing]) -> bool:
    """Whether no name recurs in rows of both words and numbers, such as "version: 2"."""
    names = [name for one in listings for name in (one.vertex, *one.others)]
    mixed = any(map(is_number, names)) and any(map(str.isalpha, names))
    return mixed and len(set(names)) == len(names)


def _support(listings: list[Listing], stated: Announcement, asked: str | None) -> Support | None:
    """None if the rows are no adjacency list, or if they say nothing that edges would not."""
    lists = {one.vertex: one.others for one in listings}
    widths = {len(others) for others in lists.values()}
    names = set(lists).union(*lists.values())
    pairs = [(vertex, other) for vertex, others in lists.items() for other in others]
    edges = len(set(map(frozenset, pairs)))
    sizes_hold = stated.vertices in ((), (len(names),)) and stated.edges in (None, edges)
    if listings[0].mark and _extras_are_names(listings):
        return Support.STRONG
    if len(lists) < len(listings) or not sizes_hold:
        return Support.DOUBTFUL if asked else None
    complete = len(lists) == len(names)
    closed = complete and (stated.vertices or not listings[-1].others)
    if max(widths) < 2 and not asked and not closed:
        return None
    if pairs and is_symmetric(lists) and is_simple(pairs):
        few = len(widths) == 1 and len(pairs) <= 8
        return symmetric_support(few, counted=bool(stated.vertices))
    if listings[0].mark:
        return _support_after_arrows(lists)
    once_each = is_simple(pairs) and len(widths) > 1
    complete = complete or bool(stated.vertices and len(widths) > 2)
    if complete and once_each and (len(lists) > 3 or stated.vertices):
        return Support.STRONG if stated.vertices else Support.POSSIBLE
    # Attributes would hardly be other vertices in every row, three times over or each as often.
    arrivals = Counter(other for _, other in pairs)
    regular = min(widths) > 2 or (min(widths) > 1 and len(set(arrivals.values())) == 1)
    if (
        complete
        and regular
        and len(lists) > 3
        and len({p for p in pairs if p[0] != p[1]}) == len(pairs)
    ):
        return Support.POSSIBLE
    return Support.DOUBTFUL if asked or 2 * len(lists) > len(names) else None


def _extras_are_names(listings: list[Listing]) -> bool:
    """In "a -> b c", c is a neighbour if it is no number and is named as the vertices are."""
    extras = {other for one in listings for other in one.others[1:]}
    if not extras or any(map(is_number, extras)):
        return False
    ends = {name for one in listings for name in (one.vertex, *one.others[:1])}
    if 2 * len(extras & ends) > len(extras):
        return True
    once = len({one.vertex for one in listings}) == len(listings)
    return once and set(map(series, extras)) <= set(map(series, ends))


def _support_after_arrows(lists: dict[str, list[str]]) -> Support | None:
    """Otherwise c is a neighbour or else an attribute of the edge from a to b."""
    ends = set(lists).union(others[0] for others in lists.values() if others)
    extras = {other for others in lists.values() for other in others[1:]}
    if any(is_number(extra) and not is_count(extra) for extra in extras):
        return None
    widths = set(map(len, lists.values()))
    if len(widths) > 1 or not all(map(is_count, extras & ends)):
        return Support.STRONG
    names = ends | extras
    if any(len({vertex, *others}) <= len(others) for vertex, others in lists.items()):
        return Support.DOUBTFUL
    if all(map(is_count, names)):
        alike = max(map(int, names)) <= len(names)
    else:
        alike = (
            len({(name[0].isupper(), name[-1].isdigit(), len(name) == 1) for name in names}) == 1
        )
    return Support(Support.POSSIBLE + (min(widths) > 2)) if alike else Support.DOUBTFUL


def _refuse_strays(listings: list[Listing]) -> None:
    """Refuse what would pass for a vertex: a weight, or a word below lists that are complete."""
    numbered = {one.vertex: one.others for one in listings if is_count(one.vertex)}
    complete = 2 < len(numbered) < len(listings) and is_symmetric(numbered)
    vertices = {one.vertex for one in listings}
    if all(one.others and all(map(_EDGE.fullmatch, one.others)) for one in listings):
        ends = [end for one in listings for other in one.others for end in other.split("-")]
        if len(set(ends)) < len(ends) and vertices.isdisjoint(listings[0].others):
            cause = "the rows list edges, not neighbours. Put each row's name on a line above it."
            raise GraphFileError(cause, listings[0].line)
    for line, vertex, others, _ in listings:
        if not vertex:
            raise GraphFileError("the row does not start with a vertex.", line)
        if complete and others and vertex not in numbered:
            raise GraphFileError(f"{quoted(vertex)} is no vertex of the lists above.", line)
        for other in filter(_WITH_ATTRIBUTES.match, others):
            cause = f"{quoted(other)}: an adjacency list with edge attributes is not read."
            raise GraphFileError(cause, line)


def _build(
    block: Block, titles: list[Row], listings: list[Listing], stated: Announcement, source: Source
) -> Draft:
    _refuse_strays(listings)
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


def _is_showg_digraph(listings: list[Listing], stated: Announcement) -> bool:
    """showg lists an undirected graph from both ends of each edge, or else from the lower."""
    if not stated.showg or is_symmetric({one.vertex: one.others for one in listings}):
        return False
    ends = [(one.vertex, other) for one in listings for other in one.others]
    return any((len(head), head) < (len(tail), tail) for tail, head in ends)
