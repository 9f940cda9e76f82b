"""The marks that go with a step's own sentence."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import replace

import numpy as np

import heatiso_nb as hi
from heatiso_widgets import theme
from heatiso_widgets.figures.layouts import layout_of
from heatiso_widgets.figures.paint import Paint, Slide
from heatiso_widgets.figures.scene import sample_probes
from heatiso_widgets.figures.verdict_paints import example_of, refutation_paints, uneven
from heatiso_widgets.wording import counted

_ATTACHING = (hi.StepKind.ATTACH_PAIR, hi.StepKind.ATTACH_SINGLETONS)


def step_paints(step: hi.Step) -> list[Paint]:
    """For G and for H: whatever the step's explanation names.

    >>> *_, last = hi.refine(*hi.gallery.pair("two-cycles"))
    >>> [paint.slide is None for paint in step_paints(last)]
    [True, False]
    """
    if step.result and step.result.mapping:
        slide = slide_onto_g(step, step.result.mapping)
        return [Paint(), Paint(slide=slide, note="Each vertex slides to its partner's place in G.")]
    if step.result and step.result.verdict == hi.Verdict.NOT_ISOMORPHIC:
        return refutation_paints(step)
    paints = [_class_paint(step, side) for side in (0, 1)]
    for side, (endpoints, outcome) in sample_probes(step).items():
        note = f"One of the probes, with outcome {outcome}."
        paints[side] = replace(paints[side], probe=endpoints, note=note)
    return paints


def _class_paint(step: hi.Step, side: int) -> Paint:
    if step.backtrack:
        failed = step.backtrack.failed.vertices[side]
        skipped = (*step.backtrack.symmetric, *step.backtrack.differing) if side else ()
        note = "Ringed: the guess that is taken back." + " Glowing: skipped." * bool(skipped)
        return Paint(rings={failed: theme.BAD}, halo=skipped, note=note)
    example = example_of(uneven(step.groups or step.classes), side) if step.dead_end else ()
    if step.dead_end and (unequal := uneven(step.classes)):
        halo = [vertex for group in unequal for vertex in group.members[side]]
        note = f"Glowing: {counted(len(unequal), 'class')} of different sizes in G and H."
        return Paint(marked=example, halo=halo, lit=halo, note=note)
    if step.selected is None or step.result:
        return Paint()
    new = [c.vertices[side] for c in step.cliques if c.round == step.round]
    return Paint(
        marked=new if step.kind in _ATTACHING else example,
        halo=step.selected.members[side],
        note=f"Glowing: class {step.selected.name}.",
    )


def slide_onto_g(step: hi.Step, mapping: Mapping[Hashable, Hashable], share: float = 1) -> Slide:
    g, h = map(layout_of, step.graphs)
    partner_row = {image: g.rows[vertex] for vertex, image in mapping.items()}
    rows = np.array([partner_row[vertex] for vertex in h.vertices], int)
    return Slide(g.places[rows], "Slide H into place", share)
