"""What each command does with its flags: call the API, then print and write."""

import json
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from lunes import api
from lunes.errors import ImpossibleError, UsageError
from lunes.pipeline.decomposition import report_format
from lunes.pipeline.delimited import delimited
from lunes.pipeline.draw_options import DrawOptions
from lunes.pipeline.lookup import find_vertex, vertex_sentences
from lunes.pipeline.parts import parse_focus
from lunes.pipeline.picture import Picture, picture_format
from lunes.pipeline.reading import SAMPLES, read_points
from lunes.pipeline.reading.options import reading_options
from lunes.pipeline.tables import table
from lunes.terminal import printable, progress_bar, prompt_interrupts, say

STATUS = {"found": 0, "impossible": 3, "undecided": 4}
_DRAW_FLAGS = ("style", "top", "weight", "flat", "strict", "theme", "title", "include", "scale")
_EMBED_FLAGS = ("style", "method", "aspect", "epsilon", "budget", "flat", "theme", "title")


def draw(given: Namespace) -> int:
    _check_picture_output(given)
    flags = {name: getattr(given, name) for name in _DRAW_FLAGS}
    DrawOptions(**flags)  # a wrong flag is refused before the network is read
    with progress_bar(given.quiet):
        decomposition = _decompose(given)
        try:
            picture = api.draw(decomposition, focus=given.focus, view=given.view, **flags)
        except ImpossibleError as error:
            if given.json:
                _print_json({"schema": 1, "status": "impossible", "reason": str(error)})
            raise
    parts = [str(part).replace(" ", "-") for part in parse_focus(given.focus)]
    _deliver(given, picture, decomposition._anatomy.network.name, *parts)
    if given.json:
        _print_json(picture.to_dict())
    return 0


def report(given: Namespace) -> int:
    output = None if given.output == "-" else given.output
    if given.vertex is not None and (output or given.table):
        raise UsageError("--vertex prints its answer. Leave out -o and --table.")
    if output:
        report_format(output, given.table, _inputs(given))
    elif given.table and given.json:
        raise UsageError(
            "--table and --json cannot both be printed. Give the table a file with -o."
        )
    with progress_bar(given.quiet):
        decomposition = _decompose(given).focus(given.focus)
    anatomy = decomposition._anatomy
    if output:
        with prompt_interrupts(False):
            decomposition.save(output, given.table, verbatim=given.verbatim)
        _tell(given, [f"Wrote {output}"])
    if given.vertex is not None and given.json:
        _print_json(decomposition.vertex(given.vertex))
    elif given.vertex is not None:
        _print(vertex_sentences(anatomy, find_vertex(anatomy, given.vertex)))
    elif given.json:
        _print_json(decomposition.to_dict())
    elif given.table and not output:
        _print_bytes(delimited(table(anatomy, given.table), verbatim=given.verbatim))
    elif not output:
        _print(str(decomposition))
    return 0


def embed(given: Namespace) -> int:
    _check_picture_output(given)
    if given.points == given.input == "-":
        raise UsageError("The graph and the points cannot both come from standard input.")
    flags = {name: getattr(given, name) for name in _EMBED_FLAGS}
    points = None if given.points is None else read_points(given.points)
    with progress_bar(given.quiet):
        embedding = api.embed(given.input, points=points, **flags, **reading_options(given))
    _tell(given, embedding.notes)
    if given.json or given.output == "-":
        _tell(given, [str(embedding)])
    else:
        _print(str(embedding))
    _deliver(given, embedding, embedding._network.name, given.style)
    if given.json:
        _print_json(embedding.to_dict())
    return STATUS[embedding.status]


def serve(given: Namespace) -> int:
    from lunes.dashboard.server import serve

    with prompt_interrupts(False):
        serve(given.inputs, given.host, given.port, not given.no_browser, reading_options(given))
    return 0


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    command.__name__: command for command in (draw, report, embed, serve)
}


def _decompose(given: Namespace) -> api.Decomposition:
    parse_focus(given.focus)
    decomposition = api.decompose(
        given.input,
        max_memory=given.max_memory,
        scheduler=given.scheduler,
        **reading_options(given),
    )
    _tell(given, decomposition.notes)
    return decomposition


def _check_picture_output(given: Namespace) -> None:
    if given.output == "-" and given.json:
        raise UsageError("The picture and --json cannot both be printed. Give -o a file's name.")
    if given.output not in (None, "-"):
        picture_format(given.output, _inputs(given))


def _inputs(given: Namespace) -> list[Path]:
    """Standard input counts, as it may come from a file, on the systems that give it a path."""
    names = (given.input, given.labels, getattr(given, "points", None))
    return [Path("/dev/stdin" if name == "-" else name) for name in names if name]


def _deliver(given: Namespace, picture: Picture, name: str, *details: str) -> None:
    if given.output == "-":
        _print_bytes([picture.to_bytes()])
    elif given.output or not given.json:
        name = given.input if given.input in SAMPLES else name  # a sample's name is its title
        stem = re.sub(r"[^\w.+ -]", "_", "-".join((name[:60], *details))).strip(". ")
        path = given.output or f"{stem or 'network'}.svg"
        picture_format(path, _inputs(given))
        with prompt_interrupts(False):
            picture.save(path)
        _tell(given, [f"Wrote {path}"])


def _tell(given: Namespace, lines: Iterable[str]) -> None:
    for line in () if given.quiet else lines:
        say(line)


def _print(text: str) -> None:
    print(printable(text), flush=True)


def _print_json(facts: dict[str, Any]) -> None:
    print(json.dumps(facts), flush=True)


def _print_bytes(chunks: Iterable[bytes]) -> None:
    sys.stdout.buffer.writelines(chunks)
    sys.stdout.buffer.flush()
