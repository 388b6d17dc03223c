"""The st-polygon decomposition of a block of an st-outerplanar digraph, in linear time.

Mchedlidze and Symvonis, "Crossing-Optimal Acyclic HP-Completion for Outerplanar st-Digraphs",
Section 3.2. An st-polygon has a source, a sink, a stretch of each rail between them, and no rung
between those stretches; it may have a median, from source to sink. Only the maximal polygons leave
the order of the vertices open.

The paper looks for rhombi and grows each to its polygon. We find the same polygons from the rungs:
each runs from the tail of one rung to the head of the next.
"""

from dataclasses import dataclass
from itertools import accumulate, pairwise

from lunes.layout.book import Edge, Witness
from lunes.layout.upward.ladders import LEFT, RIGHT, Ladder


@dataclass(frozen=True)
class Polygon:
    source: int
    sink: int
    sides: tuple[list[int], list[int]]  # the vertices between them, on the left and on the right
    chords: tuple[list[Edge], list[Edge]]  # each side's edges, with source 0 and sides from 1 on
    median: bool

    def covers(self, side: int) -> list[int]:
        """For each vertex of a side, how many edges pass between it and the middle."""
        change = [0] * (len(self.sides[side]) + 2)
        for low, high in self.chords[side]:
            change[low + 1] += 1
            change[high] -= 1
        return list(accumulate(change))[1:-1]

    def rhombus(self) -> Witness:
        """The polygon's one rhombus (Lemma 4): source, a left and a right vertex, and sink."""
        paths = []
        for side, chords in zip(self.sides, self.chords, strict=True):
            farthest = dict(sorted(chords))
            path, vertices = [0], [self.source, *side, self.sink]
            while path[-1] in farthest:
                path.append(farthest[path[-1]])
            paths.append([vertices[index] for index in path])
        edges = [edge for path in paths for edge in pairwise(path)]
        corners = self.source, paths[LEFT][1], paths[RIGHT][1], self.sink
        if self.median:
            return Witness("strong rhombus", corners, [*edges, (self.source, self.sink)])
        return Witness("weak rhombus", corners, edges)


def st_polygons(ladder: Ladder) -> list[Polygon]:
    """The maximal st-polygons, from the lowest up."""
    side, height = ladder.side, ladder.height
    lowest_head = dict(reversed(ladder.rungs))
    highest_tail = {head: tail for tail, head in ladder.rungs}
    polygons = []
    for source, sink in dict.fromkeys((low[0], high[1]) for low, high in pairwise(ladder.rungs)):
        start = {side[source]: height[source] + 1, 1 - side[source]: height[lowest_head[source]]}
        stop = {side[sink]: height[sink], 1 - side[sink]: height[highest_tail[sink]] + 1}
        if start[LEFT] < stop[LEFT] and start[RIGHT] < stop[RIGHT]:
            left, right = (ladder.rails[k][start[k] : stop[k]] for k in (LEFT, RIGHT))
            chords = _chords(ladder, source, left, sink), _chords(ladder, source, right, sink)
            median = sink in ladder.successors[source]
            polygons.append(Polygon(source, sink, (left, right), chords, median))
    return polygons


def _chords(ladder: Ladder, source: int, side: list[int], sink: int) -> list[Edge]:
    index = {vertex: place for place, vertex in enumerate([source, *side, sink])}
    return [
        (index[tail], index[head])
        for tail in (source, *side)
        for head in ladder.successors[tail]
        if head in index and (tail, head) != (source, sink)
    ]
