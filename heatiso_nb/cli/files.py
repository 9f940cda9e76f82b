"""The graph files of a command: the options for reading them, and what to say about them."""

from __future__ import annotations

import argparse
import json
import re
import shlex
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any

import networkx as nx

from heatiso_nb.cli.console import complain, say
from heatiso_nb.errors import HeatisoError
from heatiso_nb.readers import GraphFileError, GraphFileWarning, iter_graphs, read_graph
from heatiso_nb.readers.formats import FORMATS
from heatiso_nb.readers.problems import keywords
from heatiso_nb.readers.repeats import RULES

_yes_or_no = {"yes": True, "no": False}.__getitem__
# option: (what turns a word into its value, the word's name in the help, the help)
_OPTIONS: dict[str, tuple[Any, str, str]] = {
    "format": (str, "NAME", ", ".join(FORMATS)),
    "index": (int, "N", "which graph of a file that holds several, counted from 0"),
    "encoding": (str, "NAME", "the text's encoding, such as cp1251"),
    "header": (_yes_or_no, "yes|no", "whether a table has a header"),
    "delimiter": (
        lambda word: {"tab": "\t", "\\t": "\t", "space": " "}.get(word, word),
        "CHARACTER",
        "what separates a table's cells; also tab or space",
    ),
    "columns": (lambda word: word.split(","), "A,B", "the columns of the ends: names, or from 1"),
    "skip_lines": (int, "N", "how many lines at the top to ignore"),
    "repeats": (str, "|".join(RULES), "what repeated records of one pair are"),
    "split": (_yes_or_no, "yes|no", "whether empty lines and titles part several graphs"),
    "member": (str, "NAME", "the sheet of a workbook, or the array of a .npz or .mat file"),
}
_VALUE = r"True|False|\d+|\(\d+, \d+\)|\"[^\"]+\"|(?!\w)"
_KEYWORD = re.compile(rf"(?<![\w/\\])({'|'.join(_OPTIONS)})=({_VALUE})(, (?=\w+=))?")
_MEANINGFUL = {
    "vertex": ("colour", "color", "element", "label"),
    "edge": ("colour", "color", "weight", "bond", "label", "interaction"),
}
_PHRASES = {
    ", or take them all with read_graphs": "",
    "node_label:": "--node-label:",
    "edge_label:": "--edge-label:",
    "as in Config.paper(engine='exact')": "with --engine exact",
    "Config: time_limit": "--time-limit",
    "Raise time_limit": "Raise --time-limit",
    "Config.fast()": "--preset fast",
    "Config()": "--preset default",
}


def add_options(parser: argparse.ArgumentParser, pair: bool = True) -> None:
    """Add the options for reading two files of one graph each, or else any number of files."""
    parser.add_argument("--undirected", action="store_true", help="drop the direction of arcs")
    for flag, owner in (("--node-label", "a vertex"), ("--edge-label", "an edge")):
        meaning = f"{owner} attribute that a mapping must keep; repeat it, or give A,B, for several"
        parser.add_argument(flag, action="append", default=[], metavar="NAME", help=meaning)
    twice = (
        " Given once, an option is for both files; given twice, for A and then B. "
        "The value auto leaves it to the reader."
    )
    group = parser.add_argument_group("reading the files", "Seldom needed." + twice * pair)
    for name, (_, word, meaning) in _OPTIONS.items():
        if pair or name != "index":
            group.add_argument(_flag(name), action="append", default=[], metavar=word, help=meaning)


def labels(arguments: argparse.Namespace, *graphs: nx.Graph) -> dict[str, Any]:
    """`node_label` and `edge_label`. Commas part names, unless an attribute is called so."""
    found: dict[str, Any] = {}
    for keyword, view in (("node_label", "nodes"), ("edge_label", "edges")):
        names: list[str] = []
        for word in getattr(arguments, keyword):
            records = (record for graph in graphs for record in getattr(graph, view)(data=True))
            is_one = "," not in word or any(word in record[-1] for record in records)
            names += [word] if is_one else word.split(",")
        found[keyword] = names[0] if len(names) == 1 else names or None
    return found


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def in_command_terms(message: str) -> str:
    """A message of the library, with its keyword arguments put as this command's options."""
    for phrase, replacement in _PHRASES.items():
        message = message.replace(phrase, replacement)
    return _KEYWORD.sub(_as_option, message)


def reported(error: HeatisoError, arguments: argparse.Namespace, answer: str) -> str:
    """The error in this command's terms. Under --json it is also printed, with a null `answer`."""
    message = in_command_terms(str(error))
    if arguments.json:
        say(json.dumps({answer: None, "error": message}))
    return message


