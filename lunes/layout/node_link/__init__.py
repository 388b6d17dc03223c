"""An ordinary straight-line drawing of a small graph.

Distances on paper should match distances in the graph (stress; Gansner, Koren and North 2004).
That alone lets edges cross and graze vertices, so the drawing is then annealed with a price on
both (Davidson and Harel 1996). If crossings remain, a second drawing starts from a planar
subgraph, and if that is the whole graph, is annealed under a ban on them. The one with the lower
energy wins, so a crossing stays only where removing it would crowd the rest.
"""

from collections.abc import Sequence

import numpy as np

from lunes.layout.book import Edge, Point
from lunes.layout.node_link.relaxing import Drawing
from lunes.layout.node_link.starts import Matrix, barycentric, graph_distances, least_stress
from lunes.layout.spine import pair

_CROSSING = 6.0  # its price, where an edge of twice its length costs 1
_SMOOTH = 1.0  # what it is worth to keep the straight lines that annealing would shake
_BANNED = 1e9
_WORK = 4_000_000  # rounds times vertices times edges, for each kind of start
_MAX_ROUNDS = 600
_MAX_STARTS = 3


def node_link(n: int, edges: Sequence[Edge], pinned: Sequence[int] = ()) -> list[Point]:
    """Where each vertex lies, with edges about 1 long. Takes O(n³) time.

    The first pinned vertex is the leftmost, and a second is the rightmost and level with it.
    """
    if n < 2:
        return [(0.0, 0.0)] * n
    pairs = sorted(pair(u, v) for u, v in edges)
    distances = graph_distances(n, pairs)
    affordable = _WORK // (n * max(n, len(pairs)))
    rounds = min(_MAX_ROUNDS, affordable)
    seeds = range(min(_MAX_STARTS, 1 + affordable // (2 * _MAX_ROUNDS)))
    left, right = [*pinned, -1, -1][:2]
    ends = np.array(pairs, dtype=np.intc).reshape(-1, 2)

    def relaxed(start: Matrix, crossing: float, heat: float) -> tuple[float, int, Matrix]:
        points = start.copy()
        drawing = Drawing(points, ends, distances, left, right)
        drawing.anneal(rounds, crossing, heat)
        return drawing.energy(_CROSSING), drawing.crossings(), points

    starts = [least_stress(distances, pinned, seed) for seed in seeds]
    smooth = Drawing(starts[0], ends, distances, left, right)
    results = [(smooth.energy(_CROSSING) - _SMOOTH, smooth.crossings(), starts[0])]
    results += (relaxed(start, _CROSSING, 0.1) for start in starts)
    if min(results, key=lambda result: result[0])[1]:
        plane, untangled = barycentric(n, pairs, pinned)
        price = _BANNED if untangled else _CROSSING
        results += (relaxed(plane * distances.max(), price, 0.3 * 2**seed) for seed in seeds)
    points = min(results, key=lambda result: result[0])[2]
    return [(x, y) for x, y in (points - points.min(axis=0)).round(4).tolist()]
