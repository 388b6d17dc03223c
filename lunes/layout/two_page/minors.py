"""Planarity, and the subdivisions that prove a graph not planar or not series-parallel.

The test is networkx's. Its own search for a Kuratowski subgraph repeats the test once for every
edge, which is too slow for a network. We grow a ball until it holds an obstruction, and then
delete edges in batches of falling size. A spanning tree is spared until the end, which keeps the
obstruction's long paths whole. After each deletion, paths shrink to single edges, so the later
and more numerous tests run on small graphs.
"""

from bisect import bisect_left
from collections import deque
from collections.abc import Callable, Sequence
from itertools import combinations

from lunes.layout.book import Edge, Witness
from lunes.layout.graphs import incidence, renumbered
from lunes.layout.plane import faces, plane_rotation
from lunes.layout.spine import pair

Paths = dict[Edge, list[Edge]]  # an edge, and the path of the graph that it stands for
Test = Callable[[Sequence[Edge]], bool]

_SMALL = 100  # edges, few enough to try one by one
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
    batches = 2
    while len(paths) > 2 * batches:
        size = len(paths)
        paths = _pruned(paths, _off_tree(list(paths)), batches, obstructed)
        if batches >= 16 and len(paths) > max(_SMALL, size // 2):
            paths = _pruned(paths, _rungs_first(list(paths)), batches, obstructed)
        if len(paths) > size * 3 // 4:
            batches *= 2
    longest_first = sorted(paths, key=lambda edge: -len(paths[edge]))
    return _pruned(paths, longest_first, len(paths), obstructed)


def _pruned(paths: Paths, queue: Sequence[Edge], batches: int, obstructed: Test) -> Paths:
    """Without each batch of the queue that the obstruction can spare."""
    # A path is known by one of its edges, since its ends move as it merges with others.
    marks = [paths[edge][0] for edge in queue]
    batch = -(-len(marks) // batches)
    for start in range(0, len(marks), batch):
        doomed = set(marks[start : start + batch])
        rest = {edge: path for edge, path in paths.items() if doomed.isdisjoint(path)}
        if len(rest) < len(paths) and obstructed(list(rest := _smoothed(rest))):
            paths = rest
    return paths


def _off_tree(edges: Sequence[Edge]) -> list[Edge]:
    """The edges that a breadth-first tree leaves out, farthest first."""
    seen: set[int] = set()
    loose = []
    for edge in _outward(edges):
        if seen.issuperset(edge):
            loose.append(edge)
        seen.update(edge)
    return loose[::-1]


def _rungs_first(edges: Sequence[Edge]) -> list[Edge]:
    """By the longer face beside each, in as much of the graph as is planar.

    No tree spares both rails of a long ladder, and this order takes its rungs before either.
    """
    edges = _outward(edges)
    planar = bisect_left(range(len(edges)), True, key=lambda i: not is_planar(edges[: i + 1]))
    beside: dict[Edge, int] = {}
    for face in sorted(faces(plane_rotation(edges[:planar]) or {}), key=len):
        beside.update((pair(face[i - 1], v), len(face)) for i, v in enumerate(face))
    return sorted(edges, key=lambda edge: beside.get(edge, len(edges)))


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
