"""The anatomy of a large network: its core, and what hangs on two vertices or on one."""

__version__ = "0.1.0"
