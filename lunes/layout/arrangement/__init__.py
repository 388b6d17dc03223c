"""Which lunes go outside the disk, and the order of the poles along the rim.

A group that admits the style is drawn whole, by the exact algorithm. Any other is *contested*:
`heaviest` chooses its outside lunes, the exact algorithm orders those, and `rim` puts the pieces
together. In `area` the blocks of a group do not affect each other, so each is contested by itself.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from lunes.layout.book import Edge, Refusal
from lunes.layout.graphs import blocks, components, renumbered
from lunes.layout.weighted import orders_or_refusal, shallower
from lunes.layout.weighted.orders import ruled_orders

# Steps of search for each contested lune. The more there are the more each needs, up to a total.
LEAST_EFFORT, MOST_EFFORT, EFFORT_GROWTH = 10_000, 40_000, 40
MOST_STEPS = 50_000_000


@dataclass(frozen=True)
class Arrangement:
    groups: Sequence[Sequence[int]]  # each group's poles in rim order, heaviest group first
    outside: Sequence[bool]  # per edge
    least: bool  # the weight inside is proved least


@dataclass(frozen=True)
class _Part:
    """A group or a block, with its own numbers for its poles and its lunes heaviest first."""

    lunes: list[int]
    poles: list[int]
    edges: list[Edge]
    weights: list[int]

    @classmethod
    def of(cls, lunes: Sequence[int], edges: Sequence[Edge], weights: Sequence[int]) -> "_Part":
        ranked = sorted(lunes, key=lambda e: (-weights[e], sorted(edges[e])))
        poles, local = renumbered([(min(edges[e]), max(edges[e])) for e in ranked])
        return cls(ranked, poles, local, [weights[e] for e in ranked])

    def pieces(self, outside: Sequence[bool], style: str) -> list[list[int]] | None:
        """The orders of the components that its outside lunes make, if they obey the rule."""
        kept = [index for index, lune in enumerate(self.lunes) if outside[lune]]
        edges, weights = [self.edges[e] for e in kept], [self.weights[e] for e in kept]
        found = ruled_orders(len(self.poles), edges, weights, style)
        return found if isinstance(found, list) else None


def arrange(
    n: int, edges: Sequence[Edge], weights: Sequence[int], style: str, *, effort: float = 1
) -> Arrangement:
    """Keep outside as much weight as can be found. Weights are whole, from 1 to 2³².

    `effort` scales the budget of the search. With 0 it is greedy, but for small groups.
    """
    groups = [_Part.of(lunes, edges, weights) for lunes in components(n, edges)]
    groups.sort(key=lambda group: -sum(group.weights))
    outside = [True] * len(edges)
    whole = [group.pieces(outside, style) if len(group.lunes) > 1 else [[0, 1]] for group in groups]
    contested = [group for group, pieces in zip(groups, whole, strict=True) if pieces is None]
    if style == "area":
        parts = (
            _Part.of([group.lunes[e] for e in block], edges, weights)
            for group in contested
            for block in blocks(len(group.poles), group.edges)
            if len(block) > 5
        )
        contested = [part for part in parts if part.pieces(outside, style) is None]
    count = sum(len(part.lunes) for part in contested)
    each = min(max(LEAST_EFFORT, EFFORT_GROWTH * count), MOST_EFFORT, MOST_STEPS // max(count, 1))

    least = True
    for part in contested:
        least &= _contest(part, style, int(effort * each) * len(part.lunes), outside)
    orders = []
    for group, pieces in zip(groups, whole, strict=True):
        order = pieces[0] if pieces else _order(group, style, each * len(group.lunes), outside)
        orders.append([group.poles[pole] for pole in order])
    if style == "minres":  # in `area` the schematic chooses among all orders without crossings
        ranked = [lune for group in groups for lune in group.lunes]
        ends = [(min(edges[e]), max(edges[e])) for e in ranked]
        kept = [outside[e] for e in ranked]
        orders = shallower(orders, ends, [weights[e] for e in ranked], kept, style)
    return Arrangement(orders, outside, least)


def strict_refusal(
    n: int, edges: Sequence[Edge], weights: Sequence[int], style: str
) -> Refusal | None:
    """Why the edges cannot all lie outside in the style, or None if they can."""
    found = orders_or_refusal(n, edges, weights, style)
    return found if isinstance(found, Refusal) else None


def _contest(part: _Part, style: str, budget: int, outside: list[bool]) -> bool:
    """Settle which of a part's lunes stay outside. Says whether that is proved best."""
    from lunes.layout.arrangement.heaviest import heaviest_outside

    kept, proved = heaviest_outside(len(part.poles), part.edges, part.weights, style, budget)
    for lune, stays in zip(part.lunes, kept, strict=True):
        outside[lune] = stays
    return proved


def _order(group: _Part, style: str, budget: int, outside: list[bool]) -> list[int]:
    from lunes.layout.arrangement.rim import rim_order

    pieces = group.pieces(outside, style)
    assert pieces is not None  # the search keeps only sets that obey the rule
    placed = {pole for piece in pieces for pole in piece}
    pieces += [[pole] for pole in range(len(group.poles)) if pole not in placed]
    chords = [
        edge for lune, edge in zip(group.lunes, group.edges, strict=True) if not outside[lune]
    ]
    return rim_order(pieces, chords, budget, tuck=style in ("max", "sum"))
