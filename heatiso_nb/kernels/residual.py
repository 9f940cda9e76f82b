"""What a partition leaves to be decided: twins, the residual graph and its components.

The residual graph has the edges that the classes do not already imply. Between two classes that
are more than half joined, all by one colour, it has the missing edges instead. A bijection that
keeps classes is an isomorphism exactly when it is one of the residual graphs, so their
components can be matched independently.
"""

from __future__ import annotations

import numpy as np

from heatiso_nb.kernels.arrays import FLAGS, INTS, ROWS, Flags, Indices, Rows
from heatiso_nb.kernels.compiler import helper, kernel

TRUE_TWINS, FALSE_TWINS = 1, 2


@helper
def _list_classes(cells: Indices, order: Indices, size: Indices) -> None:
    for x in range(len(cells)):
        order[cells[x] + size[cells[x]]] = x
        size[cells[x]] += 1


@kernel(f"void({ROWS}, {INTS}, {INTS}, {INTS}, {INTS})")
def find_twins(rows: Rows, colours: Indices, cells: Indices, size: Indices, kind: Indices) -> None:
    """Fill the zeroed `size` and `kind` at each class's cell. Kind 0 is not a twin class."""
    starts, neighbours, edge_colours = rows
    ints = np.zeros((3, len(cells)), np.int32)
    order, seen_from, seen_colour = ints[0], ints[1], ints[2]
    _list_classes(cells, order, size)
    for cell in range(len(cells)):
        if size[cell] < 2:
            continue
        first, inner_colour = order[cell], -1
        for edge in range(starts[first], starts[first + 1]):
            y = neighbours[edge]
            seen_from[y], seen_colour[y] = cell + 1, edge_colours[edge]
            if cells[y] == cell:
                inner_colour = edge_colours[edge]
        kind[cell] = FALSE_TWINS if inner_colour < 0 else TRUE_TWINS
        for position in range(cell, cell + size[cell]):
            x, inner, outer = order[position], 0, 0
            for edge in range(starts[x], starts[x + 1]):
                y, colour = neighbours[edge], edge_colours[edge]
                if cells[y] == cell:
                    inner += colour == inner_colour
                else:
                    outer += seen_from[y] == cell + 1 and seen_colour[y] == colour
            if (
                colours[x] != colours[first]
                or inner != (0 if inner_colour < 0 else size[cell] - 1)
                or inner + outer != starts[x + 1] - starts[x]
                or inner + outer != starts[first + 1] - starts[first]
            ):
                kind[cell] = 0
                break


@kernel(f"void({ROWS}, {INTS}, {ROWS})")
def fill_residual(rows: Rows, cells: Indices, out: Rows) -> None:
    """Write the residual graph into `out`, whose arrays are as long as those of `rows`."""
    starts, neighbours, edge_colours = rows
    out_starts, out_neighbours, out_colours = out
    n = len(cells)
    ints = np.zeros((7, n), np.int32)
    order, size, joins, colour_to = ints[0], ints[1], ints[2], ints[3]
    reached, seen_from, degree = ints[4], ints[5], ints[6]
    gathered = np.empty((2, len(neighbours)), np.int32)
    _list_classes(cells, order, size)
    written = np.zeros(n, np.int32)
    total = 0
    for cell in range(n):
        count = 0
        for position in range(cell, cell + size[cell]):
            x = order[position]
            for edge in range(starts[x], starts[x + 1]):
                other = cells[neighbours[edge]]
                if not joins[other]:
                    reached[count], colour_to[other] = other, edge_colours[edge]
                    count += 1
                elif colour_to[other] != edge_colours[edge]:
                    colour_to[other] = -1
                joins[other] += 1
        flipped = 0
        for index in range(count):  # keep the flipped classes; only they have joins left
            other = reached[index]
            possible = size[cell] * (size[other] - (other == cell))
            if colour_to[other] >= 0 and 2 * joins[other] > possible:
                reached[flipped] = other
                flipped += 1
            else:
                joins[other] = 0
        for position in range(cell, cell + size[cell]):
            x = order[position]
            written[x], seen_from[x] = total, x + 1
            for edge in range(starts[x], starts[x + 1]):
                y = neighbours[edge]
                seen_from[y] = x + 1
                if not joins[cells[y]]:
                    gathered[0, total], gathered[1, total] = y, edge_colours[edge]
                    total += 1
            for index in range(flipped):
                for place in range(reached[index], reached[index] + size[reached[index]]):
                    if seen_from[order[place]] != x + 1:
                        gathered[0, total], gathered[1, total] = order[place], 0
                        total += 1
            degree[x] = total - written[x]
        for index in range(flipped):
            joins[reached[index]] = 0
    out_starts[0] = 0
    for x in range(n):
        out_starts[x + 1] = out_starts[x] + degree[x]
        for index in range(degree[x]):
            out_neighbours[out_starts[x] + index] = gathered[0, written[x] + index]
            out_colours[out_starts[x] + index] = gathered[1, written[x] + index]


