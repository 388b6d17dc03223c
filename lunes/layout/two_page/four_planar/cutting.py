"""Cuts a biconnected planar graph into pieces whose triangles can all be faces.

With degrees of at most four, only two things keep a triangle from being a face:

- A *separating triangle* has one edge inward and one outward at each corner, as in Section 2 of
  Bekos, Gronemann and Raftopoulou.
- A *diamond* is two triangles on one edge ab, where the fourth edges of a and b lead to a part
  that touches nothing else. That part lies in one triangle or the other.

For take any other triangle with something on both sides. One side then touches just two corners,
a and b, and can be flipped over the edge ab. That empties the triangle, and fills no other unless
ab is a diamond's.

Both are cut the same way. The corners, or a and b, are the *gate*. All behind it, seen from the
root, becomes a piece with the gate in it, and in front the gate shrinks to one vertex, its *stub*.
Stubs and gates are left with three neighbours at most, so no later gate holds one. Linear time.

A stub that stands between the two tips of a diamond is *straddled*: it can only be opened again if
its two edges lie on different pages, which `triangulation` sees to.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from lunes.layout.book import Edge
from lunes.layout.plane import Rotation


@dataclass(frozen=True)
class Cut:
    stub: int
    gate: tuple[int, ...]
    front: tuple[Edge, ...]  # from the gate to the neighbours that the stub took over

    @property
    def straddled(self) -> bool:
        """Whether the diamond's triangles are in front, so that both tips meet both of the gate."""
        return len(self.front) == 4


def cut_into_pieces(rotation: Rotation) -> list[Cut]:
    """Cut the graph in place, and return the cuts in the order in which they were made."""
    rank = {v: index for index, v in enumerate(reached(rotation, min(rotation)))}
    cuts: list[Cut] = []
    stub = max(rotation)
    waiting = list(rotation)
    for v in waiting:
        for gate, one, other in _gates(rotation, v):
            # A breadth-first search reaches the gate from the front.
            first = min(gate, key=rank.__getitem__)
            entry = min(rotation[first], key=rank.__getitem__)
            front = other if rank[entry] < rank[first] and (first, entry) in other else one
            if len(front) == 4 and len(rotation[entry]) == 2:  # a diamond whose tips lead nowhere
                front = tuple(edge for edge in front if entry in edge)
            cut = Cut(stub + 1, gate, front)
            if cut.straddled and not _can_straddle(rotation, front):
                continue
            stub += 1
            rank[stub] = rank[first]
            _apply(rotation, cut)
            cuts.append(cut)
            near = {*gate, *(u for _, u in front)}
            waiting += sorted(near.union(*(rotation[u] for u in near)))
            break
    return cuts


def reached(rotation: Rotation, root: int) -> list[int]:
    """The component of a vertex, breadth first."""
    queue, seen = [root], {root}
    for v in queue:
        queue += (u for u in rotation[v] if u not in seen)
        seen.update(rotation[v])
    return queue


def _gates(
    rotation: Rotation, a: int
) -> Iterator[tuple[tuple[int, ...], tuple[Edge, ...], tuple[Edge, ...]]]:
    """The gates at a vertex, each with its edges to one side and to the other, in cyclic order."""
    if len(rotation[a]) != 4:
        return
    for b in rotation[a]:
        if len(rotation[b]) != 4:
            continue
        _, a1, a2, a3 = _from(rotation, a, b)
        _, b1, b2, b3 = _from(rotation, b, a)
        if (c := a2) != b2:
            continue
        _, c1, *rest = _from(rotation, c, a)
        if c1 == b and a3 == b1:
            yield (a, b), ((a, a1), (b, b3)), ((a, c), (a, a3), (b, b1), (b, c))
        elif len(rest) == 2 and rest[0] == b:
            yield (a, b, c), ((a, a1), (c, c1), (b, b3)), ((a, a3), (b, b1), (c, rest[1]))


def _from(rotation: Rotation, v: int, first: int) -> list[int]:
    index = rotation[v].index(first)
    return rotation[v][index:] + rotation[v][:index]


def _can_straddle(rotation: Rotation, front: tuple[Edge, ...]) -> bool:
    """Whether the stub will be in no triangle, unless that is its whole piece, and stay so.

    Two adjacent tips of degree four are a gate themselves, nearer the root, and are cut first.
    """
    (_, c), (_, d) = front[:2]
    return max(len(rotation[c]), len(rotation[d])) <= (3 if d in rotation[c] else 4)


def _apply(rotation: Rotation, cut: Cut) -> None:
    for inner, outer in cut.front:
        rotation[inner].remove(outer)
        around = rotation[outer]
        if cut.stub in around:
            around.remove(inner)
        else:
            around[around.index(inner)] = cut.stub
    rotation[cut.stub] = list(dict.fromkeys(outer for _, outer in cut.front))
