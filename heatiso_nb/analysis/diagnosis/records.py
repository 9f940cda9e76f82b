"""What a diagnosis says. Vertices are the diagnosed graph's unless a field says otherwise."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from heatiso_nb.analysis.branching import branch
from heatiso_nb.analysis.symmetries import Automorphism
from heatiso_nb.config import Config
from heatiso_nb.graphs.inputs import Vertex
from heatiso_nb.progress import ProgressCallback
from heatiso_nb.steps.snapshot import Partition
from heatiso_nb.steps.step import Step
from heatiso_nb.text.cards import html_card
from heatiso_nb.text.wording import counted, sizes


class DiagnosisKind(StrEnum):
    """Why a class is as it is. A `SINGLETON` is not stuck at all.

    A class is `PENDING` if a clique that breaks it up has gone on since it was computed.
    """

    TWINS = "twins"
    ORBIT = "orbit"
    SEVERAL_ORBITS = "several_orbits"
    ROUNDING = "rounding"
    SINGLETON = "singleton"
    PENDING = "pending"


@dataclass(frozen=True)
class Rung:
    """One tool tried on the class. `groups` is None if it was not run, and `note` says why."""

    name: str
    groups: Partition | None
    note: str = ""

    @property
    def splits(self) -> bool:
        return self.groups is not None and len(self.groups) > 1


@dataclass(frozen=True)
class Witness:
    """The diagnosed vertex and one that differs, and for each the vertices that `text` counts."""

    vertices: tuple[Vertex, Vertex]
    text: str
    counted: tuple[tuple[Vertex, ...], tuple[Vertex, ...]] = ((), ())


@dataclass(frozen=True)
class Rounding:
    """Two vertices on which fitted and exact signatures disagree.

    Attributes:
        hides: True if rounding merges them though they differ, False if it parts equals.
        vertices: The two vertices.
        graphs: The graph of each, 0 for G and 1 for H.
        gap: The largest difference between their signatures' coefficients, before rounding.
        quantum: The step to which coefficients are rounded.
    """

    hides: bool
    vertices: tuple[Vertex, Vertex]
    graphs: tuple[int, int]
    gap: float
    quantum: float


@dataclass(frozen=True)
class Remedy:
    """What to do, as the arguments of a `branch` from the diagnosed step."""

    description: str
    step: Step
    config: Config
    select: Vertex = None
    pair: tuple[Vertex, Vertex] | None = None

    def apply(self, progress: ProgressCallback | bool | None = None) -> Iterator[Step]:
        """The steps that follow with the remedy applied."""
        return branch(
            self.step, select=self.select, pair=self.pair, config=self.config, progress=progress
        )


@dataclass(frozen=True, repr=False)
class Diagnosis:
    """Why one class of one graph has not split, given the cliques attached so far.

    Attributes:
        kind: Which case holds.
        graph: 0 for G and 1 for H.
        members: The class.
        explanation: The diagnosis in a few sentences.
        orbits: The class by true orbits, largest first. Empty for a diagnosis of rounding.
        automorphism: One that keeps the cliques and moves the vertex, if there is one.
        ladder: For several orbits, the tools from the cheapest up.
        witness: For several orbits, a difference that the cheapest rung sees.
        rounding: The details, where rounding is to blame.
        remedy: What to do, where there is anything to do.
    """

    kind: DiagnosisKind
    graph: int
    members: tuple[Vertex, ...]
    explanation: str
    orbits: Partition = ()
    automorphism: Automorphism | None = None
    ladder: tuple[Rung, ...] = ()
    witness: Witness | None = None
    rounding: Rounding | None = None
    remedy: Remedy | None = None

    @property
    def cheapest(self) -> Rung | None:
        """The first rung that splits the class."""
        return next((rung for rung in self.ladder if rung.splits), None)

    def __str__(self) -> str:
        return "\n".join([self._text(), *(f"  {name}: {found}" for name, found in self._rows())])

    def __repr__(self) -> str:
        return f"<Diagnosis {self.kind}: {self.explanation}>"

    def _repr_html_(self) -> str:
        title = f"Diagnosis: {self.kind.replace('_', ' ')}"
        return html_card(title, self._text(), ("rung", "what it sees"), self._rows(), most=None)

    def _text(self) -> str:
        witness = f" {self.witness.text}" if self.witness else ""
        remedy = f" Remedy: {self.remedy.description}" if self.remedy else ""
        return self.explanation + witness + remedy

    def _rows(self) -> list[tuple[str, str]]:
        return [
            (rung.name, rung.note if rung.groups is None else _in_words(rung.groups))
            for rung in self.ladder
        ]


def _in_words(groups: Partition) -> str:
    return f"{counted(len(groups), 'group')} of {sizes(map(len, groups))}"
