"""Checks a drawing on points by intersecting its segments in exact rational arithmetic."""

from fractions import Fraction
from itertools import combinations, pairwise
from math import lcm


def check_drawing(edges, points, book, *, upward=False):
    """Assert one vertex a point, one bend an edge at most, and contact only at common ends."""
    assert sorted(book.points) == sorted(map(tuple, points))
    assert sorted(book.order) == list(range(len(points)))
    assert len(book.polylines) == len(edges)
    everything = [*book.points, *(point for line in book.polylines for point in line)]
    assert all(type(z) is float for point in everything for z in point)
    unit = lcm(*(Fraction(z).denominator for point in everything for z in point))
    exact = {point: tuple(int(Fraction(z) * unit) for z in point) for point in everything}
    at = {vertex: exact[point] for vertex, point in zip(book.order, book.points, strict=True)}

    segments = []
    for (u, v), polyline in zip(edges, book.polylines, strict=True):
        line = [exact[point] for point in polyline]
        assert len(set(line)) == len(line) in (2, 3), f"{u, v} has one bend at most"
        assert (line[0], line[-1]) == (at[u], at[v]), f"{u, v} joins its own ends"
        for a, b in pairwise(line):
            assert not upward or a[1] < b[1], f"{u, v} goes up"
            assert not any(_on(at[w], a, b) for w in at if w not in (u, v)), f"{u, v} hits a vertex"
            segments.append(((u, v), a, b))
    vertices = set(at.values())
    for (e, a, b), (f, c, d) in combinations(segments, 2):
        assert not (_splits(a, b, c, d) and _splits(c, d, a, b)), f"{e} and {f} cross"
        touching = {p for p in (a, b) if _on(p, c, d)} | {p for p in (c, d) if _on(p, a, b)}
        allowed = {a, b} & {c, d} if e == f else {a, b} & {c, d} & vertices
        assert touching <= allowed and len(touching) <= 1, f"{e} and {f} touch"


def _turn(a, b, c):
    area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    return (area > 0) - (area < 0)


def _splits(a, b, c, d):
    return _turn(a, b, c) * _turn(a, b, d) < 0


def _on(point, a, b):
    return min(a, b) <= point <= max(a, b) and _turn(a, b, point) == 0
