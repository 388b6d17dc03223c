"""Shapes on a strip, and the two spines that carry the strip onto the page.

On the strip x runs along the spine and y away from it. On the page y points down. Both spines keep
areas: the rim does so by putting height y at radius sqrt(R² + 2Ry).
"""

from functools import cache
from math import atan2, ceil, degrees, tau
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lunes.layout.schematic.diagram import Floats


def samples(span: float, step: float) -> Floats:
    """Values from 0 to 1 that trace a dome smoothly, at most `step` apart unless that is 0.

    They are closest near the ends, where a dome is steep.
    """
    least = 6 if span < 3 else 12 if span < 20 else 18 if span < 50 else 32
    return _samples(max(least, ceil(0.8 * span / step)) if step else least)


@cache
def _samples(half: int) -> Floats:
    return (1 - np.cos(np.linspace(0, np.pi, 2 * half + 1))) / 2


class Shape(NamedTuple):
    """Two edges, each k × 2 and from the first pole to the second. An arc has no lower edge."""

    upper: Floats
    lower: Floats | None = None
    feet: Floats | None = None  # the poles, where legs lead down to them
    stride: int = 1  # the outline needs only every so many points of the lower edge

    @property
    def outline(self) -> Floats:
        if self.lower is None:
            return self.upper
        if self.feet is None:
            return np.concatenate([self.upper, self.lower[-1 - self.stride : 0 : -self.stride]])
        return np.concatenate([self.feet[:1], self.upper, self.feet[1:], self.lower[::-1]])


class Profile(NamedTuple):
    """A shape on the strip: the heights of its edges over common values of x."""

    x: Floats
    upper: Floats
    lower: Floats | None
    legs: bool = False


class Spine(NamedTuple):
    """The rim of a disk round the origin, with x = 0 at the top and running clockwise.

    With radius 0 it is the horizontal line through the origin.
    """

    radius: float = 0.0

    def point(self, x: ArrayLike, y: ArrayLike) -> Floats:
        x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
        if self.radius:
            y = np.sqrt(self.radius**2 + 2 * self.radius * y) - self.radius
        return self.beside(x, y)

    def beside(self, x: ArrayLike, distance: ArrayLike) -> Floats:
        """The points at a true distance from the spine, outward if it is positive."""
        x, distance = np.asarray(x, dtype=float), np.asarray(distance, dtype=float)
        points = np.empty((*np.broadcast(x, distance).shape, 2))
        if self.radius:
            reach, angle = self.radius + distance, x / self.radius
            points[..., 0], points[..., 1] = reach * np.sin(angle), -reach * np.cos(angle)
        else:
            points[..., 0], points[..., 1] = x, -distance
        return points

    def foot(self, point: Floats) -> float:
        """The x of the spine's point nearest to a point of the page."""
        if not self.radius:
            return float(point[0])
        return atan2(point[0], -point[1]) % tau * self.radius

    def tilt(self, x: float) -> float:
        """How far the spine is turned clockwise at x, in degrees."""
        return degrees(x / self.radius) if self.radius else 0.0

    def carry(self, profile: Profile, along: float = 1.0, up: float = 1.0) -> Shape:
        """The profile on the page, after stretching it along the spine and up from it."""
        x = profile.x * along
        if profile.lower is None:
            return Shape(self.point(x, profile.upper * up))
        upper, lower = self.point(x, np.array([profile.upper, profile.lower]) * up)
        if profile.legs:
            return Shape(upper, lower, self.point(x[[0, -1]], 0))
        short = x[-1] - x[0] < 0.08 * self.radius
        return Shape(upper, lower, stride=4 if short and not profile.lower.any() else 1)
