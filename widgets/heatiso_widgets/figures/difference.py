"""Where two graphs differ: H in G's layout, all that agrees in grey, and each edit marked."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import plotly.graph_objects as go

import heatiso_nb as hi
from heatiso_widgets import theme
from heatiso_widgets.figures import graph_layers as layers
from heatiso_widgets.figures.edges import edge_opacity, edge_path
from heatiso_widgets.figures.layouts import Layout, layout_of
from heatiso_widgets.figures.paint import Paint, Slide, Stroke
from heatiso_widgets.figures.thumbnails import thumbnail
from heatiso_widgets.names import brief_names
from heatiso_widgets.theme import SIDES, html_text, plotly_text, short

_MOST_LISTED, _MOST_NAMED, _FEW_EDITS = 500, 40, 10


class EditStyle(NamedTuple):
    """How one sort of edit is shown."""

    word: str
    sign: str
    colour: str
    sides: tuple[int, ...]


REMOVED = EditStyle("removed", "−", theme.BAD, (0,))
ADDED = EditStyle("added", "+", theme.GOOD, (1,))
RELABELLED = EditStyle("relabelled", "≠", theme.PALETTE[6], (0, 1))
_CHANGES = {
    hi.EditKind.REMOVE_EDGE: REMOVED,
    hi.EditKind.REMOVE_VERTEX: REMOVED,
    hi.EditKind.ADD_EDGE: ADDED,
    hi.EditKind.ADD_VERTEX: ADDED,
    hi.EditKind.RELABEL_EDGE: RELABELLED,
    hi.EditKind.RELABEL_VERTEX: RELABELLED,
}
_NOTES = ("Dashed: only in G.", "In G's layout. Bold: only in H.")


def difference_paints(difference: hi.Difference, graphs: tuple[nx.Graph, nx.Graph]) -> list[Paint]:
    """For G and for H. `graphs` are the copies whose layouts are on show."""
    paints = []
    for side in (0, 1):
        pairs, rings, tags = defaultdict(list), {}, {}
        touched: dict[Hashable, None] = {}
        for edit in difference.edits:
            change, ends = _CHANGES[edit.kind], (edit.in_g, edit.in_h)[side]
            touched |= {vertex: None for vertex in ends if vertex is not None}
            if side in change.sides and len(ends) == 2:
                pairs[change].append(ends)
            elif side in change.sides:
                rings[ends[0]], tags[ends[0]] = change.colour, change.sign
        width = 3.2 if len(difference.edits) <= _MOST_NAMED else 1.6
        strokes = [Stroke(own, c.colour, width, c is REMOVED) for c, own in pairs.items()]
        note = _NOTES[side] + " Violet: another label." * bool(difference.changed_labels)
        tags = tags if len(tags) <= _MOST_NAMED else {}
        paint = Paint(parts=[], rings=rings, tags=tags, strokes=strokes, note=note, bare=True)
        paints.append(replace(paint, halo=list(touched) if len(touched) <= _MOST_NAMED else ()))
    slide = Slide(_places_in_g(difference, *map(layout_of, graphs)), "Slide H into place")
    return [paints[0], replace(paints[1], slide=slide)]


def _places_in_g(difference: hi.Difference, g: Layout, h: Layout) -> np.ndarray:
    """Each vertex of H at its partner's place. An added one goes beside its neighbours."""
    places = np.full(len(h.vertices), np.nan, complex)
    taken = g.places @ np.array([1, 1j])
    for vertex, image in difference.mapping.items():
        places[h.rows[image]] = taken[g.rows[vertex]]
    around = np.outer([1.5, 2.5, 4], np.exp(2j * np.pi * np.arange(12) / 12)).ravel()
    for row in np.flatnonzero(np.isnan(places)):
        near = places[h.edges[(h.edges == row).any(1)].ravel()]
        near = near[~np.isnan(near)]
        start = near.mean() if len(near) else complex(*h.places[row])
        spots = start + around * min(g.spacing, 0.15)
        room = abs(spots[:, None] - taken).min(1, initial=min(g.spacing, 0.2))
        overhang = np.maximum(np.maximum(abs(spots.real), abs(spots.imag)) - 1.1, 0)
        places[row] = spots[np.argmax(room - 0.1 * abs(spots - start) - overhang)]
        taken = np.append(taken, places[row])
    return np.column_stack([places.real, places.imag])


def edits_data(
    difference: hi.Difference, graphs: tuple[nx.Graph, nx.Graph], evidence: hi.Evidence | None
) -> dict[str, Any]:
    """The list beside the stage. For look-alikes it begins with the witness, as HTML."""
    layouts = [layout_of(graph) for graph in graphs]
    leads = evidence and evidence.look_alike and difference.cost > _FEW_EDITS
    items = [
        {
            "text": short(edit.text, 200),
            "sign": _CHANGES[edit.kind].sign,
            "colour": _CHANGES[edit.kind].colour,
            "rows": [
                [layout.rows[vertex] for vertex in ends if vertex is not None]
                for layout, ends in zip(layouts, (edit.in_g, edit.in_h), strict=True)
            ],
        }
        for edit in difference.edits[:_MOST_LISTED]
    ]
    return {
        "sentence": difference.sentence,
        "edits": items,
        "unlisted": len(difference.edits) - len(items),
        "witness": _witness_html(evidence) if evidence and leads else "",
    }


