"""A two-page drawing of any graph, with few crossings. The fewest are NP-hard to find.

A block that a construction covers gets no crossing. Any other starts from an embedding of a large
planar subgraph, and from a long path. Each start is annealed for a number of steps that depends on
the block's size alone.
"""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lunes.layout.book import Book, Edge
from lunes.layout.graphs import positions
from lunes.layout.two_page.annealing import anneal
from lunes.layout.two_page.blocks import Block, Layout, bind, split
from lunes.layout.two_page.methods import construct
from lunes.layout.two_page.starts import depth_first, of_planar_subgraph

METHOD = "few-crossings"

_WORK = 20_000_000  # rounds times squared edges, for one start
_MAX_ROUNDS = 400


def few_crossings(n: int, edges: Sequence[Edge]) -> Book:
    """A drawing on two pages, with the exact number of its crossings."""
    parts = split(n, edges)
    drawn = [_draw(block) for block in parts]
    book = bind(METHOD, n, edges, parts, [layout for _, layout in drawn])
    return replace(book, crossings=sum(crossings for crossings, _ in drawn))


def _draw(block: Block) -> tuple[int, Layout]:
    found = construct(block)
    return (0, found[1]) if found else untangled(block)


def untangled(block: Block) -> tuple[int, Layout]:
    """The fewest crossings that the heuristic finds for one block, and their drawing."""
    planar = best = _paged(block, *of_planar_subgraph(block))
    walked = _paged(block, depth_first(block, 0), {})
    for start, heat in (planar, 4), (planar, 24), (walked, 32):
        if best[0]:
            best = min(best, annealed(block, *start, heat), key=lambda result: result[0])
    return best


def _paged(block: Block, order: Sequence[int], known: dict[Edge, int]) -> tuple[int, Layout]:
    """From left to right, put each edge without a known page on the page where it crosses fewer."""
    place = positions(order)
    spans = [sorted((place[u], place[v])) for u, v in block.edges]
    ends: tuple[list[int], list[int]] = [], []
    pages = [0] * len(spans)
    total = 0
    for index in sorted(range(len(spans)), key=lambda i: (spans[i][0], -spans[i][1])):
        left, right = spans[index]
        crossed = [bisect_left(taken, right) - bisect_right(taken, left) for taken in ends]
        pages[index] = page = known.get(block.edges[index], int(crossed[1] < crossed[0]))
        total += crossed[page]
        insort(ends[page], right)
    return total, Layout(order, pages)


def annealed(
    block: Block, crossings: int, layout: Layout, heat: int, *pulls: int
) -> tuple[int, Layout]:
    """`pulls` are the step and the poles, as `anneal` takes them."""
    tails, heads = np.array(block.edges, dtype=np.intc).T.copy()
    place = np.array(positions(layout.order), dtype=np.intc)
    pages = np.array(layout.pages, dtype=np.intc)
    rounds = min(_MAX_ROUNDS, _WORK // len(block.edges) ** 2)
    crossings = anneal(tails, heads, place, pages, crossings, rounds, heat, *pulls)
    return crossings, Layout(np.argsort(place).tolist(), pages.tolist())
