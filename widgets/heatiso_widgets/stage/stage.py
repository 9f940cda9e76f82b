"""What the stage shows: the step's classes, heat, the difference, or the open panel's paint."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any

import heatiso_nb as hi
from heatiso_widgets import relay
from heatiso_widgets.figures.labels import label_title
from heatiso_widgets.figures.layouts import layout_of
from heatiso_widgets.figures.network import network_data, network_page
from heatiso_widgets.figures.paint import Paint
from heatiso_widgets.figures.pictures import graph_data, picture_data
from heatiso_widgets.figures.step_paints import step_paints
from heatiso_widgets.stage.background import Background
from heatiso_widgets.stage.steering import branch_choices, selection_html
from heatiso_widgets.stage.widget import StageWidget
from heatiso_widgets.state.editor import Editor
from heatiso_widgets.state.memo import Memo
from heatiso_widgets.state.pair import attribute_names
from heatiso_widgets.state.session import Session
from heatiso_widgets.theme import short
from heatiso_widgets.wording import error_text

VIEWS = ("classes", "heat", "difference")
# What a panel has painted: the step, and a paint for each graph that it has something to say of.
Painting = tuple[hi.Step, dict[int, Paint]]
_WATCHED = ["step", "selection", "arrangements", "stops"]


class Stage:
    """Follows a session, and keeps its `widget` up to date.

    Attributes:
        view: One of `VIEWS`.
        editing: Whether clicks on the graphs edit them.
        painting: What the open panel has painted. It stays until the panel replaces it.
        on_new_graphs: What to call when other graphs come on show.
        actions: What to call for each kind of message from the browser, with its other fields.
    """

    def __init__(self, session: Session) -> None:
        self.session, self.editor = session, Editor(session)
        self.view, self.uses_pyvis, self.editing = "classes", False, False
        self.painting: Painting | None = None
        self.actions: dict[str, Callable[..., object]] = {
            "click": self._click,
            "select": lambda side, row: session.select(self.vertex(side, row), side),
            "clear": lambda: session.select(None),
            "label": self._choose_label,
            "move": self._move,
            "reach": lambda: self._background.start_reach(session.current()),
        }
        self.on_new_graphs: list[Callable[[], object]] = []
        self.widget = StageWidget(self.receive)
        relay.adopt(self.widget)
        self._background = Background(session, self.refresh)
        self._label: Any = None
        self._labels: list[Any] = []
        self._sources: dict[int, Hashable] = {}
        self._pair: object = None
        self._graphs, self._paints = [Memo(), Memo()], Memo()
        session.observe(self.refresh, _WATCHED)
        self.refresh()

    def change(self, **values: Any) -> None:
        """Set attributes, and show the outcome."""
        with self.session.lock:
            vars(self).update(values)
            self.refresh()

    def show(self, view: str) -> None:
        self._background.try_again()
        self.change(view=view)

    def receive(self, message: dict[str, Any]) -> None:
        """Jupyter hides an exception in a callback, so it is shown in the explorer instead."""
        relay.flush()
        fields = dict(message)
        try:
            self.session.error = ""
            self.actions[fields.pop("do")](**fields)
        except Exception as error:
            self.session.error = error_text(error)

    def vertex(self, side: int, row: int) -> Hashable:
        return layout_of(self.session.current().graphs[side]).vertices[row]

    def wait(self, timeout: float | None = None) -> bool:
        return self._background.wait(timeout)

    def close(self) -> None:
        self.session.forget(self.refresh, _WATCHED)
        self._background.close()

    def refresh(self, *_: object) -> None:
        with self.session.lock, self.widget.hold_sync():
            if (step := self.session.step) is None:
                return
            self._follow(step)
            widget, pair = self.widget, self.session.pair
            widget.graphs = [
                memo.get(
                    (layout_of(step.graphs[side]), self._label),
                    lambda side=side: graph_data(step, side, self._label, pair.graphs[side]),
                )
                for side, memo in enumerate(self._graphs)
            ]
            painted, paints = self._choose_paints(step)
            widget.pictures = [picture_data(painted, side, paints[side]) for side in (0, 1)]
            widget.listing = self._background.listing(step) if self.view == "difference" else None
            is_plain = self.view == "classes" and not (self.painting and self.painting[1])
            has_slider = is_plain and not self.editing
            widget.reach = self._background.reach(step) if has_slider else None
            self._show_pyvis(step, paints, self.uses_pyvis and is_plain)
            widget.status = self._status(step)

    def _follow(self, step: hi.Step) -> None:
        """Drop the choices that no longer apply, and heat the selected vertices."""
        pair = self.session.pair
        if pair is not self._pair:
            kept, self._pair, self._sources = pair.is_drawn, pair, {}
            names = attribute_names(pair.graphs)[0]
            several = [] if step.node_label in (None, *names) else [step.node_label]
            self._labels = [None, *several, *names]
            if not kept or self._label not in self._labels:
                self._label = step.node_label
            for follower in self.on_new_graphs:
                follower()
        if self.painting and self.painting[0].graphs != step.graphs:
            self.painting = None
        if self.view == "difference" and step.result is None and not self.session.activity:
            self.view = "classes"
        picks = self.session.selection.picks
        self._sources = self._sources | dict(picks) if picks else {}

    def _choose_paints(self, step: hi.Step) -> tuple[hi.Step, list[Paint]]:
        if self.view == "heat":
            return step, [Paint(), Paint()]
        if self.view == "difference" and (paints := self._background.difference_paints(step)):
            return step, [self._with_selection(step, side, paints[side], False) for side in (0, 1)]
        if self.painting and self.painting[1]:
            step, own = self.painting
            return step, [own.get(side, Paint()) for side in (0, 1)]
        key = (id(step), step, *map(layout_of, step.graphs))
        paints = self._paints.get(key, lambda: step_paints(step))
        if probe := self.session.probe:
            paints = [Paint(probe=probe, note="Your probe."), Paint()]
        return step, [self._with_selection(step, side, paints[side], True) for side in (0, 1)]

    def _with_selection(self, step: hi.Step, side: int, paint: Paint, by_class: bool) -> Paint:
        selection = self.session.selection
        if (group := selection.class_at(step)) is None:
            return paint
        paint = replace(paint, marked=[*paint.marked, *selection.vertices_in(side)])
        if not by_class or (paint.parts is not None and selection.picks):
            return paint
        paint = paint if paint.parts is None else Paint()
        note = paint.note if paint.probe or paint.slide else f"Glowing: class {group.name}."
        return replace(paint, halo=group.members[side], lit=None, note=note)

    def _show_pyvis(self, step: hi.Step, paints: list[Paint], is_on: bool) -> None:
        widget = self.widget
        if not is_on:
            widget.scenes = None
            return
        widget.pages = widget.pages or [network_page(step, side) for side in (0, 1)]
        widget.scenes = [
            network_data(step, side, p.marked, p.halo, p.probe, widget.graphs[side]["texts"])
            for side, p in enumerate(paints)
        ]

    def _status(self, step: hi.Step) -> dict[str, Any]:
        selection = self.session.selection
        names = ["name", *(short(label_title(label)) for label in self._labels[1:])]
        return {
            "opening": self.session.openings,
            "view": self.view,
            "labels": names,
            "label": self._labels.index(self._label),
            "selection": selection_html(step, selection),
            "offers": [] if step.result else list(branch_choices(step, selection)),
            "sources": [self._source(step, side) for side in (0, 1)],
            "pyvis": self.widget.scenes is not None,
        }

    def _source(self, step: hi.Step, side: int) -> int | None:
        """The row of the vertex that the user picked, or else of the newest clique's, or None."""
        rows = layout_of(step.graphs[side]).rows
        if side in self._sources:
            return rows[self._sources[side]]
        return rows[step.cliques[-1].vertices[side]] if step.cliques else None

    def _click(self, side: int, row: int) -> None:
        """A second click on the selected vertex clears the selection."""
        vertex = self.vertex(side, row)
        again = self.session.selection.picks[-1:] == ((side, vertex),)
        self.session.select(None if again else vertex, side)

    def _choose_label(self, number: int) -> None:
        self.change(_label=self._labels[number])

    def _move(self, side: int, places: list[tuple[int, float, float]]) -> None:
        self.editor.move(side, {self.vertex(side, row): (x, y) for row, x, y in places})
