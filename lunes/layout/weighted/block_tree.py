"""The blocks of an outerplanar graph, and how one-page orders are put together from them.

Root the graph at a vertex that lies under no edge. Each block then hangs on a vertex, its *hinge*,
and with all that hangs on it in turn makes a *wing*: a stretch of the spine on one side of the
hinge. The block's *row* is its outer cycle from the hinge, in either direction, and the edge from
the hinge to the end of the row is its *roof*. Wings on one side of a vertex nest, each under the
first edge of the next. All the wings on a vertex are its *fan*, whose *near* side faces the hinge
of the vertex's own block, and whose *far* side faces away.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from lunes.layout.book import Edge, Number, Witness
from lunes.layout.graphs import blocks
from lunes.layout.outerplanar import outer_cycle

Span = tuple[int, int, int]  # two places in a row, the smaller first, and the edge between them
Sides = tuple[list[int], list[int]]  # the rows on a vertex's near and far side, from it outward


@dataclass(frozen=True)
class Stuck:
    """No order obeys the rule, and the search ended at this vertex."""

    vertex: int


@dataclass(frozen=True)
class BlockTree:
    edges: Sequence[Edge]
    members: list[list[int]]  # per block: its edges
    cycles: list[list[int]]  # per block: its outer cycle
    at: list[dict[int, int]]  # per vertex: its blocks, and its place on each one's cycle

    @classmethod
    def of(cls, n: int, edges: Sequence[Edge]) -> "BlockTree | Witness":
        """The tree, or what keeps the graph from being outerplanar."""
        tree = cls(edges, blocks(n, edges), [], [{} for _ in range(n)])
        for block, members in enumerate(tree.members):
            cycle = outer_cycle([edges[e] for e in members])
            if isinstance(cycle, Witness):
                return cycle
            tree.cycles.append(cycle)
            for place, vertex in enumerate(cycle):
                tree.at[vertex][block] = place
        return tree

    def downward(self, root: int) -> list[tuple[int, int]]:
        """Each block of the root's component with its hinge, before those that hang on it."""
        found = [(block, root) for block in self.at[root]]
        for block, hinge in found:
            for vertex in self.cycles[block]:
                if vertex != hinge and len(self.at[vertex]) > 1:
                    found += [(other, vertex) for other in self.at[vertex] if other != block]
        return found

    def rows(self, block: int, hinge: int) -> Iterator[list[int]]:
        cycle, start = self.cycles[block], self.at[hinge][block]
        rest = cycle[start + 1 :] + cycle[:start]
        yield [hinge, *rest]
        if len(rest) > 1:
            yield [hinge, *rest[::-1]]

    def spans(self, block: int, row: Sequence[int]) -> list[Span]:
        """The block's edges along a row, left to right, each before those under it."""
        place = {vertex: index for index, vertex in enumerate(row)}
        return spans(place, self.edges, self.members[block])

    def any_order(self, root: int, weights: Sequence[Number]) -> list[int]:
        """An order of the root's component with no rule, and the heavier roof for each block."""
        sides: dict[int, Sides] = {}
        for block, hinge in self.downward(root):
            at_hinge = (e for e in self.members[block] if hinge in self.edges[e])
            toward = {sum(self.edges[e]) - hinge: weights[e] for e in at_hinge}
            row = max(self.rows(block, hinge), key=lambda row: toward[row[-1]])
            near, far = sides.setdefault(hinge, ([], []))
            (near if len(near) < len(far) else far).extend(row[1:])
        return unfold(root, sides)


def spans(
    place: Mapping[int, int] | Sequence[int], edges: Sequence[Edge], members: Sequence[int]
) -> list[Span]:
    """Some edges by the places of their ends, left to right, each before those under it."""
    found = []
    for e in members:
        left, right = place[edges[e][0]], place[edges[e][1]]
        found.append((left, right, e) if left < right else (right, left, e))
    found.sort(key=lambda span: (span[0], -span[1]))
    return found


def parents(nested: Sequence[Span]) -> list[int]:
    """For spans in that order, the index of the one directly over each, or -1."""
    found, over = [], [-1]
    for index, (left, _, _) in enumerate(nested):
        while len(over) > 1 and nested[over[-1]][1] <= left:
            over.pop()
        found.append(over[-1])
        over.append(index)
    return found


def unfold(root: int, sides: Mapping[int, Sides]) -> list[int]:
    """The order of a component, given the two sides of every vertex that has a fan."""
    order = []
    stack = [(root, 1)]  # a vertex, and 1 if its far side is its right, -1 if left, 0 once opened
    while stack:
        vertex, direction = stack.pop()
        if direction and vertex in sides:
            left, right = sides[vertex][::direction]
            stack += [(other, 1) for other in reversed(right)]
            stack.append((vertex, 0))
            stack += [(other, -1) for other in left]
        else:
            order.append(vertex)
    return order
