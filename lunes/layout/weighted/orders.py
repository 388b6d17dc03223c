"""One entry to the exact algorithms: an order that obeys a style's rule, if there is one."""

from collections.abc import Sequence
from math import lcm

from lunes.layout.book import Edge, Number, Witness
from lunes.layout.weighted.block_tree import BlockTree, Stuck
from lunes.layout.weighted.fronts import constrained_order
from lunes.layout.weighted.minres import resolved_order

LONGEST_UNIT = 1 << 512  # with a longer common denominator, fractions are the cheaper to add


def ruled_orders(
    n: int, edges: Sequence[Edge], weights: Sequence[Number], style: str
) -> list[list[int]] | Stuck | Witness:
    """An order for each component with an edge, by its heaviest edge; or why there is none.

    A Witness says that the graph is not outerplanar. In `area`, which asks for no more than that,
    each order starts at the heaviest edge.
    """
    tree = BlockTree.of(n, edges)
    if isinstance(tree, Witness):
        return tree
    values = whole(weights)
    lengths = [int(weight) for weight in weights] if style == "minres" else []
    placed = [False] * n
    orders = []
    for e in sorted(range(len(edges)), key=values.__getitem__, reverse=True):
        root = min(edges[e])
        if placed[root]:
            continue
        if style == "area":
            order: list[int] | Stuck = tree.any_order(root, values)
        elif style == "minres":
            order = resolved_order(tree, lengths, root)
        else:
            order = constrained_order(tree, values, root, summed=style == "sum")
        if isinstance(order, Stuck):
            return order
        for vertex in order:
            placed[vertex] = True
        orders.append(order)
    return orders


def whole(weights: Sequence[Number]) -> Sequence[Number]:
    """The weights in the same proportions, as integers unless those would be very long."""
    unit = 1
    for denominator in {weight.denominator for weight in weights}:
        unit = lcm(unit, denominator)
        if unit > LONGEST_UNIT:
            return weights
    return [weight.numerator * (unit // weight.denominator) for weight in weights]
