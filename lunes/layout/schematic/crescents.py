"""Lunes of given areas on the strip, each over those under it and with its tips on its poles.

A lune's lower edge is the convex hull of its children, plus a little clearance. Its upper edge lies
between that and a symmetric dome, as far up as the area takes it. Both edges are concave, so that
nothing overlaps, and have a bounded number of points, so that the time is linear.
"""

from collections.abc import Sequence
from functools import cache
from math import ceil, sqrt

import numpy as np

from lunes.layout.schematic.diagram import Diagram, Floats
from lunes.layout.schematic.shapes import Profile

BLUNT, POINTED = 0.38, 0.75  # powers of the dome: 0.5 is half an ellipse, and 1 a parabola
HEADROOM = 1.35  # of the dome over the hull; with less, a lune is pinched where they come close
CLEARANCE = 1.6
ALL_CLEARANCES = 24.0  # in the deepest nest
HULL_POINTS = 40


def crescents(
    diagram: Diagram, x: Floats, areas: Sequence[float], radius: float
) -> dict[int, Profile]:
    """The profile of each outside lune, fine enough to be bent to the radius unless that is 0."""
    nesting = diagram.nesting
    clearance = min(CLEARANCE, ALL_CLEARANCES / (1 + max(nesting.depth, default=0)))
    step = max(min(sqrt(clearance * radius), radius / 30), radius / 100) or np.inf
    found: dict[int, Profile] = {}
    for lune in reversed(nesting.downward):
        left, right = (float(x[place]) for place in diagram.spans[lune])
        span = right - left
        power = POINTED - (POINTED - BLUNT) / (1 + nesting.depth[lune] / 2)
        grid = _grid(max(6 if span < 2 else 16 if span < 40 else 28, ceil(0.8 * span / step)))
        lower = np.zeros(len(grid))
        if under := [found[child] for child in nesting.children[lune]]:
            hull_x, hull_y = _hull(left, right, under)
            hull_x = (hull_x - left) / span
            grid = np.union1d(grid, hull_x)
            lower = np.interp(grid, hull_x, hull_y)
        dome = (4 * grid * (1 - grid)) ** power
        if under:
            lower += min(clearance, 0.04 * span) * np.sqrt(dome)
        upper = _upper(grid, lower, dome, areas[lune] / span)
        found[lune] = Profile(left + span * grid, upper, lower)
    return found


def lone_crescent(area: float, aspect: float) -> Profile:
    """A lune that starts at x = 0 and covers nothing, for a key."""
    grid = _grid(16)
    dome = aspect * (4 * grid * (1 - grid)) ** BLUNT
    span = sqrt(area / _mean(grid, dome))
    return Profile(span * grid, span * dome, np.zeros(len(grid)))


@cache
def _grid(half: int) -> Floats:
    """2 × half + 1 values from 0 to 1, closest near the ends, where a dome is steep."""
    even = np.linspace(0, 1, 2 * half + 1)
    return (1 - np.cos(np.pi * even)) / 2


def _mean(grid: Floats, heights: Floats) -> float:
    return float(((grid[1:] - grid[:-1]) * (heights[1:] + heights[:-1])).sum()) / 2


def _upper(grid: Floats, lower: Floats, dome: Floats, thickness: float) -> Floats:
    """The edge that lies over `lower` by `thickness` on average."""
    below, unit = _mean(grid, lower), _mean(grid, dome)
    peak = HEADROOM * float((lower[1:-1] / np.maximum(dome[1:-1], 0.3)).max())
    room = np.maximum(peak * dome - lower, (1 - 1 / HEADROOM) * lower)
    share = thickness / _mean(grid, room) if below else 1.0
    if share <= 1 and below:
        return lower + share * room
    return lower + room + (thickness - _mean(grid, room)) / unit * dome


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
    kept = np.union1d(kept.clip(0, len(run) - 1), [0, len(run) - 1])
    before, after = kept[:-1], kept[1:]
    slope = rise / run
    steeper = np.maximum(slope[before] - slope[after], 1e-12)
    ahead = (y[after] - y[before] - slope[after] * (x[after] - x[before])) / steeper
    meet = np.clip(x[before] + ahead, x[before + 1], x[after])
    height = y[after] + slope[after] * (meet - x[after])
    return np.array([x[0], *meet, x[-1]]), np.array([0.0, *height, 0.0])
