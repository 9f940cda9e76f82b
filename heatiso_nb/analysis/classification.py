"""Sorting many graphs into isomorphism classes."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

import networkx as nx

from heatiso_nb.api import FAST, checked, decided, result_of, steps_of
from heatiso_nb.config import Config
from heatiso_nb.errors import HeatisoError, UndecidedError
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.inputs import accept
from heatiso_nb.graphs.labels import LabelName
from heatiso_nb.progress import ProgressCallback, monitored
from heatiso_nb.readers import read_graphs
from heatiso_nb.refinement.invariants import plain_signature, sharp_signature

# In a bucket with this many classes, a sharper signature is cheaper than comparing with each.
_CROWDED = 3


def classify(
    graphs: Iterable[GraphLike] | Mapping[Any, GraphLike] | str | os.PathLike[str],
    config: Config | None = None,
    *,
    node_label: LabelName = None,
    edge_label: LabelName = None,
    progress: ProgressCallback | bool | None = True,
) -> list[list[Any]]:
    """Group graphs into isomorphism classes, each a list of positions (or of keys, for a dict).

    Graphs are bucketed by signature. Within a bucket, each joins a class only through a verified
    mapping. Classes come in order of their first member. `graphs` may be the path of a file that
    holds several. A `time_limit` in `config` applies to each comparison.

    >>> classify([nx.cycle_graph(4), nx.path_graph(4), nx.hypercube_graph(2)])
    [[0, 2], [1]]
    """
    if isinstance(graphs, str | os.PathLike):
        graphs = read_graphs(graphs)
    if isinstance(graphs, nx.Graph) or not isinstance(graphs, Iterable):
        raise HeatisoError(f"classify needs a collection of graphs, not {type(graphs).__name__}.")
    keyed = dict(graphs if isinstance(graphs, Mapping) else enumerate(graphs))
    keys, titles = list(keyed), [f"Graph {key!r}" for key in keyed]
    inputs = accept(list(keyed.values()), titles, node_label, edge_label)
    for source in inputs:
        config = checked(config, FAST, (source, source))

    with monitored(progress) as monitor:
        sharp = cache(lambda index: sharp_signature(inputs[index].graph))

        def same(first: int, second: int) -> bool:
            steps = steps_of((inputs[first], inputs[second]), config or FAST, None, witness=False)
            try:
                return decided(result_of(steps))
            except UndecidedError as error:
                raise UndecidedError(f"{titles[first]} against {keys[second]!r}: {error}") from None

        buckets: dict[int, list[list[int]]] = {}
        for index, source in enumerate(inputs):
            monitor.tick("Classifying", index, len(inputs))
            bucket = rivals = buckets.setdefault(plain_signature(source.graph), [])
            if len(bucket) >= _CROWDED:
                rivals = [members for members in bucket if sharp(members[0]) == sharp(index)]
            for members in rivals:
                if same(members[0], index):
                    members.append(index)
                    break
            else:
                bucket.append([index])
    classes = sorted(members for bucket in buckets.values() for members in bucket)
    return [[keys[index] for index in members] for members in classes]
