"""Turns a source into an EdgeList."""

import re
from importlib import import_module
from pathlib import Path
from typing import Unpack

import numpy as np

from lunes.pipeline.edge_list import EdgeList
from lunes.pipeline.reading.compression import decompressed
from lunes.pipeline.reading.context import Context
from lunes.pipeline.reading.formats import FORMATS
from lunes.pipeline.reading.lookup import renumber
from lunes.pipeline.reading.numbering import Numbering
from lunes.pipeline.reading.options import ReadOptions, check_options
from lunes.pipeline.reading.samples import SAMPLES
from lunes.pipeline.reading.source import from_path, from_stdin
from lunes.pipeline.reading.text import preview

__all__ = ["SAMPLES", "ReadOptions", "read"]


def read(source: object, *, weighted: bool = False, **options: Unpack[ReadOptions]) -> EdgeList:
    check_options(options)
    path = Path(str(source))
    if str(source) in SAMPLES and not path.is_file():
        path = SAMPLES[str(source)].path
    file = from_stdin() if source == "-" else from_path(path)
    file = decompressed(file) or file
    context = Context(file.name, options, weighted)
    kind = "dimacs" if re.match(FORMATS["dimacs"].opening, preview(file, context)) else "edges"
    numbering, held, weights = Numbering(), bytearray(), []
    for batch in import_module(f"{__name__}.formats.{kind}").read(file, context):
        held += numbering.add(batch).tobytes()
        weights += batch.weights
    labels, rank = numbering.ranked()
    edges = np.frombuffer(held, np.int32)
    renumber(edges.data, rank.data)
    name, directed = path.name.partition(".")[0], bool(options.get("directed"))
    return EdgeList(name, labels, edges.reshape(-1, 2), directed, None, weights or None, (path,))
