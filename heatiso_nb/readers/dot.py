"""Graphviz's DOT, parsed with lark. Subgraphs are flattened, and ports are dropped."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator
from functools import cache
from itertools import pairwise, product
from typing import Any

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.limits import MAX_DEFAULTS, MAX_DEPTH, MAX_EDGES, require_at_most
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.repeats import Attributes
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.values import value, vertex_names

_GRAMMAR = r"""
start: (graph ";"?)+
graph: [STRICT] (GRAPH | DIGRAPH) [name] body
body: "{" (_statement | ";")* "}"
_statement: chain | defaults | setting
chain: _end (OPERATOR _end)* attributes
_end: vertices | subgraph
vertices: vertex ("," vertex)*
vertex: name (":" name)~0..2
subgraph: (SUBGRAPH name?)? body
defaults: (GRAPH | NODE | EDGE) attributes
attributes: ("[" (setting | flag | ";" | ",")* "]")*
setting: name "=" name
flag: name
name: WORD | NUMBER | HTML | QUOTED ("+" QUOTED)*

STRICT: "strict"i
GRAPH: "graph"i
DIGRAPH: "digraph"i
SUBGRAPH: "subgraph"i
NODE: "node"i
EDGE: "edge"i
OPERATOR: "--" | "->"
WORD: /[A-Za-z_\u0080-\U0010ffff][\w\u0080-\U0010ffff]*/
NUMBER: /-?(\.\d+|\d+(\.\d*)?)(e[+-]?\d+)?(?![\w.])/
QUOTED: /"(?:[^"\\]|\\.)*"/s
HTML: /<(?:[^<>]|<[^<>]*>)*>/
%ignore /\s+|\/\/[^\n]*|#[^\n]*|\/\*(?s:.*?)\*\//
"""


@cache
def _parser() -> Any:
    from lark import Lark

    return Lark(_GRAMMAR, parser="lalr", lexer="basic")


def parse(source: Source) -> Iterator[Draft]:
    from lark import UnexpectedInput

    text = source.text
    require_at_most(len(re.findall(r"-[->](?!-)", text)), MAX_EDGES, "edges")
    try:
        tree = _parser().parse(text)
    except UnexpectedInput as error:
        found = text[error.pos_in_stream or 0 :][:30].partition("\n")[0]
        cause = f"the DOT is damaged or cut short at {quoted(found)}."
        raise GraphFileError(cause, error.line if error.line > 0 else None) from None
    for graph in tree.children:
        strict, kind, _, body = graph.children
        reader = _DotGraph(Draft("merge" if strict else "keep", directed=kind.type == "DIGRAPH"))
        reader.read_body(body, {"NODE": {}, "EDGE": {}, "GRAPH": {}}, depth=1)
        reader.draft.rename(vertex_names(map(str, reader.draft.vertices)))
        yield reader.draft


def _text(name: Any) -> str:
    if name.children[0].type in ("WORD", "NUMBER"):
        return str(name.children[0])
    return "".join(part[1:-1] for part in name.children).replace("\\\n", "").replace('\\"', '"')


def _attributes(tree: Any) -> Attributes:
    settings = (item.children for item in tree.children if item.data == "setting")
    return {_text(key): value(_text(item)) for key, item in settings}


class _DotGraph:
    """One graph being read, and the vertices of its named subgraphs so far."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.filled = draft, 0
        self.subgraphs: dict[str, dict[Hashable, None]] = {}

    def read_body(
        self, body: Any, defaults: dict[str, Attributes], depth: int
    ) -> dict[Hashable, None]:
        """Read the statements between two braces, and return the vertices that they mention."""
        require_at_most(depth, MAX_DEPTH, "levels of nesting")
        defaults, mentioned = dict(defaults), {}
        for statement in body.children:
            if statement.data == "defaults":
                kind, attributes = statement.children
                defaults[kind.type] = self._filled(defaults[kind.type]) | _attributes(attributes)
            elif statement.data == "chain":
                *links, attributes = statement.children
                ends = [self._read_end(end, defaults, depth) for end in links[::2]]
                self._read_chain(ends, links[1::2], _attributes(attributes), defaults["EDGE"])
                mentioned.update(dict.fromkeys(vertex for end in ends for vertex in end))
        return mentioned

    def _read_end(self, end: Any, defaults: dict[str, Attributes], depth: int) -> list[Hashable]:
        if end.data == "subgraph":
            *head, body = end.children
            members = self.subgraphs.setdefault(_text(head[1]), {}) if head[1:] else {}
            members.update(self.read_body(body, defaults, depth + 1))
            return list(members)
        names: list[Hashable] = [_text(vertex.children[0]) for vertex in end.children]
        for name in names:
            if name not in self.draft.vertices:
                self.draft.declare(name, self._filled(defaults["NODE"]), None)
        return names

    def _read_chain(
        self,
        ends: list[list[Hashable]],
        operators: list[Any],
        own: Attributes,
        defaults: Attributes,
    ) -> None:
        for vertex in ends[0] if not operators else ():
            self.draft.vertices[vertex].update(self._filled(own))
        for operator, (tails, heads) in zip(operators, pairwise(ends), strict=True):
            if (operator == "->") != self.draft.directed:
                kind = "digraph" if self.draft.directed else "graph"
                raise GraphFileError(f'"{operator}" cannot occur in a {kind}.', operator.line)
            require_at_most(len(tails) * len(heads), MAX_EDGES, "edges", operator.line)
            for tail, head in product(tails, heads):
                self.draft.join(tail, head, self._filled(defaults | own), operator.line)

    def _filled(self, attributes: Attributes) -> Attributes:
        """A copy, counted against the limit on values that cost the file nothing."""
        self.filled += len(attributes)
        require_at_most(self.filled, MAX_DEFAULTS, "default values")
        return dict(attributes)
