"""What the picture of one graph at one step holds, whichever library then draws it."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

import heatiso_nb as hi
from heatiso_widgets.arguments import require_step
from heatiso_widgets.figures.edges import MOST_EDGES, shown_edges
from heatiso_widgets.figures.gadgets import MOST_CLIQUES, Gadget, Workspace, subdivision_points
from heatiso_widgets.figures.labels import label_text, label_title
from heatiso_widgets.figures.layouts import Layout, layout_of
from heatiso_widgets.names import brief_names
from heatiso_widgets.theme import INK, SIDES, short
from heatiso_widgets.wording import class_state, clique_origin, counted

# Marker sizes are pixels in a picture of this many pixels, which shows the square to ±REACH.
PICTURE, REACH = 380, 1.3
GADGET_COLOURS = {"forced": "#009e73", "chosen": "#d55e00", "probe": "#b455c8", "universal": INK}
MOST_SUBDIVISIONS = 1200
# A sample probe is the one of this many whose endpoints are most nearly this far apart.
_MOST_SAMPLES, _APART = 600, 1.1
_PROBING = (hi.StepKind.PROBE_PAIRS, hi.StepKind.PROBE_TRIPLETS)


@dataclass(frozen=True)
class Scene:
    """Lists follow the rows of the layout. Text is plain, and has yet to be escaped."""

    layout: Layout
    classes: list[hi.VertexClass]
    size: float
    groups: dict[int, tuple[int, str]]
    gadgets: list[Gadget]
    subdivisions: np.ndarray
    notes: list[str]


def scene_of(
    step: hi.Step,
    side: int,
    probe: Sequence[Hashable] | None = None,
    layout: Layout | None = None,
    bare: bool = False,
) -> Scene:
    """With `probe=None`, a probing step shows one of its probes. `probe=()` shows none.

    A `bare` scene has nothing of what the algorithm adds.
    """
    require_step(step)
    if side not in (0, 1):
        raise hi.HeatisoError(f"The graph must be 0 for G or 1 for H, not {side!r}.")
    layout = layout or layout_of(step.graphs[side])
    class_of = {vertex: group for group in step.classes for vertex in group.members[side]}
    classes = [class_of[vertex] for vertex in layout.vertices]
    groups = {
        layout.rows[vertex]: (number, group.name)
        for number, group in enumerate(step.groups if len(step.groups) > 1 else ())
        for vertex in group.members[side]
    }
    notes, workspace = [], Workspace(layout)
    if len(layout.edges) > MOST_EDGES:
        notes.append(f"{MOST_EDGES:,} of {len(layout.edges):,} edges drawn")
    size = _marker_size(step)
    if bare:
        return Scene(layout, classes, size, {}, [], np.empty((0, 2)), notes)
    workspace.add_cliques(step.cliques, side)
    if len(step.cliques) > MOST_CLIQUES:
        notes.append(f"last {MOST_CLIQUES} of {len(step.cliques):,} cliques drawn")
    if probe is None and (sample := sample_probes(step).get(side)):
        probe = sample[0]
        notes.append("one of the probes is shown")
    if probe:
        for vertex in probe:
            step.class_of(vertex, side)
        workspace.add_probe(probe, step.next_clique_size)
    if step.universal_vertex and classes:
        workspace.gadgets.append(_universal_vertex(layout))

    subdivisions = np.empty((0, 2))
    if step.subdivisions:
        notes.append(f"{counted(step.subdivisions, 'vertex')} added on each edge")
        if len(layout.edges) * step.subdivisions <= MOST_SUBDIVISIONS:
            subdivisions = subdivision_points(layout, shown_edges(layout), step.subdivisions)
        else:
            notes[-1] += ", not drawn"
    return Scene(layout, classes, size, groups, workspace.gadgets, subdivisions, notes)


def _marker_size(step: hi.Step) -> float:
    room = min(layout_of(graph).spacing for graph in step.graphs) * PICTURE / (2 * REACH)
    size = float(np.clip(0.8 * room, 4.5 if len(step.graphs[0]) > 150 else 8, 26))
    # Long names go above their vertices, and need the room.
    is_long = size > 16 and any(len(str(vertex)) > 2 for graph in step.graphs for vertex in graph)
    return 16 if is_long else size


def sample_probes(step: hi.Step) -> dict[int, tuple[tuple[Hashable, ...], str]]:
    """For each graph, the endpoints and the outcome of one probe of a probing step.

    H's has the same outcome as G's if any has, and lies as nearly in the same place as it can.
    So the two pictures differ no more than the graphs and their layouts do.
    """
    samples = {}
    wanted, outcome, group = None, None, None
    for side, layout in enumerate(map(layout_of, step.graphs) if step.kind in _PROBING else ()):
        profiles = [p for p in step.probe_profiles if p.graph == side and p.arity > 1]
        if not profiles:
            continue
        places = layout.places @ np.array([1, 1j])
        profile = profiles[0]
        if wanted is not None:
            misses = abs(places[[layout.rows[p.vertex] for p in profiles]] - wanted[0])
            profile = profiles[np.lexsort((misses, [p.group != group for p in profiles]))[0]]
        outcomes = dict(islice(profile.outcomes.items(), _MOST_SAMPLES))
        keys = [key for key in outcomes if outcomes[key] == outcome] or list(outcomes)
        if not keys:
            continue
        probes = [(profile.vertex, *(key if profile.arity > 2 else [key])) for key in keys]
        ends = places[np.array([[layout.rows[vertex] for vertex in each] for each in probes])]
        if wanted is None:
            misses = abs(abs(ends - np.roll(ends, 1, axis=1)) - _APART).sum(1)
        else:
            misses = abs(ends - wanted).sum(1)
        best = int(np.argmin(misses.round(2)))
        wanted, outcome, group = ends[best], outcomes[keys[best]], profile.group
        samples[side] = (probes[best], outcome)
    return samples


def _universal_vertex(layout: Layout) -> Gadget:
    rows = tuple(range(0, len(layout.vertices), 1 + len(layout.vertices) // 200))
    top = 1j * (layout.places[:, 1].max() + 0.2)
    links = [(-1 - number, 0) for number in range(len(rows))]
    return Gadget("universal", "Added vertex, joined to all others", rows, [top], links)


def remarks_of(step: hi.Step, side: int, scene: Scene) -> dict[int, list[str]]:
    """By row: what there is to say of a vertex, apart from its name, label and class."""
    remarks: dict[int, list[str]] = {}
    for row, (_, name) in scene.groups.items():
        remarks[row] = [f"probe group {name}"]
    for clique in step.cliques:
        text = f"clique of {clique.size}, {clique_origin(clique)}"
        remarks.setdefault(scene.layout.rows[clique.vertices[side]], []).append(text)
    if step.result and step.result.mapping:
        for pair in step.result.mapping.items():
            partner = f"matched with {short(pair[1 - side])} in {SIDES[1 - side]}"
            remarks.setdefault(scene.layout.rows[pair[side]], []).append(partner)
    return remarks


def descriptions_of(step: hi.Step, side: int, scene: Scene) -> list[list[str]]:
    """The lines of each vertex's tooltip."""
    graph, remarks, lines = step.graphs[side], remarks_of(step, side, scene), []
    for row, (vertex, group) in enumerate(zip(scene.layout.vertices, scene.classes, strict=True)):
        state = f"class {group.name} of {len(group.members[side]):,}: {class_state(group)}"
        lines.append([f"{short(vertex, 60)} in {SIDES[side]}", state])
        if text := label_text(graph.nodes[vertex], step.node_label):
            lines[-1].append(f"{label_title(step.node_label)}: {text}")
        lines[-1] += remarks.get(row, [])
    return lines


def vertex_texts(step: hi.Step, side: int) -> list[str]:
    """What is written on each vertex: the label that is compared, or else its name."""
    graph, label = step.graphs[side], step.node_label
    texts = graph if label is None else (label_text(data, label) for data in graph.nodes.values())
    return brief_names(texts, 12)
