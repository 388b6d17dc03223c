"""Components and blocks of a graph given as a list of edges, in linear time.

These are plain Python for the graphs that get laid out. A whole network goes through
lunes.decomposition instead. Blocks are by Hopcroft and Tarjan (1973).
"""

from collections.abc import Sequence

from lunes.layout.book import Edge


def incidence(n: int, edges: Sequence[Edge]) -> list[list[tuple[int, int]]]:
    """For each vertex, its (neighbour, edge index) pairs in the order of the edges."""
    incident: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for index, (u, v) in enumerate(edges):
        incident[u].append((v, index))
        incident[v].append((u, index))
    return incident


def components(n: int, edges: Sequence[Edge]) -> list[list[int]]:
    """The ascending edge indices of each component that has an edge, by smallest vertex."""
    incident = incidence(n, edges)
    component = [-1] * n
    found: list[list[int]] = []
    for root in range(n):
        if component[root] >= 0 or not incident[root]:
            continue
        component[root] = len(found)
        queue = [root]
        for vertex in queue:
            for neighbour, _ in incident[vertex]:
                if component[neighbour] < 0:
                    component[neighbour] = len(found)
                    queue.append(neighbour)
        found.append([])
    for index, (u, _) in enumerate(edges):
        found[component[u]].append(index)
    return found


def blocks(n: int, edges: Sequence[Edge]) -> list[list[int]]:
    """The edge indices of each block. A bridge is a block of one edge."""
    unseen = [iter(pairs) for pairs in incidence(n, edges)]
    depth = [-1] * n
    low = [0] * n
    found: list[list[int]] = []
    pending: list[int] = []
    for root in range(n):
        if depth[root] >= 0:
            continue
        depth[root] = 0
        path = [(root, -1, 0)]  # a vertex, the tree edge to it, and that edge's place in pending
        while path:
            vertex, entry, start = path[-1]
            for neighbour, index in unseen[vertex]:
                if depth[neighbour] < 0:
                    depth[neighbour] = low[neighbour] = len(path)
                    path.append((neighbour, index, len(pending)))
                    pending.append(index)
                    break
                if index != entry and depth[neighbour] < depth[vertex]:
                    pending.append(index)
                    low[vertex] = min(low[vertex], depth[neighbour])
            else:
                path.pop()
                if not path:
                    continue
                parent = path[-1][0]
                if low[vertex] >= depth[parent]:
                    found.append(pending[start:])
                    del pending[start:]
                else:
                    low[parent] = min(low[parent], low[vertex])
    return found


def edges_by_distance(n: int, edges: Sequence[Edge], start: int) -> dict[int, int]:
    """The edge indices of a vertex's component, from the nearest, each with its nearer end."""
    incident = incidence(n, edges)
    found: dict[int, int] = {}
    queue, seen = [start], {start}
    for vertex in queue:
        for neighbour, index in incident[vertex]:
            found.setdefault(index, vertex)
            if neighbour not in seen:
                seen.add(neighbour)
                queue.append(neighbour)
    return found


def renumbered(edges: Sequence[Edge]) -> tuple[list[int], list[Edge]]:
    """The ascending vertices that these edges touch, and the edges by index into those."""
    vertices = sorted({vertex for edge in edges for vertex in edge})
    number = {vertex: index for index, vertex in enumerate(vertices)}
    return vertices, [(number[u], number[v]) for u, v in edges]


def positions(order: Sequence[int]) -> list[int]:
    """Where each of the vertices 0 to n - 1 stands in an order of them all."""
    position = [0] * len(order)
    for place, vertex in enumerate(order):
        position[vertex] = place
    return position
