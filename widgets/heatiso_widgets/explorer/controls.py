"""The buttons, the timeline and the caption: what they show, and what they do."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import heatiso_nb as hi
from heatiso_widgets.explorer.sidebar import Sidebar
from heatiso_widgets.figures.labels import label_title
from heatiso_widgets.listing import step_story
from heatiso_widgets.stage.stage import VIEWS, Stage
from heatiso_widgets.stage.steering import branch_choices
from heatiso_widgets.theme import short
from heatiso_widgets.wording import progress_text

_MOST_STEPS_WITH_TICKS = 250
_SECONDS_FOR_AN_EDIT = 0.5
_WATCHED = ["step", "run", "runs", "activity", "progress", "error", "arrangements"]


class Controls:
    """Adds the explorer's own actions to those of a stage, and keeps its `controls` up to date."""

    def __init__(self, stage: Stage) -> None:
        self.stage, self.session = stage, stage.session
        self.sidebar = Sidebar(stage, self.refresh, lambda: self.edit(True, afresh=True))
        session, editor = self.session, stage.editor
        stage.actions |= {
            "go": lambda position: session.go_to(position),
            "back": lambda: session.go_to(session.position - 1),
            "step": session.forward,
            "round": session.next_round,
            "run": lambda: session.play(session.pace),
            "end": session.finish,
            "stop": self.stop,
            "pyvis": self._use_pyvis,
            "switch": lambda number: session.switch(session.runs[number]),
            "steer": self._steer,
            "view": lambda view: self.show(view),
            "open": lambda name: self.sidebar.open(name),
            "edit": lambda on: self.edit(on),
            "draw": self._draw,
            "undo": lambda: self._draw("undo"),
            "redo": lambda: self._draw("redo"),
        }
        self._edits: dict[str, Any] = {
            name: getattr(editor, name)
            for name in (
                *("add_vertex", "remove_vertex", "add_edge", "remove_edge"),
                *("clear", "copy_g_to_h", "set_directed", "undo", "redo"),
            )
        }
        session.observe(self._leave_editing, ["step", "openings"])
        session.observe(self.refresh, _WATCHED)
        self.refresh()

    def stop(self) -> None:
        self.session.stop()
        self.session.stops += 1

    def show(self, view: str) -> None:
        """Heat and the difference take the place of the open panel."""
        if view not in VIEWS:
            raise hi.HeatisoError(f"There is no view {view!r}. Try {', '.join(VIEWS)}.")
        with self.session.lock:
            if view != "classes":
                self.stage.editing = False
                self.sidebar.open("")
            if view == "difference":
                self.session.finish()
            self.stage.show(view)
            self.refresh()

    def edit(self, on: bool, afresh: bool = False) -> None:
        with self.session.lock:
            if on and (afresh or not self.session.runs):
                self.session.start_drawing()
            elif on:
                self.session.settle()
            self.stage.change(editing=on)
            if on:
                self.sidebar.open("")
                self.stage.change(view="classes", uses_pyvis=False)
            self.refresh()

    def refresh(self, *_: object) -> None:
        with self.session.lock:
            session, run = self.session, self.session.run
            steps = run.steps[:]
            ticked = steps if len(steps) <= _MOST_STEPS_WITH_TICKS else []
            self.stage.widget.controls = {
                "position": session.position,
                "count": len(steps),
                "ticks": [k for k in range(1, len(ticked)) if steps[k].round != steps[k - 1].round],
                "finished": run.finished,
                "activity": session.activity,
                "error": short(session.error, None),
                "branches": [short(each.name, None) for each in session.runs],
                "branch": session.runs.index(run) if run in session.runs else 0,
                "tabs": list(self.sidebar.kinds),
                "open": self.sidebar.opened,
                "editing": self._editing() if self.stage.editing else None,
                **self._story(steps[-1] if steps else None),
            }

    def _story(self, last: hi.Step | None) -> dict[str, Any]:
        """While graphs are edited, their verdict is told without stepping to it."""
        step, report = self.session.step, self.session.progress
        story: dict[str, Any] = {"caption": "Preparing the first step." * bool(self.session.runs)}
        if report is not None:
            story["progress"] = [progress_text(report), report.done, report.total]
        if step is None:
            return story
        story |= step_story(step)
        if self.stage.editing and not any(map(len, step.graphs)):
            text = "Click in G or H to add a vertex. Click two vertices to join them."
            return story | {"caption": text, "tone": "", "verdict": "", "line": 0}
        if self.stage.editing and last is not None and last.result and step.result is None:
            ending = step_story(last) | {"line": 0, "standing": story["standing"]}
            if last.result.mapping:
                ending["caption"] = f"Isomorphic. {story['caption']}"
            return story | ending
        return story

    def _editing(self) -> dict[str, Any]:
        editor, pair = self.stage.editor, self.session.pair
        labels = (pair.node_label, pair.edge_label)
        return {
            "canUndo": editor.can_undo,
            "canRedo": editor.can_redo,
            "labels": [None if each is None else short(label_title(each), 12) for each in labels],
        }

    def _leave_editing(self, change: Any) -> None:
        """Editing ends when other graphs are opened, or the user steps past the first classes."""
        passed = self.session.history[:-1]
        if change.name == "openings" or any(step.round for step in passed[:2]):
            self.stage.editing = False

    def _use_pyvis(self, on: bool) -> None:
        """The pyvis view shows the classes, and nothing else."""
        if on:
            self.stage.editing = False
            self.stage.show("classes")
            if self.stage.painting:
                self.sidebar.open("")
        self.stage.change(uses_pyvis=on)
        self.refresh()

    def _steer(self, choice: str) -> None:
        choices = branch_choices(self.session.current(), self.session.selection)
        if choice in choices:
            self.session.branch(**{choice: choices[choice]})

    def _draw(self, edit: str, vertices: Any = (), place: Any = None, **fields: Any) -> None:
        """An edit names each vertex by row and name, since an earlier edit may have moved rows."""
        side = fields.pop("side", None)
        arguments: list[Any] = [] if side is None else [side]
        arguments += [self._vertex(side, row, name) for row, name in vertices]
        if None not in arguments:
            self._edits[edit](*arguments, *([tuple(place)] if place else []), **fields)
            self.session.wait_for_step(_SECONDS_FOR_AN_EDIT)
        self.refresh()

    def _vertex(self, side: int, row: int, name: str) -> Hashable:
        vertices = list(self.session.pair.graphs[side])
        return next((v for v in (*vertices[row : row + 1], *vertices) if str(v) == name), None)
