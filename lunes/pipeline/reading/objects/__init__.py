"""Graphs that are already in memory.

An object is told by the classes of libraries that are already imported, so none is ever imported
for it. Vertices keep the caller's own labels; those of graph-tool, igraph and SciPy are indices.
"""

from collections.abc import Iterable, Mapping
from itertools import chain, islice
from typing import Any

import numpy as np

from lunes.errors import InputError
from lunes.pipeline.edge_list import EdgeList
from lunes.pipeline.reading.context import Context
from lunes.pipeline.reading.names import naming_for
from lunes.pipeline.reading.objects import libraries, pairs
from lunes.pipeline.reading.objects.frames import as_edge_frame, from_frame, from_records, is_record
from lunes.pipeline.reading.objects.graph import Graph, is_a
from lunes.pipeline.reading.options import ReadOptions
from lunes.pipeline.reading.weights import edge_weight


def read_object(source: object, options: ReadOptions, weighted: bool) -> EdgeList:
    naming = naming_for(options.get("labels"), options, declares=False)
    context = Context(f"the {type(source).__name__}", options, weighted, naming.attribute)
    graph = _graph(source, context)
    weights = None
    if weighted:
        given = [None] * len(graph.edges) if graph.weights is None else graph.weights
        weights = [
            edge_weight(weight, [*map(graph.labels.text, ends)], context)
            for weight, ends in zip(given, graph.edges.tolist(), strict=True)
        ]
    context.finish()
    names = naming.names(graph.labels, context.names, context)
    directed = options.get("directed")
    return EdgeList(
        graph.name or "network",
        graph.labels,
        np.ascontiguousarray(graph.edges, np.int32),
        context.directed if directed is None else directed,
        names,
        weights,
        naming.files,
        tuple(context.notes),
        tuple(context.warnings),
    )


def _graph(source: Any, context: Context) -> Graph:
    if is_a(source, "networkx", "Graph"):
        return libraries.from_networkx(source, context)
    if is_a(source, "graph_tool", "Graph"):
        return libraries.from_graph_tool(source, context)
    if is_a(source, "igraph", "Graph"):
        return libraries.from_igraph(source, context)
    if is_a(source, "scipy.sparse", "spmatrix") or is_a(source, "scipy.sparse", "sparray"):
        return libraries.from_sparse(source, context)
    if (frame := as_edge_frame(source)) is not None:
        return from_frame(frame, context)
    if is_a(source, "networkx.classes.reportviews", "OutEdgeView"):  # a Mapping, but of edges
        return pairs.from_pairs(source.data(), context)
    if hasattr(source, "__array__"):
        return pairs.from_array(source, context)
    if isinstance(source, Iterable) and not isinstance(source, Mapping | bytes | bytearray):
        rest = iter(source)
        first = list(islice(rest, 1))
        reader = from_records if first and is_record(first[0]) else pairs.from_pairs
        return reader(chain(first, rest), context)
    raise InputError(
        f"Lunes cannot read the type {type(source).__name__}. Give a path, an open file, a "
        "networkx, graph-tool or igraph graph, a sparse matrix, a data frame, or an array or list "
        "of pairs."
    )
