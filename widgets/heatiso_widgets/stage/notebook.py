"""A widget's release when its cell is run again."""

from __future__ import annotations

import gc
import sys
import sysconfig
from collections.abc import Iterable
from typing import Any

import networkx as nx
from comm.base_comm import BaseComm
from IPython import get_ipython
from ipywidgets import Widget

import heatiso_nb as hi
from heatiso_widgets.state.session import Session

_MOST_OBJECTS = 2_000_000
# These are never the user's modules, wherever they are installed.
_OURS = ("heatiso_", "ipywidgets", "ipykernel", "IPython", "comm.", "__main__")
# For each open widget: the cells that made or showed it, each with the request that ran it then.
_cells: dict[Widget, dict[str, str]] = {}
_owned: dict[Widget, Session] = {}


def track(widget: Widget, session: Session | None = None) -> None:
    """Close a widget after the running cell is run again. Whoever holds `session` holds it too."""
    if (request := _request()) is None:
        return
    shell = get_ipython()
    if _release not in shell.events.callbacks["post_run_cell"]:
        shell.events.register("post_run_cell", _release)
    _cells.setdefault(widget, {})[request[0]] = request[1]
    if session is not None:
        _owned[widget] = session


def forget(widget: Widget) -> None:
    _cells.pop(widget, None)
    _owned.pop(widget, None)


def _request() -> tuple[str, str] | None:
    """The cell that is running and the request that runs it. Some front ends give only its code."""
    kernel: Any = getattr(get_ipython(), "kernel", None)
    parent = kernel.get_parent() if hasattr(kernel, "get_parent") else {}
    cell = parent.get("metadata", {}).get("cellId") or parent.get("content", {}).get("code")
    return (cell, parent["header"]["msg_id"]) if cell else None


def _release(_: object) -> None:
    """Close the widgets whose cells have all been run again, unless the user still holds them."""
    if (request := _request()) is None:
        return
    cell, current = request
    rerun = [cells for cells in _cells.values() if cells.get(cell, current) != current]
    for cells in rerun:
        del cells[cell]
    if not rerun:
        return
    shown = [widget for widget, cells in _cells.items() if cells]
    if (held := _reachable([*_user_values(), *shown])) is None:
        return
    for widget in [widget for widget, cells in _cells.items() if not cells]:
        if id(widget) not in held and id(_owned.get(widget, widget)) not in held:
            widget.close()


def _user_values() -> list[Any]:
    """The notebook's variables without IPython's record of outputs, and the user's own modules."""
    shell, nothing = get_ipython(), object()
    hidden, variables = shell.user_ns_hidden, list(shell.user_ns.items())
    values = [value for name, value in variables if hidden.get(name, nothing) is not value]
    standard = sysconfig.get_path("stdlib")
    for name, module in list(sys.modules.items()):
        members = getattr(module, "__dict__", {})
        path = str(members.get("__file__") or standard)
        is_library = path.startswith(standard) or "-packages" in path or name.startswith(_OURS)
        if not is_library:
            values += members.values()
    return values


def _reachable(roots: Iterable[Any]) -> set[int] | None:
    """The ids of all that the roots lead to, or None if that is too much to go through.

    The search does not enter libraries or the kernel, since these lead to every widget.
    """
    shell = get_ipython()
    ends = (BaseComm, Session, nx.Graph, hi.Step, type(shell), type(shell.kernel))
    seen = {id(getattr(module, "__dict__", None)) for module in list(sys.modules.values())}
    seen |= {id(shell.user_ns), id(shell.user_ns.get("Out"))}
    waiting = list(roots)
    while waiting:
        value = waiting.pop()
        if id(value) in seen or not gc.is_tracked(value):
            continue
        seen.add(id(value))
        if len(seen) > _MOST_OBJECTS:
            return None
        is_library_class = issubclass(type(value), type) and value.__module__ != "__main__"
        if not is_library_class and not issubclass(type(value), ends):
            waiting += gc.get_referents(value)
    return seen