@kernel(f"void({ROWS}, {INTS}, {FLAGS})")
def find_components(rows: Rows, component: Indices, plain: Flags) -> None:
    """Name each vertex's component by its least vertex, and mark the trees and cliques."""
    starts, neighbours, _ = rows
    queue = np.zeros(len(component), np.int32)
    for x in range(len(component)):
        component[x] = -1
    for root in range(len(component)):
        if component[root] >= 0:
            continue
        queue[0], component[root] = root, root
        head, tail, ends = 0, 1, 0
        while head < tail:
            x = queue[head]
            head, ends = head + 1, ends + starts[x + 1] - starts[x]
            for edge in range(starts[x], starts[x + 1]):
                if component[neighbours[edge]] < 0:
                    queue[tail], component[neighbours[edge]] = neighbours[edge], root
                    tail += 1
        for index in range(tail):
            plain[queue[index]] = ends == 2 * (tail - 1) or ends == tail * (tail - 1)


@kernel(f"void({ROWS}, {INTS}, {FLAGS}, {ROWS}, {INTS}, {FLAGS}, {INTS})")
def pair_off(
    rows: Rows,
    cells: Indices,
    plain: Flags,
    image_rows: Rows,
    image_cells: Indices,
    image_plain: Flags,
    mapping: Indices,
) -> None:
    """Propose a mapping of two residual graphs by walking their plain components side by side.

    A vertex keeps its own number where it can, and the other components are completed to a
    permutation. Between two copies of one graph that gives automorphisms that move little.
    """
    starts, neighbours, colours = rows
    image_starts, image_neighbours, image_colours = image_rows
    n = len(cells)
    ints = np.zeros((5, n), np.int32)
    order, size, skipped, source, queue = ints[0], ints[1], ints[2], ints[3], ints[4]
    _list_classes(image_cells, order, size)
    for x in range(n):
        mapping[x] = source[x] = -1
    for turn in range(2 * n):
        root = image = turn % n
        cell = cells[root]
        if mapping[root] >= 0 or not plain[root]:
            continue
        while turn >= n and skipped[cell] < size[cell]:
            image = order[cell + skipped[cell]]
            skipped[cell] += 1
            if source[image] < 0 and image_plain[image]:
                break
        if source[image] >= 0 or not image_plain[image] or image_cells[image] != cell:
            continue
        queue[0], mapping[root], source[image] = root, image, root
        head, tail = 0, 1
        while head < tail:
            x = queue[head]
            head += 1
            for edge in range(starts[x], starts[x + 1]):
                y = neighbours[edge]
                if mapping[y] >= 0:
                    continue
                for other in range(image_starts[mapping[x]], image_starts[mapping[x] + 1]):
                    z = image_neighbours[other]
                    alike = image_cells[z] == cells[y] and image_colours[other] == colours[edge]
                    if alike and source[z] < 0:
                        queue[tail], mapping[y], source[z] = y, z, y
                        tail += 1
                        break
    for x in range(n):
        if mapping[x] < 0:
            image = x
            while source[image] >= 0:
                image = source[image]
            mapping[x] = image


def residual(rows: Rows, cells: Indices) -> tuple[Rows, Indices, Flags]:
    """The residual graph, each vertex's component in it, and whether that is a tree or a clique."""
    starts, neighbours, colours = map(np.empty_like, rows)
    out = (starts, neighbours, colours)
    fill_residual(rows, cells, out)
    components, plain = np.empty_like(cells), np.empty(len(cells), bool)
    find_components(out, components, plain)
    return out, components, plain
