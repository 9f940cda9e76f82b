"""The partitions of both graphs at one moment, with the names and lineage of their classes."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from heatiso_nb.graphs.hashing import cells_of
from heatiso_nb.graphs.inputs import Inputs, Vertex
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.refinement.survey import twin_kinds
from heatiso_nb.steps.records import VertexClass
from heatiso_nb.text.wording import letters

Partition = tuple[tuple[Vertex, ...], ...]


class Snapshot:
    """Shared by the steps of a round. Nothing but the signatures is computed until it is read.

    `cliques` is how many were attached when the signatures were taken.
    """

    def __init__(
        self,
        inputs: Inputs,
        signatures: tuple[np.ndarray, np.ndarray],
        parent: Snapshot | None,
        cliques: int = 0,
    ) -> None:
        self.cliques = cliques
        self.inputs, self.parent, self._signatures = inputs, parent, signatures
        self._numbers: Indices | None = None
        self.is_blank = False

    @classmethod
    def blank(cls, inputs: Inputs) -> Snapshot:
        """One class, as before any signature is computed."""
        first, second = (np.zeros(len(side.names), np.uint64) for side in inputs)
        snapshot = cls(inputs, (first, second), None)
        snapshot.is_blank = True
        return snapshot

    @property
    def numbers(self) -> Indices:
        """The class number of each vertex of G, and then of each vertex of H."""
        lineage = [self]
        while lineage[-1]._numbers is None and lineage[-1].parent is not None:
            lineage.append(lineage[-1].parent)
        inherited = np.zeros(sum(map(len, self._signatures)), np.int32)
        for snapshot in reversed(lineage):
            if snapshot._numbers is None:
                snapshot._numbers = _renumber(np.concatenate(snapshot._signatures), inherited)
            inherited = snapshot._numbers
        return inherited

    def numbers_of(self, side: int) -> Indices:
        return np.split(self.numbers, [len(self.inputs[0].names)])[side]

    @cached_property
    def classes(self) -> dict[int, VertexClass]:
        """By number, in order."""
        numbers = self.numbers.tolist()
        members: dict[int, tuple[list[Vertex], list[Vertex]]] = {
            number: ([], []) for number in sorted(set(numbers))
        }
        for side in (0, 1):
            names, own = self.inputs[side].names, self.numbers_of(side).tolist()
            for name, number in zip(names, own, strict=True):
                members[number][side].append(name)
        parents = {}
        if self.parent is not None:
            earlier = map(letters, reversed(self.parent.numbers.tolist()))
            parents = dict(zip(reversed(numbers), earlier, strict=True))
        twins = self._twins()
        return {
            number: VertexClass(
                letters(number),
                number,
                (tuple(g), tuple(h)),
                parents.get(number),
                twins.get(number),
            )
            for number, (g, h) in members.items()
        }

    @cached_property
    def partitions(self) -> tuple[Partition, Partition]:
        first, second = (
            tuple(group.members[side] for group in self.classes.values() if group.members[side])
            for side in (0, 1)
        )
        return first, second

    def class_at(self, side: int, vertex: int) -> VertexClass:
        return self.classes[int(self.numbers_of(side)[vertex])]

    def _twins(self) -> dict[int, Any]:
        numbers = self.numbers_of(0)
        cells = cells_of(numbers)
        _, kinds = twin_kinds(self.inputs[0].graph, cells)
        words = [(None, "true", "false")[kind] for kind in kinds[cells].tolist()]
        return dict(zip(numbers.tolist(), words, strict=True))


def _renumber(signatures: np.ndarray, inherited: Indices) -> Indices:
    """The largest part of a class keeps its number. Other parts get new ones, largest first."""
    if not len(signatures):
        return inherited
    _, firsts, which, sizes = np.unique(signatures, True, True, True)
    by_size = np.lexsort((firsts, -sizes))
    parents = inherited[firsts[by_size]]
    is_heir = np.zeros(len(by_size), bool)
    is_heir[np.unique(parents, return_index=True)[1]] = True
    numbers = np.empty(len(by_size), np.int32)
    numbers[by_size] = np.where(is_heir, parents, inherited.max() + np.cumsum(~is_heir))
    return numbers[which]
