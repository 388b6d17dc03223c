import random
from itertools import combinations, pairwise

import networkx as nx
import pytest

from lunes.layout import sat
from lunes.layout.book import Book
from lunes.layout.sat import solve_two_page
from tests.checkers.book import check_book, has_two_page_embedding


def test_small_graphs_embed_exactly_when_they_are_planar():
    # The smallest planar graph that needs three pages has 11 vertices.
    for graph in nx.graph_atlas_g():
        n, edges = len(graph), list(graph.edges)
        result = solve_two_page(n, edges)
        if nx.is_planar(graph):
            check_book(n, edges, result)
        else:
            assert result.status == "impossible"


def test_upward_answers_equal_brute_force():
    rng = random.Random(0)
    answers = set()
    for _ in range(300):
        n = rng.randint(5, 7)
        arcs = rng.sample(list(combinations(rng.sample(range(n), n), 2)), rng.randint(n, 3 * n - 6))
        result = solve_two_page(n, arcs, arcs)
        answers.add(type(result))
        if has_two_page_embedding(n, arcs, upward=True):
            check_book(n, arcs, result, upward=True)
        else:
            assert result.status == "impossible"
    assert len(answers) == 2


def test_precedence_need_not_follow_edges():
    book = solve_two_page(4, [(0, 1)], list(pairwise([3, 1, 2, 0])))
    assert isinstance(book, Book)
    assert book.order == [3, 1, 2, 0]


def test_cyclic_precedence_is_impossible():
    assert solve_two_page(2, [], [(0, 1), (1, 0)]).status == "impossible"


def test_giving_up_is_undecided():
    petersen = list(nx.petersen_graph().edges)
    assert solve_two_page(10, petersen, budget=1).status == "undecided"
    assert solve_two_page(sat.MAX_VERTICES + 1, []).status == "undecided"


def test_ctrl_c_during_the_search_is_a_keyboard_interrupt(monkeypatch, request):
    import signal

    from pysat.solvers import Minisat22

    # A test run started in the background inherits an ignored Ctrl-C.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    search = Minisat22.solve_limited

    def interrupted(solver, **options):
        verdict = search(solver, **options)
        signal.raise_signal(signal.SIGINT)  # reaches Python only if its handler is still there
        return verdict

    monkeypatch.setattr(Minisat22, "solve_limited", interrupted)
    with pytest.raises(KeyboardInterrupt):
        solve_two_page(10, list(nx.petersen_graph().edges))
