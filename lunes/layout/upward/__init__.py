"""Upward book embeddings of acyclic digraphs."""

from lunes.layout.upward.embed import METHODS, embed_upward

__all__ = ["METHODS", "embed_upward"]
