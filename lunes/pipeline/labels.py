"""Vertex labels. A vertex's number is the rank of its label, so input order decides nothing."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from lunes.decomposition.arrays import Ints, Longs


class Labels(ABC):
    """The labels of vertices 0 to n - 1, ascending: plain integers by value, then text."""

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def value(self, vertex: int) -> Hashable:
        """The label as the Python API gives it back."""

    @abstractmethod
    def find(self, label: Hashable) -> int | None:
        """The vertex with this label, given as its value or as its text."""

    @abstractmethod
    def take(self, vertices: Ints) -> "Labels":
        """The labels of some vertices, given in ascending order."""

    def text(self, vertex: int) -> str:
        """The label as JSON, tables and pictures show it. No two vertices share one."""
        return str(self.value(vertex))

    def values(self, vertices: Ints) -> list[Hashable]:
        return [self.value(vertex) for vertex in vertices.tolist()]

    def texts(self, vertices: Ints) -> list[str]:
        return [self.text(vertex) for vertex in vertices.tolist()]


@dataclass(frozen=True, eq=False)
class IntegerLabels(Labels):
    """Labels that are all plainly written integers."""

    numbers: Longs

    def __len__(self) -> int:
        return len(self.numbers)

    def value(self, vertex: int) -> Hashable:
        return int(self.numbers[vertex])

    def values(self, vertices: Ints) -> list[Hashable]:
        return self.numbers[vertices].tolist()

    def texts(self, vertices: Ints) -> list[str]:
        return list(map(str, self.values(vertices)))

    def find(self, label: Hashable) -> int | None:
        try:
            vertex = int(np.searchsorted(self.numbers, np.int64(str(label))))
        except (ValueError, OverflowError):
            return None
        return vertex if vertex < len(self) and self.text(vertex) == str(label) else None

    def take(self, vertices: Ints) -> Labels:
        return IntegerLabels(self.numbers[vertices])
