"""The arcs of the max and sum styles on the strip: half ellipses that never cross. Linear time.

The ellipse from l to r with 1/y² = (1/(x - l) + 1/(r - x)) / k rises everywhere as l and r part and
as k grows. So it is enough that no arc has a smaller k than one under it.
"""

from math import sqrt

import numpy as np

from lunes.layout.schematic.diagram import Diagram, Floats
from lunes.layout.schematic.shapes import Profile, samples

RISE = 24.0  # between nested arcs: room for a label
ALL_RISES = 200.0  # in the deepest nest
LONE, NESTED = 2.1, 0.6  # the height over the span, for narrow arcs with none under them
LOWEST = 17.0  # room for a label under an arc that is not too narrow
TALLEST = 150.0  # that such arcs tend to


def arcs(diagram: Diagram, x: Floats, radius: float) -> dict[int, Profile]:
    """The line of each outside lune, fine enough to be bent to the radius unless that is 0."""
    nesting = diagram.nesting
    rise = min(RISE, ALL_RISES / (1 + max(nesting.depth, default=0)))
    k: dict[int, float] = {}
    heights: dict[int, float] = {}
    found = {}
    for lune in reversed(nesting.downward):
        left, right = (float(x[place]) for place in diagram.spans[lune])
        span, under = right - left, nesting.children[lune]
        aspect = NESTED if under or nesting.parent[lune] >= 0 else LONE
        aspect = max(aspect, min(LOWEST / span, 1.2))
        wanted = [heights[child] + min(rise, 0.4 * span) for child in under]
        height = max([1 / (1 / (aspect * span) + 1 / TALLEST), *wanted])
        k[lune] = max([4 * height**2 / span, *(k[child] for child in under)])
        heights[lune] = sqrt(k[lune] * span) / 2
        grid = samples(span, radius / 60)
        line = 2 * heights[lune] * np.sqrt(grid * (1 - grid))
        found[lune] = Profile(left + span * grid, line, None)
    return found
