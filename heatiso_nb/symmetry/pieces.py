"""Several graphs end to end in one set of arrays, so that one kernel call serves them all."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

import numpy as np

from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Indices, Rows
from heatiso_nb.kernels.renumbering import fill_renumbered

_ROWS = attrgetter("starts", "neighbours", "edge_colours")


@dataclass(frozen=True, eq=False)
class Pieces:
    """Piece i has the vertices from bounds[i] up to bounds[i + 1], which its rows number from 0.

    The order of the vertex `colours`, and the values of all colours, shape a canonical order.
    """

    rows: Rows
    colours: Indices
    bounds: Indices

    @classmethod
    def one(cls, rows: Rows, colours: Indices) -> Pieces:
        return cls(rows, colours, np.array([0, len(colours)], np.int32))

    @classmethod
    def of(cls, graphs: Sequence[WorkingGraph]) -> Pieces:
        starts, neighbours, edge_colours = zip(*map(_ROWS, graphs), strict=True)
        sizes = [len(graph.vertex_colours) for graph in graphs]
        offsets = np.cumsum([0, *map(len, neighbours)], dtype=np.int32)
        later = np.concatenate([own[1:] for own in starts]) + np.repeat(offsets[:-1], sizes)
        rows = (
            np.append(offsets[0], later),
            np.concatenate(neighbours),
            np.concatenate(edge_colours),
        )
        colours = np.concatenate([graph.vertex_colours for graph in graphs])
        return cls(rows, colours, np.cumsum([0, *sizes], dtype=np.int32))

    @classmethod
    def cut_from(cls, rows: Rows, colours: Indices, order: Indices, bounds: Indices) -> Pieces:
        """The pieces whose vertices, in `order`, are those of a graph with no edge between them."""
        numbers = np.arange(len(order), dtype=np.int32) - np.repeat(bounds[:-1], np.diff(bounds))
        ends = int((rows[0][order + 1] - rows[0][order]).sum())
        out = (
            np.empty(len(order) + 1, np.int32),
            np.empty(ends, np.int32),
            np.empty(ends, np.int32),
        )
        fill_renumbered(rows, order, numbers, np.empty_like(colours), out)
        return cls(out, colours[order], bounds)

    @property
    def sizes(self) -> Indices:
        return self.bounds[1:] - self.bounds[:-1]

    def rows_of(self, piece: int) -> Rows:
        starts = self.rows[0][self.bounds[piece] : self.bounds[piece + 1] + 1]
        own = slice(starts[0], starts[-1])
        return starts - starts[0], self.rows[1][own], self.rows[2][own]

    def certificates(self, order: Indices) -> list[bytes]:
        """Each piece with its vertices in this order, as bytes that are alike on every machine.

        Under canonical orders, two are equal exactly when their pieces are isomorphic.
        """
        starts, neighbours, edge_colours = self.rows
        entries = starts[self.bounds]
        if len(self.bounds) > 2:
            neighbours = neighbours + np.repeat(self.bounds[:-1], np.diff(entries))
        new = Pieces.cut_from((starts, neighbours, edge_colours), self.colours, order, self.bounds)
        vertices = _in_pairs(new.colours, np.diff(new.rows[0]))
        edges = _in_pairs(new.rows[1], new.rows[2])
        spans = zip(
            pairwise((8 * self.bounds).tolist()),
            pairwise((8 * entries.astype(int)).tolist()),
            strict=True,
        )
        return [(b - a).to_bytes(4) + vertices[a:b] + edges[c:d] for (a, b), (c, d) in spans]


def _in_pairs(first: Indices, second: Indices) -> bytes:
    pairs = np.empty((len(first), 2), ">i4")
    pairs[:, 0], pairs[:, 1] = first, second
    return pairs.tobytes()
