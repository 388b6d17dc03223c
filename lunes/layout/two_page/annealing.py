"""Takes crossings out of a two-page drawing by moving one vertex at a time.

A move lifts a vertex off the spine and prices every gap at once, each of its edges on its better
page: the "greedy+" step of Klawitter, Mchedlidze and Nöllenburg (2017). Noise on the prices,
fading to none, lets the search leave a local minimum. A round over all vertices takes O(m²) time.
All arithmetic is on integers, so every machine gives the same drawing.
"""

import cython
import numpy as np

POLE_PULL = 3  # as many edges tie a pole to its end of the spine
_UNIT = cython.declare(cython.longlong, 64)  # the price of one crossing, on the scale of the noise


def anneal(
    tails: cython.int[::1],
    heads: cython.int[::1],
    place: cython.int[::1],
    pages: cython.int[::1],
    crossings: cython.longlong,
    rounds: cython.int,
    heat: cython.int,
    step: cython.int = 0,
    left: cython.int = -1,
    right: cython.int = -1,
) -> int:
    """Leave the best drawing seen in `place` and `pages`, and return its crossings.

    `crossings` are those of the drawing given. The noise starts at up to `heat` crossings.
    With a `step`, the price of one step along the spine where a crossing costs 64, the best of
    equally crossed drawings has short edges, and the vertices `left` and `right` near the ends.
    """
    n: cython.int = len(place)
    at: cython.int[::1] = np.array(place, dtype=np.intc)
    side: cython.int[::1] = np.array(pages, dtype=np.intc)
    own: cython.int[::1] = np.zeros(n, dtype=np.intc)
    prices: cython.int[::1] = np.zeros(n, dtype=np.intc)
    crossed: cython.int[:, ::1] = np.zeros((2, n + 1), dtype=np.intc)
    lengths: cython.int[::1] = np.zeros(n + 1, dtype=np.intc)
    fewest: cython.longlong = crossings
    length: cython.longlong = 0  # from that of the drawing given
    shortest: cython.longlong = 0
    state: cython.longlong = 1
    noise: cython.longlong
    price: cython.longlong
    lowest: cython.longlong
    turn: cython.int
    v: cython.int
    u: cython.int
    e: cython.int
    k: cython.int
    gap: cython.int
    old: cython.int
    best: cython.int
    degree: cython.int
    for turn in range(rounds):
        noise = 1 + (step or _UNIT // 2) + _UNIT * heat * max(0, rounds - 2 - turn) // rounds
        for v in range(n):
            if fewest == 0 and not step:
                return 0
            old = at[v]
            for u in range(n):
                at[u] -= at[u] > old
            degree = 0
            for e in range(len(tails)):
                if tails[e] == v or heads[e] == v:
                    own[degree] = e
                    degree += 1
            prices[:] = 0
            for k in range(degree):
                e = own[k]
                _count(tails, heads, at, side, v, tails[e] + heads[e] - v, crossed)
                crossings -= crossed[side[e], old]
                for gap in range(n):
                    prices[gap] += min(crossed[0, gap], crossed[1, gap])
            if step:
                _measure(tails, heads, at, v, left, right, lengths)
            best, lowest = 0, 0
            for gap in range(n):
                state = state * 48271 % 2147483647
                price = prices[gap] * _UNIT + lengths[gap] * step + (state * noise >> 31)
                if gap == 0 or price < lowest:
                    best, lowest = gap, price
            for k in range(degree):
                e = own[k]
                _count(tails, heads, at, side, v, tails[e] + heads[e] - v, crossed)
                state = state * 48271 % 2147483647
                side[e] = 2 * crossed[1, best] < 2 * crossed[0, best] + (state >> 30)
            crossings += prices[best]
            length += lengths[best] - lengths[old]
            for u in range(n):
                at[u] += at[u] >= best
            at[v] = best
            if crossings < fewest or (crossings == fewest and length < shortest):
                fewest, shortest = crossings, length
                place[:] = at
                pages[:] = side
    return int(fewest)


@cython.cfunc
def _count(
    tails: cython.int[::1],
    heads: cython.int[::1],
    at: cython.int[::1],
    side: cython.int[::1],
    lifted: cython.int,
    anchor: cython.int,
    crossed: cython.int[:, ::1],
) -> cython.void:
    """How many edges the one from `lifted` to `anchor` would cross, by page and gap."""
    e: cython.int
    gap: cython.int
    left: cython.int
    right: cython.int
    under: cython.int
    fixed: cython.int = at[anchor]
    crossed[:, :] = 0
    for e in range(len(tails)):
        if tails[e] == lifted or heads[e] == lifted or tails[e] == anchor or heads[e] == anchor:
            continue
        left = min(at[tails[e]], at[heads[e]])
        right = max(at[tails[e]], at[heads[e]])
        under = (left < fixed) & (fixed < right)
        crossed[side[e], 0] += under
        crossed[side[e], left + 1] += 1 - 2 * under
        crossed[side[e], right + 1] -= 1 - 2 * under
    for gap in range(1, len(at)):
        crossed[0, gap] += crossed[0, gap - 1]
        crossed[1, gap] += crossed[1, gap - 1]


@cython.cfunc
def _measure(
    tails: cython.int[::1],
    heads: cython.int[::1],
    at: cython.int[::1],
    lifted: cython.int,
    left: cython.int,
    right: cython.int,
    lengths: cython.int[::1],
) -> cython.void:
    """The length of all edges with `lifted` in each gap, up to a constant."""
    e: cython.int
    gap: cython.int
    pull: cython.int = POLE_PULL
    slope: cython.int = pull * ((lifted == left) - (lifted == right))
    passed: cython.int
    # First, what else changes as it passes each vertex, and then the running sum.
    lengths[:] = 0
    for e in range(len(tails)):
        if tails[e] != lifted and heads[e] != lifted:
            lengths[min(at[tails[e]], at[heads[e]]) + 1] += 1
            lengths[max(at[tails[e]], at[heads[e]]) + 1] -= 1
    if left >= 0 and left != lifted:
        lengths[at[left] + 1] -= pull
    if right >= 0 and right != lifted:
        lengths[at[right] + 1] += pull
    for gap in range(1, len(at)):
        lengths[gap] += lengths[gap - 1] + slope
    for e in range(len(tails)):
        if tails[e] == lifted or heads[e] == lifted:
            passed = at[tails[e] + heads[e] - lifted]
            for gap in range(len(at)):
                lengths[gap] += gap - passed if gap > passed else passed + 1 - gap
