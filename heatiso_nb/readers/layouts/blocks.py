"""Where one graph may end and the next begin: at a rule, an empty line, a title or a new count."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from heatiso_nb.readers.tables.announcement import possible_counts
from heatiso_nb.readers.tables.header import likely_ends
from heatiso_nb.readers.tables.rows import SHOWG_TITLE, Row, Table
from heatiso_nb.readers.tables.titles import TITLE_ROWS

_RULE = re.compile(r"[|+:\s]*([-=*_~])\1\1(?:[-=*_~|+:,;\s]*|\1*\s.*)|--|==|\.{3,}|\* \* \*")
_TITLE = re.compile(r"(?i)(?:graph|network|case)\s*#?\s*(?:\d+|[a-z]\d*)\b.*|n ?= ?\d+.*")
# What a row that holds a whole graph has, and a title or a header has not.
_DATA = re.compile(r"^\W*\d+\W+\d|^\W*(?:\w\d*\W+){3}\w|\w ?-+>? ?\w+[,; ]+\w+ ?-+>? ?\w")
_TYPED_EDGE = re.compile(r"\w ?-+>? ?\w|\(\w+, ?\w+\)")
_ANOTHER = re.compile(r"(?i)\b(?:second|next|(?:an)?other) graph|^\W*(?:graph\W*\w\d*|g\d|h)\b")
_COMMENT_BETWEEN = re.compile(r"(?i)graph|nodes:|---|===|###|^#$")


def cut(table: Table, starts: Sequence[int]) -> list[Table]:
    """The tables that start at these rows, each with the comments above and in it."""
    rows, lines, tables, taken = table.rows, [line for line, _ in table.comments], [], 0
    for start, end in pairwise([*starts, len(rows)]):
        last = bisect_left(lines, rows[end - 1].line or 0) if end < len(rows) else len(lines)
        own = [rows[start]._replace(gap=0) if start else rows[0], *rows[start + 1 : end]]
        gap = max(rows[end].gap - 1, 0) if end < len(rows) else table.gap
        tables.append(replace(table, rows=own, comments=table.comments[taken:last], gap=gap))
        taken = last
    return tables


def without_rules(table: Table) -> tuple[Table, list[int]]:
    """The table without its rules, and the rows at which a rule or showg starts a graph."""
    rows: list[Row] = []
    starts, gap = [0], 0
    for row in table.rows:
        rule = row.text[:1] in "|+:-=*_~." and _RULE.fullmatch(row.text)
        # A rule under a single row of words underlines a title or a header.
        if rule and len(rows) == starts[-1] + 1 and not _DATA.search(rows[-1].text):
            continue
        if rule or SHOWG_TITLE.fullmatch(row.text):
            starts.append(len(rows))
        if rule:
            gap += row.gap + 1
        else:
            rows.append(row._replace(gap=row.gap + gap) if gap else row)
            gap = 0
    return replace(table, rows=rows), sorted(set(starts) - {len(rows)})


def possible_starts(table: Table) -> Iterator[tuple[list[int], bool]]:
    """Other ways to part the rows, each with whether it rests on a count above every graph."""
    rows = table.rows
    uncounted = _at_titles(rows), _at_gaps(table), _at_repeated_top(rows), _at_marks(rows)
    for counted, found in ((True, _at_counts(table)), (False, uncounted)):
        for starts in dict.fromkeys(map(tuple, found)):
            if len(starts) > 1:
                yield list(starts), counted


def _at_counts(table: Table) -> Iterator[list[int]]:
    """Each graph has as many rows as its counts say, or runs to the next lone number."""
    rows = table.rows
    if table.bare or not rows or not (top := rows[0].integers()):
        return
    for first in (0, 1) if len(top) == 1 else (0,):  # the first row may count the graphs
        for unit in ("edges", "vertices", "ends", "triangle"):
            starts = _follow_counts(rows, first, unit)
            if not first or len(starts) == top[0]:
                yield starts
    starts = [n for n, row in enumerate(rows) if row.text.isdigit()] if len(top) == 1 else []
    if all(end > start + 1 for start, end in pairwise([*starts, len(rows)])):
        yield starts


def _follow_counts(rows: list[Row], start: int, unit: str) -> list[int]:
    """Where the graphs start if each one's counts give its length. Empty if they do not."""
    starts = []
    while start < len(rows):
        if not (found := possible_counts(rows[start : start + 2])):
            return []
        starts.append(start)
        counts = found[0 if unit == "edges" else -1]
        start += len(rows[start : start + 2]) - len(counts.body)
        if unit in ("vertices", "triangle"):
            start += max(counts.vertices - (unit == "triangle"), 0)
        elif counts.edges is None:
            return []
        elif unit == "edges":
            start += counts.edges
        else:
            ends = 2 * counts.edges
            while ends > 0 and start < len(rows):
                ends, start = ends - len(rows[start].cells), start + 1
    return starts if start == len(rows) else []


