"""One-page embeddings and their obstructions, checked by their definitions."""

import networkx as nx


def spans(order, edges):
    place = {vertex: index for index, vertex in enumerate(order)}
    return [tuple(sorted((place[u], place[v]))) for u, v in edges]


def crossings(order, edges):
    intervals = spans(order, edges)
    return sum(a < c < b < d for a, b in intervals for c, d in intervals)


def is_outerplanar(edges):
    graph = nx.Graph(list(edges))
    graph.add_edges_from([("apex", vertex) for vertex in graph])
    return nx.is_planar(graph)


def check_obstruction(edges, witness):
    """The witness's edges are the graph's, and subdivide a K4 or K2,3 on its vertices."""
    assert {frozenset(edge) for edge in witness.edges} <= {frozenset(edge) for edge in edges}
    graph = nx.MultiGraph(list(witness.edges))
    for vertex in set(graph) - set(witness.vertices):
        assert graph.degree(vertex) == 2
        graph.add_edge(*graph[vertex])
        graph.remove_node(vertex)
    model = {"K4": nx.complete_graph(4), "K2,3": nx.complete_bipartite_graph(2, 3)}[witness.kind]
    expected = [sorted((witness.vertices[u], witness.vertices[v])) for u, v in model.edges]
    assert sorted(map(sorted, graph.edges())) == sorted(expected)
