"""The paper's normalisation on networkx graphs. Each graph returned is a new one."""

from __future__ import annotations

from itertools import islice

import networkx as nx

from heatiso_nb.config import Config
from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.inputs import SIDES, accept
from heatiso_nb.graphs.normalisation import Normalised, normalise
from heatiso_nb.graphs.working_graph import check_size
from heatiso_nb.heat.arguments import simple_graph, whole_number
from heatiso_nb.heat.auxiliary import Auxiliary, unused_numbers
from heatiso_nb.progress import Monitor


def subdivide(graph: GraphLike, level: int) -> nx.Graph:
    """Put `level` new vertices on every edge. The pieces keep the edge's attributes.

    >>> len(subdivide(nx.complete_graph(4), 2))
    16
    """
    graph, level = simple_graph(graph), whole_number(level, "level", 0)
    size = len(graph) + level * graph.number_of_edges()
    check_size(size, f"Subdivided at level {level:,}, the graph")
    result, numbers = nx.create_empty_copy(graph), unused_numbers(graph)
    for u, v, attributes in graph.edges(data=True):
        inner = [Auxiliary("subdivision", number, (u, v)) for number in islice(numbers, level)]
        result.add_edges_from((x, y, attributes) for x, y in nx.utils.pairwise([u, *inner, v]))
    return result


def add_universal_vertex(graph: GraphLike) -> nx.Graph:
    """Add one vertex joined to all others, which makes any graph connected.

    >>> nx.is_connected(add_universal_vertex(nx.empty_graph(3)))
    True
    """
    graph = simple_graph(graph)
    check_size(len(graph) + 1, "With its universal vertex, the graph")
    result = graph.copy()
    nx.add_star(result, [Auxiliary("universal", next(unused_numbers(graph))), *graph])
    return result


def subdivision_level(
    g: GraphLike, h: GraphLike | None = None, config: Config | None = None
) -> int:
    """How many vertices the paper puts on every edge.

    This is the least number that gives 50 to 5,000 vertices and at least 8 distinct positive
    Laplacian eigenvalues, after a disconnected graph has been given a universal vertex. If no
    level does both, it is the least that reaches 50 vertices. Without edges it is 0.

    Args:
        g: The graph.
        h: A second graph that the same level must suit.
        config: Gives `subdivisions`, `min_vertices` and `max_vertices`. None is `Config.paper()`.

    >>> subdivision_level(nx.cycle_graph(5))
    9
    """
    return _plan(g, h, config).level


def normalised(g: GraphLike, h: GraphLike | None = None, config: Config | None = None) -> nx.Graph:
    """The working graph of `g`: with any universal vertex, and at its `subdivision_level`.

    The parameters are those of `subdivision_level`. For the partner, call ``normalised(h, g)``.

    >>> len(normalised(nx.cycle_graph(5)))
    50
    """
    plan = _plan(g, h, config)
    return subdivide(add_universal_vertex(g) if plan.universal else g, plan.level)


def _plan(g: GraphLike, h: GraphLike | None, config: Config | None) -> Normalised:
    config = Config.paper() if config is None else config
    if not isinstance(config, Config):
        raise HeatisoError(f"config must be a Config, not {type(config).__name__}.")
    graphs = [simple_graph(g)] if h is None else list(map(simple_graph, (g, h), SIDES))
    inputs = accept(graphs, SIDES[: len(graphs)], None, None)
    return normalise([one.graph for one in inputs], config, Monitor())
