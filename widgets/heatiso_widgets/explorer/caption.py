"""The sentence that says what happened, and the lines for progress and errors."""

from __future__ import annotations

import heatiso_nb as hi
from heatiso_widgets.explorer.part import Part
from heatiso_widgets.state.session import Session
from heatiso_widgets.theme import html_text
from heatiso_widgets.views.markup import Markup, note
from heatiso_widgets.wording import progress_text, step_tone


class Caption(Part):
    watches = ("step", "progress", "error", "activity")

    def __init__(self, session: Session) -> None:
        super().__init__(session, "stack")
        self.markup = Markup()
        self.children = (self.markup,)
        self.refresh()

    def update(self) -> None:
        step, report = self.session.step, self.session.progress
        tone, meter = "", ""
        if step is None:
            text = "Preparing the first step." if self.session.activity else "No step yet."
        else:
            text = step.explanation
            tone = step_tone(step)
        if step is None and report is not None and report.compiling:
            text, report = progress_text(report), hi.Progress("Compiling", 0, 0)
        if report is not None:
            done = f' value="{report.done}" max="{report.total}"' if report.total else ""
            meter = f"<progress{done}></progress>{html_text(progress_text(report))}"
            meter = f'<p class="heatiso-meter">{meter}</p>'
        self.markup.value = (
            f'<div class="heatiso-story" data-tone="{tone}">'
            f'<p class="heatiso-caption">{html_text(text)}</p>{meter}</div>'
            f"{note(self.session.error, 'error')}"
        )
