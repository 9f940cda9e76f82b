"""Why did probing split this class, or not?"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

from ipywidgets import Widget

import heatiso_nb as hi
from heatiso_widgets.figures.paint import Paint
from heatiso_widgets.figures.profiles import ProfileTable, profile_table, profiles_spec
from heatiso_widgets.panels.base import NothingToShow, Panel
from heatiso_widgets.panels.pieces import Overlay
from heatiso_widgets.state.selection import Selection
from heatiso_widgets.views.markup import Markup, note
from heatiso_widgets.views.plot import Plot
from heatiso_widgets.wording import counted

_MOST_CANDIDATES, _MOST_OUTCOMES = 16, 6


class ProbesPanel(Panel):
    """The probe profiles of a step. A click on a cell shows a probe that had this outcome.

    >>> panel = ProbesPanel(hi.refine(*hi.gallery.pair("shrikhande-rook")))
    >>> panel.wait() and "With the gadgets on" in panel.detail.value
    True
    >>> panel.close()
    """

    title = "Probes"

    def build(self) -> Sequence[Widget]:
        self.summary, self.detail = Markup(), Markup()
        self.heatmap, self.probed = (
            Plot(lambda point: self.attempt(self._click, point)),
            Overlay(self),
        )
        self._table: ProfileTable | None = None
        self._outcome: str | None = None
        return [self.summary, self.heatmap, self.detail]

    def draw(self, step: hi.Step, selection: Selection) -> None:
        if endpoints := self.session.probe:
            self.summary.value = note("Your probe, with the classes that it gives.")
            self.heatmap.show(None)
            self._draw_probe(step, 0, endpoints, "")
            return
        if not step.probe_profiles:
            raise NothingToShow(
                "Nothing has been probed in this round. This panel fills when a stuck class is "
                "probed, or when you select two vertices of G and probe them yourself."
            )
        focus = selection.focus(step)
        self._table = table = profile_table(step, focus, _MOST_CANDIDATES, _MOST_OUTCOMES)
        chosen = next((p for p in table.counts if (p.graph, p.vertex) == focus), table.rows[0][0])
        counts = table.counts[chosen]
        met = [name for name in table.outcomes if name in counts] or list(counts)
        outcome = self._outcome if self._outcome in met else next(iter(met), None)
        self.summary.value = note(_summary(step, table))
        self.heatmap.show(profiles_spec(table, chosen, outcome))
        if chosen.arity == 1 or outcome is None:
            self.probed.paint(chosen.graph, Paint(marked=[chosen.vertex]))
            self.detail.value = note("Each candidate was tried alone, with no partner.")
            return
        partner = next(key for key, found in chosen.outcomes.items() if found == outcome)
        endpoints = (chosen.vertex, partner) if chosen.arity == 2 else (chosen.vertex, *partner)
        self._draw_probe(step, chosen.graph, endpoints, f"Outcome {outcome}. ")

    def _draw_probe(
        self, step: hi.Step, graph: int, endpoints: Sequence[Hashable], lead: str
    ) -> None:
        step = self._drawn_step = _before_attaching(step, self.session.history)
        probe = hi.probe(step, *endpoints, graph=graph, progress=self.progress)
        parts = [part for part in probe.partition if len(part) > 1]
        key = "Colours: the classes under this probe. Singletons are grey."
        self.probed.paint(graph, Paint(probe=endpoints, parts=parts, marked=endpoints, note=key))
        self.detail.value = note(f"{lead}{probe.explanation}")

    def _click(self, point: dict[str, Any]) -> None:
        if self._table is not None:
            profile = self._table.rows[point["trace"]][point["y"]]
            self._outcome = self._table.outcomes[point["x"]]
            self.session.select(profile.vertex, profile.graph)
            self.refresh()


def _before_attaching(step: hi.Step, history: Sequence[hi.Step]) -> hi.Step:
    """A step that attaches cliques still has the profiles of the probes that went before them."""
    attaching = (hi.StepKind.ATTACH_PAIR, hi.StepKind.ATTACH_SINGLETONS)
    return history[-2] if step.kind in attaching and len(history) > 1 else step


def _summary(step: hi.Step, table: ProfileTable) -> str:
    text = (
        "A row counts the outcomes of one candidate's probes. Equal rows form a group: "
        f"{counted(len(step.groups), 'group')} in all."
    )
    if len(table.counts) < len(step.probe_profiles):
        text += f" {len(table.counts)} of {len(step.probe_profiles):,} candidates are shown."
    if any(name not in table.outcomes for counts in table.counts.values() for name in counts):
        text += f" Only {len(table.outcomes)} outcomes fit: first those on which groups differ."
    return f"{text} Click a cell."
