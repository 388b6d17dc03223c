import random
from itertools import combinations

import networkx as nx
import numpy as np

from lunes.decomposition.certificate import certificate
from lunes.decomposition.graph import simple_graph
from tests.checkers.spqr import pieces_without
from tests.graphs import random_network


def thinned(n, edges):
    return certificate(simple_graph(n, np.array(edges, np.int32).reshape(-1, 2))).tolist()


def test_a_certificate_falls_apart_like_the_graph_whichever_two_vertices_fail():
    rng = random.Random(0)
    for graph in map(random_network, range(150)):
        n, edges = len(graph), rng.sample(list(graph.edges), graph.number_of_edges())
        merged = thinned(n, thinned(n, edges[::2]) + thinned(n, edges[1::2]))
        for kept in (thinned(n, edges), merged):
            sparse = nx.empty_graph(n)
            sparse.add_edges_from(kept)
            assert len(kept) == sparse.number_of_edges() <= 3 * max(n - 1, 0)
            assert all(graph.has_edge(*edge) for edge in kept)
            for failed in combinations(range(min(n, 12)), 2):
                assert len(pieces_without(sparse, failed)) == len(pieces_without(graph, failed))


def test_building_a_graph_counts_what_it_merges_and_drops():
    graph = simple_graph(4, np.array([[0, 1], [1, 0], [0, 1], [2, 2], [1, 2]], np.int32))
    assert (graph.edge_count, graph.repeated_edges, graph.self_loops) == (2, 2, 1)
    assert sorted(graph.neighbours[graph.offsets[1] : graph.offsets[2]]) == [0, 2]
