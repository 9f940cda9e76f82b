"""Where the search stands: in one graph, and in both."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from heatiso_nb.config import Config
from heatiso_nb.engines.protocol import Attachment, Engine, Reading
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Flags, Indices
from heatiso_nb.refinement.probe_table import ProbeTable
from heatiso_nb.refinement.survey import Survey, survey_of
from heatiso_nb.steps.snapshot import Snapshot
from heatiso_nb.steps.step import FIRST_CLIQUE_SIZE, Attached

if TYPE_CHECKING:
    from heatiso_nb.refinement.symmetry import Symmetry


@dataclass(frozen=True, eq=False)
class Side:
    """One input graph, untouched, with the engine that reads its working graph."""

    graph: WorkingGraph
    engine: Engine
    symmetry: Symmetry


@dataclass(slots=True)
class Account:
    """What one position of G has cost, for deciding whether probes would pay there.

    Attributes:
        visits: How often every pairing failed.
        wasted: The effort that this took.
        profit: The effort that pair probes have saved since, less what they cost.
        singles, pairs: G's side of the probes, once computed.
    """

    visits: int = 0
    wasted: int = 0
    profit: int = 0
    singles: ProbeTable | None = None
    pairs: ProbeTable | None = None


@dataclass(slots=True, eq=False)
class Position:
    """One graph with some cliques, in O(n) memory.

    Backtracking changes only H's cliques, so the search comes back to the same positions of G
    again and again. A position therefore remembers what has been worked out about it.

    Attributes:
        holders: The vertices that have cliques, in order.
        selected: A vertex of the class that was selected here.
    """

    side: Side
    reading: Reading
    holders: tuple[int, ...] = ()
    selected: int | None = None
    account: Account = field(default_factory=Account)
    _survey: Survey | None = None
    _latest: tuple[list[Attachment], Position] | None = field(default=None, repr=False)

    @property
    def q(self) -> int:
        return FIRST_CLIQUE_SIZE + len(self.holders)

    def attach(self, vertices: list[int]) -> Position:
        """The position with cliques of the next sizes on these vertices."""
        if not vertices:
            return self
        cliques = [(vertex, size) for size, vertex in enumerate(vertices, self.q)]
        if self._latest is None or self._latest[0] != cliques:
            reading = self.side.engine.attach(self.reading, cliques)
            self._latest = (cliques, Position(self.side, reading, (*self.holders, *vertices)))
        return self._latest[1]

    def survey(self, config: Config) -> Survey:
        if self._survey is None:
            self._survey = survey_of(self.side.graph, self.reading.cells, config)
        return self._survey

    def members(self, signature: int) -> Indices:
        return (self.reading.signatures == signature).nonzero()[0]


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """A component of the residual graph that is being matched, inside an `outer` one.

    `height` is the place on the stack of the guess that entered it.
    """

    vertices: Flags
    height: int | None
    outer: Part | None


@dataclass(slots=True, eq=False)
class Stage:
    """Both graphs with their matched cliques. The snapshots are filled in by whoever watches."""

    g: Position
    h: Position
    cliques: tuple[Attached, ...] = ()
    part: Part | None = None
    earlier: Snapshot | None = None
    snapshot: Snapshot | None = None

    @property
    def agrees(self) -> bool:
        g, h = self.g.reading, self.h.reading
        return g.key == h.key and len(g.cells) == len(h.cells)

    def attach(self, added: tuple[Attached, ...], part: Part | None) -> Stage:
        g = self.g.attach([clique.u for clique in added])
        h = self.h.attach([clique.v for clique in added])
        return Stage(g, h, self.cliques + added, part, self.snapshot)
