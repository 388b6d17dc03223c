"""Reorder a group so that its outside lunes nest shallowly, heavy over light. A heuristic.

The blocks of the outside lunes form a tree. Any root, either side of its cut vertex for each block,
any order on a side and either direction round each block give an order without crossings. A lune
pays for the length of rim under it, the more the lighter it is. For one root, blocks go to the
cheaper side, ordered by Smith's rule for scheduling. The search tries several roots, then turns
single choices over; it also counts crossings among the inside lunes. Its budget is in steps.
"""

from collections.abc import Iterator, Sequence
from math import sqrt
from typing import NamedTuple

import numpy as np

from lunes.layout.book import Edge
from lunes.layout.graphs import blocks, positions

STEPS = 5000  # a step is one lune in one trial order
COUNTED = 400  # crossings are counted among this many inside lunes, the heaviest
CROSSINGS = 0.6  # doubling the crossings is as bad as this share more of nesting
Choice = tuple[str, int]  # "side" or "direction", and a block


def shallow_groups(
    groups: Sequence[Sequence[int]],
    edges: Sequence[Edge],
    weights: Sequence[float],
    outside: Sequence[bool],
) -> list[list[int]]:
    """The same groups, each in an order in which the same outside lunes do not cross."""
    home = {pole: (g, place) for g, group in enumerate(groups) for place, pole in enumerate(group)}
    members: list[list[int]] = [[] for _ in groups]
    for lune, (pole, _) in enumerate(edges):
        members[home[pole][0]].append(lune)
    contested = sum(len(lunes) for lunes in members if len(lunes) > 2)
    found = []
    for group, lunes in zip(groups, members, strict=True):
        order: Sequence[int] = range(len(group))
        side_by_side = all(abs(home[edges[e][0]][1] - home[edges[e][1]][1]) == 1 for e in lunes)
        if not side_by_side:
            lunes.sort(key=lambda lune: -weights[lune])
            local = {e: (home[edges[e][0]][1], home[edges[e][1]][1]) for e in lunes}
            over = [lune for lune in lunes if outside[lune]]
            tree = _Tree(len(group), [local[e] for e in over], [weights[e] for e in over])
            inside = [local[lune] for lune in lunes if not outside[lune]]
            order = _search(tree, inside[:COUNTED], max(3, STEPS // max(contested, 1)))
        found.append([group[pole] for pole in order])
    return found


class _Branch(NamedTuple):
    """A block in the rooted tree, in the direction chosen for it."""

    block: int
    poles: list[int]  # from its cut vertex round its outer cycle
    over: list[float]  # per gap between those: the price of rim there
    length: float  # of the rim that it takes, with all that hangs on it


class _Tree:
    """The outside lunes of a group whose poles are numbered in an order without crossings."""

    def __init__(self, n: int, edges: list[Edge], weights: list[float]) -> None:
        self.n, self.edges = n, edges
        self.price = [1 / sqrt(weight) for weight in weights]
        self.blocks = blocks(n, edges)
        self.cycles = [sorted({pole for e in block for pole in edges[e]}) for block in self.blocks]
        self.lengths = [sum(sqrt(weights[e]) for e in block) for block in self.blocks]
        self.at: list[list[int]] = [[] for _ in range(n)]
        for block, cycle in enumerate(self.cycles):
            for pole in cycle:
                self.at[pole].append(block)
        self.connected = sum(len(cycle) - 1 for cycle in self.cycles) == n - 1

    def order(self, root: int, turned: frozenset[Choice]) -> list[int]:
        """The greedy order from a root, but for the choices that are turned over."""
        branches = self._branches(root, turned)
        order = []
        stack: list[tuple[int, float, float] | int] = [(root, 0.0, 0.0)]
        while stack:
            item = stack.pop()
            if isinstance(item, int):
                order.append(item)
                continue
            pole, *prices = item  # of rim on its left and on its right
            sides: tuple[list, list] = ([], [])  # from the outermost pole inward
            for branch in branches[pole]:
                side = int((prices[1] <= prices[0]) != (("side", branch.block) in turned))
                over = [prices[side] + price for price in (*branch.over, 0.0)]
                for place in reversed(range(1, len(branch.poles))):
                    near, far = over[place - 1], over[place]
                    other = branch.poles[place]
                    sides[side].append((other, near, far) if side else (other, far, near))
                prices[side] = over[0]
            stack += [*sides[1], pole, *sides[0][::-1]]
        return order

    def _branches(self, root: int, turned: frozenset[Choice]) -> list[list[_Branch]]:
        """The blocks that hang on each pole, from the one that should lie outermost."""
        downward = [(block, root) for block in self.at[root]]
        for block, hinge in downward:
            for pole in self.cycles[block]:
                if pole != hinge:
                    downward += [(other, pole) for other in self.at[pole] if other != block]
        hanging = [0.0] * self.n
        branches: list[list[_Branch]] = [[] for _ in range(self.n)]
        for block, hinge in reversed(downward):
            cycle = self.cycles[block]
            start = cycle.index(hinge)
            rest = cycle[start + 1 :] + cycle[:start]
            length = self.lengths[block] + sum(hanging[pole] for pole in rest)
            if len(rest) == 1:
                poles, over = [hinge, *rest], [self.price[self.blocks[block][0]]]
            else:
                both = [
                    self._direction(block, [hinge, *way], hanging) for way in (rest, rest[::-1])
                ]
                _, poles, over = sorted(both)[("direction", block) in turned]
            branches[hinge].append(_Branch(block, poles, over, length))
            hanging[hinge] += length
        for hung in branches:
            if len(hung) > 1:
                hung.sort(key=lambda branch: -branch.length / branch.over[0])
        return branches

    def _direction(
        self, block: int, poles: list[int], hanging: list[float]
    ) -> tuple[float, list[int], list[float]]:
        """What the block costs with its poles in this order, the order, and each gap's price."""
        place = {pole: index for index, pole in enumerate(poles)}
        over = [0.0] * len(poles)
        for e in self.blocks[block]:
            left, right = sorted(place[pole] for pole in self.edges[e])
            over[left] += self.price[e]
            over[right] -= self.price[e]
        cost = over[0] * self.lengths[block] / len(poles)
        for gap in range(1, len(poles) - 1):
            over[gap] += over[gap - 1]
            cost += over[gap] * self.lengths[block] / len(poles)
            cost += min(over[gap - 1], over[gap]) * hanging[poles[gap]]
        return cost, poles, over[:-1]


class _Judge:
    """Scores an order against the one that the group came in. Lower is better."""

    def __init__(self, tree: _Tree, inside: list[Edge]) -> None:
        self.ends, self.inside = np.array(tree.edges), np.array(inside, dtype=int).reshape(-1, 2)
        self.price = np.array(tree.price)
        self.girth = np.bincount(self.ends.ravel(), np.repeat(1 / self.price, 2), tree.n)
        self.nesting, self.crossings = self._measure(list(range(tree.n)))

    def score(self, order: list[int]) -> float:
        nesting, crossings = self._measure(order)
        score = np.log(nesting / self.nesting) + CROSSINGS * np.log2(crossings / self.crossings) / 2
        return round(float(score), 9)

    def _measure(self, order: list[int]) -> tuple[float, float]:
        place = np.array(positions(order))
        girth = self.girth[order]
        x = (np.cumsum(girth) - girth / 2)[place]
        nesting = float((np.abs(x[self.ends[:, 0]] - x[self.ends[:, 1]]) * self.price).sum())
        if len(self.inside) < 2:
            return nesting, 1.0
        left, right = np.sort(place[self.inside], axis=1).T
        crossed = (left[:, None] < left) & (left < right[:, None]) & (right[:, None] < right)
        return nesting, 4.0 + int(crossed.sum())


def _search(tree: _Tree, inside: list[Edge], trials: int) -> list[int]:
    given = list(range(tree.n))
    if not tree.connected:
        return given
    judge = _Judge(tree, inside)
    turned: frozenset[Choice] = frozenset()
    roots = sorted(given, key=lambda pole: -judge.girth[pole])[: max(3, trials // 6)]
    score, root = min((judge.score(tree.order(root, turned)), root) for root in roots)
    idle = 0
    choices = list(_choices(tree))
    for trial in range(trials - len(roots) if tree.n > 3 else 0):
        attempt = turned ^ {choices[trial % len(choices)]}
        idle += 1
        if (new := judge.score(tree.order(root, attempt))) < score:
            score, turned, idle = new, attempt, 0
        if idle >= len(choices):
            break
    return tree.order(root, turned) if score < 0 else given


def _choices(tree: _Tree) -> Iterator[Choice]:
    for block in sorted(range(len(tree.blocks)), key=lambda block: -tree.lengths[block]):
        yield "side", block
        if len(tree.cycles[block]) > 2:
            yield "direction", block
