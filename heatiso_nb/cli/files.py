"""The two files of `heatiso check`: the options for reading them, and what to say about them."""

from __future__ import annotations

import argparse
import re
import warnings
from typing import Any

import networkx as nx

from heatiso_nb.cli.console import complain
from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.conversion import as_graph
from heatiso_nb.readers import GraphFileWarning, read_graph
from heatiso_nb.readers.formats import FORMATS
from heatiso_nb.readers.repeats import RULES

# option: (what turns a word into its value, the word's name in the help, the help)
_OPTIONS: dict[str, tuple[Any, str, str]] = {
    "format": (str, "NAME", ", ".join(FORMATS)),
    "index": (int, "N", "which graph of a file that holds several, counted from 0"),
    "encoding": (str, "NAME", "the text's encoding, such as cp1251"),
    "header": ({"yes": True, "no": False}.__getitem__, "yes|no", "whether a table has a header"),
    "delimiter": (
        lambda word: {"tab": "\t", "\\t": "\t", "space": " "}.get(word, word),
        "CHARACTER",
        "what separates a table's cells; also tab or space",
    ),
    "columns": (lambda word: word.split(","), "A,B", "the columns of the ends: names, or from 1"),
    "skip_lines": (int, "N", "how many lines at the top to ignore"),
    "repeats": (str, "|".join(RULES), "what repeated records of one pair are"),
}
_KEYWORD = re.compile(
    rf"(?<![\w/\\])({'|'.join(_OPTIONS)})=(True|False|\d+|\(1, 2\)|\"[^\"\s]+\"|(?![\w]))"
)
_WORDS = {"True": "yes", "False": "no", "(1, 2)": "1,2", '";"': '";"'}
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


def add_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "reading the files",
        "Seldom needed. Given once, an option is for both files; given twice, for A and then B. "
        "The value auto leaves it to the reader.",
    )
    for name, (_, word, meaning) in _OPTIONS.items():
        group.add_argument(_flag(name), action="append", default=[], metavar=word, help=meaning)


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def in_command_terms(message: str) -> str:
    """A message of the library, with its keyword arguments put as this command's options."""
    for phrase, replacement in _PHRASES.items():
        message = message.replace(phrase, replacement)
    return _KEYWORD.sub(
        lambda found: f"{_flag(found[1])} {_WORDS.get(found[2], found[2].strip(chr(34)))}".strip(),
        message,
    )


def read_pair(arguments: argparse.Namespace, notes: list[str]) -> tuple[nx.Graph, nx.Graph]:
    """Both graphs. What the user should know about them is shown, and added to `notes`."""
    graphs = []
    for side, path in enumerate((arguments.first, arguments.second)):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", GraphFileWarning)
            graph = read_graph(path, undirected=arguments.undirected, **_options(arguments, side))
        if graph.is_directed():
            raise HeatisoError(
                f"{path} is directed, and heat flows both ways along an edge. "
                "Give --undirected to compare the graphs without their directions."
            )
        graphs.append(as_graph(graph, path))
        found = [in_command_terms(str(warning.message)) for warning in caught]
        for note in found + _uncompared(graph, path, arguments):
            if note not in notes:
                notes.append(note)
                complain(f"note: {note}")
    return graphs[0], graphs[1]


def _options(arguments: argparse.Namespace, side: int) -> dict[str, Any]:
    options = {}
    for name, (convert, meaning, _) in _OPTIONS.items():
        if len(words := getattr(arguments, name)) > 2:
            raise HeatisoError(f"{_flag(name)} is given {len(words)} times, for two files.")
        if words and (word := words[side % len(words)]) != "auto":
            try:
                options[name] = convert(word)
            except (KeyError, ValueError):
                wanted = "a whole number" if convert is int else meaning.replace("|", " or ")
                raise HeatisoError(f"{_flag(name)} takes {wanted}, not {word!r}.") from None
    return options


def _uncompared(graph: nx.Graph, path: str, arguments: argparse.Namespace) -> list[str]:
    """Colours and weights that the file's author may well expect a mapping to keep."""
    notes = []
    for label, owner, flag, records in (
        (arguments.node_label, "vertex", "--node-label", graph.nodes(data=True)),
        (arguments.edge_label, "edge", "--edge-label", graph.edges(data=True)),
    ):
        wanted = ("colour", "color", "weight") if owner == "edge" else ("colour", "color")
        names = {
            name
            for *_, attributes in (records if label is None else ())
            for name, item in attributes.items()
            if name.lower() in wanted and (name.lower(), item) != ("weight", 1)
        }
        notes += [
            f"{path} has {owner} {name.lower()}s, which are not being compared. "
            f"Give {flag} {name} to compare them."
            for name in sorted(names)
        ]
    return notes
