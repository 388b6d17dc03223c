"""First drawings, for the annealing to improve."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from lunes.layout.book import Edge
from lunes.layout.plane import faces, plane_rotation
from lunes.layout.spine import pair
from lunes.layout.two_page.minors import planar_subgraph

Matrix = NDArray[np.float64]

_STRESS_ROUNDS = 150


def graph_distances(n: int, edges: Sequence[Edge]) -> Matrix:
    """The lengths of all shortest paths. Components count as a little more than a radius apart."""
    distances = np.full((n, n), np.inf)
    np.fill_diagonal(distances, 0)
    for u, v in edges:
        distances[u, v] = distances[v, u] = 1
    for via in range(n):
        np.minimum(distances, distances[:, via, None] + distances[via], out=distances)
    apart = np.isinf(distances)
    distances[apart] = 0.7 * distances[~apart].max() + 1.5
    return distances


def least_stress(distances: Matrix, pinned: Sequence[int], seed: int) -> Matrix:
    """Stress majorization from classical scaling, lying on its long side or between its poles."""
    n = len(distances)
    wanted = distances.copy()
    weights = 1 / np.maximum(distances, 1) ** 2
    if len(pinned) > 1:  # pull the poles apart, so that the rest falls between them
        poles = list(pinned[:2])
        wanted[poles, poles[::-1]] = max(distances[poles].max() + 1, distances.max())
        weights[poles, poles[::-1]] = n / 4
    np.fill_diagonal(weights, 0)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / n)
    points = _classical_scaling(wanted, seed)
    for _ in range(_STRESS_ROUNDS):
        z = points[:, 0] + 1j * points[:, 1]
        pull = weights * wanted / np.maximum(np.abs(z[:, None] - z), 1e-9)
        points = inverse @ (pull.sum(axis=1)[:, None] * points - pull @ points)
    points = _turned(points, pinned)
    for pole, sign in zip(pinned, (-1, 1), strict=False):
        points[pole, 0] = sign * max(sign * points[pole, 0], (sign * points[:, 0]).max() + 0.01)
        points[pole, 1] = points[pinned[0], 1]
    return np.ascontiguousarray(points.round(6))


def _classical_scaling(distances: Matrix, seed: int) -> Matrix:
    """The two main axes, iterated from a fixed start: eigensolvers break ties as they like."""
    squares = distances**2
    gram = (squares.mean(axis=0) + squares.mean(axis=1)[:, None] - squares - squares.mean()) / 2
    scatter = np.random.RandomState(seed).uniform(-1, 1, (len(gram), 2))
    axes = scatter
    for _ in range(30):
        axes = np.linalg.qr(gram @ axes + 1e-3 * scatter)[0]
    # The scatter parts vertices that have the same neighbours.
    return axes * np.sqrt(np.abs((axes * (gram @ axes)).sum(axis=0))) + (0.1 + seed) * scatter


def _turned(points: Matrix, pinned: Sequence[int]) -> Matrix:
    z = points[:, 0] + 1j * points[:, 1]
    z -= z.mean()
    if len(pinned) > 1:
        axis = z[pinned[1]] - z[pinned[0]]
    elif pinned:
        axis = -z[pinned[0]]
    else:
        axis = np.sqrt((z**2).sum())
    z *= np.exp(-1j * np.angle(axis))
    return np.column_stack([z.real, z.imag])


def barycentric(n: int, edges: Sequence[Edge], pinned: Sequence[int]) -> tuple[Matrix, bool]:
    """A drawing in the unit disk with the poles outside, and whether it is free of crossings.

    It is Tutte's (1963) of a large planar subgraph: every vertex lies at the mean of its
    neighbours. A ring of helpers in each face keeps cut vertices and separation pairs from
    collapsing, and the outer ring is the circle.
    """
    outside = [(pole, n) for pole in pinned]
    links = planar_subgraph([*edges, *_joining(n, edges, pinned)], outside)
    links += _joining(n, links, pinned)
    rotation = plane_rotation([*links, *outside])
    assert rotation is not None
    rotation = {v: [u for u in rotation[v] if u != n] for v in range(n)}
    walks = faces(rotation)
    outer = max((walk for walk in walks if set(pinned) <= set(walk)), key=len)
    size = n + len(outer)
    springs = links + _ring(outer, n)
    for walk in walks:
        if walk is not outer and len(walk) > 3:
            centre = size + len(walk)
            springs += _ring(walk, size) + [(helper, centre) for helper in range(size, centre)]
            size = centre + 1
    laplacian = np.zeros((size, size))
    for u, v in springs:
        laplacian[[u, v, u, v], [u, v, v, u]] += 1, 1, -1, -1
    rim = np.arange(n, n + len(outer))
    laplacian[rim] = 0
    laplacian[rim, rim] = 1
    angles = _rim_angles(outer, pinned)
    targets = np.zeros((size, 2))
    targets[rim] = np.column_stack([np.cos(angles), np.sin(angles)])
    for pole, x in zip(pinned, (-1, 1), strict=False):
        laplacian[pole] = 0
        laplacian[pole, pole] = 1
        targets[pole] = x, 0
    return np.ascontiguousarray(np.linalg.solve(laplacian, targets)[:n]), set(edges) <= set(links)


def _joining(n: int, edges: Sequence[Edge], pinned: Sequence[int]) -> list[Edge]:
    """Edges that make the graph connected. If the poles are apart, one joins them."""
    import networkx as nx

    graph = nx.empty_graph(n)
    graph.add_edges_from(edges)
    ends = [min(part.intersection(pinned) or part) for part in nx.connected_components(graph)]
    return [pair(u, v) for u, v in pairwise(sorted(ends, key=lambda v: v not in pinned))]


def _ring(walk: Sequence[int], first: int) -> list[Edge]:
    """A cycle of helpers numbered from `first`, each joined to both ends of one edge of a face."""
    springs: list[Edge] = []
    for i in range(len(walk)):
        j = (i + 1) % len(walk)
        springs += (first + i, walk[i]), (first + i, walk[j]), (first + i, first + j)
    return springs


def _rim_angles(outer: Sequence[int], pinned: Sequence[int]) -> Matrix:
    """Where the outer helpers go: evenly on the two half circles between the poles."""
    size = len(outer)
    start = outer.index(pinned[0]) if pinned else 0
    half = (outer.index(pinned[1]) - start) % size if len(pinned) > 1 else size / 2
    steps = (np.arange(size) - start) % size + 0.5
    return np.interp(steps, [0, half, size], [np.pi, 0, -np.pi])
