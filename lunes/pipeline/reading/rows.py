"""Lines as arrays of fields: the wrapper of the scanner, for every line-based format."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

import numpy as np

from lunes.decomposition.arrays import Flags, Ints, Longs
from lunes.pipeline.reading import scanner
from lunes.pipeline.reading.batch import UNCLOSED, Texts
from lunes.pipeline.reading.context import Context, excerpt
from lunes.pipeline.reading.text import check_line_length


@dataclass(frozen=True)
class Syntax:
    delimiter: str = ""  # none: any run of blanks
    quote: str = '"'
    comments: str = "#%"


@dataclass(frozen=True, eq=False)
class Rows:
    """The rows of one chunk."""

    keys: Longs  # a row for each row and a column for each wanted column; flat if all were wanted
    texts: Texts
    widths: Ints  # the fields of each row, up to its last that is not empty
    offsets: Ints  # each row's line, counted from the chunk's first
    first_line: int
    data: bytes
    comments: int

    def __len__(self) -> int:
        return len(self.widths)

    def line(self, row: int) -> int:
        return self.first_line + int(self.offsets[row])

    def written(self, row: int) -> str:
        """The row's first line as it stands, quoted for a message."""
        return excerpt(self.data.splitlines()[self.offsets[row]].decode(errors="replace"))

    def where(self, kept: Flags) -> "Rows":
        return replace(
            self, keys=self.keys[kept], widths=self.widths[kept], offsets=self.offsets[kept]
        )

    def without(self, bad: Flags, expected: str, context: Context) -> "Rows":
        """Leave out bad rows, which is an error unless the user allows it."""
        if not bad.any():
            return self
        row = int(bad.argmax())
        found = self.written(row)
        if self.widths[row] == UNCLOSED:
            found += ", whose quote never closes"
        context.bad_lines(f"expected {expected}, found {found}.", self.line(row), int(bad.sum()))
        return self.where(~bad)

    def cells(self, most: int | None = None) -> Iterator[tuple[int, list[str]]]:
        """The line and fields of each row that has any, where all columns were wanted."""
        keys = map(int, self.keys)
        for row in np.flatnonzero(self.widths)[:most].tolist():
            width = max(int(self.widths[row]), 0)
            yield self.line(row), [self.texts.text(key) for key in islice(keys, width)]


def scan(
    chunks: Iterable[bytes],
    syntax: Syntax,
    context: Context,
    columns: Sequence[int] = (),
    first_line: int = 1,
) -> Iterator[Rows]:
    """Some columns of every row that is not blank; or, with none given, all fields of all rows."""
    roles = scanner.byte_roles(
        syntax.delimiter.encode(), syntax.quote.encode(), syntax.comments.encode()
    )
    rest = b""
    for chunk in chain(chunks, [None]):
        if data := rest + (chunk or b""):
            rows, used, lines = _scan_chunk(data, roles, columns, first_line, chunk is None)
            rest = data[used:]
            check_line_length(len(rest), context)
            first_line += lines
            yield rows


def _scan_chunk(
    data: bytes, roles: bytes, columns: Sequence[int], first_line: int, final: bool
) -> tuple[Rows, int, int]:
    if not data.endswith((b"\n", b"\r")):
        data += b"\n"
    ascending = sorted(set(columns))
    wanted = bytes(column in ascending for column in range(max(columns, default=-1) + 1))
    # Sized for the worst case, which costs nothing until it is touched.
    most = len(data) // 2 + 2 if columns else len(data) + 1
    keys: Longs = np.empty(most * max(len(ascending), 1), np.int64)
    widths, lines = np.empty(most, np.int32), np.empty(most, np.int32)
    pool, offsets = np.empty(len(data), np.uint8), np.empty(len(data) // 2 + 2, np.int64)
    scanning = scanner.Scanner(data, roles, pool.data, offsets.data)
    used = scanning.scan(wanted, final, keys.data, widths.data, lines.data)

    keys = keys[: scanning.fields]
    if columns:
        keys = keys.reshape(-1, len(ascending))
        if list(columns) != ascending:
            keys = keys[:, [ascending.index(column) for column in columns]]
    texts = Texts(pool[: offsets[scanning.texts]].tobytes(), offsets[: scanning.texts + 1].copy())
    count = scanning.rows
    rows = Rows(keys, texts, widths[:count], lines[:count], first_line, data, scanning.comments)
    return rows, used, scanning.line


def split_lines(data: bytes, count: int) -> tuple[bytes, bytes]:
    """The first lines of a chunk, and the rest."""
    head = b"".join(data.splitlines(keepends=True)[:count]) if count else b""
    return head, data[len(head) :]
