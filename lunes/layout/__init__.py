"""Book embeddings and geometry: numbers only, no SVG."""
