"""`read_graph` and `read_graphs`."""

from __future__ import annotations

import gc
import os
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import networkx as nx

from heatiso_nb.errors import HeatisoError
from heatiso_nb.readers.decoding import load_bytes
from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.limits import MAX_EDGES, MAX_TOTAL_VERTICES, require_at_most
from heatiso_nb.readers.problems import GraphFileError, GraphFileWarning, located
from heatiso_nb.readers.repeats import Rule
from heatiso_nb.readers.source import Options, Source


def read_graph(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    undirected: bool = False,
    index: int | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    columns: Sequence[str | int] | None = None,
    skip_lines: int | None = None,
    repeats: Rule | None = None,
    split: bool | None = None,
    member: str | None = None,
) -> nx.Graph:
    r"""Read the graph in a file, whose format is recognised from its content and name.

    Isolated vertices, loops, direction, parallel edges and attributes are kept, in a Graph,
    DiGraph, MultiGraph or MultiDiGraph as they require. Few files need any option: where one
    does, the error names it.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "friends.csv")
    ...     _ = path.write_text("Source;Target;weight\nAnn;Bob;1,5\nBob;Cy;2\n")
    ...     graph = read_graph(path)
    >>> list(graph.edges(data="weight"))
    [('Ann', 'Bob', 1.5), ('Bob', 'Cy', 2)]

    Args:
        path: The file, which may be packed with gzip or bzip2.
        format: A format or layout, such as graphml, edgelist or matrix. docs/formats.md has all.
        undirected: Drop direction. Two opposite arcs become one edge.
        index: Which graph of a file that holds several, counted from 0.
        encoding: The text's encoding, such as "cp1251".
        header: Whether a table's first row gives column names or counts, and not an edge.
        delimiter: The character between a table's cells. " " is any run of blanks.
        columns: The two columns that hold an edge's ends, by name or by position from 1.
        skip_lines: How many lines at the top to ignore. 0 says that there is no title.
        repeats: What records of the same pair are: each an edge ("keep"), all one edge
            ("merge"), or one edge where they run in opposite directions ("mirror").
        split: Whether empty lines, titles and counts in plain text part several graphs.
        member: The sheet of a workbook, or the array of a .npz or .mat file.

    Returns:
        The graph. Its attribute `reading` says how the file was read.

    Raises:
        GraphFileError: The file is missing, damaged, ambiguous or too large. If it is
            ambiguous, the error's `readings` give each reading's size and options.
    """
    if index is not None and (not isinstance(index, int) or index < 0):
        raise HeatisoError(f"index must be a whole number counted from 0, not {index!r}.")
    options = Options(
        format=format,
        undirected=undirected,
        encoding=encoding,
        header=header,
        delimiter=delimiter,
        columns=columns,
        skip_lines=skip_lines,
        repeats=repeats,
        split=split,
        member=member,
    )
    with _uncollected(), _opened(path, options) as (source, drafts):
        chosen, count = next(drafts), 1
        if index is None and next(drafts, None):
            raise GraphFileError(
                "the file holds more than one graph. Choose one with index=0, index=1 and so on, "
                "or take them all with read_graphs."
            )
        while count <= (index or 0):
            if (following := next(drafts, None)) is None:
                raise GraphFileError(f"there is no graph {index}: the last is index={count - 1}.")
            chosen, count = following, count + 1
        return chosen.finish(source)


def read_graphs(
    path: str | os.PathLike[str], format: str | None = None, **options: Any
) -> list[nx.Graph]:
    r"""Read every graph in a file. The options are those of `read_graph`, without `index`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "two.g6")
    ...     _ = path.write_text("Bw\nC~\n")
    ...     [graph.number_of_edges() for graph in read_graphs(path)]
    [3, 6]
    """
    held, vertices, edges = [], 0, 0
    with _uncollected(), _opened(path, Options(format=format, **options)) as (source, drafts):
        for draft in drafts:
            vertices += len(draft.vertices) + 3  # an empty graph takes memory too
            edges += len(draft.edges) + len(draft.arcs)
            in_all = "in all (read_graph takes one graph, by index=)"
            require_at_most(vertices, MAX_TOTAL_VERTICES, f"vertices {in_all}")
            require_at_most(edges, MAX_EDGES, f"edges {in_all}")
            held.append(draft)
        return [draft.finish(source) for draft in held]


def iter_graphs(
    path: str | os.PathLike[str], format: str | None = None, **options: Any
) -> Iterator[nx.Graph]:
    """The graphs of `read_graphs`, each made when it is asked for, so with no limit on them all."""
    with _opened(path, Options(format=format, **options)) as (source, drafts):
        for draft in drafts:
            yield draft.finish(source)


@contextmanager
def _uncollected() -> Iterator[None]:
    """Pause the cycle collector, which would otherwise take half the time on a large file."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


@contextmanager
def _opened(
    path: str | os.PathLike[str], options: Options
) -> Iterator[tuple[Source, Iterator[Draft]]]:
    """The file's drafts, at least one. Errors and notes made meanwhile get the file's name."""
    # The parsers are loaded with the first file, which keeps `import heatiso_nb` quick.
    from heatiso_nb.readers import formats
    from heatiso_nb.readers.offers import confirmed

    if not isinstance(path, str | os.PathLike):
        raise HeatisoError(f"Expected the path of a graph file, not a {type(path).__name__}.")
    if options.format is not None:
        options = replace(options, format=formats.format_name(options.format))
    shown = os.fsdecode(path)
    file = Path(os.path.expanduser(shown))  # noqa: PTH111 (Path.expanduser raises on "~x.csv")
    source = Source(re.sub(r"(\.(gz|bz2))+$", "", file.name.lower()), options)
    try:
        source.data = load_bytes(file)
        yield source, _at_least_one(formats.parse(source))
    except GraphFileError as error:
        readings = confirmed(error.readings, source)
        raise GraphFileError(error.summary, error.line, shown, readings) from None
    except MemoryError:
        raise GraphFileError("too large for the memory that is free.", None, shown) from None
    for message, line in dict.fromkeys(source.notes):
        warnings.warn(located(message, line, shown), GraphFileWarning, stacklevel=4)


def _at_least_one(drafts: Iterator[Draft]) -> Iterator[Draft]:
    if (first := next(drafts, None)) is None:
        raise GraphFileError("the file holds no graph.")
    yield first
    yield from drafts
