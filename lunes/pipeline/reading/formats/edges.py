"""Edge lists."""

from collections.abc import Iterator
from itertools import chain

from lunes.pipeline.reading.batch import EMPTY, Batch
from lunes.pipeline.reading.context import Context
from lunes.pipeline.reading.rows import Syntax, scan
from lunes.pipeline.reading.source import Source
from lunes.pipeline.reading.text import line_chunks
from lunes.pipeline.reading.weights import edge_weight


def read(source: Source, context: Context) -> Iterator[Batch]:
    chunks = line_chunks(source, context)
    head = next(chunks, b"")
    last = head[-200:].strip().rpartition(b"\n")[2].decode(errors="replace")
    syntax = Syntax(next((mark for mark in "\t;," if mark in last), ""))
    for index, rows in enumerate(scan(chain([head], chunks), syntax, context, (0, 1, 2))):
        if index == 0 and len(rows) > 1 and rows.keys[0, 0] < 0 <= rows.keys[1:, 0].min():
            rows = rows.where(rows.offsets != rows.offsets[0])
        rows = rows.without(rows.keys[:, :2].min(axis=1) == EMPTY, "two labels", context)
        cells = [[*map(rows.texts.text, row)] for row in rows.keys] if context.weighted else []
        weights = [edge_weight(weight, (u, v), context) for u, v, weight in cells]
        yield Batch(rows.keys[:, :2], rows.texts, weights)
