"""`heatiso classify FILE...`: sort the graphs of some files into isomorphism classes."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from heatiso_nb import HeatisoError, UndecidedError, classify
from heatiso_nb.cli import console, files
from heatiso_nb.cli.console import complain, say
from heatiso_nb.text.wording import counted

# Above this many vertices, sparse6 is shorter than graph6 for most graphs that people have.
_MOST_FOR_GRAPH6 = 500


def add_parser(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser(
        "classify",
        help="sort the graphs of some files into isomorphism classes",
        description="Print one class a line. A graph is its file, with :N after it if the file "
        "holds several, counted from 0.",
        epilog="Exit codes: 0 done, 2 bad input, 3 undecided.",
    )
    add = parser.add_argument
    add("files", metavar="FILE", nargs="+", help="a file of one graph or of many")
    output = parser.add_mutually_exclusive_group().add_argument
    output("--json", action="store_true", help="print one JSON object")
    output(
        "--unique",
        action="store_true",
        help="print the first graph of each class, one a line: as graph6, sparse6 or digraph6, "
        "or as node-link JSON where those cannot hold it",
    )
    add("--time-limit", type=float, metavar="SECONDS", help="then stop, undecided")
    files.add_options(parser, pair=False)


def run(arguments: argparse.Namespace) -> int:
    notes: list[str] = []
    places: list[tuple[str, int]] = []
    lines: list[str] = []
    labels = files.labels(arguments)

    def graphs() -> Iterator[nx.Graph]:
        directed = None
        for path, index, graph in files.read_all(arguments.files, arguments, notes):
            if directed not in (None, graph.is_directed()):
                raise HeatisoError(
                    f"{places[0][0]} and {path} are not both directed or both undirected. "
                    "Give --undirected to compare the graphs without their directions."
                )
            directed = graph.is_directed()
            places.append((path, index))
            if arguments.unique:  # a file may be a pipe, which cannot be read twice
                lines.append(_line(graph, any(labels.values())))
            yield graph

    try:
        classes = classify(graphs(), progress=False, time_limit=arguments.time_limit, **labels)
    except HeatisoError as error:
        undecided = isinstance(error, UndecidedError)
        message = files.reported(error, arguments, "classes")
        complain(f"{'undecided' if undecided else 'error'}: {message}")
        return console.UNDECIDED if undecided else console.BAD_INPUT

    several = {path for path, index in places if index}
    if arguments.json:
        found = [[{"file": places[i][0], "index": places[i][1]} for i in own] for own in classes]
        say(json.dumps({"classes": found, "notes": notes}))
    for members in () if arguments.json else classes:
        named = (
            f"{path}:{i}" if path in several else path
            for path, i in map(places.__getitem__, members)
        )
        say(lines[members[0]] if arguments.unique else " ".join(named))
    complain(f"{counted(len(places), 'graph')} in {counted(len(classes), 'class')}")
    return 0


def _line(graph: nx.Graph, labelled: bool) -> str:
    """A graph as one line of text, with its vertices in their own order."""
    parallel = graph.is_multigraph() and any(
        len(edges) > 1 for row in graph.adj.values() for edges in row.values()
    )
    large = len(graph) > _MOST_FOR_GRAPH6
    if labelled or (graph.is_directed() and (parallel or large)):
        return json.dumps(nx.node_link_data(graph, edges="edges"), default=_plain)
    numbers = {vertex: number for number, vertex in enumerate(graph)}
    ends = [(numbers[u], numbers[v]) for u, v in graph.edges()]
    if not graph.is_directed() and (parallel or large or any(u == v for u, v in ends)):
        numbered = nx.empty_graph(len(graph), nx.MultiGraph)
        numbered.add_edges_from(ends)
        return nx.to_sparse6_bytes(numbered, header=False).decode().strip()
    n = len(graph)
    bits = np.zeros(n * n if graph.is_directed() else n * (n - 1) // 2, np.uint8)
    for u, v in ends:
        bits[n * u + v if graph.is_directed() else max(u, v) * (max(u, v) - 1) // 2 + min(u, v)] = 1
    size = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]
    sixes = np.append(bits, [0] * (-len(bits) % 6)).reshape(-1, 6) @ (32, 16, 8, 4, 2, 1)
    return "&" * graph.is_directed() + "".join(chr(63 + int(six)) for six in (*size, *sixes))


def _plain(value: Any) -> Any:
    return value.tolist() if isinstance(value, np.generic | np.ndarray) else str(value)