def _at_titles(rows: list[Row]) -> list[int]:
    """Rows such as "Graph 2", or rows of words among rows of numbers, if the first is one."""
    if not rows or rows[0].text[:1].isdigit():
        return []
    if _TITLE.fullmatch(rows[0].text):
        titles = [n for n, row in enumerate(rows) if _TITLE.fullmatch(row.text)]
    else:
        titles = [n for n, row in enumerate(rows) if row.text[:1].isalpha()]
        if 3 * len(titles) > len(rows) or any(
            len(rows[n].cells) == len(rows[-1].cells) for n in titles
        ):
            return []
    return [0] + [n for above, n in pairwise(titles) if n > above + 1]


def _at_gaps(table: Table) -> list[int]:
    """Rows below an empty line, or below a comment such as "# second graph"."""
    rows = table.rows
    lines = [row.line or 0 for row in rows] if table.comments else []
    below = [(bisect_left(lines, n), text) for n, text in table.comments]
    marked = {n for n, text in below if _COMMENT_BETWEEN.search(text)}
    starts = [n for n, row in enumerate(rows) if n and (row.gap or n in marked)]
    if not starts and table.top_comments():  # then each comment may be the title of a graph
        starts = sorted({n for n, _ in below} - {0, len(rows)})
    if len(starts) > max(len(rows) // 2, 1) and all(
        len(row.cells) < 6 and row.text.count("-") < 3 for row in rows
    ):
        return []  # the rows are double-spaced
    return [0] + [
        start
        for above, start in pairwise([0, *starts])
        if start > above + 1 or _DATA.search(rows[above].text)
    ]


def names_another_graph(table: Table) -> bool:
    """Whether a comment below the first row says that another graph starts."""
    later = table.comments[len(table.top_comments()) :]
    return any(_ANOTHER.search(text) for _, text in later)


def _at_repeated_top(rows: list[Row]) -> list[int]:
    """Rows that repeat the header, or start "vertex:" with the very first vertex again."""
    if not rows:
        return []
    top, colon, _ = rows[0].text.partition(":")
    if not colon and not likely_ends(rows[0].cells):
        return []
    again = [n for n, row in enumerate(rows) if row.text.startswith(top + colon)]
    return again if all(b - a > 2 for a, b in pairwise([*again, len(rows)])) else []


def _at_marks(rows: list[Row]) -> list[int]:
    """Rows below "-1 -1" or called "Graph 2", or a few rows that each have several edges."""
    if len(rows) < TITLE_ROWS and all(len(_TYPED_EDGE.findall(row.text)) > 2 for row in rows):
        return list(range(len(rows)))
    return [0] + [
        n
        for n, (above, row) in enumerate(pairwise(rows), 1)
        if above.cells == ["-1", "-1"]
        or (row.text[:5].lower() == "graph" and _TITLE.match(row.text))
    ]
