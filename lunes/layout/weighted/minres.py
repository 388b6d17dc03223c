"""An order of a connected outerplanar graph in which no edge is longer than its weight.

By Di Battista, Frati, Patrignani and Tais, Theorem 6.1, those are the orders that a drawing with
minimum resolution can have, and Theorem 6.2 finds one in O(n⁴). See block_tree for the terms.

A wing has a fixed size, so only its roomiest layout matters: one sweep from the end of its row, in
which each fan leans as far outward as it can. Filling a fan is scheduling on two machines, by
earliest deadline, and the sizes that its near side can have are the bits of one integer.

Departures: a wing fits when the room is *at least* what goes under it, where the paper says
"larger than". Roots are vertices. They share their wings and fans, each of which is made once, and
the search for a root enters a wing only if some edge there could lie over all the rest. One root
costs O(n log n) operations on n-bit integers, and all roots together O(n² log n).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lunes.layout.weighted.block_tree import BlockTree, Sides, Stuck, unfold

NO_BLOCK = -1


@dataclass(frozen=True, slots=True)
class _Wing:
    block: int
    size: int  # its vertices, without the hinge
    room: int  # how many more fit between the hinge and the rest
    row: list[int]
    near: list[int]  # per vertex of the row: the size of its fan's near side


@dataclass(frozen=True, slots=True)
class _Fan:
    size: int
    near: int  # bit k is set if the near side can have k vertices; 0 if there is no layout


BARE = _Fan(0, 1)


def resolved_order(tree: BlockTree, lengths: Sequence[int], start: int) -> list[int] | Stuck:
    """The order of the component that holds `start`, given the greatest length of each edge."""
    search = _Search(tree, lengths, start)
    root = next((root for root in search.roots() if search.fan(root, NO_BLOCK).near), None)
    return Stuck(search.stuck[0]) if root is None else unfold(root, search.sides(root))


class _Search:
    def __init__(self, tree: BlockTree, lengths: Sequence[int], start: int) -> None:
        self.tree, self.lengths, self.start = tree, lengths, start
        self.wings: dict[tuple[int, int], _Wing | None] = {}  # by block and hinge
        self.fans: dict[tuple[int, int], _Fan] = {}  # by vertex and the block left out
        self.stuck: list[int] = []
        self.size: dict[int, int] = {}  # per block, of its wing as seen from the start
        self.longest: dict[int, int] = {}  # per block, among the edges of that wing
        self.roofs: dict[tuple[int, int], int] = {}  # by block and vertex: its longest edge there
        for block, hinge in reversed(tree.downward(start)):
            below = [b for v in tree.cycles[block] if v != hinge for b in tree.at[v] if b != block]
            self.size[block] = len(tree.cycles[block]) - 1 + sum(self.size[b] for b in below)
            own = [lengths[e] for e in tree.members[block]]
            self.longest[block] = max(own + [self.longest[b] for b in below])
            for e in tree.members[block]:
                for vertex in tree.edges[e]:
                    self.roofs[block, vertex] = max(self.roofs.get((block, vertex), 0), lengths[e])
            self.wings[block, hinge] = self._wing(block, hinge)
        self.n = 1 + sum(self.size[block] for block in tree.at[start])

    def roots(self) -> Iterator[int]:
        """The vertices worth trying, each once the wings on it are made.

        The search moves past a vertex only after it failed as the root, so it lies under an edge.
        If that edge is in a wing of the vertex, it lies over all that is not.
        """
        yield self.start
        tree = self.tree
        pending = [(self.start, NO_BLOCK)]
        for vertex, home in pending:
            broken = [block for block in tree.at[vertex] if self.wings[block, vertex] is None]
            if len(broken) > 1:
                continue
            for block in broken or tree.at[vertex]:
                if block == home or self.longest[block] <= self.n - self.size[block]:
                    continue
                if self.fan(vertex, block).near:
                    for other in tree.cycles[block]:
                        if other != vertex:
                            self.wings[block, other] = self._wing(block, other)
                            if self.wings[block, other] is not None:
                                yield other
                            pending.append((other, block))

    def fan(self, vertex: int, without: int) -> _Fan:
        if without != NO_BLOCK and len(self.tree.at[vertex]) == 1:
            return BARE
        if (vertex, without) not in self.fans:
            wings = self._queue(vertex, without)
            size, near = 0, int(wings is not None)
            for wing in wings or ():
                near = _grown(near, size, wing)
                size += wing.size
                if not near:
                    self.stuck.append(vertex)
                    break
            self.fans[vertex, without] = _Fan(size, near)
        return self.fans[vertex, without]

    def sides(self, root: int) -> dict[int, Sides]:
        """Read the decisions back, from the root down, starting with its most even split."""
        whole = self.fan(root, NO_BLOCK)
        found: dict[int, Sides] = {}
        pending = [(root, NO_BLOCK, _highest(whole.near, whole.size // 2))]
        for vertex, home, near in pending:
            wings = self._queue(vertex, home) or []
            history, size = [1], 0
            for wing in wings:
                history.append(_grown(history[-1], size, wing))
                size += wing.size
            sides = found[vertex] = [], []
            for wing, before in zip(wings[::-1], history[-2::-1], strict=True):
                size -= wing.size
                inner = near - wing.size
                side = 0 if 0 <= inner <= wing.room and before >> inner & 1 else 1
                near = near if side else inner
                sides[side].extend(wing.row[:0:-1])
                along = zip(wing.row[1:], wing.near[1:], strict=True)
                pending += [(other, wing.block, its_near) for other, its_near in along]
            sides[0].reverse()
            sides[1].reverse()
        return found

    def _queue(self, vertex: int, without: int) -> list[_Wing] | None:
        """The wings of a fan from the innermost, or None if one of them has no layout."""
        wings = []
        for block in self.tree.at[vertex]:
            if block != without:
                if (wing := self.wings[block, vertex]) is None:
                    return None
                wings.append(wing)
        return sorted(wings, key=lambda wing: wing.room + wing.size)

    def _wing(self, block: int, hinge: int) -> _Wing | None:
        if self.roofs[block, hinge] < len(self.tree.cycles[block]) - 1:
            self.stuck.append(hinge)
            return None
        wings = [self._sweep(block, row) for row in self.tree.rows(block, hinge)]
        return max(filter(None, wings), key=lambda wing: wing.room, default=None)

    def _sweep(self, block: int, row: list[int]) -> _Wing | None:
        """The roomiest layout along a row. Positions count back from the end of the wing."""
        nested = self.tree.spans(block, row)
        near, position = [0] * len(row), [0] * len(row)
        filled = 0
        for place in reversed(range(1, len(row))):
            fan = self.fan(row[place], block)
            spare = fan.size
            while nested[-1][0] == place:
                _, right, e = nested.pop()
                spare = min(spare, self.lengths[e] - (filled - position[right]))
            far = _highest(fan.near, spare)  # the two sides can have the same sizes
            if far < 0:
                self.stuck.append(row[place])
                return None
            near[place], position[place] = fan.size - far, filled + far
            filled += fan.size + 1
        room = min(self.lengths[e] - (filled - position[right]) for _, right, e in nested)
        if room < 0:
            self.stuck.append(row[0])
            return None
        return _Wing(block, filled, room, row, near)


def _grown(near: int, size: int, wing: _Wing) -> int:
    """The sizes that the near side can have once a wing goes round either side."""
    if wing.room >= size:
        return near << wing.size | near
    least = size - wing.room
    return (near & (2 << wing.room) - 1) << wing.size | near >> least << least


def _highest(bits: int, most: int) -> int:
    """The highest set bit up to `most`, or -1."""
    return (bits & (2 << most) - 1).bit_length() - 1 if most >= 0 else -1
