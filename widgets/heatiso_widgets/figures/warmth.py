"""A graph coloured by heat or by curvature."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from itertools import groupby

import numpy as np

import heatiso_nb as hi
from heatiso_nb import heat
from heatiso_widgets.figures.layouts import Layout, layout_of
from heatiso_widgets.figures.paint import Film, Paint
from heatiso_widgets.figures.paper import frame
from heatiso_widgets.figures.scene import MOST_SUBDIVISIONS

# The coldest colour is this share of the heat that a vertex has once all is evenly spread.
COLDEST = 0.03
_FRAMES = 43


def heat_paint(
    step: hi.Step, side: int, modes: heat.Spectrum, source: Hashable, t: float, exponent: float
) -> Paint:
    """Heat from `source` at all times, standing at `t`. The scale is logarithmic, and fixed."""
    layout = layout_of(step.graphs[side])
    added = [vertex for vertex in modes.vertices if isinstance(vertex, heat.Auxiliary)]
    # All vertices of a clique are equally warm, so one stands for them.
    in_clique = {vertex.anchors: vertex for vertex in added if vertex.kind == "clique"}
    cliques = [in_clique.get((clique.vertices[side],)) for clique in step.cliques]
    places = _subdivision_places(layout, added)
    columns = [*layout.vertices, *cliques, *places]
    times = np.logspace(-3, 4, _FRAMES)
    *spreads, now = (heat.heat_from(modes, source, time, exponent) for time in (*times, t))
    rows = np.array([[spread.get(vertex, 0) for vertex in columns] for spread in spreads])
    film = Film(source, times, rows, len(now), np.reshape([*places.values()], (-1, 2)), t)
    coldest = COLDEST / len(now)
    return Paint(
        marked=[source],
        values={vertex: np.log10(max(now[vertex], coldest)) for vertex in layout.vertices},
        value_title="log₁₀ heat",
        value_range=(float(np.log10(coldest)), 0),
        film=film,
        bare=not in_clique,
    )


def curvature_paint(
    step: hi.Step, side: int, marked: Hashable, found: heat.Curvatures, k: int
) -> Paint:
    """uₖ, on a scale that spans the original vertices."""
    numbers = np.nan_to_num(frame.coefficient(found, k), posinf=0, neginf=0).tolist()
    everywhere = dict(zip(found.vertices, numbers, strict=True))
    values = {vertex: everywhere[vertex] for vertex in step.graphs[side]}
    return Paint(marked=[marked], values=values, value_title=frame.coefficient_name(k))


def _subdivision_places(
    layout: Layout, added: Sequence[heat.Auxiliary]
) -> dict[Hashable, np.ndarray]:
    places: dict[Hashable, np.ndarray] = {}
    on_edges = (vertex for vertex in added if vertex.kind == "subdivision")
    for anchors, group in groupby(on_edges, lambda vertex: vertex.anchors):
        if all(anchor in layout.rows for anchor in anchors):
            start, end = layout.places[[layout.rows[anchor] for anchor in anchors]]
            inner = list(group)
            places |= zip(inner, np.linspace(start, end, len(inner) + 2)[1:-1], strict=True)
    return places if len(places) <= MOST_SUBDIVISIONS else {}
