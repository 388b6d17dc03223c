"""Edge weights, as exact positive fractions."""

import re
from fractions import Fraction

from lunes.pipeline.reading import limits
from lunes.pipeline.reading.context import Context, excerpt

ONE = Fraction(1)
NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE]([-+]?[0-9]+))?")
_RATIO = re.compile(r"[0-9]+/0*[1-9][0-9]*")


def exact_number(text: str) -> Fraction | None:
    """A decimal, with a point or a comma, or a ratio. None if it is neither, or beyond reason."""
    if len(text) > limits.WEIGHT_DIGITS:
        return None
    if number := NUMBER.fullmatch(text):
        if abs(int(number[1] or 0)) > limits.WEIGHT_DIGITS:
            return None
        return Fraction(text.replace(",", "."))
    return Fraction(text) if _RATIO.fullmatch(text) else None


def edge_weight(
    value: object,
    ends: tuple[object, object],
    context: Context,
    line: int | None = None,
    unit: str = "line",
) -> Fraction:
    """The weight that a field or an attribute gives. A float counts as the decimal it prints as."""
    try:
        text = "" if value is None else str(value).strip()
    except ValueError:
        text = "an integer too long to print"
    weight = exact_number(text) if text else ONE
    if weight is None or weight <= 0:
        raise context.error(
            f"the edge from {excerpt(ends[0])} to {excerpt(ends[1])} has the weight "
            f"{excerpt(text)}. A weight must be a positive, finite number of at most "
            f"{limits.WEIGHT_DIGITS} digits. Correct it, or choose other columns with --columns.",
            line,
            unit,
        )
    return weight
