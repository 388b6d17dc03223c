"""Chooses an edge table's columns, and refuses tables whose first two are evidently not ends."""

import re

from lunes.pipeline.reading.context import Context, excerpt
from lunes.pipeline.reading.rows import Line
from lunes.pipeline.reading.table.columns import (
    Columns,
    columns_of,
    ends_by_name,
    find_column,
    given_columns,
    named_ends,
)
from lunes.pipeline.reading.table.dialect import Table
from lunes.pipeline.reading.table.heading import Heading
from lunes.pipeline.reading.table.lines import column, is_number, usual_width


def choose_columns(table: Table, heading: Heading, context: Context) -> tuple[Columns, int | None]:
    """The columns, and how many the header names if there is one."""
    names, body = heading.names, heading.body
    width = max([len(line.cells) for line in body] + [len(names or ()), 2])
    is_guess = not context.options.get("columns") and not (names and ends_by_name(names))
    if is_guess:
        _refuse_matrix(table, heading, context)
    if names is None:
        given = given_columns(None, width if table.is_whole else 1 << 30, context)
        start = next((at for at in range(width - 1) if any(column(body, at))), 0)
        columns = given or Columns(start, start + 1)
        if columns.weight is None and context.weighted:
            columns = columns._replace(weight=max(columns[:2]) + 1)
            if given and max(columns[:2]) > 1 and max(columns[:2]) + 1 < width:
                context.note("took the weights from the column after the ends.")
        context.ends = columns[:2]
    else:
        if _has_row_names(table, heading, context):
            names = ["", *names]
        elif usual_width(body) > len(names) and not _has_only_extras(body, len(names)):
            context.warn(
                f"the header names {len(names)} columns, but most rows have {usual_width(body)} "
                "fields. If labels hold spaces or the delimiter, put them in quotes."
            )
        is_numeric = [
            context.weighted and any(map(is_number, column(body, at))) for at in range(width)
        ]
        columns = columns_of(names, is_numeric, context)
        if (kinds := find_column("type", names)) is not None:  # as Gephi writes it
            context.directed |= {kind.lower() for kind in column(body, kinds)} == {"directed"}
    if not context.options.get("columns") and not (names and named_ends(names)):
        _refuse_syntax_as_labels(body, columns, context)
        _doubt_ends(body, columns.source, columns.target, context)
    return columns, None if names is None else len(names)


def _has_only_extras(body: list[Line], at: int) -> bool:
    """Whether a column that has no name holds numbers, or networkx's attributes."""
    return all(is_number(cell) or cell[:1] in "{" for cell in column(body, at))


def _has_row_names(table: Table, heading: Heading, context: Context) -> bool:
    """R's write.table starts each row with its name, and leaves that column out of the header."""
    names, body = heading.names or [], heading.body
    if not body or any(len(line.cells) != len(names) + 1 for line in body):
        return False
    if table.syntax.delimiter and table.written[heading.first_line - 2].rstrip('" ').endswith(
        table.syntax.delimiter
    ):
        return False  # the last column has an empty name
    first = column(body, 0)
    counts_up = first == [str(row + 1) for row in range(len(first))]
    is_quoted = table.written[body[0].number - 1].startswith('"')
    if is_quoted and all(map(str.isdecimal, first)) and len(set(first)) == len(first):
        context.note("took the first field of each row, which the header lacks, as R's row name.")
        return True
    if counts_up and len(body) > 1 and not context.options.get("columns"):
        raise context.error(
            "the rows have one field more than the header, and the first counts them. Pass "
            "--columns 2,3 if that is a row number, or --columns 1,2 if it is a vertex."
        )
    return False


def _refuse_matrix(table: Table, heading: Heading, context: Context) -> None:
    names, body = heading.names, heading.body
    rows = [line.cells for line in body]
    width = usual_width(body)
    if width < 3 or len(rows) < 3 or any(len(row) != width for row in rows):
        return
    labelled = names is not None and names[1 - width :][: len(rows)] == column(body, 0)
    is_square = len(rows) == width if table.is_whole else len(rows) <= width
    if not labelled and is_square and all(is_number(cell) for row in rows for cell in row):
        is_binary = all(cell in ("0", "1") for row in rows for cell in row)
        is_hollow = all(float(row[at].replace(",", ".")) == 0 for at, row in enumerate(rows))
        labelled = is_binary or (is_hollow and width > 3)
    if labelled:
        raise context.error(
            "it looks like an adjacency matrix. Save it as an edge list or as Matrix Market; "
            "or, if it is an edge list, pass --columns 1,2."
        )


def _refuse_syntax_as_labels(body: list[Line], columns: Columns, context: Context) -> None:
    """As in `(0, 1) (1, 1)`, `1 2;`, `1: 2 3`, `a -> b` and `e 1 2`, none of which is a table."""
    sources, targets = column(body, columns.source), column(body, columns.target)
    has_more = len(column(body, columns.target + 1)) == len(body)
    if not sources or not targets:
        return
    if all(label.startswith(("(", "[(")) and ")" not in label for label in sources):
        found, advice = sources[0], "half of one. Put quotes round labels, or tabs between them"
    elif all(label.endswith(":") for label in sources):
        found, advice = sources[0], "the start of an adjacency list. Save one edge on each line"
    elif all(label.endswith((";", ",")) for label in targets) and not sources[0].endswith(
        (";", ",")
    ):
        found, advice = targets[0], "followed by a sign that ends each line. Remove those"
    elif has_more and all(re.fullmatch("[-<>=~]+", label) for label in targets):
        found, advice = targets[0], "an arrow. Pass --columns 1,3"
    elif has_more and len(body) > 2 and {*sources} in ({"e"}, {"a"}) and _are_numbered(body):
        found, advice = sources[0], "DIMACS's mark of an edge. Pass --columns 2,3, or else 1,2"
    else:
        return
    raise context.error(f"the label {excerpt(found)} seems to be {advice}.", body[0].number)


def _are_numbered(body: list[Line]) -> bool:
    return all(cell.isdecimal() for line in body for cell in line.cells[1:3])


def _doubt_ends(body: list[Line], source: int, target: int, context: Context) -> None:
    """Ends share labels. An edge's own name, a time, or the verb of `a knows b` shares none."""
    first, second, third = (set(column(body, at)) - {""} for at in (source, target, target + 1))
    if len(body) < 3 or first & second or 2 * len(column(body, target + 1)) < len(body):
        return
    for at, labels in ((target, second), (source, first)):
        shared = sorted(labels & third)
        words = [label for label in shared if not is_number(label)]
        message = (
            f"columns {source + 1} and {target + 1} share no label, but {at + 1} and {target + 2} "
            f"do, such as {excerpt(min(words or shared, default=''))}. Say which hold the ends: "
            f"--columns {at + 1},{target + 2} or --columns {source + 1},{target + 1}."
        )
        if len(words) >= max(1, min(len(labels), len(third)) / 20):
            raise context.error(message)
        if len(shared) >= max(5, len(labels | third) / 3):  # numbers may be shared by chance
            context.warn(message, once="ends")
