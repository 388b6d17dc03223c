"""Two-page embeddings: the growth of the constructions, the North graphs, and few crossings.

python -m benchmarks.two_page [FOLDER]

FOLDER, or LUNES_DATA, holds networks/north-graphml.tgz. Without either, that table is left out.
Times are CPU seconds of single runs. Every result passes the tests' checker.
"""

import os
import random
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from time import process_time

import networkx as nx

from benchmarks.upward import north_dags
from lunes.layout.book import Book, Edge
from lunes.layout.two_page import METHODS, embed_two_page, few_crossings
from tests import planar_graphs as families
from tests.checkers.book import check_book

Family = Callable[[int, random.Random], nx.Graph]

GROWTH: list[tuple[str, str, Family, int]] = [
    ("series-parallel", "random 2-tree", families.two_tree, 10_000),
    ("four-planar", "random 4-regular", families.four_regular, 5_000),
    ("four-planar", "square grid", families.grid, 5_000),
    ("four-planar", "nested separating triangles", families.nested_triangles, 5_000),
    ("four-planar", "nested separation pairs", families.diamond_chain, 5_000),
    ("four-planar", "both, at random", families.tangle, 5_000),
]


def growth_table() -> None:
    print("| Method | Graph | Vertices | Seconds | At ten times the size | Growth |")
    print("|---|---|--:|--:|--:|--:|")
    for method, name, family, size in GROWTH:
        before, after = (seconds(method, family, n) for n in (size, 10 * size))
        cells = f"{size:,} | {before:.2f} | {after:.2f} | {after / before:.1f}×"
        print(f"| `{method}` | {name} | {cells} |", flush=True)
    print()


def seconds(method: str, family: Family, size: int) -> float:
    rng = random.Random(size)
    n, edges = families.shuffled(family(size, rng), rng)
    start = process_time()
    book = embed_two_page(n, edges, method=method)
    took = process_time() - start
    check_book(n, edges, book)
    return took


def north_table(archive: Path) -> None:
    graphs = list(north_dags(archive))
    print(f"| {len(graphs):,} North graphs | Embedded | Not planar | Impossible by search ", end="")
    print("| Undecided | Total, s | Slowest, s |\n|---" + "|--:" * 6 + "|")
    small = [(n, edges) for n, edges in graphs if most_neighbours(edges) <= 4]
    north_row(f"The {len(small)} of degree at most 4, `four-planar` forced", small, "four-planar")
    chosen = north_row("All, best method that applies", graphs, None)
    print("\nChosen:", ", ".join(f"`{name}` {chosen[name]:,}" for name in METHODS), end=".\n\n")


def most_neighbours(edges: Sequence[Edge]) -> int:
    return max(Counter(v for edge in edges for v in edge).values())


def north_row(
    title: str, graphs: Sequence[tuple[int, list[Edge]]], method: str | None
) -> Counter[str]:
    tally: Counter[str] = Counter()
    times = []
    for n, edges in graphs:
        start = process_time()
        result = embed_two_page(n, edges, method=method)
        times.append(process_time() - start)
        if isinstance(result, Book):
            check_book(n, edges, result)
            tally.update(["found", result.method])
        elif result.witness and result.witness.kind in ("K5", "K3,3"):
            tally["not planar"] += 1
        else:
            tally[result.status] += 1
    counts = [f"{tally[key]:,}" for key in ("found", "not planar", "impossible", "undecided")]
    print(f"| {title} | {' | '.join(counts)} | {sum(times):.1f} | {max(times):.2f} |", flush=True)
    return tally


def crossings_table() -> None:
    print("| Graph | Vertices | Edges | Crossings | Known lower bound | Seconds |")
    print("|---|--:|--:|--:|--:|--:|")
    rng = random.Random(0)
    for name, graph, fewest in [
        ("Goldner–Harary", families.goldner_harary(), 1),
        ("Petersen", nx.petersen_graph(), 2),
        ("K12", nx.complete_graph(12), 150),
        ("K20", nx.complete_graph(20), 1620),
        ("Torus, 7 × 20", nx.grid_2d_graph(7, 20, periodic=True), 100),
        ("Random triangulation", families.triangulation(300, rng), None),
    ]:
        n, edges = families.shuffled(graph, rng)
        start = process_time()
        book = few_crossings(n, edges)
        took = process_time() - start
        check_book(n, edges, book, crossings=None)
        known = "" if fewest is None else f"{fewest:,}"
        print(f"| {name} | {n} | {len(edges)} | {book.crossings:,} | {known} | {took:.2f} |")


if __name__ == "__main__":
    growth_table()
    if folder := next(iter(sys.argv[1:]), os.environ.get("LUNES_DATA")):
        north_table(Path(folder) / "networks" / "north-graphml.tgz")
    crossings_table()
