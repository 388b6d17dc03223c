"""A two-page drawing of any graph, with few crossings. The fewest are NP-hard to find.

A block that a construction covers gets no crossing. Any other starts from a few orders, and each
is annealed for a number of steps that depends on the block's size alone.
"""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from lunes.layout.book import Book, Edge
from lunes.layout.graphs import incidence, positions
from lunes.layout.two_page.annealing import SLOWDOWN, anneal
from lunes.layout.two_page.blocks import Block, Layout, bind, split
from lunes.layout.two_page.methods import construct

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
    if found := construct(block):
        return 0, found[1]
    results = []
    for start in _starts(block):
        results.append(_annealed(block, *start))
        if results[-1][0] == 0:
            break
    return min(results, key=lambda result: result[0])


def _starts(block: Block) -> Iterator[tuple[int, Layout]]:
    for root in (0, block.n // 2, block.n - 1):
        yield _paged(block, _depth_first(block, root))


def _depth_first(block: Block, root: int) -> list[int]:
    """An order that follows long paths, by turning to the neighbour with the fewest ways on."""
    incident = incidence(block.n, block.edges)
    ways = [len(pairs) for pairs in incident]
    order: dict[int, None] = {}
    stack = [root]
    while stack:
        if (v := stack.pop()) not in order:
            order[v] = None
            onward = [u for u, _ in incident[v] if u not in order]
            for u in onward:
                ways[u] -= 1
            stack += sorted(onward, key=lambda u: -ways[u])
    return list(order)


def _paged(block: Block, order: Sequence[int]) -> tuple[int, Layout]:
    """From left to right, put each edge on the page where it crosses fewer."""
    place = positions(order)
    spans = [sorted((place[u], place[v])) for u, v in block.edges]
    ends: tuple[list[int], list[int]] = [], []
    pages = [0] * len(spans)
    total = 0
    for index in sorted(range(len(spans)), key=lambda i: (spans[i][0], -spans[i][1])):
        left, right = spans[index]
        crossed = [bisect_left(taken, right) - bisect_right(taken, left) for taken in ends]
        pages[index] = page = int(crossed[1] < crossed[0])
        total += crossed[page]
        insort(ends[page], right)
    return total, Layout(order, pages)


def _annealed(block: Block, crossings: int, layout: Layout) -> tuple[int, Layout]:
    tails, heads = np.array(block.edges, dtype=np.intc).T.copy()
    place = np.array(positions(layout.order), dtype=np.intc)
    pages = np.array(layout.pages, dtype=np.intc)
    rounds = min(_MAX_ROUNDS, _WORK // len(block.edges) ** 2) // SLOWDOWN
    crossings = anneal(tails, heads, place, pages, crossings, rounds, 4)
    return crossings, Layout(np.argsort(place).tolist(), pages.tolist())
