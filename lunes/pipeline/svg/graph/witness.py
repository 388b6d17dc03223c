"""The part of a graph that a refusal points to, drawn in the shape that it is known by.

Corners are the vertices that the reason is about. The paths between them keep a few vertices at
each end, so a witness of any size fits the page.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, pairwise

import numpy as np

from lunes.layout.book import Edge, Witness
from lunes.layout.graphs import renumbered
from lunes.layout.outerplanar import one_page_order
from lunes.layout.schematic.diagram import Floats
from lunes.layout.schematic.lettering import TextBox
from lunes.pipeline.svg.canvas import polyline_data
from lunes.pipeline.svg.graph.plan import Graph, Plan, Stroke
from lunes.pipeline.svg.graph.plane import arriving, boxed, named_dots
from lunes.pipeline.svg.text import counted
from lunes.pipeline.svg.themes import Theme

SIZE = 13.0
MOST_CORNERS = 20
NEIGHBOURS = 4  # shown for each vertex of a witness that has no edges
SHAPES = {
    "K4": [(0, -230), (265, 200), (-265, 200), (0, 55)],
    "K2,3": [(-300, 0), (300, 0), (0, -140), (0, 0), (0, 140)],
    "K3,3": [(x, y) for y in (-170, 170) for x in (-260, 0, 260)],
    "Wheatstone bridge": [(0, 190), (-200, 0), (200, 0), (0, -190)],
}
CLEAR_OF_CROSSINGS = (0.13, 0.25, 0.75, 0.87)  # shares of a path of K5 or K3,3

Neighbours = dict[int, list[int]]
Curve = Callable[[Floats], Floats]


def witness_plan(witness: Witness, graph: Graph, theme: Theme) -> Plan:
    edges = list(witness.edges) or _context(witness.vertices[:MOST_CORNERS], graph.edges)
    neighbours: Neighbours = {vertex: [] for vertex in witness.vertices}
    for u, v in edges:
        neighbours.setdefault(u, []).append(v)
        neighbours.setdefault(v, []).append(u)
    shape, corners = _corners(witness, neighbours)
    paths = list(_paths(corners, neighbours))
    if shape == "K3,3":
        below = {path[0] + path[-1] - corners[0] for path in paths if corners[0] in path}
        corners.sort(key=below.__contains__)
    elif shape not in SHAPES:
        corners = _round_order(corners, paths)
    spots = dict(zip(corners, _spots(shape, corners, graph), strict=True))
    about = set(witness.vertices) or set(corners)
    plan = Plan([boxed(v, spot, graph, SIZE, v in about) for v, spot in spots.items()], pen=1.7)
    boxes = {node.vertex: node.box for node in plan.nodes}

    dots: dict[int, TextBox] = {}
    steps: list[tuple[list[int], Floats]] = []
    for index, path in enumerate(paths):
        ends = [{other[0], other[-1]} for other in paths[: index + 1]]
        rank = ends.count(ends[-1]) - 1
        curve = _curve(spots[path[0]], spots[path[-1]], rank, shape, len(corners))
        stops = _stops(len(path), shape)
        for (first, start), (last, end) in pairwise(stops):
            line = curve(np.linspace(start, end, 24 if rank or shape == "cycle" else 2))
            steps.append((path[first : last + 1], line))
            if path[last] not in boxes:
                dots[path[last]] = TextBox(line[-1, 0], line[-1, 1], 8, 8)
    plan.nodes += named_dots(dots, graph, 11.5, [line for _, line in steps], list(boxes.values()))

    arcs, colour = _arcs(edges, graph), theme.accent if witness.edges else theme.muted
    for path, line in steps:
        if (path[0], path[1]) not in arcs or (shape == "cycle" and not arcs[path[0], path[1]]):
            path, line = path[::-1], line[::-1]
        arcs[path[0], path[1]] = False
        plan.strokes.append(_stroke(path, line, (boxes | dots)[path[-1]], arcs, graph, colour))
    return plan


def _context(vertices: Sequence[int], edges: Sequence[Edge]) -> list[Edge]:
    """A few edges at each vertex, which show for instance that it is a source."""
    near = (islice((edge for edge in edges if vertex in edge), NEIGHBOURS) for vertex in vertices)
    return list(dict.fromkeys(edge for few in near for edge in few))


def _arcs(edges: Sequence[Edge], graph: Graph) -> dict[Edge, bool]:
    """The witness's edges the way the graph has them, and whether each is yet to be drawn."""
    real = set(graph.edges)
    return {(edge if edge in real else (edge[1], edge[0])): True for edge in edges}


