"""The edges of a drawing as one SVG path, which a browser draws far faster than many lines."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import Any

import networkx as nx
import numpy as np

from heatiso_widgets.figures.labels import edge_texts
from heatiso_widgets.figures.layouts import Layout

MOST_EDGES = 3000


def shown_edge_numbers(layout: Layout) -> tuple[np.ndarray, np.ndarray]:
    """The edges that are drawn, and the rest. Too many would only fill the picture with ink."""
    numbers = np.arange(len(layout.edges))
    if len(numbers) > MOST_EDGES:
        np.random.default_rng(0).shuffle(numbers)
    return numbers[:MOST_EDGES], numbers[MOST_EDGES:]


@lru_cache(maxsize=8)
def shown_edges(layout: Layout) -> np.ndarray:
    return layout.edges[shown_edge_numbers(layout)[0]]


def edge_curves(layout: Layout, edges: np.ndarray) -> list[list[complex]]:
    """The control points of each edge: a line, an arc beside an earlier edge, or a loop."""
    places = (layout.places @ np.array([1, 1j])).tolist()
    seen: Counter[frozenset[int]] = Counter()
    curves = []
    for u, v in edges.tolist():
        start, end, earlier = places[u], places[v], seen[frozenset((u, v))]
        seen[frozenset((u, v))] += 1
        if u == v:
            outward = (start / abs(start) if start else 1j) * (0.26 + 0.06 * min(earlier, 4))
            curves.append([start, start + outward * (1 + 0.7j), start + outward * (1 - 0.7j), end])
        elif earlier:
            bend = 0.22j * (-1) ** (earlier + (u > v)) * min((earlier + 1) // 2, 4)
            curves.append([start, start + (end - start) * (0.5 + bend), end])
        else:
            curves.append([start, end])
    return curves


def point_on(curve: list[complex], share: Any) -> Any:
    """The point of a Bézier curve at this share of the way, or the points at several."""
    while len(curve) > 1:
        curve = [a + (b - a) * share for a, b in pairwise(curve)]
    return curve[0]


@lru_cache(maxsize=8)
def edge_path(layout: Layout) -> str:
    return "".join(
        f"M{_at(start)}{'LQC'[len(rest) - 1]}{' '.join(map(_at, rest))}"
        for start, *rest in edge_curves(layout, shown_edges(layout))
    )


def edge_label_texts(graph: nx.Graph, layout: Layout, label: Any) -> dict[tuple[int, int], str]:
    """Plain text by the rows of an edge's ends. Parallel edges share one text."""
    found: dict[tuple[int, int], list[str]] = {}
    for (u, v), text in zip(layout.edges.tolist(), edge_texts(graph, label), strict=True):
        if text:
            found.setdefault((u, v), []).append(text)
    return {ends: ", ".join(texts) for ends, texts in found.items()}


def line_path(lines: Iterable[tuple[complex, complex]]) -> str:
    return "".join(f"M{_at(start)}L{_at(end)}" for start, end in lines)


def edge_opacity(layout: Layout) -> float:
    """The more ink the edges take, the fainter each one is."""
    ends = layout.places[shown_edges(layout)]
    length = np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1).sum()
    return round(float(np.clip(6 / np.sqrt(length + 1), 0.07, 0.8)), 2)


def _at(point: complex) -> str:
    return f"{point.real:.3f},{point.imag:.3f}"
