"""What the search learns at a leaf: an automorphism, or a better numbering."""

from __future__ import annotations

from typing import Any

import numpy as np

from heatiso_nb.kernels.arrays import Indices, Rows
from heatiso_nb.kernels.compiler import helper
from heatiso_nb.kernels.partition import (
    BEST,
    CURRENT,
    FIRST,
)
from heatiso_nb.kernels.permutations import unite
from heatiso_nb.kernels.search_state import (
    BEST_ORDER,
    FIRST_ORDER,
    ORBITS,
)

_NOTHING = 2**62


@helper
def visit_leaf(rows: Rows, partition: Any, search: Any) -> None:
    """Compare the leaf with the first and the best, and set the depth at which to go on."""
    _, slots, _, _, traces, status = partition
    cursor, path, numbers, _, bounds, moves = search
    now, at = status[0], cursor[0]
    n, depth, like = now.vertices, at.depth, -1
    at.depth, now.work = depth - 1, now.work + n
    if not now.versus_best and now.length < now.best_length:
        now.versus_best = -1
    for leaf in range(FIRST_ORDER, BEST_ORDER + 1, 2):
        is_first = leaf == FIRST_ORDER
        if like < 0 and (now.like_first if is_first else now.versus_best == 0):
            sign = _compare(rows, partition, numbers[leaf], numbers[leaf + 1], is_first)
            like = like if sign else leaf
            now.versus_best = now.versus_best if is_first else sign

    if like >= 0:
        end, merged = bounds[at.generators] + 0, False
        for slot in range(n):
            if numbers[like, slot] != slots[slot].vertex:
                moves[0, end], moves[1, end] = numbers[like, slot], slots[slot].vertex
                merged |= unite(numbers[ORBITS], moves[0, end], moves[1, end])
                end += 1
        if merged or at.spare > 0:
            at.spare -= 0 if merged else end - bounds[at.generators]
            at.generators += 1
            bounds[at.generators] = end
        at.depth = at.fork
        if like == BEST_ORDER and numbers[ORBITS, path[at.fork].child] == path[at.fork].child:
            while path[at.depth].child == path[at.depth].best_child:
                at.depth += 1
    elif now.versus_best > 0:
        is_first = not now.first_length
        for leaf in range(FIRST_ORDER if is_first else BEST_ORDER, BEST_ORDER + 1, 2):
            for slot in range(n):
                numbers[leaf, slot], numbers[leaf + 1, slots[slot].vertex] = (
                    slots[slot].vertex,
                    slot,
                )
            for word in range(now.length):
                traces[FIRST if leaf == FIRST_ORDER else BEST, word] = traces[CURRENT, word]
        now.best_length = now.length
        for level in path[:depth]:
            level.best_child, level.versus_best = level.child, 0 if at.canonical else -1
            if is_first:
                level.first_child, level.like_first = level.child, 1
        if is_first:
            now.first_length, at.fork = now.length, depth - 1


@helper
def _compare(rows: Rows, partition: Any, order: Indices, slot_of: Indices, equal_only: Any) -> int:
    """Order the graph as the slots number it and as `order` does: -1, 1, or 0 if they are equal.

    They are equal exactly when the map from one to the other is an automorphism. If `equal_only`,
    the sign means nothing, and only the vertices that it moves are looked at.
    """
    starts, neighbours, colours = rows
    vertices, slots, _, _, _, status = partition
    for slot in range(status[0].vertices):
        x, y = slots[slot].vertex, order[slot]
        if equal_only and x == y:
            continue
        # Mark x's row at the slots of its neighbours, and strike out what y's row has too.
        only_x = only_y = _NOTHING
        for edge in range(np.uint32(starts[x]), np.uint32(starts[x + 1])):
            slots[np.uint32(vertices[np.uint32(neighbours[edge])].slot)].hits = colours[edge] + 1
        for edge in range(np.uint32(starts[y]), np.uint32(starts[y + 1])):
            at = np.uint32(slot_of[np.uint32(neighbours[edge])])
            if slots[at].hits == colours[edge] + 1:
                slots[at].hits = 0
            else:
                only_y = min(only_y, (np.int64(at) << 31) + colours[edge])
        status[0].work += 2 * (starts[x + 1] - starts[x])
        if only_y == _NOTHING and starts[x + 1] - starts[x] == starts[y + 1] - starts[y]:
            continue
        for edge in range(starts[x], starts[x + 1]):
            left = vertices[neighbours[edge]].slot
            if slots[left].hits:
                only_x, slots[left].hits = min(only_x, (np.int64(left) << 31) + colours[edge]), 0
        return 1 if only_x < only_y else -1
    return 0
