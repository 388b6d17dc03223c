import random
from itertools import combinations
from math import dist, isfinite

import networkx as nx
import pytest
from shapely import LineString, Point

from lunes.layout.node_link import node_link
from lunes.layout.node_link.starts import barycentric
from tests import planar_graphs as families


def crossings(points, edges):
    lines = {edge: LineString([points[v] for v in edge]) for edge in edges}
    return sum(
        lines[e].intersects(lines[f]) for e, f in combinations(edges, 2) if not set(e) & set(f)
    )


@pytest.mark.parametrize(
    "graph",
    [
        nx.complete_graph(4),
        nx.complete_bipartite_graph(2, 5),
        nx.cubical_graph(),
        nx.dodecahedral_graph(),
        nx.balanced_tree(3, 3),
        nx.grid_2d_graph(5, 6),
        nx.disjoint_union(nx.wheel_graph(6), nx.path_graph(3)),
    ],
)
def test_a_small_planar_graph_has_no_crossing_and_room_round_every_vertex(graph):
    n, edges = families.shuffled(graph, random.Random(0))
    points = node_link(n, edges)
    assert crossings(points, edges) == 0
    assert min(dist(p, q) for p, q in combinations(points, 2)) > 0.3
    for edge in edges:
        line = LineString([points[v] for v in edge])
        assert all(line.distance(Point(points[v])) > 0.15 for v in range(n) if v not in edge)


def test_the_poles_are_at_the_sides_and_level():
    rng = random.Random(0)
    for seed in range(25):
        n = rng.randint(2, 12)
        pinned = rng.sample(range(n), rng.randint(1, 2))
        points = node_link(n, list(nx.gnp_random_graph(n, rng.random(), seed).edges), pinned)
        across = sorted(range(n), key=points.__getitem__)
        assert [across[0], across[-1]][: len(pinned)] == pinned
        assert points[pinned[0]][1] == points[pinned[-1]][1]
        assert len(set(points)) == n
        assert all(isfinite(x + y) for x, y in points)


@pytest.mark.parametrize("n", [3, 4, 12])
def test_a_chain_is_a_straight_line(n):
    points = node_link(n, list(nx.path_graph(n).edges), (0, n - 1))
    assert points == sorted(points)
    assert max(y for _, y in points) < 0.01


def test_the_planar_start_has_no_crossing_even_with_cut_vertices():
    rng = random.Random(0)
    for _ in range(20):
        n, edges = families.shuffled(families.glued(15, rng), rng)
        points, untangled = barycentric(n, sorted(map(tuple, map(sorted, edges))), edges[0])
        assert (crossings(points, edges), untangled) == (0, True)


def test_the_order_of_the_edges_changes_nothing():
    edges = list(nx.petersen_graph().edges)
    assert node_link(10, edges) == node_link(10, [(v, u) for u, v in reversed(edges)])


def test_nothing_and_one_vertex_can_be_drawn():
    assert (node_link(0, []), node_link(1, [], [0])) == ([], [(0, 0)])
