"""Exact two-page embeddings of small graphs by a SAT solver, under a budget of conflicts.

One variable says for each two vertices which comes first, and one for each edge which page it is
on. The order is transitive, and edges whose ends alternate take different pages: O(n³ + m²)
clauses. Precedence constraints make the embedding upward; they fix variables, and the clauses
they settle are never written.
"""

from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from lunes.layout.book import Book, Edge, Refusal
from lunes.layout.spine import plain_book

METHOD = "sat"
BUDGET = 100_000  # conflicts
MAX_VERTICES = 150

_SLICE = 500  # conflicts between two looks at Ctrl-C
_TRUE = 1  # the variable that always holds

Literals = NDArray[np.int32]


def solve_two_page(
    n: int, edges: Sequence[Edge], precedence: Sequence[Edge] = (), *, budget: int = BUDGET
) -> Book | Refusal:
    """A two-page embedding with u before v for each (u, v) in `precedence`, or why not."""
    if n >= 3 and len(edges) > 3 * n - 6:
        reason = f"Two pages hold at most {3 * n - 6} edges on {n} vertices, not {len(edges)}."
        return Refusal("impossible", METHOD, reason)
    if n > MAX_VERTICES:
        reason = f"The exact search takes at most {MAX_VERTICES} vertices, and this needs {n:,}."
        return Refusal("undecided", METHOD, reason)
    known = _closure(n, precedence) if precedence else _without_symmetry(n)
    if known.diagonal().any():
        return Refusal("impossible", METHOD, "The required order has a cycle.")
    before = _order_literals(known)
    page = np.arange(len(edges), dtype=np.int32) + n * n + 2
    verdict, model = _solve(_clauses(before, page, edges), budget)
    if verdict is None:
        reason = f"The exact search gave up after its budget of {budget:,} conflicts."
        return Refusal("undecided", METHOD, reason)
    if not verdict:
        reason = "An exhaustive search shows that edges cross on two pages in every allowed order."
        return Refusal("impossible", METHOD, reason)
    order = np.argsort(np.isin(before, model).sum(axis=0)).tolist()
    return plain_book(METHOD, order, edges, np.isin(page, model).astype(int).tolist())


def _closure(n: int, precedence: Sequence[Edge]) -> NDArray[np.bool_]:
    """Whether u must come before v, for all u and v."""
    known = np.zeros((n, n), dtype=bool)
    for u, v in precedence:
        known[u, v] = True
    for via in range(n):
        known |= np.outer(known[:, via], known[via])
    return known


def _without_symmetry(n: int) -> NDArray[np.bool_]:
    """A free order can be rotated until 0 is first, and mirrored until 1 comes before 2."""
    return _closure(n, [(0, v) for v in range(1, n)] + [(1, 2)] * (n > 2))


def _order_literals(known: NDArray[np.bool_]) -> Literals:
    """The literal "u comes before v", for all u and v."""
    n = len(known)
    upper = np.triu(np.arange(2, n * n + 2, dtype=np.int32).reshape(n, n), 1)
    before = upper - upper.T
    before[known] = _TRUE
    before[known.T | np.eye(n, dtype=bool)] = -_TRUE
    return before


def _clauses(before: Literals, page: Literals, edges: Sequence[Edge]) -> Iterator[list[int]]:
    yield [_TRUE]
    for u in range(len(before)):
        v, w = (index + u + 1 for index in np.triu_indices(len(before) - u - 1, 1))
        yield from _unsettled(before[u, v], before[v, w], before[w, u])
        yield from _unsettled(before[v, u], before[w, v], before[u, w])
    if not edges:
        return
    yield [-int(page[0])]  # the pages can be swapped
    e, f = np.triu_indices(len(edges), 1)
    ends = np.array(edges)
    corners = np.hstack([ends[e], ends[f]]).T
    apart = (corners[:2, None] != corners[None, 2:]).all(axis=(0, 1))
    e, f, corners = e[apart], f[apart], corners[:, apart]
    differ = np.arange(len(e), dtype=np.int32) + page[-1] + 1
    yield from _unsettled(-differ, page[e], page[f])
    yield from _unsettled(-differ, -page[e], -page[f])
    for turn in permutations(range(4)):
        if turn[0] // 2 == turn[2] // 2:  # the first and the third belong to one edge
            a, b, c, d = corners[list(turn)]
            yield from _unsettled(differ, before[b, a], before[c, b], before[d, c])


def _unsettled(*columns: Literals) -> list[list[int]]:
    """The clauses, one a row, that do not hold already."""
    rows = np.column_stack(columns)
    return rows[(rows != _TRUE).all(axis=1)].tolist()


def _solve(clauses: Iterator[list[int]], budget: int) -> tuple[bool | None, list[int]]:
    """Satisfiable, unsatisfiable or None, and the literals that hold."""
    from pysat.solvers import Minisat22

    with Minisat22(bootstrap_with=clauses) as solver:
        verdict = None
        while verdict is None and (left := budget - solver.accum_stats()["conflicts"]) > 0:
            solver.conf_budget(min(left, _SLICE))
            # Told to expect an interrupt, the solver leaves Python's signal handler in place and
            # lets other threads run.
            verdict = solver.solve_limited(expect_interrupt=True)
        return verdict, solver.get_model() or []
