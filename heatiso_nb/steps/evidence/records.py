"""Evidence that two graphs are not isomorphic, as data that a picture can mark."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from enum import StrEnum

from heatiso_nb.text.cards import html_card

Vertices = tuple[Hashable, ...]
Edges = tuple[tuple[Hashable, Hashable], ...]


class EvidenceKind(StrEnum):
    """What the graphs differ in."""

    SIZE = "size"
    LABEL = "label"
    DEGREE = "degree"
    COMPONENT = "component"
    NEIGHBOURS = "neighbours"
    NEIGHBOURHOOD = "neighbourhood"
    COMMON_NEIGHBOURS = "common_neighbours"
    CYCLE = "cycle"
    CLIQUE = "clique"
    DISTANCE = "distance"


@dataclass(frozen=True)
class Evidence:
    """A fact that any isomorphism would keep, and that holds for only one of two graphs.

    Each pair holds G's part and then H's. A part is empty where there is nothing to mark.

    Attributes:
        sentence: The fact, in words.
        vertices: The vertices to mark. Those of a cycle are in its order.
        edges: The edges to mark. An arc's tail comes first.
        focus: The marked vertices that the sentence or a caption names.
        captions: A few words on what is marked in each graph.
        look_alike: No count of neighbours tells the graphs apart, however often it is repeated.
    """

    kind: EvidenceKind
    sentence: str
    vertices: tuple[Vertices, Vertices]
    edges: tuple[Edges, Edges]
    focus: tuple[Vertices, Vertices]
    captions: tuple[str, str]
    look_alike: bool

    def __str__(self) -> str:
        return self.sentence

    def _repr_html_(self) -> str:
        return html_card("Not isomorphic", self.sentence)
