"""Two-page book embeddings of undirected graphs."""

from lunes.layout.two_page.crossings import few_crossings
from lunes.layout.two_page.embed import METHODS, embed_two_page

__all__ = ["METHODS", "embed_two_page", "few_crossings"]
