"""Which child of a node the search tries next."""

from __future__ import annotations

from typing import Any

from heatiso_nb.kernels.compiler import helper
from heatiso_nb.kernels.permutations import unite
from heatiso_nb.kernels.search_state import (
    LOCAL,
    ORBITS,
    SKIPPED,
)

# Few generators fix a path other than the first. Once a node there with enough children has cost
# this much work, and as much again for each 500 vertices, its stabiliser's orbits are asked for.
_WORTH_ORBITS = 60_000
_LEAST_CHILDREN, _DEEPEST_ORBITS = 10, 24


@helper
def wants_orbits(now: Any, at: Any, level: Any, children: Any) -> bool:
    """Would the orbits of this node's stabiliser be likely to pay for themselves?"""
    return (
        at.fork < at.depth < _DEEPEST_ORBITS
        and not level.has_orbits
        and now.work - level.began > _WORTH_ORBITS * (1 + now.vertices // 500)
        and children >= _LEAST_CHILDREN
        and at.generators > at.usable
        and now.first_length > 0
        and (level.like_first > 0 or level.versus_best >= 0)
    )


@helper
def next_child(partition: Any, search: Any) -> int:
    """The next vertex of the target cell that is the least of its orbit, or -1."""
    vertices, slots, _, _, _, status = partition
    cursor, path, numbers, _, bounds, moves = search
    now, at = status[0], cursor[0]
    level = path[at.depth]
    if not level.like_first and level.versus_best < 0:
        return -1
    target, size, n = level.target, slots[level.target].size, now.vertices
    orbits, skipped = numbers[ORBITS], numbers[SKIPPED]
    bit = 1 << at.depth if level.has_orbits else 0
    if level.child >= 0 and at.depth != at.fork:
        orbits = numbers[LOCAL]
        if at.local_depth != at.depth:
            at.local_depth, at.local_generators = at.depth, at.usable
            for slot in range(target, target + size):
                orbits[slots[slot].vertex] = slots[slot].vertex
        for generator in range(at.local_generators, at.generators):
            move, end = bounds[generator] + 0, bounds[generator + 1]
            while move < end and vertices[moves[0, move]].cell == vertices[moves[1, move]].cell:
                move += 1
            now.work += 1 + move - bounds[generator]
            if move == end:  # it keeps the partition
                for move in range(bounds[generator], end):
                    if vertices[moves[0, move]].cell == target:
                        unite(orbits, moves[0, move], moves[1, move])
        at.local_generators = at.generators
    if level.child < 0 or size * size < n:
        child, now.work = n, now.work + size
        for slot in range(target, target + size):
            x = slots[slot].vertex
            if level.child < x < child and (
                level.child < 0 or (orbits[x] == x and not skipped[x] & bit)
            ):
                child = x
        return child if child < n else -1
    for x in range(level.child + 1, n):
        if vertices[x].cell == target and orbits[x] == x and not skipped[x] & bit:
            return x
    return -1
