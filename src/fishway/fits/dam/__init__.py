"""Fits of the dam subject."""
