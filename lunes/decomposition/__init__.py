"""Arrays in, structure out: components, blocks, the SPQR tree, lunes."""
