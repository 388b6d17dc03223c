"""Seeded outerplanar graphs, and weights that leave a hidden order no slack."""


def nested_spans(n, rng, density):
    """Part of a random triangulation of the places 0 to n - 1: (left, right, the span over it)."""
    found, pending = [], [(0, n - 1, None)]
    while pending:
        left, right, parent = pending.pop()
        if left < right and rng.random() < density:
            found.append((left, right, parent))
            parent = len(found) - 1
        if right - left > 1:
            middle = rng.choice([left + 1, right - 1, rng.randrange(left + 1, right)])
            pending += [(left, middle, parent), (middle, right, parent)]
    return found


def tight(n, rng, style, density):
    """Shuffled edges, each as light as the hidden order allows."""
    spans = nested_spans(n, rng, density)
    under = [0] * len(spans)
    weighted = []
    for index, (left, right, parent) in reversed(list(enumerate(spans))):
        weight = right - left if style == "minres" else under[index] + 1
        if parent is not None:
            under[parent] = under[parent] + weight if style == "sum" else max(under[parent], weight)
        weighted.append((left, right, weight))
    rng.shuffle(weighted)
    name = rng.sample(range(n), n)
    return [(name[u], name[v]) for u, v, _ in weighted], [weight for _, _, weight in weighted]


def borderline(n, rng, style):
    """A tight graph with some weights nudged, or with weights drawn from a few values."""
    edges, weights = tight(n, rng, style, rng.choice([0.5, 0.6, 0.75, 0.9]))
    if rng.random() < 0.4:
        most = rng.choice([2, 3, 5, 9])
        return edges, [rng.randint(1, most) for _ in edges]
    return edges, [max(1, weight + rng.choice([-2, -1, -1, 0, 0, 1])) for weight in weights]
