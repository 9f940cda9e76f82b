"""Running the compiled search, in slices, and serving what it asks for between them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels import search_state as state
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.kernels.partition import FIRST, PartitionArrays
from heatiso_nb.kernels.permutations import merge_orbits
from heatiso_nb.kernels.search import advance
from heatiso_nb.progress import Monitor
from heatiso_nb.symmetry.parts import SetAside, parts_of, sorted_parts
from heatiso_nb.symmetry.permutations import Generators, Group
from heatiso_nb.symmetry.pieces import Pieces
from heatiso_nb.symmetry.schreier import StabiliserChain

# Work is counted in edges visited, each a few nanoseconds. Slices grow from the first to the last.
_FIRST_SLICE, _LARGEST_SLICE = 50_000, 4_000_000
_WORK_OF_A_CALL = 30_000
_NO_PARTS = np.empty(0, np.int32)


class Search:
    """The search of each of some pieces, for its group and, if `canonical`, its canonical order.

    `slices` does the work. The group may be read at any time, and holds what has been found so far.
    """

    def __init__(self, pieces: Pieces, canonical: bool) -> None:
        self.pieces, self.done, self._at_leaf = pieces, False, False
        largest, total = int(pieces.sizes.max()), len(pieces.colours)
        self._partition = PartitionArrays.sized(largest)
        self._arrays = state.SearchArrays.sized(largest)
        self._status, self._cursor = self._partition.status[0], self._arrays.cursor[0]
        self._status["coloured"], self._cursor["canonical"] = pieces.rows[2].any(), canonical
        self._found = np.zeros((3, max(total, len(pieces.bounds))), np.int32)
        self._factors: list[Indices] = []
        self._chain: tuple[int, StabiliserChain] | None = None
        self.slices = self._slices()

    @classmethod
    def of(cls, graph: WorkingGraph, canonical: bool) -> Search:
        return cls(Pieces.one(graph.rows, graph.vertex_colours), canonical)

    def finish(self, monitor: Monitor, task: str) -> Search:
        monitor.tick(task)
        for _ in self.slices:
            monitor.tick(task)
        return self

    def follow(self, other: Search) -> Iterator[int | Indices]:
        """After both searches of one piece are done, look here for the other's first leaf.

        This yields amounts of work, and a mapping from the other's vertices for each leaf that has
        the same trace. If the pieces are isomorphic, an isomorphism is among those.
        """
        self._partition.traces[FIRST] = other._partition.traces[FIRST]
        self._status["first_length"] = other._status["first_length"]
        self._arrays.failures[:] = other._arrays.failures
        self._cursor["piece"], self._cursor["following"] = 0, 1
        slots = other._arrays.numbers[state.FIRST_SLOT]
        for work in self._slices():
            yield work
            if self._at_leaf:
                yield self._partition.slots["vertex"][slots]

    @property
    def piece(self) -> int:
        """The one that is being searched."""
        return int(self._cursor["piece"])

    @property
    def order(self) -> Indices:
        """The vertices, piece by piece, in canonical order."""
        return self._found[state.ORDER, : len(self.pieces.colours)]

    @property
    def group(self) -> Group:
        """The automorphisms that keep every piece in its place."""
        count, piece = int(self._cursor["generators"]), self.piece
        bounds = self._arrays.bounds[: count + 1]
        moves = self._arrays.moves[:, : bounds[-1]].copy()
        if len(self.pieces.bounds) > 2:
            ends = bounds[[0, *self._found[state.GENERATORS, :piece].tolist(), count]]
            moves += np.repeat(self.pieces.bounds[: piece + 1], np.diff(ends))
        factors = np.concatenate([self._found[state.FACTORS], *self._factors])
        generators = Generators(bounds[1:] - bounds[:-1], moves[0], moves[1])
        return Group(len(self.pieces.colours), generators, factors[factors > 1])

    def _slices(self) -> Iterator[int]:
        """Do the work a slice at a time, and yield how much each but the last took."""
        pieces, parts, size = self.pieces, _NO_PARTS, _FIRST_SLICE
        given = (pieces.rows, pieces.colours, pieces.bounds, tuple(self._partition))
        while True:
            before = int(self._status["work"])
            reason = advance(*given, tuple(self._arrays), self._found, parts, before + size)
            self._at_leaf = reason == state.AT_LEAF
            if reason == state.DONE:
                self.done = True
                return
            parts, size = _NO_PARTS, min(2 * size, _LARGEST_SLICE)
            if reason == state.NEEDS_ROOM:
                self._make_room(int(self._status["vertices"]))
            elif reason == state.NEEDS_ORBITS:
                self._mark_images()
                before -= _WORK_OF_A_CALL
            elif reason == state.HAS_PARTS:
                rows = pieces.rows_of(self.piece)
                cells = self._partition.vertices["cell"][: len(rows[0]) - 1].copy()
                before -= _WORK_OF_A_CALL + 4 * len(rows[1]) + 20 * len(cells)
                if found := parts_of(rows, cells, int(self._cursor["depth"])):
                    inner = Search(found[1], canonical=True)
                    yield from inner.slices
                    before -= 4 * _WORK_OF_A_CALL
                    parts = self._take_in(sorted_parts(*found, inner.order, inner.group))
            yield int(self._status["work"]) - before

    def _take_in(self, aside: SetAside) -> Indices:
        """On the first path, the group of the parts is a factor of the whole."""
        cursor, new = self._cursor, aside.group.generators
        cursor["parts_digest"] = aside.digest
        if not self._status["first_length"]:
            self._factors.append(aside.group.factors)
            self._make_room(len(new.points))
            bounds, count = self._arrays.bounds, int(cursor["generators"])
            start = int(bounds[count])
            self._arrays.moves[:, start : start + len(new.points)] = new.points, new.images
            bounds[count + 1 : count + 1 + len(new)] = start + np.cumsum(new.sizes)
            cursor["generators"] += len(new)
            if cursor["depth"] == 0:
                cursor["usable"] = cursor["generators"]
            else:
                orbits = self._arrays.numbers[state.ORBITS, : self._status["vertices"]]
                merge_orbits(new.points, new.images, orbits)
        return aside.order

    def _mark_images(self) -> None:
        """Mark the children that the stabiliser of the current path maps to lesser ones."""
        arrays, cursor, n = self._arrays, self._cursor, int(self._status["vertices"])
        first, count, depth = int(cursor["usable"]), int(cursor["generators"]), int(cursor["depth"])
        if self._chain is None or self._chain[0] != count:
            bounds = arrays.bounds[first : count + 1]
            known = Generators(np.diff(bounds), *arrays.moves[:, bounds[0] : bounds[-1]])
            self._chain = (count, StabiliserChain(known, n))
        cells, skipped = self._partition.vertices["cell"][:n], arrays.numbers[state.SKIPPED, :n]
        vertices = np.arange(n, dtype=np.int32)
        orbits = vertices.copy()
        for element in self._chain[1].elements_fixing(arrays.path["child"][:depth].tolist()):
            if (cells[element] == cells).all():  # it may yet move a part that was set aside
                merge_orbits(vertices, element, orbits)
        skipped &= ~(1 << depth)
        skipped[orbits != vertices] |= 1 << depth

    def _make_room(self, points: int) -> None:
        """For generators that move this many more points. Each moves at least two."""
        bounds, moves = self._arrays.bounds, self._arrays.moves
        needed = int(bounds[self._cursor["generators"]]) + points
        if needed > moves.shape[1]:
            more = 2 * needed - moves.shape[1]
            bounds, moves = np.pad(bounds, (0, more // 2 + 1)), np.pad(moves, ((0, 0), (0, more)))
            self._arrays = self._arrays._replace(bounds=bounds, moves=moves)
