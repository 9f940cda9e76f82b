"""The small immutable records that steps are made of, all in the user's own vertex names.

Wherever a field is a pair, it holds G's part and then H's.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from heatiso_nb.graphs.inputs import Vertex
from heatiso_nb.refinement.tree import Fate
from heatiso_nb.text.cards import html_card
from heatiso_nb.text.wording import listed
from heatiso_nb.verdict import Verdict

Members = tuple[tuple[Vertex, ...], tuple[Vertex, ...]]


class _Deferred:
    """A field of text that may be given as a function, which is called when it is first read."""

    def __get__(self, result: object, owner: type) -> str:
        if result is None:
            raise AttributeError  # which tells dataclass that the field has no default
        stored = vars(result)
        if callable(stored["reason"]):
            stored["reason"] = stored["reason"]()
        return stored["reason"]

    def __set__(self, result: object, value: str | Callable[[], str]) -> None:
        vars(result)["reason"] = value


@dataclass(frozen=True)
class Result:
    """How a run ended. `mapping` sends G's vertices to H's, if the graphs are isomorphic.

    The `reason` is put into words, and evidence is sought for it, only when it is first read.
    """

    verdict: Verdict
    mapping: dict[Vertex, Vertex] | None
    reason: _Deferred = _Deferred()

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return Result, (self.verdict, self.mapping, self.reason)

    def __str__(self) -> str:
        return f"{self.verdict.replace('_', ' ')}: {self.reason}"

    def __repr__(self) -> str:
        return f"<Result {self}>"

    def _repr_html_(self) -> str:
        pairs = [f"{u} ↦ {v}" for u, v in (self.mapping or {}).items()]
        text = f"{self.reason} The mapping: {listed(pairs, 12)}." if pairs else self.reason
        return html_card(self.verdict.replace("_", " ").capitalize(), text)


@dataclass(frozen=True, slots=True)
class Clique:
    """A permanent clique, attached to one vertex in each graph.

    It is `forced` if probing left no other partner, and chosen otherwise. `by_user` marks a
    choice made through `branch`.
    """

    vertices: tuple[Vertex, Vertex]
    size: int
    forced: bool
    round: int
    by_user: bool = False


@dataclass(frozen=True, slots=True)
class VertexClass:
    """The vertices of both graphs that have one signature.

    Attributes:
        name: A, B, … When a class splits, its largest part keeps the name.
        number: The name as a number from 0, for picking a colour.
        members: Equally many on each side, unless the graphs disagree.
        parent: The name of the class that held these vertices one partition earlier.
        twins: "true" or "false" if its vertices in G are twins of that kind.
    """

    name: str
    number: int
    members: Members
    parent: str | None
    twins: Literal["true", "false"] | None

    @property
    def size(self) -> int:
        return max(map(len, self.members))

    @property
    def is_stuck(self) -> bool:
        """Does it still need to be split?"""
        return self.size > 1 and self.twins is None


@dataclass(frozen=True, slots=True)
class ProbeGroup:
    """The candidates of both graphs that have one probe profile."""

    name: str
    members: Members


@dataclass(frozen=True, slots=True)
class Backtrack:
    """A guess that was taken back, and the other partners in H that need no trial.

    Attributes:
        failed: The chosen clique that led to a dead end.
        symmetric: Partners that a verified automorphism maps to one that has failed.
        differing: Partners whose signatures depart from G's as soon as they get the clique.
        exhausted: No partner is left, so the mistake, if there is one, lies further back.
    """

    failed: Clique
    symmetric: tuple[Vertex, ...]
    differing: tuple[Vertex, ...]
    exhausted: bool


@dataclass(frozen=True, slots=True)
class SearchNode:
    """A guess in `Step.search_tree`, or some partners that needed no trial.

    Attributes:
        vertex: The vertex of G.
        partners: The vertex of H that was tried, or those that were skipped.
        step_index: The step at which it was made or skipped.
        parent: The place in the tree of the guess that it rests on, if there is one.
        depth: 1 for a guess that rests on none.
        fate: "open" so far, "held" in the end, "failed", "dropped" with no verdict of its own, or
            skipped as "symmetric" or "differing" (see `Backtrack`).
        by_user: It was chosen through `branch`.
    """

    vertex: Vertex
    partners: tuple[Vertex, ...]
    step_index: int
    parent: int | None
    depth: int
    fate: Fate
    by_user: bool
