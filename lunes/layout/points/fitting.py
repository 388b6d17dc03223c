"""Uses the freedom in a book embedding to bring its bends near the points.

Edges that clash with each other can change pages together. A drawing that need not go up can also
be made along any direction, and start at any vertex. A greedy search tries these within a fixed
amount of work: it is a heuristic for the look of the drawing, and every drawing it tries is valid.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, islice
from math import dist, inf

from lunes.layout.book import Arc, Book, Edge, Point
from lunes.layout.graphs import components, positions
from lunes.layout.points.drawing import bends
from lunes.layout.points.frames import Frame
from lunes.layout.spine import plain_book

WORK = 20_000  # edges and vertices drawn for each kind of change
STARTS = 32
BEND = 0.002  # what a bend costs beside its detour, which counts squared


def fitted(book: Book, edges: Sequence[Edge], frames: Iterable[Frame], upward: bool) -> Book | None:
    """The book with its points and polylines, or None if floats cannot hold any of its drawings."""
    tries = max(WORK // (len(book.order) + len(edges)), 1)
    fit, swapped = _Fit(book, edges), _flipped(book, range(len(edges)))
    for count, frame in enumerate(frames, 1):
        fit.consider(book, frame)
        fit.consider(swapped, frame)
        if fit.frame and 2 * count >= tries:
            break
    if fit.frame is None:
        return None
    if not upward:
        for turned in islice(_other_starts(fit.book, edges), tries - 1):
            fit.consider(turned, fit.frame)
    groups = _free_groups(fit.book) if tries > 20 else []
    for _ in range(2):
        costs = [sum(fit.costs.get(edge, 0) for edge in group) for group in groups]
        for cost, group in sorted(zip(costs, groups, strict=True), reverse=True)[: tries // 2]:
            if cost:
                fit.consider(_flipped(fit.book, group), fit.frame)
    return fit.drawing()


class _Fit:
    """The best drawing so far."""

    def __init__(self, book: Book, edges: Sequence[Edge]) -> None:
        self.book, self.edges = book, edges
        self.frame: Frame | None = None
        self.bends: dict[int, Point] = {}
        self.costs: dict[int, float] = {}

    def consider(self, book: Book, frame: Frame) -> None:
        with suppress(ArithmeticError):
            found, points, place = bends(book, frame), frame.rising[1], positions(book.order)
            xs, ys = zip(*points, strict=True)
            size = dist((min(xs), min(ys)), (max(xs), max(ys)))
            costs = {}
            for edge, bend in found.items():
                a, b = (points[place[end]] for end in self.edges[edge])
                detour = (dist(a, bend) + dist(bend, b) - dist(a, b)) / size
                costs[edge] = BEND + detour * detour if detour < inf else inf
            if self.frame is None or sum(costs.values()) < sum(self.costs.values()):
                self.book, self.frame, self.bends, self.costs = book, frame, found, costs

    def drawing(self) -> Book:
        assert self.frame is not None
        points, place = self.frame.rising[1], positions(self.book.order)
        lines = [[points[place[u]], points[place[v]]] for u, v in self.edges]
        for edge, bend in self.bends.items():
            lines[edge].insert(1, bend)
        return replace(self.book, points=points, polylines=lines)


def _flipped(book: Book, edges: Iterable[int]) -> Book:
    arcs = list(book.arcs)
    for edge in edges:
        arcs[edge] = [Arc(start, end, 1 - page) for start, end, page in arcs[edge]]
    return replace(book, arcs=arcs)


def _other_starts(book: Book, edges: Sequence[Edge]) -> Iterator[Book]:
    """The spine is as good as a circle, which can be cut open anywhere."""
    order, pages = list(book.order), [arc.page for (arc,) in book.arcs]
    for start in range(1, len(order), len(order) // STARTS + 1):
        turned = plain_book(book.method, order[start:] + order[:start], edges, pages)
        yield replace(turned, completion=book.completion)


def _free_groups(book: Book) -> list[list[int]]:
    """The sets of edges that must change pages together, but for those that cross the spine."""
    spans = sorted(
        (min(arc[:2]), max(arc[:2]), edge) for edge, arcs in enumerate(book.arcs) for arc in arcs
    )
    clashes = [(e, f) for (a, b, e), (c, d, f) in combinations(spans, 2) if a < c < b < d]
    groups = [
        sorted({edge for index in part for edge in clashes[index]})
        for part in components(len(book.arcs), clashes)
    ]
    lone = set(range(len(book.arcs))).difference(*groups)
    groups += [[edge] for edge in sorted(lone)]
    return [group for group in groups if all(len(book.arcs[edge]) == 1 for edge in group)]
