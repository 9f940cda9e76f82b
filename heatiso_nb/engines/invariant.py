"""An engine made from a user's function.

The function is never trusted. Each time it is called, it is called again on a renumbered copy, and
a mismatch that it finds between G and H is confirmed by the search before it counts.
"""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any

import networkx as nx
import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.engines.building import GadgetBuilder, gadget_edges
from heatiso_nb.engines.colour_refinement import ColourRefiner
from heatiso_nb.engines.protocol import (
    Attachment,
    Colouring,
    Engine,
    NotInvariant,
    Refiner,
    colouring_of,
    orientations,
)
from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.encoding import stable_bytes
from heatiso_nb.graphs.hashing import combine, digest, scramble
from heatiso_nb.graphs.inputs import Input
from heatiso_nb.graphs.labels import by_value
from heatiso_nb.graphs.working_graph import MAX_VERTICES, WorkingGraph
from heatiso_nb.kernels.arrays import Hashes, Indices
from heatiso_nb.progress import Monitor
from heatiso_nb.text.wording import counted

# Floats are compared to this many digits, as a sum depends on the order of its terms in the rest.
_DIGITS = 10
# Building a graph twice and calling a quick function on it, in vertex pairs visited.
_WORK_PER_EDGE = 15_000


def invariant_engine(
    function: Callable[[nx.Graph], Any],
    *,
    name: str | None = None,
    takes_labels: bool = True,
    takes_arcs: bool = True,
    max_vertices: int = MAX_VERTICES,
) -> Engine:
    """An engine for `Config(engine=...)` that gives each vertex the value that `function` does.

    The first partition and the probes show the function alone. Once a clique is attached, colour
    refinement also spreads its effect along the edges, so that a run ends soon however weak the
    function is. A `depth` of 1 or more does that from the start.

    If the values turn out to depend on how the vertices are numbered, the run ends "undecided",
    and its reason gives an example.

    Args:
        function: Given a networkx graph on 0, 1, 2, … with the cliques and gadgets built in, it
            returns a hashable value for each vertex, as a dict or as a list in the graph's order.
        name: For captions and traces; the function's own by default.
        takes_labels, takes_arcs, max_vertices: What the function supports, as in `Engine`.

    >>> import heatiso_nb as hi
    >>> config = Config(engine=invariant_engine(nx.triangles))
    >>> next(hi.refine(nx.bull_graph(), nx.bull_graph(), config)).partitions[0]
    ((0, 1, 2), (3, 4))
    """
    if not callable(function):
        raise HeatisoError(f"invariant_engine needs a function of a graph, not {function!r}.")
    if name is None:
        name = getattr(getattr(function, "func", function), "__name__", "<lambda>")
        name = "your function" if name == "<lambda>" else name
    if not isinstance(name, str) or not name.strip():
        raise HeatisoError(f"An engine's name must be some text, not {name!r}.")
    return InvariantEngine(
        name=name,
        function=function,
        takes_labels=bool(takes_labels),
        takes_arcs=bool(takes_arcs),
        max_vertices=Config(min_vertices=0, max_vertices=max_vertices).max_vertices,
    )


@dataclass(frozen=True, kw_only=True)
class InvariantEngine(Engine):
    """`function` is None in a trace, which holds only the name."""

    function: Callable[[nx.Graph], Any] | None = field(default=None, repr=False)

    def refiner(
        self, source: Input, graph: WorkingGraph, config: Config, monitor: Monitor
    ) -> Refiner:
        return InvariantRefiner(self, source, graph, config, monitor)

    def check(self, graph: WorkingGraph, title: str) -> None:
        if self.function is None:
            raise HeatisoError(
                f"These steps were made with the engine “{self.name}”, and a trace holds only its "
                "name. To go on, pass config=Config(engine=invariant_engine(f)), or Config()."
            )
        super().check(graph, title)

    def __repr__(self) -> str:
        return f"<Engine {self.name}>"


