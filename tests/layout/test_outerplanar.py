import random

import networkx as nx
import pytest

from lunes.layout.graphs import blocks, components
from lunes.layout.outerplanar import obstruction, one_page_order, outer_cycle
from tests.checkers.one_page import check_obstruction, crossings, is_outerplanar


def small_graphs():
    rng = random.Random(1)
    sparse = [nx.gnm_random_graph(n, n + rng.randrange(5), seed=rng) for n in [9, 14, 25] * 200]
    for graph in nx.graph_atlas_g() + sparse:
        edges = [tuple(rng.sample(edge, 2)) for edge in graph.edges]
        rng.shuffle(edges)
        yield graph, edges


def test_every_graph_gets_a_crossing_free_order_or_an_obstruction():
    for graph, edges in small_graphs():
        order = one_page_order(len(graph), edges)
        assert (order is not None) == is_outerplanar(edges)
        if order is None:
            check_obstruction(edges, obstruction(len(graph), edges))
        else:
            assert sorted(order) == sorted(graph)
            assert crossings(order, edges) == 0


def test_blocks_and_components_agree_with_networkx():
    for graph, edges in small_graphs():
        for ours, theirs in (
            (blocks, nx.biconnected_components),
            (components, nx.connected_components),
        ):
            parts = ours(len(graph), edges)
            assert sorted(e for part in parts for e in part) == list(range(len(edges)))
            found = [sorted({vertex for e in part for vertex in edges[e]}) for part in parts]
            assert sorted(found) == sorted(sorted(part) for part in theirs(graph) if len(part) > 1)


def test_the_outer_cycle_starts_at_the_smallest_vertex_and_skips_chords():
    assert outer_cycle([(7, 30), (30, 5), (5, 9), (9, 7), (5, 7)]) == [5, 9, 7, 30]


def test_a_long_ladder_needs_no_recursion_and_its_obstruction_is_short():
    n = 20_000
    ladder = [(v, v + 2) for v in range(n - 2)] + [(v, v + 1) for v in range(0, n, 2)]
    assert len(one_page_order(n, ladder)) == n
    spoiled = [*ladder, (5000, 5003), (5001, 5002)]
    witness = obstruction(n, spoiled)
    check_obstruction(spoiled, witness)
    assert len(witness.edges) < 12


def test_an_outerplanar_graph_has_no_obstruction():
    with pytest.raises(ValueError, match="no obstruction"):
        obstruction(3, [(0, 1), (1, 2), (2, 0)])
