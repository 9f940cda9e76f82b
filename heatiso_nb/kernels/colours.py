"""Colour refinement from any partition, for callers that keep many partitions of one graph."""

from __future__ import annotations

from typing import Any

import numpy as np

from heatiso_nb.kernels.arrays import INTS, ROWS, WORDS, Hashes, Indices, Rows
from heatiso_nb.kernels.compiler import kernel
from heatiso_nb.kernels.mixing import mix
from heatiso_nb.kernels.partition import (
    FIRST,
    PARTITION,
    QUEUE,
    enqueue,
    extend_trace,
    individualise,
)
from heatiso_nb.kernels.refinement import refine


@kernel(f"int64({ROWS}, {PARTITION}, {INTS}, {WORDS}, {INTS}, {WORDS})", _nrt=False)
def refine_colours(
    rows: Rows, partition: Any, cells: Indices, names: Hashes, picks: Indices, expected: Hashes
) -> int:
    """Refine `cells` and their vertices' `names` in place, and return the length of the trace.

    With `picks`, the partition must be stable, and each pick first gets a cell of its own. If the
    trace departs from a non-empty `expected`, the work stops there and -1 is returned.
    """
    vertices, slots, _, lists, traces, status = partition
    now, n = status[0], len(cells)
    now.vertices, now.cells, now.length, now.first_length = n, 0, 0, len(expected)
    now.like_first, now.versus_best = len(expected) > 0, -1 if len(expected) else 1
    for word in range(len(expected)):
        traces[FIRST, word] = expected[word]
    for slot in range(n):
        slots[slot].size = 0
    for x in range(n):
        cell = slots[cells[x]]
        vertices[x].cell, vertices[x].slot = cells[x], cells[x] + cell.size
        slots[cells[x] + cell.size].vertex = x
        cell.size, cell.name = cell.size + 1, names[x]
    digest = np.uint64(0)
    for slot in range(n):
        if slots[slot].size:
            now.cells, digest = now.cells + 1, mix(digest + np.uint64(slot), slots[slot].name)
            if not len(picks):
                enqueue(now, slots, lists[QUEUE], slot)
    for x in picks:
        alone = individualise(partition, np.int64(x))
        digest = mix(digest, np.uint64(alone))
        if not slots[alone].queued:
            enqueue(now, slots, lists[QUEUE], alone)
    extend_trace(now, traces, digest)
    refine(rows, partition)
    if len(expected) and not now.like_first:
        return -1
    for x in range(n):
        cells[x], names[x] = vertices[x].cell, slots[vertices[x].cell].name
    return now.length
