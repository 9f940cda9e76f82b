"""A table with a graph on each row: a column of graph6 or SMILES beside names or properties."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from heatiso_nb.readers import graph6, molecules
from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.layouts.fit import Fit, Support
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.rows import Row, Table
from heatiso_nb.readers.tables.titles import TITLE_ROWS


class _Code(NamedTuple):
    description: str
    column_name: str
    is_valid: Callable[[str], bool]
    decode: Callable[[str, int | None, Source], Draft]


CODES = {
    "graph6_column": _Code(
        "column of graph6",
        r"(?i)g6|(di)?graph.?6|sparse.?6",
        graph6.is_graph6,
        lambda text, line, _: graph6.decode(text, line),
    ),
    "smiles": _Code("SMILES", r"(?i)smiles", molecules.is_smiles, molecules.decode_smiles),
}
_WORD = re.compile(r"[A-Z]?[a-z]*\d?|[A-Z_]+|.|\w-\w")


def row_fits(table: Table, layout: str, asked: bool) -> list[Fit]:
    """A fit for each row, if a column holds nothing but codes below any header."""
    code, rows = CODES[layout], table.rows
    for start, row in enumerate(rows[:TITLE_ROWS]):
        for column, name in enumerate(row.cells if rows[start + 1 :] else ()):
            # "g6" may be a vertex, but then no code is below it.
            if re.search(code.column_name, name) and (
                code.is_valid(rows[start + 1].cell(column)) or name.lower() == "graph6"
            ):
                return _fits(code, rows[start + 1 :], column, Support.DECISIVE)
    for column in range(len(rows[0].cells) if rows else 0):
        body = rows if code.is_valid(rows[0].cells[column]) else rows[1:]
        if body and all(code.is_valid(row.cell(column)) for row in body):
            support = Support.DECISIVE if asked else _support(body, column, body is not rows)
            if support is not None:
                return _fits(code, body, column, support)
    return _fits(code, rows, 0, Support.DECISIVE) if asked else []


def _support(rows: list[Row], column: int, under_header: bool) -> Support | None:
    """A short name such as "Cy" is a valid code as well, but the names of vertices recur."""
    codes = [row.cell(column) for row in rows]
    others = {cell for row in rows for n, cell in enumerate(row.cells) if n != column}
    if not others.isdisjoint(codes) or max(map(len, codes)) < 2:
        return None
    if not all(map(_WORD.fullmatch, codes)):
        return Support.STRONG
    likely = column == 0 and not under_header and len(set(codes)) == len(codes)
    return Support.POSSIBLE if likely else None


def _fits(code: _Code, rows: list[Row], column: int, support: Support) -> list[Fit]:
    builds = (partial(code.decode, row.cell(column), row.line) for row in rows)
    return [Fit(code.description, support, build) for build in builds]
