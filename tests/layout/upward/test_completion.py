import random
from itertools import pairwise

import networkx as nx
import pytest

from lunes.layout.upward import embed_upward
from tests.checkers.book import check_book
from tests.checkers.upward import cheapest_order, check_completion, check_rhombus, fewest_crossings
from tests.digraphs import random_st_block, random_st_outerplanar, st_outerplanar_blocks

STRONG_RHOMBUS = [(0, 1), (0, 2), (1, 3), (2, 3), (0, 3)]


def complete(n, arcs):
    return embed_upward(n, arcs, method="hp-completion")


def check_optimal(n, arcs, cycles):
    book = complete(n, arcs)
    check_book(n, arcs, book, upward=True, spine_crossings=fewest_crossings(arcs, cycles))
    check_completion(arcs, cycles, book)
    return book


@pytest.mark.parametrize("n", range(2, 8))
def test_every_small_block_gets_as_few_crossings_as_brute_force_finds(n):
    for arcs, cycle in st_outerplanar_blocks(n):
        check_optimal(n, arcs, [cycle])


def test_thousands_of_graphs_of_up_to_twelve_vertices_agree_with_brute_force():
    rng = random.Random(1)
    books = [check_optimal(*random_st_outerplanar(rng, rng.randint(6, 12))) for _ in range(2000)]
    assert sum(book.spine_crossings > 1 for book in books) > 150


def test_larger_graphs_agree_with_a_shortest_path_through_all_orders():
    rng = random.Random(9)
    for _ in range(60):
        n, arcs, cycles = random_st_outerplanar(rng, rng.randint(20, 45))
        book = complete(n, arcs)
        check_book(n, arcs, book, upward=True, spine_crossings=cheapest_order(arcs, cycles))
        check_completion(arcs, cycles, book)


def test_a_polygon_with_a_waist_takes_two_completion_edges():
    left = [*pairwise([*range(9), 10]), (0, 2), (0, 3), (0, 4), (5, 10), (6, 10), (7, 10)]
    arcs = [*left, (0, 9), (9, 10), (0, 10)]
    book = check_optimal(11, arcs, [[*range(9), 10, 9]])
    assert book.completion == [(4, 9), (9, 5)]
    assert len(book.arcs[-1]) == 3


def test_there_is_a_rhombus_exactly_when_there_is_no_hamiltonian_path():
    rng = random.Random(2)
    kinds = set()
    for _ in range(300):
        n, arcs, _ = random_st_outerplanar(rng, rng.randint(2, 12))
        book = complete(n, arcs)
        hamiltonian = nx.dag_longest_path_length(nx.DiGraph(arcs)) == n - 1
        assert hamiltonian == (book.witness is None) == (not book.completion) == (not book.remark)
        if book.witness:
            check_rhombus(arcs, book.witness)
            kinds.add(book.witness.kind)
    assert kinds == {"strong rhombus", "weak rhombus"}


def test_the_minimum_holds_for_the_outerplane_embedding_only():
    assert complete(4, STRONG_RHOMBUS).spine_crossings == 1
    assert embed_upward(4, STRONG_RHOMBUS).spine_crossings == 0


def test_the_remark_names_the_rhombus():
    book = complete(4, STRONG_RHOMBUS)
    assert "b and c lie on opposite sides of a strong rhombus from a to d" in book.remark.format(
        *("abcd"[vertex] for vertex in book.witness.vertices)
    )


def test_a_large_graph_needs_no_recursion():
    arcs, _ = random_st_block(random.Random(3), 4000)
    check_book(4000, arcs, complete(4000, arcs), upward=True, spine_crossings=None)
