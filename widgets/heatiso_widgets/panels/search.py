"""Which guesses were made, which failed, and which were skipped by symmetry?"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ipywidgets import Widget

import heatiso_nb as hi
from heatiso_widgets.figures.search import FATES, guess_text, search_spec
from heatiso_widgets.panels.base import NothingToShow, Panel
from heatiso_widgets.state.selection import Selection
from heatiso_widgets.theme import html_text
from heatiso_widgets.views.markup import Markup, badge, note, table
from heatiso_widgets.views.plot import Plot

_MOST_GUESSES = 200


class SearchPanel(Panel):
    """The guesses in all steps computed so far. A click jumps to the step that made one.

    >>> panel = SearchPanel(hi.refine(*hi.gallery.pair("two-cycles")))
    >>> panel.wait() and "2 held" in panel.summary.value
    True
    >>> panel.close()
    """

    title = "Search"
    follows_selection = False

    def build(self) -> Sequence[Widget]:
        self.summary, self.tree = Markup(), Plot(self._click_point)
        self.table = Markup(on_click=self._jump)
        self.session.observe(self.refresh, "run")
        return [self.summary, self.tree, self.table]

    def draw(self, step: hi.Step, selection: Selection) -> None:
        steps = self.session.run.steps or [step]
        guesses, start = steps[-1].search_tree, steps[0].index
        if not guesses:
            raise NothingToShow(
                "No guess has been made. One is needed when probing leaves a class with no "
                "forced pair, and then it appears here with its fate."
            )
        made = sum(guess.step_index <= step.index for guess in guesses)
        first = max(0, min(made - _MOST_GUESSES // 2, len(guesses) - _MOST_GUESSES))
        shown = guesses[first : first + _MOST_GUESSES]
        tally: Counter[str] = Counter()
        for guess in guesses:
            tally[guess.fate] += len(guess.partners)
        fates = "; ".join(
            f"{tally[fate]:,} {look.words}" for fate, look in FATES.items() if tally[fate]
        )
        part = f" The {len(shown)} nearest to this step are shown." * (len(shown) < len(guesses))
        self.summary.value = note(f"Pairings so far: {fates}.{part} Click one to jump there.")
        self.tree.show(search_spec(guesses, start, range(first, first + len(shown)), made - 1))
        least = min(guess.depth for guess in shown)
        self.table.value = table(
            ("step", "G ↔ H", "fate"),
            [_row(guess, least, start) for guess in shown],
            [guess.step_index - start for guess in shown],
            guesses[made - 1].step_index - start if made else None,
        )

    def close(self) -> None:
        if getattr(self, "comm", None) is not None:
            self.session.forget(self.refresh, ["run"])
        super().close()

    def _click_point(self, point: dict[str, Any]) -> None:
        if point["customdata"] is not None:
            self._jump(point["customdata"])

    def _jump(self, position: int | str) -> None:
        self.attempt(self.session.go_to, int(position))


def _row(guess: hi.SearchNode, least: int, start: int) -> list[str]:
    look, indent = FATES[guess.fate], 12 * min(guess.depth - least, 10)
    yours = f" {badge('your choice', 'info')}" if guess.by_user else ""
    label = f'<div style="padding-left:{indent}px">{html_text(guess_text(guess))}{yours}</div>'
    return [
        f"{guess.step_index - start + 1:,}" if guess.step_index >= start else "earlier",
        label,
        badge(look.words, look.tone),
    ]
