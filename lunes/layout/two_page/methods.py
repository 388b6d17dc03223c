"""The methods that construct the embedding of one block without a search."""

from collections import Counter
from collections.abc import Callable

from lunes.layout.book import Witness
from lunes.layout.outerplanar import outer_cycle
from lunes.layout.series_parallel import lay_out, reduce_between
from lunes.layout.two_page.blocks import Block, Layout
from lunes.layout.two_page.four_planar import embed_by_whitney


def outerplanar(block: Block) -> Layout | None:
    """The outer cycle on one page, if the block is outerplanar."""
    if len(block.edges) > 2 * block.n - 3:
        return None
    cycle = outer_cycle(block.edges)
    return None if isinstance(cycle, Witness) else Layout(cycle, [0] * len(block.edges))


def series_parallel(block: Block) -> Layout | None:
    """Two pages, if the block has no K4 minor: it is then series-parallel across any edge."""
    if len(block.edges) > 2 * block.n - 3:
        return None
    reduction = reduce_between(block.n, block.edges, block.edges[0])
    return Layout(*lay_out(reduction, block.edges)) if reduction.complete else None


def four_planar(block: Block) -> Layout | None:
    """Two pages, if the block is planar and no vertex has more than four neighbours in it."""
    return embed_by_whitney(block) if busiest(block)[1] <= 4 else None


def busiest(block: Block) -> tuple[int, int]:
    """A vertex of the largest degree, and that degree."""
    return Counter(v for edge in block.edges for v in edge).most_common(1)[0]


CONSTRUCTIONS: dict[str, Callable[[Block], Layout | None]] = {
    "outerplanar": outerplanar,
    "series-parallel": series_parallel,
    "four-planar": four_planar,
}


def construct(block: Block) -> tuple[str, Layout] | None:
    """The first method that applies, and its embedding."""
    for name, construction in CONSTRUCTIONS.items():
        if layout := construction(block):
            return name, layout
    return None
