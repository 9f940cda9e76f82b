"""Ever stronger tools, each tried on one class of the original graph with its cliques."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from heatiso_nb.analysis.diagnosis import witnesses
from heatiso_nb.analysis.diagnosis.records import Witness
from heatiso_nb.config import Config
from heatiso_nb.engines.exact import ExactEngine
from heatiso_nb.graphs.inputs import Input
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.kernels.layers import UNREACHABLE, digest_layers
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement.position import Position, Side
from heatiso_nb.refinement.probing import derive_by_symmetry, probe_class, work_of_candidate
from heatiso_nb.refinement.symmetry import Symmetry

_EVERY_RADIUS_UP_TO = 16
_HEAT_RUNGS = ("heat curve", "BFS signature", "repeated signature", "pair probes", "triplet probes")


@dataclass(frozen=True)
class Attempt:
    """One rung's value for each member of the class, or else the `work` that ruled it out.

    `settings` are those under which a run climbs this high.
    """

    name: str
    values: np.ndarray | None
    witness: Callable[[int, int], Witness] | None = None
    settings: dict[str, Any] = field(default_factory=dict)
    work: int = 0


def climb(
    source: Input, holders: list[int], members: Indices, budget: int, monitor: Monitor
) -> Iterator[Attempt]:
    graph, symmetry = source.graph, Symmetry(source.graph, monitor)
    degrees = witnesses.first_colours(source, holders)
    yield Attempt("degree", degrees[members], partial(witnesses.of_degree, source, holders))
    colours = symmetry.position(tuple(holders)).reading.signatures
    yield Attempt(
        "colour refinement", colours[members], partial(witnesses.of_colours, source, holders)
    )

    if (work := graph.size**3 // 2) > budget:
        yield from (Attempt(name, None, work=work) for name in _HEAT_RUNGS)
        return
    engine = ExactEngine(graph, Config(), monitor)
    position = Position(Side(graph, engine, symmetry), engine.start()).attach(holders)
    heat, distances = position.reading.memo.values, engine.distances
    yield Attempt("heat curve", heat[members], partial(witnesses.of_heat, source, holders))

    layered = partial(witnesses.of_layers, source, distances, heat)
    rows = distances[members]
    farthest = int(rows[rows < UNREACHABLE].max())
    groups = 0
    for radius in _radii(farthest):
        monitor.tick("Computing signatures", radius, farthest)
        signatures = np.empty(graph.size, np.uint64)
        digest_layers(np.minimum(distances, radius + 1), heat, np.empty(0, np.int32), signatures)
        groups, before = len(np.unique(signatures[members])), groups
        if groups > before or radius in (2, farthest):  # leave out most radii that add nothing
            yield Attempt(f"BFS signature, radius {radius}", signatures[members], layered)
    yield Attempt("repeated signature", position.reading.signatures[members], layered)

    for arity, name in ((2, "pair probes"), (3, "triplet probes")):
        if arity <= graph.size:
            yield _probes(name, source, position, members, arity, budget, monitor)


def _radii(farthest: int) -> list[int]:
    radii = [1]
    while radii[-1] < farthest:
        following = radii[-1] + 1 if radii[-1] < _EVERY_RADIUS_UP_TO else 2 * radii[-1]
        radii.append(min(following, farthest))
    return radii


def _probes(
    name: str,
    source: Input,
    position: Position,
    members: Indices,
    arity: int,
    budget: int,
    monitor: Monitor,
) -> Attempt:
    each = work_of_candidate(position, arity)
    derived = derive_by_symmetry(position, members, budget) if each <= budget else {}
    if (work := each * (len(members) - len(derived))) > budget:
        return Attempt(name, None, work=work)
    table = probe_class(position, members, arity, derived, Config(), monitor)
    values = np.array(list(table.profiles.values()), np.uint64)
    settings: dict[str, Any] = {"probing": "budget", "triplets": arity == 3}
    settings["probe_budget"] = max(Config().probe_budget, each * len(members))
    return Attempt(name, values, partial(witnesses.of_probes, source, table), settings)
