"""Max- and sum-constrained orders of a connected outerplanar graph.

By Di Battista, Frati, Patrignani and Tais, Theorems 3.1 and 4.1. No edge lies over the heaviest,
so one of its ends is the root, and a block's roof is its heaviest edge. From the leaves up, each
fan and each wing keeps the Pareto front of its layouts (see block_tree for the terms). What a
stretch of the spine weighs is its *extent*: the sum, or the maximum, of its outermost edges.

Departures: the root is a vertex, not a block; a layout is a linked list of decisions, never a copy
of an order; and `max` runs on the same fronts, where a wing has one layout and a fan two, so that
sorting dominates at O(n log n). With fronts of at most f ≤ n layouts `sum` takes O(n f log n).
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from operator import itemgetter
from typing import Any

from lunes.layout.book import Number
from lunes.layout.weighted.block_tree import BlockTree, Sides, Stuck, parents, unfold

# The extents of the near and the far side; then (earlier decisions, side, wing) or None.
Fan = tuple[Number, Number, Any]
# The room under the first edge, which an extent must stay below; the wing's own extent; then
# (earlier decisions, vertex, fan) or None.
Wing = tuple[Number, Number, Any]

BARE: list[Fan] = [(0, 0, None)]
_first = itemgetter(0)


def constrained_order(
    tree: BlockTree, weights: Sequence[Number], root: int, *, summed: bool
) -> list[int] | Stuck:
    """The order of the component whose heaviest edge ends at the root."""
    hanging: dict[int, list[tuple[Number, list[Wing]]]] = {}
    for block, hinge in reversed(tree.downward(root)):
        found = _row(tree, weights, block, hinge, summed)
        if found is None:
            return Stuck(hinge)
        row, roof, gaps = found
        fans = [_fan(hanging.pop(vertex)) if vertex in hanging else BARE for vertex in row[1:]]
        wings = _wings(row[1:], fans, roof, gaps, summed)
        if isinstance(wings, Stuck):
            return wings
        hanging.setdefault(hinge, []).append((roof, wings))
    front = _fan(hanging[root])
    if not front:
        return Stuck(root)
    return unfold(root, _sides(root, max(front, key=lambda fan: fan[0] + fan[1])))


def _row(
    tree: BlockTree, weights: Sequence[Number], block: int, hinge: int, summed: bool
) -> tuple[list[int], Number, list[Number]] | None:
    """The row in which a block obeys the rule, its roof's weight and those between neighbours."""
    for row in tree.rows(block, hinge):
        if len(row) == 2:
            weight = weights[tree.members[block][0]]
            return row, weight, [weight]
        nested = tree.spans(block, row)
        room = [weights[e] for _, _, e in nested]
        for (_, _, e), parent in zip(nested[1:], parents(nested)[1:], strict=True):
            if weights[e] >= room[parent]:
                break
            if summed:
                room[parent] -= weights[e]
        else:
            gaps = [weights[e] for left, right, e in nested if right == left + 1]
            return row, weights[nested[0][2]], gaps
    return None


def _fan(hanging: list[tuple[Number, list[Wing]]]) -> list[Fan]:
    """A vertex's front, by rising near extent. Only a heavier roof can lie over another."""
    front = BARE
    for _, wings in sorted(hanging, key=_first):
        grown: list[Fan] = []
        for near, far, decisions in front:
            if (index := bisect_right(wings, near, key=_first)) < len(wings):
                grown.append((wings[index][1], far, (decisions, 0, wings[index])))
            if (index := bisect_right(wings, far, key=_first)) < len(wings):
                grown.append((near, wings[index][1], (decisions, 1, wings[index])))
        front = []
        for fan in sorted(grown, key=itemgetter(0, 1)):
            if not front or fan[1] < front[-1][1]:
                front.append(fan)
    return front


def _wings(
    row: list[int], fans: list[list[Fan]], roof: Number, gaps: list[Number], summed: bool
) -> list[Wing] | Stuck:
    """A block's front, by rising room.

    Only the first fan has a real choice. Each later one leans as far back as its gap allows.
    """
    states: list[Wing] = []  # with the far extent of the latest fan in place of the wing's
    for vertex, front, gap in zip(row, fans, gaps, strict=True):
        if not states:
            grown = [
                (gap - fan[0] if summed else gap, fan[1], (None, vertex, fan))
                for fan in front
                if fan[0] < gap
            ]
        else:
            grown = []
            for room, far, decisions in states:
                index = bisect_left(front, gap - far if summed else gap, key=_first)
                if index and far < gap:
                    fan = front[index - 1]
                    grown.append((room, fan[1], (decisions, vertex, fan)))
        if not grown:
            return Stuck(vertex)
        states = []
        for state in grown if summed else grown[-1:]:
            if not states or state[1] < states[-1][1]:
                states.append(state)
    return [
        (room, roof + far if summed else max(roof, far), decisions)
        for room, far, decisions in reversed(states)
    ]


def _sides(root: int, fan: Fan) -> dict[int, Sides]:
    """Read the decisions back, from the root down."""
    found: dict[int, Sides] = {}
    pending = [(root, fan)]
    for vertex, (_, _, decisions) in pending:
        if decisions:
            sides = found[vertex] = [], []
            while decisions:
                decisions, side, (_, _, along) = decisions
                while along:
                    along, other, its_fan = along
                    sides[side].append(other)
                    pending.append((other, its_fan))
            sides[0].reverse()
            sides[1].reverse()
    return found
