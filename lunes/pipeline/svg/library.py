"""Imports svgwrite without the two parts that we never use, which take nine tenths of its time.

They are its validators and, for web fonts, the HTTP client. svgwrite takes one function from each
as it loads. Here it gets stand-ins that import the real one when needed, so it still works in full
for any other code in the process, and no stand-in stays in sys.modules.
"""

import sys
import threading
from collections.abc import Callable
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any


class _Later:
    """An object that is made when one of its attributes is first wanted."""

    def __init__(self, make: Callable[[], object]) -> None:
        self._make = cache(make)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # copy and pickle look for these before there is a _make
            raise AttributeError(name)
        return getattr(self._make(), name)


def _urlopen(*args: Any, **options: Any) -> Any:
    return import_module("urllib.request").urlopen(*args, **options)


def _get_validator(*args: Any, **options: Any) -> _Later:
    return _Later(lambda: import_module("svgwrite.validator2").get_validator(*args, **options))


_STAND_INS: dict[str, dict[str, object]] = {
    "urllib.request": {"urlopen": _urlopen},
    "svgwrite.validator2": {"get_validator": _get_validator},
}


@cache
def svgwrite() -> ModuleType:
    alone = threading.active_count() == 1  # another thread could come upon a stand-in
    absent = [name for name in _STAND_INS if alone and name not in sys.modules]
    for name in absent:
        sys.modules[name] = ModuleType(name)
        vars(sys.modules[name]).update(_STAND_INS[name])
    try:
        return import_module("svgwrite")
    finally:
        for name in absent:
            del sys.modules[name]
