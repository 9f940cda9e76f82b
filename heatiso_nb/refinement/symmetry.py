"""Looking for automorphisms, by running the refinement loop on two copies of one graph.

An automorphism that fixes the vertices with cliques and maps a to b makes a and b
interchangeable: if pairing with a failed then so will pairing with b, and b's probe profile is
a's. Each one is verified edge by edge before it is used.
"""

from __future__ import annotations

import math
from collections import Counter
from functools import cached_property

from heatiso_nb.config import Config
from heatiso_nb.engines.degree import DegreeEngine
from heatiso_nb.engines.exact import ExactEngine
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement import effort
from heatiso_nb.refinement.generators import Generators
from heatiso_nb.refinement.loop import Refinement
from heatiso_nb.refinement.position import Account, Part, Position, Side, Stage
from heatiso_nb.refinement.probe_table import Moves

SEARCH_CONFIG = Config.fast()
# A search for an automorphism prunes with automorphisms too, and may look for them, this deep.
_DEEPEST_NESTING = 3


class Symmetry(Generators):
    """What is known of one graph's automorphisms, and the means to learn more.

    `effort` counts the work of every search that backtracks in this graph, and `hurried` the
    searches of limited patience that are under way, one inside the other. `probed` lists the
    positions of this graph that hold a table of pair probes.
    """

    def __init__(self, graph: WorkingGraph, monitor: Monitor) -> None:
        super().__init__(graph.size)
        self.effort = 0
        self._graph, self._monitor = graph, monitor
        self.hurried = 0
        self.probed: list[Account] = []
        self._heat: ExactEngine | None = None
        self._misses: Counter[int] = Counter()
        self._resting: Counter[int] = Counter()

    @cached_property
    def _engine(self) -> DegreeEngine:
        return DegreeEngine(self._graph)

    def heat(self) -> ExactEngine:
        """For the probes that any search in this graph may bring in."""
        # No cached_property: in Python 3.11 a run paused in one would hold up all other threads.
        if self._heat is None:
            self._heat = ExactEngine(self._graph, Config(), self._monitor)
        return self._heat

    @cached_property
    def _root(self) -> Position:
        return Position(Side(self._graph, self._engine, self), self._engine.start())

    def position(self, fixed: tuple[int, ...]) -> Position:
        """The graph under colour refinement, with these vertices told apart."""
        return self._root.attach(list(fixed))

    def find(self, base: Position, a: int, b: int, patience: float = math.inf) -> Moves | None:
        """An automorphism that fixes the holders of `base` and maps a to b.

        With unlimited patience, None proves that there is none.
        """
        source = base.attach([a])
        if not self._engine.would_match(base.reading, b, source.reading):
            self.effort += effort.SCREENING
            return None
        reading = self._engine.attach(base.reading, [(b, base.q)])
        stage = Stage(source, Position(base.side, reading, (*base.holders, b)))
        if (components := base.survey(SEARCH_CONFIG).components) is not None:
            stage.part = Part(components == components[a], None, None)
        limit = self.effort + patience
        hurried, self.hurried = self.hurried, self.hurried + (patience < math.inf)
        try:
            for event in Refinement(stage, SEARCH_CONFIG, self._monitor).rounds():
                if event.mapping is not None:
                    return self.add(event.mapping)
                if self.effort > limit:
                    break
            return None
        finally:
            self.hurried = hurried

    def relate(self, position: Position, failed: dict[int, int], partner: int) -> bool:
        """Try to map a failed partner to this one, for about the effort that it would save.

        After each miss at a depth, twice as many chances at that depth are passed over, so a
        graph with no symmetry pays little.
        """
        depth = len(position.holders)
        if self.hurried >= _DEEPEST_NESTING:
            return False
        if self._resting[depth]:
            self._resting[depth] -= 1
            return False
        base = self.position(position.holders)
        limit = self.effort + 2 * next(reversed(failed.values())) + 10 * effort.DEAD_END
        for other in reversed(failed):
            if self.effort < limit and self.find(base, other, partner, limit - self.effort):
                self._misses[depth] //= 2
                return True
        self._misses[depth] += 1
        self._resting[depth] = 2 ** self._misses[depth] // 2
        return False

    def discover(self, fixed: tuple[int, ...], vertices: Indices, work: int) -> None:
        """Merge orbits among `vertices`, wasting at most a quarter of the probing `work`."""
        base, orbits = self.position(fixed), self.orbits(fixed)
        limit = self.effort + 20 * effort.DEAD_END + work // (4 * effort.PAIRS_PER_UNIT)
        distinct: dict[int, list[int]] = {}
        for b in vertices.tolist():
            others = distinct.setdefault(int(base.reading.cells[b]), [])
            if any(orbits[a] == orbits[b] for a in others):
                continue
            for a in others:
                if self.effort >= limit:
                    return
                if self.find(base, a, b, (limit - self.effort) // 2):
                    orbits = self.orbits(fixed)
                    break
            else:
                others.append(b)
