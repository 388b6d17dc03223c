"""What each step would take at its peak, and whether there is that much.

The figures are resident bytes, measured by benchmarks/memory.py and rounded up.
"""

import math
from functools import cached_property

from lunes.decomposition.certificate import FORESTS
from lunes.decomposition.graph import MAX_EDGES
from lunes.errors import InputError
from lunes.pipeline.reduction.memory import available_memory, shown_size

HELD_EDGE = 16  # as a pair, and in the adjacency arrays
REDUCING_VERTEX = 64  # its number, its place in three forests, and their edges
COLLECTING_VERTEX = 64  # on top of that, the structure while its lunes are measured
DECOMPOSING_VERTEX = 80
DECOMPOSING_EDGE = 110  # up to two a vertex, where the SPQR tree can have the most nodes
TEXT_LABEL = 100  # as Python objects while labels are sorted; each byte of text comes on top
INTERPRETER = 80_000_000  # Python, NumPy, the reader's buffers and the picture

_SURELY_FREE = 64_000_000  # below this, asking the system would take longer than the work
_SHARE_OF_FREE = 0.9


class Budget:
    """The memory for one network: as much as the user allows, or else as is free."""

    def __init__(self, name: str, limit: int | None, holder: str = "--max-memory allows") -> None:
        self._name, self._limit, self._holder = name, limit, holder
        self._label = 0.0

    def expect_text(self, length: float) -> None:
        """Allow for labels that are text of this mean length, and not integers."""
        self._label = max(self._label, TEXT_LABEL + 3 * length)

    def whole(self, vertices: int, edges: int) -> float:
        """What the decomposition takes with every edge at hand."""
        return self._decomposing(vertices, edges) + HELD_EDGE * edges

    def fits_whole(self, vertices: int, edges: int) -> bool:
        return edges <= MAX_EDGES and self._allows(self.whole(vertices, edges))

    def fits_reducing(self, vertices: int, edges: int) -> bool:
        """Whether this many edges can be reduced at once."""
        return edges <= MAX_EDGES and self._allows(self._reducing(vertices, edges))

    def check_decomposing(self, vertices: int, edges: int, seen: str = "") -> None:
        """Refuse a certificate too large to decompose. The network's own may be larger still."""
        if not self._allows(need := self._decomposing(vertices, edges)):
            amount = f"{self._asked(need)}{' or more' if seen else ''}"
            rate = (
                f" Reckon with {math.ceil(self._decomposing(1, FORESTS))} bytes a "
                f"vertex and {shown_size(INTERPRETER)}, besides its lunes' own edges."
            )
            which = f"the {vertices:,} vertices {seen}" if seen else f"its {vertices:,} vertices"
            raise self._refusal(f"{amount} for {which}", rate if seen else "")

    def check_reducing(self, vertices: int, edges: int) -> None:
        if not self._allows(need := self._reducing(vertices, edges)):
            raise self._refusal(f"{self._asked(need)} for the {vertices:,} vertices read so far")

    def check_lune_edges(self, vertices: int, edges: int) -> None:
        if not self._allows(need := self._reducing(vertices, edges) + COLLECTING_VERTEX * vertices):
            raise self._refusal(f"{self._asked(need)} or more for the edges inside its lunes")

    def _decomposing(self, vertices: int, edges: int) -> float:
        each = DECOMPOSING_VERTEX + self._label
        return each * vertices + DECOMPOSING_EDGE * min(edges, 2 * vertices)

    def _reducing(self, vertices: int, edges: int) -> float:
        return (REDUCING_VERTEX + self._label) * vertices + HELD_EDGE * edges

    def _allows(self, need: float) -> bool:
        return (self._limit is None and need <= _SURELY_FREE) or need <= self._room

    @cached_property
    def _room(self) -> float:
        if self._limit is None:
            return _SHARE_OF_FREE * available_memory()
        return self._limit - min(INTERPRETER, self._limit / 4)

    def _asked(self, need: float) -> str:
        """The limit that leaves this much room."""
        return shown_size(need + min(INTERPRETER, need / 3) + 1)

    def _refusal(self, need: str, hint: str = "") -> InputError:
        if self._limit is None:
            there_is = f"{shown_size(self._room)} is free"
            advice = "Free some, use a larger machine, or give --max-memory to go on regardless."
        else:
            there_is, advice = f"{self._holder} {shown_size(self._limit)}", "Allow more."
        return InputError(
            f"Not enough memory: even with its edges streamed, {self._name} needs {need}, "
            f"and {there_is}. {advice}{hint}"
        )
