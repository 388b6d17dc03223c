"""Small changes that leave a book embedding valid, and so may be tried for a better drawing."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from lunes.layout.book import Arc, Book, Edge
from lunes.layout.graphs import components, positions
from lunes.layout.spine import plain_book

STARTS = 32

Swap = tuple[int, int, int]  # the stretches i:j and j:k of the order change places


def flipped(book: Book, edges: Iterable[int]) -> Book:
    """With these edges on the other page."""
    arcs = list(book.arcs)
    for edge in edges:
        arcs[edge] = [Arc(start, end, 1 - page) for start, end, page in arcs[edge]]
    return replace(book, arcs=arcs)


def free_groups(book: Book) -> list[list[int]]:
    """The sets of edges that must change pages together, but for those that cross the spine."""
    clashes = list(_clashes(book))
    groups = [
        sorted({edge for index in part for edge in clashes[index]})
        for part in components(len(book.arcs), clashes)
    ]
    lone = set(range(len(book.arcs))).difference(*groups)
    groups += [[edge] for edge in sorted(lone)]
    return [group for group in groups if all(len(book.arcs[edge]) == 1 for edge in group)]


def other_starts(book: Book, edges: Sequence[Edge]) -> Iterator[Book]:
    """Unless edges must go up, the spine is as good as a circle, which can be cut open anywhere."""
    n = len(book.order)
    for start in range(1, n, n // STARTS + 1):
        yield _reordered(book, edges, (0, start, n))


def swaps(book: Book, edges: Sequence[Edge]) -> Iterator[Swap]:
    """Neighbouring stretches with no edge between them, that each hang on two vertices at most."""
    place = positions(book.order)
    near: list[set[int]] = [set() for _ in place]
    for u, v in edges:
        near[place[u]].add(place[v])
        near[place[v]].add(place[u])
    stretches = [*(list(_stretches(near, start)) for start in range(len(place))), []]
    for i, from_here in enumerate(stretches):
        for j, outside in from_here:
            for k, _ in stretches[j]:
                if any(j <= other < k for other in outside):
                    break
                yield i, j, k


def swapped(book: Book, edges: Sequence[Edge], swap: Swap) -> Book | None:
    """None if edges would then cross, or one would point the other way."""
    new = _reordered(book, edges, swap)
    arcs = [arc for (arc,) in new.arcs]
    for arc, (old,) in zip(arcs, book.arcs, strict=True):
        if (arc.start < arc.end) != (old.start < old.end):
            return None
    return None if any(arcs[e].page == arcs[f].page for e, f in _clashes(new)) else new


def _reordered(book: Book, edges: Sequence[Edge], swap: Swap) -> Book:
    (i, j, k), order = swap, list(book.order)
    order[i:k] = order[j:k] + order[i:j]
    return plain_book(book.method, order, edges, [arc.page for (arc,) in book.arcs])


def _stretches(near: Sequence[set[int]], start: int) -> Iterator[tuple[int, set[int]]]:
    outside: set[int] = set()
    for last in range(start, len(near)):
        outside.update(other for other in near[last] if not start <= other <= last)
        outside.discard(last)
        if len(outside) <= 2:
            yield last + 1, set(outside)


def _clashes(book: Book) -> Iterator[Edge]:
    """The pairs of edges with arcs whose ends alternate."""
    spans = sorted(
        (min(arc[:2]), max(arc[:2]), edge) for edge, arcs in enumerate(book.arcs) for arc in arcs
    )
    starts = [span[0] for span in spans]
    for index, (a, b, one) in enumerate(spans):
        for c, d, other in spans[index + 1 : bisect_left(starts, b)]:
            if a < c and b < d:
                yield one, other
