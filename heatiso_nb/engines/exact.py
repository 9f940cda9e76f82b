"""The exact engine: heat at unlimited order and precision, in BFS layers.

A vertex's value is its resolvent entry, which stands for its whole curvature vector. Gadget
vertices are left out of the layers; their endpoints get colours of their own instead.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.engines.moments import moment_values
from heatiso_nb.engines.protocol import (
    Attachment,
    Colouring,
    Passes,
    Refiner,
    colouring_of,
    orientations,
)
from heatiso_nb.graphs.hashing import combine, scramble, with_neighbours
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.heat.resolvent import Resolvent, Updates
from heatiso_nb.kernels.arrays import Hashes, Indices
from heatiso_nb.kernels.layers import UNREACHABLE, Distances, digest_layers, fill_distances
from heatiso_nb.kernels.modular import probed_values
from heatiso_nb.progress import Monitor

_NOT_LINKED = np.empty(0, np.int32)
_SOURCES_AT_ONCE = 64
_WORK_PER_CALL = 10_000


@dataclass(eq=False)
class ExactNotes:
    """What a colouring was made from.

    `values` digest each vertex's label, clique and heat curve. `colours` go into probes: labels
    and cliques, or the stable classes if passes repeat. At a finite order only probes need the
    resolvent, so `updates` is None until there is one.
    """

    cliques: tuple[Attachment, ...]
    updates: Updates | None
    values: Hashes
    colours: Hashes


class ExactRefiner(Refiner):
    """Signatures and probes from the resolvent. A probe is one BFS pass at unlimited order."""

    def __init__(self, graph: WorkingGraph, config: Config, monitor: Monitor) -> None:
        self._graph, self._config, self._monitor = graph, config, monitor
        self._resolvent: Resolvent | None = None
        if config.order is None:
            self._heat()  # before the distances, so that its scratch does not come on top of them
        self._beyond = UNREACHABLE if config.depth is None else min(config.depth + 1, UNREACHABLE)
        self._distances = self._find_distances()

    def start(self) -> Colouring:
        return self._read((), None, [])

    def attach(self, colouring: Colouring, cliques: list[Attachment]) -> Colouring:
        return self._read(colouring.notes.cliques, colouring.notes.updates, cliques)

    def probe(self, colouring: Colouring, q: int, endpoints: Indices) -> Hashes:
        # The signatures' multiset fixes the class sizes and, as endpoints have their own
        # colours, the endpoints' types: it is the whole of the paper's outcome key.
        first, second = (
            self._probed(colouring, q, ends).sum(1) for ends in orientations(endpoints)
        )
        return scramble(first) + scramble(second)

    def probed(self, colouring: Colouring, q: int, endpoints: tuple[int, ...]) -> Hashes:
        return self._probed(colouring, q, np.array([endpoints], np.int32))[0]

    def probe_cost(self, colouring: Colouring) -> int:
        return 2 * (self._graph.originals * self._graph.size + _WORK_PER_CALL)

    def passes(self, colouring: Colouring) -> Passes:
        once = np.ones(self._graph.size, np.int64)
        return Passes(
            heat=colouring.notes.values,
            sizes=once,
            distances=self._distances,
            beyond=self._beyond,
            counts_beyond=True,
            following=self._bfs_pass,
            seen=self._with_edge_labels,
        )

    def stable_colours(self) -> Hashes:
        """The classes of all vertices, auxiliary ones too, with no cliques. Passes must repeat."""
        return self.start().notes.colours

    def _find_distances(self) -> Distances:
        """Rows for the originals, and for auxiliary vertices too if their classes are needed."""
        graph, beyond = self._graph, self._beyond
        sources = graph.size if self._config.repeat else graph.originals
        distances = np.empty((sources, graph.size), np.int16)
        for first in range(0, sources, _SOURCES_AT_ONCE):
            self._monitor.tick("Finding BFS layers", first, sources)
            fill_distances(graph.rows, first, beyond, distances[first : first + _SOURCES_AT_ONCE])
        return distances

    def _heat(self) -> Resolvent:
        if self._resolvent is None:
            self._resolvent = Resolvent(self._graph, self._config.prime, self._monitor)
        return self._resolvent

    def _updated(self, updates: Updates | None, cliques: Sequence[Attachment]) -> Updates:
        updates = updates or self._heat().bare
        for done, (vertex, size) in enumerate(cliques):
            self._monitor.tick("Attaching cliques", done, len(cliques))
            updates = self._heat().with_clique(updates, vertex, size)
        return updates

    def _read(
        self, earlier: tuple[Attachment, ...], updates: Updates | None, added: list[Attachment]
    ) -> Colouring:
        graph, config, cliques = self._graph, self._config, (*earlier, *added)
        held = np.zeros(graph.size, np.int64)
        for vertex, size in cliques:
            held[vertex] = size
        colours = combine(graph.vertex_colours, held)
        if config.order is None:
            updates = self._updated(updates, added)
            heat = updates.diagonal
        else:
            updates = None
            heat = moment_values(graph, cliques, config.order, config.prime, self._monitor)
        values = combine(colours, heat)
        signatures = self._bfs_pass(values)
        if config.repeat:
            colours = signatures = self._until_stable(signatures)
        return colouring_of(
            signatures[: graph.originals], ExactNotes(cliques, updates, values, colours)
        )

    def _until_stable(self, signatures: Hashes) -> Hashes:
        classes = _count(signatures)
        while classes < len(signatures):
            signatures, before = self._bfs_pass(signatures), classes
            if (classes := _count(signatures)) <= before:
                break
        return signatures

    def _with_edge_labels(self, values: Hashes) -> Hashes:
        """Distances ignore the labels of edges, so a pass first takes those into the values."""
        if self._graph.has_edge_colours and self._config.depth != 0:
            return with_neighbours(self._graph, values)
        return values

    def _bfs_pass(self, values: Hashes) -> Hashes:
        self._monitor.tick("Computing signatures")
        values = self._with_edge_labels(values)
        signatures = np.empty(len(self._distances), np.uint64)
        digest_layers(self._distances, values, _NOT_LINKED, signatures)
        return signatures

    def _probed(self, colouring: Colouring, q: int, endpoints: Indices) -> Hashes:
        """The originals' signatures, a row for each row of endpoints."""
        notes, resolvent, distances = colouring.notes, self._heat(), self._distances
        notes.updates = notes.updates or self._updated(None, notes.cliques)
        rows, diagonal = resolvent.rows(notes.updates), notes.updates.diagonal
        gadget = resolvent.gadget(q, endpoints.shape[1])
        values = np.empty(self._graph.size, np.uint64)
        signatures = np.empty((len(endpoints), self._graph.originals), np.uint64)
        for ends, out in zip(endpoints, signatures, strict=True):
            probed_values(rows, diagonal, ends, gadget, notes.colours, resolvent.prime, values)
            # Heat forgets which way an arc points, so a probe of a digraph has to look.
            seen = self._with_edge_labels(values) if self._graph.is_directed else values
            digest_layers(distances, seen, ends, out)
        return signatures


def _count(signatures: Hashes) -> int:
    ordered = np.sort(signatures)
    return int(np.count_nonzero(ordered[1:] != ordered[:-1])) + 1
