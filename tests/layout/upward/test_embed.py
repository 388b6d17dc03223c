import random
from collections import Counter
from itertools import combinations, pairwise

import networkx as nx
import pytest

from lunes.errors import UsageError
from lunes.layout.upward import METHODS, embed_upward
from tests.checkers.book import check_book, has_two_page_embedding
from tests.digraphs import UNEMBEDDABLE, random_dag, random_st_outerplanar

BRIDGE = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]
K4 = list(combinations(range(4), 2))


def shifted(arcs, by):
    return [(u + by, v + by) for u, v in arcs]


@pytest.mark.parametrize(
    ("n", "arcs", "method"),
    [
        (0, [], "series-parallel"),
        (3, [], "series-parallel"),
        (3, [(0, 1), (1, 2), (0, 2)], "series-parallel"),
        (4, BRIDGE, "hp-completion"),
        (9, [*BRIDGE, (5, 6), (6, 7)], "hp-completion"),
        (4, K4, "sat"),
        (3, [(0, 2), (1, 2)], "sat"),
        (8, [*BRIDGE, *shifted(K4, 4)], "sat"),
    ],
)
def test_the_best_method_that_applies_is_taken_and_named(n, arcs, method):
    book = embed_upward(n, arcs)
    assert book.method == method
    check_book(n, arcs, book, upward=True)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("n", [0, 1, 2])
def test_every_method_takes_the_smallest_graphs(n, method):
    arcs = [(1, 0)] * (n == 2)
    book = embed_upward(n, arcs, method=method)
    assert book.method == method
    check_book(n, arcs, book, upward=True)


@pytest.mark.parametrize("method", [None, *METHODS])
@pytest.mark.parametrize("length", [2, 3, 30])
def test_a_directed_cycle_is_impossible_and_shown(length, method):
    cycle = list(pairwise([*range(length), 0]))
    refusal = embed_upward(length + 2, [(length, 0), *cycle, (1, length + 1)], method=method)
    assert (refusal.status, refusal.witness.kind) == ("impossible", "directed cycle")
    assert sorted(refusal.witness.edges) == cycle
    assert f"cycle of {length} edges, 0 → 1 → " in refusal.reason.format(*refusal.named)


@pytest.mark.parametrize("method", ["hp-completion", "nice"])
@pytest.mark.parametrize(
    ("arcs", "why"),
    [
        ([(0, 2), (1, 2)], "0 and 1 are both sources"),
        ([(0, 1), (0, 2)], "1 and 2 are both sinks"),
        (K4, "subdivision of K4"),
        ([(0, 1), (0, 2), (0, 3), (1, 4), (2, 4), (3, 4)], "subdivision of K2,3"),
    ],
)
def test_a_forced_method_says_why_the_graph_is_outside_its_class(arcs, why, method):
    refusal = embed_upward(max(map(max, arcs)) + 1, arcs, method=method)
    assert (refusal.status, refusal.method) == ("undecided", method)
    assert why in refusal.reason.format(*refusal.named)
    assert set(refusal.witness.edges) <= set(arcs)


def test_a_graph_that_is_not_planar_is_impossible_with_its_kuratowski_subgraph():
    k5 = [(v, u) for u, v in combinations(range(2, 7), 2)]
    refusal = embed_upward(7, [(0, 1), *k5])
    assert (refusal.status, refusal.witness.kind) == ("impossible", "K5")
    assert sorted(refusal.witness.edges) == sorted(k5)


def test_the_search_agrees_with_brute_force():
    rng, seen = random.Random(6), Counter()
    for _ in range(250):
        n = rng.randint(4, 7)
        arcs = random_dag(rng, n, rng.randint(n - 2, 3 * n - 7))
        result = embed_upward(n, arcs, method="sat")
        exists = has_two_page_embedding(n, arcs, upward=True)
        seen[exists] += 1
        if exists:
            check_book(n, arcs, result, upward=True)
        else:
            assert result.status == "impossible"
            assert not has_two_page_embedding(n, result.witness.edges, upward=True)
            for arc in result.witness.edges if result.witness.kind == "subgraph" else ():
                assert has_two_page_embedding(n, set(result.witness.edges) - {arc}, upward=True)
    assert min(seen[True], seen[False]) > 10


def test_trees_of_any_size_do_not_count_against_the_search():
    rng = random.Random(7)
    twigs = [tuple(rng.sample([rng.randrange(v), v], 2)) for v in range(4, 3000)]
    for arcs in ([*K4, *twigs], [(0, 1), (2, 1), (2, 3), *twigs]):
        check_book(3000, arcs, embed_upward(3000, arcs), upward=True)


def grid(side):
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side), ordering="sorted")
    return [tuple(sorted(edge)) for edge in graph.edges]


def test_a_graph_too_large_for_the_search_is_undecided():
    refusal = embed_upward(169, grid(13))
    assert refusal.status == "undecided"
    assert "169" in refusal.reason


def test_one_small_block_proves_a_large_graph_impossible():
    n, block = UNEMBEDDABLE
    refusal = embed_upward(168 + n, [*grid(13), *shifted(block, 168)])
    assert refusal.status == "impossible"
    assert sorted(refusal.witness.edges) == sorted(shifted(block, 168))


def test_a_search_that_runs_out_of_budget_is_undecided():
    refusal = embed_upward(49, grid(7), budget=1)
    assert refusal.status == "undecided"
    assert "budget" in refusal.reason


@pytest.mark.parametrize("method", ["hp-completion", "nice"])
def test_the_order_of_the_arcs_changes_nothing(method):
    rng = random.Random(8)
    for _ in range(40):
        n, arcs, _ = random_st_outerplanar(rng, 20)
        one, other = (embed_upward(n, each, method=method) for each in (arcs, arcs[::-1]))
        assert (one.order, one.arcs, one.witness) == (other.order, other.arcs[::-1], other.witness)


def test_an_unknown_method_is_refused_with_the_known_ones():
    with pytest.raises(UsageError, match="hp-completion"):
        embed_upward(2, [(0, 1)], method="outerplanar")
