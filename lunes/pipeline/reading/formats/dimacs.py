"""PACE .gr."""

from collections.abc import Iterator

from lunes.pipeline.reading.batch import Batch
from lunes.pipeline.reading.context import Context
from lunes.pipeline.reading.rows import Syntax, scan
from lunes.pipeline.reading.source import Source
from lunes.pipeline.reading.text import line_chunks


def read(source: Source, context: Context) -> Iterator[Batch]:
    for rows in scan(line_chunks(source, context), Syntax(comments="cp"), context, (0, 1)):
        yield Batch(rows.without(rows.keys.min(axis=1) < 0, "two vertices", context).keys)
