"""GENREG's listings of regular graphs: adjacency lists, each with its girth and its group."""

from __future__ import annotations

import re
from collections.abc import Iterator

from heatiso_nb.readers import layouts
from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.source import Source

# The girth, then generators of the group, which look like rows of neighbours, then its order.
_BELOW_GRAPH = re.compile(r"(?m)^Taillenweite:.*(?:[\d\s:]*+^Ordnung:.*)?")


def parse(source: Source) -> Iterator[Draft]:
    source.text = _BELOW_GRAPH.sub(lambda found: "---" + "\n" * found[0].count("\n"), source.text)
    source.text = re.sub(r"(?m)^Graph \d+:$", "", source.text)
    drafts = layouts.parse(source, "adjlist")
    source.description = "GENREG listing"
    return drafts
