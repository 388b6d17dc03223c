import random
from itertools import combinations, permutations

import networkx as nx
import pytest

from lunes.layout.upward import embed_upward
from tests.checkers.book import check_book, has_two_page_embedding
from tests.checkers.upward import check_nice
from tests.digraphs import MUST_CROSS, random_st_outerplanar, st_outerplanar_blocks


def checked(n, arcs):
    book = embed_upward(n, arcs, method="nice")
    check_book(n, arcs, book, upward=True, spine_crossings=None)
    check_nice(book)
    return book


@pytest.mark.parametrize("n", range(2, 9))
def test_every_small_block_has_a_nice_embedding(n):
    for arcs, _ in st_outerplanar_blocks(n):
        checked(n, arcs)


def test_larger_graphs_with_cut_vertices_have_one_too():
    rng = random.Random(4)
    books = [checked(*random_st_outerplanar(rng, rng.randint(9, 60))[:2]) for _ in range(400)]
    assert sum(book.spine_crossings > 2 for book in books) > 30


def test_some_graphs_cannot_do_without_a_spine_crossing():
    assert not has_two_page_embedding(*MUST_CROSS, upward=True)
    assert checked(*MUST_CROSS).spine_crossings == 1


def test_a_large_graph_needs_no_recursion():
    assert checked(*random_st_outerplanar(random.Random(5), 4000)[:2]).spine_crossings


def test_the_list_of_small_blocks_misses_none():
    def canonical(arcs):
        names = ((0, *inner, 4) for inner in permutations(range(1, 4)))
        return min(tuple(sorted((name[u], name[v]) for u, v in arcs)) for name in names)

    expected = set()
    for size in range(5, 8):
        for arcs in combinations(combinations(range(5), 2), size):
            tails, heads = map(set, zip(*arcs, strict=True))
            with_apex = nx.Graph([*arcs, *((vertex, 5) for vertex in range(5))])
            two_terminal = len(tails) == len(heads) == 4
            if two_terminal and nx.is_biconnected(nx.Graph(arcs)) and nx.is_planar(with_apex):
                expected.add(canonical(arcs))
    assert {canonical(arcs) for arcs, _ in st_outerplanar_blocks(5)} == expected
