"""The second pass: the lunes' own edges, which a certificate need not hold in full.

All else is already right. Even a lune's kind is: a certificate lacks an edge only between vertices
that it joins by three disjoint paths, and no inner vertex of a chain has three neighbours.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np

from lunes.decomposition.arrays import Flags, Ints, Longs
from lunes.decomposition.structure import LUNE
from lunes.pipeline.analysis import analyse
from lunes.pipeline.anatomy import Anatomy, Counts
from lunes.pipeline.edge_list import EdgeList
from lunes.pipeline.reduction.budget import Budget

# Given a flag for each vertex, gives at least the edges with a flagged end.
SecondPass = Callable[[Flags], Iterable[Ints]]

SECOND_PASS = "Reading again for the lunes' edges"
_FEW = 1 << 12


def analyse_reduced(
    certified: EdgeList, self_loops: int, second_pass: SecondPass, budget: Budget
) -> Anatomy:
    """The anatomy of the network that this is a certificate of."""
    budget.check_decomposing(len(certified.labels), len(certified.edges))
    structure = analyse(certified).structure
    place, lunes = structure.place, structure.lunes
    inner = place == LUNE
    batches = second_pass(inner) if len(lunes) else ()
    in_lunes = (edges[(place[edges] <= LUNE).all(axis=1)] for edges in touching(batches, inner))
    arcs = distinct(in_lunes, len(place), budget)
    edges = distinct([np.sort(arcs, axis=1)], len(place), budget)
    lune = structure.lune[edges].max(axis=1)  # a pole's is -1
    lunes = replace(lunes, edges=np.bincount(lune, minlength=len(lunes)).astype(np.int32))
    return Anatomy(
        replace(certified, edges=arcs if certified.directed else edges),
        replace(structure, lunes=lunes),
        Counts(edges=None, repeated_edges=None, self_loops=self_loops),
        streamed=True,
    )


def touching(batches: Iterable[Ints], flags: Flags) -> Iterator[Ints]:
    """The edges with a flagged end, but for self-loops. Vertices past the end share its flag."""
    for edges in batches:
        flagged = flags.take(edges, mode="clip")
        edges = edges[flagged[:, 0] | flagged[:, 1]]
        yield edges[edges[:, 0] != edges[:, 1]]


def distinct(batches: Iterable[Ints], vertices: int, budget: Budget) -> Ints:
    """Each ordered pair once, ascending. Repeats are let go as they come, however many they are."""
    keys, kept = bytearray(), 0
    for edges in batches:
        keys += (edges[:, 0].astype(np.int64) << 32 | edges[:, 1]).data
        if len(keys) // 8 > 2 * kept + _FEW:
            keys = bytearray(_unique(keys).data)
            kept = len(keys) // 8
            budget.check_lune_edges(vertices, kept)
    unique = _unique(keys)
    pairs = np.empty((len(unique), 2), np.int32)
    pairs[:, 0], pairs[:, 1] = unique >> 32, unique & 0xFFFFFFFF
    return pairs


def _unique(held: bytearray) -> Longs:
    keys = np.frombuffer(held, np.int64)
    keys.sort()
    first = np.ones(len(keys), bool)
    first[1:] = keys[1:] != keys[:-1]
    return keys[first]
