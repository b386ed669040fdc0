"""Salmon abundance, survival and productivity from raw monitoring files."""

__version__ = "0.2.0"
