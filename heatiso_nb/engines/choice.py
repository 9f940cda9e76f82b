"""Which engine serves which settings."""

from __future__ import annotations

from heatiso_nb.config import Config
from heatiso_nb.engines.degree import DegreeEngine
from heatiso_nb.engines.exact import ExactEngine
from heatiso_nb.engines.protocol import Engine
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.progress import Monitor


def engine_for(graph: WorkingGraph, config: Config, monitor: Monitor) -> Engine:
    if config.engine == "fitted":
        from heatiso_nb.engines.fitted import FittedEngine

        return FittedEngine(graph, config, monitor)
    if is_colour_refinement(config):
        return DegreeEngine(graph)
    return ExactEngine(graph, config, monitor)


def is_colour_refinement(config: Config) -> bool:
    return (config.engine, config.order, config.depth, config.repeat) == ("exact", 1, 1, True)
