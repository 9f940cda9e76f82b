"""The rows of an adjacency list, each taken apart into a vertex and its neighbours."""

from __future__ import annotations

import re
from typing import NamedTuple

from heatiso_nb.readers.tables.rows import Row
from heatiso_nb.readers.tables.titles import TITLE_ROWS
from heatiso_nb.readers.values import is_count

# Names such as "12:30" or "chr1:5" have colons too, so the rest of the row must have none.
_MARKED = re.compile(
    r"(?P<vertex>(?:(?!->|→| -+ )[^:,;\t{]){1,200}?)\s*"
    r"(?P<mark>:(?=[\s\[{,]|$|\d+(?:[\s,;]|$))|--?>|=>|→|(?<=\s)--?(?=\s|$))"
    r"(?P<rest>(?:(?!->|→| -+ )[^:])*)"
)
_WORD = re.compile(r"[^\s,;|\[\]{}'\"]+")
_VERTEX_WORD = re.compile(r"(?i)^(?:vertex|node)\s+(?=\S+$)")


class Listing(NamedTuple):
    """One row. `mark` is the colon, arrow or dash after the vertex, if there is one."""

    line: int | None
    vertex: str
    others: list[str]
    mark: str = ""


def plain_listings(rows: list[Row]) -> list[Listing]:
    return [Listing(row.line, row.cells[0], list(filter(None, row.cells[1:]))) for row in rows]


def marked_listings(rows: list[Row]) -> tuple[int, list[Listing]] | None:
    """Where the rows with a colon or an arrow start, and what they list, if all are like that."""
    top = [_MARKED.fullmatch(row.text.strip('"')) for row in rows[:TITLE_ROWS]]
    start = next((n for n, match in enumerate(top) if match), None)
    if start is None or any(len(row.integers() or ()) > 3 for row in rows[:start]):
        return None
    # Names have spaces only if commas part them, and if some row starts with such a name.
    spaced = any(
        match and " " in _VERTEX_WORD.sub("", match["vertex"]) for match in top[start + 1 :]
    )
    listings: list[Listing] = []
    for above, row in zip([rows[0], *rows][start:], rows[start:], strict=False):
        if match := _MARKED.fullmatch(row.text.strip('"')):
            vertex = _VERTEX_WORD.sub("", match["vertex"]).strip("'\"")
            rest = match["rest"].removesuffix(".") if row is rows[-1] else match["rest"]
            others = re.split("[,;\t]", rest) if spaced else _WORD.findall(rest)
            others = [name for other in others if (name := other.strip(" []'\""))]
            listings.append(Listing(row.line, vertex, others, match["mark"]))
        elif row.integers() and not above.text.endswith(";") and rows[-1].text.endswith(";"):
            listings[-1].others.extend(map(str, row.integers() or ()))  # showg wraps long rows
        else:
            return None
    while len(listings) > 1 and _is_title(listings[0], listings[1:]):
        start, listings = start + 1, listings[1:]
    alike = len({one.mark for one in listings}) == 1
    return (start, listings) if alike and start < len(listings) + 3 else None


def _is_title(first: Listing, below: list[Listing]) -> bool:
    """Whether a row such as "Adjacency list:" or "Name: cube" stands above the others."""
    if is_count(first.vertex) or any(first.vertex in one.others for one in below):
        return False
    if first.mark != below[-1].mark:
        return first.mark == ":"
    if is_count(below[-1].vertex):
        return not first.others or not all(map(is_count, first.others))
    return not first.others and bool(re.search(r"(?i)graph|list|adjacency|edges", first.vertex))
