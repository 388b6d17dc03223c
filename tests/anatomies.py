"""Inputs to stream, and anatomies as plain values, to compare those reached in different ways."""

import random
from dataclasses import fields

import networkx as nx


def structure_of(anatomy):
    structure, network = anatomy.structure, anatomy.network
    arrays = {
        (type(holder).__name__, field.name): getattr(holder, field.name)
        for holder in (structure, structure.blocks, structure.lunes)
        for field in fields(holder)
    }
    vertices = range(len(network.labels))
    return {
        **{key: (str(a.dtype), a.tolist()) for key, a in arrays.items() if hasattr(a, "dtype")},
        "rigid": structure.core_is_rigid,
        "labels": [network.labels.value(vertex) for vertex in vertices],
        "shown": [network.shown(vertex) for vertex in vertices],
        "directed": network.directed,
        "self_loops": anatomy.counts.self_loops,
    }


def edges_of(anatomy):
    edges = anatomy.network.edges.tolist()
    return sorted(edges if anatomy.network.directed else map(sorted, edges))


def lune_edges_of(anatomy):
    """The distinct edges that have an inner end and lie in the main block."""
    place = anatomy.structure.place
    kept = {(u, v) for u, v in edges_of(anatomy) if u != v and max(place[u], place[v]) == 1}
    return sorted(map(list, kept))


def lines_of(edges):
    return "".join(f"{u} {v}\n" for u, v in edges)


def assert_streamed_equals(streamed, held):
    assert (streamed.streamed, held.streamed) == (True, False)
    assert (streamed.counts.edges, streamed.counts.repeated_edges) == (None, None)
    assert structure_of(streamed) == structure_of(held)
    assert edges_of(streamed) == lune_edges_of(held)


def repeated(graph, seed):
    """The edges in a random order, some often, some reversed; and a loop for each vertex."""
    rng = random.Random(seed)
    edges = [*graph.edges, *((v, v) for v in graph)]
    edges += rng.choices(edges[::3], k=12 * len(graph))
    return [rng.sample(edge, 2) for edge in rng.sample(edges, len(edges))]


def dense_network(seed):
    """Dense clusters, of which a certificate keeps little, on one or two of a core's vertices."""
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(14, 0.8, seed)
    for _ in range(4):
        glued = rng.sample(list(graph), rng.choice([1, 2, 2]))
        cluster = [*glued, *range(len(graph), len(graph) + rng.randint(1, 9))]
        graph.add_edges_from(e for e in nx.complete_graph(cluster).edges if rng.random() < 0.85)
    return nx.convert_node_labels_to_integers(graph)
