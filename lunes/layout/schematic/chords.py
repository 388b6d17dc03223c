"""The lunes that lie inside the disk, or below a flat spine. They may cross.

In the disk each is bounded by two circular arcs through its poles. An arc is given by its bulge:
the angle between it and its chord, positive towards the centre of the disk.
"""

from collections.abc import Sequence

import numpy as np

from lunes.layout.schematic.diagram import Floats
from lunes.layout.schematic.shapes import Shape, Spine

STEEP = 0.9  # of the bulge at which an arc would meet the rim at a right angle
DEEPEST = 130.0  # below a flat spine
POINTS = 41


def inside_shapes(spine: Spine, ends: Floats, areas: Sequence[float] | None) -> list[Shape]:
    """A shape for each row of `ends`, which holds two values of x. Without areas they are arcs."""
    sizes = None if areas is None else np.array(areas, dtype=float)
    edges = _in_disk(spine, ends, sizes) if spine.radius else _below(spine, ends, sizes)
    return [Shape(*sides) for sides in zip(*edges, strict=True)]


def _in_disk(spine: Spine, ends: Floats, areas: Floats | None) -> list[Floats]:
    start, end = spine.point(ends[:, 0], 0), spine.point(ends[:, 1], 0)
    half_angle = (ends[:, 1] - ends[:, 0]) / (2 * spine.radius)
    middle = STEEP * (np.pi / 2 - half_angle)
    if areas is None:
        return [_arcs(start, end, middle)]
    wanted = areas / (((end - start) ** 2).sum(axis=1) / 4)
    margin = 0.2 * np.minimum(half_angle, np.pi - half_angle)
    first, last = _segment(margin - half_angle), _segment(np.pi - half_angle - margin)
    near = np.maximum(np.minimum(_segment(middle) - wanted / 2, last - wanted), first)
    return [_arcs(start, end, _bulge(near + wanted)), _arcs(start, end, _bulge(near))]


def _segment(bulge: Floats) -> Floats:
    """The signed area between an arc and its chord of length 2."""
    bulge = np.where(np.abs(bulge) < 1e-5, 1e-5, bulge)
    return (bulge - np.sin(bulge) * np.cos(bulge)) / np.sin(bulge) ** 2


def _bulge(segment: Floats) -> Floats:
    low, high = np.full(len(segment), -np.pi), np.full(len(segment), np.pi)
    for _ in range(40):
        middle = (low + high) / 2
        small = _segment(middle) < segment
        low, high = np.where(small, middle, low), np.where(small, high, middle)
    return low


def _arcs(start: Floats, end: Floats, bulge: Floats) -> Floats:
    bulge = np.where(np.abs(bulge) < 1e-5, 1e-5, bulge)[:, None]
    angle = bulge * np.linspace(-1, 1, POINTS)
    along = (np.sin(angle) / np.sin(bulge))[..., None]
    across = ((np.cos(angle) - np.cos(bulge)) / np.sin(bulge))[..., None]
    half = ((end - start) / 2)[:, None]
    return ((start + end) / 2)[:, None] + along * half + across * half[..., ::-1] * (-1, 1)


def _below(spine: Spine, ends: Floats, areas: Floats | None) -> list[Floats]:
    """Half ellipses, deeper the longer they are."""
    angle = np.linspace(0, np.pi, POINTS)
    span = ends[:, 1:] - ends[:, :1]
    x = ends[:, :1] + span * (1 - np.cos(angle)) / 2
    depth = 1 / (1 / (0.6 * span) + 1 / DEEPEST)
    if areas is None:
        return [spine.point(x, -depth * np.sin(angle))]
    thickness = areas[:, None] / (span * np.pi / 4)
    near = np.maximum(depth - thickness / 2, depth / 4)
    return [spine.point(x, -far * np.sin(angle)) for far in (near + thickness, near)]
