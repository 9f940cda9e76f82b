"""The search on one graph: individualise a vertex and refine, until the partition is discrete.

Such a leaf numbers the vertices. Two leaves that give the same numbered graph give an
automorphism, and the greatest leaf, by trace and then by graph, is the canonical one. The search is
depth first, after McKay and Piperno, and Junttila and Kaski. It skips

- a child that a known automorphism maps to an earlier one;
- a node whose trace is neither the first leaf's nor at least the best leaf's;
- the rest of a subtree, once one of its leaves is known to be an image of an earlier leaf;
- a node with a child that fails in a way in which no child of the first path's node did.

All its state is in arrays, so that it can return to Python at any node and go on later.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from heatiso_nb.kernels.arrays import INTS, ROWS, Indices, Rows
from heatiso_nb.kernels.children import next_child, wants_orbits
from heatiso_nb.kernels.compiler import helper, kernel
from heatiso_nb.kernels.leaves import visit_leaf
from heatiso_nb.kernels.partition import (
    PARTITION,
    QUEUE,
    enqueue,
    extend_trace,
    first_open,
    individualise,
    start,
    target_cell,
    undo,
)
from heatiso_nb.kernels.parts import LEAST_SET_ASIDE, may_have_parts
from heatiso_nb.kernels.permutations import root_of
from heatiso_nb.kernels.refinement import refine
from heatiso_nb.kernels.search_state import (
    AT_LEAF,
    BEST_ORDER,
    BRANCH,
    DONE,
    FACTORS,
    FAILURES_PER_VERTEX,
    GENERATORS,
    HAS_PARTS,
    NEEDS_ORBITS,
    NEEDS_ROOM,
    ORBITS,
    ORDER,
    PAUSED,
    SEARCH,
    SET_ASIDE,
    START,
    VISIT,
)

_SPARE_PER_VERTEX = 64
# A trace goes on for this many words after it departs from the first, to tell failures apart.
_GRACE = 4


@kernel(
    f"int64({ROWS}, {INTS}, {INTS}, {PARTITION}, {SEARCH}, int32[:, ::1], {INTS}, int64)",
    _nrt=False,
)
def advance(
    graph: Rows,
    colours: Indices,
    pieces: Indices,
    partition: Any,
    search: Any,
    found: Any,
    parts: Indices,
    until: int,
) -> int:
    """Search the pieces one after another, until the work done reaches `until`.

    Piece i has the vertices from pieces[i] up to pieces[i + 1], and its rows number them from 0.
    After HAS_PARTS, the next call brings in `parts` the vertices to set aside, in order. After
    NEEDS_ORBITS, it finds the bit for the current depth filled in.
    """
    _, slots, _, lists, traces, status = partition
    cursor, path, numbers, failures, bounds, moves = search
    now, at = status[0], cursor[0]
    while at.piece + 1 < len(pieces):
        if now.work >= until:
            return PAUSED
        low, high = pieces[at.piece], pieces[at.piece + 1]
        rows, n = (graph[0][low : high + 1], graph[1], graph[2]), np.int64(high - low)
        level = path[max(at.depth, 0)]

        if at.phase == SET_ASIDE and len(parts):
            for x in parts:
                individualise(partition, np.int64(x))
            useful = extend_trace(now, traces, at.parts_digest)
            at.depth, at.phase = (at.depth, VISIT) if useful else (at.depth - 1, BRANCH)

        elif at.phase == VISIT and now.cells == n:
            if at.following:
                at.depth, at.phase = at.depth - 1, BRANCH
                return AT_LEAF
            if bounds[at.generators] + n > moves.shape[1]:
                return NEEDS_ROOM
            visit_leaf(rows, partition, search)
            at.phase = BRANCH

        elif at.phase == VISIT or at.phase == SET_ASIDE:
            level.open = first_open(slots, np.int64(path[at.depth - 1].open if at.depth else 0))
            level.target = target_cell(slots, np.int64(level.open), n)
            # Looking for parts may take O(m), so beyond depth 4 it is done at powers of two.
            due = at.phase == VISIT and (at.depth < 4 or not at.depth & (at.depth - 1))
            least = LEAST_SET_ASIDE[min(at.depth, 1)]
            if due and may_have_parts(rows, partition, np.int64(level.target), least):
                at.phase = SET_ASIDE
                return HAS_PARTS
            _open_level(now, at, level)

        elif at.phase == BRANCH and at.depth < 0:
            for slot in range(n):
                found[ORDER, low + slot] = low + numbers[BEST_ORDER, slot]
            found[GENERATORS, at.piece] = at.generators
            at.piece, at.phase = at.piece + 1, START

        else:  # go to the root or to the next child, and refine there
            if at.phase == START:
                start(partition, colours[low:high])
                _begin_piece(now, at, numbers[ORBITS], failures)
            else:
                undo(partition, np.int64(level.cells))
                if wants_orbits(now, at, level, slots[level.target].size):
                    level.has_orbits = 1
                    return NEEDS_ORBITS
                level.child = next_child(partition, search)
                if level.child < 0:
                    if at.depth == at.fork:
                        found[FACTORS, low + at.depth] = _orbit_size(slots, numbers[ORBITS], level)
                        at.fork -= 1
                    at.depth -= 1
                    continue
                now.length, now.like_first = level.length, level.like_first
                now.versus_best = level.versus_best
                now.grace = level.like_first * (_GRACE if at.depth else 1)
                enqueue(now, slots, lists[QUEUE], individualise(partition, np.int64(level.child)))
            refine(rows, partition)
            if at.phase == BRANCH:
                _judge_child(now, at, level, failures)
    return DONE


@helper
def _begin_piece(now: Any, at: Any, orbits: Indices, failures: Any) -> None:
    n = now.vertices
    at.depth, at.phase, now.work = 0, VISIT, now.work + 8 * n + 8
    if at.following:
        now.like_first, now.versus_best = 1, -1
        return
    at.usable, at.spare, now.first_length = at.generators, _SPARE_PER_VERTEX * n, 0
    for x in range(n):
        orbits[x] = x
    for place in range(FAILURES_PER_VERTEX * n):
        failures[place] = False


@helper
def _open_level(now: Any, at: Any, level: Any) -> None:
    """Note all that has to be restored before each child."""
    level.cells, level.length, level.child = now.cells, now.length, -1
    level.like_first, level.versus_best = now.like_first, now.versus_best
    level.has_orbits, level.began, at.phase = 0, now.work, BRANCH
    if at.local_depth >= at.depth:
        at.local_depth = -1


@helper
def _judge_child(now: Any, at: Any, level: Any, failures: Any) -> None:
    """Go down to the child that was just refined, if its trace is of use."""
    now.grace = 0
    if level.like_first and not now.like_first:
        failure = now.departure % np.uint64(FAILURES_PER_VERTEX * now.vertices)
        if at.depth == at.fork:
            failures[failure] = True
        elif not failures[failure]:
            level.like_first = 0
    if now.like_first or now.versus_best >= 0:
        at.depth, at.phase = at.depth + 1, VISIT


@helper
def _orbit_size(slots: Any, orbits: Indices, level: Any) -> int:
    """Of the first child. It is the index in this node's group of the next node's."""
    orbit, size = root_of(orbits, np.int64(level.first_child)), 0
    for slot in range(level.target, level.target + slots[level.target].size):
        size += root_of(orbits, np.int64(slots[slot].vertex)) == orbit
    return size
