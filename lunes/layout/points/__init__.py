"""Planar drawings on given points, with at most one bend in each edge."""

from lunes.layout.points.embed import embed_on_points

__all__ = ["embed_on_points"]
