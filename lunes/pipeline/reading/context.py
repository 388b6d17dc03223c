"""What a format's reader is told, and where it says what it met."""

from dataclasses import dataclass, field

from lunes.errors import InputError
from lunes.pipeline.reading.options import ReadOptions


@dataclass(eq=False)
class Context:
    """One pass over one file or object."""

    name: str  # as messages call it
    options: ReadOptions
    weighted: bool = False
    directed: bool = False
    names: dict[str, str] = field(default_factory=dict)  # label to display name
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _bad_lines: int = 0
    _first_bad_line: str = ""

    def note(self, message: str) -> None:
        self.notes.append(f"{self.name}: {message}")

    def warn(self, message: str) -> None:
        self.warnings.append(f"{self.name}: {message}")

    def error(self, message: str, line: int | None = None, unit: str = "line") -> InputError:
        place = self.name if line is None else f"{self.name}, {unit} {line}"
        return InputError(f"{place}: {message}")

    def bad_lines(self, message: str, line: int, count: int = 1, unit: str = "line") -> None:
        """Refuse some lines, of which this is the first, or count them if they may be skipped."""
        if not self.options.get("skip_bad_lines"):
            advice = f"Correct it, or pass --skip-bad-lines to leave such {unit}s out."
            raise self.error(f"{message} {advice}", line, unit)
        self._bad_lines += count
        self._first_bad_line = self._first_bad_line or f"{unit} {line}: {message}"

    def check_count(self, what: str, stated: int, *found: int) -> None:
        """Warn unless a header's count is one of the ways to count what the body holds."""
        if stated not in found:
            self.warn(
                f"the header states {stated:,} {what}, but the file holds {found[0]:,}. "
                "Check that it is complete."
            )

    def finish(self) -> None:
        if self._bad_lines:
            skipped = counted(self._bad_lines, "bad line")
            self.warn(f"skipped {skipped}. The first is {self._first_bad_line}")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def excerpt(text: object) -> str:
    """Some input, short and safe enough to stand in a message."""
    text = str(text).strip()
    return repr(text if len(text) <= 60 else text[:57] + "...")
