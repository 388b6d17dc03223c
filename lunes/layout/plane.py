"""Planar embeddings as rotation systems. The linear planarity test is networkx's."""

from collections.abc import Iterable

from lunes.layout.book import Edge

Rotation = dict[int, list[int]]  # each vertex's neighbours, clockwise


def plane_rotation(edges: Iterable[Edge]) -> Rotation | None:
    """A planar embedding, or None if there is none."""
    import networkx as nx

    graph = nx.Graph()
    graph.add_edges_from(edges)
    planar, embedding = nx.check_planarity(graph)
    return embedding.get_data() if planar else None


def faces(rotation: Rotation) -> list[list[int]]:
    """The walk round each face, all in the same sense."""
    onward = {
        (around[i - 1], v): around[i] for v, around in rotation.items() for i in range(len(around))
    }
    walks = []
    for u, v in list(onward):
        walk = []
        while (u, v) in onward:
            walk.append(u)
            u, v = v, onward.pop((u, v))
        if walk:
            walks.append(walk)
    return walks
