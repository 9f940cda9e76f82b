"""What one graph's partition leaves unresolved, and which class to work on next."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Flags, Indices
from heatiso_nb.kernels.residual import find_twins, residual


@dataclass(slots=True, eq=False)
class Survey:
    """Each array has an entry for each vertex.

    Attributes:
        sizes: The size of its class.
        stuck: Its class is neither a singleton nor a twin class.
        open: It is stuck, and needs cliques: no shortcut would pair it off.
        components: Its component of the residual graph, where the settings use them.
    """

    sizes: Indices
    stuck: Flags
    open: Flags
    components: Indices | None
    any_stuck: bool
    any_open: bool


def twin_kinds(graph: WorkingGraph, cells: Indices) -> tuple[Indices, Indices]:
    """By cell: each class's size, and 0, TRUE_TWINS or FALSE_TWINS."""
    sizes, kinds = np.zeros(len(cells), np.int32), np.zeros(len(cells), np.int32)
    find_twins(graph.rows, graph.vertex_colours, cells, sizes, kinds)
    return sizes, kinds


def survey_of(graph: WorkingGraph, cells: Indices, config: Config) -> Survey:
    sizes, kinds = twin_kinds(graph, cells)
    sizes = sizes.take(cells)
    stuck = still_open = (sizes > 1) & (kinds.take(cells) == 0)
    any_stuck = any_open = bool(np.count_nonzero(stuck))
    components = None
    if any_stuck and (config.components or config.shortcuts):
        _, components, plain = residual(graph.rows, cells)
        if config.shortcuts:
            still_open = stuck & ~plain
            any_open = bool(np.count_nonzero(still_open))
    return Survey(sizes, stuck, still_open, components, any_stuck, any_open)


def select_vertex(survey: Survey, cells: Indices, focus: Flags | None, config: Config) -> int:
    """The first eligible vertex of the smallest or largest eligible class. Ties go by signature."""
    eligible = survey.open if survey.any_open else survey.stuck
    vertices = (eligible if focus is None else eligible & focus).nonzero()[0]
    weight = len(cells) if config.select == "smallest" else -len(cells)
    return int(vertices[(survey.sizes[vertices] * weight + cells[vertices]).argmin()])
