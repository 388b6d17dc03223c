"""Components, blocks and cut vertices, by one depth-first search (Hopcroft and Tarjan, 1973).

The search leaves each component as a tree: a vertex points to its home block, and a block to its
hinge. Blocks are then numbered and the trees rooted by rules that do not depend on the search.
Linear time, but for sorting the blocks.
"""

import cython
import numpy as np

from lunes.decomposition.arrays import Ints, ints
from lunes.decomposition.graph import Graph
from lunes.decomposition.structure import Blocks


def find_blocks(graph: Graph) -> Blocks:
    n = graph.vertex_count
    component, home, hinge, below = _search(graph.offsets, graph.neighbours)

    # Components come out by smallest vertex, so a stable sort breaks their ties.
    component_sizes = np.bincount(component).astype(np.int32)
    order = np.argsort(-component_sizes, kind="stable")
    component, component_sizes = _ranks(order)[component], component_sizes[order]

    sizes, smallest, second = _measure(home, hinge)
    order = np.lexsort((second, smallest, -sizes))  # two blocks share one vertex at most
    home, hinge, below, sizes = _ranks(order)[home], hinge[order], below[order], sizes[order]

    cuts_off = np.bincount(hinge, below, n).astype(np.int32)
    roots = _central_blocks(component, component_sizes, home, hinge, below, cuts_off)
    if len(sizes) and sizes[0] > 2:
        roots[component[hinge[0]]] = 0
    _reroot(roots, component_sizes, home, hinge, below, cuts_off)
    return Blocks(component, home, cuts_off, hinge, sizes, component_sizes)


def anchors(blocks: Blocks) -> Ints:
    """For each block, the vertex of its component's root block that it hangs on; -1 for a root."""
    home: cython.int[::1] = blocks.home
    hinge: cython.int[::1] = blocks.hinge
    result = ints(len(blocks.hinge), -1)
    anchor: cython.int[::1] = result
    start: cython.int
    with cython.nogil:
        for start in range(hinge.shape[0]):
            if hinge[start] < 0:
                continue
            top: cython.int = start
            while anchor[top] < 0 and hinge[home[hinge[top]]] >= 0:
                top = home[hinge[top]]
            if anchor[top] < 0:
                anchor[top] = hinge[top]
            block: cython.int = start
            while block != top:
                anchor[block] = anchor[top]
                block = home[hinge[block]]
    return result


def _ranks(order: np.ndarray) -> Ints:
    """The inverse of a permutation, with a last entry that maps -1 to itself."""
    ranks = ints(len(order) + 1, -1)
    ranks[order] = np.arange(len(order), dtype=np.int32)
    return ranks


def _search(offsets: cython.int[::1], neighbours: cython.int[::1]) -> tuple[Ints, Ints, Ints, Ints]:
    """Per vertex its component and home; per block its hinge and how many vertices lie below."""
    n: cython.int = offsets.shape[0] - 1
    results = ints(n), ints(n, -1), ints(n), ints(n)
    component: cython.int[::1] = results[0]
    home: cython.int[::1] = results[1]
    hinge: cython.int[::1] = results[2]
    below: cython.int[::1] = results[3]
    number: cython.int[::1] = ints(n)  # in order of discovery, from 1
    path: cython.int[::1] = ints(n)  # from the root down; the next two are indexed alike
    cursor: cython.int[::1] = ints(n)
    low: cython.int[::1] = ints(n)  # the least number that the subtree has an edge to
    homeless: cython.int[::1] = ints(n)  # a stack of vertices whose block is still open
    waiting: cython.int = 0
    discovered: cython.int = 0
    components: cython.int = 0
    blocks: cython.int = 0
    root: cython.int
    with cython.nogil:
        for root in range(n):
            if number[root]:
                continue
            discovered += 1
            number[root] = discovered
            depth: cython.int = 0
            path[0], cursor[0], low[0] = root, offsets[root], discovered
            while True:
                v: cython.int = path[depth]
                if cursor[depth] < offsets[v + 1]:
                    w: cython.int = neighbours[cursor[depth]]
                    cursor[depth] += 1
                    if number[w]:
                        low[depth] = min(low[depth], number[w])
                        continue
                    discovered += 1
                    number[w] = discovered
                    depth += 1
                    path[depth], cursor[depth], low[depth] = w, offsets[w], discovered
                    homeless[waiting] = w
                    waiting += 1
                    continue
                component[v] = components
                if depth == 0:
                    break
                depth -= 1
                low[depth] = min(low[depth], low[depth + 1])
                if low[depth + 1] >= number[path[depth]]:
                    hinge[blocks] = path[depth]
                    below[blocks] = discovered - number[v] + 1
                    while home[v] < 0:
                        waiting -= 1
                        home[homeless[waiting]] = blocks
                    blocks += 1
            components += 1
    return results[0], results[1], results[2][:blocks], results[3][:blocks]


def _measure(home: cython.int[::1], hinge: cython.int[::1]) -> tuple[Ints, Ints, Ints]:
    """Each block's size and its two smallest vertices."""
    results = ints(len(hinge), 1), np.array(hinge, np.int32), ints(len(hinge), len(home))
    size: cython.int[::1] = results[0]
    smallest: cython.int[::1] = results[1]
    second: cython.int[::1] = results[2]
    v: cython.int
    with cython.nogil:
        for v in range(home.shape[0]):
            block: cython.int = home[v]
            if block >= 0:
                size[block] += 1
                second[block] = min(second[block], max(smallest[block], v))
                smallest[block] = min(smallest[block], v)
    return results


def _central_blocks(
    component: cython.int[::1],
    component_sizes: cython.int[::1],
    home: cython.int[::1],
    hinge: cython.int[::1],
    below: cython.int[::1],
    cuts_off: cython.int[::1],
) -> Ints:
    """Per component, a block that lies in a largest piece whichever vertex fails; -1 if none."""
    heaviest: cython.int[::1] = ints(len(home), -1)  # the block with most below it on each vertex
    best: cython.int[::1] = ints(len(component_sizes), len(home))
    result = ints(len(component_sizes), -1)
    roots: cython.int[::1] = result
    block: cython.int
    v: cython.int
    with cython.nogil:
        for block in range(hinge.shape[0]):
            v = hinge[block]
            if heaviest[v] < 0 or below[block] > below[heaviest[v]]:
                heaviest[v] = block
        for v in range(home.shape[0]):
            piece: cython.int = component_sizes[component[v]] - 1 - cuts_off[v]
            toward: cython.int = home[v]
            block = heaviest[v]
            if block >= 0 and (below[block] > piece or (below[block] == piece and block < toward)):
                piece, toward = below[block], block
            if piece < best[component[v]]:
                best[component[v]] = piece
                roots[component[v]] = toward
    return result


def _reroot(
    roots: cython.int[::1],
    component_sizes: cython.int[::1],
    home: cython.int[::1],
    hinge: cython.int[::1],
    below: cython.int[::1],
    cuts_off: cython.int[::1],
) -> None:
    """Turn round the pointers between each new root block and the vertex the search began at."""
    component: cython.int
    with cython.nogil:
        for component in range(roots.shape[0]):
            block: cython.int = roots[component]
            new_hinge: cython.int = -1
            while block >= 0:
                v: cython.int = hinge[block]
                hinge[block] = new_hinge
                cuts_off[v] = component_sizes[component] - 1 - below[block]
                above: cython.int = home[v]
                home[v] = block
                block, new_hinge = above, v
