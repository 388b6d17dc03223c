"""Seeded families of planar graphs. Each function takes a rough size and a random.Random."""

from itertools import combinations

import networkx as nx

from lunes.layout.plane import faces


def shuffled(graph, rng):
    """The number of vertices and the edges, renumbered, reordered and turned at random."""
    name = dict(zip(graph, rng.sample(range(len(graph)), len(graph)), strict=True))
    edges = [tuple(rng.sample([name[u], name[v]], 2)) for u, v in graph.edges]
    return len(graph), rng.sample(edges, len(edges))


def thinned(graph, share, rng):
    """Without about this share of its edges."""
    graph.remove_edges_from([edge for edge in graph.edges if rng.random() < share])
    return graph


def two_tree(n, rng):
    edges = [(0, 1)]
    for v in range(2, n):
        edges += [(end, v) for end in rng.choice(edges)]
    return nx.Graph(edges)


def triangulation(n, rng):
    """Vertices stacked into triangles, and then edges flipped."""
    apex = {(0, 1): 2, (1, 2): 0, (2, 0): 1, (1, 0): 2, (2, 1): 0, (0, 2): 1}
    darts = list(apex)

    def face(a, b, c):
        apex.update({(a, b): c, (b, c): a, (c, a): b})

    for v in range(3, n):
        a, b = rng.choice(darts)
        c = apex[a, b]
        for u, w in (a, b), (b, c), (c, a):
            face(u, w, v)
            darts += (u, v), (v, u)
    for _ in range(3 * n):
        a, b = darts[index := rng.randrange(len(darts))]
        if (a, b) in apex and (apex[a, b], apex[b, a]) not in apex:
            c, d = apex.pop((a, b)), apex.pop((b, a))
            face(a, d, c)
            face(d, b, c)
            darts[index] = c, d
    return nx.Graph(list(apex))


def four_regular(n, rng):
    """The medial graph of a plane graph of degree at least three."""
    graph = triangulation(max(4, n // 3 + 2), rng)
    for u, v in rng.sample(list(graph.edges), len(graph) // 2):
        if min(graph.degree[u], graph.degree[v]) > 3:
            graph.remove_edge(u, v)
    medial = nx.Graph()
    for walk in faces(nx.check_planarity(graph)[1].get_data()):
        nx.add_cycle(medial, [tuple(sorted((walk[i - 1], v))) for i, v in enumerate(walk)])
    return nx.convert_node_labels_to_integers(medial)


def nested_triangles(n, rng):
    """Each triangle inside the last, joined to it corner to corner."""
    return nx.convert_node_labels_to_integers(
        nx.cartesian_product(nx.path_graph(max(2, n // 3)), nx.cycle_graph(3))
    )


def diamond_chain(n, rng):
    """Each diamond hangs between the middle vertices of the last."""
    graph = nx.Graph([(0, 1)])
    for a in range(0, n - 4, 4):
        b, c, d, e, f = range(a + 1, a + 6)
        graph.add_edges_from([(a, c), (b, d), (c, d), (c, e), (c, f), (d, e), (d, f)])
    return graph


def grid(n, rng):
    side = max(2, round(n**0.5))
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))


def tangle(n, rng):
    """Separating triangles, diamonds and separation pairs inside each other, in one block."""
    graph = nx.complete_graph(rng.choice([3, 4]))
    edges = list(graph.edges)
    while len(graph) < n:
        a, b = edges[rng.randrange(-min(len(edges), rng.choice([8, n])), 0)]
        if not graph.has_edge(a, b):
            continue
        p, q, r, s = range(len(graph), len(graph) + 4)
        free = max(graph.degree[a], graph.degree[b]) < 4
        rule = rng.choice(["triangle"] * 3 + ["beside", "beside", "diamond", "K4", "split"])
        if rule == "triangle" and graph.degree[a] == 3:  # a moves inside a triangle
            old = [(a, v) for v in graph[a]]
            new = [*combinations((p, q, r), 2), (a, p), (a, q), (a, r)]
            new += zip((p, q, r), graph[a], strict=True)
        elif rule == "beside" and free:
            old, new = [], [(a, p), (p, b)]
        elif rule == "diamond":
            old, new = [(a, b)], [(a, p), (p, q), (p, r), (q, r), (q, s), (r, s), (s, b)]
        elif rule == "K4":
            old, new = [(a, b)], [(a, p), *combinations((p, q, r, s), 2), (s, b)]
        elif rule == "split":
            old, new = [(a, b)], [(a, p), (p, b)]
        else:
            continue
        graph.remove_edges_from(old)
        graph.add_edges_from(new)
        edges += new
    return graph


def saturated(n, rng):
    """Edges of a triangulation, taken at random while both ends have room."""
    graph = nx.empty_graph(max(4, n))
    edges = list(triangulation(len(graph), rng).edges)
    for u, v in rng.sample(edges, len(edges)):
        if max(graph.degree[u], graph.degree[v]) < 4:
            graph.add_edge(u, v)
    return graph


def glued(n, rng):
    """Blocks that share cut vertices or hang on bridges, still of degree at most four."""
    graph = nx.empty_graph(1)
    while len(graph) < n:
        part = rng.choice([tangle, saturated, grid])(rng.randint(4, 12), rng)
        a, b = (min(g, key=lambda v, g=g: (g.degree[v], rng.random())) for g in (graph, part))
        b += len(graph)
        graph = nx.disjoint_union(graph, part)
        if graph.degree[a] + graph.degree[b] <= 4:
            graph = nx.convert_node_labels_to_integers(nx.contracted_nodes(graph, a, b))
        elif max(graph.degree[a], graph.degree[b]) < 4:
            graph.add_edge(a, b)
    return graph


def goldner_harary():
    """The smallest planar graph that needs three pages: a vertex in each face of a bipyramid."""
    graph = nx.cycle_graph(3)
    for tip in 3, 4:
        for u, v in (0, 1), (1, 2), (2, 0):
            inner = max(5, max(graph) + 1)
            graph.add_edges_from([(tip, u), (inner, tip), (inner, u), (inner, v)])
    return graph
