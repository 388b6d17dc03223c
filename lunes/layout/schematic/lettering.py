"""Where text fits: in a shape, clear of other text, and in a row. Text is only a box here."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import cos, floor, hypot, radians, sin
from typing import NamedTuple

import numpy as np

from lunes.layout.schematic.diagram import Floats
from lunes.layout.schematic.shapes import Shape

CELL = 48.0
FINE = 3.0  # between the points that stand for an outline: no label slips between them


class TextBox(NamedTuple):
    """A rectangle about its middle, turned clockwise by some degrees."""

    x: float
    y: float
    width: float
    height: float
    turn: float = 0.0

    @property
    def axes(self) -> tuple[tuple[float, float], tuple[float, float]]:
        c, s = cos(radians(self.turn)), sin(radians(self.turn))
        return (c, s), (-s, c)

    def reach(self, dx: float, dy: float) -> float:
        """How far it extends from its middle along a unit vector."""
        (ax, ay), (bx, by) = self.axes
        return (self.width * abs(ax * dx + ay * dy) + self.height * abs(bx * dx + by * dy)) / 2

    def meets(self, other: "TextBox") -> bool:
        apart = 2 * hypot(other.x - self.x, other.y - self.y)
        return apart < hypot(self.width, self.height) + hypot(other.width, other.height) and all(
            abs((other.x - self.x) * dx + (other.y - self.y) * dy)
            < self.reach(dx, dy) + other.reach(dx, dy)
            for dx, dy in (*self.axes, *other.axes)
        )

    @property
    def corners(self) -> Floats:
        """Of the upright rectangle round it."""
        signs = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
        return signs * (self.reach(1, 0), self.reach(0, 1)) + (self.x, self.y)


class Occupied:
    """The boxes placed so far, in a grid."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[TextBox]] = defaultdict(list)

    def is_free(self, box: TextBox) -> bool:
        return not any(box.meets(other) for cell in _cells(box) for other in self._cells[cell])

    def take(self, box: TextBox) -> None:
        for cell in _cells(box):
            self._cells[cell].append(box)


def _cells(box: TextBox) -> Iterator[tuple[int, int]]:
    dx = dy = hypot(box.width, box.height) / 2
    for column in range(floor((box.x - dx) / CELL), floor((box.x + dx) / CELL) + 1):
        for row in range(floor((box.y - dy) / CELL), floor((box.y + dy) / CELL) + 1):
            yield column, row


def upright(turn: float) -> float:
    """The same direction, or its opposite, so that text does not stand on its head."""
    return (turn + 90) % 180 - 90


def along(line: Floats, shares: Sequence[float] | Floats) -> Floats:
    """The points at some shares of a line's length."""
    run = np.concatenate([[0.0], np.cumsum(np.hypot(*(line[1:] - line[:-1]).T))])
    at = np.asarray(shares) * run[-1]
    return np.column_stack([np.interp(at, run, line[:, 0]), np.interp(at, run, line[:, 1])])


class Interior:
    """The middle line of a shape with two edges, where a label may be centred."""

    def __init__(self, shape: Shape, petal: bool) -> None:
        """A petal is small, covers no other shape, and has points enough as it is."""
        assert shape.lower is not None
        upper, lower = shape.upper, shape.lower
        around = np.concatenate([upper, lower[::-1], upper[:1]])
        if petal:
            middle = len(upper) // 2
            self.spots = (0.42 * upper[middle] + 0.58 * lower[middle])[None]
            around = np.concatenate([around, (around[1:] + around[:-1]) / 2])
        else:
            self.spots = self._middles(upper, lower, level=shape.feet is not None)
            count = int(np.hypot(*np.diff(around, axis=0).T).sum() / FINE) + 2
            around = np.concatenate([around, along(around, np.linspace(0, 1, count))])
        self._offsets = around - self.spots[:, None]

    @staticmethod
    def _middles(upper: Floats, lower: Floats, level: bool) -> Floats:
        if level:
            return along((upper + lower) / 2, [0.5])
        thickness = np.hypot(*(upper - lower).T)
        thick = np.flatnonzero(thickness >= 0.7 * thickness.max())
        middle = (0.47 * upper + 0.53 * lower)[thick]
        return along(middle, [0.5, 0.4, 0.6, 0.3, 0.7, 0.15, 0.85, 0.0, 1.0])

    def room(self, width: float, height: float, turn: float) -> tuple[float, Floats]:
        """By how much a turned box could grow and stay in the shape, and where it is then."""
        c, s = 2 * cos(radians(turn)), 2 * sin(radians(turn))
        growth = np.abs(self._offsets @ [[c / width, -s / height], [s / width, c / height]])
        least = np.maximum(growth[..., 0], growth[..., 1]).min(axis=1).tolist()
        best = next(spot for spot, room in enumerate(least) if room >= 0.95 * max(least))
        return least[best], self.spots[best]


def spread(wanted: Sequence[float], pitch: float, low: float, high: float) -> Floats:
    """Ascending values at least `pitch` apart, as near as can be to the wanted ones.

    By pooling adjacent violators. They stay from `low` to `high` if there is room.
    """
    pools: list[tuple[float, int]] = []
    for index, value in enumerate(wanted):
        total, count = value - index * pitch, 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            total, count = total + pools[-1][0], count + pools[-1][1]
            pools.pop()
        pools.append((total, count))
    starts = np.array([total / count for total, count in pools for _ in range(count)])
    steps = pitch * np.arange(len(wanted))
    return np.maximum(np.minimum(starts, high - pitch * (len(wanted) - 1)), low) + steps
