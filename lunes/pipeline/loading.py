"""From any source to its anatomy."""

import warnings
from functools import cache
from typing import Unpack

from lunes.decomposition.graph import COMPILED
from lunes.errors import LunesWarning
from lunes.pipeline.analysis import analyse
from lunes.pipeline.anatomy import Anatomy
from lunes.pipeline.reading import ReadOptions, read


def load(
    source: object,
    *,
    max_memory: int | str | None = None,
    scheduler: str | None = None,
    **reading: Unpack[ReadOptions],
) -> Anatomy:
    _warn_once_if_uncompiled()
    return analyse(read(source, **reading))


@cache
def _warn_once_if_uncompiled() -> None:
    if not COMPILED:
        warnings.warn(
            "Lunes runs without its compiled kernels: the same answers, about 100 times slower. "
            "For full speed, install a C compiler and then install Lunes again.",
            LunesWarning,
            stacklevel=4,
        )
