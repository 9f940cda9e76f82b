"""The arrays in which the search keeps its state, and what their fields mean."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from heatiso_nb.kernels.arrays import INTS, record, records

# Why `advance` returned.
DONE, PAUSED, HAS_PARTS, NEEDS_ROOM, NEEDS_ORBITS, AT_LEAF = range(6)
# What it does next.
START, VISIT, SET_ASIDE, BRANCH = range(4)

# A node on the current path. `open` is its first cell of several vertices.
LEVEL = record(
    open="i4",
    target="i4",
    cells="i4",
    length="i4",
    like_first="i4",
    versus_best="i4",
    child="i4",
    first_child="i4",
    best_child="i4",
    has_orbits="i4",  # whether its bit in SKIPPED is in force
    began="i8",  # the work done when it was reached
)
CURSOR = record(
    canonical="i8",  # whether the best leaf is wanted, or only the group
    following="i8",  # whether the first trace and the failures are another graph's
    piece="i8",
    phase="i8",
    depth="i8",
    fork="i8",  # the deepest level that is shared with the first path
    generators="i8",
    usable="i8",  # the first generator that can prune in this piece
    spare="i8",  # how many more points may be stored for generators that merge no orbits
    local_depth="i8",  # the level that LOCAL is for, or -1
    local_generators="i8",  # how many generators it has taken in
    parts_digest="u8",
)
# The rows of `numbers`. ORBITS and LOCAL are forests: under all generators, and under those that
# keep the partition at one level. Bit d of SKIPPED marks a child at depth d as an image of another.
FIRST_ORDER, FIRST_SLOT, BEST_ORDER, BEST_SLOT, ORBITS, LOCAL, SKIPPED = range(7)
# The rows of `found`, for all pieces: the canonical order, the factors of the group's order, and
# how many generators there were when a piece was done.
ORDER, FACTORS, GENERATORS = range(3)

FAILURES_PER_VERTEX = 32


class SearchArrays(NamedTuple):
    """The memory of a search, besides its partition. Kernels take it as a plain tuple.

    Generator i sends moves[0, j] to moves[1, j] for j from bounds[i] up to bounds[i + 1].
    """

    cursor: Any
    path: Any
    numbers: Any
    failures: Any
    bounds: Any
    moves: Any

    @classmethod
    def sized(cls, n: int) -> SearchArrays:
        return cls(
            np.zeros(1, CURSOR),
            np.zeros(n + 1, LEVEL),
            np.zeros((7, n), np.int32),
            np.zeros(FAILURES_PER_VERTEX * n + 1, np.bool_),
            np.zeros(4 * n + 258, np.int32),
            np.zeros((2, 8 * n + 512), np.int32),
        )


SEARCH = (
    f"Tuple(({records(CURSOR)}, {records(LEVEL)}, int32[:, ::1], boolean[::1], {INTS}, "
    "int32[:, ::1]))"
)
