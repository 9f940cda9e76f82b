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
    for column in range(len(rows[0].cells) if rows else 0):
        top = rows[0].cells[column]
        body = rows if code.is_valid(top) else rows[1:]
        if body is not rows and re.search(code.column_name, top) and body:
            if code.is_valid(body[0].cell(column)):
                return _fits(code, body, column, Support.DECISIVE)
        elif body and all(code.is_valid(row.cell(column)) for row in body):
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
