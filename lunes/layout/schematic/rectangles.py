"""The rectangles of a two-dimensional book embedding, on the strip.

By Di Battista, Frati, Patrignani and Tais, Sections 5 and 6: a rectangle spans its poles, has its
weight as its area, and rests on the highest one under it. Linear time.
"""

from collections.abc import Sequence
from math import ceil, sqrt

import numpy as np

from lunes.layout.schematic.diagram import Diagram, Floats
from lunes.layout.schematic.shapes import Profile


def stacked(diagram: Diagram, x: Floats, areas: Sequence[float]) -> dict[int, tuple[float, float]]:
    """The bottom and the top of each outside lune's rectangle."""
    levels: dict[int, tuple[float, float]] = {}
    for lune in reversed(diagram.nesting.downward):
        left, right = diagram.spans[lune]
        bottom = max((levels[child][1] for child in diagram.nesting.children[lune]), default=0.0)
        levels[lune] = bottom, bottom + areas[lune] / float(x[right] - x[left])
    return levels


def rectangle(left: float, right: float, bottom: float, top: float, radius: float) -> Profile:
    """With enough points to be bent to the radius, unless that is 0."""
    count = 2 + (ceil(60 * (right - left) / radius) if radius else 0)
    x = np.linspace(left, right, count)
    return Profile(x, np.full(count, top), np.full(count, bottom), legs=True)


def resolved_gaps(diagram: Diagram, aspect: float) -> Floats:
    """Gaps of at least 1 that leave every rectangle at least 1 high, as `minres` demands.

    Theorem 6.1 makes every gap 1, so that a heavy lune becomes a needle. Here each asks for the
    span that gives it the aspect, but for no more than its weight, and shares what it gets.
    """
    nesting = diagram.nesting
    count = len(diagram.spans) + 1  # the spine comes last, as lune -1
    own, below, asked = [0.0] * count, [0.0] * count, [0.0] * count  # lengths beyond gaps of 1
    for lune in reversed(nesting.downward):
        least = diagram.spans[lune][1] - diagram.spans[lune][0]
        if nesting.bare[lune]:
            own[lune] = max(sqrt(diagram.loads[lune] / aspect) - least - below[lune], 0.0)
        asked[lune] = max(min(own[lune] + below[lune], diagram.weights[lune] - least), 0.0)
        below[nesting.parent[lune]] += asked[lune]
    granted = [1.0] * count  # the share of what its contents ask for
    for lune in nesting.downward:
        contents = own[lune] + below[lune]
        granted[lune] = granted[nesting.parent[lune]] * asked[lune] / contents if contents else 0.0
    return np.array([1 + granted[e] * own[e] / nesting.bare[e] for e in nesting.cover])
