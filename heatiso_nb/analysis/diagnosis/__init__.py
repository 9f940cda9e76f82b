"""Why a class of vertices is stuck."""

from __future__ import annotations

from heatiso_nb.analysis.diagnosis.examination import Examination
from heatiso_nb.analysis.diagnosis.records import (
    Diagnosis,
    DiagnosisKind,
    Remedy,
    Rounding,
    Rung,
    Witness,
)
from heatiso_nb.config import Config
from heatiso_nb.graphs.inputs import Vertex
from heatiso_nb.progress import ProgressCallback, monitored
from heatiso_nb.steps.step import Step, number_of

__all__ = ["Diagnosis", "DiagnosisKind", "Remedy", "Rounding", "Rung", "Witness", "diagnose"]


def diagnose(
    step: Step,
    vertex: Vertex,
    graph: int = 0,
    *,
    probe_budget: int = 5_000_000_000,
    time_limit: float | None = None,
    progress: ProgressCallback | bool | None = None,
) -> Diagnosis:
    """Say why the class of a vertex has not split, given the cliques attached at this step.

    Args:
        graph: 0 if the vertex is G's, and 1 if it is H's.
        probe_budget: The work allowed for one rung of the ladder, as in `Config`. The default is
            a second or two. A rung that needs more says so.
        time_limit: Seconds after which `UndecidedError` is raised.
        progress: As in `refine`.

    >>> import networkx as nx, heatiso_nb as hi
    >>> step = next(hi.refine(nx.cycle_graph(5), nx.cycle_graph(5)))
    >>> print(diagnose(step, 0).kind)
    orbit
    """
    number = number_of(step, vertex, graph)
    limits = Config(probe_budget=probe_budget, time_limit=time_limit)
    with monitored(progress, limits.time_limit) as monitor:
        return Examination(step, number, graph, limits.probe_budget, monitor).diagnosis()
