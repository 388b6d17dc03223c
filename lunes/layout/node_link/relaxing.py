"""Anneals a straight-line drawing, one vertex at a time, in O(nm) time a round.

The energy is stress, plus a price on each crossing, plus one that grows without bound as a vertex
nears another vertex or an edge.
"""

import cython
import numpy as np
from cython.cimports.libc.math import sqrt

_VERTEX_ROOM = cython.declare(cython.double, 0.7)
_EDGE_ROOM = cython.declare(cython.double, 0.4)
_POLE_ROOM = cython.declare(cython.double, 0.5)  # between a pole's side and any other vertex
_POLE_PULL = cython.declare(cython.double, 0.3)  # a pole stretches its edges sooner than crowd


@cython.final
@cython.cclass
class Drawing:
    """Moves `points` in place. `left` and `right` are the poles, or -1."""

    points: cython.double[:, ::1]
    ends: cython.int[:, ::1]
    distances: cython.double[:, ::1]
    left: cython.int
    right: cython.int
    state: cython.longlong

    def __init__(
        self, points: np.ndarray, ends: np.ndarray, distances: np.ndarray, left: int, right: int
    ) -> None:
        self.points, self.ends, self.distances = points, ends, distances
        self.left, self.right = left, right
        self.state = 1

    def anneal(self, rounds: cython.int, crossing: cython.double, heat: cython.double) -> None:
        """Offer each vertex a few moves a round. One may cost up to `heat`, fading to nothing."""
        turn: cython.int
        v: cython.int
        _attempt: cython.int
        x: cython.double
        y: cython.double
        reach: cython.double
        fade: cython.double
        now: cython.double
        then: cython.double
        for turn in range(rounds):
            fade = (rounds - 1.0 - turn) / rounds
            for v in range(len(self.points)):
                now = self._share(v, crossing, 1e300)
                for _attempt in range(3):
                    x, y = self.points[v, 0], self.points[v, 1]
                    reach = self._random()
                    reach = reach * reach * (0.2 + 2.5 * fade)
                    self.points[v, 0] += reach * (2 * self._random() - 1)
                    if not self._is_pole(v):
                        self.points[v, 1] += reach * (2 * self._random() - 1)
                    reach = now + heat * fade * fade * self._random()
                    then = self._share(v, crossing, reach)
                    if then < reach:
                        now = then
                    else:
                        self.points[v, 0], self.points[v, 1] = x, y

    def energy(self, crossing: float) -> float:
        """The energy of the whole drawing."""
        shares = sum([self._share(v, 0, 1e300) for v in range(len(self.points))])
        return shares / 2 + crossing * self.crossings()

    def crossings(self) -> int:
        """How many pairs of edges cross."""
        return sum([self._crossed(e) for e in range(len(self.ends))]) // 2

    @cython.cfunc
    @cython.inline
    def _is_pole(self, v: cython.int) -> cython.bint:
        return v == self.left or v == self.right

    @cython.cfunc
    def _random(self) -> cython.double:
        self.state = self.state * 48271 % 2147483647
        return self.state / 2147483647.0

    @cython.cfunc
    def _share(self, v: cython.int, crossing: cython.double, limit: cython.double) -> cython.double:
        """The terms of the energy that depend on v, or some of them once they exceed `limit`."""
        u: cython.int
        e: cython.int
        dx: cython.double
        dy: cython.double
        apart: cython.double
        total: cython.double = 0
        for u in range(len(self.points)):
            if u == v:
                continue
            dx = self.points[u, 0] - self.points[v, 0]
            dy = self.points[u, 1] - self.points[v, 1]
            if (v == self.left or u == self.right) and dx < _POLE_ROOM:
                total += _crowding(dx, _POLE_ROOM) if dx > 0 else 1e12
            if (u == self.left or v == self.right) and -dx < _POLE_ROOM:
                total += _crowding(-dx, _POLE_ROOM) if dx < 0 else 1e12
            apart = sqrt(dx * dx + dy * dy)
            dx = apart / self.distances[v, u] - 1
            if dx > 0 and (self._is_pole(u) or self._is_pole(v)):
                dx *= _POLE_PULL
            total += dx * dx + _crowding(apart, _VERTEX_ROOM)
        for e in range(len(self.ends)):
            if total > limit:
                break
            if self.ends[e, 0] != v and self.ends[e, 1] != v:
                total += self._grazing(v, e)
                continue
            total += crossing * self._crossed(e)
            for u in range(len(self.points)):
                if u != self.ends[e, 0] and u != self.ends[e, 1]:
                    total += self._grazing(u, e)
        return total

    @cython.cfunc
    @cython.inline
    def _grazing(self, v: cython.int, e: cython.int) -> cython.double:
        """The price of vertex v for lying near edge e."""
        a: cython.int = self.ends[e, 0]
        b: cython.int = self.ends[e, 1]
        ex: cython.double = self.points[b, 0] - self.points[a, 0]
        ey: cython.double = self.points[b, 1] - self.points[a, 1]
        dx: cython.double = self.points[v, 0] - self.points[a, 0]
        dy: cython.double = self.points[v, 1] - self.points[a, 1]
        square: cython.double = ex * ex + ey * ey
        across: cython.double = dx * ey - dy * ex
        if across * across >= _EDGE_ROOM * _EDGE_ROOM * square:
            return 0
        along: cython.double = min(1.0, max(0.0, (dx * ex + dy * ey) / square))
        dx -= along * ex
        dy -= along * ey
        return _crowding(sqrt(dx * dx + dy * dy), _EDGE_ROOM)

    @cython.cfunc
    def _crossed(self, e: cython.int) -> cython.int:
        """How many edges cross edge e. One that shares an end with it has a turn of zero."""
        a: cython.int = self.ends[e, 0]
        b: cython.int = self.ends[e, 1]
        c: cython.int
        d: cython.int
        f: cython.int
        count: cython.int = 0
        for f in range(len(self.ends)):
            c, d = self.ends[f, 0], self.ends[f, 1]
            if self._turn(a, b, c) * self._turn(a, b, d) < 0 and c != b and d != b:
                count += self._turn(c, d, a) * self._turn(c, d, b) < 0
        return count

    @cython.cfunc
    @cython.inline
    def _turn(self, a: cython.int, b: cython.int, c: cython.int) -> cython.double:
        x: cython.double = self.points[a, 0]
        y: cython.double = self.points[a, 1]
        ahead: cython.double = (self.points[b, 0] - x) * (self.points[c, 1] - y)
        return ahead - (self.points[b, 1] - y) * (self.points[c, 0] - x)


@cython.cfunc
@cython.inline
def _crowding(distance: cython.double, room: cython.double) -> cython.double:
    """Nothing from `room` on, 1 at half of it, and ever more towards zero."""
    if distance >= room:
        return 0
    return (room - distance) * (room - distance) * 2 / (room * (distance + 1e-9))
