"""Matrix Market: a square matrix, sparse or dense, whose nonzero entries are the edges."""

from __future__ import annotations

import re
from collections.abc import Iterator

from heatiso_nb.readers import layouts
from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.limits import MAX_EDGES, require_at_most
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.values import require_count, require_number, require_vertex

_BANNER = re.compile(r"(?im)^\s{0,9}%+ ?MatrixMarket\b(.*)")
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")
_FIELDS = ("pattern", "integer", "unsigned-integer", "real", "double", "complex")
_COMMENTED_SIZES = re.compile(r"%+\s*(\d+\s+\d+\s+\d+)")


def _banner(source: Source) -> tuple[bool, str, str]:
    """Whether the matrix is sparse, the type of its entries and its symmetry."""
    banner = _BANNER.search(source.text)
    words = banner[1].lower().split() if banner else []
    known = {"matrix", "graph", "coordinate", "array", *_FIELDS, *_SYMMETRIES}
    if unknown := [word for word in words[:4] if word not in known]:
        raise GraphFileError(f"the banner has the unknown word {quoted(unknown[0])}.", 1)
    field = next((word for word in words if word in _FIELDS), "real")
    return "array" not in words, field, next((x for x in words if x in _SYMMETRIES), "general")


def _lines(source: Source, sparse: bool) -> Iterator[tuple[int, str]]:
    """The line of sizes and those of the entries. Some files have the sizes in a comment."""
    total, commented = sum(1 for _ in source.lines(comments=("%",))), None
    for line, text in source.lines():
        if not text.startswith("%"):
            words = text.split()
            is_sizes = len(words) == 3 and words[0] == words[1] and words[2] == str(total - 1)
            if sparse and commented and not is_sizes and commented[1].split()[2] == str(total):
                yield commented
            break
        if match := _COMMENTED_SIZES.fullmatch(text):
            commented = line, match[1]
    yield from source.lines(comments=("%",))


def parse(source: Source) -> Iterator[Draft]:
    if not _BANNER.search(source.text):
        yield from layouts.parse(source)
        return
    sparse, field, symmetry = _banner(source)
    lines = _lines(source, sparse)
    top, text = next(lines, (1, ""))
    sizes = [require_count(word, "a size", top) for word in text.split()]
    if len(sizes) != 2 + sparse:
        raise GraphFileError(f"expected {2 + sparse} sizes, not {quoted(text)}.", top)
    size = sizes[0]
    if sizes[1] != size:
        raise GraphFileError(f"an adjacency matrix is square, not {size} by {sizes[1]}.", top)
    draft = Draft("merge", directed=symmetry != "symmetric")
    draft.number_vertices(size, 1, top)
    if sparse:
        require_at_most(sizes[2], MAX_EDGES, "entries", top)

    places = _dense_places(size, symmetry)
    width = 2 * sparse + {"pattern": 0, "complex": 2}.get(field, 1)
    count = 0
    for line, text in lines:
        count += 1
        words = text.split()
        if count == 1 and sparse and field != "complex" and len(words) in (2, 3):
            width = len(words)  # banners often say "pattern" above values, or "real" above none
        if len(words) != width:
            raise GraphFileError(f"expected {width} numbers, not {quoted(text)}.", line)
        if sparse:
            row, column = (require_vertex(word, size, line) for word in words[:2])
        elif place := next(places, None):
            row, column = place
        else:
            raise GraphFileError("there are more entries than the matrix has room for.", line)
        parts = [require_number(word, "an entry", line) for word in words[2 * sparse :]]
        if not parts:
            draft.join(row, column, {}, line)
        elif any(parts):
            weight = complex(*parts) if any(parts[1:]) else parts[0]
            draft.join(row, column, {"weight": weight}, line)
            if symmetry in ("skew-symmetric", "hermitian") and row != column:
                opposite = weight.conjugate() if symmetry == "hermitian" else -weight
                draft.join(column, row, {"weight": opposite}, line)
    if count != sizes[2] if sparse else next(places, None):
        raise GraphFileError(
            f"the file has {count} entries, which is not the number that these sizes announce. "
            "It is cut short, or the header is wrong.",
            top,
        )
    draft.drop_direction_if_symmetric()
    yield draft


def _dense_places(size: int, symmetry: str) -> Iterator[tuple[int, int]]:
    """Column by column, and only the lower triangle where it settles the upper."""
    for column in range(1, size + 1):
        top = 1 if symmetry == "general" else column + (symmetry == "skew-symmetric")
        for row in range(top, size + 1):
            yield row, column
