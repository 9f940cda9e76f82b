"""The exact engine at its lowest resolution: order 1, depth 1, repeated until stable.

The heat-return curve starts K(v, v, t) = 1 − deg(v) t + …, so order 1 is the degree. One BFS
layer of it, repeated on its own classes, is colour refinement, and needs no n-by-n matrix.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.engines.exact import ExactRefiner
from heatiso_nb.engines.protocol import Attachment, Colouring, Passes, Refiner, orientations
from heatiso_nb.graphs.hashing import cells_of, combine
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Hashes, Indices
from heatiso_nb.kernels.colours import refine_colours
from heatiso_nb.kernels.partition import CURRENT, PartitionArrays
from heatiso_nb.progress import Monitor

_NO_PICKS = np.empty(0, np.int32)
_NO_TRACE = np.empty(0, np.uint64)
_WORK_PER_EDGE = 40


class ColourNotes(NamedTuple):
    """The cells and signatures of all vertices, auxiliary ones too, and what led to them."""

    cells: Indices
    signatures: Hashes
    trace: Hashes
    cliques: tuple[Attachment, ...]


class ColourRefiner(Refiner):
    """Colour refinement. A clique or a probe gadget gives its vertex a colour of its own."""

    screens = True

    def __init__(
        self, graph: WorkingGraph, config: Config, monitor: Monitor, colours: Hashes | None = None
    ) -> None:
        """`colours` are invariants of all vertices to start from, in place of their degrees."""
        self._graph, self._config, self._monitor, self._colours = graph, config, monitor, colours
        self._partition = PartitionArrays.sized(graph.size)
        self._partition.status["coloured"] = graph.has_edge_colours
        self._given = (graph.rows, tuple(self._partition))

    def start(self) -> Colouring:
        graph, colours = self._graph, self._colours
        if colours is None:
            marks = 2 * graph.vertex_colours + (np.arange(graph.size) >= graph.originals)
            colours = combine(marks, graph.degrees)
        return self._refine(ColourNotes(cells_of(colours), colours, _NO_TRACE, ()), _NO_PICKS)

    def attach(self, colouring: Colouring, cliques: list[Attachment]) -> Colouring:
        notes = colouring.notes._replace(cliques=(*colouring.notes.cliques, *cliques))
        return self._refine(notes, np.array([x for x, _ in cliques], np.int32))

    def could_match(self, colouring: Colouring, vertex: int, target: Colouring) -> bool:
        """This stops at the first difference."""
        cells, signatures = colouring.notes.cells.copy(), colouring.notes.signatures.copy()
        picks = np.array([vertex], np.int32)
        return refine_colours(*self._given, cells, signatures, picks, target.notes.trace) > 0

    def probe(self, colouring: Colouring, q: int, endpoints: Indices) -> Hashes:
        keys = [
            [self._refine(colouring.notes, row).key for row in orientation]
            for orientation in orientations(endpoints)
        ]
        return np.array(keys, np.uint64).sum(axis=0)

    def probed(self, colouring: Colouring, q: int, endpoints: tuple[int, ...]) -> Hashes:
        return self.attach(colouring, [(x, q) for x in endpoints]).signatures

    def probe_cost(self, colouring: Colouring) -> int:
        return 2 * _WORK_PER_EDGE * (self._graph.size + self._graph.edge_count + 1000)

    def sharpened(self) -> Refiner:
        config = replace(self._config, order=None, depth=None)
        colours = ExactRefiner(self._graph, config, self._monitor).stable_colours()
        return ColourRefiner(self._graph, self._config, self._monitor, colours)

    def passes(self, colouring: Colouring) -> Passes:
        """Pass by pass, the general form of the exact engine reaches the same classes."""
        general = ExactRefiner(self._graph, self._config, self._monitor)
        return general.passes(general.attach(general.start(), list(colouring.notes.cliques)))

    def _refine(self, notes: ColourNotes, picks: Indices) -> Colouring:
        graph, cells, signatures = self._graph, notes.cells.copy(), notes.signatures.copy()
        length = refine_colours(*self._given, cells, signatures, picks, _NO_TRACE)
        trace = self._partition.traces[CURRENT, :length].copy()
        notes = ColourNotes(cells, signatures, trace, notes.cliques)
        if graph.originals < graph.size:
            cells, signatures = cells_of(cells[: graph.originals]), signatures[: graph.originals]
        return Colouring(signatures, cells, int(trace[-1]), notes)
