"""A dict or JSON object that has the neighbours of each vertex."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.node_link import Link, vertex_name
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.values import is_count, vertex_names


def read(document: dict[Any, Any], directed: bool) -> Draft:
    """Each vertex with a list of its neighbours, or with a dict from them to their attributes."""
    links: list[Link] = []
    for vertex, others in document.items():
        if isinstance(others, dict):
            for other, rest in others.items():
                links.append((vertex, other, rest if isinstance(rest, dict) else {"weight": rest}))
        elif isinstance(others, list | tuple):
            links += [_neighbour(vertex, other, document) for other in others]
        else:
            raise GraphFileError(
                'expected "nodes" and "edges", or each vertex with its neighbours, but '
                f"{quoted(vertex)} has {quoted(others)}."
            )
    # JSON turns keys into text, and leaves the same numbers in lists as they are.
    ends = [*document, *(head for _, head, _ in links)]
    numbered = all(type(end) is int or (isinstance(end, str) and is_count(end)) for end in ends)
    numbers = vertex_names(map(str, ends)) if numbered else {}
    by_text = {str(vertex): vertex for vertex in document}
    names = {end: numbers.get(str(end), by_text.get(str(end), end)) for end in ends}
    if not any(str(head) in by_text for _, head, _ in links) and (links or not document):
        cause = 'there are no "nodes" or "edges", and no key is listed as a neighbour of another.'
        if len(document) != 1 or not numbered:
            raise GraphFileError(cause)
    draft = Draft("mirror", directed=directed)
    for end in ends:
        draft.mention(names[end], None)
    for tail, head, attributes in links:
        # A dict of dicts that was written from a multigraph has a record for each parallel edge.
        parallel = attributes and all(isinstance(item, dict) for item in attributes.values())
        for own in attributes.values() if parallel else [attributes]:
            draft.join(names[tail], names[head], own, None)
    return draft


def _neighbour(vertex: Hashable, other: Any, document: dict[Any, Any]) -> Link:
    """A pair is a neighbour and a weight, unless the vertices are pairs themselves."""
    name = vertex_name(other, f"a neighbour of {quoted(vertex)}")
    is_vertex = isinstance(vertex, tuple) or str(name) in document
    if isinstance(name, tuple) and len(name) == 2 and not is_vertex:
        return vertex, name[0], {"weight": name[1]}
    return vertex, name, {}
