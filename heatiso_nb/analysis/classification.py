"""Sorting many graphs into isomorphism classes, by their canonical forms."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sized
from concurrent.futures import Executor, Future, wait
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from heatiso_nb.api import FAST, config_or
from heatiso_nb.config import Config, checked_time_limit
from heatiso_nb.errors import HeatisoError, UndecidedError
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.copying import to_arrays
from heatiso_nb.graphs.labels import LabelName
from heatiso_nb.graphs.reception import Reception
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.progress import Monitor, OutOfTime, ProgressCallback, monitored
from heatiso_nb.readers import iter_graphs
from heatiso_nb.symmetry.pieces import Pieces
from heatiso_nb.symmetry.search import Search

# Small graphs go to the search together, until they have this many vertices and ends of edges.
_BATCH_SIZE = 20_000
_BATCHES_PER_CORE = 4
_SECONDS_BETWEEN_LOOKS = 0.05


class _Batch(NamedTuple):
    """Some graphs, and how many came before them of how many in all, or of 0 if that is unknown."""

    keys: list[Any]
    pieces: Pieces
    done: int
    total: int


def classify(
    graphs: Iterable[GraphLike] | Mapping[Any, GraphLike] | str | os.PathLike[str],
    config: Config | None = None,
    *,
    node_label: LabelName = None,
    edge_label: LabelName = None,
    progress: ProgressCallback | bool | None = True,
    time_limit: float | None = None,
    executor: Executor | None = None,
) -> list[list[Any]]:
    """Group graphs into isomorphism classes, each a list of positions (or of keys, for a dict).

    Classes come in order of their first member. Graphs are read as they are needed, and only one
    canonical form is kept for each class.

    Args:
        graphs: Any iterable or dict of graphs, or the path of a file that holds several.
        config: Its `time_limit` applies to each graph. No other setting changes the classes.
        time_limit: Seconds for the whole call. At either limit, `UndecidedError` is raised.
        executor: Computes the forms, as a `ProcessPoolExecutor` or Dask's `client.get_executor()`
            does. It pays when graphs are hard, as reading them stays in this process.

    >>> classify([nx.cycle_graph(4), nx.path_graph(4), nx.hypercube_graph(2)])
    [[0, 2], [1]]
    """
    each, limit = config_or(config, FAST).time_limit, checked_time_limit(time_limit)
    if isinstance(graphs, str | os.PathLike):
        graphs = iter_graphs(graphs)
    if isinstance(graphs, nx.Graph) or not isinstance(graphs, Iterable):
        raise HeatisoError(f"classify needs a collection of graphs, not {type(graphs).__name__}.")
    if executor is not None and not isinstance(executor, Executor):
        raise HeatisoError(
            f"executor must be a concurrent.futures.Executor, not {type(executor).__name__}. "
            "For Dask, pass client.get_executor()."
        )
    classes: dict[bytes, list[Any]] = {}
    with monitored(progress, limit) as monitor:
        batches = _batches(graphs, Reception(node_label, edge_label), monitor)
        results: Iterator[tuple[_Batch, list[bytes] | int]]
        if executor is None:
            results = (
                (batch, _forms(batch.pieces, each, monitor, *batch[2:])) for batch in batches
            )
        else:
            results = _in_parallel(batches, each, monitor, executor)
        for batch, forms in results:
            if isinstance(forms, int):
                raise UndecidedError(
                    f"Graph {batch.keys[forms]!r}: the time limit of {each:g} s ran out. "
                    "Raise time_limit."
                )
            for key, form in zip(batch.keys, forms, strict=True):
                classes.setdefault(form, []).append(key)
    return list(classes.values())


def _batches(graphs: Iterable[Any], reception: Reception, monitor: Monitor) -> Iterator[_Batch]:
    total = len(graphs) if isinstance(graphs, Sized) else 0
    keyed = graphs.items() if isinstance(graphs, Mapping) else enumerate(graphs)
    keys: list[Any] = []
    arrays: list[WorkingGraph] = []
    size = done = 0
    for key, source in keyed:
        monitor.tick("Classifying", done + len(keys), total)
        keys.append(key)
        arrays.append(to_arrays(reception.check(source, f"Graph {key!r}"), reception.palette))
        size += 1 + len(arrays[-1].starts) + len(arrays[-1].neighbours)
        if size >= _BATCH_SIZE:
            yield _Batch(keys, Pieces.of(arrays), done, total)
            keys, arrays, size, done = [], [], 0, done + len(keys)
    reception.require_labels()
    if keys:
        yield _Batch(keys, Pieces.of(arrays), done, total)


def _forms(
    pieces: Pieces, each: float | None, monitor: Monitor, done: int = 0, total: int = 0
) -> list[bytes] | int:
    """The pieces' canonical forms, or the place of one that takes more than `each` seconds."""
    search, piece, began = Search(pieces, canonical=True), 0, monitor.elapsed
    for _ in search.slices:
        monitor.tick("Classifying", done + len(pieces.sizes), total)
        if search.piece != piece:
            piece, began = search.piece, monitor.elapsed
        elif each is not None and monitor.elapsed - began > each:
            return piece
    return pieces.certificates(search.order)


def _forms_elsewhere(pieces: Pieces, each: float | None, left: float | None) -> list[bytes] | int:
    """The same in a worker, whose arrays may have arrived read-only."""
    starts, neighbours, edge_colours = map(np.array, pieces.rows)
    own = Pieces((starts, neighbours, edge_colours), pieces.colours.copy(), pieces.bounds.copy())
    with monitored(None, left) as monitor:
        return _forms(own, each, monitor)


def _in_parallel(
    batches: Iterator[_Batch], each: float | None, monitor: Monitor, executor: Executor
) -> Iterator[tuple[_Batch, list[bytes] | int]]:
    """In order, with a bounded number of batches under way. Those not begun are cancelled."""
    waiting: deque[tuple[_Batch, Future]] = deque()

    def oldest() -> tuple[_Batch, list[bytes] | int]:
        batch, future = waiting[0]
        while not wait([future], _SECONDS_BETWEEN_LOOKS).done:
            monitor.tick("Classifying", batch.done, batch.total)
        if isinstance(future.exception(), OutOfTime):
            raise monitor.out_of_time()
        return waiting.popleft()[0], future.result()

    try:
        for batch in batches:
            left = None if monitor.time_limit is None else monitor.time_limit - monitor.elapsed
            waiting.append((batch, executor.submit(_forms_elsewhere, batch.pieces, each, left)))
            if len(waiting) >= _BATCHES_PER_CORE * max(os.cpu_count() or 1, 8):
                yield oldest()
        while waiting:
            yield oldest()
    finally:
        for _, future in waiting:
            future.cancel()
