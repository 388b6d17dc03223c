import random
from itertools import combinations, product

import networkx as nx
import pytest

from lunes.errors import UsageError
from lunes.layout.book import Book
from lunes.layout.two_page import METHODS, embed_two_page
from tests import planar_graphs as families
from tests.checkers.book import check_book, check_hamiltonian_completion


def numbered(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    return len(graph), list(graph.edges)


def check_subdivision(edges, witness):
    """The witness is part of the graph, and its paths join just the corners that its kind says."""
    assert {frozenset(edge) for edge in witness.edges} <= set(map(frozenset, edges))
    graph = nx.MultiGraph(list(witness.edges))
    for v in set(graph) - set(witness.vertices):
        graph.add_edge(*(u for _, u in graph.edges(v)))
        graph.remove_node(v)
    corners = witness.vertices
    if witness.kind in ("K4", "K5"):
        assert len(corners) == int(witness.kind[1])
        wanted = combinations(corners, 2)
    else:
        wanted = product(corners[:-3], corners[-3:])
    assert sorted(map(sorted, graph.edges())) == sorted(map(sorted, wanted))


@pytest.mark.parametrize(
    ("graph", "method"),
    [
        (nx.empty_graph(0), "outerplanar"),
        (nx.empty_graph(3), "outerplanar"),
        (nx.balanced_tree(3, 3), "outerplanar"),
        (nx.ladder_graph(6), "outerplanar"),
        (nx.complete_bipartite_graph(2, 7), "series-parallel"),
        (nx.grid_2d_graph(5, 5), "four-planar"),
        (nx.windmill_graph(3, 4), "four-planar"),  # the hub has degree 3 in each block
        (nx.icosahedral_graph(), "sat"),
        (nx.disjoint_union(nx.wheel_graph(7), nx.cycle_graph(4)), "sat"),
        (nx.triangular_lattice_graph(15, 30), "heuristic"),
    ],
)
def test_the_book_is_named_after_the_last_method_that_a_block_needs(graph, method):
    n, edges = numbered(graph)
    book = embed_two_page(n, edges)
    assert book.method == method
    check_book(n, edges, book, pages=1 if method == "outerplanar" else 2)
    check_hamiltonian_completion(n, edges, book)


def test_two_trees_and_their_subgraphs_are_series_parallel():
    rng = random.Random(0)
    for round_ in range(2000):
        graph = families.two_tree(rng.randint(2, 40), rng)
        n, edges = families.shuffled(families.thinned(graph, round_ % 4 / 10, rng), rng)
        book = embed_two_page(n, edges, method="series-parallel")
        check_book(n, edges, book)
        if round_ % 9 == 0:
            check_hamiltonian_completion(n, edges, book)


def test_every_graph_of_up_to_seven_vertices_embeds_or_shows_a_kuratowski_subgraph():
    for graph in nx.graph_atlas_g():
        n, edges = numbered(graph)
        result = embed_two_page(n, edges)
        if isinstance(result, Book):
            check_book(n, edges, result)
        else:
            assert (result.status, result.witness.kind[:2] in ("K5", "K3")) == ("impossible", True)
            check_subdivision(edges, result.witness)


@pytest.mark.parametrize("method", [None, *METHODS])
def test_a_large_graph_that_is_not_planar_is_impossible_by_any_method(method):
    n, edges = families.shuffled(nx.grid_2d_graph(12, 12, periodic=True), random.Random(0))
    refusal = embed_two_page(n, edges, method=method)
    assert refusal.status == "impossible"
    assert refusal.reason.startswith("The graph is not planar")
    check_subdivision(edges, refusal.witness)


def test_a_long_twisted_ladder_needs_few_planarity_tests(monkeypatch):
    tests = []
    test = nx.check_planarity
    monkeypatch.setattr(nx, "check_planarity", lambda graph: tests.append(1) or test(graph))
    n, edges = families.shuffled(nx.circulant_graph(600, [1, 300]), random.Random(0))
    check_subdivision(edges, embed_two_page(n, edges).witness)
    assert len(tests) < 200


def test_the_goldner_harary_graph_is_planar_and_impossible():
    graph = families.goldner_harary()
    assert (len(graph), len(graph.edges), nx.is_planar(graph)) == (11, 27, True)
    nx.add_path(graph, [0, 11, 12])
    refusal = embed_two_page(*numbered(graph))
    assert (refusal.status, refusal.method) == ("impossible", "sat")
    assert (len(refusal.witness.vertices), len(refusal.witness.edges)) == (11, 27)


@pytest.mark.parametrize("options", [{"budget": 1}, {"method": "heuristic"}])
def test_giving_up_is_undecided(options):
    assert embed_two_page(*numbered(families.goldner_harary()), **options).status == "undecided"


def test_a_block_that_is_undecided_does_not_hide_one_that_is_impossible():
    graph = nx.disjoint_union(families.goldner_harary(), nx.grid_2d_graph(4, 4, periodic=True))
    assert embed_two_page(*numbered(graph), budget=1).status == "impossible"


@pytest.mark.parametrize("method", ["outerplanar", "series-parallel"])
def test_a_forced_method_shows_the_subdivision_that_is_in_its_way(method):
    rng = random.Random(0)
    for _ in range(40):
        n, edges = families.shuffled(families.four_regular(rng.randint(6, 60), rng), rng)
        refusal = embed_two_page(n, edges, method=method)
        assert (refusal.status, refusal.method) == ("undecided", method)
        check_subdivision(edges, refusal.witness)


def test_forced_four_planar_names_the_vertex_with_too_many_neighbours():
    refusal = embed_two_page(*numbered(nx.wheel_graph(6)), method="four-planar")
    assert refusal.status == "undecided"
    assert "hub has 5 neighbours" in refusal.reason.format(*["hub"])
    assert refusal.named == [0]


def test_an_unknown_method_is_an_error_that_lists_the_known():
    with pytest.raises(UsageError, match="four-planar"):
        embed_two_page(2, [(0, 1)], method="nice")


def test_the_order_and_direction_of_the_edges_change_nothing():
    rng = random.Random(0)
    for family in families.two_tree, families.glued, families.triangulation:
        n, edges = numbered(family(20, rng))
        turned = [(v, u) for u, v in rng.sample(edges, len(edges))]
        assert embed_two_page(n, edges).order == embed_two_page(n, turned).order
