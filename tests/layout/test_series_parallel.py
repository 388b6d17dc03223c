import random
from itertools import combinations, pairwise

import networkx as nx
import pytest

from lunes.layout.book import Book
from lunes.layout.series_parallel import embed_two_terminal
from tests.checkers.book import check_book


def two_terminal(n, rng):
    """Subdivide an arc, or put a path beside it, which leaves it transitive."""
    arcs = [(0, 1)]
    for middle in range(2, n):
        index = rng.randrange(len(arcs))
        u, v = arcs[index] if rng.random() < 0.5 else arcs.pop(index)
        arcs += [(u, middle), (middle, v)]
    name = rng.sample(range(n), n)
    return [(name[u], name[v]) for u, v in rng.sample(arcs, len(arcs))]


def is_two_terminal(n, arcs):
    graph = nx.DiGraph(arcs)
    graph.add_nodes_from(range(n))
    while middles := [v for v in graph if graph.in_degree(v) == graph.out_degree(v) == 1]:
        graph.add_edge(*graph.pred[middles[0]], *graph.succ[middles[0]])
        graph.remove_node(middles[0])
    return len(graph) == 2 and len(graph.edges) == 1


def check_witness(arcs, witness):
    assert set(witness.edges) <= set(arcs)
    if witness.kind == "Wheatstone bridge":
        graph = nx.MultiDiGraph(list(witness.edges))
        for v in set(graph) - set(witness.vertices):
            ((before, _),), ((_, after),) = graph.in_edges(v), graph.out_edges(v)
            graph.add_edge(before, after)
            graph.remove_node(v)
        a, b, c, d = witness.vertices
        assert sorted(graph.edges()) == sorted([(a, b), (a, c), (b, c), (b, d), (c, d)])
    else:
        end = {"sources": 1, "sinks": 0}[witness.kind]
        assert len(set(witness.vertices) - {arc[end] for arc in arcs}) == 2


def test_two_terminal_digraphs_embed_upward():
    rng = random.Random(0)
    for _ in range(1000):
        n = rng.randint(2, 40)
        arcs = two_terminal(n, rng)
        check_book(n, arcs, embed_two_terminal(n, arcs), upward=True)


@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_every_small_acyclic_graph_is_embedded_or_refused_with_a_witness(n):
    pairs = list(combinations(range(n), 2))
    for mask in range(2 ** len(pairs)):
        arcs = [pair for bit, pair in enumerate(pairs) if mask >> bit & 1]
        result = embed_two_terminal(n, arcs)
        assert isinstance(result, Book) == is_two_terminal(n, arcs)
        if isinstance(result, Book):
            check_book(n, arcs, result, upward=True)
        else:
            assert result.status == "undecided"
            check_witness(arcs, result.witness)


def test_one_arc_too_many_shows_a_wheatstone_bridge():
    rng = random.Random(1)
    refused = 0
    for _ in range(500):
        arcs = two_terminal(25, rng)
        order = list(nx.topological_sort(nx.DiGraph(arcs)))
        arcs = sorted({*arcs, tuple(order[i] for i in sorted(rng.sample(range(25), 2)))})
        if not is_two_terminal(25, arcs):
            refused += 1
            check_witness(arcs, embed_two_terminal(25, arcs).witness)
    assert refused > 200


def test_a_directed_cycle_is_impossible_and_shown():
    refusal = embed_two_terminal(6, [(5, 1), (1, 2), (2, 3), (3, 4), (4, 2), (4, 0)])
    assert refusal.status == "impossible"
    assert sorted(refusal.witness.edges) == [(2, 3), (3, 4), (4, 2)]


def test_deep_nesting_needs_no_recursion():
    n = 5000
    arcs = [*pairwise(range(n)), *((0, v) for v in range(2, n))]
    check_book(n, arcs, embed_two_terminal(n, arcs), upward=True)
