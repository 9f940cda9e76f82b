"""Random walks from the root of the search tree to a leaf."""

from __future__ import annotations

from typing import Any

import numpy as np

from heatiso_nb.kernels.arrays import INTS, ROWS, Indices, Rows
from heatiso_nb.kernels.compiler import kernel
from heatiso_nb.kernels.mixing import mix, spread
from heatiso_nb.kernels.partition import (
    CURRENT,
    FIRST,
    PARTITION,
    QUEUE,
    enqueue,
    first_open,
    individualise,
    start,
    target_cell,
    undo,
)
from heatiso_nb.kernels.refinement import refine

# The places in `root`, which describes the refined partition that every walk starts from.
ROOT_CELLS, ROOT_LENGTH, ROOT_ORDER = range(3)


@kernel(f"uint64({ROWS}, {INTS}, {PARTITION}, {INTS}, uint64, int64)", _nrt=False)
def walk(rows: Rows, colours: Indices, partition: Any, root: Indices, seed: int, until: int) -> Any:
    """Go down to a leaf, and return a digest of the graph as it numbers it. 0 is no leaf.

    The seed decides the choices, so a walk can be repeated. With `until` above 0 the walk follows
    the first trace: at each level it takes a child that keeps to it, and it gives up if there is
    none, if wrong ones each take a whole refinement to show it, or when the work done reaches
    `until`. `root` is zeroed for the first walk.
    """
    vertices, slots, _, lists, traces, status = partition
    now, n = status[0], len(colours)
    if not root[ROOT_LENGTH]:
        start(partition, colours)
        refine(rows, partition)
        root[ROOT_CELLS], root[ROOT_LENGTH] = now.cells, now.length
        for slot in range(n):
            root[ROOT_ORDER + slot] = slots[slot].vertex
    undo(partition, np.int64(root[ROOT_CELLS]))
    for slot in range(n):
        slots[slot].vertex, vertices[root[ROOT_ORDER + slot]].slot = root[ROOT_ORDER + slot], slot
    now.length, now.work = root[ROOT_LENGTH], now.work + 2 * n
    if until and traces[CURRENT, now.length - 1] != traces[FIRST, now.length - 1]:
        return np.uint64(0)

    cell: Any = np.int64(0)
    while now.cells < n:
        cell = first_open(slots, cell)
        target, cells, length = target_cell(slots, cell, n), now.cells, now.length
        size, tried, began = slots[target].size, 0, now.work
        offset = np.int64(mix(seed, np.uint64(cells)) % np.uint64(size)) if seed else 0
        x: Any = np.int64(slots[target + offset].vertex)
        while True:
            now.like_first, now.versus_best = until > 0, -1 if until else 1
            enqueue(now, slots, lists[QUEUE], individualise(partition, x))
            refine(rows, partition)
            if now.like_first or not until:
                break
            tried += 1
            slow_to_fail = tried > 3 and now.work - began > tried * (n + rows[0][n] + 1000)
            if tried == size or slow_to_fail or now.work >= until:
                return np.uint64(0)
            undo(partition, cells)
            now.length, x = length, x + 1 if x + 1 < n else 0
            while vertices[x].cell != target:
                x, now.work = x + 1 if x + 1 < n else 0, now.work + 1

    starts, neighbours, edge_colours = rows
    digest = np.uint64(0)
    for x in range(n):
        row = np.uint64(vertices[x].slot)
        for edge in range(np.uint32(starts[x]), np.uint32(starts[x + 1])):
            end = vertices[np.uint32(neighbours[edge])].slot + (edge_colours[edge] << 20)
            row += spread(end) << np.uint64(20)
        digest += mix(row, row >> np.uint64(32))
    now.work += starts[n]
    return digest | np.uint64(1)
