"""The core: the largest rigid node of the main block's SPQR tree, or else its largest cycle."""

from dataclasses import dataclass

import numpy as np

from lunes.decomposition.arrays import Flags, Ints
from lunes.decomposition.graph import Graph
from lunes.decomposition.spqr import node_vertices, spqr_tree
from lunes.decomposition.structure import Blocks


@dataclass(frozen=True, eq=False)
class Core:
    """Both are flags per vertex, and all false for a forest."""

    members: Flags
    in_rigid_node: Flags  # any of the main block's, the core's own too


def find_core(graph: Graph, blocks: Blocks) -> Core:
    """The graph may be a certificate."""
    n = graph.vertex_count
    core = Core(np.zeros(n, bool), np.zeros(n, bool))
    if blocks.has_cycle:
        tree = spqr_tree(graph, blocks.home == 0)
        vertices, sizes = node_vertices(tree, "R", n)
        core.in_rigid_node[vertices] = True
        if not len(sizes):
            vertices, sizes = node_vertices(tree, "S", n)
        core.members[_largest(vertices, sizes)] = True
    return core


def _largest(vertices: Ints, sizes: Ints) -> Ints:
    largest = sizes.max()
    tied = vertices[np.repeat(sizes == largest, sizes)].reshape(-1, largest)
    if len(tied) == 1:
        return tied[0]
    tied.sort(axis=1)
    return tied[np.lexsort(tied[:, 2::-1].T)[0]]  # two nodes share two vertices at most
