"""Which classes exist, and from which class did each split?"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

from ipywidgets import Widget

import heatiso_nb as hi
from heatiso_widgets.figures.lineage import ancestry, lineage_spec
from heatiso_widgets.names import brief_names
from heatiso_widgets.panels.base import NothingToShow, Panel
from heatiso_widgets.state.selection import Selection
from heatiso_widgets.theme import class_chip, html_text
from heatiso_widgets.views.markup import Markup, badge, note, table
from heatiso_widgets.views.plot import Plot
from heatiso_widgets.wording import class_state, counted, some

_MOST_ROWS, _MOST_NAMES = 60, 12
_TONES = {"sizes differ": "bad", "stuck": "warn", "true twins": "info", "false twins": "info"}


class ClassesPanel(Panel):
    """The classes of a step as a table, and their lineage. A click selects a class.

    >>> panel = ClassesPanel(hi.refine(*hi.gallery.pair("twins")))
    >>> panel.wait() and "true twins" in panel.table.value
    True
    >>> panel.close()
    """

    title = "Classes"

    def build(self) -> Sequence[Widget]:
        self.summary, self.lineage = Markup(), Plot(self._click_block)
        self.table = Markup(on_click=lambda name: self.attempt(self.session.select_class, name))
        return [self.summary, self.table, self.lineage]

    def draw(self, step: hi.Step, selection: Selection) -> None:
        if not step.classes:
            raise NothingToShow("Both graphs are empty. Any vertex would make a class.")
        chain, chosen = ancestry(self.session.history or [step]), selection.class_at(step)
        self.summary.value, self.table.value = classes_html(step, chain, chosen)
        self.lineage.show(lineage_spec(chain, chosen.name if chosen else None))

    def _click_block(self, point: dict[str, Any]) -> None:
        if point["customdata"]:
            self.attempt(self.session.select_class, point["customdata"])


def classes_html(
    step: hi.Step, chain: Sequence[hi.Step], chosen: hi.VertexClass | None = None
) -> tuple[str, str]:
    """A sentence and a table. `chain` is the `ancestry` of the step."""
    origins = {
        group.name: group.parent
        for earlier in (*chain, step)
        for group in earlier.classes
        if group.parent not in (None, group.name)
    }
    order = [*_TONES, "resolved"]
    ranked = sorted(step.classes, key=lambda group: (order.index(class_state(group)), -group.size))
    shown = ranked[:_MOST_ROWS]
    for wanted in (step.selected, chosen):
        if wanted is not None and wanted not in shown:
            shown.insert(0, wanted)
    # Names are cut all together, so that they differ from row to row.
    listed = [v for group in shown for members in group.members for v in members[:_MOST_NAMES]]
    brief = dict(zip(listed, brief_names(listed, 16), strict=True))
    rows = [_row(group, origins.get(group.name), brief) for group in shown]
    headings = ("class", "size", "state", "from", "in G", "in H")
    listing = table(headings, rows, [group.name for group in shown], chosen and chosen.name)
    return note(_summary(step, len(shown))), listing


def _row(group: hi.VertexClass, origin: str | None, brief: dict[Hashable, str]) -> list[str]:
    in_g, in_h = map(len, group.members)
    state = class_state(group)
    return [
        class_chip(group.name, group.number),
        f"{in_g:,}" if in_g == in_h else f"{in_g:,}&nbsp;≠&nbsp;{in_h:,}",
        badge(state, _TONES.get(state, "plain")),
        origin or "–",
        *(_members(members, brief) for members in group.members),
    ]


def _members(members: Sequence[Hashable], brief: dict[Hashable, str]) -> str:
    text = html_text(some([brief.get(vertex) for vertex in members], _MOST_NAMES))
    longer = html_text(some(members, 40))
    return f'<div class="heatiso-members" title="{longer}">{text or "–"}</div>'


def _summary(step: hi.Step, shown: int) -> str:
    states = Counter(map(class_state, step.classes))
    tally = {
        "of different sizes in G and H": states["sizes differ"],
        "stuck": states["stuck"],
        "of twins": states["true twins"] + states["false twins"],
        "resolved to one vertex in each graph": states["resolved"],
    }
    parts = ", ".join(f"{count:,} {words}" for words, count in tally.items() if count)
    rest = f" The table lists {shown}." if shown < len(step.classes) else ""
    return f"{counted(len(step.classes), 'class')}: {parts}.{rest}"
