"""The pictures of docs/styles.md: one network in each style, and one exact embedding."""

from pathlib import Path

import networkx as nx

import lunes

EDGES = "a b 3, b c 2, a c 6, c d 4, a d 12, d e 5, e f 2, d g 9"


def make(folder: Path) -> None:
    network = lunes.decompose("internet")
    for style in ("area", "max", "sum", "minres"):
        lunes.draw(network, style=style, top=24).save(folder / f"style-{style}.svg")
    graph = nx.parse_edgelist(EDGES.split(", "), data=[("weight", int)])
    lunes.embed(graph, style="area", aspect=3, flat=True).save(folder / "style-exact.svg")
