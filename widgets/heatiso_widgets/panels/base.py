"""What all panels have in common."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from time import monotonic
from typing import Any, ClassVar

from ipywidgets import Box, Widget

import heatiso_nb as hi
from heatiso_widgets import relay
from heatiso_widgets.figures.graph import check_paint
from heatiso_widgets.figures.paint import Paint
from heatiso_widgets.stage import notebook
from heatiso_widgets.stage.stage import Painting, Stage
from heatiso_widgets.stage.still import display_with_still
from heatiso_widgets.state.selection import Selection
from heatiso_widgets.state.session import Session
from heatiso_widgets.state.worker import Job, Worker
from heatiso_widgets.views.closing import close_parts
from heatiso_widgets.views.controls import box, button, row, set_visible, stack
from heatiso_widgets.views.markup import Markup, note
from heatiso_widgets.wording import error_text, progress_text

# A cell waits this long for the first drawing. After that, it appears when it is ready.
FIRST_DRAWING_SECONDS = 3.0
_SECONDS_BETWEEN_REPORTS = 0.25
_SECONDS_OF_GRACE = 0.5
_WATCHED = ["step", "selection", "stops", "arrangements"]


class NothingToShow(Exception):
    """Raised by `draw`, with a sentence that says what would fill the panel."""


class Panel(Box):
    """A view of one step. It computes only while it is open, and off the main thread.

    A subclass has a `title`, makes its widgets in `build`, and fills them in `draw`, where it may
    also `paint` on the graphs. In an explorer those are the explorer's. Alone, it brings its own.

    Args:
        source: A step; or the steps of a run, of which the last is shown; or an explorer, whose
            step and selection the panel then follows.
        vertex, graph: A vertex of G (`graph=0`) or H (`graph=1`) to select.

    Attributes:
        error: Why the last drawing or action failed, or "".
    """

    title: ClassVar[str]
    follows_selection: ClassVar[bool] = True
    _drawn_step: Any = None

    def __init__(
        self, source: hi.Step | Iterable[hi.Step] | Any, vertex: Hashable = None, graph: int = 0
    ) -> None:
        shared: Any = getattr(source, "session", source)
        self._owns_session = not isinstance(shared, Session)
        self.session: Session = Session() if self._owns_session else shared
        if self._owns_session:
            self.session.replay(source, -1)
            self.session.wait()
        if vertex is not None:
            self.session.select(vertex, graph)
        self.error, self.is_open, self._stale = "", False, True
        self._worker, self._job, self._reported = Worker(self._fail), Job(print), 0.0
        self._began, self._stop_asked = 0.0, False
        self._message, self._body = Markup(), stack()
        self._stop = button("Cancel", self.stop, "End this computation")
        self._retry = button("Compute", self.refresh)
        self._status = row(self._message, self._stop, self._retry).add_class("heatiso-status")
        self._paints: dict[int, Paint] = {}
        self._painting: Painting | None = None
        self._built: set[str] = set()
        self._stages: list[Stage] = []
        self._content = stack(self._status, self._body)
        super().__init__([self._content], _dom_classes=["heatiso", "heatiso-panel"])
        relay.adopt(self)
        self._say("")
        self.session.observe(self._follow, _WATCHED)
        self._own_stage: Stage | None = None
        self._frame: Box | None = None
        if not isinstance(source, Session):
            notebook.track(self, self.session if self._owns_session else None)
            self._add_stage(self, self._content.add_class("heatiso-side"))
            self.wait(FIRST_DRAWING_SECONDS)

    def build(self) -> Sequence[Widget]:
        """Make the panel's widgets. Called once, when it is first opened."""
        return []

    def draw(self, step: hi.Step, selection: Selection) -> None:
        """Fill the widgets. Long work passes `self.progress` on, so that it can be ended."""
        raise NotImplementedError

    def paint(
        self,
        graph: int = 0,
        *,
        marked: Sequence[Hashable] = (),
        parts: Sequence[Collection[Hashable]] | None = None,
        values: Mapping[Hashable, float] | None = None,
        value_title: str = "",
        note: str = "",
    ) -> None:
        """Paint on G (`graph=0`) or H (`graph=1`). Call it in `draw`.

        Args:
            marked: Vertices to ring and name.
            parts: Sets of vertices to colour in place of the classes. Other vertices turn grey.
            values: A number for each vertex, to colour by in place of the classes.
            value_title: The title of their scale.
            note: A sentence to write under the graph.
        """
        paint = Paint(
            marked=list(marked),
            parts=None if parts is None else [list(part) for part in parts],
            values=values,
            value_title=value_title,
            note=note,
        )
        check_paint(self._drawn_step, graph, paint)
        self._paints[graph] = paint

    def _set_stage(self, stage: Stage, is_on: bool) -> None:
        """Begin or cease to paint on a stage."""
        if is_on != (stage in self._stages):
            (self._stages.append if is_on else self._stages.remove)(stage)
            stage.actions["time"] = self._take_time
            stage.change(painting=self._painting if is_on and not self._stale else None)

    def progress(self, report: hi.Progress) -> None:
        """Show how far `draw` has come, and end it if it is stopped or out of date."""
        if self._stop_asked:
            self._stop_if_slow()
        self._job.check()
        if monotonic() - self._reported > _SECONDS_BETWEEN_REPORTS:
            self._reported = monotonic()
            self._say(note(progress_text(report), "busy"), self._stop)
            if self._painting and self._painting[0] is not self._drawn_step:
                self._publish(None)

    def refresh(self, *_: object) -> None:
        """Draw again: now if the panel is open, and otherwise when it next is."""
        self._stale, self._stop_asked = True, False
        if self.is_open:
            self._began = monotonic()
            self._worker.start(self._work)

    def attempt(self, action: Callable[..., object], *arguments: Any, **options: Any) -> None:
        """Call an action for a button or a click. An error shows in the panel."""
        try:
            action(*arguments, **options)
        except Exception as error:
            self.error = error_text(error)
            self._say(note(self.error, "error"))

    def set_open(self, is_open: bool) -> None:
        with self.session.lock:
            was_open, self.is_open = self.is_open, is_open
            if not is_open:
                self._worker.cancel()
                return
            if not self._body.children:
                set_visible(self._body, False)
                try:
                    before = set(vars(self))
                    self._body.children = tuple(self.build())
                    self._built = set(vars(self)) - before
                    for widget in self._widgets():
                        relay.adopt(widget)
                except Exception as error:
                    self.is_open = False
                    self._fail(error)
            if self._stale and not (was_open and self._worker.busy):
                self.refresh()

    def stop(self) -> None:
        """End the drawing in hand."""
        if self._worker.busy and self._stale and self.is_open:
            self._worker.cancel()
            self._publish(None)
            self._say(note("Stopped before this panel was drawn.", "empty"), self._retry)
            set_visible(self._body.remove_class("heatiso-stale"), False)

    def wait(self, timeout: float | None = None) -> bool:
        """Block until the panel is drawn. False if the time ran out first."""
        return self._worker.wait(timeout)

    def close(self) -> None:
        """Release the panel's widgets and threads."""
        if getattr(self, "comm", None) is None:
            return
        self.is_open = False
        notebook.forget(self)
        if self._owns_session:
            self.session.close()
        self.session.forget(self._follow, _WATCHED)
        self._worker.close()
        if self._own_stage is not None:
            self._own_stage.close()
        super().close()
        close_parts(self)
        for widget in self._widgets():
            widget.close()
            close_parts(widget)

    def _ipython_display_(self) -> None:
        """One of an explorer's panels gets a stage of its own here, and then stays open."""
        if self._own_stage is None:
            self._add_stage(box("frame").add_class("heatiso"), box("side", self._content))
        elif self._frame is self:
            notebook.track(self)
        assert self._own_stage is not None
        display_with_still(self._frame, self._own_stage)

    def _add_stage(self, frame: Box, side: Box) -> None:
        self._frame, self._own_stage = frame, Stage(self.session)
        frame.children = (self._own_stage.widget, side)
        frame.add_class("heatiso-frame").add_class("heatiso-panel")
        self._set_stage(self._own_stage, True)
        self.set_open(True)

    def __repr__(self) -> str:
        return f"<{self.title} panel>"

    def _widgets(self) -> list[Widget]:
        """Those that `build` has made. Some, such as the time slider, are not on show."""
        values = (vars(self).get(name) for name in self._built)
        each = (one for v in values for one in (v if isinstance(v, list | tuple) else [v]))
        frames = [] if self._frame in (None, self) else [self._frame]
        return [self._body, *frames, *(one for one in each if isinstance(one, Widget))]

    def _take_time(self, t: float) -> None:
        """The user has moved the stage's time slider, under heat that this panel painted."""

    def _publish(self, painting: Painting | None) -> None:
        with self.session.lock:
            if painting is not self._painting:
                self._painting = painting
                for stage in self._stages:
                    stage.change(painting=painting)

    def _follow(self, change: Any) -> None:
        if change.name == "stops":
            self._stop_if_slow()
        elif change.name != "selection" or self.follows_selection:
            self.refresh()

    def _stop_if_slow(self) -> None:
        """Stop spares a drawing that is young, or so short that it reports no progress."""
        self._stop_asked = True
        if self._reported - self._began > _SECONDS_OF_GRACE:
            self.stop()

    def _work(self, job: Job) -> None:
        self._job = job
        self._began = self._reported = monotonic()
        self._body.add_class("heatiso-stale")
        with self.session.lock:
            step, selection = self.session.step, self.session.selection
        message, self._drawn_step, self._paints = "", step, {}
        try:
            if step is None:
                raise NothingToShow("This panel fills once there is a step to show.")
            self.draw(step, selection)
        except NothingToShow as reason:
            message = note(str(reason), "empty")
        with self.session.lock:
            job.check()
            self.error, self._stale = "", False
            is_painted = self._paints and not message
            self._publish((self._drawn_step, self._paints) if is_painted else None)
            self._say(message)
            self._body.remove_class("heatiso-stale")
            set_visible(self._body, not message)

    def _fail(self, error: Exception) -> None:
        """The controls stay, since another setting of them may well work."""
        self.error = error_text(error)
        self._publish(None)
        self._say(note(self.error, "error"))
        set_visible(self._body.remove_class("heatiso-stale"), True)

    def _say(self, message: str, offer: Widget | None = None) -> None:
        self._message.value = message
        set_visible(self._status, bool(message))
        for control in (self._stop, self._retry):
            set_visible(control, control is offer)
