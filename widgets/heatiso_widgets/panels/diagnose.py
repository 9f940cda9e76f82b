"""Why is this class stuck, and what would split it?"""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from ipywidgets import FloatSlider, Widget

import heatiso_nb as hi
from heatiso_widgets.figures.evidence import automorphism_paint, groups_paint, witness_paint
from heatiso_widgets.figures.paint import Paint
from heatiso_widgets.panels import diagnose_markup as markup
from heatiso_widgets.panels.base import NothingToShow, Panel
from heatiso_widgets.panels.pieces import Overlay, choice, heading
from heatiso_widgets.state.memo import Memo
from heatiso_widgets.state.selection import Selection
from heatiso_widgets.theme import SIDES, html_text, short
from heatiso_widgets.views.controls import box, button, set_visible, stack
from heatiso_widgets.views.markup import Markup, note
from heatiso_widgets.wording import counted

BUDGET = 5_000_000_000


class DiagnosePanel(Panel):
    """The diagnosis of the selected class, with its evidence and a button for its remedy.

    Attributes:
        diagnosis: What `hi.diagnose` gave for the class on show.
        slide: Moves each vertex along the automorphism, from its own place at 0 to its image at 1.
        budget: The work allowed for one rung of the ladder.

    >>> panel = DiagnosePanel(next(hi.refine(*hi.gallery.pair("chang"))), vertex=0, graph=1)
    >>> panel.wait() and print(panel.diagnosis.kind)
    several_orbits
    >>> panel.close()
    """

    title = "Diagnose"
    diagnosis: hi.Diagnosis | None = None
    budget = BUDGET

    def build(self) -> Sequence[Widget]:
        def sheet() -> Markup:
            return Markup(on_click=lambda key: self.attempt(self._click, key))

        self.chooser, self.verdict, self.advice, self.applied = (
            sheet(),
            Markup(),
            Markup(),
            Markup(),
        )
        self.apply = button("Apply remedy", lambda: self.attempt(self.apply_remedy), primary=True)
        self.harder = button("Try harder", self._try_harder, "Allow ten times the work for a rung")
        self.remedy = box("remedy", self.apply, self.advice)
        self.title_of_picture, self.details, self.title_of_witness = sheet(), sheet(), sheet()
        self.picture, self.witness, self.testimony = Overlay(self), Overlay(self), Markup()
        self.slide = FloatSlider(0, max=1, step=0.04)
        self.slide.observe(self.refresh, "value")
        evidence = stack(
            self.title_of_picture, self.details, self.harder, self.title_of_witness, self.testimony
        )
        self._found, self._view = Memo(), "orbits"
        self._branch: object = None
        return [self.chooser, self.applied, self.verdict, self.remedy, evidence]

    def draw(self, step: hi.Step, selection: Selection) -> None:
        if (focus := selection.focus(step)) is None:
            raise NothingToShow("The graphs have no vertices, so there is no class to diagnose.")
        side, vertex = focus
        key = (step, focus, self.budget)
        found = self._found.get(key, lambda: self._diagnose(step, *focus))
        self.diagnosis = found
        self.chooser.value = markup.chooser_html(step, step.class_of(vertex, side), side)
        is_early = found.kind is hi.DiagnosisKind.PENDING
        self.verdict.value = markup.verdict_html(found)
        self.applied.value = self._applied(step)
        is_proved = step.result is not None and step.result.verdict != hi.Verdict.UNDECIDED
        set_visible(self.remedy, bool(found.remedy and (found.rounding or not is_proved)))
        if found.remedy:
            self.advice.value = f"<p>{html_text(found.remedy.description)}</p>"
        untried = any(rung.groups is None for rung in found.ladder)
        explained = any(len(rung.groups or ()) == len(found.orbits) for rung in found.ladder)
        set_visible(self.harder, untried and not explained and not is_early)
        witness = None if is_early else found.witness
        self.testimony.value = f"<p>{html_text(witness.text)}</p>" if witness else ""
        self.title_of_picture.value = self.title_of_witness.value = self.details.value = ""
        if is_early:
            holder = step.cliques[-1].vertices[side]
            paint = Paint(marked=[holder], note="Ringed: the vertex with the new clique.")
            self.picture.paint(side, paint)
        elif found.rounding:
            self._draw_rounding(step, found.rounding)
        elif found.ladder:
            self._draw_ladder(step, found, vertex)
        else:
            self._draw_orbit(step, found, vertex)

    def apply_remedy(self) -> None:
        """Go on from the diagnosed step as a new branch, as far as the remedy's effect."""
        remedy = self.diagnosis.remedy if self.diagnosis else None
        with self.session.lock:
            step = self.session.step
            if remedy is None or step is None or remedy.step != step:
                raise hi.HeatisoError("There is no remedy for the step on show.")
            self.session.branch(select=remedy.select, pair=remedy.pair, config=remedy.config)
            self._branch = self.session.run
            self.session.next_round()

    def _diagnose(self, step: hi.Step, side: int, vertex: Hashable) -> hi.Diagnosis:
        self.diagnosis, self._view = None, "orbits"
        self.slide.value = 0
        return hi.diagnose(step, vertex, side, probe_budget=self.budget, progress=self.progress)

    def _applied(self, step: hi.Step) -> str:
        run = self.session.run
        if run is not self._branch or self.session.position < run.inherited:
            return ""
        now = f" {step.explanation}" if self._owns_session else ""
        return note(f"The remedy was applied as a branch, and the first run is intact.{now}")

    def _draw_orbit(self, step: hi.Step, found: hi.Diagnosis, vertex: Hashable) -> None:
        self.picture.paint(found.graph, automorphism_paint(step, found, vertex, self.slide.value))
        if found.automorphism is None:
            self.title_of_picture.value = heading(f"{short(vertex)} in {SIDES[found.graph]}")
            stuck = counted(sum(group.is_stuck for group in step.classes), "class")
            self.details.value = note(f"Stuck at this step: {stuck}.")
            return
        title = f"A symmetry of {SIDES[found.graph]}"
        image = short(found.automorphism[vertex])
        self.title_of_picture.value = heading(title, f"It sends {short(vertex)} to {image}.")
        cycles = markup.cycles_html(step, found.automorphism, vertex)
        self.details.value = cycles + markup.members_html(found, vertex)

    def _draw_ladder(self, step: hi.Step, found: hi.Diagnosis, vertex: Hashable) -> None:
        view, side = self._view, found.graph
        rung = {f"rung {number}": rung for number, rung in enumerate(found.ladder)}.get(view)
        if rung and rung.groups:
            paint = groups_paint(step, side, rung.groups, [vertex], f"groups by {rung.name}")
        elif view == "arrows":
            paint = automorphism_paint(step, found, vertex, self.slide.value)
        else:
            paint = groups_paint(step, side, found.orbits, [vertex])
        self.picture.paint(side, paint)
        offered = {"orbits": "orbits"}
        offered |= {"arrows": "automorphism"} if found.automorphism else {}
        offered |= {"witness": "witness"} if found.witness else {}
        choices = "".join(choice(key, words, key == view) for key, words in offered.items())
        self.title_of_picture.value = f'<div class="heatiso-choices">Show {choices}</div>'
        self.details.value = markup.ladder_html(found, view, step.class_of(vertex, side).number)
        if found.witness:
            self.title_of_witness.value = markup.witness_html(found.witness)
            self.witness.paint(side, witness_paint(found.witness), view == "witness")

    def _draw_rounding(self, step: hi.Step, rounding: hi.Rounding) -> None:
        self.details.value = markup.rounding_html(rounding)
        ends = list(zip(rounding.graphs, rounding.vertices, strict=True))
        layers = self.picture, self.witness
        for side, layer in zip(dict.fromkeys(rounding.graphs), layers, strict=False):
            vertices = [vertex for graph, vertex in ends if graph == side]
            classes = dict.fromkeys(step.class_of(vertex, side) for vertex in vertices)
            names = " and ".join(f"class {group.name}" for group in classes)
            words = f"Ringed: {' and '.join(map(short, vertices))}, in {names}."
            members = [vertex for group in classes for vertex in group.members[side]]
            layer.paint(side, Paint(marked=vertices, lit=members, note=words))

    def _click(self, key: str) -> None:
        what, _, which = key.partition(" ")
        step = self.session.step
        if what not in ("class", "graph", "member"):
            self._view = key
            self.refresh()
        elif focus := self.session.selection.focus(step):
            group, side = step.class_of(focus[1], focus[0]), focus[0]
            if what == "class":
                group = next((each for each in step.classes if each.name == which), group)
            side = int(which) if what == "graph" else side
            side = side if group.members[side] else 1 - side
            self.session.select(group.members[side][int(which) if what == "member" else 0], side)

    def _try_harder(self) -> None:
        self.budget *= 10
        self.refresh()
