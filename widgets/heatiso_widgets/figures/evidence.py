"""A diagnosis or a signature painted on a graph: an automorphism, a witness, a BFS layer."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import replace

import heatiso_nb as hi
from heatiso_widgets import theme
from heatiso_widgets.figures.layouts import layout_of
from heatiso_widgets.figures.paint import Paint, Slide, Stroke
from heatiso_widgets.names import letters

MOST_ARROWS, _MOST_SPOKES = 100, 60


def cycles_of(moved: Mapping[Hashable, Hashable], first: Hashable) -> list[list[Hashable]]:
    """A permutation's cycles, starting at `first` if it moves.

    >>> cycles_of({1: 2, 2: 1, 3: 4, 4: 5, 5: 3}, 4)
    [[4, 5, 3], [1, 2]]
    """
    left, cycles = dict(moved), []
    for start in (first, *moved):
        if start in left:
            cycles.append([start])
            while (image := left.pop(cycles[-1][-1])) != start:
                cycles[-1].append(image)
    return cycles


def groups_paint(
    step: hi.Step,
    graph: int,
    groups: Sequence[Collection[Hashable]],
    marked: Sequence[Hashable],
    meaning: str = "orbits",
) -> Paint:
    """The groups that a class falls into. The first keeps the class's colour and shape."""
    own = step.class_of(marked[0], graph)
    note = f"Colours: the {meaning} of class {own.name}." if len(groups) > 1 else ""
    return Paint(marked=marked, parts=[*[()] * own.number, *groups], note=note)


def automorphism_paint(
    step: hi.Step, diagnosis: hi.Diagnosis, vertex: Hashable, share: float = 0
) -> Paint:
    """An arrow from each vertex that moves to its image. That from `vertex` is bold."""
    paint = groups_paint(step, diagnosis.graph, diagnosis.orbits, [vertex])
    if diagnosis.automorphism is None:
        return paint
    moved, layout = diagnosis.automorphism.moved, layout_of(step.graphs[diagnosis.graph])
    arrows = []
    for cycle in cycles_of(moved, vertex):
        if len(cycle) == 2:
            arrows.append(Stroke([(cycle[0], cycle[1])], theme.BAD, 1.4, kind="swap"))
        else:
            arrows += [Stroke([(v, moved[v])], theme.BAD, 1.4, kind="arrow") for v in cycle]
    note = "Arrows: an automorphism."
    if len(arrows) > MOST_ARROWS:
        note = f"Arrows: {MOST_ARROWS} of the {len(arrows):,} moves of an automorphism."
    images = layout.places[[layout.rows[moved.get(each, each)] for each in layout.vertices]]
    return replace(
        paint,
        strokes=[replace(arrows[0], width=2.8), *arrows[1:MOST_ARROWS]],
        slide=Slide(images, "Move the vertices", share, onto_g=False),
        zoom=list(moved),
        note=note,
    )


def witness_paint(witness: hi.Witness) -> Paint:
    """Each of the two vertices in a colour, with dotted spokes to the vertices counted for it."""
    first, second = map(set, witness.counted)
    (x, y), shared = witness.vertices, (first & second) - set(witness.vertices)
    spokes = [
        Stroke([(v, end) for end in ends[:_MOST_SPOKES]], theme.class_colour(k), 2, True, "line")
        for k, (v, ends) in enumerate(zip(witness.vertices, witness.counted, strict=True))
    ]
    return Paint(
        marked=witness.vertices,
        parts=[(first - shared - {y}) | {x}, (second - shared - {x}) | {y}, shared],
        strokes=spokes,
        zoom=first | second | {x, y},
        note="Colours: the two vertices of the witness, and what is counted for each.",
    )


def layer_paint(found: hi.SignatureComparison, side: int, current: int) -> Paint:
    """One layer round each compared vertex of this graph, with the letters of its values."""
    ends, layer = [end for end in (0, 1) if found.graphs[end] == side], found.layers[current]
    tags, rings = {}, {}
    for end in ends:
        for entry in layer.entries:
            for vertex in entry.members[end]:
                tags[vertex] = letters(entry.value)
                rings[vertex] = theme.INK if vertex in rings else theme.END_COLOURS[end]
    marked = [found.vertices[end] for end in ends]
    where = "The rest, seen from" if layer.distance is None else f"Layer {layer.distance} around"
    note = f"{where} {' and '.join(map(theme.short, marked))}, with the letters of the table."
    lit = {*tags, *marked}
    return Paint(marked=marked, lit=lit, rings=rings, tags=tags, zoom=lit, note=note)
