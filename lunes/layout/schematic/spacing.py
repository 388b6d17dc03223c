"""Where the poles stand along the spine, and how much area a unit of weight gets.

Each lune asks for the span at which it would be plump, together with all that lies under it. The
scale is the largest at which all those spans fit, found in a few trials, each of linear time.
"""

from math import sqrt
from typing import NamedTuple

import numpy as np

from lunes.layout.schematic.diagram import Diagram, Floats

FILL = 0.8  # of its bounding box, what a lune covers
FOOT = 0.4  # of the span it would have alone, what a lune keeps clear of those under it
UNDER_INSIDE = 4.0  # pitches between neighbouring poles of an inside lune, so that it shows
PARTING = 6.5  # the heaviest lunes keep this far from other groups, so that no dots merge
CROWDED = 0.25  # the least gaps between poles take at most this share of the spine


class Room(NamedTuple):
    length: float
    height: float  # that the widest lunes tend to
    aspect: float  # the height of the narrowest lunes, over their span
    pitch: float  # the least gap between poles, unless there are too many
    widest: float  # spare room widens lunes by at most this factor; the rest parts the groups

    @property
    def nested_aspect(self) -> float:
        """Lunes that nest are flatter, since their heights add up."""
        return max(0.66 * sqrt(self.aspect), 0.28 * self.aspect)

    def span(self, area: float, aspect: float) -> float:
        """Solves area = FILL × span × height, with 1/height = 1/(aspect × span) + 1/self.height."""
        half = area / (2 * FILL * self.height)
        return half + sqrt(half * half + area / (FILL * aspect))


class Spacing(NamedTuple):
    gaps: Floats  # between neighbouring places
    scale: float
    spare: float  # of the room's length


def space(diagram: Diagram, room: Room, largest_scale: float) -> Spacing:
    demand = _Demand(diagram, room)
    scale = min(largest_scale, 0.2 * room.length * room.height / (diagram.loads[-1] or 1.0))
    for _ in range(30):
        slack = room.length / max(demand.length(scale), room.pitch)
        if abs(slack - 1) < 0.01 or (slack > 1 and scale == largest_scale):
            break
        scale = min(scale * slack**1.7, largest_scale)  # lengths grow by a power from 0.5 to 1
    gaps = demand.gaps(scale)
    gaps *= min(room.widest, room.length / max(gaps.sum(), room.pitch))
    return Spacing(gaps, scale, max(room.length - float(gaps.sum()), 0.0))


class _Demand:
    """The lengths that the lunes ask for at a scale."""

    def __init__(self, diagram: Diagram, room: Room) -> None:
        self.diagram, self.room, self.nesting = diagram, room, diagram.nesting
        self.pitch = min(room.pitch, CROWDED * room.length / max(diagram.places, 1))
        self.load = diagram.loads
        self.pitches = [1.0] * len(self.nesting.cover)  # the least of each gap
        for lune in diagram.inside:
            left, right = diagram.spans[lune]
            if right == left + 1 and self.pitch >= room.pitch / 2:
                self.pitches[left] = UNDER_INSIDE
        for lune in diagram.heaviest:
            left, right = diagram.spans[lune]
            for gap in {left - 1, right}.intersection(diagram.breaks):
                self.pitches[gap] = max(PARTING / self.pitch, 1.0)
        self.bare = [0.0] * len(self.load)  # the pitches of the gaps directly under it
        for lune, pitches in zip(self.nesting.cover, self.pitches, strict=True):
            self.bare[lune] += pitches

    def length(self, scale: float) -> float:
        return self._ask(scale)[1][-1]

    def gaps(self, scale: float) -> Floats:
        """Whatever a lune asks for beyond its contents stretches them evenly."""
        own, contents, span = self._ask(scale)
        stretch = [1.0] * len(own)
        for lune in self.nesting.downward:
            stretch[lune] = stretch[self.nesting.parent[lune]] * span[lune] / contents[lune]
        each = np.array([own[e] / self.bare[e] * stretch[e] for e in self.nesting.cover])
        return each * self.pitches

    def _ask(self, scale: float) -> tuple[list[float], list[float], list[float]]:
        """Per lune: the length of its bare gaps, that of all its contents, and its span."""
        room, parent, children = self.room, self.nesting.parent, self.nesting.children
        own = [self.pitch * count for count in self.bare]
        contents, span = [0.0] * len(own), [0.0] * len(own)
        for lune in reversed(self.nesting.downward):
            alone = parent[lune] < 0 and not children[lune]
            aspect = room.aspect if alone else room.nested_aspect
            if own[lune]:
                foot = FOOT * room.span(scale * self.diagram.weights[lune], room.aspect)
                own[lune] = max(own[lune], foot)
            contents[lune] += own[lune]
            span[lune] = max(contents[lune], room.span(scale * self.load[lune], aspect))
            contents[parent[lune]] += span[lune]
        contents[-1] += own[-1]
        return own, contents, span
