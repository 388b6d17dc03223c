"""A figure together with what its parts mean: all that is needed to letter and to paint it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lunes.layout.schematic.diagram import Diagram
from lunes.layout.schematic.figure import Figure


@dataclass(frozen=True)
class Lune:
    weight: str  # as its label shows it
    colour: int  # an index into the theme's kinds
    tooltip: str
    hooks: Mapping[str, object]  # data attributes


@dataclass(frozen=True)
class Pole:
    label: str
    name: str
    tooltip: str


@dataclass(frozen=True)
class Mark:
    """A vertex to point out. With no place, lune or band, it lies in the core's interior."""

    pole: Pole
    place: int | None = None
    lune: int | None = None  # an index into the drawn lunes
    folded: bool = False


@dataclass(frozen=True)
class Band:
    lines: Sequence[str]  # a heading and lines under it
    shares: Sequence[float]  # of its weight, by colour


@dataclass(frozen=True)
class Scene:
    diagram: Diagram
    figure: Figure
    width: float
    lunes: Sequence[Lune]
    poles: Sequence[Pole]  # per place
    core: Sequence[str] = ()  # a heading and lines under it, for the middle of the disk
    band: Band | None = None
    marks: Sequence[Mark] = ()
