"""The weighted embeddings, checked by the paper's definitions, and brute force over all orders."""

from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, permutations

import numpy as np

from tests.checkers.one_page import crossings, spans


def obeys(order, edges, weights, style):
    """No edges cross, and the style's rule holds."""
    if crossings(order, edges):
        return False
    weighted = list(zip(spans(order, edges), weights, strict=True))
    for (a, b), weight in weighted:
        under = [((c, d), w) for (c, d), w in weighted if a <= c and d <= b and (c, d) != (a, b)]
        if style == "max" and any(w >= weight for _, w in under):
            return False
        if style == "sum" and _heaviest_sequence(under) >= weight:
            return False
        if style == "minres" and weight < b - a:
            return False
    return True


def _heaviest_sequence(weighted):
    """The most that edges side by side weigh together."""
    ending = {}
    for (c, d), weight in sorted(weighted, key=lambda item: item[0][1]):
        before = max((total for end, total in ending.items() if end <= c), default=0)
        ending[d] = max(ending.get(d, 0), before + weight)
    return max(ending.values(), default=0)


def check_book(n, edges, weights, style, book, tolerance=0):
    assert sorted(book.order) == list(range(n))
    assert len(book.x) == n
    assert all(a < b for a, b in pairwise(book.x))
    assert obeys(book.order, edges, weights, style)
    x = dict(zip(book.order, book.x, strict=True))
    assert [list(arcs) for arcs in book.arcs] == [[(x[u], x[v], 0)] for u, v in edges]
    if style in ("max", "sum"):
        assert book.boxes is None
        return
    placed = list(zip(spans(book.order, edges), book.boxes, strict=True))
    for (u, v), weight, ((a, b), (x0, y0, x1, y1)) in zip(edges, weights, placed, strict=True):
        assert [x0, x1] == sorted((x[u], x[v]))
        assert abs((x1 - x0) * (y1 - y0) - weight) <= tolerance * weight
        tops = [box[3] for (c, d), box in placed if a <= c and d <= b and (c, d) != (a, b)]
        assert y0 == max(tops, default=0)
        assert style == "area" or (x1 - x0 >= 1 and y1 - y0 >= 1)
    assert style == "area" or all(b - a >= 1 for a, b in pairwise(book.x))


def bounding_box(book):
    """The width and the height."""
    x0, y0, x1, y1 = zip(*book.boxes, strict=True)
    return Fraction(max(x1) - min(x0)), Fraction(max(y1) - min(y0))


@cache
def _places(n):
    return np.array(list(permutations(range(n))), dtype=np.int8).reshape(-1, n)


def some_order_obeys(n, edges, weights, style):
    """Try every order. Those that fail on a pair of edges are struck out all at once."""
    places = _places(n)
    for (u, v), weight in zip(edges, weights, strict=True):
        if style == "minres":
            places = places[abs(places[:, u] - places[:, v]) <= min(int(weight), n)]
    for (e, first), (f, second) in combinations(zip(edges, weights, strict=True), 2):
        a, b = np.minimum(*places[:, e].T), np.maximum(*places[:, e].T)
        c, d = np.minimum(*places[:, f].T), np.maximum(*places[:, f].T)
        bad = ((a < c) & (c < b) & (b < d)) | ((c < a) & (a < d) & (d < b))
        if style in ("max", "sum") and first <= second:
            bad |= (a <= c) & (d <= b)
        if style in ("max", "sum") and second <= first:
            bad |= (c <= a) & (b <= d)
        places = places[~bad]
    return any(obeys(np.argsort(place).tolist(), edges, weights, style) for place in places)


def most_weight_outside(n, edges, weights, style):
    """The weight of the heaviest set of edges that obeys the rule in some order."""
    indices = range(len(edges))
    subsets = [subset for size in range(len(edges) + 1) for subset in combinations(indices, size)]
    for subset in sorted(subsets, key=lambda subset: -sum(weights[e] for e in subset)):
        if some_order_obeys(n, [edges[e] for e in subset], [weights[e] for e in subset], style):
            return sum(weights[e] for e in subset)
