"""Where an edge table's data starts: under any title, and under a header if it has one.

The strongest sign that a row is data is that its names occur again further down.
"""

from __future__ import annotations

import re

from heatiso_nb.readers.problems import quoted
from heatiso_nb.readers.source import Options, Source
from heatiso_nb.readers.tables.rows import BLANKS, Row, Table, cells
from heatiso_nb.readers.tables.titles import TITLE_ROWS, has_row_numbers, series, title_counts
from heatiso_nb.readers.values import is_count, is_number

_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("source", "destination"),
    ("source", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("origin", "destination"),
    ("start", "end"),
    ("tail", "head"),
    ("parent", "child"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("subject", "object"),
    ("ego", "alter"),
)
_LETTER_PAIRS = ("uv", "ij", "xy", "st", "vw")
_FILLER = re.compile(r"node|vertex|id$|name$|[\W_]")
_NUMBERED = re.compile(r"(node|vertex|id|name|person|user|character|protein|gene)(?:id)?([1a])")


def named_ends(names: list[str]) -> tuple[int, int] | None:
    """The columns whose names say that they hold the ends of an edge."""
    plain = [_FILLER.sub("", name.lower()) for name in names]
    for tail, head in _ENDS:
        if tail in plain and head in plain:
            return plain.index(tail), plain.index(head)
    return None


def _numbered_ends(names: list[str]) -> tuple[int, int] | None:
    """Columns such as "node1" and "node2", which are less sure: vertices are named so too."""
    plain = [re.sub(r"[\W_]", "", name.lower()) for name in names]
    for column, name in enumerate(plain):
        if _NUMBERED.fullmatch(name) and (other := name[:-1] + chr(ord(name[-1]) + 1)) in plain:
            return column, plain.index(other)
    return None


def likely_ends(names: list[str]) -> tuple[int, int] | None:
    return named_ends(names) or _numbered_ends(names)


def ends_of_header(names: list[str]) -> tuple[int, int] | None:
    """The same where the names are known to be a header, so that u and v are no vertices."""
    lettered = (names.index("u"), names.index("v")) if {"u", "v"} <= set(names) else None
    return likely_ends(names) or lettered


def possible_tops(table: Table, options: Options) -> list[tuple[int, bool]]:
    """Each likely top of the table: its number of titles, and whether a header follows them."""
    rows, titled = table.rows, options.skip_lines is None
    start = _named_header(rows, options) if options.header is not False else None
    if start is not None and (titled or not start):
        return [(start, True)]
    tops = []
    for start in title_counts(table) if titled else [0]:
        header = options.header
        if header is None:
            header = bool(rows) and _is_header(rows[start], rows[start + 1 :])
        tops += [(start, True), (start, False)] if header is None else [(start, header)]
    return tops


def under_header(rows: list[Row], table: Table, source: Source) -> tuple[list[str], list[Row]]:
    """The names of the columns, from the first row, and the rows that hold data."""
    first, *below = rows
    names = first.cells
    if (ends := likely_ends(names)) and below and not any(map(below[0].cell, ends)):
        source.note(f"skipped {quoted(below[0].text)} as a row of units.", below[0].line)
        del below[0]
    # Files joined end to end repeat their header.
    below = [row for row in below if row.cells != names or is_number(names[0])]
    widths = [len(row.cells) for row in below]
    if below and min(widths) > len(names) and has_row_numbers(below):
        return ["", *names], below  # R's header has no cell above its row numbers
    width = max(widths, default=0)
    if table.delimiter == BLANKS and len(names) > width > 0 and not likely_ends(names[:width]):
        source.note_title(first.text, first.line)
        return [], below
    return names, below


def _named_header(rows: list[Row], options: Options) -> int | None:
    asked = [name for name in map(str, options.columns or ()) if not is_count(name)]
    for start, row in enumerate(rows[:TITLE_ROWS]):
        if asked and set(asked) <= set(row.cells):
            return start
        if ends := named_ends(row.cells):
            below = [other for other in rows[start + 1 :] if other.cells != row.cells]
            used = {other.cell(column) for other in below for column in ends} - {""}
            apart = used.isdisjoint(above.cell(n) for above in rows[: start + 1] for n in ends)
            if apart and not any(is_number(above.cells[0]) for above in rows[:start]):
                return start
    return None


def commented_header(table: Table) -> list[str]:
    """The names of the columns, if the last comment above the rows gives them."""
    for _, text in table.top_comments()[-1:]:
        names = cells(text.lstrip("#%/ "), table.delimiter)
        if likely_ends(names) and table.rows and len(names) == len(table.rows[0].cells):
            return names
    return []


def _is_header(first: Row, below: list[Row]) -> bool | None:
    """None if the row may be a header as well as an edge."""
    below = [row for row in below if len(row.cells) > 1 and row.cells != first.cells]
    if len(first.cells) < 2 or not below:
        return False
    if not first.cells[0] and len(first.cells) > 2:
        # pandas and R leave the corner above their row numbers empty.
        return not any(map(is_number, first.cells)) or first.cells[1:3] == ["0", "1"]
    used = {cell for row in below for cell in row.cells[:2]}
    if not used.isdisjoint(first.cells[:2]):
        return False
    if not any(map(is_number, first.cells[:2])) and all(map(is_number, used)):
        return True
    if any(map(is_number, first.cells)):
        counting = first.cells == [str(n) for n in range(len(first.cells))]
        return counting and not any(map(is_number, used))  # pandas' default names
    for column in range(len(first.cells)):
        if all(is_number(row.cell(column).replace(",", ".")) for row in below):
            return True
    if (pair := "".join(sorted(first.cells[:2])).lower()) in _LETTER_PAIRS:
        # Beside t or w, the letters u and v are likely to be vertices too.
        beside = {chr(ord(pair[0]) - 1), chr(ord(pair[1]) + 1)}
        usual = pair in ("uv", "ij") or "letter" not in map(series, used)
        return True if usual and beside.isdisjoint(map(str.lower, used)) else None
    patterns = set(map(series, used))
    if all(series(cell) in patterns for cell in first.cells[:2]):
        return False
    if _numbered_ends(first.cells) or pair == "v1v2":
        return True
    shared = (first.cell(n) == row.cell(n) for row in below for n in range(2, len(first.cells)))
    return False if any(shared) else None
