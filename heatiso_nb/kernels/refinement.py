"""Colour refinement: split cells by their vertices' edges into other cells, until none splits.

Of the parts of a cell, all but the largest go on to split others, so a refinement takes
O(m log n). Each splitter adds a word to the trace, a running digest of what happened. Nothing here
depends on how vertices are numbered, so a difference in the trace is a proof.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from heatiso_nb.kernels.arrays import Rows
from heatiso_nb.kernels.compiler import helper
from heatiso_nb.kernels.mixing import mix, spread
from heatiso_nb.kernels.partition import QUEUE, TOUCHED, TRAIL, enqueue, extend_trace, move
from heatiso_nb.kernels.sorting import sort_entries

# The low bits of a count are the exact number of edges, and the high bits digest their colours.
_COLOUR_SHIFT = np.uint64(24)
_ONE = np.uint64(1)


@helper
def refine(rows: Rows, partition: Any) -> None:
    """Split by the queued cells. This stops early if `extend_trace` says that it is of no use."""
    vertices, slots, entries, lists, traces, status = partition
    now, queue, touched = status[0], lists[QUEUE], lists[TOUCHED]
    useful = True
    while now.queued:
        splitter = np.int64(queue[now.head])
        now.head, now.queued = now.head + 1 if now.head + 1 < len(queue) else 0, now.queued - 1
        slots[splitter].queued = 0
        if not useful or now.cells == now.vertices:
            continue
        reached = _count_edges(rows, vertices, slots, touched, splitter, now)

        # Gather the vertices that were reached at the ends of their cells.
        word, cells = np.uint64(splitter), 0
        for index in range(reached):
            y = np.uint32(touched[index])
            cell, count = slots[np.uint32(vertices[y].cell)], vertices[y].count
            if cell.size == 1:
                word += count * spread(vertices[y].cell)
                continue
            if not cell.hits:
                entries[cells].key, cell.count, cell.uneven = vertices[y].cell, count, 0
                cells += 1
            cell.uneven |= count != cell.count
            cell.hits += 1
            move(vertices, slots, y, np.uint32(vertices[y].cell + cell.size - cell.hits))

        splitting = 0
        for index in range(cells):
            cell = slots[entries[index].key]
            word += mix(entries[index].key, np.uint64(0) if cell.uneven else cell.count)
            if cell.uneven or cell.hits < cell.size:
                entries[splitting].key = entries[index].key
                splitting += 1
            else:
                cell.hits = 0
        sort_entries(entries[:splitting])
        for index in range(splitting):
            start = np.int64(entries[index].key)
            word += _split(vertices, slots, entries[splitting:], lists, now, start, splitter)
        for index in range(reached):
            vertices[np.uint32(touched[index])].count = 0
        now.work += 8 + 3 * reached
        useful = extend_trace(now, traces, word)


@helper
def _count_edges(rows: Rows, vertices: Any, slots: Any, touched: Any, cell: Any, now: Any) -> Any:
    """Count each vertex's edges into the cell. List those that have any, and return how many."""
    starts, neighbours, colours = rows
    reached, coloured = np.uint64(0), now.coloured
    for slot in range(cell, cell + slots[cell].size):
        x = slots[slot].vertex
        now.work += starts[x + 1] - starts[x]
        for edge in range(np.uint32(starts[x]), np.uint32(starts[x + 1])):
            y, weight = np.uint32(neighbours[edge]), _ONE
            if coloured and colours[edge]:
                weight += mix(_ONE, np.uint64(colours[edge])) << _COLOUR_SHIFT
            count = vertices[y].count
            touched[reached], vertices[y].count = y, count + weight
            reached += np.uint64(count == 0)
    return np.int64(reached)


@helper
def _split(
    vertices: Any, slots: Any, entries: Any, lists: Any, now: Any, cell: Any, splitter: Any
) -> Any:
    """Split one cell by count, lowest first, queue its parts, and return a digest of them."""
    end, name = cell + slots[cell].size, slots[cell].name + np.uint64(splitter)
    hits, slots[cell].hits = slots[cell].hits, 0
    first_hit = end - hits
    if slots[cell].uneven:
        for index in range(hits):
            x = slots[first_hit + index].vertex
            entries[index].key, entries[index].item = vertices[x].count, x
        sort_entries(entries[:hits])
        for index in range(hits):
            x = entries[index].item
            slots[first_hit + index].vertex, vertices[x].slot = x, first_hit + index
        now.work += 4 * hits

    slots[cell].size = first_hit - cell
    part = largest = cell
    word = count = np.uint64(0)
    for slot in range(first_hit, end):
        vertex = vertices[np.uint32(slots[slot].vertex)]
        if vertex.count != count:
            part, count = slot, vertex.count
            slots[part].size, slots[part].name = 0, mix(name, count)
            word += mix(np.uint64(part), count)
            if part != cell:
                lists[TRAIL, now.cells] = part
                now.cells += 1
        vertex.cell = part
        slots[part].size += 1
        if slots[part].size > slots[largest].size:
            largest = part

    # Counts into the largest part follow from the others, unless the whole was still queued.
    spared, part = cell if slots[cell].queued else largest, cell
    while part < end:
        if part != spared:
            enqueue(now, slots, lists[QUEUE], part)
        part += slots[part].size
    return word
