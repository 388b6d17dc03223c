"""Planarity, and the subdivisions that prove a graph not planar or not series-parallel.

The test is networkx's. Its own search for a Kuratowski subgraph repeats the test once for every
edge, which is too slow for a network. We grow a ball until it holds an obstruction, and then
delete edges in batches of falling size. After each deletion, paths shrink to single edges, so the
later and more numerous tests run on small graphs.
"""

from collections import deque
from collections.abc import Callable, Sequence
from itertools import combinations

from lunes.layout.book import Edge, Witness
from lunes.layout.graphs import incidence, renumbered
from lunes.layout.plane import plane_rotation
from lunes.layout.spine import pair

Paths = dict[Edge, list[Edge]]  # an edge, and the path of the graph that it stands for
Test = Callable[[Sequence[Edge]], bool]

_TESTED_EDGES = 20_000  # the sizes of all the tests for one planar subgraph, added up


def is_planar(edges: Sequence[Edge]) -> bool:
    """Whether the graph can be drawn without a crossing."""
    return plane_rotation(_smoothed({edge: [] for edge in edges})) is not None


def planar_subgraph(edges: Sequence[Edge], required: Sequence[Edge] = ()) -> list[Edge]:
    """Many edges of a connected graph, or all, that are planar together with the `required`.

    Edges are taken in batches, and a batch that does not fit is halved, for a limited effort.
    """
    kept: list[Edge] = []
    batches = deque([_outward(edges)])
    allowance = _TESTED_EDGES
    while batches and allowance > 0:
        batch = batches.popleft()
        allowance -= len(kept) + len(batch)
        if is_planar([*required, *kept, *batch]):
            kept += batch
        elif len(batch) > 1:
            batches += batch[: len(batch) // 2], batch[len(batch) // 2 :]
    return kept


def kuratowski(edges: Sequence[Edge]) -> Witness | None:
    """A subdivision of kind "K5" or "K3,3" in a connected graph, or None if it is planar.

    Its vertices are the five corners, or the three of one side and then the three of the other.
    """
    paths = _minimal(edges, lambda part: plane_rotation(part) is None)
    if paths is None:
        return None
    corners = sorted({v for edge in paths for v in edge})
    if len(corners) == 5:
        return _witness("K5", corners, paths)
    first = corners[0]
    return _witness("K3,3", sorted(corners, key=lambda v: (first, v) in paths), paths)


def k4_subdivision(edges: Sequence[Edge]) -> Witness:
    """A subdivision of kind "K4" in a connected graph that is not series-parallel."""
    paths = _minimal(edges, lambda part: bool(_smoothed({edge: [] for edge in part})))
    if paths is None:
        raise ValueError("a series-parallel graph holds no K4")
    return _witness("K4", sorted({v for edge in paths for v in edge}), paths)


def _witness(kind: str, corners: list[int], paths: Paths) -> Witness:
    return Witness(kind, corners, sorted(edge for path in paths.values() for edge in path))


def _minimal(edges: Sequence[Edge], obstructed: Test) -> Paths | None:
    """An obstruction from which no edge can go, with its paths shrunk to edges."""
    growing = _outward(edges)
    size = 32
    while not obstructed(list(paths := _smoothed({edge: [edge] for edge in growing[:size]}))):
        if size >= len(edges):
            return None
        size = size * 4 if size * 8 < len(edges) else len(edges)
    rank = {edge: index for index, edge in enumerate(growing)}
    batch = len(paths)
    while batch > 1:
        batch = max(1, min(batch, len(paths)) // 2)
        # Long paths go first, and edges that lie near each other go together.
        queue = sorted(paths, key=lambda edge: (-len(paths[edge]), rank[paths[edge][0]]))
        # A path is known by one of its edges, since its ends move as it merges with others.
        marks = [paths[edge][0] for edge in queue]
        for start in range(0, len(marks), batch):
            doomed = set(marks[start : start + batch])
            rest = {edge: path for edge, path in paths.items() if doomed.isdisjoint(path)}
            if len(rest) < len(paths) and obstructed(list(rest := _smoothed(rest))):
                paths = rest
    return paths


def _outward(edges: Sequence[Edge]) -> list[Edge]:
    """The edges as a breadth-first search from the largest hub closes them."""
    vertices, local = renumbered(sorted(pair(u, v) for u, v in edges))
    incident = incidence(len(vertices), local)
    queue = [max(range(len(vertices)), key=lambda v: len(incident[v]))]
    rank = {queue[0]: 0}
    found = []
    for v in queue:
        for u, _ in incident[v]:
            if u not in rank:
                rank[u] = len(queue)
                queue.append(u)
            elif rank[u] < rank[v]:
                found.append(pair(vertices[u], vertices[v]))
    return found


def _smoothed(paths: Paths) -> Paths:
    """Without vertices of degree one or two. Of two parallel paths the shorter stays."""
    at: dict[int, dict[int, list[Edge]]] = {}
    for (u, v), path in paths.items():
        at.setdefault(u, {})[v] = at.setdefault(v, {})[u] = path
    ready = [v for v in at if len(at[v]) <= 2]
    for middle in ready:
        ends = at.pop(middle, {})
        for end in ends:
            del at[end][middle]
        for u, v in combinations(ends, 2):
            if v not in at[u] or len(ends[u]) + len(ends[v]) < len(at[u][v]):
                at[u][v] = at[v][u] = ends[u] + ends[v]
        ready += (end for end in ends if len(at[end]) <= 2)
    return {(u, v): path for u in at for v, path in at[u].items() if u < v}
