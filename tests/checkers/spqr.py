"""SPQR trees and lunes by their definitions, with nothing but networkx."""

from collections import Counter
from itertools import combinations

import networkx as nx


def pieces_without(graph, removed):
    return list(nx.connected_components(graph.subgraph(set(graph) - set(removed))))


def is_triconnected(graph):
    return len(graph) >= 4 and all(
        nx.is_biconnected(nx.Graph(graph.subgraph(set(graph) - {vertex}))) for vertex in graph
    )


def check_spqr_tree(tree, block):
    assert nx.is_tree(tree)
    real, virtual = Counter(), {}
    for node, facts in tree.nodes(data=True):
        _check_skeleton(facts["kind"], facts["skeleton"])
        for u, v, twin in facts["skeleton"].edges(data="twin"):
            if twin is None:
                real[frozenset((u, v))] += 1
            else:
                assert (node, twin) not in virtual
                virtual[node, twin] = {u, v}
    assert real == Counter(frozenset(edge) for edge in block.edges)
    assert len(virtual) == 2 * tree.number_of_edges()
    for one, other, pair in tree.edges(data="pair"):
        assert virtual[one, other] == virtual[other, one] == set(pair)
        assert tree.nodes[one]["kind"] + tree.nodes[other]["kind"] not in ("SS", "PP")
    # Merging at the twins gives back the block only if nothing else is shared across them.
    copies = sum(len(skeleton) for _, skeleton in tree.nodes(data="skeleton"))
    assert copies - 2 * tree.number_of_edges() == len(block)


def _check_skeleton(kind, skeleton):
    assert nx.is_connected(skeleton)
    if kind == "P":
        assert len(skeleton) == 2 and skeleton.number_of_edges() >= 3
        return
    assert nx.Graph(skeleton).number_of_edges() == skeleton.number_of_edges()
    if kind == "S":
        assert all(degree == 2 for _, degree in skeleton.degree)
    else:
        assert kind == "R" and is_triconnected(skeleton)


def lunes_by_deletion(block, core):
    """The inner vertices behind each pair of core vertices."""
    lunes = {}
    for poles in combinations(sorted(core), 2):
        behind = [piece for piece in pieces_without(block, poles) if not piece & core]
        if behind:
            lunes[poles] = set().union(*behind)
    return lunes


def kind_by_definition(block, poles, inner):
    lune = nx.Graph(block.edges(inner))
    if nx.is_tree(lune):
        return "chain"
    lune.add_edge(*poles)
    while thin := [vertex for vertex, degree in lune.degree if degree == 2 and len(lune) > 2]:
        lune.add_edge(*lune[thin[0]])
        lune.remove_node(thin[0])
    return "series-parallel" if len(lune) == 2 else "rigid"
