"""The array form of a graph, on which every engine works."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from heatiso_nb.errors import HeatisoError
from heatiso_nb.kernels.arrays import Indices, Rows

MAX_VERTICES = 10_000


def check_size(vertices: int, title: str) -> None:
    """Refuse a graph whose n-by-n matrices would not fit in an ordinary computer."""
    if vertices > MAX_VERTICES:
        raise HeatisoError(
            f"{title} has {vertices:,} vertices, and the limit is {MAX_VERTICES:,}: "
            "memory grows with the square of the size."
        )


@dataclass(frozen=True, eq=False)
class WorkingGraph:
    """A simple undirected graph on 0..size-1 in compressed rows. It is never written to.

    Attributes:
        starts: The neighbours of x are ``neighbours[starts[x]:starts[x + 1]]``, in any order.
        neighbours: Each edge appears once from each end. There are no loops.
        edge_colours: Parallel to `neighbours`. A colour stands for the edge's label and
            multiplicity; 0 is one unlabelled edge.
        vertex_colours: A colour stands for the vertex's label and loops; 0 is neither.
        originals: Vertices below this number are the user's. The rest are auxiliary.
    """

    starts: Indices
    neighbours: Indices
    edge_colours: Indices
    vertex_colours: Indices
    originals: int

    @property
    def size(self) -> int:
        return len(self.vertex_colours)

    @property
    def edge_count(self) -> int:
        return len(self.neighbours) // 2

    @cached_property
    def degrees(self) -> Indices:
        return self.starts[1:] - self.starts[:-1]

    @cached_property
    def has_edge_colours(self) -> bool:
        return bool(self.edge_colours.any())

    @cached_property
    def rows(self) -> Rows:
        """The three arrays that a kernel needs to walk the edges."""
        return self.starts, self.neighbours, self.edge_colours

    def tails(self) -> Indices:
        """The vertex that each entry of `neighbours` belongs to."""
        return np.repeat(np.arange(self.size, dtype=np.int32), self.degrees)

    def edges(self) -> tuple[Indices, Indices, Indices]:
        """Each edge once: its lower end, its higher end and its colour."""
        tails = self.tails()
        once = tails < self.neighbours
        return tails[once], self.neighbours[once], self.edge_colours[once]

    @classmethod
    def from_edges(
        cls,
        tails: NDArray[np.integer],
        heads: NDArray[np.integer],
        edge_colours: NDArray[np.integer],
        vertex_colours: NDArray[np.integer],
        originals: int,
    ) -> WorkingGraph:
        """Build the graph from each edge given once."""
        ends = np.concatenate([tails, heads])
        by_end = np.argsort(ends, kind="stable")
        starts = np.zeros(len(vertex_colours) + 1, np.int32)
        np.cumsum(np.bincount(ends, minlength=len(vertex_colours)), out=starts[1:])
        return cls(
            starts,
            np.concatenate([heads, tails]).astype(np.int32)[by_end],
            np.concatenate([edge_colours, edge_colours]).astype(np.int32)[by_end],
            vertex_colours.astype(np.int32),
            originals,
        )