def _as_option(keyword: re.Match[str]) -> str:
    """A keyword argument such as header=True as it is typed in a shell."""
    name, value, more = keyword.groups()
    if value.startswith('"'):
        value = shlex.quote({"\\t": "tab", " ": "space"}.get(value[1:-1], value[1:-1]))
    else:
        value = {"True": "yes", "False": "no"}.get(value, re.sub(r"[() ]", "", value))
    # Between two values of one option the comma stays, as only one of them is to be given.
    between = "" if not more else ", " if keyword.string.startswith(name, keyword.end()) else " "
    return f"{_flag(name)} {value}".strip() + between


def read_pair(arguments: argparse.Namespace, notes: list[str]) -> tuple[nx.Graph, nx.Graph]:
    """Both graphs. How they were read is shown, and so are notes, which are added to `notes`."""
    graphs, paths = [], (arguments.first, arguments.second)
    for side, path in enumerate(paths):
        with _noting_warnings(notes):
            try:
                graph = read_graph(path, **_options(arguments, side, files=2))
            except GraphFileError as error:
                if error.readings and paths[0] != paths[1]:
                    raise HeatisoError(f"{error} {_for_one_file(error, side)}") from None
                raise
            complain(f"{path}: {graph.reading}")
        _note(_uncompared(graph, path, arguments), notes)
        graphs.append(graph)
    g, h = graphs
    if g.is_directed() != h.is_directed():
        directed, other = paths if g.is_directed() else reversed(paths)
        raise HeatisoError(
            f"{directed} is directed, and {other} is not. "
            "Give --undirected to compare the graphs without their directions."
        )
    return g, h


def _for_one_file(error: GraphFileError, side: int) -> str:
    """How to keep an option that is offered for one file away from the other."""
    name, value = next(iter(error.readings[0].options.items()))
    words = [keywords({name: value}), f"{_flag(name)} auto"]
    example = " ".join(reversed(words) if side else words)
    return f"An option given once is for both files. For this one alone, add auto: {example}"


def read_all(
    paths: Iterable[str], arguments: argparse.Namespace, notes: list[str]
) -> Iterator[tuple[str, int, nx.Graph]]:
    """Every graph of every file with its path and index, each read when it is asked for."""
    for path in paths:
        graphs = iter_graphs(path, **_options(arguments, 0, files=1))
        for index in count():
            with _noting_warnings(notes):
                graph = next(graphs, None)
            if graph is None:
                break
            if index == 0:
                first = graph.reading
                _note(_uncompared(graph, path, arguments), notes)
            yield path, index, graph
        complain(f"{path}: {first if index == 1 else f'{first.description}, {index:,} graphs'}")


@contextmanager
def _noting_warnings(notes: list[str]) -> Iterator[None]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", GraphFileWarning)
        yield
    _note([in_command_terms(str(warning.message)) for warning in caught], notes)


def _note(found: list[str], notes: list[str]) -> None:
    for note in found:
        if note not in notes:
            notes.append(note)
            complain(f"note: {note}")


def _options(arguments: argparse.Namespace, side: int, files: int) -> dict[str, Any]:
    """The keywords for reading one file. Each option may be given as often as `files` says."""
    options = {"undirected": arguments.undirected}
    for name, (convert, meaning, _) in _OPTIONS.items():
        if len(words := getattr(arguments, name, [])) > files:
            raise HeatisoError(f"{_flag(name)} is given {len(words)} times, which is too often.")
        if words and (word := words[side % len(words)]) != "auto":
            try:
                options[name] = convert(word)
            except (KeyError, ValueError):
                wanted = "a whole number" if convert is int else meaning.replace("|", " or ")
                raise HeatisoError(f"{_flag(name)} takes {wanted}, not {word!r}.") from None
    return options


def _uncompared(graph: nx.Graph, path: str, arguments: argparse.Namespace) -> list[str]:
    """Colours, weights and labels that the file's author may well expect a mapping to keep."""
    notes = []
    for label, owner, flag, records in (
        (arguments.node_label, "vertex", "--node-label", graph.nodes(data=True)),
        (arguments.edge_label, "edge", "--edge-label", graph.edges(data=True)),
    ):
        values: dict[str, list[str]] = {}
        for *_, attributes in () if label else records:
            for name, item in attributes.items():
                if str(name).lower() in _MEANINGFUL[owner] and (name.lower(), item) != (
                    "weight",
                    1,
                ):
                    values.setdefault(name, []).append(repr(item))
        # Labels that all differ are names, and labels that are all the same say nothing.
        notes += [
            f"{path} has {owner} {name.lower()}s, which are not being compared. "
            f"Give {flag} {name} to compare them."
            for name, items in sorted(values.items())
            if name.lower() != "label" or 1 < len(set(items)) < len(items)
        ]
    return notes
