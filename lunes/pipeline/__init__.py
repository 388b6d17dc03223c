"""Reading, running the stages, and writing the results."""
