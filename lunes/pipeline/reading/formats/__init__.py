"""The formats that Lunes reads, and how each is recognised.

To add one, write a module here with `read(source, context) -> Iterator[Batch]` and give it a line
in FORMATS. A module is imported only when a file needs it.
"""

from typing import NamedTuple


class Format(NamedTuple):
    module: str
    suffixes: str  # parted by spaces
    opening: str = ""  # a pattern for how the text starts, which outranks any suffix
    magic: bytes = b""  # how a binary format starts


FORMATS = {
    "edges": Format("edges", ".txt .csv .tsv .tab .edges .edgelist .el .ncol .dat"),
    "dimacs": Format("dimacs", ".gr .dimacs .col .clq", r"(c\b.*\n\s*)*p +[a-z]+ +\d+ +\d+"),
}
