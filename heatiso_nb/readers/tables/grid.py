"""A table seen as a matrix: its entries, and the titles and names around them."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

from heatiso_nb.readers.problems import GraphFileError
from heatiso_nb.readers.tables.rows import Row
from heatiso_nb.readers.values import is_number, number

_TITLE_ROWS = 10


@dataclass
class Grid:
    """`sure` says that the names along the top are those down the side, as in no edge list."""

    titles: list[Row]
    rows: list[Row]
    width: int
    top: list[str] | None = None
    side: list[str] | None = None
    sure: bool = False


@lru_cache(maxsize=1024)
def entry(text: str) -> int | float | None:
    """An empty cell or a dash is no edge, and a comma inside a cell is a decimal comma."""
    words = {"": 0, "-": 0, "–": 0, "—": 0, "false": 0, "true": 1}
    return words.get(text.lower(), number(text.replace(",", ".")))


def take_apart(rows: list[Row], header: bool | None) -> Grid:
    """The likeliest reading of some rows as a matrix, whether or not they are one."""
    for start in range(min(_TITLE_ROWS, len(rows) - 2) if header is not False else 0):
        if grid := _with_both_margins(rows[:start], rows[start], rows[start + 1 :], header):
            return grid
        if len(set(rows[start].integers() or ())) > 1:
            break  # a row of numbers is no title
    widths = Counter(len(row.cells) for row in rows)
    width = max(widths, key=lambda width: (widths[width], width))
    starts = (
        start
        for start, cells in enumerate(row.cells for row in rows[:_TITLE_ROWS])
        if len(cells) == width and cells[0] and _is_numeric(cells[1:])
    )
    start = next(starts, 0)
    while start and rows[start - 1].cells[2:] and all(map(is_number, rows[start - 1].cells)):
        start -= 1  # a row of the wrong length, not a title
    titles, body = rows[:start], rows[start:]
    if header is not False and len(body) - 1 == width == len(body[0].cells):
        if header or (width > 2 and (_is_counting(body[0].cells) or _is_plain_matrix(body[1:]))):
            return Grid(titles, body[1:], width, top=body[0].cells)
    elif header is not False and titles and len(titles[-1].cells) == width == len(body):
        return Grid(titles[:-1], body, width, top=titles[-1].cells)
    numbered = width == len(body) + 1 and _is_plain_matrix(_without_side(body))
    if width > 3 and (numbered or not any(_is_numeric(row.cells[:1]) for row in body)):
        side = [row.cells[0].removesuffix(":") for row in body]
        return Grid(titles, _without_side(body), width - 1, side=side)
    return Grid(titles, body, width)


def _with_both_margins(
    titles: list[Row], first: Row, body: list[Row], header: bool | None
) -> Grid | None:
    width = max(len(row.cells) for row in body) - 1
    no_corner = len(first.cells) == width or not first.cells[0]
    if len(first.cells) - len(body) not in (0, 1) and not no_corner:
        return None
    side, entries = [row.cells[0] for row in body], _without_side(body)
    numeric = sum(_is_numeric(row.cells) for row in entries)
    top = first.cells[-len(body) :]
    # Under a corner that is a number, numbers down the side are entries like any other.
    # Nor is a corner one of the names.
    named = len(first.cells) > len(body) and first.cells[0] in side
    marked = no_corner or header or not (_is_numeric(first.cells) or named)
    same = len(first.cells) <= len(body) + 1 and sorted(top) == sorted(set(side))
    # Rows may lack their last, empty cells only under a corner: "a b", "a 1", "b 2" are edges.
    full = width == len(top) or (width < len(top) < len(first.cells))
    filled = any(row.cells and _is_numeric(row.cells) for row in entries) or no_corner
    if marked and same and len(top) == len(side) and full and numeric and filled:
        return Grid(titles, entries, len(top), top, side, sure=True)
    shared = {name for name in first.cells[1:] if entry(name) is None}.intersection(side)
    if len(shared) > 1 and width and all(_is_numeric(row.cells[:1]) for row in entries):
        raise _different_names(first)
    if not no_corner or width < 3 or numeric < len(body) or is_number(first.cells[0]):
        return None
    if _is_counting(side) and width == len(body) and len(first.cells) >= width:
        return Grid(titles, entries, width, first.cells[-width:])  # rows numbered by pandas or R
    if not first.cells[0] and not any(map(is_number, side)):
        raise _different_names(first)
    return None


def _without_side(rows: list[Row]) -> list[Row]:
    return [Row(row.line, row.cells[1:]) for row in rows]


def _different_names(top: Row) -> GraphFileError:
    return GraphFileError(
        "the names along the top are not those down the side, as they are in an adjacency matrix.",
        top.line,
    )


def _is_numeric(cells: list[str]) -> bool:
    return all(entry(cell) is not None for cell in cells)


def _is_plain_matrix(rows: list[Row]) -> bool:
    """Whether the rows are symmetric around a diagonal that is mostly zero."""
    values = [tuple(map(entry, row.cells)) for row in rows]
    symmetric = values == list(zip(*values, strict=False))
    return symmetric and 2 * sum(row[n] == 0 for n, row in enumerate(values)) > len(values) + 1


def _is_counting(cells: list[str]) -> bool:
    return any(cells == [str(first + n) for n in range(len(cells))] for first in (0, 1))
