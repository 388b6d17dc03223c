"""The order of a group's poles on the rim, so that the inside lunes cross little. A heuristic.

The outside lunes fall into pieces, each with its own order, which may be shuffled and mirrored
freely. They start along a spanning tree of the inside lunes, none of which then crosses another,
and are sifted. Unless the rule counts poles, one with no outside lune may also go under an arc.
"""

from collections.abc import Sequence

from lunes.layout.arrangement.sifting import Sifter
from lunes.layout.book import Edge

ROUNDS = 6


def rim_order(
    pieces: Sequence[Sequence[int]], chords: Sequence[Edge], budget: int, *, tuck: bool
) -> list[int]:
    """The pieces hold the poles 0 to n - 1, and the chords join them all."""
    if len(pieces) == 1:
        return list(pieces[0])
    pieces = _along_a_tree(pieces, chords)
    order = [pole for piece in pieces for pole in piece]
    if len(chords) < 2:
        return order
    order = _sifted(pieces, chords, range(len(pieces)), budget)
    if tuck:
        loose = {piece[0] for piece in pieces if len(piece) == 1}
        movable = [place for place, pole in enumerate(order) if pole in loose]
        order = _sifted([[pole] for pole in order], chords, movable, budget)
    return order


def _along_a_tree(pieces: Sequence[Sequence[int]], chords: Sequence[Edge]) -> list[Sequence[int]]:
    """Each piece between the subtrees that hang on it before and after its own way in."""
    home = {pole: (p, place) for p, piece in enumerate(pieces) for place, pole in enumerate(piece)}
    leaving: list[list[tuple[int, int, int]]] = [[] for _ in pieces]
    for u, v in chords:
        leaving[home[u][0]].append((home[u][1], *home[v]))
        leaving[home[v][0]].append((home[v][1], *home[u]))
    entry = {0: len(pieces[0]) // 2}
    sides: list[tuple[list[int], list[int]]] = [([], []) for _ in pieces]
    queue = [0]
    for p in queue:
        before, after = sides[p]
        for place, other, its_place in sorted(leaving[p]):
            if other not in entry:
                entry[other] = its_place
                early = (place, len(before)) < (entry[p], len(after))
                (before if early else after).append(other)
                queue.append(other)
    found = []
    stack = [(0, False)]
    while stack:
        p, opened = stack.pop()
        if opened:
            found.append(pieces[p])
        else:
            left, right = ([(other, False) for other in side] for side in sides[p])
            stack += [*right, (p, True), *left]
    return found


def _sifted(
    pieces: Sequence[Sequence[int]], chords: Sequence[Edge], movable: Sequence[int], budget: int
) -> list[int]:
    sifter = Sifter(pieces, chords)
    per_slot = 8 * len(chords) * (2 + 2 * len(chords) // len(pieces))  # a round's steps, roughly
    reach = max(2, budget // (2 * per_slot))
    for _ in range(ROUNDS):
        if not sum(sifter.sift(piece, reach) for piece in movable if sifter.steps < budget):
            break
    return sifter.order()
