import random

import networkx as nx

from lunes.layout.two_page import embed_two_page, few_crossings, tidied
from tests import planar_graphs as families
from tests.checkers.book import check_book


def length(book):
    return sum(abs(arc.start - arc.end) for (arc,) in book.arcs)


def test_tidying_never_adds_a_crossing_and_counts_those_left():
    rng = random.Random(0)
    for seed in range(40):
        n = rng.randint(2, 14)
        edges = list(nx.gnp_random_graph(n, rng.random() * 0.6, seed).edges)
        before = few_crossings(n, edges)
        after = tidied(before, edges, rng.sample(range(n), seed % 3))
        check_book(n, edges, after, crossings=None)
        assert after.crossings <= before.crossings
        assert after.method == before.method


def test_one_page_stays_one_page_and_a_chain_runs_from_pole_to_pole():
    edges = [(3, 0), (0, 4), (4, 1), (1, 2)]
    book = tidied(embed_two_page(5, edges), edges, (2, 3))
    check_book(5, edges, book, pages=1)
    assert book.order == [2, 1, 4, 0, 3]


def test_arcs_get_shorter_and_the_poles_reach_the_ends():
    graph = nx.grid_2d_graph(3, 6)
    graph.add_edges_from([("s", (0, 0)), ("t", (2, 5))])
    n, edges = families.shuffled(graph, random.Random(0))
    poles = [v for v, degree in nx.Graph(edges).degree if degree == 1]
    before = embed_two_page(n, edges)
    after = tidied(before, edges, poles)
    assert [after.order[0], after.order[-1]] == poles
    assert length(after) < 0.8 * length(before)
