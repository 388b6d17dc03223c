"""The geometry of a schematic, as numbers. Start at figure.py."""
