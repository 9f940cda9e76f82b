"""Small pictures of graphs, as SVG that needs no script."""

from __future__ import annotations

from collections.abc import Sequence

import networkx as nx

from heatiso_widgets import theme
from heatiso_widgets.figures.edges import edge_opacity, edge_path
from heatiso_widgets.figures.layouts import layout_of
from heatiso_widgets.names import brief_names

_MOST_NAMED = 24


def thumbnail(
    graph: nx.Graph, colours: str | Sequence[str], ink: str = theme.INK, named: bool = False
) -> str:
    """`colours` is one colour, or one for each vertex. `ink` is that of the edges."""
    layout = layout_of(graph)
    colours = [colours] * len(graph) if isinstance(colours, str) else colours
    names = brief_names(graph, 10) if named and len(graph) <= _MOST_NAMED else []
    size = min(0.4 if names else 0.2, max(0.04, 0.7 * layout.spacing))
    dots: dict[str, str] = {}
    for colour, (x, y) in zip(colours, layout.places.tolist(), strict=True):
        dots[colour] = dots.get(colour, "") + f"M{x:.2f},{y:.2f}h0"
    vertices = "".join(
        f'<path d="{path}" stroke="{colour}" stroke-width="{size:.2f}" stroke-linecap="round"/>'
        for colour, path in dots.items()
    )
    texts = "".join(
        f'<text x="{x:.2f}" y="{0.07 - y:.2f}">{theme.html_text(name)}</text>'
        for name, (x, y) in zip(names, layout.places.tolist(), strict=False)
    )
    return (
        '<svg viewBox="-1.25 -1.25 2.5 2.5" fill="none"><g transform="scale(1,-1)">'
        f'<path d="{edge_path(layout)}" stroke="{ink}" stroke-width="{2 if names else 1}" '
        f'vector-effect="non-scaling-stroke" opacity="{edge_opacity(layout)}"/>{vertices}</g>'
        f'<g font-size="0.2" text-anchor="middle" fill="#14171c">{texts}</g></svg>'
    )
