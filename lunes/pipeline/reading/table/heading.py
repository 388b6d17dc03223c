"""Tells an edge table's title and header from its first edges.

The best sign is recurrence: a label turns up again in the body, and a column's name does not.
"""

import re
from typing import NamedTuple

from lunes.pipeline.reading.context import Context, counted, excerpt
from lunes.pipeline.reading.rows import Line
from lunes.pipeline.reading.table.columns import (
    find_column,
    named_ends,
    numbered_ends,
    plain,
    wanted_columns,
    weight_column,
)
from lunes.pipeline.reading.table.dialect import Table, is_number, usual_width

_TITLE_ROWS = 40
_MISSING = {"", "na", "nan", "null", "none", "inf", "infinity"}


class Heading(NamedTuple):
    names: list[str] | None
    body: list[Line]  # the sample's rows below the header
    first_line: int  # of the body


def find_heading(table: Table, context: Context) -> Heading:
    lines, given = table.lines, context.options.get("header")
    at = None if given is False else _named_header(table, context)
    is_named = at is not None
    if at is None:
        at = _title_rows(table)
    _report_title(table, lines[:at], is_named, context)
    first, below = lines[at], lines[at + 1 :]
    if is_named or given or (given is None and _is_header(first, below, context)):
        return Heading(first.cells, below, first.number + 1 + "".join(first.cells).count("\n"))
    names = None if given is False else _commented_header(table, lines[at:], context)
    if given is None and names is None:
        _doubt_first_row(table, first, below, context)
    return Heading(names, lines[at:], first.number)


def _labels(lines: list[Line]) -> set[str]:
    return {cell for line in lines for cell in line.cells[:8]}


def _named_header(table: Table, context: Context) -> int | None:
    """The first row with the names that were asked for, or with those that ends usually have."""
    wanted = [name for name in wanted_columns(context) if isinstance(name, str)]
    for at, line in enumerate(table.lines[:_TITLE_ROWS]):
        cells, below = line.cells, table.lines[at + 1 :]
        if wanted:
            if all(find_column(name, cells) is not None for name in wanted):
                return at
        elif len(cells) > 1 and all(map(is_number, cells)):
            return None
        elif (ends := named_ends(cells)) and _heads(table, at, ends):
            others = _labels([other for other in below if other.cells != cells])
            recurring = [cells[end] for end in ends if cells[end] in others]
            if not recurring or (at == 0 and [plain(cells[end]) for end in ends] in _SURE):
                return at
            if at == 0 and context.options.get("header") is None:
                context.warn(
                    f"line {line.number} was read as an edge, since {excerpt(recurring[0])} is a "
                    "label further down. If it names the columns, pass --header."
                )
            return None
    return _title_rows(table) if wanted and not table.comments() else None


_SURE = (["source", "target"], ["src", "dst"])


def _heads(table: Table, at: int, ends: tuple[int, int]) -> bool:
    """Whether a row with the names of ends is a header, and not prose or an edge between words."""
    line, above, below = table.lines[at], table.lines[:at], table.lines[at + 1 :]
    if not table.syntax.delimiter and below and len(line.cells) > usual_width(below):
        return False
    if any(is_number(cell) for cell in line.cells) and not table.syntax.delimiter:
        return False
    full = [other for other in above if len(other.cells) == usual_width(below)]
    labels = _labels(below)
    return len(full) <= 5 and not any(
        other.cells[end] in labels for other in full for end in ends if end < len(other.cells)
    )


def _title_rows(table: Table) -> int:
    """How many rows at the top are a title or prose, where no header shows where they end."""
    lines = table.lines
    for at in range(min(_TITLE_ROWS, len(lines) - 1)):
        if not _is_title(table, at):
            return at
    return min(_TITLE_ROWS, len(lines) - 1)


def _is_title(table: Table, at: int) -> bool:
    line, below = table.lines[at], table.lines[at + 1 :]
    filled = [cell for cell in line.cells if cell]
    if all(map(is_number, filled[:2])):
        return False
    width = usual_width(below)
    numeric = [
        other for other in below if len(other.cells) > 1 and all(map(is_number, other.cells[:2]))
    ]
    is_numeric = bool(numeric) and len(numeric) == len(below) - below.index(numeric[0])
    if is_numeric and table.comments() and _is_indented(table, line):
        return not _is_indented(table, numeric[0]) or len(line.cells) != width
    if len(filled) == 1:
        return len(line.cells) == 1 and width > 1 and filled[0] not in _labels(below)
    if _labels(numeric if is_numeric and len(line.cells) != width else below) & {*filled[:2]}:
        return False
    stands_apart = any(other.number > line.number + step for step, other in enumerate(below[:5], 1))
    if len(line.cells) == width:
        return is_numeric and (numeric[0] is not below[0] and stands_apart)
    if len(line.cells) == width - 1 and not stands_apart:
        return False  # a header above row names, or an edge without its weight
    has_extras = len(filled) > 2 and (is_number(filled[2]) or filled[2].startswith("{"))
    return is_numeric or (stands_apart and not has_extras)


