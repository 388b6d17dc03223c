"""Why an outerplanar graph breaks a style's rule: a few edges that clash, and words for them.

A graph that obeys a rule still does without any of its edges. So a clash is found by taking ever
more edges round the place where the algorithm got stuck, until they fail by themselves, and then
dropping all that they can fail without. The dropping has a budget, counted in edges tested.
"""

from collections import Counter
from collections.abc import Sequence
from decimal import Context, Decimal

from lunes.layout.book import Edge, Number, Refusal, Witness
from lunes.layout.graphs import edges_by_distance, renumbered
from lunes.layout.weighted.block_tree import Stuck
from lunes.layout.weighted.orders import ruled_orders

STEPS = 60_000
LISTED = 12
RULES = {
    "max": "an edge must be heavier than each edge under it",
    "sum": "an edge must be heavier than the edges side by side under it together",
    "minres": "an edge over k vertices must weigh at least k + 1",
}


def clash_refusal(
    n: int, edges: Sequence[Edge], weights: Sequence[Number], style: str, stuck: Stuck
) -> Refusal:
    clash, minimal = _clash(n, edges, weights, style, stuck)
    clash.sort(key=lambda e: (-weights[e], sorted(edges[e])))
    vertices = list(dict.fromkeys(vertex for e in clash for vertex in edges[e]))
    named = list(dict.fromkeys(vertex for e in clash[:LISTED] for vertex in edges[e]))
    slot = {vertex: f"{{{index}}}" for index, vertex in enumerate(named)}
    listing = ", ".join(
        f"{slot[edges[e][0]]}–{slot[edges[e][1]]} (weight {_text(weights[e])})"
        for e in clash[:LISTED]
    )
    if len(clash) > LISTED:
        listing += f" and {len(clash) - LISTED:,} more"

    if len(clash) == 1:
        reason = (
            f"In the minres style every rectangle is at least 1 wide and 1 high, which the edge "
            f"{listing} is too light for. Scale the weights up, or use the area style."
        )
    else:
        shape = _shape([edges[e] for e in clash], [weights[e] for e in clash], style, slot)
        enough = "any one of them ends this clash" if minimal else "some of them is the way out"
        remedy = "Scaling all weights up" if style == "minres" else "The area style"
        reason = (
            f"In the {style} style {RULES[style]}, and these {len(clash):,} edges break that in "
            f"every order without crossings: {listing}. {shape}Removing {enough}. "
            f"{remedy} works on every outerplanar graph."
        )
    witness = Witness("clash", vertices, [edges[e] for e in clash])
    return Refusal("impossible", style, reason, named, witness)


def _clash(
    n: int, edges: Sequence[Edge], weights: Sequence[Number], style: str, stuck: Stuck
) -> tuple[list[int], bool]:
    """Edges that have no order, and whether each of them is needed for that."""
    if style == "minres" and min(weights) < 1:
        return [weights.index(min(weights))], True

    def fails(chosen: list[int]) -> bool:
        vertices, local = renumbered([edges[e] for e in chosen])
        found = ruled_orders(len(vertices), local, [weights[e] for e in chosen], style)
        return isinstance(found, Stuck)

    nearest = list(edges_by_distance(n, edges, stuck.vertex))
    size = 4
    while size < len(nearest) and not fails(nearest[:size]):
        size *= 2 if size < 1024 else 8
    clash, steps = nearest[:size], STEPS
    chunk = len(clash)
    while chunk > 1:
        chunk = (chunk + 1) // 2
        for start in reversed(range(0, len(clash), chunk)):
            rest = clash[:start] + clash[start + chunk :]
            steps -= len(rest)
            if steps < 0:
                return clash, False
            if fails(rest):
                clash = rest
    return clash, True


def _shape(edges: list[Edge], weights: list[Number], style: str, slot: dict[int, str]) -> str:
    """A sentence on a clash that is a star or a cycle. Its edges come heaviest first."""
    degrees = Counter(vertex for edge in edges for vertex in edge)
    hub, degree = degrees.most_common(1)[0]
    if degree == len(edges):
        return f"They all meet at {slot[hub]}, where those on each side lie one over another. "
    if degree > 2 or len(degrees) != len(edges):
        return ""
    if style == "max":
        lack = "none is heavier than all the others"
    elif style == "sum":
        lack = f"the heaviest does not outweigh their sum, {_text(sum(weights[1:]))}"
    else:
        lack = f"none weighs the {len(edges) - 1:,} that this takes"
    return f"They form a cycle, so one must lie over all the rest, but {lack}. "


def _text(weight: Number) -> str:
    """A decimal where one is exact, and otherwise a ratio."""
    context = Context(prec=40)
    value = context.divide(Decimal(weight.numerator), Decimal(weight.denominator))
    if value != weight and max(weight.numerator, weight.denominator) < 10**40:
        return str(weight)
    value = value.normalize(context)
    return f"{value:f}" if -9 < value.adjusted() < 40 else f"{value:e}"
