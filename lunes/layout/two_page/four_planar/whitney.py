"""A Hamiltonian cycle in a triangulation with no separating triangle (Whitney 1931).

Whitney's lemma: if three corners cut the boundary of a triangulated disk with no separating
triangle into sides without chords, a Hamiltonian path joins any two of the corners. We prove it by
one rule. Call the path's ends A and B, the third corner C, and the sides base (A to B), near (A to
C) and far (B to C).

1. Walk along the near side, from A, and list the neighbours met inside the disk until one, z, is
   on the far side. Let x be the last one on the base.
2. Take a path from x to z through the listed vertices that has no chord: the *fence*.
3. Beyond the fence lies a disk with corners z, B and x. Its path runs from z to B.
4. Before it, the fence's edges to the near side cut a row of *pockets*. The neighbours of one
   vertex form a side without chords, since a chord would close a separating triangle. So each
   pocket is again a disk with three such sides, and their paths lead from A to a neighbour of z.

A step reads each edge of its disk a constant number of times and takes z away from all but one
part, so the time is at most quadratic. It reads only edges at the fence and the near side, which
is always a side that no step has walked yet, so in practice it is close to linear.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lunes.layout.book import Edge

Turn = Mapping[int, Mapping[int, int]]  # turn[v][u] follows u round v


class Side:
    """A path that can be cut, reversed and searched in constant time."""

    __slots__ = ("_places", "_span", "_vertices")

    def __init__(self, vertices: Sequence[int], places: dict[int, int], span: range) -> None:
        self._vertices, self._places, self._span = vertices, places, span

    @classmethod
    def of(cls, vertices: Sequence[int]) -> "Side":
        return cls(vertices, {v: i for i, v in enumerate(vertices)}, range(len(vertices)))

    def __len__(self) -> int:
        return len(self._span)

    def __getitem__(self, index: int) -> int:
        return self._vertices[self._span[index]]

    def __contains__(self, vertex: int) -> bool:
        return self._places.get(vertex, -1) in self._span

    def index(self, vertex: int) -> int:
        return self._span.index(self._places[vertex])

    def between(self, first: int, last: int) -> "Side":
        """The part from one vertex to another, in either direction."""
        i, j = self._places[first], self._places[last]
        step = 1 if i <= j else -1
        return Side(self._vertices, self._places, range(i, j + step, step))


class Disk(NamedTuple):
    """Turning at A from the base to the near side, `inward` passes through the disk."""

    base: Side
    near: Side
    far: Side
    inward: Turn
    outward: Turn


def hamiltonian_cycle(forward: Turn, apex: int, first: int, last: int) -> list[int]:
    """The cycle apex, first, ..., last, for three vertices that bound a face."""
    backward = {v: {w: u for u, w in turn.items()} for v, turn in forward.items()}
    if forward[apex][last] != first:
        forward, backward = backward, forward
    fan = _fan(forward, apex, first, last)
    steps: list[Edge] = []
    disks = _pocket(Side.of([first, last]), [fan], forward, backward, steps)
    while disks:
        disks += _split(disks.pop(), steps)
    return [apex, *_joined(steps, first)]


def _split(disk: Disk, steps: list[Edge]) -> list[Disk]:
    """The smaller disks whose paths, with the edges added to `steps`, make this disk's path."""
    base, near, far, inward, outward = disk
    fence = _fence(disk)
    x, z = fence[0], fence[-1]
    before_x, after_z = base[base.index(x) - 1], far[far.index(z) + 1] if z != far[-1] else near[-2]
    steps.append((after_z, z))
    parts = []
    if x != z:
        beyond = far.between(z, far[0]), Side.of(fence[::-1]), base.between(far[0], x)
        parts.append(Disk(*beyond, outward, inward))
    for fans in _pockets([before_x, *fence, after_z], near, outward):
        start, end = fans[0][0], fans[-1][-1]
        if start not in near:
            sides = near.between(end, near[0]), Side.of(fans[0][::-1]), base.between(base[0], start)
            parts.append(Disk(*sides, inward, outward))
        elif end not in near:
            sides = Side.of(fans[0]), near.between(start, near[-1]), far.between(end, far[-1])
            parts.append(Disk(*sides, inward, outward))
        else:
            parts += _pocket(near.between(start, end), fans, outward, inward, steps)
    return parts


def _fence(disk: Disk) -> list[int]:
    """From the base to the far side, always on to the neighbour that was met last."""
    met = list(_met_along_near(disk))
    start = max(i for i, v in enumerate(met) if v in disk.base)
    last_met = {met[i]: i for i in range(start, len(met))}
    x, z = met[start], met[-1]
    fence = [x]
    while (v := fence[-1]) != z:
        # Only x has edges outside the disk.
        onward = disk.inward[v]
        if v == x:
            inside = _fan(disk.outward, x, met[start + 1], disk.base[disk.base.index(x) + 1])
            onward = dict.fromkeys(inside, 0)
        fence.append(met[max(last_met.get(u, -1) for u in onward)])
    return fence


def _met_along_near(disk: Disk) -> Iterator[int]:
    """The near side's neighbours in the disk, in order, up to the first on the far side."""
    met = disk.base[1]
    for i in range(len(disk.near) - 1):
        turn, onward = disk.inward[disk.near[i]], disk.near[i + 1]
        if i:
            met = turn[disk.near[i - 1]]
        while met != onward or i == len(disk.near) - 2:
            yield met
            if met in disk.far:
                return
            met = turn[met]


def _pockets(fence: list[int], near: Side, turn: Turn) -> Iterator[list[list[int]]]:
    """The neighbours of the fence on the near side's side, cut wherever they touch that side.

    `fence` has one more vertex at each end. A pocket comes as the neighbours of one fence vertex,
    or those of two, which share their last and first.
    """
    fans: list[list[int]] = []
    for i in range(1, len(fence) - 1):
        around = _fan(turn, fence[i], fence[i - 1], fence[i + 1])
        fan: list[int] = []
        for v in around[i > 1 : len(around) - (i < len(fence) - 2)]:
            fan.append(v)
            if v in near:
                if len(fan) > 1:
                    yield [*fans, fan]
                fans, fan = [], [v]
        if len(fan) > 1:
            fans.append(fan)
    if fans:
        yield fans


def _pocket(
    base: Side, fans: list[list[int]], inward: Turn, outward: Turn, steps: list[Edge]
) -> list[Disk]:
    """The disk between a base and one or two fans, unless it is a single edge."""
    if len(fans) == 2:
        near, far = fans
    elif len(fans[0]) > 2:
        near, far = fans[0][:-1], fans[0][-2:]
    else:
        steps.append((base[0], base[1]))
        return []
    return [Disk(base, Side.of(near), Side.of(far[::-1]), inward, outward)]


def _fan(turn: Turn, centre: int, first: int, last: int) -> list[int]:
    """The neighbours of a vertex from one to another."""
    around = turn[centre]
    fan = [first]
    while fan[-1] != last:
        fan.append(around[fan[-1]])
    return fan


def _joined(steps: list[Edge], first: int) -> list[int]:
    """The path that these edges make."""
    both: dict[int, int] = {}  # the exclusive or of a vertex's neighbours on the path
    for u, v in steps:
        both[u] = both.get(u, 0) ^ v
        both[v] = both.get(v, 0) ^ u
    path = [first, both[first]]
    while len(path) <= len(steps):
        path.append(both[path[-1]] ^ path[-2])
    return path
