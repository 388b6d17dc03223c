"""Lunes of given areas on the strip, each over those under it and with its tips on its poles.

A lune's lower edge is the convex hull of its children, plus a little clearance. Its upper edge lies
between that and a symmetric dome, as far up as the area takes it. Both edges are concave, so that
nothing overlaps, and have a bounded number of points, so that the time is linear.
"""

from collections.abc import Sequence
from math import sqrt

import numpy as np
from numpy.typing import ArrayLike

from lunes.layout.schematic.diagram import Diagram, Floats
from lunes.layout.schematic.shapes import Profile, samples

# Powers of the dome: 0.5 is half an ellipse, and 1 a parabola.
BLUNT = 0.42  # for a lune that is narrow and under no other
LONG = 0.62  # for one that reaches far round the disk
POINTED = 0.8  # deep in a nest, to leave room at a pole for the lunes over it
HEADROOM = 1.35  # of the dome over the hull; with less, a lune is pinched where they come close
CLEARANCE = 2.4
ALL_CLEARANCES = 30.0  # in the deepest nest
HULL_POINTS = 40


def crescents(
    diagram: Diagram, x: Floats, areas: Sequence[float], radius: float
) -> dict[int, Profile]:
    """The profile of each outside lune, fine enough to be bent to the radius."""
    nesting = diagram.nesting
    clearance = min(CLEARANCE, ALL_CLEARANCES / (1 + max(nesting.depth, default=0)))
    step = max(min(sqrt(clearance * radius), radius / 30), radius / 100)
    found: dict[int, Profile] = {}
    for lune in reversed(nesting.downward):
        left, right = (float(x[place]) for place in diagram.spans[lune])
        span = right - left
        outermost = LONG - (LONG - BLUNT) / (1 + (span / radius) ** 2)
        power = POINTED - (POINTED - outermost) / (1 + nesting.depth[lune] / 2)
        grid, thickness = samples(span, step), areas[lune] / span
        if under := [found[child] for child in nesting.children[lune]]:
            hull_x, hull_y = _hull(left, right, under)
            hull_x = (hull_x - left) / span
            grid = _merged(grid, hull_x)
            dome = (4 * grid * (1 - grid)) ** power
            lower = np.interp(grid, hull_x, hull_y) + min(clearance, 0.05 * span) * np.sqrt(dome)
            upper = _upper(grid, lower, dome, thickness)
        else:
            dome = (4 * grid * (1 - grid)) ** power
            lower, upper = np.zeros(len(grid)), thickness / _mean(grid, dome) * dome
        found[lune] = Profile(left + span * grid, upper, lower)
    return found


def lone_crescent(area: float, aspect: float) -> Profile:
    """A lune that starts at x = 0 and covers nothing, for a key."""
    grid = samples(30, 0)
    dome = aspect * (4 * grid * (1 - grid)) ** BLUNT
    span = sqrt(area / _mean(grid, dome))
    return Profile(span * grid, span * dome, np.zeros(len(grid)))


def _merged(first: np.ndarray, second: ArrayLike) -> np.ndarray:
    """As np.union1d, which would import numpy.ma and so double the time of a small picture."""
    both = np.sort(np.concatenate([first, second]))
    return both[np.concatenate([[True], both[1:] > both[:-1]])]


def _mean(grid: Floats, heights: Floats) -> float:
    return float(((grid[1:] - grid[:-1]) * (heights[1:] + heights[:-1])).sum()) / 2


def _upper(grid: Floats, lower: Floats, dome: Floats, thickness: float) -> Floats:
    """The edge that lies over `lower` by `thickness` on average."""
    peak = HEADROOM * float((lower[1:-1] / np.maximum(dome[1:-1], 0.3)).max())
    room = np.maximum(peak * dome - lower, (1 - 1 / HEADROOM) * lower)
    roomy = _mean(grid, room)
    if thickness <= roomy:
        return lower + thickness / roomy * room
    return lower + room + (thickness - roomy) / _mean(grid, dome) * dome


def _hull(left: float, right: float, under: Sequence[Profile]) -> tuple[Floats, Floats]:
    """A concave line of few points, from pole to pole and over all the profiles."""
    xs, ys = [left], [0.0]
    points = [
        point
        for profile in under
        for point in zip(profile.x[1:-1].tolist(), profile.upper[1:-1].tolist(), strict=True)
        if left < point[0] < right
    ]
    for x, y in [*points, (right, 0.0)]:
        while len(xs) > 1 and (ys[-1] - ys[-2]) * (x - xs[-2]) <= (y - ys[-2]) * (xs[-1] - xs[-2]):
            del xs[-1], ys[-1]
        if x > xs[-1]:
            xs.append(x)
            ys.append(y)
    hull = np.array(xs), np.array(ys)
    return hull if len(xs) <= 2 * HULL_POINTS else _thinned(*hull)


def _thinned(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Keep some sides of a concave line and extend them until they meet, which only raises it."""
    run, rise = np.diff(x), np.diff(y)
    length, turn = np.hypot(run, rise), -np.diff(np.arctan2(rise, run))
    bend = np.cumsum([0.0, *np.sqrt(np.maximum(turn, 0) * (length[1:] + length[:-1]))])
    kept = np.searchsorted(bend, np.linspace(0, bend[-1], HULL_POINTS))
    kept = _merged(kept.clip(0, len(run) - 1), [0, len(run) - 1])
    before, after = kept[:-1], kept[1:]
    slope = rise / run
    steeper = np.maximum(slope[before] - slope[after], 1e-12)
    ahead = (y[after] - y[before] - slope[after] * (x[after] - x[before])) / steeper
    meet = np.clip(x[before] + ahead, x[before + 1], x[after])
    height = y[after] + slope[after] * (meet - x[after])
    return np.array([x[0], *meet, x[-1]]), np.array([0.0, *height, 0.0])
