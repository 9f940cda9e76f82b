"""Graphs and traces from uploads, paths and gallery names."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import networkx as nx

import heatiso_nb as hi
from heatiso_widgets.arguments import path_of

_TRACE = re.compile(rb'"format"\s*:\s*"heatiso')
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


@dataclass(frozen=True)
class Origin:
    """An uploaded file with its `content`, or else the path of a file or a name in the gallery.

    `options` choose one reading of a file that has several.
    """

    name: str
    content: bytes | None = None
    options: dict[str, Any] = field(default_factory=dict)

    def read(self, undirected: bool) -> tuple[list[nx.Graph] | list[hi.Step], list[str]]:
        """The graphs, or the steps if it is a trace, and what the reader had to assume."""
        path = Path(self.name)
        if self.content is None and not (path.suffix or len(path.parts) > 1 or path.exists()):
            return [hi.gallery.graph(self.name)], []
        with self._on_disk() as path, warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", hi.GraphFileWarning)
            if is_trace(path):
                return hi.load_trace(path), []
            graphs = hi.read_graphs(path, undirected=undirected, **self.options)
        for number, graph in enumerate(graphs, 1):
            graph.name = Path(self.name).name + (f", graph {number}" if len(graphs) > 1 else "")
        ours = [note for note in caught if issubclass(note.category, hi.GraphFileWarning)]
        return graphs, [self._renamed(note.message, path) for note in ours]

    def read_trace(self) -> list[hi.Step]:
        with self._on_disk() as path:
            return hi.load_trace(path)

    @contextmanager
    def _on_disk(self) -> Iterator[Path]:
        """Errors name the file as the user knows it, not its temporary copy."""
        with TemporaryDirectory(prefix="heatiso-") as folder:
            if self.content is None:
                path = path_of(self.name)
            else:
                path = Path(folder, safe_name(self.name))
                path.write_bytes(self.content)
            try:
                yield path
            except hi.HeatisoError as error:
                if readings := getattr(error, "readings", ()):
                    raise AmbiguousFile(self, readings) from error
                raise hi.HeatisoError(self._renamed(error, path)) from error

    def _renamed(self, message: object, path: Path) -> str:
        text = str(message).replace(str(path), self.name)
        return text.replace("undirected=True", "“Ignore directions”")


class AmbiguousFile(hi.HeatisoError):
    """A file that can be read in several ways, of which the user has to choose one."""

    def __init__(self, source: Origin, readings: tuple[Any, ...]) -> None:
        super().__init__(f"{source.name} can be read in {len(readings)} ways. Which is meant?")
        self.source, self.readings = source, readings


def safe_name(name: str) -> str:
    """A file name that stays inside its folder on every system, with the same extension.

    >>> safe_name("../my graph?.g6")
    'my_graph_.g6'
    """
    name = re.sub(r"[^A-Za-z0-9.-]", "_", re.split(r"[/\\]", name)[-1])[-100:].rstrip(".")
    return f"upload{name}" if not name or name[0] == "." or _DEVICES.match(name) else name


def is_trace(path: object) -> bool:
    """Is this the path of a file that begins as `save_trace` begins one?"""
    if not isinstance(path, str | os.PathLike):
        return False
    try:
        with Path(path).open("rb") as file:
            return bool(_TRACE.search(file.read(400)))
    except (OSError, ValueError):
        return False
