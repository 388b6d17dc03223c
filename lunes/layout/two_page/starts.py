"""Orders of a block's vertices that tend to have few crossings."""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush

from lunes.layout.book import Edge
from lunes.layout.graphs import incidence
from lunes.layout.outerplanar import join_cycles
from lunes.layout.plane import plane_rotation
from lunes.layout.two_page.blocks import Block, split
from lunes.layout.two_page.four_planar import embed_by_whitney
from lunes.layout.two_page.four_planar.triangulation import Triangle, separating_triangles
from lunes.layout.two_page.minors import planar_subgraph


def depth_first(block: Block, root: int) -> list[int]:
    """An order that follows long paths, by turning to the neighbour with the fewest ways on."""
    incident = incidence(block.n, block.edges)
    ways = [len(pairs) for pairs in incident]
    order: dict[int, None] = {}
    stack = [root]
    while stack:
        if (v := stack.pop()) not in order:
            order[v] = None
            onward = [u for u, _ in incident[v] if u not in order]
            for u in onward:
                ways[u] -= 1
            stack += sorted(onward, key=lambda u: -ways[u])
    return list(order)


def of_planar_subgraph(block: Block) -> tuple[list[int], dict[Edge, int]]:
    """An order, and pages on which most edges of a large planar subgraph do not cross."""
    cycles = []
    pages: dict[Edge, int] = {}
    for part in split(block.n, planar_subgraph(block.edges)):
        order, known = _of_planar_block(part)
        cycles.append([part.vertices[v] for v in order])
        pages.update(zip(part.in_graph(list(known)), known.values(), strict=True))
    return join_cycles(block.n, cycles), pages


def _of_planar_block(block: Block) -> tuple[Sequence[int], dict[Edge, int]]:
    """Where separating triangles are in the way, some edges get a vertex in the middle.

    Those edges alone may have to cross others once that vertex is gone.
    """
    if layout := embed_by_whitney(block):
        return layout.order, dict(zip(block.edges, layout.pages, strict=True))
    rotation = plane_rotation(block.edges)
    assert rotation is not None
    middles = {edge: block.n + i for i, edge in enumerate(_hitting(separating_triangles(rotation)))}
    edges = [edge for edge in block.edges if edge not in middles]
    edges += ((end, middle) for edge, middle in middles.items() for end in edge)
    edges.sort()
    layout = embed_by_whitney(Block(list(range(block.n + len(middles))), edges))
    if layout is None:
        return depth_first(block, 0), {}
    pages = {
        edge: page for edge, page in zip(edges, layout.pages, strict=True) if edge[1] < block.n
    }
    return [v for v in layout.order if v < block.n], pages


def _hitting(triangles: Sequence[Triangle]) -> list[Edge]:
    """A few edges that every triangle has one of: always the edge that is in most of the rest."""
    sides = [((a, b), (a, c), (b, c)) for a, b, c in triangles]
    holders: dict[Edge, set[int]] = {}
    for index, three in enumerate(sides):
        for edge in three:
            holders.setdefault(edge, set()).add(index)
    heap = [(-len(held), edge) for edge, held in holders.items()]
    heapify(heap)
    chosen = []
    while heap:
        count, edge = heappop(heap)
        if len(holders[edge]) == -count:
            chosen.append(edge)
            for index in list(holders[edge]):
                for side in sides[index]:
                    holders[side].remove(index)
        elif holders[edge]:
            heappush(heap, (-len(holders[edge]), edge))
    return chosen
