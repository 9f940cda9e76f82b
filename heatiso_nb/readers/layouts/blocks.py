"""Where one graph may end and the next begin: at a rule, an empty line, a title or a new count."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from string import ascii_lowercase, ascii_uppercase
from typing import Any

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.limits import MAX_VERTICES
from heatiso_nb.readers.tables.announcement import possible_counts
from heatiso_nb.readers.tables.rows import SHOWG_TITLE, Row, Table

_RULE = re.compile(r"[|+:\s]*([-=*_~])\1\1(?:[-=*_~|+:,;\s]*|\1*\s.*)")
_TITLE = re.compile(r"(?i)(?:graph|network|case)\s*#?\s*(?:\d+|[a-z]\d*)\b.*|n ?= ?\d+.*")
# What a row that holds a whole graph has, and a title or a header has not.
_DATA = re.compile(r"^\W*\d+\W+\d|^\W*(?:\w\d*\W+){3}\w|\w-+>?\w+[,; ]+\w+-+>?\w")
_COMMENT_BETWEEN = re.compile(r"(?i)graph|nodes:|---|===|###")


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
        rule = row.text[:1] in "|+:-=*_~" and _RULE.fullmatch(row.text)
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
    uncounted = _at_titles(table.rows), _at_gaps(table), _at_repeated_vertex(table.rows)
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
    marked = {bisect_left(lines, n) for n, text in table.comments if _COMMENT_BETWEEN.search(text)}
    starts = [n for n, row in enumerate(rows) if n and (row.gap or n in marked)]
    if len(starts) > max(len(rows) // 2, 1) and all(
        len(row.cells) < 6 and row.text.count("-") < 3 for row in rows
    ):
        return []  # the rows are double-spaced
    return [0] + [
        start
        for above, start in pairwise([0, *starts])
        if start > above + 1 or _DATA.search(rows[above].text)
    ]


def _at_repeated_vertex(rows: list[Row]) -> list[int]:
    """Rows that start "vertex:" again with the very first vertex, after other vertices."""
    vertex, colon, _ = rows[0].text.partition(":") if rows else ("", "", "")
    again = [n for n, row in enumerate(rows) if row.text.startswith(vertex + ":")] if colon else []
    return again if all(b - a > 2 for a, b in pairwise([*again, len(rows)])) else []


def _count_afresh(names: list[set[Any]]) -> bool:
    """Whether each set is the first few of one series: 0, 1, 2..., 1, 2, 3... or a, b, c..."""
    return any(
        all(own == set(series[: len(own)]) for own in names)
        for series in (
            range(MAX_VERTICES),
            range(1, MAX_VERTICES),
            ascii_lowercase,
            ascii_uppercase,
        )
    )


def are_several(drafts: Sequence[Draft]) -> bool | None:
    """Whether these are several graphs, and not the pieces of one. None if they may be either.

    Graphs in one file tend to use the same names again, and so to repeat each other's edges.
    """
    records = [{edge[:2] for edge in draft.edges + draft.arcs} for draft in drafts]
    pairs = [set(map(frozenset, own)) for own in records]
    names = [set(draft.vertices) for draft in drafts]
    arcs = set().union(*records)
    mirrored = all((head, tail) in arcs for tail, head in arcs)
    repeated = len(arcs) < sum(map(len, records)) or (
        not mirrored and len(set().union(*pairs)) < sum(map(len, pairs))
    )
    alike = all(2 * len(a & b) > min(len(a), len(b)) for a, b in pairwise(names))
    if all(records) and alike and all((b, a) in own for own in records for a, b in own):
        return True  # each lists its edges from both ends, and so is complete
    if repeated:
        return True if alike and min(map(len, pairs)) > 1 else None
    if min(map(len, pairs)) < 2:
        return False
    if len(set().union(*names)) == sum(map(len, names)) or _count_afresh(names):
        return None
    tails: list[list[Any]] = [[tail for tail, _ in own] for own in records]
    comparable = len({type(name) for own in names for name in own}) == 1
    if comparable and all(max(a) <= min(b) for a, b in pairwise(tails)):
        return False  # one sorted list goes on
    return None if alike else False
