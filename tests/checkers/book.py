"""Checks a Book against the definition of a (topological) book embedding."""

from collections import Counter
from itertools import combinations, pairwise, permutations

import networkx as nx


def check_book(n, edges, book, *, pages=2, upward=False, spine_crossings=0, crossings=0):
    """Assert that `book` draws the graph. None allows any count, which must still be true."""
    assert sorted(book.order) == list(range(n)), "the order holds every vertex once"
    assert len(book.x) == n
    assert all(a < b for a, b in pairwise(book.x)), "places increase along the spine"
    assert len(book.arcs) == len(edges)
    x = dict(zip(book.order, book.x, strict=True))
    taken = Counter(book.x)
    for (u, v), arcs in zip(edges, book.arcs, strict=True):
        assert (arcs[0].start, arcs[-1].end) == (x[u], x[v]), f"{u, v} joins its own ends"
        for first, second in pairwise(arcs):
            assert first.end == second.start, f"the arcs of {u, v} join end to end"
            assert first.page != second.page, f"{u, v} changes page where it meets the spine"
            taken[first.end] += 1
        for arc in arcs:
            assert arc.page in range(pages)
            assert arc.start < arc.end if upward else arc.start != arc.end
    assert all(count == 1 for count in taken.values()), "nothing shares a place on the spine"
    assert book.spine_crossings == len(taken) - n
    assert spine_crossings in (None, book.spine_crossings)
    assert book.crossings == count_crossings(book)
    assert crossings in (None, book.crossings)


def count_crossings(book):
    """The pairs of arcs on one page whose ends alternate."""
    total = 0
    for page in (0, 1):
        spans = [sorted(arc[:2]) for arcs in book.arcs for arc in arcs if arc.page == page]
        if not _well_nested(spans):
            total += sum(a < c < b < d for (a, b), (c, d) in combinations(sorted(spans), 2))
    return total


def _well_nested(spans):
    open_ends = []
    for start, end in sorted(spans, key=lambda span: (span[0], -span[1])):
        while open_ends and open_ends[-1] <= start:
            open_ends.pop()
        if open_ends and open_ends[-1] < end:
            return False
        open_ends.append(end)
    return True


def check_hamiltonian_completion(n, edges, book):
    """Assert that the added edges are new, close the order to a cycle and keep the graph planar."""
    graph = nx.Graph(list(edges))
    assert not any(graph.has_edge(u, v) for u, v in book.completion)
    cycle = {frozenset(pair) for pair in pairwise([*book.order, *book.order[:1]])} if n > 1 else ()
    assert all(frozenset(pair) in cycle for pair in book.completion)
    graph.add_edges_from(book.completion)
    assert graph.number_of_edges() == len(edges) + len(book.completion)
    assert all(graph.has_edge(*pair) for pair in cycle)
    assert nx.is_planar(graph)


def fits_two_pages(order, edges):
    """Whether the edges can be shared between two pages in this order."""
    place = {v: i for i, v in enumerate(order)}
    spans = sorted(tuple(sorted((place[u], place[v]))) for u, v in edges)
    clashes = [(e, f) for e, f in combinations(spans, 2) if e[0] < f[0] < e[1] < f[1]]
    return nx.is_bipartite(nx.Graph(clashes))


def has_two_page_embedding(n, edges, *, upward=False):
    """Brute force over every order, or every topological order."""
    if upward:
        graph = nx.DiGraph(list(edges))
        return any(fits_two_pages(order, edges) for order in nx.all_topological_sorts(graph))
    return any(fits_two_pages((0, *rest), edges) for rest in permutations(range(1, n)))
