"""All the ways to read a table: each layout, on each way to part the rows into graphs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.layouts import (
    adjacency_list,
    benchmarks,
    blocks,
    code_column,
    edge_list,
    matrix,
    neighbours,
    pairs,
)
from heatiso_nb.readers.layouts.edge_list import UNDER_HEADER
from heatiso_nb.readers.layouts.fit import Block, Fit, Grammar, Support
from heatiso_nb.readers.layouts.several import are_several, share_no_name
from heatiso_nb.readers.limits import MAX_TOTAL_VERTICES, require_at_most
from heatiso_nb.readers.problems import GraphFileError
from heatiso_nb.readers.source import Options, Source
from heatiso_nb.readers.tables.announcement import announcement
from heatiso_nb.readers.tables.rows import Table

# Of two readings that give the same graph, the earlier is taken.
GRAMMARS: dict[str, Grammar] = {
    "edgelist": edge_list.fits,
    "matrix": matrix.fits,
    "adjlist": adjacency_list.fits,
    "pairs": pairs.fits,
    "edge_index": pairs.edge_index_fits,
    "metis": neighbours.metis_fits,
    "lad": benchmarks.lad_fits,
    "neighbours": neighbours.fits,
    "neighbour_lines": partial(neighbours.fits, outer_lines=True),
    "vf": benchmarks.vf_fits,
    "sif": benchmarks.sif_fits,
}
_SHARED = ("header", "columns")  # the options in which all the graphs of a file must agree
# These layouts have no end of their own, so they would run on into a second graph.
_OPEN_ENDED = ("edgelist", "adjlist", "pairs", "sif")
_COMPONENTS = (
    "its parts share no vertex, and were read as the components of one graph. If each is a graph, "
    "give split=True."
)


@dataclass
class Candidate:
    """One reading of the whole file: a fit for each graph, and the options that select it."""

    fits: list[Fit]
    options: dict[str, Any]
    support: Support
    source: Source
    notes: list[tuple[str, int | None]] = field(default_factory=list)

    @cached_property
    def outcome(self) -> list[Draft] | GraphFileError:
        """The graphs, or what is wrong with them. Notes are kept until the candidate is taken."""
        drafts, vertices = [], 0
        try:
            for fit in self.fits:
                drafts.append(fit.build(replace(self.source, notes=self.notes)))
                vertices += len(drafts[-1].vertices)
                require_at_most(vertices, MAX_TOTAL_VERTICES, "vertices in all")
        except GraphFileError as error:
            return error
        return drafts


def candidates(table: Table, source: Source, misfits: list[GraphFileError]) -> list[Candidate]:
    """The readings that the options allow. Why a layout does not fit is added to `misfits`."""
    options = source.options
    table, starts = blocks.without_rules(table)
    if options.split is False or len(starts) < 2:
        starts = [0]
    found = list(_parted(table, starts, options, source, misfits))
    if len(starts) == 1 and options.split is not False:
        several = [
            candidate
            for starts, counted in blocks.possible_starts(table)
            for candidate in _several(table, starts, counted, source)
        ]
        named = blocks.names_another_graph(table)
        found = several if options.split and several else _weighed(found, several, named)
    for name in code_column.CODES if not options.columns else ():
        asked = options.format == name
        if (asked or not options.format) and (fits := code_column.row_fits(table, name, asked)):
            found.append(Candidate(fits, {"format": name}, fits[0].support, source))
    return found


def _several(table: Table, starts: list[int], counted: bool, source: Source) -> Iterator[Candidate]:
    """The sound readings with a graph for each start."""
    if counted and source.options.header is False:
        return
    options = replace(source.options, header=True) if counted else source.options
    for candidate in _parted(table, starts, options, source, []):
        candidate.options["split"] = True
        if counted and any(fit.description == UNDER_HEADER for fit in candidate.fits):
            continue
        if isinstance(drafts := candidate.outcome, list) and all(one.vertices for one in drafts):
            if (
                counted
                and candidate.options["format"] in ("edgelist", "pairs")
                and candidate.support
            ):
                candidate.support = _support_of_counts(drafts, len(table.rows))
            yield candidate


def _support_of_counts(drafts: list[Draft], rows: int) -> Support:
    """A few edges can pass for counts and edges, but seldom for graphs that use their vertices."""
    explained = []
    for draft in drafts:
        records = draft.edges + draft.arcs
        used = {end for record in records for end in record[:2]}
        if len(records) > 1 and 3 * len(used) > 2 * len(draft.vertices):
            explained.append(1 + len(records))
    if 2 * sum(explained) <= rows:
        return Support.DOUBTFUL
    return Support.STRONG if len(explained) > 1 and sum(explained) >= 8 else Support.POSSIBLE


def _weighed(whole: list[Candidate], several: list[Candidate], named: bool) -> list[Candidate]:
    """Where a layout fits both the whole and its parts, the names in the parts decide.

    If a comment has `named` another graph, they never decide for the whole.
    """
    kept, is_one = [], False
    for candidate in whole:
        candidate.options["split"] = False
    for parted in several:
        layout, drafts = parted.options["format"], parted.outcome
        rivals = [one for one in whole if layout in _OPEN_ENDED and one.options["format"] == layout]
        answer = None
        if rivals and parted.support and isinstance(drafts, list):
            answer = are_several(drafts)
        counted = parted.options.get("header") and parted.fits[0].description != UNDER_HEADER
        weaker = rivals and parted.support <= max(one.support for one in rivals)
        if answer is False and weaker and not (named or counted):
            is_one = True
            for one in rivals if isinstance(drafts, list) and share_no_name(drafts) else ():
                one.notes.append((_COMPONENTS, None))
            continue
        for one in rivals if answer else ():
            one.support = Support.DOUBTFUL
        kept.append(parted)
    return whole + [one for one in kept if not is_one or one.support > Support.POSSIBLE]


def _parted(
    table: Table, starts: list[int], options: Options, source: Source, misfits: list[GraphFileError]
) -> Iterator[Candidate]:
    """The readings in which the parts that begin at `starts` all have the same layout."""
    layouts = [name for name in GRAMMARS if options.format in (None, name)]
    if options.columns:
        layouts = [name for name in layouts if name == "edgelist"]
    parts = blocks.cut(table, starts) if table.rows else [table]
    alike: dict[tuple[Any, ...], list[Fit]] = {}
    for number, part in enumerate(parts):
        block = Block(part, announcement(part), options)
        found = [(name, fit) for name in layouts for fit in _fits(name, block, misfits)]
        if len(parts) == 1:
            for name, fit in found:
                yield Candidate([fit], {"format": name, **fit.options}, fit.support, source)
            return
        for name, fit in sorted(found, key=lambda one: -one[1].support):
            fits = alike.setdefault((name, *map(fit.options.get, _SHARED)), [])
            if len(fits) == number:
                fits.append(fit)
        alike = {key: fits for key, fits in alike.items() if len(fits) == number + 1}
        layouts = list(dict.fromkeys(name for name, *_ in alike))
        if not layouts:
            line = table.rows[starts[number]].line
            misfits.insert(0, GraphFileError("no one layout fits all the graphs up to this.", line))
            return
    for name, *values in sorted(alike, key=lambda key: list(GRAMMARS).index(key[0])):
        fits = alike[name, *values]
        shared = {key: item for key, item in zip(_SHARED, values, strict=True) if item is not None}
        yield Candidate(fits, {"format": name, **shared}, min(fit.support for fit in fits), source)


def _fits(layout: str, block: Block, misfits: list[GraphFileError]) -> list[Fit]:
    try:
        found, header = GRAMMARS[layout](block), block.options.header
        return [fit for fit in found if header in (None, fit.options.get("header", header))]
    except GraphFileError as error:
        if layout == (block.options.format or "edgelist"):
            misfits.append(error)
        return []
