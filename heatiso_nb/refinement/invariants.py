"""Signatures of whole graphs. Isomorphic graphs have equal ones; equal ones prove nothing."""

from __future__ import annotations

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.engines.degree import DegreeEngine
from heatiso_nb.engines.exact import ExactEngine
from heatiso_nb.graphs.hashing import digest
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.progress import Monitor

_CONFIG = Config()
_MOST_WORK = 100_000_000


def plain_signature(graph: WorkingGraph) -> int:
    """The partition at order 1."""
    return DegreeEngine(graph).start().key


def sharp_signature(graph: WorkingGraph) -> tuple[int, int]:
    """The partition at unlimited order and, if they are cheap, the outcomes of all pair probes."""
    engine = ExactEngine(graph, _CONFIG, Monitor())
    reading = engine.start()
    pairs = np.array(np.triu_indices(graph.size, 1), np.int32).T.copy()
    if len(pairs) * engine.probe_cost(reading) > _MOST_WORK:
        return reading.key, 0
    return reading.key, digest(engine.probe(reading, 3, pairs))
