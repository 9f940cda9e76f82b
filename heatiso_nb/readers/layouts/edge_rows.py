"""Making the graph of an edge list, once its top and the columns of its ends are settled."""

from __future__ import annotations

import re
from collections.abc import Hashable
from dataclasses import replace
from itertools import count, islice

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.layouts.fit import Block
from heatiso_nb.readers.limits import MAX_VERTICES, require_at_most
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.repeats import Attributes
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.announcement import Announcement
from heatiso_nb.readers.tables.columns import ARROWS, edge_attributes, stated_direction
from heatiso_nb.readers.tables.names import checked_names
from heatiso_nb.readers.tables.rows import Row
from heatiso_nb.readers.values import is_number

_TOTAL = re.compile(r"(grand )?(total|sum)s?:?", re.IGNORECASE)
_GRAPH_COLUMN = re.compile(r"(?i)graph.?(id|no|name)?")
_END_MARK = re.compile(r"-1(\W+-1)?|EOF|END")


def build_edges(
    block: Block,
    titles: list[Row],
    rows: list[Row],
    names: list[str],
    ends: tuple[int, int],
    notes: list[tuple[str, int | None]],
    source: Source,
) -> Draft:
    """The graph of the rows. `names` are the columns', and `notes` were made on reading them."""
    stated, directed = block.stated, block.skip(titles, source)
    source.notes += notes
    _refuse_damaged_rows(rows, names)
    _note_several_graphs(rows, names, source)
    table = replace(block.table, rows=without_last_remark(rows, source))
    if not any(all(map(row.cell, ends)) for row in table.rows) and not (
        stated.vertices or (block.options.format and table.rows)
    ):
        raise GraphFileError(
            "no row has the two ends of an edge, and no other format fits. If each row is a "
            'vertex without edges, give format="edgelist".',
            table.rows[0].line if table.rows else None,
        )
    vertices = checked_names(table, ends, source)
    draft = Draft("keep" if stated.parallel else "mirror", directed=directed)
    sides: list[dict[Hashable, Hashable]] = [{} for _ in range(stated.sides)]
    tails, heads = sides[0], sides[-1]
    for row, attributes in zip(
        table.rows, edge_attributes(table, names, ends, source), strict=True
    ):
        tail, head = vertices.get(row.cell(ends[0])), vertices.get(row.cell(ends[1]))
        if tail not in tails and tail is not None:
            _add_vertex(draft, sides, 0, tail, row.line)
        if head not in heads and head is not None:
            _add_vertex(draft, sides, 1, head, row.line)
        if tail is not None and head is not None:
            direction = _direction(row, attributes) if len(row.cells) > 2 else None
            draft.join(tails[tail], heads[head], attributes, row.line, direction)
        elif attributes or tail is head:
            raise GraphFileError(f"the row {quoted(row.text)} lacks an end of its edge.", row.line)
    hold_to_announcement(draft, sides, stated, source)
    return draft


def _refuse_damaged_rows(rows: list[Row], names: list[str]) -> None:
    for row in rows:
        if len(row.cells) > 4 and row.cells[1] in ARROWS and row.cells[3] in ARROWS:
            raise GraphFileError(f"{quoted(row.text)} is a chain. Give each edge a row.", row.line)
        if 0 < len(names) < len(row.cells) and not row.cells[len(names)].startswith("{"):
            raise GraphFileError(
                f"this row has {len(row.cells)} cells, and the header has {len(names)}. Quote "
                "names that contain the delimiter, or give skip_lines= if the header is a title.",
                row.line,
            )


def _note_several_graphs(rows: list[Row], names: list[str], source: Source) -> None:
    for column, name in enumerate(names):
        if _GRAPH_COLUMN.fullmatch(name) and len({row.cell(column) for row in rows}) > 1:
            source.note(
                f"the column {quoted(name)} names several graphs, which were read as one. To "
                "keep them apart, put a line --- and the header above each."
            )


def without_last_remark(rows: list[Row], source: Source) -> list[Row]:
    """The rows without a last one that gives totals or marks the end."""
    if len(rows) < 2:
        return rows
    first, *rest = rows[-1].cells
    numbers = all(not cell or is_number(cell.replace(",", ".")) for cell in rest)
    is_total = numbers and _TOTAL.fullmatch(first)
    is_end = _END_MARK.fullmatch(rows[-1].text) and is_number(rows[-2].cells[0])
    if not (is_total or is_end) or any(first in row.cells[:2] for row in rows[:-1]):
        return rows
    meaning = "a row of totals" if is_total else "a mark of the end"
    source.note(f"skipped {quoted(rows[-1].text)} as {meaning}.", rows[-1].line)
    return rows[:-1]


def _add_vertex(
    draft: Draft, sides: list[dict[Hashable, Hashable]], side: int, name: Hashable, line: int | None
) -> None:
    """The two sides of a bipartite file both count from 1, so become L1, L2... and R1, R2..."""
    vertex = sides[side % len(sides)][name] = name if len(sides) == 1 else f"{'LR'[side]}{name}"
    draft.declare(vertex, {} if len(sides) == 1 else {"bipartite": side}, line)


def _direction(row: Row, attributes: Attributes) -> bool | None:
    """What the row says, in a column or by an arrow."""
    stated = stated_direction(attributes)
    return ARROWS.get(row.cell(1)) if stated is None else stated


def hold_to_announcement(
    draft: Draft, sides: list[dict[Hashable, Hashable]], stated: Announcement, source: Source
) -> None:
    """Too few edges are damage. Too few vertices are those that have no edge."""
    listed = len(draft.edges) + len(draft.arcs)
    if stated.edges is not None and listed < stated.edges:
        raise GraphFileError(
            f"the header announces {stated.edges} edges, but the file lists {listed}. It is cut "
            f"short, or the header is wrong and needs skip_lines={stated.line}.",
            stated.line,
        )
    for side, size in enumerate(stated.vertices[: len(sides)]):
        require_at_most(size, MAX_VERTICES, "vertices", stated.line)
        known = sides[side]
        if len(known) > size:
            source.note(f"the header announces {size} vertices, not {len(known)}.", stated.line)
        first = 0 if 0 in known else 1 if size in known else stated.first
        unused = (n for n in count(first) if n not in known and str(n) not in known)
        for name in list(islice(unused, max(size - len(known), 0))):
            _add_vertex(draft, sides, side, name, stated.line)
