"""Makes the book of a small part easier to read: short arcs, and the poles towards the ends.

A construction only promises that nothing crosses. This heuristic never adds a crossing or a page.
"""

from collections.abc import Sequence
from dataclasses import replace

from lunes.layout.book import Book, Edge
from lunes.layout.graphs import positions
from lunes.layout.spine import pair, plain_book
from lunes.layout.two_page.annealing import POLE_PULL
from lunes.layout.two_page.blocks import Block, Layout
from lunes.layout.two_page.crossings import annealed

_SCHEDULES = ((4, 8), (2, 4))  # heat, and the price of a step


def tidied(book: Book, edges: Sequence[Edge], poles: Sequence[int] = ()) -> Book:
    """The same graph with no more crossings. Up to two poles; quadratic time."""
    if not edges:
        return book
    page = {pair(*edge): arc.page for edge, (arc,) in zip(edges, book.arcs, strict=True)}
    graph = Block(list(range(len(book.order))), sorted(page))
    crossings, pages = book.crossings, [page[edge] for edge in graph.edges]
    order = _best_cut(list(book.order), graph.edges, poles)
    for heat, step in _SCHEDULES if any(pages) else ():
        pulls = [step, *poles, -1, -1][:3]
        crossings, (moved, found) = annealed(graph, crossings, Layout(order, pages), heat, *pulls)
        order, pages = _best_cut(list(moved), graph.edges, poles), list(found)
    place = positions(order)
    # An edge between neighbours crosses nothing, and they read best as one row.
    page = {
        (u, v): side * (abs(place[u] - place[v]) > 1)
        for (u, v), side in zip(graph.edges, pages, strict=True)
    }
    result = plain_book(book.method, order, edges, [page[pair(*edge)] for edge in edges])
    return replace(result, crossings=crossings)


def _best_cut(cycle: list[int], edges: Sequence[Edge], poles: Sequence[int]) -> list[int]:
    """The spine is a cycle, which can be cut anywhere and read either way."""

    def length(order: list[int]) -> int:
        place = positions(order)
        pulls = sum(sign * place[pole] for pole, sign in zip(poles, (1, -1), strict=False))
        return sum(abs(place[u] - place[v]) for u, v in edges) + POLE_PULL * pulls

    turns = (way[i:] + way[:i] for way in (cycle, cycle[::-1]) for i in range(len(cycle)))
    return min(turns, key=length)
