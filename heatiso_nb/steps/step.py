"""One stage of one run."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import networkx as nx

from heatiso_nb.config import Config
from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.inputs import Inputs, Vertex
from heatiso_nb.steps.profiles import ProbeProfile, Probing
from heatiso_nb.steps.records import Backtrack, Clique, ProbeGroup, Result, StepKind, VertexClass
from heatiso_nb.steps.snapshot import Partition, Snapshot
from heatiso_nb.text.cards import html_card
from heatiso_nb.text.wording import listed


class Attached(NamedTuple):
    """A clique, by the numbers of its vertices."""

    u: int
    v: int
    size: int
    forced: bool
    round: int
    by_user: bool = False


class Retreat(NamedTuple):
    """A `Backtrack`, by the numbers of its vertices."""

    failed: Attached
    symmetric: tuple[int, ...]
    differing: tuple[int, ...]
    exhausted: bool


@dataclass(frozen=True, eq=False)
class Setting:
    """What the steps of one attempt have in common."""

    inputs: Inputs
    config: Config
    subdivisions: int = 0
    universal_vertex: bool = False
    _cliques: dict[Attached, Clique] = field(default_factory=dict, init=False)

    def clique(self, attached: Attached) -> Clique:
        if attached not in self._cliques:
            names = (self.inputs[0].names[attached.u], self.inputs[1].names[attached.v])
            self._cliques[attached] = Clique(names, *attached[2:])
        return self._cliques[attached]


class Content(NamedTuple):
    """A step's data, by vertex numbers. `selected` is a vertex of the selected class, in G."""

    setting: Setting
    snapshot: Snapshot
    cliques: tuple[Attached, ...]
    explain: str | Callable[[Step], str]
    selected: int | None = None
    probing: Probing | None = None
    retreat: Retreat | None = None
    dead_end: bool = False


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Step:
    """The state of a run after one stage of the algorithm. It is immutable and stays valid.

    Steps share their data, and put it into the user's vertex names only when it is read.

    Attributes:
        index: Its position in the run, from 0.
        kind: The stage.
        round: Goes up by one with each signature partition, and never down.
        result: None until the last step.
    """

    index: int
    kind: StepKind
    round: int
    result: Result | None
    _content: Content

    @property
    def explanation(self) -> str:
        """What happened and why, with this run's numbers."""
        explain = self._content.explain
        return explain if isinstance(explain, str) else explain(self)

    @property
    def partitions(self) -> tuple[Partition, Partition]:
        """For each graph, its classes as tuples of vertices, in the order of `classes`."""
        return self._content.snapshot.partitions

    @property
    def classes(self) -> tuple[VertexClass, ...]:
        """The classes across both graphs, with their names and parents."""
        return tuple(self._content.snapshot.classes.values())

    def class_of(self, vertex: Vertex, graph: int = 0) -> VertexClass:
        """The class of a vertex of G (`graph=0`) or of H (`graph=1`)."""
        return self._content.snapshot.class_at(graph, number_of(self, vertex, graph))

    @property
    def selected(self) -> VertexClass | None:
        """The class that this round works on, once it has been selected."""
        vertex = self._content.selected
        return None if vertex is None else self._content.snapshot.class_at(0, vertex)

    @property
    def probe_profiles(self) -> tuple[ProbeProfile, ...]:
        """The profile of each candidate of this round, G's first. Empty before probing."""
        return self._content.probing.profiles if self._content.probing else ()

    @property
    def groups(self) -> tuple[ProbeGroup, ...]:
        """The selected class split by probe profile, smallest group first."""
        return tuple(self._content.probing.groups.values()) if self._content.probing else ()

    @property
    def cliques(self) -> tuple[Clique, ...]:
        """All that are attached now, oldest first."""
        return tuple(map(self._content.setting.clique, self._content.cliques))

    @property
    def next_clique_size(self) -> int:
        """The q of the next probe or clique."""
        return FIRST_CLIQUE_SIZE + len(self._content.cliques)

    @property
    def dead_end(self) -> bool:
        """Did this step find that the graphs, with their cliques, do not match?"""
        return self._content.dead_end

    @property
    def backtrack(self) -> Backtrack | None:
        """What a backtracking step took back and skipped."""
        setting, retreat = self._content.setting, self._content.retreat
        if retreat is None:
            return None
        symmetric, differing = map(setting.inputs[1].named, retreat[1:3])
        return Backtrack(setting.clique(retreat.failed), symmetric, differing, retreat.exhausted)

    @property
    def graphs(self) -> tuple[nx.Graph, nx.Graph]:
        """Frozen copies of G and H as compared, with their labels and any "pos" attributes."""
        first, second = self._content.setting.inputs
        return first.networkx, second.networkx

    @property
    def node_label(self) -> Any:
        """The vertex attribute that is compared, or None."""
        return self._content.setting.inputs[0].palette.node_label

    @property
    def edge_label(self) -> Any:
        """The edge attribute that is compared, or None."""
        return self._content.setting.inputs[0].palette.edge_label

    @property
    def config(self) -> Config:
        """The settings in force. Escalating and raising the resolution change them."""
        return self._content.setting.config

    @property
    def subdivisions(self) -> int:
        """How many vertices the working graphs have on each edge."""
        return self._content.setting.subdivisions

    @property
    def universal_vertex(self) -> bool:
        """Have the working graphs been given a vertex joined to all others?"""
        return self._content.setting.universal_vertex

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Step):
            return NotImplemented
        inputs = zip(self._content.setting.inputs, other._content.setting.inputs, strict=True)
        return self is other or (
            all(getattr(self, key) == getattr(other, key) for key in _COMPARED)
            and all(mine is theirs or mine.outline == theirs.outline for mine, theirs in inputs)
        )

    def __hash__(self) -> int:
        return hash((self.index, self.kind, self.round))

    def _title(self) -> str:
        return f"Step {self.index + 1}, round {self.round}: {self.kind.replace('_', ' ')}"

    def __str__(self) -> str:
        return f"{self._title()}. {self.explanation}"

    def __repr__(self) -> str:
        return f"<{self}>"

    def _repr_html_(self) -> str:
        rows = [
            (group.name, group.size, *(listed(side, 8) for side in group.members), _state(group))
            for group in sorted(self.classes, key=lambda group: -group.size)
        ]
        return html_card(self._title(), self.explanation, ("class", "size", "G", "H", ""), rows)


FIRST_CLIQUE_SIZE = 3
_COMPARED = (
    *("index", "kind", "round", "result", "explanation", "config", "classes", "selected"),
    *("cliques", "groups", "probe_profiles", "backtrack", "dead_end", "subdivisions"),
)


def content_of(step: Step) -> Content:
    """The package's own way into a step, which also checks that it was given one."""
    if not isinstance(step, Step):
        raise HeatisoError(f"Expected a step from refine or load_trace, not {type(step).__name__}.")
    return step._content


def number_of(step: Step, vertex: Vertex, graph: int) -> int:
    if graph not in (0, 1):
        raise HeatisoError(f"graph must be 0 for G or 1 for H, not {graph!r}.")
    return content_of(step).setting.inputs[graph].number(vertex, graph)


def sizes_differ(step: Step) -> bool:
    """Has some class more vertices in one graph, so that no choice can be made here?"""
    return any(len(group.members[0]) != len(group.members[1]) for group in step.classes)


def _state(group: VertexClass) -> str:
    if len(group.members[0]) != len(group.members[1]):
        return "sizes differ"
    return f"{group.twins} twins" if group.twins else "stuck" if group.is_stuck else ""
