"""One stage of one run."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import networkx as nx

from heatiso_nb.config import Config
from heatiso_nb.engines.choice import engine_of
from heatiso_nb.engines.protocol import Engine
from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.inputs import Inputs, Vertex
from heatiso_nb.refinement.events import FIRST_CLIQUE_SIZE, Attached, Attempt, Event, StepKind
from heatiso_nb.steps.profiles import ProbeProfile, Probing
from heatiso_nb.steps.records import Backtrack, Clique, ProbeGroup, Result, SearchNode, VertexClass
from heatiso_nb.steps.snapshot import Partition, Snapshot
from heatiso_nb.text.cards import html_card
from heatiso_nb.text.wording import listed


class Content(NamedTuple):
    """A step's event, and the views of it that the steps of a round share.

    `explain` is the sentence itself in a step that comes from a trace.
    """

    event: Event
    snapshot: Snapshot
    probing: Probing | None
    explain: str | Callable[[Step], str]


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
        vertex = self._content.event.selected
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
        return tuple(map(self._clique, self._content.event.cliques))

    @property
    def next_clique_size(self) -> int:
        """The q of the next probe or clique."""
        return FIRST_CLIQUE_SIZE + len(self._content.event.cliques)

    @property
    def dead_end(self) -> bool:
        """Did this step find that the graphs, with their cliques, do not match?"""
        return self._content.event.dead_end

    @property
    def backtrack(self) -> Backtrack | None:
        """What a backtracking step took back and skipped."""
        undone, h = self._content.event.undone, inputs_of(self)[1]
        if undone is None:
            return None
        symmetric, differing = h.named(undone.symmetric), h.named(undone.differing)
        return Backtrack(self._clique(undone.failed), symmetric, differing, undone.exhausted)

    @property
    def search_tree(self) -> tuple[SearchNode, ...]:
        """Every guess up to this step, in the order in which the run made them."""
        (g, h), nodes = inputs_of(self), list[SearchNode]()
        for entry in self._content.event.tree.nodes():
            node = SearchNode(
                vertex=g.names[entry.vertex],
                partners=h.named(entry.partners),
                step_index=entry.step,
                parent=entry.parent,
                depth=1 if entry.parent is None else nodes[entry.parent].depth + 1,
                fate=entry.fate,
                by_user=entry.by_user,
            )
            nodes.append(node)
        return tuple(nodes)

    @property
    def graphs(self) -> tuple[nx.Graph, nx.Graph]:
        """Frozen copies of G and H as compared, with their labels and any "pos" attributes."""
        first, second = inputs_of(self)
        return first.networkx, second.networkx

    @property
    def node_label(self) -> Any:
        """The vertex attribute that is compared, or None."""
        return inputs_of(self)[0].palette.node_label

    @property
    def edge_label(self) -> Any:
        """The edge attribute that is compared, or None."""
        return inputs_of(self)[0].palette.edge_label

    @property
    def config(self) -> Config:
        """The settings in force. Escalating and raising the resolution change them."""
        return self._content.event.attempt.config

    @property
    def engine(self) -> Engine:
        """The engine of `config`, with what it declares of itself."""
        return engine_of(self.config)

    @property
    def subdivisions(self) -> int:
        """How many vertices the working graphs have on each edge."""
        return self._content.event.attempt.subdivisions

    @property
    def universal_vertex(self) -> bool:
        """Have the working graphs been given a vertex joined to all others?"""
        return self._content.event.attempt.universal_vertex

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Step):
            return NotImplemented
        inputs = zip(inputs_of(self), inputs_of(other), strict=True)
        return self is other or (
            all(getattr(self, key) == getattr(other, key) for key in _COMPARED)
            and all(mine is theirs or mine.outline == theirs.outline for mine, theirs in inputs)
        )

    def __hash__(self) -> int:
        return hash((self.index, self.kind, self.round))

    @property
    def _settings(self) -> dict[str, Any]:
        """The settings as a trace holds them: an engine by its name alone."""
        return vars(self.config) | {"engine": self.engine.name}

    def _clique(self, attached: Attached) -> Clique:
        known, (g, h) = _cliques.setdefault(self._content.event.attempt, {}), inputs_of(self)
        if attached not in known:
            known[attached] = Clique((g.names[attached.u], h.names[attached.v]), *attached[2:])
        return known[attached]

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


# The steps of an attempt share their cliques, of which there may be thousands in each.
_cliques: WeakKeyDictionary[Attempt, dict[Attached, Clique]] = WeakKeyDictionary()
_COMPARED = (
    *("index", "kind", "round", "result", "explanation", "_settings", "classes", "selected"),
    *("cliques", "groups", "probe_profiles", "backtrack", "dead_end", "subdivisions"),
)


def content_of(step: Step) -> Content:
    """The package's own way into a step, which also checks that it was given one."""
    if not isinstance(step, Step):
        raise HeatisoError(f"Expected a step from refine or load_trace, not {type(step).__name__}.")
    return step._content


def inputs_of(step: Step) -> Inputs:
    return content_of(step).event.attempt.inputs


def number_of(step: Step, vertex: Vertex, graph: int) -> int:
    if graph not in (0, 1):
        raise HeatisoError(f"graph must be 0 for G or 1 for H, not {graph!r}.")
    return inputs_of(step)[graph].number(vertex, graph)


def sizes_differ(step: Step) -> bool:
    """Has some class more vertices in one graph, so that no choice can be made here?"""
    return any(len(group.members[0]) != len(group.members[1]) for group in step.classes)


def _state(group: VertexClass) -> str:
    if len(group.members[0]) != len(group.members[1]):
        return "sizes differ"
    return f"{group.twins} twins" if group.twins else "stuck" if group.is_stuck else ""
