import random

import networkx as nx
import pytest

from lunes.layout.two_page import few_crossings
from tests import planar_graphs as families
from tests.checkers.book import check_book


def drawn(graph, seed=0):
    n, edges = families.shuffled(graph, random.Random(seed))
    book = few_crossings(n, edges)
    check_book(n, edges, book, crossings=None)
    return book


def test_any_graph_is_drawn_and_its_crossings_are_counted_exactly():
    rng = random.Random(0)
    for seed in range(40):
        drawn(nx.gnp_random_graph(rng.randint(0, 14), rng.random() * 0.6, seed), seed)


@pytest.mark.parametrize(("n", "fewest"), [(5, 1), (6, 3), (7, 9), (8, 18), (9, 36), (10, 60)])
def test_complete_graphs_get_their_known_fewest(n, fewest):
    assert drawn(nx.complete_graph(n)).crossings == fewest


def test_the_goldner_harary_graph_gets_one_crossing():
    assert drawn(families.goldner_harary()).crossings == 1


def test_a_grid_with_two_overpasses_gets_few():
    graph = nx.grid_2d_graph(12, 12)
    graph.add_edges_from([((2, 2), (4, 3)), ((8, 7), (9, 9))])
    assert drawn(graph).crossings <= 4


def test_a_planar_graph_with_no_separating_triangle_gets_none_whatever_its_degrees():
    assert drawn(nx.triangular_lattice_graph(20, 40)).crossings == 0
    assert drawn(nx.wheel_graph(300)).crossings == 0
