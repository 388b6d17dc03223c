"""Runs the stages of the decomposition on a network that has been read."""

from lunes.decomposition.certificate import FORESTS, certificate
from lunes.decomposition.core import blocks_and_core
from lunes.decomposition.graph import Graph, simple_graph
from lunes.decomposition.lunes import find_lunes
from lunes.pipeline.anatomy import Anatomy, Counts
from lunes.pipeline.edge_list import EdgeList
from lunes.pipeline.progress import announce


def analyse(network: EdgeList) -> Anatomy:
    announce("Building the graph")
    graph = simple_graph(len(network.labels), network.edges)
    blocks, core = blocks_and_core(_thinned(graph))
    announce("Collecting lunes")
    structure = find_lunes(graph, blocks, core)
    counts = Counts(graph.edge_count, graph.repeated_edges, graph.self_loops)
    return Anatomy(network, structure, counts)


def _thinned(graph: Graph) -> Graph:
    """A certificate costs far less per edge than the stages that follow."""
    if graph.edge_count > FORESTS * graph.vertex_count:
        announce("Thinning to a certificate")
        graph = simple_graph(graph.vertex_count, certificate(graph))
    announce("Finding blocks and separation pairs")
    return graph
