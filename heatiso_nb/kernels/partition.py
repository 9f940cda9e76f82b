"""One ordered partition of a graph's vertices, changed in place and undone from a trail.

The vertices lie in a row of slots, cell after cell, and a cell is known by the slot at which it
starts. A cell only ever splits, so a vertex that is alone in its cell stays in its slot.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from heatiso_nb.kernels.arrays import Indices, record, records
from heatiso_nb.kernels.compiler import helper
from heatiso_nb.kernels.mixing import mix
from heatiso_nb.kernels.sorting import ENTRY, sort_entries

# count: the weight of its edges into the cell that is splitting others, and 0 in between.
VERTEX = record(cell="i4", slot="i4", count="u8")
# Only `vertex` belongs to every slot. The rest describe the cell that starts there.
# hits, count and uneven are scratch. name digests how the cell came about, until the first undo.
SLOT = record(vertex="i4", size="i4", hits="i4", queued="i2", uneven="i2", count="u8", name="u8")
STATUS = record(
    vertices="i8",
    cells="i8",
    coloured="i8",  # whether any edge has a colour
    head="i8",  # of the ring of queued cells
    queued="i8",
    work="i8",  # in edges visited, roughly
    length="i8",  # of the current trace
    first_length="i8",
    best_length="i8",
    like_first="i8",  # whether the current trace is a prefix of the first
    versus_best="i8",  # the sign of the first difference from the best trace, or 0
    grace="i8",  # how many words may still follow a departure from the first trace
    departure="u8",  # the last of those words
)
# The rows of `lists`. TRAIL[k] is the cell whose creation made k + 1 cells.
QUEUE, TOUCHED, TRAIL = range(3)
# The rows of `traces`.
CURRENT, FIRST, BEST = range(3)


class PartitionArrays(NamedTuple):
    """All the memory of a partition. Kernels take it as a plain tuple."""

    vertices: Any
    slots: Any
    entries: Any
    lists: Any
    traces: Any
    status: Any

    @classmethod
    def sized(cls, n: int) -> PartitionArrays:
        # A trace has a word for each queued cell, each individualised vertex and each set of parts.
        return cls(
            np.zeros(n, VERTEX),
            np.zeros(n + 1, SLOT),
            np.zeros(2 * n + 1, ENTRY),
            np.zeros((3, n + 1), np.int32),
            np.zeros((3, 3 * n + 2), np.uint64),
            np.zeros(1, STATUS),
        )


PARTITION = (
    f"Tuple(({records(VERTEX)}, {records(SLOT)}, {records(ENTRY)}, "
    f"int32[:, ::1], uint64[:, ::1], {records(STATUS)}))"
)


@helper
def start(partition: Any, colours: Any) -> None:
    """Make a cell of each colour, in the order of the colours, and queue them all."""
    vertices, slots, entries, lists, traces, status = partition
    now, n = status[0], len(colours)
    now.vertices, now.cells, now.head, now.length = n, 0, 0, 0
    now.like_first, now.versus_best, now.grace = 0, 1, 0
    for x in range(n):
        entries[x].key, entries[x].item = colours[x], x
    sort_entries(entries[:n])
    cell, digest = 0, np.uint64(n)
    for slot in range(n):
        x, colour = entries[slot].item, entries[slot].key
        if not slot or colour != entries[slot - 1].key:
            cell, digest = slot, mix(digest + np.uint64(slot), colour)
            slots[cell].size, slots[cell].queued, slots[cell].name = 0, 1, colour
            lists[QUEUE, now.cells] = cell
            now.cells += 1
        slots[slot].vertex, vertices[x].slot, vertices[x].cell = x, slot, cell
        slots[cell].size += 1
    now.queued = now.cells
    extend_trace(now, traces, digest)


@helper
def extend_trace(now: Any, traces: Any, word: Any) -> bool:
    """Add a word. False if the trace is now of no use: neither the first, nor up to the best."""
    at = now.length
    word = mix(traces[CURRENT, at - 1] if at else np.uint64(0), word)
    traces[CURRENT, at], now.length = word, at + 1
    if now.like_first and (at >= now.first_length or word != traces[FIRST, at]):
        now.like_first = 0
    if now.grace and not now.like_first:
        now.grace, now.departure = now.grace - 1, word
    if not now.versus_best:
        if at >= now.best_length or word > traces[BEST, at]:
            now.versus_best = 1
        elif word < traces[BEST, at]:
            now.versus_best = -1
    return now.like_first or now.grace or now.versus_best >= 0


@helper
def move(vertices: Any, slots: Any, x: Any, slot: Any) -> None:
    """Put x into this slot of its cell."""
    old, other = np.uint32(vertices[x].slot), np.uint32(slots[slot].vertex)
    slots[old].vertex, vertices[other].slot = other, old
    slots[slot].vertex, vertices[x].slot = x, slot


@helper
def individualise(partition: Any, x: Any) -> int:
    """Give x a cell of its own, at the end of the one that it is in, and return that cell."""
    vertices, slots, _, lists, _, status = partition
    now, cell = status[0], vertices[x].cell
    last = cell + slots[cell].size - 1
    if last > cell:
        move(vertices, slots, np.uint32(x), np.uint32(last))
        slots[cell].size -= 1
        vertices[x].cell, slots[last].size = last, 1
        slots[last].name = mix(slots[cell].name, np.uint64(now.cells))
        lists[TRAIL, now.cells] = last
        now.cells += 1
    return last


@helper
def enqueue(now: Any, slots: Any, queue: Indices, cell: Any) -> None:
    """Single vertices are cheap to split by, so they go to the front."""
    if slots[cell].size == 1:
        now.head = (now.head if now.head else len(queue)) - 1
        queue[now.head] = cell
    else:
        tail = now.head + now.queued
        queue[tail if tail < len(queue) else tail - len(queue)] = cell
    slots[cell].queued = 1
    now.queued += 1


@helper
def undo(partition: Any, cells: Any) -> None:
    """Merge cells, latest first, until there are this many."""
    vertices, slots, _, lists, _, status = partition
    now = status[0]
    while now.cells > cells:
        now.cells -= 1
        part = lists[TRAIL, now.cells]
        cell = vertices[slots[part - 1].vertex].cell
        for slot in range(part, part + slots[part].size):
            vertices[np.uint32(slots[np.uint32(slot)].vertex)].cell = cell
        slots[cell].size += slots[part].size


# So that a choice takes bounded time, it looks at only this many cells.
_MOST_CANDIDATES = 512


@helper
def first_open(slots: Any, cell: Any) -> int:
    """The first cell from this one on that has several vertices. There must be one."""
    while slots[cell].size == 1:
        cell += 1
    return cell


@helper
def target_cell(slots: Any, cell: Any, n: Any) -> int:
    """The first largest cell from this one on."""
    target, seen = cell, 0
    while cell < n and seen < _MOST_CANDIDATES:
        if slots[cell].size > slots[target].size:
            target = cell
        seen += 1
        cell += slots[cell].size
    return target
