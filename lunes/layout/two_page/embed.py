"""Chooses a method for each block, and says why when there is no embedding."""

from collections.abc import Sequence
from dataclasses import replace

from lunes.errors import UsageError
from lunes.layout import sat
from lunes.layout.book import Book, Edge, Refusal, Witness
from lunes.layout.outerplanar import obstruction
from lunes.layout.spine import pair
from lunes.layout.two_page.blocks import Block, Layout, bind, split
from lunes.layout.two_page.crossings import untangled
from lunes.layout.two_page.methods import CONSTRUCTIONS, busiest, construct
from lunes.layout.two_page.minors import k4_subdivision, kuratowski

HEURISTIC = "heuristic"
HEURISTIC_VERTICES = 20_000  # of a block, beyond which it runs only on request
METHODS = (*CONSTRUCTIONS, sat.METHOD, HEURISTIC)

_SUBDIVISIONS = {
    "K2,3": "{0} and {1} are joined by three separate paths, through {2}, {3} and {4}",
    "K4": "{0}, {1}, {2} and {3} are joined in pairs by separate paths",
    "K5": "{0}, {1}, {2}, {3} and {4} are joined in pairs by separate paths",
    "K3,3": "each of {0}, {1} and {2} is joined to each of {3}, {4} and {5} by separate paths",
}


def embed_two_page(
    n: int, edges: Sequence[Edge], *, method: str | None = None, budget: int | None = None
) -> Book | Refusal:
    """An embedding on two pages with no crossing, or why there is none.

    Each block takes the first of METHODS that applies, and the book is named after the last one
    that any block needed. `budget` is the SAT solver's conflicts for each block. The book's
    completion closes its order to a Hamiltonian cycle and keeps the graph planar.
    """
    if method is not None and method not in METHODS:
        raise UsageError(f"two-page has no method {method!r}. Choose from {', '.join(METHODS)}.")
    parts = split(n, edges)
    found = [_constructed(block, method) for block in parts]
    left = sorted((i for i in range(len(parts)) if not found[i]), key=lambda i: parts[i].n)
    for index in left:
        if witness := kuratowski(parts[index].edges):
            return _in_graph(_not_planar(witness, method or "planarity"), parts[index])
    gave_up = None
    for index in left:
        block = parts[index]
        if method in CONSTRUCTIONS:
            return _in_graph(_outside_class(block, method), block)
        result = _searched(block, method, sat.BUDGET if budget is None else budget)
        if not isinstance(result, Refusal):
            found[index] = result
        elif result.status == "impossible":
            return _in_graph(result, block)
        else:  # a later block may yet prove the graph impossible
            gave_up = gave_up or _in_graph(result, block)
    if gave_up:
        return gave_up
    done = [entry for entry in found if entry]
    name = max((name for name, _ in done), key=METHODS.index, default=method or METHODS[0])
    book = bind(name, n, edges, parts, [layout for _, layout in done])
    return replace(book, completion=_completion(book.order, edges))


def _constructed(block: Block, method: str | None) -> tuple[str, Layout] | None:
    if method is None:
        return construct(block)
    layout = CONSTRUCTIONS[method](block) if method in CONSTRUCTIONS else None
    return (method, layout) if layout else None


def _searched(block: Block, method: str | None, budget: int) -> tuple[str, Layout] | Refusal:
    """A planar block by the exact search and, where that gives up, by the heuristic."""
    said = [f"The block of {block.n:,} vertices with {{0}} and {{1}} is planar."]
    if method != HEURISTIC:
        result = sat.solve_two_page(block.n, block.edges, budget=budget)
        if isinstance(result, Book):
            return sat.METHOD, Layout(result.order, [arc.page for (arc,) in result.arcs])
        said.append(result.reason)
        if result.status == "impossible":
            witness = Witness("block", range(block.n), block.edges)
            return Refusal("impossible", sat.METHOD, " ".join(said), block.edges[0], witness)
    if method is None and block.n > HEURISTIC_VERTICES:
        said.append(f"The heuristic would take minutes; --method {HEURISTIC} runs it anyway.")
    elif method != sat.METHOD:
        crossings, layout = untangled(block)
        if not crossings:
            return HEURISTIC, layout
        said.append(f"The fewest crossings that the heuristic found is {crossings:,}.")
    return Refusal("undecided", method or sat.METHOD, " ".join(said), block.edges[0])


def _completion(order: Sequence[int], edges: Sequence[Edge]) -> list[Edge]:
    """The neighbours on the spine, and its two ends, that no edge joins."""
    present = {pair(u, v) for u, v in edges}
    steps = list(zip(order, [*order[1:], *order[:1]], strict=True))
    return [
        step for step in (steps if len(order) > 2 else steps[:-1]) if pair(*step) not in present
    ]


def _not_planar(witness: Witness, method: str) -> Refusal:
    reason = f"The graph is not planar, so edges cross on two pages: {_described(witness)}."
    return Refusal("impossible", method, reason, witness.vertices, witness)


def _outside_class(block: Block, method: str) -> Refusal:
    if method == "four-planar":
        hub, degree = busiest(block)
        why = f"{{0}} has {degree} neighbours in one block, and the most allowed is 4"
        witness = Witness("degree", [hub], [edge for edge in block.edges if hub in edge])
    else:
        outer = method == "outerplanar"
        witness = obstruction(block.n, block.edges) if outer else k4_subdivision(block.edges)
        why = _described(witness)
    reason = f"The graph is not {method}: {why}. It is planar, so another method may embed it."
    return Refusal("undecided", method, reason, witness.vertices, witness)


def _described(witness: Witness) -> str:
    return f"{_SUBDIVISIONS[witness.kind]} (a subdivision of {witness.kind})"


def _in_graph(refusal: Refusal, block: Block) -> Refusal:
    """A refusal of one block, as the whole graph numbers its vertices."""
    witness = refusal.witness
    if witness:
        corners = [block.vertices[v] for v in witness.vertices]
        witness = Witness(witness.kind, corners, block.in_graph(witness.edges))
    return replace(refusal, named=[block.vertices[v] for v in refusal.named], witness=witness)
