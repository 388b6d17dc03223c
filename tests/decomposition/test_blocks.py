import networkx as nx
import numpy as np

from tests.checkers.spqr import pieces_without
from tests.graphs import anatomy_of, random_network

GRAPHS = [*nx.graph_atlas_g()[:210], *map(random_network, range(600))]


def members(blocks, block):
    return {*np.flatnonzero(blocks.home == block).tolist(), int(blocks.hinge[block])} - {-1}


def largest_first(sets):
    return sorted(sets, key=lambda vertices: (-len(vertices), sorted(vertices)))


def test_components_and_blocks_are_networkxs_from_the_largest_down():
    for graph in GRAPHS:
        blocks = anatomy_of(graph).structure.blocks
        found = [members(blocks, block) for block in range(len(blocks.sizes))]
        assert found == largest_first(nx.biconnected_components(graph))
        assert blocks.sizes.tolist() == list(map(len, found))
        components = largest_first(nx.connected_components(graph))
        assert blocks.component_sizes.tolist() == list(map(len, components))
        for number, component in enumerate(components):
            assert set(blocks.component[list(component)].tolist()) == {number}


def test_a_cut_vertex_cuts_off_all_but_the_main_block_or_else_the_largest_piece():
    for graph in GRAPHS:
        blocks = anatomy_of(graph).structure.blocks
        main_block = members(blocks, 0) if blocks.has_cycle else set()
        assert set(np.flatnonzero(blocks.cuts_off).tolist()) == set(nx.articulation_points(graph))
        for vertex in nx.articulation_points(graph):
            component = graph.subgraph(nx.node_connected_component(graph, vertex))
            pieces = pieces_without(component, [vertex])
            kept = max(pieces, key=lambda piece: (bool(piece & main_block), len(piece)))
            assert blocks.cuts_off[vertex] == len(component) - 1 - len(kept)
