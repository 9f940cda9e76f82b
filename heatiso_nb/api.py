"""Comparing two graphs: step by step, or straight to the verdict."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator

from heatiso_nb.config import Config
from heatiso_nb.errors import HeatisoError, UndecidedError
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.inputs import SIDES, Inputs, accept_pair
from heatiso_nb.graphs.labels import LabelName
from heatiso_nb.graphs.working_graph import check_size
from heatiso_nb.progress import ProgressCallback, monitored
from heatiso_nb.steps.records import Result, Verdict
from heatiso_nb.steps.run import Run
from heatiso_nb.steps.step import Step

FAST = Config.fast()


def refine(
    g: GraphLike,
    h: GraphLike,
    config: Config | None = None,
    *,
    node_label: LabelName = None,
    edge_label: LabelName = None,
    progress: ProgressCallback | bool | None = None,
) -> Iterator[Step]:
    """Run the algorithm lazily, one stage at a time. The last step carries the result.

    The graphs are checked and copied at once, so they may be changed afterwards.

    Args:
        g, h: Undirected networkx graphs, paths of graph files, or adjacency matrices.
        config: The settings; `Config()` by default.
        node_label, edge_label: The name of an attribute whose values the mapping must keep.
        progress: True for a progress bar, or a function that is given a `Progress` many times
            a second during long work. It may block to pause the run, or raise to end it.

    >>> import networkx as nx
    >>> for step in refine(nx.path_graph(3), nx.path_graph("xyz")):
    ...     print(step.kind, step.partitions[1])
    partition (('x', 'z'), ('y',))
    compare (('x', 'z'), ('y',))
    twin_check (('x', 'z'), ('y',))
    verify (('x', 'z'), ('y',))
    """
    inputs = accept_pair(g, h, node_label, edge_label)
    return steps_of(inputs, checked(config, Config(), inputs), progress)


def solve(
    g: GraphLike,
    h: GraphLike,
    config: Config | None = None,
    *,
    node_label: LabelName = None,
    edge_label: LabelName = None,
    progress: ProgressCallback | bool | None = None,
) -> Result:
    """Run `refine` to its end, by default with `Config.fast()`.

    >>> import networkx as nx
    >>> solve(nx.path_graph(3), nx.path_graph("xyz")).mapping
    {0: 'x', 1: 'y', 2: 'z'}
    """
    inputs = accept_pair(g, h, node_label, edge_label)
    return result_of(steps_of(inputs, checked(config, FAST, inputs), progress))


def is_isomorphic(
    g: GraphLike,
    h: GraphLike,
    config: Config | None = None,
    *,
    node_label: LabelName = None,
    edge_label: LabelName = None,
) -> bool:
    """The verdict of `solve` as a bool. Raises `UndecidedError` where there is none.

    >>> import networkx as nx
    >>> is_isomorphic(nx.cycle_graph(4), nx.complete_bipartite_graph(2, 2))
    True
    """
    inputs = accept_pair(g, h, node_label, edge_label)
    return decided(result_of(steps_of(inputs, checked(config, FAST, inputs), None, witness=False)))


def checked(config: Config | None, default: Config, inputs: Inputs) -> Config:
    """The settings to use, if their engine can represent these graphs."""
    config = default if config is None else config
    if not isinstance(config, Config):
        raise HeatisoError(f"config must be a Config, such as Config.fast(), not {config!r}.")
    for title, source in zip(SIDES, inputs, strict=True):
        check_size(source.graph.size, title)
    if config.engine == "fitted":
        for title, source in zip(SIDES, inputs, strict=True):
            graph = source.graph
            if graph.is_directed or graph.vertex_colours.any() or graph.has_edge_colours:
                raise HeatisoError(
                    f"{title} has arcs, labels, loops or parallel edges, which the fitted engine "
                    "cannot represent. Use the exact engine, as in Config.paper(engine='exact')."
                )
    return config


def steps_of(
    inputs: Inputs, config: Config, progress: ProgressCallback | bool | None, witness: bool = True
) -> Iterator[Step]:
    with monitored(progress, config.time_limit) as monitor:
        yield from Run(inputs, config, monitor, witness).steps()


def result_of(steps: Iterator[Step]) -> Result:
    result = deque(steps, maxlen=1)[0].result
    assert result is not None
    return result


def decided(result: Result) -> bool:
    if result.verdict is Verdict.UNDECIDED:
        raise UndecidedError(f"Undecided. {result.reason}")
    return result.verdict is Verdict.ISOMORPHIC
