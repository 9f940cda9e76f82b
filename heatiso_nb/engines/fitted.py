"""The fitted engine: the paper's own pipeline, with one eigendecomposition for each colouring.

Spectrum, spectral dimension, window, curvatures, quantisation, BFS layers. Gadget vertices take
part in all of it, and only the original vertices are classed.
"""

from __future__ import annotations

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.engines.collapsed import FAR, CollapsedGraph, Gadget
from heatiso_nb.engines.protocol import Attachment, Colouring, Passes, Refiner, colouring_of
from heatiso_nb.graphs.hashing import combine, digest, scramble
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.heat.expansion import expand, truncation_order
from heatiso_nb.heat.gadgets import PATH_LENGTHS
from heatiso_nb.heat.quantisation import round_coefficients
from heatiso_nb.kernels.arrays import Hashes, Indices
from heatiso_nb.progress import Monitor

# The parts of one evaluation's cost, in vertex pairs visited.
_WORK_PER_CALL = 1_000_000
_WORK_PER_ENTRY = 300


class FittedRefiner(Refiner):
    """Signatures and probes from fitted curvatures. A colouring's notes are its cliques."""

    def __init__(self, graph: WorkingGraph, config: Config, monitor: Monitor) -> None:
        self._graph, self._config, self._monitor = graph, config, monitor
        self._bare = CollapsedGraph.of(graph, monitor)
        self._order = truncation_order(config.order, config.fit, _original_max_degree(graph))
        self._layer_weights = scramble(np.arange(FAR + 1)) | np.uint64(1)
        self._beyond = FAR if config.depth is None else min(config.depth + 1, FAR)
        self._layer_weights[self._beyond :] = 0
        # Candidates of one round are each other's partners, so they share many probed graphs.
        self._round: tuple[Colouring, int] | None = None
        self._outcomes: dict[tuple[int, ...], int] = {}

    def start(self) -> Colouring:
        return self._read(())

    def attach(self, colouring: Colouring, cliques: list[Attachment]) -> Colouring:
        return self._read((*colouring.notes, *cliques))

    def probe(self, colouring: Colouring, q: int, endpoints: Indices) -> Hashes:
        if self._round != (colouring, q):
            self._round, self._outcomes = (colouring, q), {}
        working = self._with_cliques(colouring.notes)
        keys = np.empty((len(endpoints), 2), np.uint64)
        for row, (*others, v, w) in enumerate(endpoints.tolist()):
            for column, ends in enumerate([(*others, v, w), (*others, w, v)]):
                if ends not in self._outcomes:
                    self._monitor.tick("Probing", row, len(endpoints))
                    self._outcomes[ends] = _outcome_key(self._probed(working, q, ends), ends)
                keys[row, column] = self._outcomes[ends]
        return scramble(keys).sum(axis=1)

    def probed(self, colouring: Colouring, q: int, endpoints: tuple[int, ...]) -> Hashes:
        self._monitor.tick("Probing")
        return self._probed(self._with_cliques(colouring.notes), q, endpoints)

    def probe_cost(self, colouring: Colouring) -> int:
        rows = self._graph.size + len(colouring.notes)
        return 2 * (_WORK_PER_CALL + _WORK_PER_ENTRY * rows**2 + rows**3 // 3)

    def passes(self, colouring: Colouring) -> Passes:
        working = self._with_cliques(colouring.notes)

        def following(values: Hashes) -> Hashes:
            self._monitor.tick("Computing signatures")
            return self._bfs_pass(working, values, len(values))

        coefficients = self._coefficients(working)
        return Passes(
            heat=self._values(coefficients),
            sizes=working.sizes,
            distances=working.distances,
            beyond=self._beyond,
            counts_beyond=False,
            following=following,
            unrounded=coefficients,
        )

    def _values(self, coefficients: np.ndarray) -> Hashes:
        """A digest of each row's rounded coefficients."""
        config = self._config
        vectors = round_coefficients(coefficients, config.fit, config.quantum)
        return combine(vectors.view(np.uint64), scramble(np.arange(self._order + 1))).sum(axis=1)

    def _coefficients(self, working: CollapsedGraph) -> np.ndarray:
        config = self._config
        return expand(*working.modes(), config.fit, self._order, config.exponent).coefficients

    def _with_cliques(self, cliques: tuple[Attachment, ...]) -> CollapsedGraph:
        return self._bare.with_cliques([((vertex,), size) for vertex, size in cliques])

    def _read(self, cliques: tuple[Attachment, ...]) -> Colouring:
        self._monitor.tick("Fitting curvatures")
        return colouring_of(self._signatures(self._with_cliques(cliques)), cliques)

    def _probed(self, working: CollapsedGraph, q: int, endpoints: tuple[int, ...]) -> Hashes:
        gadgets: list[Gadget] = [(endpoints, q)]
        for place, endpoint in enumerate(endpoints):
            gadgets.append(((endpoint,), q + 1 + place))
            tip = endpoint
            for _ in range(PATH_LENGTHS[place]):
                gadgets.append(((tip,), 1))
                tip = len(working.sizes) + len(gadgets) - 1
        return self._signatures(working.with_cliques(gadgets))

    def _signatures(self, working: CollapsedGraph) -> Hashes:
        config, originals = self._config, self._graph.originals
        if not originals:
            return np.empty(0, np.uint64)
        values = self._values(self._coefficients(working))
        if not config.repeat:
            return self._bfs_pass(working, values, originals)
        while True:
            before, values = values, self._bfs_pass(working, values, len(values))
            if len(np.unique(values)) <= len(np.unique(before)):
                return values[:originals]

    def _bfs_pass(self, working: CollapsedGraph, values: Hashes, roots: int) -> Hashes:
        """For each of the first rows, a digest of the multiset of (distance, value) around it."""
        weights, words = self._layer_weights, scramble(values)
        totals = words * working.sizes.astype(np.uint64)
        # The rest of a root's own clique is at distance 1, though it shares the root's row.
        siblings = (totals - words)[:roots] * np.diff(weights[:2])
        return weights[working.distances[:roots]] @ totals + siblings


def _outcome_key(signatures: Hashes, endpoints: tuple[int, ...]) -> int:
    """The endpoints' types and class sizes in no order, all types, and all class sizes."""
    _, classes, sizes = np.unique(signatures, return_inverse=True, return_counts=True)
    ends = list(endpoints)
    parts = combine(signatures[ends], sizes[classes[ends]]), signatures, sizes
    return digest(combine(np.array([digest(part) for part in parts], np.uint64), np.arange(3)))


def _original_max_degree(graph: WorkingGraph) -> int:
    """A universal vertex adds 1 to every degree. Subdivision vertices, of degree 2, add nothing."""
    universal = bool((graph.degrees[graph.originals :] != 2).any())
    return int(graph.degrees[: graph.originals].max(initial=0)) - universal
