"""Judges from a table's first lines what parts its fields."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from lunes.errors import UsageError
from lunes.pipeline.reading import limits
from lunes.pipeline.reading.context import Context
from lunes.pipeline.reading.rows import Line, Rows, Syntax, scan, split_lines
from lunes.pipeline.reading.text import HEAD_BYTES, first_lines
from lunes.pipeline.reading.weights import NUMBER

_SAMPLE_LINES = 200
_NAMED = {"tab": "\t", "\\t": "\t", "space": "", " ": "", "comma": ",", "semicolon": ";"}
_DELIMITERS = "\t;,|"  # where two fit as well, the earlier one wins


class Table(NamedTuple):
    """A table of which only the start has been read."""

    syntax: Syntax
    lines: list[Line]  # its first rows that are not blank
    written: list[str]  # its first lines as they stand, comments too
    is_whole: bool  # the lines are all it has
    head: bytes
    rest: Iterator[bytes]

    def rows(self, first_line: int, columns: Sequence[int], context: Context) -> Iterator[Rows]:
        chunks = chain([split_lines(self.head, first_line - 1)[1]], self.rest)
        return scan(chunks, self.syntax, context, columns, first_line)

    def comments(self) -> list[str]:
        """The comment lines above the first row."""
        above = self.written[: self.lines[0].number - 1] if self.lines else self.written
        return [line.strip() for line in above if line.strip()]

    def split(self, text: str, context: Context) -> list[str]:
        lines = _parse(text.encode(), self.syntax._replace(comments=""), context)
        return lines[0].cells if lines else []


def open_table(chunks: Iterator[bytes], context: Context, syntax: Syntax | None = None) -> Table:
    comments = syntax.comments if syntax else context.options.get("comments")
    comments = "#%" if comments is None else "" if comments == "none" else comments
    head = first_lines(chunks)
    delimiter = _given_delimiter(context)
    if hint := re.match(rb'"?sep=([\t -~])"?[\t,;]*(?=[\r\n])', head, re.IGNORECASE):  # Excel's
        delimiter = hint[1].decode().strip(" ") if delimiter is None else delimiter
        head = head[hint.end() :]
    marks = re.escape(comments.encode())
    remarks = re.compile(rb"(?:\s++|[%s][^\r\n]*+)*+" % marks if marks else rb"\s*+")
    while (start := _matched(remarks, head)) == len(head) and start < limits.LINE_BYTES:
        if not (more := first_lines(chunks, len(head) + 1)):
            break
        head += more
    sample = head[:start] + split_lines(head[start:], _SAMPLE_LINES)[0]
    if syntax is None:
        quote = "'" if _is_single_quoted(sample[start:]) else '"'
        syntax = Syntax(delimiter or "", quote, comments)
        if delimiter is None:
            syntax = _best_syntax(sample[start:], syntax, context)
    written = [line.decode() for line in sample.splitlines()]
    is_whole = len(head) < HEAD_BYTES and not head[len(sample) :].strip()
    return Table(syntax, _parse(sample, syntax, context), written, is_whole, head, chunks)


def is_number(cell: str) -> bool:
    return cell.isdecimal() or NUMBER.fullmatch(cell) is not None


def usual_width(lines: Sequence[Line]) -> int:
    """The commonest number of fields. A tie goes to the later rows, since titles come first."""
    widths = Counter(len(line.cells) for line in reversed(lines))
    return widths.most_common(1)[0][0] if lines else 0


def _matched(pattern: re.Pattern[bytes], data: bytes) -> int:
    match = pattern.match(data)
    return match.end() if match else 0


def _given_delimiter(context: Context) -> str | None:
    given = context.options.get("delimiter")
    if given is None or given.lower() in _NAMED:
        return given and _NAMED[given.lower()]
    if len(given) != 1 or not given.isascii() or given.isalnum() or given in '\r\n"\0':
        raise UsageError(
            f"The delimiter {given!r} will not do. Give one ASCII sign, or tab, space, comma or "
            "semicolon."
        )
    return given


def _is_single_quoted(sample: bytes) -> bool:
    fields = re.findall(rb"(?<![^\s,;|])'[^'\r\n]+'(?![^\s,;|])", sample)
    return b'"' not in sample and b"{" not in sample and 0 < sample.count(b"'") == 2 * len(fields)


def _parse(sample: bytes, syntax: Syntax, context: Context) -> list[Line]:
    return [line for rows in scan([sample], syntax, context) for line in rows.cells()]


def _best_syntax(sample: bytes, spaced: Syntax, context: Context) -> Syntax:
    """The delimiter that parts most rows and leaves their first fields cleanest, else blanks."""
    present = [mark for mark in _DELIMITERS if mark.encode() in sample]
    if not present or (present == ["\t"] and re.fullmatch(rb"(\d+(\t\d+)+\r?\n)+", sample)):
        return spaced._replace(delimiter="".join(present))
    readings = {mark: _parse(sample, spaced._replace(delimiter=mark), context) for mark in present}
    best = max(present, key=lambda mark: _fit(mark, readings[mark], sample))
    if _blanks_fit_better(best, readings[best], _parse(sample, spaced, context)):
        return spaced
    return spaced._replace(delimiter=best)


def _first_two(line: Line) -> list[str]:
    return [cell for cell in line.cells[:8] if cell][:2]


def _fit(mark: str, lines: list[Line], sample: bytes) -> tuple[bool, float]:
    parted = [line for line in lines if len(line.cells) > 1]
    if not parted:
        return False, 0
    others = re.compile(f'["{_DELIMITERS.replace(mark, "")}]')
    # A comma is at home in a name, as in "Smith, J". Any other sign there is a missed delimiter.
    flaws = sum(
        max((0.1 if sign == "," else 0.6 for sign in others.findall(" ".join(ends))), default=0)
        for ends in map(_first_two, parted)
        if b'"' not in sample or '"' in "".join(ends)
    )
    return 2 * len(parted) >= len(lines), (len(parted) - flaws) / len(lines)


def _blanks_fit_better(mark: str, lines: list[Line], spaced: list[Line]) -> bool:
    parted = [line for line in lines if len(_first_two(line)) > 1]
    unparted = {line.number for line in lines} - {line.number for line in parted}
    below_title = [line for line in lines if parted and line.number >= parted[0].number]
    if not parted or 2 * len(parted) < len(below_title):
        return any(len(line.cells) > 1 for line in spaced)
    body = [line for line in spaced if line.number >= parted[0].number]
    if not body or any(len(line.cells) < 2 for line in body):
        return False
    ends = [cell for line in body for cell in line.cells[:2]]
    if mark != "\t":
        if any(mark in cell for cell in ends):
            # Names that hold the sign here and there, such as 1,2-diol, in rows of equal width.
            is_even = len({len(line.cells) for line in spaced}) == 1
            is_title = unparted == {lines[0].number} and len(parted) > 1
            return is_even and len(unparted) >= len(parted) and not is_title
        return all(_has_extras_after_ends(line) for line in body)
    if any(" " in cell for line in parted for cell in _first_two(line)):
        # KONECT writes "1 2<tab>5".
        is_paired = all(" " not in _first_two(line)[1] for line in parted)
        return is_paired and all(cell.isdecimal() for cell in ends)
    if len(unparted) > 1 and all(len(line.cells) == len(body[0].cells) for line in spaced):
        return True
    if lines[0].number in unparted and all(map(str.isdecimal, spaced[0].cells)):
        return True
    # Tabs that only align the columns, or stand for spaces on some lines.
    is_even = len({len(line.cells) for line in body}) == 1
    return is_even and len({len(line.cells) for line in below_title}) > 1


def _has_extras_after_ends(line: Line) -> bool:
    """Whether what follows two blank-parted fields is a number or networkx's attributes."""
    if len(line.cells) == 2 or all(cell.isdecimal() for cell in line.cells[:2]):
        return True
    return line.cells[2].startswith(("{", "[")) or all(map(is_number, line.cells[2:]))
