"""Two-page book embeddings of undirected graphs."""

from lunes.layout.two_page.crossings import few_crossings
from lunes.layout.two_page.embed import METHODS, embed_two_page
from lunes.layout.two_page.tidying import tidied

__all__ = ["METHODS", "embed_two_page", "few_crossings", "tidied"]