def _is_indented(table: Table, line: Line) -> bool:
    return table.written[line.number - 1].startswith((" ", "\t"))


def _report_title(table: Table, title: list[Line], is_sure: bool, context: Context) -> None:
    if title:
        first = excerpt(table.written[title[0].number - 1])
        message = f"skipped {counted(len(title), 'line')} of text above the table, from {first}."
        (context.note if is_sure else context.warn)(message)


def _is_header(first: Line, below: list[Line], context: Context) -> bool:
    """For a first row whose names are not the usual ones."""
    cells, labels = first.cells, _labels(below)
    if not below or len(cells) < 2:
        return False
    reason = None
    counts_up = [cell for cell in cells if cell] == [
        str(at) for at in range(len(cells) - (not cells[0]))
    ]
    if not cells[0] and all(line.cells[:1] != [""] for line in below):
        reason = "" if counts_up or not any(map(is_number, cells[1:3])) else None
        if cells[1:] == [line.cells[0] for line in below[: len(cells) - 1] if line.cells]:
            reason = ""
    elif counts_up and not any(is_number(cell) for line in below for cell in line.cells[:2]):
        reason = "it counts the columns, as pandas does"
    elif labels & {cell for cell in cells[:2] if cell} or any(map(is_number, cells)):
        return False
    elif weight_column(cells) is not None or _has_numbered_names(cells, labels):
        reason = ""
    elif any(_is_name_over_numbers(cells, below, at) for at in range(min(len(cells), 50))):
        reason = "it has words where the rows below have numbers"
    elif [plain(cell) for cell in cells[:2]] in (["id", "label"], ["id", "name"]):
        reason = ""
    if reason:
        context.note(
            f"took line {first.number}, {excerpt(' '.join(cells))}, as a header, since {reason}. "
            "--no-header overrides."
        )
    return reason is not None


def _has_numbered_names(cells: list[str], labels: set[str]) -> bool:
    """Such as node1 and node2, unless the labels are node3 and node4."""
    if not (ends := numbered_ends(cells)):
        return False
    stem = plain(cells[ends[0]])[:-1]
    kin = re.compile(re.escape(stem) + r"(\d+|[a-z])" if stem else "[a-z]")
    return not any(kin.fullmatch(plain(label)) for label in labels)


def _is_name_over_numbers(cells: list[str], below: list[Line], at: int) -> bool:
    column = [line.cells[at] for line in below if at < len(line.cells) and line.cells != cells]
    column = [cell for cell in column if plain(cell) not in _MISSING]
    if not column or plain(cells[at]) in _MISSING or not any(map(str.isalpha, cells[at])):
        return False
    return sum(map(is_number, column)) >= 0.95 * len(column)


def _commented_header(table: Table, body: list[Line], context: Context) -> list[str] | None:
    """A last comment such as `# time, source, target`."""
    for comment in table.comments()[-1:]:
        names = table.split(comment.lstrip(table.syntax.comments + " "), context)
        if len(names) == usual_width(body) and not any(map(is_number, names)):
            wanted = [name for name in wanted_columns(context) if isinstance(name, str)]
            ends = named_ends(names)
            if wanted or (ends and (table.syntax.delimiter or abs(ends[0] - ends[1]) == 1)):
                return names
    return None


def _doubt_first_row(table: Table, first: Line, below: list[Line], context: Context) -> None:
    """Words above words may be a header or an edge. If they never recur, say that it is a guess."""
    cells = [cell for cell in first.cells if cell][:2]
    if not below or len(cells) < 2 or any(map(is_number, cells)) or _labels(below) & {*cells}:
        return
    if max(map(len, cells)) == 1 or any(cell[-1].isdecimal() for cell in cells):
        return
    if table.is_whole or all(table.head.count(cell.encode()) <= 1 for cell in cells):
        context.warn(
            f"line {first.number}, {excerpt(table.written[first.number - 1])}, was read as an "
            "edge, though its labels do not recur. Pass --header if it names the columns, or "
            "--no-header if it is an edge."
        )
