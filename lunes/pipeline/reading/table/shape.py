"""Chooses an edge table's columns, and refuses tables whose first two are evidently not ends."""

from lunes.pipeline.reading.context import Context, excerpt
from lunes.pipeline.reading.rows import Line
from lunes.pipeline.reading.table.columns import Columns, columns_of, ends_by_name, given_columns
from lunes.pipeline.reading.table.dialect import Table, is_number, usual_width
from lunes.pipeline.reading.table.heading import Heading


def choose_columns(table: Table, heading: Heading, context: Context) -> tuple[Columns, int | None]:
    """The columns, and how many the header names if there is one."""
    names, body = heading.names, heading.body
    width = max([len(line.cells) for line in body] + [len(names or ()), 2])
    is_guess = not context.options.get("columns") and not (names and ends_by_name(names))
    if is_guess:
        _refuse_matrix(table, heading, context)
    if names is None:
        given = given_columns(None, width if table.is_whole else 1 << 30, context)
        start = next((at for at in range(width - 1) if any(_column(body, at))), 0)
        columns = given or Columns(start, start + 1)
        if columns.weight is None and (not given or given[:2] == (0, 1)):
            columns = columns._replace(weight=columns.target + 1)
        context.ends = columns[:2]
    else:
        if _has_row_names(table, names, body, context):
            names = ["", *names]
        is_numeric = [
            context.weighted and any(map(is_number, _column(body, at))) for at in range(width)
        ]
        columns = columns_of(names, is_numeric, context)
    if is_guess:
        _refuse_other_ends(body, columns.source, columns.target, context)
    return columns, None if names is None else len(names)


def _column(lines: list[Line], at: int) -> list[str]:
    return [line.cells[at] for line in lines if at < len(line.cells)]


def _has_row_names(table: Table, names: list[str], body: list[Line], context: Context) -> bool:
    """R's write.table starts each row with its name, and leaves that column out of the header."""
    if not body or any(len(line.cells) != len(names) + 1 for line in body):
        return False
    first = _column(body, 0)
    if len(set(first)) < len(first):
        return False
    counts_up = first == [str(row + 1) for row in range(len(first))]
    if table.written[body[0].number - 1].startswith('"') and all(map(str.isdecimal, first)):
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
    labelled = names is not None and names[1 - width :][: len(rows)] == _column(body, 0)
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


def _refuse_other_ends(body: list[Line], source: int, target: int, context: Context) -> None:
    """Ends share labels. An edge's own name or a relation, as in `a knows b`, shares none."""
    first, second, third = (set(_column(body, at)) - {""} for at in (source, target, target + 1))
    if len(body) < 3 or first & second or 2 * len(_column(body, target + 1)) < len(body):
        return
    counts_up = _column(body, source) in (
        [str(row + start) for row in range(len(body))] for start in (0, 1)
    )
    for at, column in ((target, second), (source, first)):
        shared = sorted(label for label in column & third if not is_number(label))
        if not shared and at == target and counts_up and len(body) >= 10:
            shared = sorted(column & third)
        if len(shared) >= max(1, min(len(column), len(third)) / 20):
            raise context.error(
                f"columns {source + 1} and {target + 1} share no label, but {at + 1} and "
                f"{target + 2} do, such as {excerpt(shared[0])}. Say which hold the ends: "
                f"--columns {at + 1},{target + 2} or --columns {source + 1},{target + 1}."
            )
