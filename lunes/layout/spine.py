"""Books in which the vertices stand one step apart and no edge crosses the spine."""

from collections.abc import Sequence

from lunes.layout.book import Arc, Book, Edge
from lunes.layout.graphs import positions


def plain_book(
    method: str, order: Sequence[int], edges: Sequence[Edge], pages: Sequence[int]
) -> Book:
    """The book with this order and this page for each edge."""
    place = positions(order)
    arcs = [(Arc(place[u], place[v], page),) for (u, v), page in zip(edges, pages, strict=True)]
    return Book(method, order, range(len(order)), arcs)


def pair(u: int, v: int) -> Edge:
    """An undirected edge in its one spelling, smaller end first."""
    return (u, v) if u < v else (v, u)
