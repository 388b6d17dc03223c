"""Which lunes go outside the disk, and the order of the poles along the rim."""

from collections.abc import Sequence
from dataclasses import dataclass

from lunes.layout.book import Edge, Refusal
from lunes.layout.graphs import components, renumbered
from lunes.layout.outerplanar import one_page_order
from lunes.layout.weighted import orders_or_refusal


@dataclass(frozen=True)
class Arrangement:
    groups: Sequence[Sequence[int]]  # each group's poles in rim order, heaviest group first
    outside: Sequence[bool]  # per edge
    least: bool  # the weight inside is proved least


def arrange(n: int, edges: Sequence[Edge], weights: Sequence[int], style: str) -> Arrangement:
    """Keep each edge outside, heaviest first, unless it would force a crossing."""
    outside = [True] * len(edges)
    groups = []
    for group in sorted(components(n, edges), key=lambda group: -sum(weights[e] for e in group)):
        poles, local = renumbered([edges[e] for e in group])
        order = one_page_order(len(poles), local)
        if order is None:
            kept: list[Edge] = []
            for e, edge in sorted(zip(group, local, strict=True), key=lambda it: -weights[it[0]]):
                outside[e] = one_page_order(len(poles), [*kept, edge]) is not None
                if outside[e]:
                    kept.append(edge)
            order = one_page_order(len(poles), kept)
        assert order is not None
        groups.append([poles[vertex] for vertex in order])
    return Arrangement(groups, outside, all(outside))


def strict_refusal(
    n: int, edges: Sequence[Edge], weights: Sequence[int], style: str
) -> Refusal | None:
    """Why the edges cannot all lie outside in the style, or None if they can."""
    found = orders_or_refusal(n, edges, weights, style)
    return found if isinstance(found, Refusal) else None
