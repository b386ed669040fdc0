"""Salmon abundance, survival and productivity from raw monitoring files."""

__version__ = "0.1.0"