def _corners(witness: Witness, neighbours: Neighbours) -> tuple[str, list[int]]:
    branches = sorted(vertex for vertex, near in neighbours.items() if len(near) != 2)
    degrees = [len(neighbours[vertex]) for vertex in branches]
    if len(SHAPES.get(witness.kind, ())) == len(witness.vertices) > 0:
        return witness.kind, list(witness.vertices)
    if witness.kind in ("K5", "K3,3") and degrees in ([4] * 5, [3] * 6):
        return witness.kind, branches
    others = [] if branches and len(neighbours) > MOST_CORNERS else neighbours
    corners = list(dict.fromkeys([*witness.vertices, *branches, *others]))[:MOST_CORNERS]
    return "ring" if branches else "cycle", corners


def _paths(corners: Sequence[int], neighbours: Neighbours) -> Iterator[list[int]]:
    """Each path from corner to corner through vertices of degree two, once."""
    unused = {vertex: list(near) for vertex, near in neighbours.items()}
    for corner in corners:
        while unused[corner]:
            path = [corner]
            while len(path) == 1 or (path[-1] not in corners and len(neighbours[path[-1]]) == 2):
                path.append(unused[path[-1]].pop(0))
                unused[path[-1]].remove(path[-2])
            if path[-1] in corners and path[-1] != corner:
                yield path


def _round_order(corners: list[int], paths: Sequence[list[int]]) -> list[int]:
    """An order round a circle in which the paths do not cross, if there is one."""
    pairs = sorted({tuple(sorted(map(corners.index, (path[0], path[-1])))) for path in paths})
    joined, links = renumbered([(u, v) for u, v in pairs])
    order = [corners[joined[index]] for index in one_page_order(len(joined), links) or ()]
    return list(dict.fromkeys([*order, *corners]))


def _spots(shape: str, corners: Sequence[int], graph: Graph) -> Floats:
    if shape in SHAPES:
        return np.array(SHAPES[shape], dtype=float)
    count = len(corners)
    widest = max(boxed(vertex, np.zeros(2), graph, SIZE).box.width for vertex in corners)
    radius = 250.0 if shape == "K5" else max(70 + 9 * count, (widest + 36) * max(count, 4) / 5.6)
    angles = 2 * np.pi * np.arange(count) / count - (np.pi / 2 if count == 2 else 0)
    return radius * np.column_stack([np.sin(angles), -np.cos(angles)])


def _curve(start: Floats, end: Floats, rank: int, shape: str, corners: int) -> Curve:
    """A path's line. `rank` counts the earlier paths between the same two corners."""
    if shape == "cycle":
        first, last = complex(*start), complex(*end)
        turn = np.angle(last / first) if corners > 2 else np.pi * (1 - 2 * rank)

        def on_circle(shares: Floats) -> Floats:
            points = first * np.exp(1j * turn * shares)
            return np.column_stack([points.real, points.imag])

        return on_circle
    step = end - start
    bulge = np.array([-step[1], step[0]]) * 0.6 * ((rank + 1) // 2) * (-1) ** rank
    return lambda shares: start + np.outer(shares, step) + np.outer(shares * (1 - shares), bulge)


def _stops(count: int, shape: str) -> list[tuple[int, float]]:
    """Which of a path's vertices are shown, and at what share of its line."""
    if shape in ("ring", "cycle"):
        return [(0, 0.0), (count - 1, 1.0)]
    shown = list(range(count)) if count <= 6 else [0, 1, 2, count - 3, count - 2, count - 1]
    inner = len(shown) - 2
    shares = [step / (inner + 1) for step in range(1, inner + 1)]
    if shape in ("K5", "K3,3"):
        shares = sorted(CLEAR_OF_CROSSINGS[index] for index in (1, 2, 0, 3)[:inner])
    elif count > 6:
        shares = [0.18, 0.34, 0.66, 0.82]
    return list(zip(shown, [0.0, *shares, 1.0], strict=True))


def _stroke(
    path: list[int], line: Floats, head: TextBox, arcs: dict[Edge, bool], graph: Graph, colour: str
) -> Stroke:
    forward = graph.directed and all(step in arcs for step in pairwise(path))
    arrow = arriving(line, head, 11) if forward else None
    tooltip = graph.edge_name((path[0], path[-1]))
    if len(path) > 2:
        between = counted(len(path) - 2, "more vertex", "more vertices")
        tooltip = f"A path from {graph.name(path[0])} to {graph.name(path[-1])} through {between}"
    return Stroke(polyline_data(line), line, colour, tooltip, arrow=arrow, dashed=len(path) > 2)
