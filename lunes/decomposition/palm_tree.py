"""A block's palm tree, ordered and numbered as the search for separation pairs needs it.

Hopcroft and Tarjan, "Dividing a graph into triconnected components" (1973), with the order of
arcs as corrected by Gutwenger and Mutzel, "A linear time implementation of SPQR-trees" (2001).
Linear time. The papers renumber the vertices in a second search; here the same numbers follow
from the subtree sizes.
"""

from dataclasses import dataclass

import cython
import numpy as np

from lunes.decomposition.arrays import Flags, Ints, ints
from lunes.decomposition.search import SearchForest


@dataclass(frozen=True, eq=False)
class PalmTree:
    """Vertex 0 is the root, and the subtree of v is v to v + descendants[v] - 1.

    Every edge is an arc out of one of its ends: a tree arc to a child, which has a greater number,
    or a frond to an ancestor. The arcs out of v end in head[offsets[v]:offsets[v + 1]], and an
    earlier child has a greater number.
    """

    vertex: Ints  # what the graph calls each vertex
    descendants: Ints  # ND: the size of the subtree
    low1: Ints  # the lowest vertex that a frond from the subtree reaches, or the vertex itself
    low2: Ints  # the second lowest
    offsets: Ints
    head: Ints


def palm_tree(forest: SearchForest, members: Flags) -> PalmTree:
    """The palm tree of the block whose vertices are flagged, by the graph's numbers."""
    block = _Block(forest, members[forest.vertex])
    block.find_low_points()
    block.sort_arcs()
    return block.renumbered()


@cython.final
@cython.cclass
class _Block:
    """The block's part of the forest, itself a depth-first tree, still in order of discovery."""

    vertex: cython.int[::1]
    parent: cython.int[::1]
    descendants: cython.int[::1]
    low1: cython.int[::1]
    low2: cython.int[::1]
    arcs: cython.int[:, ::1]  # tail and head

    def __init__(self, forest: SearchForest, members: Flags) -> None:
        self.vertex = forest.vertex[members]
        n = len(self.vertex)
        self.parent, self.descendants = ints(n), ints(n, 1)
        self.low1, self.low2 = np.arange(n, dtype=np.int32), np.arange(n, dtype=np.int32)
        self.arcs = ints(2 * len(forest.ancestors)).reshape(-1, 2)
        self._copy_arcs(forest, members.view(np.uint8))

    def _copy_arcs(self, forest: SearchForest, members: cython.uchar[::1]) -> None:
        """But for the first member's, all edges from a member to its ancestors are the block's."""
        parent: cython.int[::1] = forest.parent
        offsets: cython.int[::1] = forest.offsets
        ancestors: cython.int[::1] = forest.ancestors
        number: cython.int[::1] = ints(len(members))
        arcs: cython.int = 0
        v: cython.int = -1
        old: cython.int
        i: cython.int
        with cython.nogil:
            for old in range(members.shape[0]):
                if not members[old]:
                    continue
                v += 1
                number[old] = v
                if v == 0:
                    continue
                self.parent[v] = number[parent[old]]
                for i in range(offsets[old], offsets[old + 1]):
                    end: cython.int = 1 if ancestors[i] == parent[old] else 0  # a tree arc's head
                    self.arcs[arcs, end] = v
                    self.arcs[arcs, 1 - end] = number[ancestors[i]]
                    arcs += 1
        self.arcs = self.arcs[:arcs]

    def find_low_points(self) -> None:
        arc: cython.int
        v: cython.int
        with cython.nogil:
            for arc in range(self.arcs.shape[0]):
                self._reach(self.arcs[arc, 0], self.arcs[arc, 1])  # a tree arc changes nothing
            for v in range(self.parent.shape[0] - 1, 0, -1):
                self._reach(self.parent[v], self.low1[v])
                self._reach(self.parent[v], self.low2[v])
                self.descendants[self.parent[v]] += self.descendants[v]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _reach(self, v: cython.int, w: cython.int) -> cython.void:
        """Note that a frond from the subtree of v ends in w."""
        if w < self.low1[v]:
            self.low2[v] = self.low1[v]
            self.low1[v] = w
        elif self.low1[v] < w < self.low2[v]:
            self.low2[v] = w

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _phi(self, arc: cython.int) -> cython.Py_ssize_t:
        v: cython.Py_ssize_t = self.arcs[arc, 0]
        w: cython.Py_ssize_t = self.arcs[arc, 1]
        if w < v:
            return 3 * w + 1
        low: cython.Py_ssize_t = self.low1[w]
        return 3 * low if self.low2[w] < v else 3 * low + 2

    def sort_arcs(self) -> None:
        """Bucket the arcs by φ, so that those which lead lowest come first."""
        counts = ints(3 * len(self.vertex))
        end: cython.int[::1] = counts
        ordered: cython.int[:, ::1] = ints(2 * len(self.arcs)).reshape(-1, 2)
        arc: cython.int
        with cython.nogil:
            for arc in range(self.arcs.shape[0]):
                end[self._phi(arc)] += 1
        np.cumsum(counts, out=counts)
        with cython.nogil:
            for arc in range(self.arcs.shape[0]):
                phi: cython.Py_ssize_t = self._phi(arc)
                end[phi] -= 1
                ordered[end[phi], 0] = self.arcs[arc, 0]
                ordered[end[phi], 1] = self.arcs[arc, 1]
        self.arcs = ordered

    def _new_numbers(self) -> Ints:
        """Each child takes the highest numbers that its earlier siblings have left."""
        result = ints(len(self.vertex))
        new: cython.int[::1] = result
        left: cython.int[::1] = np.array(self.descendants)
        arc: cython.int
        w: cython.int
        with cython.nogil:
            for arc in range(self.arcs.shape[0]):
                v: cython.int = self.arcs[arc, 0]
                w = self.arcs[arc, 1]
                if w > v:
                    left[v] -= self.descendants[w]
                    new[w] = left[v]  # relative to its parent, so far
            for w in range(1, new.shape[0]):
                new[w] += new[self.parent[w]]
        return result

    def renumbered(self) -> PalmTree:
        n: cython.int = len(self.vertex)
        new: cython.int[::1] = self._new_numbers()
        tree = PalmTree(ints(n), ints(n), ints(n), ints(n), ints(n + 1), ints(len(self.arcs)))
        vertex: cython.int[::1] = tree.vertex
        descendants: cython.int[::1] = tree.descendants
        low1: cython.int[::1] = tree.low1
        low2: cython.int[::1] = tree.low2
        offsets: cython.int[::1] = tree.offsets
        head: cython.int[::1] = tree.head
        arc: cython.int
        v: cython.int
        with cython.nogil:
            for v in range(n):
                vertex[new[v]], descendants[new[v]] = self.vertex[v], self.descendants[v]
                low1[new[v]], low2[new[v]] = new[self.low1[v]], new[self.low2[v]]
            for arc in range(head.shape[0]):
                self.arcs[arc, 0] = new[self.arcs[arc, 0]]
                offsets[self.arcs[arc, 0]] += 1
            for v in range(n):
                offsets[v + 1] += offsets[v]
            for arc in range(head.shape[0] - 1, -1, -1):
                v = self.arcs[arc, 0]
                offsets[v] -= 1
                head[offsets[v]] = new[self.arcs[arc, 1]]
        return tree
