"""The small immutable records that steps are made of, all in the user's own vertex names.

Wherever a field is a pair, it holds G's part and then H's.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from heatiso_nb.graphs.inputs import Vertex
from heatiso_nb.text.cards import html_card
from heatiso_nb.text.wording import listed

Members = tuple[tuple[Vertex, ...], tuple[Vertex, ...]]


class StepKind(StrEnum):
    """The stages of the algorithm."""

    SUBDIVIDE = "subdivide"
    PARTITION = "partition"
    COMPARE = "compare"
    TWIN_CHECK = "twin_check"
    RAISE_RESOLUTION = "raise_resolution"
    SELECT_CLASS = "select_class"
    PROBE_SINGLES = "probe_singles"
    PROBE_PAIRS = "probe_pairs"
    PROBE_TRIPLETS = "probe_triplets"
    MATCH_GROUPS = "match_groups"
    ATTACH_SINGLETONS = "attach_singletons"
    ATTACH_PAIR = "attach_pair"
    VERIFY = "verify"
    BACKTRACK = "backtrack"
    ESCALATE = "escalate"
    CONCLUDE = "conclude"


class Verdict(StrEnum):
    """The first two are proved. Everything else is undecided."""

    ISOMORPHIC = "isomorphic"
    NOT_ISOMORPHIC = "not_isomorphic"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Result:
    """How a run ended. `mapping` sends G's vertices to H's, if the graphs are isomorphic."""

    verdict: Verdict
    mapping: dict[Vertex, Vertex] | None
    reason: str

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
