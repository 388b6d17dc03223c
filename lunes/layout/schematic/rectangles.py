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

    Theorem 6.1 makes every gap 1, so that a heavy lune becomes a needle. Here each nest is widened
    towards the aspect, as far as its lowest rectangle allows.
    """
    nesting = diagram.nesting
    levels = stacked(diagram, np.arange(diagram.places, dtype=float), diagram.weights)
    lowest = {lune: top - bottom for lune, (bottom, top) in levels.items()}
    for lune in reversed(nesting.downward):
        lowest[lune] = min([lowest[lune], *(lowest[child] for child in nesting.children[lune])])
    gaps = np.ones(max(diagram.places - 1, 0))
    for root in nesting.roots:
        left, right = diagram.spans[root]
        wanted = sqrt(levels[root][1] / (right - left) / aspect)
        gaps[left:right] = max(1.0, min(wanted, lowest[root]))
    return gaps
