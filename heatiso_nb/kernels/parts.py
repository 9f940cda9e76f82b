"""A quick look at whether a node of the search has fallen into independent parts."""

from __future__ import annotations

from typing import Any

import numpy as np

from heatiso_nb.kernels.arrays import Rows
from heatiso_nb.kernels.compiler import helper
from heatiso_nb.kernels.partition import (
    TOUCHED,
)

# A node is taken apart if more than twice LEAST_SET_ASIDE vertices are open, that is not alone in
# their cells, and at least that many lie outside the largest part. Fewer are quicker to search
# through. The first number is for the root, and the second for nodes below it, which are many.
LEAST_SET_ASIDE = (24, 96)


@helper
def may_have_parts(rows: Rows, partition: Any, target: Any, least: Any) -> bool:
    """False proves that the node is not to be taken apart. True asks for a closer look.

    This walks the residual graph from the target cell, and stops once it has reached nearly all
    the open vertices, which in a dense graph is after a few.
    """
    starts, neighbours, colours = rows
    vertices, slots, _, lists, _, status = partition
    now, queue = status[0], lists[TOUCHED]
    unreached = cell = 0
    while cell < now.vertices:
        unreached += slots[cell].size if slots[cell].size > 1 else 0
        cell += slots[cell].size
    if unreached <= 2 * least:
        return False
    # A vertex's count is 1 once it has been reached, plus 2 while it is a neighbour of x.
    queue[0], head, tail = slots[target].vertex, 0, 1
    vertices[queue[0]].count = 1
    while head < tail and unreached - tail >= least:
        x = queue[head]
        head, first, last = head + 1, starts[x], starts[x + 1]
        now.work += 3 * (last - first)
        for edge in range(first, last):
            y = vertices[neighbours[edge]]
            own = slots[y.cell]
            if not own.hits:
                own.count, own.uneven = colours[edge], 0
            own.uneven |= own.count != np.uint64(colours[edge])
            own.hits += 1
            y.count += np.uint64(2)
        for edge in range(first, last):
            y = vertices[neighbours[edge]]
            own = slots[y.cell]
            if own.uneven or 2 * own.hits <= own.size - (y.cell == vertices[x].cell):
                if y.count == 2 and own.hits:
                    queue[tail], y.count, tail = neighbours[edge], 3, tail + 1
            elif not now.coloured:  # more than half joined: the missing edges are the residual ones
                own.hits = 0
                for slot in range(y.cell, y.cell + own.size):
                    if not vertices[slots[slot].vertex].count:
                        queue[tail], tail = slots[slot].vertex, tail + 1
                        vertices[slots[slot].vertex].count = 1
        for edge in range(first, last):
            y = vertices[neighbours[edge]]
            y.count, slots[y.cell].hits = y.count - np.uint64(2), 0
    for index in range(tail):
        vertices[queue[index]].count = 0
    return unreached - tail >= least
