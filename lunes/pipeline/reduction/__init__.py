"""Networks whose edges do not fit in memory, or on one machine.

The first pass reduces the edges to a sparse certificate (`certifying`), whose decomposition is the
network's. The second collects the lunes' own edges (`lune_edges`). `streaming` runs both in this
process and `cluster` on Dask workers; `budget` says when, and `memory` how much there is.
"""
