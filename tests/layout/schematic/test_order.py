import random
from itertools import combinations

from lunes.layout.outerplanar import one_page_order
from lunes.layout.schematic.diagram import Diagram
from lunes.layout.schematic.order import shallow_groups
from tests.checkers.one_page import crossings


def test_reordering_never_makes_outside_lunes_cross():
    for seed in range(150):
        rng = random.Random(seed)
        n = rng.randint(3, 14)
        edges = {(rng.randrange(v), v) for v in range(1, n)}
        edges = [*edges, *set(rng.sample(list(combinations(range(n), 2)), n)) - edges]
        kept = []
        for edge in rng.sample(edges, len(edges) - seed % 3):
            if one_page_order(n, [*kept, edge]) is not None:
                kept.append(edge)
        weights = [rng.randint(1, 9) for _ in edges]
        outside = [edge in kept for edge in edges]
        (order,) = shallow_groups([one_page_order(n, kept)], edges, weights, outside)
        assert sorted(order) == list(range(n))
        assert not crossings(order, kept)


def test_a_star_spreads_to_both_sides_with_heavy_over_light():
    edges, weights = [(0, leaf) for leaf in range(1, 7)], [9, 1, 7, 2, 8, 3]
    groups = shallow_groups([range(7)], edges, weights, [True] * 6)
    nesting = Diagram.of(groups, edges, weights, [True] * 6).nesting
    assert len(nesting.roots) == 2
    assert all(weights[over] > weights[e] for e, over in enumerate(nesting.parent) if over >= 0)
