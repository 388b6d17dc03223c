"""Anatomies as plain values, to compare those that were reached in different ways."""

from dataclasses import fields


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
