"""How the classes came about: one column for each partition that led to this one."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import Any

import plotly.graph_objects as go

import heatiso_nb as hi
from heatiso_widgets import theme
from heatiso_widgets.arguments import steps_of
from heatiso_widgets.wording import class_state, counted

_MOST_COLUMNS = 8
_MOST_BLOCKS = 60
_POOLS = {
    "small class": ("small", theme.translucent(theme.PALETTE[1], 0.35)),
    "singleton": ("single", theme.translucent(theme.INK, 0.25)),
}


def ancestry(history: Sequence[hi.Step]) -> list[hi.Step]:
    """A step for each partition on the way to the last, without guesses that were taken back."""
    chain = [history[-1]]
    attached = [clique.vertices for clique in chain[0].cliques]
    for step in reversed(history):
        if step.kind is not hi.StepKind.PARTITION or step.config != chain[0].config:
            continue
        cliques = [clique.vertices for clique in step.cliques]
        if cliques == attached[: len(cliques)]:
            if step.partitions == chain[0].partitions:
                chain[0] = step
            else:
                chain.insert(0, step)
            attached = cliques[:-1]
            if not cliques:
                break
    return chain


def lineage_figure(steps: Sequence[hi.Step]) -> go.Figure:
    """Each class is a block as high as it is large, to the right of the class it split from.

    >>> steps = list(hi.refine(*hi.gallery.pair("two-cycles")))
    >>> lineage_figure(steps).layout.xaxis.ticktext
    ('start', '1', '2', '3')
    """
    return go.Figure(lineage_spec(ancestry(steps_of(steps))))


def lineage_spec(chain: Sequence[hi.Step], selected: str | None = None) -> dict[str, Any]:
    """The figure of an `ancestry`. A block's `customdata` is the name of its class."""
    chain = chain[-_MOST_COLUMNS:]
    columns = [
        {(side, v): group for group in step.classes for side in (0, 1) for v in group.members[side]}
        for step in chain
    ]
    vertices = list(columns[-1])
    blocks = [(0, 0.0, len(vertices) / 2, theme.GRID, "all", "all vertices", None)]
    if any(group.parent for group in chain[0].classes):
        vertices.sort(key=lambda vertex: columns[0][vertex].parent or "")
        blocks, top = [], 0.0
        for name, run in groupby(vertices, lambda vertex: columns[0][vertex].parent or ""):
            height = len(list(run)) / 2
            blocks.append((0, top, height, theme.GRID, name, f"class {name}, earlier", None))
            top += height
    vertices.sort(
        key=lambda vertex: [
            columns[0][vertex].parent or "",
            *((-column[vertex].size, column[vertex].number) for column in columns),
        ]
    )
    for place, column in enumerate(columns, 1):
        blocks += _blocks(place, [column[vertex] for vertex in vertices], len(columns) < 3)
    x, base, y, colours, names, hovers, keys = map(list, zip(*blocks, strict=True))
    total = len(vertices) / 2 or 1
    gap = min(0.008 * total, 0.3) if total < 300 else 0
    inks = [theme.ink_on(colour) if colour[0] == "#" else theme.INK for colour in colours]
    chosen = [key is not None and key == selected for key in keys]
    bars = {
        "type": "bar",
        "x": x,
        "base": base,
        "y": [height - gap for height in y],
        "width": 0.94,
        "marker": {
            "color": colours,
            "cornerradius": 3,
            "line": {"color": theme.INK, "width": [2.5 * ring for ring in chosen]},
        },
        "text": [
            name if height > total / 19 else "" for name, height in zip(names, y, strict=True)
        ],
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textangle": 0,
        "textfont": {"color": inks, "size": 11},
        "hovertext": hovers,
        "hoverinfo": "text",
        "customdata": keys,
    }
    first = "before" if any(group.parent for group in chain[0].classes) else "start"
    ticks = [first, *(str(step.round) for step in chain)]
    axis = {"fixedrange": True, "showgrid": False, "zeroline": False}
    layout = {
        "template": theme.TEMPLATE,
        "height": 220,
        "margin": {"l": 44, "r": 4, "t": 6, "b": 40},
        "barmode": "overlay",
        "uniformtext": {"minsize": 9, "mode": "hide"},
        "xaxis": axis
        | {"title": {"text": "round"}, "tickvals": list(range(len(ticks))), "ticktext": ticks}
        | {"range": [-0.5, max(len(ticks), 4) - 0.5]},
        "yaxis": axis | {"title": {"text": "vertices per graph"}, "range": [total, 0]},
    }
    return {"data": [bars], "layout": layout}


def _blocks(place: int, classes: list[hi.VertexClass], roomy: bool) -> list[Any]:
    """Where there are too many classes to draw, runs of the small ones are pooled."""
    runs = [(len(run := list(alike)) / 2, run[0]) for _, alike in groupby(classes, id)]
    least = len(classes) / 2 / _MOST_BLOCKS
    blocks: list[Any] = []
    top = 0.0
    for small, alike in groupby(runs, lambda run: run[0] < least):
        parts = list(alike)
        if small and len(parts) > 1:
            for noun, (brief, colour) in _POOLS.items():
                pool = [part for part in parts if (part[1].size == 1) == (noun == "singleton")]
                if pool:
                    height, count = sum(part[0] for part in pool), _per_graph(pool)
                    text = counted(count, noun)
                    label = text.replace(" ", "<br>", 1) if roomy else f"{count:,}<br>{brief}"
                    blocks.append((place, top, height, colour, label, f"{text} per graph", None))
                    top += height
            continue
        for height, group in parts:
            colour = theme.class_colour(group.number)
            colour = theme.translucent(colour, 0.4) if class_state(group) == "resolved" else colour
            text = f"class {group.name}: {counted(group.size, 'vertex')}, {class_state(group)}"
            blocks.append((place, top, height, colour, group.name, text, group.name))
            top += height
    return blocks


def _per_graph(pool: list[tuple[float, hi.VertexClass]]) -> int:
    """How many of these classes one graph has, on average, as the axis counts one graph too."""
    classes = {group.number: group for _, group in pool}.values()
    return max(sum(bool(members) for group in classes for members in group.members) // 2, 1)
