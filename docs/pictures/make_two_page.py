"""The pictures of docs/two-page.md."""

from pathlib import Path

import networkx as nx

import lunes


def lettered(edges: str) -> nx.Graph:
    return nx.Graph(map(tuple, edges.split()))


def make(folder: Path) -> None:
    fan = lettered("ab bc cd de ea ac ad ef fg ge")
    routes = lettered("sa ab bt sc ct cd dt ce et sf fg gt")
    grid = nx.relabel_nodes(nx.grid_2d_graph("ABCD", "1234"), "".join)
    for name, graph, title in [
        ("outerplanar", fan, "A fan and a triangle"),
        ("series-parallel", routes, "Routes from s to t"),
        ("four-planar", grid, "The 4 × 4 grid"),
        ("impossible", nx.petersen_graph(), "The Petersen graph"),
    ]:
        lunes.embed(graph, style="two-page", title=title).save(folder / f"two-page-{name}.svg")
    network = lunes.decompose("power-grid")
    for view in "book", "nodes":
        lunes.draw(network, focus="lune:3", view=view).save(folder / f"two-page-{view}.svg")
