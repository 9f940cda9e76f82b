"""Tools from the cheapest up, each tried on one class of the original graph with its cliques.

Dearer is not always stronger: colour refinement splits some vertices that have one heat curve.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from heatiso_nb.analysis.diagnosis import witnesses
from heatiso_nb.analysis.diagnosis.records import Witness
from heatiso_nb.config import Config
from heatiso_nb.engines.choice import engine_of, refiner_for
from heatiso_nb.engines.protocol import NotInvariant
from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.inputs import Input
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.kernels.layers import UNREACHABLE, digest_layers
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement.events import FIRST_CLIQUE_SIZE
from heatiso_nb.refinement.position import Position, RunGraph
from heatiso_nb.refinement.probing import derive_by_symmetry, probe_class, work_of_candidate

_EVERY_RADIUS_UP_TO = 16
_HEAT_RUNGS = ("heat curve", "BFS signature", "repeated signature", "pair probes", "triplet probes")


@dataclass(frozen=True)
class Trial:
    """One rung's value for each member of the class, or else the `work` that ruled it out,
    or a `note` on what else did.

    `settings` are those under which a run climbs this high.
    """

    name: str
    values: np.ndarray | None
    witness: Callable[[int, int], Witness] | None = None
    settings: dict[str, Any] = field(default_factory=dict)
    work: int = 0
    note: str = ""


def climb(
    source: Input,
    holders: list[int],
    members: Indices,
    config: Config,
    budget: int,
    monitor: Monitor,
) -> Iterator[Trial]:
    """The ladder. If the engine of `config` is a function of the user's, it has a rung too."""
    graph, side = source.graph, RunGraph(source, monitor)
    degrees = witnesses.first_colours(source, holders)
    yield Trial("degree", degrees[members], partial(witnesses.of_degree, source, holders))
    refiner = refiner_for(source, graph, Config.fast(), monitor)
    colours = Position(side, refiner, refiner.start()).attach(holders).colouring.signatures
    yield Trial(
        "colour refinement", colours[members], partial(witnesses.of_colours, source, holders)
    )
    if not engine_of(config).layered:
        yield _own_function(source, holders, members, config, monitor)

    if (work := graph.size**3 // 2) > budget:
        yield from (Trial(name, None, work=work) for name in _HEAT_RUNGS)
        return
    position = Position(side, side.heat(), side.heat().start()).attach(holders)
    passes = position.refiner.passes(position.colouring)
    heat, distances = passes.heat, passes.distances
    yield Trial("heat curve", heat[members], partial(witnesses.of_heat, source, holders))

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
            yield Trial(f"BFS signature, radius {radius}", signatures[members], layered)
    yield Trial("repeated signature", position.colouring.signatures[members], layered)

    for arity, name in ((2, "pair probes"), (3, "triplet probes")):
        if arity <= graph.size:
            yield _probes(name, source, position, members, arity, budget, monitor)


def _own_function(
    source: Input, holders: list[int], members: Indices, config: Config, monitor: Monitor
) -> Trial:
    engine = engine_of(config)
    try:
        engine.check(source.graph, "The graph")
    except HeatisoError as error:
        return Trial(engine.name, None, note=str(error))
    cliques = [(x, size) for size, x in enumerate(holders, FIRST_CLIQUE_SIZE)]
    try:
        values, digests = refiner_for(source, source.graph, config, monitor).values(cliques)
    except NotInvariant as error:
        return Trial(engine.name, None, note=str(error))
    return Trial(
        engine.name, digests[members], partial(witnesses.of_values, source, engine.name, values)
    )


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
) -> Trial:
    each = work_of_candidate(position, arity)
    derived = derive_by_symmetry(position, members, budget) if each <= budget else {}
    if (work := each * (len(members) - len(derived))) > budget:
        return Trial(name, None, work=work)
    table = probe_class(position, members, arity, derived, Config(), monitor)
    values = np.array(list(table.profiles.values()), np.uint64)
    settings: dict[str, Any] = {"probing": "budget", "triplets": arity == 3}
    settings["probe_budget"] = max(Config().probe_budget, each * len(members))
    return Trial(name, values, partial(witnesses.of_probes, source, table), settings)
