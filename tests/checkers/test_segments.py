from types import SimpleNamespace

import pytest

from tests.checkers.segments import check_drawing

POINTS = [(0.0, 0.0), (2.0, 1.0), (0.0, 2.0), (2.0, 3.0)]


@pytest.mark.parametrize(
    ("bends", "fault"),
    [
        ({(0, 3): [], (1, 2): []}, "cross"),
        ({(0, 2): [(1.0, 1.5)], (1, 3): [(1.0, 1.5)]}, "touch"),
        ({(0, 3): [], (0, 2): [(1.0, 1.5)]}, "touch"),
        ({(0, 3): [(0.0, 2.5)]}, "hits a vertex"),
        ({(0, 1): [(1.0, 1.0)]}, "goes up"),
        ({(0, 3): [(1.0, 1.0), (1.0, 2.0)]}, "one bend"),
    ],
)
def test_the_checker_finds_each_kind_of_fault(bends, fault):
    lines = [[POINTS[u], *between, POINTS[v]] for (u, v), between in bends.items()]
    book = SimpleNamespace(order=range(4), points=POINTS, polylines=lines)
    with pytest.raises(AssertionError, match=fault):
        check_drawing(list(bends), POINTS, book, upward=True)
