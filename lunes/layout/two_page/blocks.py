"""Splits a graph into blocks, and binds their embeddings into one book.

A graph needs as many pages as its worst block (Bernhart and Kainen 1979): the order of a block
can be rotated until a cut vertex comes first, and the rest then fits right after that vertex.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lunes.layout.book import Book, Edge
from lunes.layout.graphs import blocks, renumbered
from lunes.layout.outerplanar import join_cycles
from lunes.layout.spine import pair, plain_book


@dataclass(frozen=True)
class Block:
    """A block as a graph of its own, the same whatever the order of the input's edges."""

    vertices: list[int]  # ascending: what the whole graph calls 0, 1, ...
    edges: list[Edge]  # ascending, smaller end first

    @property
    def n(self) -> int:
        return len(self.vertices)

    def in_graph(self, edges: Sequence[Edge]) -> list[Edge]:
        """Edges of the block as the whole graph numbers them."""
        return [(self.vertices[u], self.vertices[v]) for u, v in edges]


class Layout(NamedTuple):
    """The order of a block's vertices, and the page of each of its edges."""

    order: Sequence[int]
    pages: Sequence[int]


def split(n: int, edges: Sequence[Edge]) -> list[Block]:
    """The blocks of a graph."""
    pairs = sorted(pair(u, v) for u, v in edges)
    return [Block(*renumbered([pairs[i] for i in sorted(block)])) for block in blocks(n, pairs)]


def bind(
    method: str, n: int, edges: Sequence[Edge], parts: Sequence[Block], layouts: Sequence[Layout]
) -> Book:
    """The book of the whole graph. Edges of different blocks do not cross."""
    cycles = []
    page: dict[Edge, int] = {}
    for block, layout in zip(parts, layouts, strict=True):
        cycles.append([block.vertices[v] for v in layout.order])
        page.update(zip(block.in_graph(block.edges), layout.pages, strict=True))
    return plain_book(method, join_cycles(n, cycles), edges, [page[pair(u, v)] for u, v in edges])