class InvariantRefiner(Refiner):
    """A colouring's notes are its cliques."""

    def __init__(
        self,
        engine: InvariantEngine,
        source: Input,
        graph: WorkingGraph,
        config: Config,
        monitor: Monitor,
    ) -> None:
        engine.check(source.graph, "The graph")
        self._engine, self._source, self._graph = engine, source, graph
        self._config, self._monitor = config, monitor
        self._builder, self._random = GadgetBuilder(graph, source.palette), Random(0)

    def start(self) -> Colouring:
        return self._colour(())

    def attach(self, colouring: Colouring, cliques: list[Attachment]) -> Colouring:
        return self._colour((*colouring.notes, *cliques))

    def probe(self, colouring: Colouring, q: int, endpoints: Indices) -> Hashes:
        keys = [
            [digest(self.probed(colouring, q, tuple(row))) for row in orientation.tolist()]
            for orientation in orientations(endpoints)
        ]
        return scramble(np.array(keys, np.uint64)).sum(axis=0)

    def probed(self, colouring: Colouring, q: int, endpoints: tuple[int, ...]) -> Hashes:
        return self._signatures(colouring.notes, q, endpoints)[: self._graph.originals]

    def probe_cost(self, colouring: Colouring) -> int:
        gadgets = 50 + sum(size * size // 2 for _, size in colouring.notes)
        return 2 * _WORK_PER_EDGE * (self._graph.size + self._graph.edge_count + gadgets)

    def values(self, cliques: list[Attachment]) -> tuple[list[Any], Hashes]:
        return self._checked_values(cliques, 0, ())

    def _colour(self, cliques: tuple[Attachment, ...]) -> Colouring:
        graph, signatures = self._graph, self._signatures(cliques, 0, ())
        if cliques or self._config.depth:
            spread = ColourRefiner(graph, self._config, self._monitor, signatures).start()
            return Colouring(spread.signatures, spread.cells, spread.key, cliques)
        return colouring_of(signatures[: graph.originals], cliques)

    def _signatures(
        self, cliques: Sequence[Attachment], q: int, endpoints: tuple[int, ...]
    ) -> Hashes:
        """Each vertex's value, with its label and its own clique or role in the probe."""
        marks = np.zeros(self._graph.size, np.int64)
        marks[self._graph.originals :] = 1
        for x, size in cliques:
            marks[x] = size
        for role, x in enumerate(endpoints, 1):
            marks[x] += role << 32
        words = self._checked_values(cliques, q, endpoints)[1]
        return combine(combine(self._graph.vertex_colours, marks), words)

    def _checked_values(
        self, cliques: Sequence[Attachment], q: int, endpoints: tuple[int, ...]
    ) -> tuple[list[Any], Hashes]:
        """The working graph's values and their digests, if a renumbered copy gives the same."""
        self._monitor.tick(f"Calling {self._engine.name}")
        total, gadgets = gadget_edges(self._graph.size, cliques, q, endpoints)
        # One cycle through all the numbers, so that none stays as it was.
        cycle, renumbered = self._random.sample(range(total), total), [0] * total
        for x, y in zip(cycle, cycle[1:] + cycle[:1], strict=True):
            renumbered[x] = y
        values, again = (
            self._call(self._builder.build(names, gadgets), names[: self._graph.size])
            for names in (list(range(total)), renumbered)
        )
        words = list(map(_word, values))
        for x, (word, other) in enumerate(zip(words, again, strict=True)):
            if word != _word(other):
                names = self._source.names
                who = f"vertex {names[x]}" if x < len(names) else "a subdivision vertex"
                added = (
                    " with a probe attached"
                    if endpoints
                    else " with cliques attached" * bool(cliques)
                )
                raise NotInvariant(
                    f"“{self._engine.name}” depends on the labelling, so it is no invariant. In "
                    f"one and the same graph{added}, it gives {who} the value {values[x]!r:.60} "
                    f"under the number {x}, and {other!r:.60} under the number {renumbered[x]}."
                )
        return values, np.array(words, np.uint64)

    def _call(self, graph: nx.Graph, wanted: list[int]) -> list[Any]:
        name, function, size = self._engine.name, self._engine.function, len(graph)
        assert function is not None
        try:
            found = function(graph)
            found = list(found) if isinstance(found, Iterator) else found
        except Exception as error:
            raise HeatisoError(
                f"“{name}” raised {type(error).__name__}: {error}. It was given a "
                f"{type(graph).__name__} of {counted(size, 'vertex')}, any gadgets included."
            ) from error
        try:
            if isinstance(found, str) or len(found) != size:
                raise TypeError
            return [found[x] for x in wanted]
        except (TypeError, LookupError):
            raise HeatisoError(
                f"“{name}” must return a value for each of the {size:,} vertices, gadgets "
                f"included, as a dict or a list. It returned {found!r:.80}."
            ) from None


def _word(value: Any) -> int:
    """A digest that is equal for equal values, and alike on every machine where that can be."""
    value = _rounded(value)
    try:
        return int.from_bytes(hashlib.blake2b(stable_bytes(value), digest_size=8).digest())
    except HeatisoError:
        return hash(by_value(value)) % 2**64


def _rounded(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return tuple(map(_rounded, value))
    return float(f"{value:.{_DIGITS}g}") if isinstance(value, float | np.floating) else value
