"""nauty's graph6, sparse6 and digraph6: one graph a line, six bits a character."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import compress

import numpy as np

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.limits import MAX_EDGES, require_at_most
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.repeats import Edge
from heatiso_nb.readers.source import Source

_HEADER = re.compile(r"^>>(?:graph|sparse|digraph)6<<")
_STRAY = re.compile(r"[^?-~]")
_NAMES = {"": "graph6", ":": "sparse6", "&": "digraph6"}
_SMALL = 40  # vertices, up to which plain Python decodes faster than numpy
_TRIANGLE = [(tail, head) for head in range(_SMALL) for tail in range(head)]
_BITS = {63 + six: f"{six:06b}" for six in range(64)}


def looks_like_graph6(text: str) -> bool:
    """Whether a line is a whole graph in one of the three codes."""
    if _HEADER.match(text):
        return True
    try:
        kind, size, body = _split(text, 0)
    except GraphFileError:
        return False
    return kind == ":" or len(body) == _length(kind, size)


def is_graph6(text: str) -> bool:
    """Whether the text is a sound graph in one of the three codes, the padding included."""
    if not text or not looks_like_graph6(text):
        return False
    try:
        decode(text, None)
    except GraphFileError:
        return False
    return True


def parse(source: Source) -> Iterator[Draft]:
    for line, text in source.lines(comments=("#",)):
        if text := _HEADER.sub("", text):
            # A name may follow, but not after sparse6, which would not show being cut short.
            yield decode(text if text[0] == ":" else text.split()[0], line)


def decode(text: str, line: int | None) -> Draft:
    """The graph of one code."""
    kind, size, body = _split(_HEADER.sub("", text), line)
    draft = Draft("keep", directed=kind == "&", simple=kind != ":", description=_NAMES[kind])
    draft.number_vertices(size, 0, line)
    if kind == ":":
        for tail, head in _sparse_pairs(size, body, line):
            draft.join(tail, head, {}, line)
    else:
        records = draft.arcs if kind else draft.edges
        records += [Edge(tail, head, {}) for tail, head in _pairs(kind, size, body, line)]
    return draft


def _split(text: str, line: int | None) -> tuple[str, int, str]:
    """The mark of the code (none for graph6), the number of vertices and the rest."""
    if text.startswith(";"):
        raise GraphFileError("incremental sparse6 is not read. Convert it with copyg -s.", line)
    kind = text[0] if text.startswith((":", "&")) else ""
    text = text.removeprefix(kind)
    if stray := _STRAY.search(text):
        raise GraphFileError(f"{quoted(stray[0])} cannot occur in graph6 or sparse6.", line)
    start, end = (2, 8) if text.startswith("~~") else (1, 4) if text.startswith("~") else (0, 1)
    if len(text) < end:
        raise GraphFileError("the line ends inside the number of vertices.", line)
    return kind, int(text[start:end].translate(_BITS), 2), text[end:]


def _cells(kind: str, size: int) -> int:
    return size * size if kind else size * (size - 1) // 2


def _length(kind: str, size: int) -> int:
    return (_cells(kind, size) + 5) // 6


def _pairs(kind: str, size: int, body: str, line: int | None) -> Iterator[tuple[int, int]]:
    """The set bits of the whole matrix by rows, or of its upper triangle by columns."""
    if len(body) != _length(kind, size):
        raise GraphFileError(
            f"{size} vertices take {_length(kind, size)} characters after the size, but there "
            f"are {len(body)}. The line is damaged or cut short.",
            line,
        )
    if "1" in body[-1:].translate(_BITS)[_cells(kind, size) % 6 or 6 :]:
        raise GraphFileError("the padding bits are not zero, so the line is damaged.", line)
    if size <= _SMALL and not kind:
        return compress(_TRIANGLE, map("1".__eq__, body.translate(_BITS)))
    sixes = np.frombuffer(body.encode(), np.uint8) - 63
    require_at_most(int(np.bitwise_count(sixes).sum()), MAX_EDGES, "edges", line)
    used = np.flatnonzero(sixes)
    character, bit = np.nonzero(np.unpackbits(sixes[used, None], axis=1)[:, 2:])
    cells = 6 * used[character] + bit
    if kind:
        tails, heads = np.divmod(cells, size)
    else:
        starts = np.arange(size) * (np.arange(size) - 1) // 2
        heads = np.searchsorted(starts, cells, side="right") - 1
        tails = cells - starts[heads]
    return zip(tails.tolist(), heads.tolist(), strict=True)


def _sparse_pairs(size: int, body: str, line: int | None) -> Iterator[tuple[int, int]]:
    """Each record is a bit that advances the current vertex, then a vertex to jump to or join."""
    width = max(size - 1, 0).bit_length()
    require_at_most(6 * len(body) // (width + 1), 2 * MAX_EDGES, "edge records", line)
    bits, current, end = body.translate(_BITS), 0, 0
    for start in range(0, len(bits) - width, width + 1):
        current += bits[start] == "1"
        other = int("0" + bits[start + 1 : start + 1 + width], 2)
        if max(current, other) >= size:
            break
        end = start + 1 + width
        if other > current:
            current = other
        else:
            yield other, current
    padding = bits[end:]
    if len(padding) >= 6 or "0" in padding[1:]:
        raise GraphFileError("the sparse6 line is damaged or cut short.", line)
