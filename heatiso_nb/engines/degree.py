"""The exact engine at its lowest resolution: order 1, depth 1, repeated until stable.

The heat-return curve starts K(v, v, t) = 1 − deg(v) t + …, so order 1 is the degree. One BFS
layer of it, repeated on its own classes, is colour refinement, and needs no n-by-n matrix.
"""

from __future__ import annotations

import numpy as np

from heatiso_nb.engines.protocol import Attachment, Reading, orientations
from heatiso_nb.graphs.hashing import cells_of, combine
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Hashes, Indices
from heatiso_nb.kernels.colours import refine_colours

_NO_PICKS = np.empty(0, np.int32)
_NO_TRACE = np.empty(0, np.uint64)
_WORK_PER_EDGE = 40


class DegreeEngine:
    """Colour refinement. A clique or a probe gadget gives its vertex a colour of its own.

    A reading's memo holds the cells and signatures of all vertices, auxiliary ones too, and the
    trace of the refinement that led to it.
    """

    def __init__(self, graph: WorkingGraph, colours: Hashes | None = None) -> None:
        """`colours` are invariants of all vertices to start from, in place of their labels."""
        self._graph = graph
        self._colours = colours
        self._trace = np.empty(2 * graph.size + 2, np.uint64)

    def start(self) -> Reading:
        graph, colours = self._graph, self._colours
        if colours is None:
            marks = 2 * graph.vertex_colours + (np.arange(graph.size) >= graph.originals)
            colours = combine(marks, graph.degrees)
        return self._refine(cells_of(colours), colours, _NO_PICKS)

    def attach(self, reading: Reading, cliques: list[Attachment]) -> Reading:
        cells, signatures, _ = reading.memo
        return self._refine(cells, signatures, np.array([x for x, _ in cliques], np.int32))

    def would_match(self, reading: Reading, vertex: int, target: Reading) -> bool:
        """Could a clique on `vertex` give the `target`? This stops at the first difference."""
        cells, signatures, _ = reading.memo
        picks, expected = np.array([vertex], np.int32), target.memo[2]
        rows, trace = self._graph.rows, self._trace
        return refine_colours(rows, cells.copy(), signatures.copy(), picks, trace, expected) > 0

    def probe(self, reading: Reading, q: int, endpoints: Indices) -> Hashes:
        cells, signatures, _ = reading.memo
        keys = [
            [self._refine(cells, signatures, row).key for row in orientation]
            for orientation in orientations(endpoints)
        ]
        return np.array(keys, np.uint64).sum(axis=0)

    def probed(self, reading: Reading, q: int, endpoints: tuple[int, ...]) -> Hashes:
        return self.attach(reading, [(x, q) for x in endpoints]).signatures

    def probe_cost(self, reading: Reading) -> int:
        return 2 * _WORK_PER_EDGE * (self._graph.size + self._graph.edge_count + 1000)

    def _refine(self, cells: Indices, signatures: Hashes, picks: Indices) -> Reading:
        graph, cells, signatures = self._graph, cells.copy(), signatures.copy()
        length = refine_colours(graph.rows, cells, signatures, picks, self._trace, _NO_TRACE)
        trace = self._trace[:length].copy()
        memo = (cells, signatures, trace)
        if graph.originals < graph.size:
            cells, signatures = cells_of(cells[: graph.originals]), signatures[: graph.originals]
        return Reading(signatures, cells, int(trace[-1]), memo)
