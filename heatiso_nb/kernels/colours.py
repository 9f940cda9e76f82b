"""Signatures of order 1 and depth 1, repeated until stable: colour refinement.

Vertices are kept in one array, class after class, and a class is known by the position at which
it starts. Only classes that have changed are used to split others, so a run is O(m log n).
"""

from __future__ import annotations

from typing import Any

import numpy as np

from heatiso_nb.kernels.arrays import INTS, ROWS, WORDS, Hashes, Indices, Rows
from heatiso_nb.kernels.compiler import helper, kernel
from heatiso_nb.kernels.mixing import mix


@helper
def _sort_by(items: Indices, low: Any, high: Any, keys: Hashes) -> None:
    """Shell sort of items[low:high]; numba's own sort takes seconds to compile."""
    gap = 1
    while gap * 9 < high - low:
        gap = gap * 3 + 1
    while gap:
        for position in range(low + gap, high):
            item, hole = items[position], position
            while hole - gap >= low and keys[items[hole - gap]] > keys[item]:
                items[hole] = items[hole - gap]
                hole -= gap
            items[hole] = item
        gap //= 3


@kernel(f"int64({ROWS}, {INTS}, {WORDS}, {INTS}, {WORDS}, {WORDS})")
def refine_colours(
    rows: Rows, cells: Indices, signatures: Hashes, picks: Indices, trace: Hashes, expected: Hashes
) -> int:
    """Refine `cells` and `signatures` in place, and return the length of the trace.

    With `picks`, the partition must be stable, and each pick first gets a class of its own.
    The trace has a running digest for each class that was used to split. If it departs from a
    non-empty `expected`, the work stops there and -1 is returned.
    """
    starts, neighbours, edge_colours = rows
    n = len(cells)
    ints, words = np.zeros((8, n + 1), np.int32), np.zeros((3, n), np.uint64)
    order, where, size, hit = ints[0], ints[1], ints[2], ints[3]
    queue, queued, touched, splitter = ints[4], ints[5], ints[6], ints[7]
    count, name, rank = words[0], words[1], words[2]
    head = tail = waiting = classes = length = 0
    digest = np.uint64(0)
    for x in range(n):
        cell = cells[x]
        where[x] = cell + size[cell]
        order[where[x]] = x
        size[cell] += 1
        name[cell], rank[x] = signatures[x], x
    for start in range(n):
        if size[start]:
            classes += 1
            digest = mix(digest + np.uint64(start), name[start])
            if not len(picks):
                queue[tail], queued[start] = start, 1
                tail, waiting = tail + 1, waiting + 1
    for x in picks:
        cell = cells[x]
        digest = mix(digest, np.uint64(cell))
        if size[cell] > 1:
            size[cell] -= 1
            last = cell + size[cell]
            order[where[x]], where[order[last]] = order[last], where[x]
            order[last], where[x], cells[x], size[last], name[last] = x, last, last, 1, digest
            queue[tail], queued[last] = last, 1
            tail, waiting, classes = tail + 1, waiting + 1, classes + 1

    while True:
        trace[length] = digest
        if len(expected) and (length >= len(expected) or expected[length] != digest):
            return -1
        length += 1
        if not waiting or classes == n:
            break
        source = queue[head]
        head, waiting, queued[source] = (head + 1) % (n + 1), waiting - 1, 0

        # Count each vertex's edges into the source, and gather those hit at their class's end.
        members, reached, alone = size[source], 0, np.uint64(0)
        for index in range(members):
            splitter[index] = order[source + index]
        for index in range(members):
            x = splitter[index]
            for edge in range(starts[x], starts[x + 1]):
                y, colour = neighbours[edge], np.uint64(edge_colours[edge])
                cell = cells[y]
                weight = mix(colour, colour) if colour else np.uint64(1)
                if size[cell] == 1:
                    alone += weight * name[cell]
                    continue
                free = cell + size[cell] - hit[cell] - 1
                if where[y] <= free:
                    if not hit[cell]:
                        touched[reached] = cell
                        reached += 1
                    order[where[y]], where[order[free]] = order[free], where[y]
                    order[free], where[y], count[y] = y, free, 0
                    hit[cell] += 1
                count[y] += weight
        digest = mix(digest, alone)

        # Split each class by those counts.
        _sort_by(touched, np.int64(0), np.int64(reached), rank)
        for index in range(reached):
            cell = touched[index]
            end, old_name = cell + size[cell], name[cell]
            first_hit, hit[cell] = end - hit[cell], 0
            _sort_by(order, np.int64(first_hit), np.int64(end), count)
            size[cell] = first_hit - cell
            part = largest = cell
            for position in range(first_hit, end):
                y = order[position]
                if position == first_hit or count[y] != count[order[position - 1]]:
                    part, size[position] = position, 0
                    name[part] = mix(old_name + np.uint64(source), count[y])
                    digest = mix(digest + np.uint64(part), name[part])
                where[y], cells[y] = position, part
                size[part] += 1
                if size[part] > size[largest]:
                    largest = part
            # Counts into the largest part follow from the others, unless the whole was waiting.
            spared = cell if queued[cell] else largest
            part = cell
            while part < end:
                if part != spared:
                    queue[tail], queued[part] = part, 1
                    tail, waiting = (tail + 1) % (n + 1), waiting + 1
                classes += part != cell
                part += size[part]

    for x in range(n):
        signatures[x] = name[cells[x]]
    return length
