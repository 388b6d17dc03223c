"""A sparse certificate: under 3n edges with the same blocks, separation pairs, core and lunes.

Three breadth-first spanning forests, each from the edges that the earlier ones left, keep the
number of disjoint paths between any two vertices, up to three (Cheriyan, Kao and Thurimella,
"Scan-first search and sparse certificates", 1993). Linear time. The certificate of a union of
certificates is a certificate of the union, so edges can be reduced in batches.
"""

import cython
import numpy as np

from lunes.decomposition.arrays import Ints, ints
from lunes.decomposition.graph import Graph

FORESTS = 3


def certificate(graph: Graph) -> Ints:
    """The certificate's edges, as an array of pairs."""
    n = graph.vertex_count
    parents = ints(n * FORESTS, -1).reshape(n, FORESTS)
    edges = ints(2 * min(graph.edge_count, FORESTS * n)).reshape(-1, 2)
    count = 0
    for forest in range(FORESTS):
        count += _grow_forest(graph.offsets, graph.neighbours, parents, forest, edges[count:])
    return edges[:count]


def _grow_forest(
    offsets: cython.int[::1],
    neighbours: cython.int[::1],
    parents: cython.int[:, ::1],
    forest: cython.int,
    edges: cython.int[:, ::1],
) -> int:
    n: cython.int = parents.shape[0]
    reached: cython.uchar[::1] = np.zeros(n, np.uint8)
    queue: cython.int[::1] = ints(n)
    front: cython.int = 0
    back: cython.int = 0
    count: cython.int = 0
    root: cython.int
    i: cython.int
    earlier: cython.int
    with cython.nogil:
        for root in range(n):
            if reached[root]:
                continue
            reached[root] = 1
            queue[back] = root
            back += 1
            while front < back < n:
                v: cython.int = queue[front]
                front += 1
                for i in range(offsets[v], offsets[v + 1]):
                    w: cython.int = neighbours[i]
                    if reached[w]:
                        continue
                    for earlier in range(forest):
                        if parents[v, earlier] == w or parents[w, earlier] == v:
                            break
                    else:
                        reached[w] = 1
                        parents[w, forest] = v
                        queue[back] = w
                        back += 1
                        edges[count, 0] = v
                        edges[count, 1] = w
                        count += 1
    return count
