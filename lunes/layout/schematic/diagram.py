"""What a figure is made from: lunes between numbered places on a spine, and how they nest."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from lunes.layout.book import Edge

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Nesting:
    """The forest in which each outside lune is the parent of those directly under it."""

    downward: list[int]  # the outside lunes, left to right, each before those under it
    parent: list[int]  # per lune, -1 for none
    children: list[list[int]]  # per lune, left to right
    depth: list[int]  # per lune: how many lie over it
    cover: list[int]  # per gap between neighbouring places: the lowest lune over it, or -1

    @cached_property
    def bare(self) -> list[int]:
        """Per lune, and last for the spine: how many gaps lie directly under it."""
        counts = [0] * (len(self.parent) + 1)
        for lune in self.cover:
            counts[lune] += 1
        return counts

    @property
    def roots(self) -> list[int]:
        return [lune for lune in self.downward if self.parent[lune] < 0]


@dataclass(frozen=True)
class Diagram:
    """Poles stand at places 0, 1, 2 ... along the spine. No two outside lunes cross."""

    sizes: Sequence[int]  # how many poles each group has, in order
    spans: Sequence[Edge]  # per lune: the places of its poles, the smaller first
    weights: Sequence[float]
    outside: Sequence[bool]

    @classmethod
    def of(
        cls,
        groups: Sequence[Sequence[int]],
        edges: Sequence[Edge],
        weights: Sequence[float],
        outside: Sequence[bool],
    ) -> "Diagram":
        place = {pole: i for i, pole in enumerate(pole for group in groups for pole in group)}
        spans = [(min(place[u], place[v]), max(place[u], place[v])) for u, v in edges]
        return cls([len(group) for group in groups], spans, weights, outside)

    @cached_property
    def places(self) -> int:
        return sum(self.sizes)

    @cached_property
    def breaks(self) -> list[int]:
        """The gaps that part one group from the next."""
        return [end - 1 for end in accumulate(self.sizes[:-1])]

    @cached_property
    def inside(self) -> list[int]:
        return [lune for lune, outside in enumerate(self.outside) if not outside]

    @cached_property
    def heaviest(self) -> list[int]:
        """The few lunes that are singled out, heaviest first."""
        return sorted(range(len(self.spans)), key=lambda lune: -self.weights[lune])[:6]

    @cached_property
    def degrees(self) -> Counter[int]:
        """How many lunes have a pole at each place."""
        return Counter(place for span in self.spans for place in span)

    @cached_property
    def loads(self) -> list[float]:
        """Per lune, and last for the spine: its weight with that of all the lunes under it."""
        loads = [*self.weights, 0.0]
        for lune in reversed(self.nesting.downward):
            loads[self.nesting.parent[lune]] += loads[lune]
        return loads

    @cached_property
    def nesting(self) -> Nesting:
        spans = self.spans
        downward = [lune for lune, outside in enumerate(self.outside) if outside]
        downward.sort(key=lambda lune: (spans[lune][0], -spans[lune][1]))
        parent, depth = [-1] * len(spans), [0] * len(spans)
        children: list[list[int]] = [[] for _ in spans]
        cover: list[int] = []
        over: list[int] = []
        waiting = downward[::-1]
        for gap in range(self.places - 1):
            while over and spans[over[-1]][1] <= gap:
                over.pop()
            while waiting and spans[waiting[-1]][0] == gap:
                lune = waiting.pop()
                if over:
                    parent[lune], depth[lune] = over[-1], len(over)
                    children[over[-1]].append(lune)
                over.append(lune)
            cover.append(over[-1] if over else -1)
        return Nesting(downward, parent, children, depth, cover)
