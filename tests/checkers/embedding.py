"""A book embedding as its JSON tells it."""

from itertools import combinations, pairwise


def check_json_book(facts):
    assert all(left < right for left, right in pairwise(facts["x"]))
    x = dict(zip(facts["order"], facts["x"], strict=True))
    spans = []
    for edge in facts["edges"]:
        arcs = edge["arcs"]
        assert (arcs[0][0], arcs[-1][1]) == (x[edge["source"]], x[edge["target"]])
        assert all(one[1] == other[0] and one[2] != other[2] for one, other in pairwise(arcs))
        spans += [(*sorted(arc[:2]), arc[2]) for arc in arcs]
    crossings = sum(
        page == other_page and a < c < b < d
        for (a, b, page), (c, d, other_page) in combinations(sorted(spans), 2)
    )
    assert crossings == facts["crossings"]
    assert len(spans) - len(facts["edges"]) == facts["spine_crossings"]