def _witness_html(evidence: hi.Evidence) -> str:
    figures = []
    for side, name in enumerate(SIDES):
        part = nx.Graph(list(evidence.edges[side]))
        part.add_nodes_from(v for v in evidence.vertices[side] if v not in evidence.focus[side])
        picture = thumbnail(part, theme.PALETTE[1], theme.BAD, named=True)
        caption = f"<figcaption><b>{name}</b> {html_text(evidence.captions[side])}</figcaption>"
        figures.append(f"<figure>{picture}{caption}</figure>")
    return f'<div class="heatiso-witness">{"".join(figures)}</div>'


def difference_figure(difference: hi.Difference) -> go.Figure:
    """G beside H in G's layout, as a plotly figure. Zooming into one zooms into both.

    >>> figure = difference_figure(hi.diff(nx.cycle_graph(5), nx.path_graph(5)))
    >>> [trace.name for trace in figure.data if trace.showlegend]
    ['removed']
    """
    if not isinstance(difference, hi.Difference):
        raise hi.HeatisoError(f"Expected a Difference from diff, not {type(difference).__name__}.")
    page: dict[str, Any] = {
        "template": theme.TEMPLATE,
        "height": 460,
        "title": {"text": plotly_text(difference.sentence, None)},
        "margin": {"l": 8, "r": 8, "t": 60, "b": 30},
        "legend": {"orientation": "h", "y": 0, "yanchor": "top"},
        "shapes": [],
        "annotations": [],
    }
    traces = []
    for side, paint in enumerate(difference_paints(difference, difference.graphs)):
        graph, axes = difference.graphs[side], ("", "2")[side]
        layout = layout_of(graph)
        layout = replace(layout, places=paint.slide.places) if paint.slide else layout
        faint = {"color": theme.translucent(theme.INK, 0.6 * edge_opacity(layout)), "width": 1}
        if path := edge_path(layout):
            edges = {"type": "path", "path": path, "layer": "below", "line": faint}
            page["shapes"].append(edges | {"xref": f"x{axes}", "yref": f"y{axes}"})
        own = layers.arrowheads(layout, 9) if graph.is_directed() else []
        own += [*_edit_traces(layout, paint, side), _grey_vertices(layout, paint)]
        traces += [{"showlegend": False, "xaxis": f"x{axes}", "yaxis": f"y{axes}"} | t for t in own]
        page[f"xaxis{axes}"] = {"visible": False, "domain": [0.51 * side, 0.49 + 0.51 * side]}
        page[f"yaxis{axes}"] = {"visible": False, "anchor": f"x{axes}"}
        title = ("<b>G</b>", "<b>H</b> in G's layout")[side]
        place = {"xref": "paper", "yref": "paper", "x": 0.51 * side, "y": 1, "xanchor": "left"}
        page["annotations"].append(place | {"text": title, "showarrow": False})
    page["yaxis"]["scaleanchor"] = "x"
    page["xaxis2"]["matches"], page["yaxis2"]["matches"] = "x", "y"
    return go.Figure({"data": traces, "layout": page})


def _edit_traces(layout: Layout, paint: Paint, side: int) -> list[theme.Spec]:
    traces = []
    for change in (REMOVED, ADDED, RELABELLED):
        strokes = [stroke for stroke in paint.strokes if stroke.colour == change.colour]
        own = layers.strokes(layout, strokes)
        if rows := [layout.rows[v] for v, colour in paint.rings.items() if colour == change.colour]:
            ring = {"symbol": "circle-open", "size": 18, "color": change.colour}
            own.append(layers.points(layout.places[rows], ring | {"line": {"width": 3}}))
        for number, trace in enumerate(own):
            legend = {"name": change.word, "legendgroup": change.word}
            traces.append(trace | legend | {"showlegend": not number and side == change.sides[0]})
    return traces


def _grey_vertices(layout: Layout, paint: Paint) -> theme.Spec:
    """The ends of the edits are named."""
    named, names = set(paint.halo), brief_names(layout.vertices)
    size = 9 if len(names) <= 100 else 5
    return layers.points(layout.places, {"color": theme.INK, "size": size}) | {
        "name": "vertices",
        "mode": "markers+text",
        "text": [
            plotly_text(name) if vertex in named else ""
            for vertex, name in zip(layout.vertices, names, strict=True)
        ],
        "textposition": "top center",
        "hoverinfo": "text",
        "hovertext": [plotly_text(vertex) for vertex in layout.vertices],
    }
