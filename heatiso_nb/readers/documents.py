"""JSON, and lists and dicts as Python prints them: which of their shapes is which graph."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from heatiso_nb.readers import graph6, layouts, neighbour_dicts, node_link
from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.limits import MAX_CELLS, MAX_RECORDS, require_at_most
from heatiso_nb.readers.literals import parse_literals
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.announcement import says_directed
from heatiso_nb.readers.tables.rows import Table

_EDGE_VIEW = re.compile(r"\s*(?P<arcs>Out|In)?(?P<multi>Multi)?Edge(?P<data>Data)?View\(")
_CODE_LINE = re.compile(r"[:&]?[?-~]+$", re.MULTILINE)
_MATRIX_KEYS = ("matrix", "adjacency_matrix", "adjacencyMatrix", "adj_matrix")
_TABLE_KEYS = (*_MATRIX_KEYS, "edge_index", "adjacency", "adjacency_list", "adj", "graph")


def parse(source: Source) -> Iterator[Draft]:
    text = source.text
    require_at_most(sum(map(text.count, "[{")), MAX_RECORDS, "JSON records")
    require_at_most(text.count(","), MAX_CELLS, "values")
    try:
        kind, documents = "JSON", _load_json(text)
    except json.JSONDecodeError as error:
        try:
            kind, documents = "printed", parse_literals(text)
        except GraphFileError:
            if '"' not in text[:1000]:
                raise
            cause = f"the JSON is damaged or cut short at column {error.colno}: {error.msg}."
            raise GraphFileError(cause, error.lineno) from None
    directed = any(says_directed(text) for text in re.findall(r"(?m)^#.*", text[:2000]))
    if view := _EDGE_VIEW.match(text):
        documents = [(line, _of_edge_view(view, edges)) for line, edges in documents]
    if len(documents) > 1 and node_link.is_list_of_records(
        records := [one for _, one in documents]
    ):
        documents = [(1, records)] if isinstance(records[0], dict) else documents
    if len(documents) > 1 and all(_is_flat(document) for _, document in documents):
        drafts = layouts.parse_tables([_table(documents, text)], source)
    else:
        drafts = (
            draft for _, document in documents for draft in _graphs(document, source, directed)
        )
    try:
        for draft in drafts:
            draft.description = draft.description or f"{kind} {source.description}"
            yield draft
    except RecursionError:
        raise GraphFileError("the JSON is nested too deeply.") from None


def _of_edge_view(view: re.Match[str], edges: Any) -> Any:
    """Node-link data for a view of networkx's, whose name says what kind of graph it is of."""
    if not isinstance(edges, list) or not all(isinstance(edge, tuple) for edge in edges):
        return edges
    listed = [edge if view["data"] else edge[:2] for edge in edges]
    return {"edges": listed, "directed": bool(view["arcs"]), "multigraph": bool(view["multi"])}


def _load_json(text: str) -> list[tuple[int, Any]]:
    """The documents with their lines. JSON Lines has one on each line, and some may be graph6."""
    decoder = json.JSONDecoder(object_pairs_hook=_without_repeated_keys)
    documents, position, line = [], 0, 1
    try:
        while start := re.compile(r"\S").search(text, position):
            line += text.count("\n", position, start.start())
            code = _CODE_LINE.match(text, start.start())
            if code and graph6.is_graph6(code[0]):
                document, position = graph6.decode(code[0], line), code.end()
            else:
                document, position = decoder.raw_decode(text, start.start())
            documents.append((line, document))
            line += text.count("\n", start.start(), position)
    except RecursionError:
        raise GraphFileError("the JSON is nested too deeply.") from None
    except (GraphFileError, json.JSONDecodeError):
        raise
    except ValueError:
        raise GraphFileError("the JSON has a number with too many digits.") from None
    return documents


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, item in pairs:
        if key in found and found[key] != item:
            raise GraphFileError(f"the key {quoted(key)} has two values in one JSON object.")
        found[key] = item
    return found


def _is_flat(item: Any) -> bool:
    return isinstance(item, list | tuple) and all(isinstance(x, str | int | float) for x in item)


def _table(rows: list[tuple[int, Any]], text: str) -> Table:
    """Lists that stand one after the other, with the empty lines and comments among them."""
    table, lines = Table([], bare=True), text.split("\n")
    table.comments = [(n, line) for n, line in enumerate(lines, 1) if line.startswith("#")]
    for line, row in rows:
        if table.rows and table.rows[-1].line != line and not lines[line - 2].strip():
            table.add(line - 1, [])
        table.add(line, list(map(str, row)))
    return table


def _graphs(document: Any, source: Source, directed: bool) -> Iterator[Draft]:
    if isinstance(document, Draft):
        yield document
    elif isinstance(document, dict):
        yield from _graphs_of_object(document, source, directed)
    elif not isinstance(document, list | tuple):
        raise GraphFileError(f"{quoted(document)} is not a graph.")
    elif document and all(isinstance(item, str) for item in document):
        yield from layouts.parse_rows(([item] for item in document), source)
    elif node_link.is_list_of_records(document):
        source.description = "list of edges"
        yield node_link.read({"elements": list(document), "directed": directed}, source)
    elif all(map(_is_flat, document)):
        yield from _graphs_of_rows(document, source, directed)
    else:
        for item in document:
            yield from _graphs(item, source, directed)


def _graphs_of_rows(
    rows: Any, source: Source, directed: bool, layout: str | None = None
) -> Iterator[Draft]:
    table = Table([], [(0, "directed")] * directed, bare=True)
    for row in rows:
        table.add(None, list(map(str, row)))
    return layouts.parse_tables([table], source, layout) if rows else iter(())


def _graphs_of_object(document: dict[Any, Any], source: Source, directed: bool) -> Iterator[Draft]:
    directed = directed or document.get("directed") is True
    table_key = next((key for key in _TABLE_KEYS if _holds_rows(document.get(key))), None)
    inner = document.get("graphs", document.get("graph"))
    if table_key and not {"edges", "links"} & document.keys():
        for draft in _graphs_of_member(document[table_key], table_key, source, directed):
            node_link.add_stated_vertices(draft, document)
            yield draft
    elif node_link.is_node_link(document):
        source.description = "node-link data"
        yield node_link.read(document | {"directed": True} if directed else document, source)
    elif inner and not _is_flat(inner):
        yield from _graphs(inner, source, directed)
    elif document and all(_is_named_graph(item, document) for item in document.values()):
        yield from _graphs(list(document.values()), source, directed)
    else:
        source.description = "lists of neighbours"
        yield neighbour_dicts.read(document, directed)


def _graphs_of_member(item: Any, key: str, source: Source, directed: bool) -> Iterator[Draft]:
    if isinstance(item, dict):
        return _graphs(item, source, directed)
    layout = "matrix" if key in _MATRIX_KEYS else key if key == "edge_index" else None
    return _graphs_of_rows(item, source, directed, layout)


def _is_named_graph(item: Any, document: dict[Any, Any]) -> bool:
    """Whether a member is a graph of its own, and not the neighbours of the vertex it is under."""
    if isinstance(item, dict):
        return node_link.is_node_link(item)
    return _holds_rows(item) and not any(
        not row or str(row[0]) in document or row[0] in document or tuple(row) in document
        for row in item
    )


def _holds_rows(item: Any) -> bool:
    rows = item.values() if isinstance(item, dict) else item if isinstance(item, list) else ()
    return any(rows) and all(map(_is_flat, rows))
