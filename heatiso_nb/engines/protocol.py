"""What the refinement loop asks of an engine."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Protocol

from heatiso_nb.graphs.hashing import cells_of, digest
from heatiso_nb.kernels.arrays import Hashes, Indices

# A permanent clique: the vertex that holds it, and its size.
Attachment = tuple[int, int]


@dataclass(slots=True, eq=False)
class Reading:
    """What an engine sees in one graph with some cliques attached. It is never changed.

    Everything here is a function of the graph and its cliques alone, so an isomorphism that
    respects the cliques carries one graph's reading to the other's.

    Attributes:
        signatures: One for each original vertex, comparable across graphs.
        cells: For each original vertex, how many vertices come before its class in the engine's
            order of classes. Comparable across graphs whose keys are equal.
        key: A digest of the whole partition. Graphs with different keys disagree.
        memo: The engine's own notes for going on from here; never an n-by-n matrix.
    """

    signatures: Hashes
    cells: Indices
    key: int
    memo: Any


class Engine(Protocol):
    """Computes signatures and probe outcomes for one working graph."""

    def start(self) -> Reading:
        """Read the graph with no cliques."""

    def attach(self, reading: Reading, cliques: list[Attachment]) -> Reading:
        """Read the graph with these cliques added to those of `reading`."""

    def probe(self, reading: Reading, q: int, endpoints: Indices) -> Hashes:
        """The symmetrised outcome key of each row of `endpoints`.

        A row holds a candidate u and then its partners: v for a pair, v and w for a triplet.
        """

    def probed(self, reading: Reading, q: int, endpoints: tuple[int, ...]) -> Hashes:
        """The signatures of the original vertices under one orientation of one probe."""

    def probe_cost(self, reading: Reading) -> int:
        """The work of one row of `probe`, in vertex pairs visited (a few to the nanosecond)."""


def orientations(endpoints: Indices) -> tuple[Indices, Indices]:
    """The rows of a probe as they are, and with their last two endpoints exchanged."""
    swapped = endpoints.copy()
    swapped[:, -2:] = endpoints[:, :-3:-1]
    return endpoints, swapped


def reading_of(signatures: Hashes, memo: Any) -> Reading:
    """The reading whose classes are the vertices of equal signature."""
    return Reading(signatures, cells_of(signatures), digest(signatures), memo)
