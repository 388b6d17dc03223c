"""The kernels' arrays. Unlike NumPy's, they hand out plain integers when a kernel is uncompiled."""

from array import array
from collections.abc import Iterable


def cells(values: Iterable[int]) -> "array[int]":
    return array("q", values)


def filled(size: int, value: int = 0) -> "array[int]":
    return array("q", [value]) * size
