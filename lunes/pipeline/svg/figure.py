"""Painting a scene: the core, the lunes, the folded band, the poles and the text on them."""

from math import ceil, log10

import numpy as np

from lunes.layout.schematic.diagram import Floats
from lunes.layout.schematic.figure import BAND_HEIGHT
from lunes.layout.schematic.lettering import along
from lunes.pipeline.svg.canvas import Layer, polyline_data
from lunes.pipeline.svg.labels import FLAT_CORE, MARK_RADIUS, Label, Lettering
from lunes.pipeline.svg.scene import Scene
from lunes.pipeline.svg.text import MIDDLE
from lunes.pipeline.svg.themes import Theme, mix

INSIDE_OPACITY = 0.5


def edge_colour(theme: Theme, colour: int) -> str:
    """For the outline of a lune, and for an arc."""
    return mix(theme.kinds[colour], theme.ink, 0.22)


def paint_mark(layer: Layer, theme: Theme, at: Floats, title: str | None, **hooks: object) -> None:
    corners = at + MARK_RADIUS * np.array([(0, -1), (1, 0), (0, 1), (-1, 0)])
    data = polyline_data(corners, closed=True)
    layer.path(data, title, fill=theme.accent, stroke=theme.paper, stroke_width=1.2, **hooks)


class Painter:
    def __init__(self, scene: Scene, theme: Theme) -> None:
        self._scene, self._theme, self._spine = scene, theme, scene.figure.spine
        self._lettering = Lettering(scene, theme)
        gaps = np.diff(scene.figure.x)
        self._pitch = float(np.quantile(gaps, 0.25)) if len(gaps) else 24.0
        self._digits = min(max(2, ceil(2 - log10(max(self._finest(), 1e-9)))), 7)
        self._origin = np.zeros(2)

    def _finest(self) -> float:
        """The least span or thickness of any lune, which rounding must not distort."""
        diagram, figure = self._scene.diagram, self._scene.figure
        if not diagram.spans:
            return 1.0
        spans = np.diff(figure.x[np.array(diagram.spans)]).ravel()
        if figure.scale is None:
            return float(spans.min())
        thickness = figure.scale * np.array(diagram.weights) / np.maximum(spans, 1e-9)
        return float(min(spans.min(), thickness.min()))

    def silhouette(self) -> Floats:
        """Points close enough together to tell where the figure is, about the spine's origin."""
        scene, spine = self._scene, self._spine
        x = np.linspace(0, 2 * np.pi * spine.radius or scene.width, 200)
        parts = [spine.beside(x, 4), spine.beside(x, -4)]
        if scene.figure.band:
            parts.append(spine.beside(np.linspace(*scene.figure.band, 60), BAND_HEIGHT))
        if scene.core and not spine.radius:
            parts.append(spine.beside(x, -self._lettering.core_top - FLAT_CORE))
        for lune in scene.diagram.nesting.roots + ([] if spine.radius else scene.diagram.inside):
            edge = scene.figure.shapes[lune].upper
            parts.append(along(edge, np.linspace(0, 1, 40)) if len(edge) < 4 else edge)
        parts += [label.box.corners for label in self._lettering.labels]
        return np.concatenate(parts)

    def paint(self, layer: Layer, origin: Floats) -> None:
        self._origin = origin
        self._core(layer)
        self._band(layer)
        self._lunes(layer)
        self._leaders(layer)
        self._poles(layer)
        for label in self._lettering.labels:
            self._text(layer, label)

    def _data(self, points: Floats, closed: bool = False) -> str:
        return polyline_data(points + self._origin, closed, self._digits)

    def _core(self, layer: Layer) -> None:
        scene, theme = self._scene, self._theme
        title = ": ".join(scene.core) or None
        hook = "true" if scene.core else None
        if self._spine.radius:
            radius = self._spine.radius
            layer.circle(
                self._origin, radius, title, fill=theme.core, stroke=theme.rule, data_core=hook
            )
            return
        if scene.core:
            size = scene.width, self._lettering.core_top + FLAT_CORE
            layer.rect(self._origin, size, title, fill=theme.core, data_core=hook)
        layer.line(self._origin, self._origin + np.array([scene.width, 0]), stroke=theme.rule)

    def _band(self, layer: Layer) -> None:
        """Finely ruled, like many small lunes pressed together."""
        if (band := self._scene.figure.band) is None:
            return
        x = np.linspace(*band, 2 + int((band[1] - band[0]) / 6))
        data = polyline_data(self._spine.beside(x, BAND_HEIGHT / 2 + 0.5) + self._origin)
        title = ", ".join(self._scene.band)
        group = layer.group(title, data_folded="true", fill="none", stroke_width=BAND_HEIGHT - 1)
        group.path(data, stroke=mix(self._theme.folded, self._theme.paper, 0.55))
        group.path(
            data, stroke=mix(self._theme.folded, self._theme.ink, 0.2), stroke_dasharray="1 2"
        )

    def _lunes(self, layer: Layer) -> None:
        scene, theme = self._scene, self._theme
        filled = scene.figure.scale is not None
        if filled:
            width = min(0.6, self._pitch / 4)
            inside = layer.group(
                fill_opacity=INSIDE_OPACITY, stroke_opacity=0.55, stroke_width=width
            )
            outside = layer.group(stroke_width=width, stroke_linejoin="round")
        else:
            width = min(max(0.5 * self._pitch, 0.1), 2.4)
            inside = layer.group(
                fill="none", stroke_opacity=INSIDE_OPACITY, stroke_width=0.7 * width
            )
            outside = layer.group(fill="none", stroke_width=width, stroke_linecap="round")
        edges = [edge_colour(theme, colour) for colour in range(len(theme.kinds))]
        for lune, shape, out in zip(
            scene.lunes, scene.figure.shapes, scene.diagram.outside, strict=True
        ):
            colour = theme.kinds[lune.colour]
            (outside if out else inside).path(
                self._data(shape.outline, closed=filled),
                lune.tooltip,
                fill=colour if filled else None,
                stroke=self._stroke(shape.feet is not None, filled, colour, edges[lune.colour]),
                **lune.hooks,
            )

    def _stroke(self, legs: bool, filled: bool, colour: str, edge: str) -> str:
        if legs:  # rectangles touch, so that only their outlines tell them apart
            return mix(colour, self._theme.ink, 0.6)
        return edge if filled else colour

    def _leaders(self, layer: Layer) -> None:
        for label in self._lettering.labels:
            if label.leader is not None:
                colour = label.colour if label.bold else self._theme.muted
                data = polyline_data(label.leader + self._origin)
                layer.path(
                    data, fill="none", stroke=colour, stroke_width=0.7, pointer_events="none"
                )

    def _poles(self, layer: Layer) -> None:
        scene = self._scene
        radius = min(max(0.42 * self._pitch, 0.02), 3.2)
        marked = {mark.place for mark in scene.marks}
        group = layer.group()
        points = self._spine.beside(scene.figure.x, 0) + self._origin
        for place, (pole, at) in enumerate(zip(scene.poles, points.tolist(), strict=True)):
            group.circle(
                at,
                max(radius, 1.7) if place in self._lettering.named - marked else radius,
                pole.tooltip,
                digits=self._digits,
                data_pole=pole.label,
            )
        for mark, at in self._lettering.marks:
            title = mark.pole.tooltip
            paint_mark(layer, self._theme, at + self._origin, title, data_marked=mark.pole.label)

    def _text(self, layer: Layer, label: Label) -> None:
        box = label.box
        at = self._origin + (box.x, box.y) + MIDDLE * label.size * np.array(box.axes[1])
        halo = {
            "stroke": label.halo,
            "stroke_width": 3.5,
            "stroke_linejoin": "round",
            "paint_order": "stroke",
        }
        layer.text(
            label.text,
            at,
            label.size,
            anchor="middle",
            bold=label.bold,
            turn=box.turn,
            fill=None if label.colour == self._theme.ink else label.colour,
            **(halo if label.halo else {}),
        )
