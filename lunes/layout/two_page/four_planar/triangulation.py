"""Grows a biconnected planar graph into a triangulation with no separating triangle.

This is Lemma 1 of Bekos, Gronemann and Raftopoulou, after Kainen and Overbay (2007), without its
need for three-connectivity. Only vertices are added, with their edges. Linear time.
"""

from collections.abc import Collection, Iterator, Mapping
from itertools import count

from lunes.layout.book import Edge
from lunes.layout.plane import Rotation, faces, plane_rotation
from lunes.layout.spine import pair

Triangle = tuple[int, int, int]


def triangles(rotation: Rotation) -> list[Triangle]:
    """Every triangle once, with its corners ascending."""
    later = {v: {u for u in around if u > v} for v, around in rotation.items()}
    return sorted((u, v, w) for u in later for v in later[u] for w in later[u] & later[v])


def separating_triangles(rotation: Rotation) -> list[Triangle]:
    """The triangles that do not bound a face."""
    empty = {tuple(sorted(face)) for face in faces(rotation) if len(face) == 3}
    return [triangle for triangle in triangles(rotation) if triangle not in empty]


def with_triangles_as_faces(graph: Rotation) -> Rotation | None:
    """An embedding of the same graph in which every triangle bounds a face, if there is one.

    Each triangle gets a hub, joined to its corners and to the middles of its edges. Nothing else
    fits on the hub's side, so the planarity test finds just these embeddings.
    """
    if not separating_triangles(graph):
        return graph
    fresh = count(max(graph) + 1)
    middles: dict[Edge, int] = {}
    edges = []
    for a, b, c in triangles(graph):
        hub = next(fresh)
        for side in (a, b), (b, c), (a, c):
            if side not in middles:
                middles[side] = next(fresh)
            edges.append((hub, middles[side]))
        edges += (hub, a), (hub, b), (hub, c)
    edges += ((end, middle) for side, middle in middles.items() for end in side)
    edges += ((u, v) for u in graph for v in graph[u] if u < v and pair(u, v) not in middles)
    rotation = plane_rotation(edges)
    if rotation is None:
        return None
    ends = {middle: u + v for (u, v), middle in middles.items()}
    return {
        v: [ends[u] - v if u in ends else u for u in rotation[v] if u in ends or u in graph]
        for v in graph
    }


def triangulated(rotation: Rotation, straddled: Collection[int]) -> dict[int, dict[int, int]]:
    """For each vertex of the triangulation, the neighbour that follows each neighbour.

    A `straddled` vertex has degree two, is in no triangle and has no straddled neighbour. It gets
    just one new neighbour in each of its two faces.
    """
    fresh = count(max(rotation) + 1)
    graph = {v: set(around) for v, around in rotation.items()}
    turn: dict[int, dict[int, int]] = {}
    for face in faces(rotation):
        for a, b, c in _filling(face, graph, straddled, fresh):
            for u, v, w in (a, b, c), (b, c, a), (c, a, b):
                turn.setdefault(v, {})[u] = w
    return turn


def _filling(
    face: list[int], graph: Mapping[int, set[int]], straddled: Collection[int], fresh: Iterator[int]
) -> Iterator[Triangle]:
    """A star fills a face. If an edge joins two of its far corners, a ring keeps the star off."""
    if len(face) == 3:
        yield face[0], face[1], face[2]
        return
    corners = set(face)
    if any(len(corners & graph[v]) > 2 for v in face):
        for i, v in enumerate(face):
            if v in straddled:
                face[i] = cover = next(fresh)
                yield from ((face[i - 1], v, cover), (v, face[(i + 1) % len(face)], cover))
        ring = [next(fresh) for _ in face]
        for i, v in enumerate(face):
            yield from ((face[i - 1], v, ring[i - 1]), (ring[i - 1], v, ring[i]))
        face = ring
    centre = next(fresh)
    yield from ((face[i - 1], v, centre) for i, v in enumerate(face))
