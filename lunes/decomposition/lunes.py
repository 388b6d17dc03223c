"""The lunes and the anatomy, once the blocks and the core are known. Linear time, and one sort.

Without the core, the main block falls into pieces that each touch exactly two core vertices. The
pieces on one pair of poles make one lune. An edge between two poles belongs to the core.
"""

import cython
import numpy as np

from lunes.decomposition.arrays import Bytes, Ints, ints
from lunes.decomposition.blocks import anchors, ranks
from lunes.decomposition.core import Core
from lunes.decomposition.graph import simple_graph
from lunes.decomposition.structure import (
    APART,
    CHAIN,
    CORE,
    HANGING,
    LUNE,
    RIGID,
    SERIES_PARALLEL,
    Blocks,
    Lunes,
    Structure,
)


def find_lunes(edges: Ints, blocks: Blocks, core: Core) -> Structure:
    """`edges` holds at least the real edges with an end in a lune, which a certificate may lack."""
    place = _places(blocks, core)
    graph = simple_graph(len(place), _lune_edges(np.require(edges, np.int32, ("C", "W")), place))
    lune, pieces = _pieces(graph.offsets, graph.neighbours, place)
    pairs, pair_of_piece = np.unique(
        pieces[:, 0].astype(np.int64) << 32 | pieces[:, 1], return_inverse=True
    )
    inner = np.flatnonzero(place == LUNE)
    pair = pair_of_piece[lune[inner]]

    vertices = np.bincount(pair).astype(np.int32)
    sizes = np.bincount(pair_of_piece, pieces[:, 2]).astype(np.int32)
    dependents = vertices + np.bincount(pair, blocks.cuts_off[inner]).astype(np.int32)
    kind = np.where(sizes == vertices + 1, CHAIN, SERIES_PARALLEL).astype(np.uint8)
    kind[pair[core.in_rigid_node[inner]]] = RIGID
    poles = np.column_stack((pairs >> 32, pairs & 0xFFFFFFFF)).astype(np.int32)

    order = np.argsort(-vertices, kind="stable")
    lunes = Lunes(poles[order], vertices[order], sizes[order], dependents[order], kind[order])
    lune[inner] = ranks(order)[pair]
    if len(lunes):
        hanging = np.flatnonzero(place == HANGING)
        lune[hanging] = lune[anchors(blocks)[blocks.home[hanging]]]
    return Structure(blocks, lunes, place, lune, bool(core.in_rigid_node.any()))


def _places(blocks: Blocks, core: Core) -> Bytes:
    place = np.full(len(blocks.home), APART, np.uint8)
    if len(blocks.sizes):
        main_block = blocks.home == 0
        # Each place lies within the next, and subtracting is far faster than masking.
        place -= blocks.component == blocks.component[np.argmax(main_block)]
        if blocks.has_cycle:
            place -= main_block
            place -= core.members
    return place


def _lune_edges(edges: cython.int[:, ::1], place: cython.uchar[::1]) -> Ints:
    in_lune: cython.uchar = LUNE
    result = ints(2 * len(edges)).reshape(-1, 2)
    kept: cython.int[:, ::1] = result
    count: cython.Py_ssize_t = 0
    i: cython.Py_ssize_t
    with cython.nogil:
        for i in range(edges.shape[0]):
            if place[edges[i, 0]] == in_lune or place[edges[i, 1]] == in_lune:
                kept[count, 0], kept[count, 1] = edges[i, 0], edges[i, 1]
                count += 1
    return result[:count]


def _pieces(
    offsets: cython.int[::1], neighbours: cython.int[::1], place: cython.uchar[::1]
) -> tuple[Ints, Ints]:
    """Each inner vertex's piece, and a row for each piece: its two poles and its edge count."""
    n: cython.int = place.shape[0]
    in_core: cython.uchar = CORE
    in_lune: cython.uchar = LUNE
    results = ints(n, -1), ints(3 * n).reshape(-1, 3)
    piece: cython.int[::1] = results[0]
    rows: cython.int[:, ::1] = results[1]
    stack: cython.int[::1] = ints(n)
    count: cython.int = 0
    start: cython.int
    i: cython.int
    with cython.nogil:
        for start in range(n):
            if place[start] != in_lune or piece[start] >= 0:
                continue
            rows[count, 0] = n
            piece[start] = count
            stack[0] = start
            height: cython.int = 1
            while height:
                height -= 1
                v: cython.int = stack[height]
                for i in range(offsets[v], offsets[v + 1]):
                    w: cython.int = neighbours[i]
                    if place[w] == in_core:
                        rows[count, 0] = min(rows[count, 0], w)
                        rows[count, 1] = max(rows[count, 1], w)
                        rows[count, 2] += 1
                    elif place[w] == in_lune:
                        rows[count, 2] += v < w
                        if piece[w] < 0:
                            piece[w] = count
                            stack[height] = w
                            height += 1
            count += 1
    return results[0], results[1][:count]
