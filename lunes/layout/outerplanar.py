"""The outerplanarity test in linear time, with a certificate either way.

A graph has a one-page book embedding exactly when it is outerplanar (Bernhart and Kainen 1979),
that is, when it holds no subdivision of K4 or K2,3 (Chartrand and Harary 1967).

Each block's outer cycle grows along an ear decomposition (Schmidt 2013). An ear with inner
vertices must join two neighbours on the cycle, or the two make a K2,3. Once the cycle holds every
vertex the remaining edges are chords, and two chords that cross make a K4 with it.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from lunes.layout.book import Edge, Refusal, Witness
from lunes.layout.graphs import blocks

Neighbours = dict[int, list[int]]
Path = list[int]


def one_page_order(n: int, edges: Sequence[Edge]) -> list[int] | None:
    """An order of all the vertices in which no edges cross, or None if there is none."""
    cycles = outer_cycles(n, edges)
    return None if isinstance(cycles, Witness) else join_cycles(n, cycles)


def obstruction(n: int, edges: Sequence[Edge]) -> Witness:
    """A subdivision of kind "K4" or "K2,3" in a graph that is not outerplanar.

    Its vertices are the four corners of the K4, or the two and then the three of the K2,3.
    """
    found = outer_cycles(n, edges)
    if not isinstance(found, Witness):
        raise ValueError("an outerplanar graph has no obstruction")
    return found


def not_outerplanar(witness: Witness, method: str) -> Refusal:
    """The refusal that an obstruction justifies."""
    if witness.kind == "K4":
        found = "{0}, {1}, {2} and {3} are joined in pairs by six separate paths"
    else:
        found = "{0} and {1} are joined by three separate paths, through {2}, {3} and {4}"
    reason = (
        f"The graph is not outerplanar, so edges cross in every order on one page: {found} "
        f"(a subdivision of {witness.kind}). An edge of one of those paths has to go."
    )
    return Refusal("impossible", method, reason, witness.vertices, witness)


def outer_cycles(n: int, edges: Sequence[Edge]) -> list[list[int]] | Witness:
    """The outer cycle of every block, or an obstruction."""
    cycles = []
    for block in blocks(n, edges):
        cycle = outer_cycle([edges[index] for index in block])
        if isinstance(cycle, Witness):
            return cycle
        cycles.append(cycle)
    return cycles


def outer_cycle(edges: Sequence[Edge]) -> list[int] | Witness:
    """The vertices of one block round its outer face, or an obstruction.

    The vertices may have any numbers. The cycle starts at the smallest and goes on to the smaller
    of its two neighbours. A bridge gives its two ends.
    """
    if len(edges) == 1:
        return sorted(edges[0])
    neighbours: Neighbours = {}
    for u, v in edges:
        neighbours.setdefault(u, []).append(v)
        neighbours.setdefault(v, []).append(u)

    ears = _long_ears(neighbours)
    after = dict(pairwise(next(ears)))
    for ear in ears:
        if after[ear[-1]] == ear[0]:
            ear.reverse()
        if after[ear[0]] != ear[-1]:
            u, v = ear[0], ear[-1]
            return _k23(neighbours, [ear, _walk(after, u, v), _walk(after, v, u)[::-1]])
        after.update(pairwise(ear))

    first = min(after)
    cycle = _walk(after, first, first)[:-1]
    if corners := _crossing_chords(cycle, neighbours):
        a, b, c, d = corners
        sides = [_walk(after, u, v) for u, v in pairwise([a, b, c, d, a])]
        return _k4(neighbours, corners, [*sides, [a, c], [b, d]])
    return cycle if cycle[1] < cycle[-1] else [first, *cycle[:0:-1]]


def join_cycles(n: int, cycles: Sequence[Sequence[int]]) -> list[int]:
    """One order from the blocks' outer cycles: each vertex, then all that hangs on it."""
    at: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for block, cycle in enumerate(cycles):
        for place, vertex in enumerate(cycle):
            at[vertex].append((block, place))
    order = []
    placed = [False] * n
    for root in range(n):
        stack = [] if placed[root] else [(root, -1)]
        while stack:
            vertex, home = stack.pop()
            placed[vertex] = True
            order.append(vertex)
            for block, place in at[vertex]:
                if block != home:
                    cycle = cycles[block]
                    stack.extend((cycle[place - step], block) for step in range(1, len(cycle)))
    return order


def _long_ears(neighbours: Neighbours) -> Iterator[Path]:
    """A closed cycle, then paths of new vertices between old ones until none is left."""
    root = next(iter(neighbours))
    parent: dict[int, int] = {}  # of a depth-first tree, in preorder
    stack = [(root, root)]
    while stack:
        vertex, source = stack.pop()
        if vertex not in parent:
            parent[vertex] = source
            stack.extend((other, vertex) for other in neighbours[vertex] if other not in parent)
    reached = {root}
    for top in parent:
        for vertex in neighbours[top]:
            if vertex not in reached and parent[vertex] != top:
                ear = [top, vertex]
                while vertex not in reached:
                    reached.add(vertex)
                    vertex = parent[vertex]
                    ear.append(vertex)
                yield ear


def _walk(after: dict[int, int], start: int, end: int) -> Path:
    path = [start, after[start]]
    while path[-1] != end:
        path.append(after[path[-1]])
    return path


def _crossing_chords(cycle: Path, neighbours: Neighbours) -> list[int] | None:
    """The ends of two chords that cross, in the order of the cycle."""
    place = {vertex: index for index, vertex in enumerate(cycle)}
    ends: list[list[int]] = [[] for _ in cycle]  # of the edges from each place, farthest first
    for end in reversed(range(len(cycle))):
        for other in neighbours[cycle[end]]:
            if place[other] < end - 1:
                ends[place[other]].append(end)
    above: list[tuple[int, int]] = []
    for start, farthest_first in enumerate(ends):
        while above and above[-1][1] <= start:
            above.pop()
        for end in farthest_first:
            if above and above[-1][1] < end:
                return [cycle[index] for index in (above[-1][0], start, above[-1][1], end)]
            above.append((start, end))
    return None


def _k4(neighbours: Neighbours, corners: list[int], paths: list[Path]) -> Witness:
    paths = _shortened(neighbours, paths, direct=True)
    return Witness("K4", sorted(corners), [edge for path in paths for edge in pairwise(path)])


def _k23(neighbours: Neighbours, paths: list[Path]) -> Witness:
    paths = _shortened(neighbours, paths, direct=False)
    corners = [paths[0][0], paths[0][-1], *(path[1] for path in paths)]
    return Witness("K2,3", corners, [edge for path in paths for edge in pairwise(path)])


def _shortened(neighbours: Neighbours, paths: list[Path], *, direct: bool) -> list[Path]:
    """Reroute each path the shortest way that avoids the others, so that a person can follow it.

    Unless `direct`, a path keeps at least one inner vertex.
    """
    taken = {vertex for path in paths for vertex in path}
    short = []
    for start, *inner, end in paths:
        taken.difference_update([*inner, end])
        toward = {start: start}
        queue = [start]
        for vertex in queue:
            for other in neighbours[vertex]:
                allowed = direct or (vertex, other) != (start, end)
                if allowed and other not in toward and other not in taken:
                    toward[other] = vertex
                    queue.append(other)
            if end in toward:
                break
        short.append(_walk(toward, end, start)[::-1])
        taken.update(short[-1])
    return short
