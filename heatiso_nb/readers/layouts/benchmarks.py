"""LAD, VF3 and SIF, in which benchmarks of isomorphism are kept."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.layouts.fit import Block, Fit, Support, symmetric_support
from heatiso_nb.readers.limits import MAX_VERTICES
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.rows import Row
from heatiso_nb.readers.values import is_number, require_vertex, value, vertex_names

# Cytoscape's codes for the kinds of interaction between proteins, DNA, reactions and compounds.
_INTERACTIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}


def _single_number(row: Row | None, meaning: str) -> int:
    if row is None:
        raise GraphFileError(f"the file ends before {meaning}. It is cut short.")
    if len(numbers := row.integers() or []) != 1:
        raise GraphFileError(f"expected {meaning}, not {quoted(row.text)}.", row.line)
    return numbers[0]


def lad_fits(block: Block) -> Iterator[Fit]:
    """LAD: n, then for each vertex from 0 its degree and its neighbours.

    In labelled LAD the row starts with the vertex's label, and a label may follow each neighbour.
    Symmetric lists are also taken without n, from 1, or with the vertex in place of its label.
    """
    rows = block.body
    if len(rows) > MAX_VERTICES + 1 or not rows:
        return
    counted = rows[0].integers() == [len(rows) - 1]
    rows = rows[counted:]
    for start, step in ((0, 1), (1, 1), (1, 2)):
        found = (row.integers() or [] for row in rows)
        if all(row[start:] and len(row) == start + 1 + step * row[start] for row in found):
            break
    else:
        odd = next((row for row in rows if row.cells[0] != str(len(row.cells) - 1)), rows[0])
        raise GraphFileError("the row does not start with its number of neighbours.", odd.line)
    lists, size = [row.integers() or [] for row in rows], len(rows)
    heads = {head for numbers in lists for head in numbers[start + 1 :: step]}
    if not heads and (start or not counted):
        return
    first = int(0 not in heads and size in heads)
    draft = Draft("merge", directed=True)
    draft.number_vertices(size, first, None)
    for vertex, (row, numbers) in enumerate(zip(rows, lists, strict=True), first):
        if start and (numbers[0] != vertex or (counted and not first)):
            draft.vertices[vertex]["label"] = numbers[0]
        for place in range(start + 1, len(numbers), step):
            label = {"label": numbers[place + 1]} if step == 2 else {}
            draft.join(vertex, numbers[place], label, row.line)
    draft.drop_direction_if_symmetric()
    if draft.directed and (first or not counted):
        raise GraphFileError("LAD has n, then n rows for the vertices from 0.", block.body[0].line)
    # Rows of one length that are not symmetric show only that one column is constant.
    support = Support.STRONG if len(set(map(len, lists))) > 1 else Support.POSSIBLE
    if not draft.directed and size > 1:
        support = symmetric_support(few=size < 3, counted=counted)
    if counted or size > 3:
        yield Fit("LAD", support, lambda _: draft)


def vf_fits(block: Block) -> Iterator[Fit]:
    """VF3: n, a row "vertex label" for each, then for each its number of arcs and those arcs."""
    rows = iter(block.table.rows)
    size = _single_number(next(rows, None), "the number of vertices")
    if len(block.table.rows) <= 2 * size:
        raise GraphFileError(f"there are too few rows for {size} vertices.")
    draft = Draft("keep", directed=True)
    for vertex, row in zip(range(size), rows, strict=False):
        if row.cells[0] != str(vertex) or len(row.cells) > 2:
            raise GraphFileError(f"expected vertex {vertex} and its label.", row.line)
        draft.declare(vertex, _label(row.cells[1:]), row.line)
    for vertex in range(size):
        for _ in range(_single_number(next(rows, None), f"the number of arcs from {vertex}")):
            arc = next(rows, Row(None, [""]))
            if arc.cells[0] != str(vertex) or len(arc.cells) not in (2, 3):
                raise GraphFileError(f"expected an arc from vertex {vertex}.", arc.line)
            head = require_vertex(arc.cells[1], size, arc.line, first=0)
            draft.join(vertex, head, _label(arc.cells[2:]), arc.line)
    if extra := next(rows, None):
        raise GraphFileError("this row comes after the last vertex's arcs.", extra.line)
    draft.drop_direction_if_symmetric()
    yield Fit("VF3", Support.DECISIVE if size > 1 else Support.DOUBTFUL, lambda _: draft)


def _label(cells: list[str]) -> dict[str, object]:
    return {"label": value(cells[0])} if cells else {}


def sif_fits(block: Block) -> Iterator[Fit]:
    """SIF: a vertex, a kind of interaction, and the vertices that it has it with."""
    for row in block.table.rows:
        if len(row.cells) == 2 or not all(row.cells):
            raise GraphFileError("expected a vertex, an interaction and its targets.", row.line)
    rows = [row.cells for row in block.table.rows if len(row.cells) > 2]
    kinds = {cells[1] for cells in rows}
    build = partial(_build_sif, block.table.rows)
    if block.options.format:
        yield Fit("SIF", Support.DECISIVE, build)
    elif kinds and block.table.delimiter in " \t" and all(kind[0].isalpha() for kind in kinds):
        sources = {cells[0] for cells in rows}
        targets = {cell for cells in rows for cell in cells[2:]}
        if kinds & targets or any(row.cells[0] in kinds for row in block.table.rows):
            return
        if kinds <= _INTERACTIONS:
            yield Fit("SIF", Support.STRONG, build)
        elif len(kinds) == 1 < min(len(rows), len(targets)) and not any(
            map(is_number, targets - sources)
        ):
            yield Fit("SIF", Support.POSSIBLE, build)
        elif sources & targets:
            yield Fit("SIF", Support.DOUBTFUL, build)


def _build_sif(rows: list[Row], _: Source) -> Draft:
    names = vertex_names(name for row in rows for name in (row.cells[0], *row.cells[2:]))
    draft, seen = Draft("keep"), set()
    for row in rows:
        tail, kind = names[row.cells[0]], row.cell(1)
        draft.mention(tail, row.line)
        for head in map(names.__getitem__, row.cells[2:]):
            draft.mention(head, row.line)
            if (record := (frozenset((tail, head)), kind)) not in seen:  # SIF ignores repeats
                seen.add(record)
                draft.join(tail, head, {"interaction": kind}, row.line)
    return draft
