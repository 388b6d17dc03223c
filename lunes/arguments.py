"""The commands and their flags."""

from argparse import ArgumentParser, ArgumentTypeError, RawDescriptionHelpFormatter
from typing import Any

from lunes import __version__
from lunes.decomposition.structure import WEIGHTS
from lunes.pipeline.closeup import VIEWS
from lunes.pipeline.draw_options import STYLES
from lunes.pipeline.embed_options import EMBED_STYLES
from lunes.pipeline.reading import SAMPLES
from lunes.pipeline.reading.options import add_reading_flags
from lunes.pipeline.svg.themes import THEMES
from lunes.pipeline.tables import TABLES

_INPUT = (
    f"a file, a folder or glob of shards, - for standard input, or a sample: {', '.join(SAMPLES)}"
)
_EXAMPLES = """examples:
  lunes draw power-grid                  draw a sample into power-grid.svg
  lunes draw roads.txt.gz -o roads.pdf   draw your own network
  lunes report roads.txt.gz              the pairs and cut vertices that matter
  lunes serve roads.txt.gz               explore it in the browser

exit status: 0 done, 2 bad input or usage, 3 proved impossible, 4 undecided"""


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="lunes",
        description="The anatomy of a large network: its core, and what hangs on two vertices.",
        epilog=_EXAMPLES,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"lunes {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, purpose, add_flags in (
        ("draw", "draw a network's schematic, or open one of its parts", _draw),
        ("report", "summarise a network, or write its tables", _report),
        ("embed", "lay out a graph as a book embedding, exactly, or say why not", _embed),
        ("serve", "explore networks in the browser", _serve),
    ):
        description = f"{purpose[0].upper()}{purpose[1:]}."
        command = commands.add_parser(
            name, help=purpose, description=description, allow_abbrev=False
        )
        add_flags(command)
        add_reading_flags(command)
    return top


def _draw(command: ArgumentParser) -> None:
    _input_and_output(command, ".svg, .png, .pdf or .html (default: NAME.svg, unless --json)")
    add = command.add_argument_group("picture").add_argument
    add("--style", choices=STYLES, default="area", help="the rule for lunes (default: area)")
    add("--top", type=_top, default=100, metavar="N|all", help="lunes to draw (default: 100)")
    add("--weight", choices=WEIGHTS, default="vertices", help="of a lune (default: vertices)")
    add("--include", type=_ids, default=(), metavar="ID,...", help="lunes to draw as well")
    add("--strict", action="store_true", help="exit with status 3 rather than draw a lune inside")
    add("--scale", type=float, metavar="AREA", help="per unit of weight, to match another picture")
    _look(add)
    _focus(add)
    add("--view", choices=VIEWS, default="auto", help="for a part (default: book if it is small)")
    _large_networks(command)


def _report(command: ArgumentParser) -> None:
    _input_and_output(command, ".csv or .tsv for a table, .json, .txt, or .lunes to open again")
    add = command.add_argument_group("answers").add_argument
    add("--table", choices=list(TABLES), help="the table to write or print (default: lunes)")
    add("--verbatim", action="store_true", help="put no apostrophe before labels such as =1+1")
    add("--vertex", metavar="V", help="where one vertex lives, by label or name")
    _focus(add)
    _large_networks(command)


def _embed(command: ArgumentParser) -> None:
    _input_and_output(command, ".svg, .png, .pdf or .html (default: NAME-STYLE.svg, unless --json)")
    add = command.add_argument_group("embedding").add_argument
    add("--style", choices=EMBED_STYLES, required=True, help="the first four use edge weights")
    add(
        "--method",
        metavar="M",
        help="for two-page: outerplanar, series-parallel, four-planar, sat or heuristic; "
        "for upward: series-parallel, hp-completion, nice or sat (default: the best that applies)",
    )
    add("--points", metavar="FILE", help="two-page and upward: draw on these x and y")
    add("--budget", type=int, metavar="N", help="conflicts after which sat answers undecided")
    add("--aspect", type=float, metavar="R", help="area: the box's width over its height")
    add("--epsilon", type=float, metavar="E", help="area: the box's area beyond the total weight")
    _look(add)


def _serve(command: ArgumentParser) -> None:
    add = command.add_argument
    add("inputs", nargs="*", metavar="INPUT", help="files, folders of them, or samples")
    add("--host", default="127.0.0.1", help="any but loopback needs the printed token")
    add("--port", type=int, default=8050, help="0 for any free one (default: 8050)")
    add("--no-browser", action="store_true", help="do not open a browser")


def _input_and_output(command: ArgumentParser, formats: str) -> None:
    command.add_argument("input", metavar="INPUT", help=_INPUT)
    command.add_argument("-o", "--output", metavar="OUT", help=f"{formats}; - for standard output")
    command.add_argument("--json", action="store_true", help="print one JSON object")
    command.add_argument("-q", "--quiet", action="store_true", help="no progress and no notes")


def _look(add: Any) -> None:
    add("--flat", action="store_true", help="on a straight spine, not round the disk")
    add("--theme", choices=list(THEMES), default="light", help="(default: light)")
    add("--title", metavar="TEXT", help="in place of the input's name")


def _focus(add: Any) -> None:
    add("--focus", metavar="PART", help="open lune:ID, block:ID or component:ID; nest with /")


def _large_networks(command: ArgumentParser) -> None:
    add = command.add_argument_group("very large networks").add_argument
    add("--max-memory", metavar="SIZE", help="stream the edges to stay within, say, 2GB")
    add("--scheduler", metavar="ADDRESS", help="reduce the shards on this Dask cluster")


def _top(text: str) -> int | str:
    if text != "all" and not (text.isascii() and text.isdigit()):
        raise ArgumentTypeError(f"give a whole number or 'all', not {text!r}")
    return text if text == "all" else int(text)


def _ids(text: str) -> tuple[int, ...]:
    try:
        return tuple(int(part) for part in text.split(","))
    except ValueError:
        raise ArgumentTypeError(f"give lune ids such as 120,407, not {text!r}") from None
