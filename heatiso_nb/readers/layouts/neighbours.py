"""Rows of neighbours without their vertex: row i lists the neighbours of i. METIS is one kind."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.layouts.edge_doubts import WIDEST
from heatiso_nb.readers.layouts.fit import (
    Block,
    Fit,
    Support,
    damaged,
    is_symmetric,
    symmetric_support,
)
from heatiso_nb.readers.limits import MAX_VERTICES, require_at_most
from heatiso_nb.readers.problems import GraphFileError
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.rows import Row

Lists = list[list[int]]


def fits(block: Block, outer_lines: bool = False) -> Iterator[Fit]:
    """Without a count, empty lines at the top and the end are vertices only if `outer_lines`."""
    rows, stated = block.body, block.stated
    if not rows or len(rows) > MAX_VERTICES + 2:
        return
    tops: list[tuple[int | None, int | None, list[Row], bool]]
    tops = [(one.vertices, one.edges, one.body, True) for one in block.counts(rows)]
    if not block.options.header or stated.vertices:
        tops.append((sum(stated.vertices) or None, stated.edges, rows, False))
    for size, edges, body, header in tops:
        if (outer_lines and size) or _cannot_fit(body, size, block):
            continue
        end = block.table.gap
        if size is None and not outer_lines and not block.table.bare:
            body, end = [body[0]._replace(gap=0), *body[1:]], 0
        found = [
            fit
            for lists in _spacings(body, end, size)
            for first in (0, 1)
            if (fit := _fit(block, dict(enumerate(lists, first)), size, edges))
        ]
        if found:
            best = max(found, key=lambda fit: fit.support)
            best.options["header"] = header
            best.description += ", the empty ones at the top and end too" * outer_lines
            yield best


def _cannot_fit(body: list[Row], size: int | None, block: Block) -> bool:
    """A quick look at the top, which spares a long list of edges or a matrix the full test."""
    if size is not None and len(body) > size:
        return True
    top = body[0].integers() if body else None
    if not top or len(set(top)) < len(top):
        return True
    if len(body) < 1000 or len(top) > WIDEST or block.options.format or any(r.gap for r in body):
        return False
    answers = [
        [body[n - first].integers() for n in top if n - first < len(body)] for first in (0, 1)
    ]
    return not any(all(first in (row or ()) for row in answers[first]) for first in (0, 1))


def _spacings(body: list[Row], end: int, size: int | None) -> Iterator[Lists]:
    """The rows with each empty line as a vertex, `end` of them below, and then without those."""
    spaced: Lists = []
    for row in body:
        if (numbers := row.integers()) is None:
            return
        spaced += [[]] * row.gap + [numbers]
    missing = end if size is None else min(size - len(spaced), end + 1)
    packed = list(filter(None, spaced))
    spaced += [[]] * missing
    for lists in (spaced, packed) if len(packed) < len(spaced) else (spaced,):
        if size in (None, len(lists)):
            yield lists


def _fit(
    block: Block, lists: dict[int, list[int]], size: int | None, edges: int | None
) -> Fit | None:
    ends = [other for others in lists.values() for other in others]
    if not ends or min(ends) not in lists or max(ends) not in lists:
        return None
    headed = all(others[0] == vertex for vertex, others in lists.items() if others)
    if headed and not block.options.format:
        return None  # the rows do start with their vertex
    if any(len(set(others)) < len(others) for others in lists.values()):
        return None
    symmetric = is_symmetric(lists)
    if edges not in (None, len(ends), len(ends) / 2 if symmetric else None):
        return None
    widths = {len(others) for others in lists.values() if others}
    loops = any(vertex in others for vertex, others in lists.items())
    if symmetric and not (loops and (max(widths) < 3 or len(lists) < 5)):
        # Rows of two numbers are edges as well, and one list of n edges in n! is symmetric.
        support = symmetric_support(widths == {2} and len(lists) < 6, counted=size is not None)
    elif min(widths) > WIDEST and not loops:
        support = Support.POSSIBLE
    elif widths != {2} or size or block.options.format:
        support = Support.DOUBTFUL
    else:
        return None
    return Fit("rows of neighbours", support, partial(_build, block, lists))


def _build(block: Block, lists: dict[int, list[int]], source: Source) -> Draft:
    """Directed, unless every edge is listed from both its ends, or every one from the same end."""
    directions = {vertex < other for vertex, others in lists.items() for other in others}
    directed = block.skip(block.titles, source)
    draft = Draft("keep", directed=directed or len(directions) > 1)
    draft.number_vertices(len(lists), min(lists), None)
    for vertex, others in lists.items():
        for other in others:
            draft.join(vertex, other, {}, None)
    if not directed:
        draft.drop_direction_if_symmetric()
    return draft


def metis_fits(block: Block) -> Iterator[Fit]:
    """METIS: "n m code weights", where the code's digits announce sizes and weights."""
    rows = block.table.rows
    top = rows[0].integers() if rows and not block.table.bare else None
    if not top or not 2 <= len(top) <= 4 or not set(str([*top, 0][2])) <= {"0", "1"}:
        raise GraphFileError(
            'METIS starts with a line "VERTICES EDGES".', rows[0].line if rows else 1
        )
    size, edges, code, constraints = [*top, *[0, 1][len(top) - 2 :]]
    require_at_most(size, MAX_VERTICES, "vertices", rows[0].line)
    lists = (
        next(_spacings(rows[1:], block.table.gap, size), None) if len(rows) <= size + 1 else None
    )
    if lists is None:
        raise GraphFileError(f"{size} rows of whole numbers must follow this.", rows[0].line)
    skipped, step = code // 100 % 10 + code // 10 % 10 * max(constraints, 1), 1 + code % 10
    draft = Draft("keep", directed=True)
    draft.number_vertices(size, 1, rows[0].line)
    for vertex, numbers in enumerate(lists, 1):
        own, listed = numbers[:skipped], numbers[skipped:]
        if len(own) < skipped or len(listed) % step:
            raise GraphFileError(f"the row of vertex {vertex} lacks a weight.")
        if code >= 100:
            draft.vertices[vertex]["size"] = own.pop(0)
        if own:
            draft.vertices[vertex]["weight"] = own[0] if len(own) == 1 else tuple(own)
        for place in range(0, len(listed), step):
            weight = {"weight": listed[place + 1]} if step == 2 else {}
            draft.join(vertex, listed[place], weight, None)
    ends = len(draft.arcs)
    draft.drop_direction_if_symmetric()
    if draft.directed:
        raise GraphFileError("METIS lists each edge from both its ends, and this file does not.")
    if edges not in (len(draft.edges), ends):
        cause = f"the header announces {edges} edges, but the file lists {len(draft.edges)}."
        if not block.options.format and (size < 4 or all(len(row.cells) == 2 for row in rows)):
            return
        yield damaged(GraphFileError(cause, rows[0].line))
    elif rows[1:] or block.options.format or block.table.gap >= size > 1:
        yield Fit(
            "METIS",
            symmetric_support(size == edges < 6 and not code, counted=True),
            lambda _: draft,
        )
