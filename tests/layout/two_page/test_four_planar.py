import random
import tarfile
from itertools import permutations

import networkx as nx
import pytest

from lunes.layout.plane import faces, plane_rotation
from lunes.layout.spine import plain_book
from lunes.layout.two_page import embed_two_page
from lunes.layout.two_page.blocks import split
from lunes.layout.two_page.four_planar import embed_by_whitney
from lunes.layout.two_page.four_planar.cutting import cut_into_pieces
from lunes.layout.two_page.four_planar.triangulation import triangulated, with_triangles_as_faces
from lunes.layout.two_page.four_planar.whitney import hamiltonian_cycle
from tests import planar_graphs as families
from tests.checkers.book import check_book, check_hamiltonian_completion


def check_four_planar(graph, rng):
    n, edges = families.shuffled(graph, rng)
    book = embed_two_page(n, edges, method="four-planar")
    check_book(n, edges, book)
    assert book.method == "four-planar"
    return n, edges, book


def is_four_planar(graph):
    return all(degree <= 4 for _, degree in graph.degree) and nx.is_planar(graph)


@pytest.mark.parametrize(
    ("family", "count"),
    [
        (families.four_regular, 400),
        (families.tangle, 1000),
        (families.saturated, 200),
        (families.glued, 200),
        (families.nested_triangles, 60),
        (families.diamond_chain, 100),
        (families.grid, 40),
    ],
)
def test_every_graph_of_a_family_embeds_without_a_crossing(family, count):
    rng = random.Random(0)
    for _ in range(count):
        check_four_planar(family(rng.randint(5, 30), rng), rng)


def test_the_families_hold_what_they_are_meant_to():
    rng = random.Random(0)
    assert {degree for _, degree in families.four_regular(60, rng).degree} == {4}
    assert any(nx.articulation_points(families.glued(60, rng)))
    cuts = cut_into_pieces(plane_rotation(families.tangle(300, rng).edges))
    assert {len(cut.front) for cut in cuts} == {2, 3, 4}


def test_every_graph_of_up_to_seven_vertices_embeds():
    rng = random.Random(0)
    for graph in filter(is_four_planar, nx.graph_atlas_g()):
        check_four_planar(graph, rng)


@pytest.mark.parametrize(
    "edges",
    [
        "01 02 03 04 12 13 14",  # three triangles on one edge
        "01 02 03 12 13 23 04 14",  # a K4 with a path beside one edge
        "01 02 03 12 13 23 04 14 25 35",  # and beside the opposite edge too
        "01 02 12 03 13 23 04 14 24",  # a separating triangle with one vertex on each side
    ],
)
def test_the_smallest_gates_open_wherever_the_root_is(edges):
    edges = [(int(u), int(v)) for u, v in edges.split()]
    n = max(map(max, edges)) + 1
    for name in list(permutations(range(n)))[:: n - 4]:
        renamed = [(name[u], name[v]) for u, v in edges]
        check_book(n, renamed, embed_two_page(n, renamed, method="four-planar"))


def test_a_triconnected_graph_gets_a_subhamiltonian_cycle():
    rng = random.Random(0)
    graphs = [families.nested_triangles(30, rng), nx.octahedral_graph(), nx.tutte_graph()]
    for graph in graphs:  # Tutte's has no Hamiltonian cycle of its own
        assert nx.node_connectivity(graph) >= 3
        check_hamiltonian_completion(*check_four_planar(graph, rng))


def test_with_larger_degrees_the_construction_is_right_or_gives_nothing():
    rng = random.Random(0)
    found = 0
    for _ in range(200):
        graph = families.tangle(rng.randint(6, 25), rng)
        for face in rng.sample(faces(plane_rotation(graph.edges)), 2):
            graph.add_edge(*rng.sample(face, 2))
        (block,) = split(*families.shuffled(graph, rng))
        if layout := embed_by_whitney(block):
            check_book(
                block.n, block.edges, plain_book("", layout.order, block.edges, layout.pages)
            )
            found += 1
    assert 100 < found < 200


def test_whitney_finds_a_cycle_through_any_two_edges_of_any_face():
    rng = random.Random(0)
    for _ in range(8):
        graph = families.four_regular(12, rng)
        rotation = with_triangles_as_faces(plane_rotation(graph.edges))
        turn = triangulated(rotation or plane_rotation(nx.icosahedral_graph().edges), ())
        full = nx.Graph({v: list(around) for v, around in turn.items()})
        for face in faces(plane_rotation(full.edges)):
            for apex, first, last in permutations(face):
                cycle = hamiltonian_cycle(turn, apex, first, last)
                assert (cycle[0], cycle[1], cycle[-1]) == (apex, first, last)
                assert sorted(cycle) == sorted(full)
                assert nx.is_path(full, cycle)


@pytest.mark.parametrize("family", [families.nested_triangles, families.diamond_chain])
def test_deep_nesting_needs_no_recursion(family):
    rng = random.Random(0)
    check_four_planar(family(4500, rng), rng)


def test_the_197_north_graphs_of_the_class_embed(data):
    rng = random.Random(0)
    with tarfile.open(data / "networks" / "north-graphml.tgz") as archive:
        files = [archive.extractfile(m) for m in archive if m.name.endswith(".graphml")]
        graphs = [nx.Graph(nx.read_graphml(file)) for file in files]
    assert len([check_four_planar(graph, rng) for graph in filter(is_four_planar, graphs)]) == 197
