"""Long work, off the kernel's main thread."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from math import inf
from threading import Event, Lock, Thread, current_thread
from time import monotonic

from heatiso_widgets import relay

_SECONDS_BETWEEN_UPDATES = 0.05


class Cancelled(BaseException):
    """Ends work that is no longer wanted. It is no `Exception`, so nothing swallows it."""


class Job:
    """One piece of work. It calls `check` or `sleep` now and then, so that it can be ended."""

    def __init__(self, work: Callable[[Job], object]) -> None:
        self.work, self.cancelled = work, Event()

    def check(self) -> None:
        if self.cancelled.is_set():
            raise Cancelled

    def sleep(self, seconds: float) -> None:
        self.cancelled.wait(seconds)
        self.check()


class Worker:
    """Does one job at a time, and a new job cancels the one before. Idle, it has no thread."""

    def __init__(self, on_error: Callable[[Exception], object]) -> None:
        self._on_error = on_error
        self._lock, self._idle, self._closed = Lock(), Event(), False
        self._idle.set()
        self._latest: Job | None = None
        self._thread: Thread | None = None

    @property
    def busy(self) -> bool:
        return not self._idle.is_set()

    def start(self, work: Callable[[Job], object]) -> None:
        with self._lock:
            if self._closed:
                return
            self.cancel()
            self._latest = Job(work)
            if not self.busy:
                self._idle.clear()
                self._thread = Thread(target=self._serve, name="heatiso-worker", daemon=True)
                self._thread.start()

    def cancel(self) -> None:
        if self._latest is not None:
            self._latest.cancelled.set()

    def wait(self, timeout: float | None = None) -> bool:
        """Block until there is nothing left to do. False if the time ran out first."""
        return current_thread() is self._thread or wait_for(self._idle, timeout)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self.cancel()
        join(self._thread)

    def _serve(self) -> None:
        job = None
        while True:
            with self._lock:
                if self._latest is job or self._latest is None:
                    self._latest = None
                    self._idle.set()
                    return
                job = self._latest
            try:
                job.check()
                job.work(job)
            except Cancelled:
                continue
            except Exception as error:
                if not job.cancelled.is_set():
                    self._report(error)

    def _report(self, error: Exception) -> None:
        """If even that fails, the thread must live on, or whoever waits for it would hang."""
        try:
            self._on_error(error)
        except Exception:
            traceback.print_exc()


def wait_for(event: Event, timeout: float | None) -> bool:
    """As `event.wait`. The kernel's loop stands still meanwhile, so updates are sent from here."""
    end = inf if timeout is None else monotonic() + timeout
    while True:
        is_set = event.wait(max(0, min(_SECONDS_BETWEEN_UPDATES, end - monotonic())))
        relay.flush()
        if is_set or monotonic() >= end:
            return is_set


def join(thread: Thread | None) -> None:
    """Wait for a thread that was told to end. One that is deep in a library ends on its own."""
    if thread is not None and thread is not current_thread():
        thread.join(5)
