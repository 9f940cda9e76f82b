"""The one way from a widget to the browser, which is on the kernel's own loop.

Any thread may set a widget's traits. Only the kernel's threads may send a message: from others,
some kernels lose it, and others raise. So the messages of worker threads wait here, in order.
"""

from __future__ import annotations

import asyncio
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from contextvars import Context, copy_context
from functools import partial
from threading import RLock, current_thread, main_thread
from typing import Any

from ipywidgets import Widget

_lock = RLock()
_waiting: deque[tuple[Widget, dict[str, Any], Any]] = deque()
# The loop that runs cells, and that of the subshell which last handled a click, if there is one.
_loops: dict[bool, tuple[asyncio.AbstractEventLoop, Context]] = {}


def adopt(widget: Widget) -> None:
    """Make a widget and all that it holds send their messages through `send`."""
    on_kernel_thread()
    widget._send = partial(send, widget)
    for part in parts_of(widget):
        adopt(part)


def parts_of(widget: Widget) -> list[Widget]:
    """A widget's children, layout and style."""
    values = (widget._trait_values.get(name, ()) for name in ("children", "layout", "style"))
    parts = (part for v in values for part in (v if isinstance(v, tuple) else (v,)))
    return [part for part in parts if isinstance(part, Widget)]


def send(widget: Widget, message: dict[str, Any], buffers: Any = None) -> None:
    """Send now if this thread may, and otherwise as soon as the kernel's loop is free."""
    with _lock:
        earlier = next((each for each in reversed(_waiting) if each[0] is widget), None)
        if earlier and _is_plain_update(*earlier[1:]) and _is_plain_update(message, buffers):
            earlier[1]["state"].update(message["state"])
        else:
            _waiting.append((widget, message, buffers))
        is_first = len(_waiting) == 1 and earlier is None
    if on_kernel_thread():
        flush()
    elif is_first:
        for loop, context in list(_loops.values()):
            with suppress(RuntimeError):  # A subshell's loop ends when its page is closed.
                loop.call_soon_threadsafe(flush, context=context.copy())


def flush() -> None:
    """Send what is waiting, if this thread may. A cell that waits for a worker calls this."""
    if on_kernel_thread():
        with _lock:
            while _waiting:
                Widget._send(*_waiting.popleft())


def call_soon(function: Callable[[], object]) -> None:
    """Call a function that sends some other message, once the loop that runs cells is free."""
    if True in _loops:
        loop, context = _loops[True]
        with suppress(RuntimeError):
            loop.call_soon_threadsafe(function, context=context.copy())


def on_kernel_thread() -> bool:
    """Is this the main thread, or one with a loop? Its loop is remembered for `send`."""
    is_main = current_thread() is main_thread()
    try:
        _loops[is_main] = asyncio.get_running_loop(), copy_context()
    except RuntimeError:
        return is_main
    return True


def _is_plain_update(message: dict[str, Any], buffers: Any) -> bool:
    return message.get("method") == "update" and not buffers
